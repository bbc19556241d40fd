//! Compiled updates, run in an embedded Oxigraph store, must leave what `update` leaves.

use fastrand::Rng;
use mutandis::{ErrorKind, Export, Input, KnowledgeBase, Options, Semantics, Syntax, Verdict};
use oxigraph::io::RdfFormat;
use oxigraph::store::Store;

fn load(text: &str) -> KnowledgeBase {
    let options = Options::default().semantics(Semantics::Widtio).verify_updates(false);
    KnowledgeBase::load(&[Input::dl("kb", text)], &options).unwrap_or_else(|error| panic!("{error}\n{text}"))
}

fn store_of(kb: &mut KnowledgeBase) -> Store {
    let triples = kb.export(Syntax::N_TRIPLES).unwrap();
    let store = Store::new().unwrap();
    store.load_from_slice(RdfFormat::NTriples, triples.text()).unwrap();
    store
}

/// The store's facts in functional syntax. Declarations are left out.
fn facts_of(store: &Store) -> Vec<String> {
    assert_eq!(store.named_graphs().count(), 0, "the working graphs are dropped");
    let fact = |quad: oxigraph::model::Quad| {
        let (subject, property, object) = (quad.subject, quad.predicate, quad.object.to_string());
        if property != oxigraph::model::vocab::rdf::TYPE {
            let sort = if object.starts_with('"') { "Data" } else { "Object" };
            let object = match quad.object {
                oxigraph::model::Term::Literal(literal) => {
                    let text = literal.value().replace('\\', "\\\\").replace('"', "\\\"");
                    match literal.language() {
                        Some(tag) => format!("\"{text}\"@{tag}"),
                        None => format!("\"{text}\"^^{}", literal.datatype()),
                    }
                }
                _ => object,
            };
            return Some(format!("{sort}PropertyAssertion({property} {subject} {object})"));
        }
        (!object.contains("www.w3.org")).then(|| format!("ClassAssertion({object} {subject})"))
    };
    let mut facts: Vec<_> = store.iter().map(Result::unwrap).filter_map(fact).collect();
    facts.sort();
    facts
}

/// Compares the two ways, and says whether an old triple was deleted. `None` if there is no result.
fn compare(tbox: &str, facts: &str, update: &str) -> Option<bool> {
    let case = format!("{tbox}\n{facts}\n# update\n{update}\n");
    let (mut ours, updates) =
        (load(&format!("unique names\n{tbox}\n{facts}")), [Input::dl("update", update)]);
    if ours.check().unwrap().verdict != Verdict::Yes {
        return None;
    }
    let request = match (load(tbox).compile(&updates), ours.update(&updates)) {
        (Ok(request), Ok(_)) => request,
        (Err(error), _) if error.kind() == ErrorKind::Unsupported => return None,
        (Err(theirs), Err(ours)) if [theirs.kind(), ours.kind()] == [ErrorKind::Inapplicable; 2] => {
            return None;
        }
        (theirs, ours) => panic!("{case}compile: {:?}\nupdate: {:?}", theirs.err(), ours.err()),
    };
    let store = store_of(&mut load(facts));
    let before = facts_of(&store);
    store.update(request.text()).unwrap_or_else(|error| panic!("{case}{error}\n{}", request.text()));
    let after = facts_of(&store);
    let stored = Input::text("store.ofn", format!("Ontology(\n{}\n)", after.join("\n")));
    let inputs = [Input::dl("tbox", format!("unique names\n{tbox}")), stored.clone()];
    let mut theirs = KnowledgeBase::load(&inputs, &Options::default()).unwrap();
    let expected = in_owl(&mut ours);
    let lines = expected.text().lines().filter(|line| line.starts_with("Prefix("));
    let prefixes = lines.collect::<Vec<_>>().join("\n");
    let facts = assertions(expected.text());
    let wanted = Input::text("ours.ofn", format!("{prefixes}\nOntology(\n{facts}\n)"));
    let verdicts =
        [theirs.check(), theirs.entails(&wanted), ours.entails(&stored)].map(|it| it.unwrap().verdict);
    assert_eq!(verdicts, [Verdict::Yes; 3], "{case}# store\n{}\n# ours\n{facts}", after.join("\n"));
    Some(before.iter().any(|fact| !after.contains(fact)))
}

