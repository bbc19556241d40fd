//! What the commands that list things leave for the console, and the arguments that choose its form.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use mutandis::{
    Difference, Error, Extent, Facts, Hierarchy, Inferences, KnowledgeBase, List, Name, Options, Picture,
    Syntax,
};

use crate::arguments::{file, load};
use crate::interrupt::shield;
use crate::outcome::{Outcome, Product};

pub enum Listing {
    Tree(Hierarchy),
    Drawing(Hierarchy, PathBuf),
    Statements(Inferences),
    /// Without a file it goes to standard output.
    Table(Inferences, Option<PathBuf>),
    Ontology(Inferences, Product),
    Instances(List<Name>),
    Facts(List<String>),
    Difference(Difference),
}

impl Listing {
    /// A list, or the answer that stands in its place.
    pub fn or_answer(result: Result<Self, Error>) -> Result<Outcome, Error> {
        result
            .map(Outcome::Listed)
            .or_else(|error| Ok(Outcome::Answer { answer: error.try_into()?, witness: None }))
    }

    pub fn save(&self) -> Result<(), Error> {
        match self {
            Self::Drawing(hierarchy, path) => {
                let picture = hierarchy.picture();
                shield(path, || picture.save(path))
            }
            Self::Table(inferences, Some(path)) => shield(path, || inferences.save_tsv(path)),
            Self::Ontology(_, Product { export, path: Some(path) }) => shield(path, || export.save(path)),
            _ => Ok(()),
        }
    }

    /// What goes to standard output.
    pub fn text(&self) -> String {
        match self {
            Self::Tree(hierarchy) => hierarchy.to_string(),
            Self::Statements(inferences) => inferences.to_string(),
            Self::Table(inferences, None) => inferences.to_tsv(),
            Self::Ontology(_, Product { export, path: None }) => export.text().to_owned(),
            Self::Instances(instances) => instances.to_string(),
            Self::Facts(facts) => facts.to_string(),
            Self::Difference(difference) => difference.to_string(),
            Self::Drawing(..) | Self::Table(..) | Self::Ontology(..) => String::new(),
        }
    }
}

/// What `classify` and `realize` take.
#[derive(Args)]
pub struct View {
    /// The knowledge base; several files are united
    #[arg(required = true)]
    kb: Vec<PathBuf>,
    /// List every class above, not only the most specific
    #[arg(long)]
    all: bool,
    /// [default: tree, or with --all, list]
    #[arg(long, conflicts_with = "to")]
    format: Option<Format>,
    /// Write an ontology of the inferred axioms, a picture (.svg, .dot) or a table (.tsv)
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Write that ontology in this syntax [default: by the extension of OUT, else as the input]
    #[arg(long, value_name = "SYNTAX")]
    to: Option<Syntax>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    /// An indented tree
    Tree,
    /// One .dl statement a line
    List,
    /// Two full IRIs a line, with a tab between them
    Tsv,
}

impl View {
    /// Asks whichever of the two questions the arguments need.
    pub fn show(
        self,
        options: &Options,
        hierarchy: fn(&mut KnowledgeBase) -> Result<Hierarchy, Error>,
        pairs: fn(&mut KnowledgeBase, Extent) -> Result<Inferences, Error>,
    ) -> Result<Listing, Error> {
        let extent = if self.all { Extent::All } else { Extent::Direct };
        let wants_ontology = self.to.is_some() || self.output.is_some() && self.format.is_none();
        let path = file(self.output);
        let kb = load(&self.kb, &options.clone().output(path.clone()))?;
        let is_table =
            |path: &PathBuf| path.to_string_lossy().to_lowercase().trim_end_matches(".gz").ends_with(".tsv");
        Ok(match (self.format, path) {
            (Some(Format::Tsv), path) => Listing::Table(pairs(kb, extent)?, path),
            (_, Some(path)) if self.to.is_none() && is_table(&path) => {
                Listing::Table(pairs(kb, extent)?, Some(path))
            }
            (_, Some(path)) if self.to.is_none() && Picture::suits(&path) => {
                Listing::Drawing(hierarchy(kb)?, path)
            }
            (_, path) if wants_ontology || path.is_some() => {
                let syntax = self.to.or_else(|| Syntax::of_path(path.as_ref()?)).unwrap_or(kb.syntax());
                let inferences = pairs(kb, extent)?;
                let export = kb.export_inferences(&inferences, syntax)?;
                Listing::Ontology(inferences, Product { export, path })
            }
            (None, _) if self.all => Listing::Statements(pairs(kb, extent)?),
            (Some(Format::List), _) => Listing::Statements(pairs(kb, extent)?),
            (Some(Format::Tree) | None, _) => Listing::Tree(hierarchy(kb)?),
        })
    }
}

/// Which facts `facts` and `diff` list.
#[derive(Args)]
pub struct Selection {
    /// Also list `a : r some Thing` and `a : inverse r some Thing`
    #[arg(long)]
    exists: bool,
}

impl From<Selection> for Facts {
    fn from(selection: Selection) -> Self {
        if selection.exists { Self::WithExistentials } else { Self::Atomic }
    }
}