/// The knowledge base in functional syntax, without the identification constraints that OWL lacks.
fn in_owl(kb: &mut KnowledgeBase) -> Export {
    let whole = kb.export(Syntax::DL).unwrap();
    let lines: Vec<_> = whole.text().lines().filter(|line| !line.starts_with("identify")).collect();
    load(&lines.join("\n")).export(Syntax::FUNCTIONAL).unwrap()
}

/// The assertions of a document in functional syntax, where they come last.
fn assertions(document: &str) -> &str {
    let starts = ["ClassAssertion(", "ObjectPropertyAssertion(", "DataPropertyAssertion("];
    let start = starts.iter().filter_map(|start| document.find(start)).min();
    start.map_or("", |start| document[start..].trim_end().strip_suffix(')').unwrap())
}

const NAMES: [&str; 4] = ["a", "b", "c", "<http://example.org/ü/o'x?y=$z;%7D#(.)>"];
const VALUES: [&str; 9] = [
    "1",
    "\"01\"^^xsd:integer",
    "1.0",
    "\"1\"^^xsd:double",
    "2",
    "\"1\"",
    "\"é\"@fr",
    r#""\" } ; DROP ALL ; # \\""#,
    r#""\\u0022 ''' ?x0\n\t""#,
];

struct Random(Rng);

impl Random {
    fn of(&mut self, choices: &[&str]) -> String {
        choices[self.0.usize(..choices.len())].to_owned()
    }

    fn several(
        &mut self,
        counts: std::ops::RangeInclusive<usize>,
        make: fn(&mut Self) -> String,
    ) -> Vec<String> {
        (0..self.0.usize(counts)).map(|_| make(self)).collect()
    }

    fn class(&mut self) -> String {
        self.of(&["A", "B", "C", "D"])
    }

    /// Those that may be functional or identify, and so have no subroles.
    fn key(&mut self) -> String {
        self.of(&["r", "s", "r", "s", "inverse r", "inverse s"])
    }

    fn role(&mut self) -> String {
        if self.0.bool() { self.key() } else { self.of(&["p", "q", "inverse p", "inverse q"]) }
    }

    fn basic(&mut self) -> String {
        match self.0.u8(..8) {
            0..5 => self.class(),
            5..7 => format!("({} some Thing)", self.role()),
            _ => format!("({} some rdfs:Literal)", self.of(&["u", "v"])),
        }
    }

    fn axiom(&mut self) -> String {
        match self.0.u8(..14) {
            0..5 => format!("{} SubClassOf {}", self.basic(), self.basic()),
            5..7 => format!("{} SubClassOf not {}", self.basic(), self.basic()),
            7..9 => format!("{} SubPropertyOf {}", self.role(), self.of(&["p", "q", "inverse p"])),
            9 => format!("functional {}", self.key()),
            10 => {
                format!("{} SubClassOf {} some {}", self.basic(), self.of(&["p", "inverse q"]), self.class())
            }
            11 => "functional u".into(),
            _ => self.of(&[
                "owl SubDataPropertyOf(:u :v)",
                "owl DisjointDataProperties(:u :v)",
                "owl DisjointObjectProperties(:p :r)",
                "owl DisjointObjectProperties(:q ObjectInverseOf(:p))",
                "owl DataPropertyRange(:v xsd:integer)",
            ]),
        }
    }

    fn identification(&mut self) -> String {
        let local = if self.0.u8(..4) == 0 { "u".into() } else { self.key() };
        let path = match self.0.u8(..6) {
            0 => String::new(),
            1 => format!(", {}", self.key()),
            2 => format!(", {} o u", self.key()),
            3 => format!(", {} o {}?", self.key(), self.class()),
            _ => format!(", {} o {}", self.key(), self.key()),
        };
        format!("identify {} by {local}{path}", self.of(&["A", "A", "B"]))
    }

    fn fact(&mut self) -> String {
        let subject = self.of(&NAMES);
        match self.0.u8(..10) {
            0..4 => format!("{}({subject})", self.of(&["A", "A", "A", "B", "B", "C", "D"])),
            4..8 => format!("{}({subject}, {})", self.of(&["r", "r", "s", "s", "p", "q"]), self.of(&NAMES)),
            _ => format!("{}({subject}, {})", self.of(&["u", "u", "v"]), self.of(&VALUES)),
        }
    }

    fn update(&mut self, old: &[String]) -> String {
        let mut lines = self.several(1..=3, Self::fact);
        if self.0.u8(..3) == 0 {
            let mut pick =
                || if self.0.bool() { self.fact() } else { old[self.0.usize(..old.len())].clone() };
            let facts = [pick(), pick()];
            lines.push(format!("forget {}", facts.join(&self.of(&[", ", " and "]))));
        }
        lines.join("\n")
    }
}

const SORTS: &str = "owl Declaration(DataProperty(:u))\nowl Declaration(DataProperty(:v))";

/// Runs seeded cases, and counts those in which a triple was deleted.
fn run(cases: u64, tbox: fn(&mut Random) -> Vec<String>) -> usize {
    let case = |seed| {
        let mut random = Random(Rng::with_seed(seed));
        let tbox = format!("{SORTS}\n{}", tbox(&mut random).join("\n"));
        let mut facts = Vec::new();
        for fact in random.several(8..=20, Random::fact) {
            let mut kb = load(&format!("unique names\n{tbox}\n{}\n{fact}", facts.join("\n")));
            facts.extend((kb.check().ok()?.verdict == Verdict::Yes).then_some(fact));
        }
        facts.first()?;
        let updates: Vec<_> = (0..random.0.usize(1..=2)).map(|_| random.update(&facts)).collect();
        compare(&tbox, &facts.join("\n"), &updates.join("\n---\n"))
    };
    (0..cases).filter_map(case).filter(|&has_deleted| has_deleted).count()
}

#[test]
fn random_tboxes() {
    assert!(run(80, |random| random.several(3..=8, Random::axiom)) > 20);
}

#[test]
fn random_identifications() {
    let tbox = |random: &mut Random| {
        [random.several(0..=4, Random::axiom), random.several(1..=2, Random::identification)].concat()
    };
    assert!(run(20, tbox) > 4);
}

#[test]
fn a_fact_outside_every_minimal_conflict_stays() {
    let tbox = "identify A by r\nidentify A by r, s";
    assert_eq!(compare(tbox, "A(a)\nr(a, c)\ns(a, c)\nA(b)\ns(b, c)", "r(b, c)"), Some(true));
}

#[test]
fn a_shared_filler_may_be_unnamed() {
    let tbox = "identify A by r, s o t\nB SubClassOf t some Thing";
    assert_eq!(compare(tbox, "A(a)\nA(b)\nr(a, c)\nr(b, c)\ns(a, d)\ns(b, d)", "B(d)"), Some(true));
}

#[test]
fn values_compare_as_in_owl() {
    let times = ["\"2020-01-01T12:00:00Z\"^^xsd:dateTime", "\"2020-01-01T13:00:00+01:00\"^^xsd:dateTime"];
    let numbers = ["\"0\"^^xsd:double", "\"-0\"^^xsd:double", "\"1\"^^xsd:float", "\"NaN\"^^xsd:double"];
    let values = [&VALUES[..], &times, &numbers].concat();
    let tbox = format!("{SORTS}\nfunctional u\nu SubPropertyOf v");
    for (index, one) in values.iter().enumerate() {
        for other in &values[index..] {
            assert!(compare(&tbox, &format!("u(a, {one})"), &format!("u(a, {other})")).is_some());
            assert!(compare(&tbox, &format!("u(a, {other})"), &format!("forget v(a, {one})")).is_some());
        }
    }
}
