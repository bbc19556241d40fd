//! Which syntax a text is in. An opening that only one syntax allows overrules the file's extension.

use std::path::Path;

use super::source::Unreadable;
use crate::Syntax;
use crate::functional::Keyword;

const REFETCH: &str = "the download failed: check its address, and whether it needs a login";

/// The syntax to expect of a file. OBO has no reader, but its files are ontologies all the same.
pub(super) fn hint(path: &Path) -> Option<Syntax> {
    let name = path.to_string_lossy().to_ascii_lowercase();
    Syntax::of_path(path).or(name.trim_end_matches(".gz").ends_with(".obo").then_some(Syntax::RdfXml))
}

/// Whether a text is a SPARQL update request: by its opening, or by its name if nothing shows another syntax.
pub(super) fn is_request(text: &str, name: &str) -> bool {
    let is_named_so = name.to_ascii_lowercase().trim_end_matches(".gz").ends_with(".ru");
    let opening = skip_comments(text);
    let is_plausible = || {
        opening.is_empty()
            || !opening.starts_with(['@', '<'])
                && matches!(detect(text, Some(Syntax::Turtle)), Ok(Syntax::Turtle))
    };
    crate::sparql::is_request(text) || is_named_so && is_plausible()
}

/// The syntax of a text whose extension stands for `hint`.
pub(super) fn detect(text: &str, hint: Option<Syntax>) -> Result<Syntax, Unreadable> {
    let mut text = skip_comments(text);
    if text.is_empty() && hint.is_some_and(|hint| hint != Syntax::Dl) {
        let help = "download or save it again; an ontology without axioms still has a header";
        return Err(Unreadable::new("the file is empty", help));
    }
    if is_markup(text) {
        return markup(text);
    }
    if is_status(text) {
        return Err(Unreadable::new(
            format!("this is a server's error message, `{}`", text.trim_end()),
            REFETCH,
        ));
    }
    if let Some(format) = foreign(text, hint) {
        return Err(unsupported(format));
    }
    if is_functional(text, hint) {
        return Ok(Syntax::Functional);
    }
    if crate::manchester::opens_document(text, hint == Some(Syntax::Dl)) {
        return Ok(Syntax::Manchester);
    }
    // Turtle and .dl share this spelling of a prefix declaration.
    let mut hint = hint;
    while let Some(rest) = after_directive(text, "prefix") {
        text = skip_comments(rest);
        hint = hint.map(|hint| if hint == Syntax::Dl { hint } else { Syntax::Turtle });
    }
    let directives = ["@prefix", "@base", "PREFIX", "BASE"];
    if directives.iter().any(|directive| after_directive(text, directive).is_some()) {
        return Ok(Syntax::Turtle);
    }
    let line = text.lines().next().unwrap_or_default().trim_end();
    Ok(match hint {
        Some(hint @ (Syntax::Turtle | Syntax::NTriples)) if !is_dl(line) => hint,
        Some(Syntax::Dl) if line.contains('(') => Syntax::Dl,
        _ if is_triple(line) => Syntax::Turtle,
        Some(Syntax::RdfXml | Syntax::OwlXml | Syntax::Manchester) | None if opens_description(line) => {
            Syntax::Turtle
        }
        Some(hint) if !is_dl(line) => hint,
        _ => Syntax::Dl,
    })
}

fn unsupported(format: &str) -> Unreadable {
    let help =
        "convert it to functional syntax, RDF/XML or Turtle, for example with Protégé or `robot convert`";
    Unreadable::new(format!("this is {format}, which is not supported"), help)
}

fn skip_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        let Some(comment) = text.strip_prefix('#') else { return text };
        text = comment.trim_start_matches(|c| c != '\n' && c != '\r');
    }
}

/// What follows `KEYWORD <iri>` or `KEYWORD prefix: <iri>`, if the text starts so.
fn after_directive<'a>(text: &'a str, keyword: &str) -> Option<&'a str> {
    let (prefix, rest) = text.strip_prefix(keyword)?.split_once('<')?;
    let spaced = prefix.is_empty() || prefix.starts_with([' ', '\t', ':']);
    let prefix = prefix.trim();
    let is_prefix = prefix.is_empty() || prefix.ends_with(':') && !prefix.contains(char::is_whitespace);
    (spaced && is_prefix).then_some(rest.split_once('>')?.1)
}

/// Whether the text opens with a tag, as opposed to an IRI.
fn is_markup(text: &str) -> bool {
    let Some(rest) = text.strip_prefix('<') else { return false };
    let tag = rest.split('>').next().unwrap_or_default();
    let is_bare_root = ["html", "head", "body", "rdf:RDF"].iter().any(|root| tag.eq_ignore_ascii_case(root));
    let is_closed =
        || text.trim_end().ends_with('>') && !tag.contains(['/', '#']) && rest.contains(&format!("</{tag}>"));
    is_bare_root
        || is_closed()
        || tag.starts_with(['?', '!'])
        || tag.contains(char::is_whitespace) && tag.contains('=')
}

fn markup(text: &str) -> Result<Syntax, Unreadable> {
    let tag = root_tag(text);
    let name = tag.split(char::is_whitespace).next().unwrap_or_default();
    let is_html = |name: &str| ["html", "head", "body"].iter().any(|root| name.eq_ignore_ascii_case(root));
    if is_html(name) || text.get(..14).is_some_and(|start| start.eq_ignore_ascii_case("<!doctype html")) {
        let help = "download the ontology itself; on a code hosting site, use the link to the raw file";
        return Err(Unreadable::new("this is an HTML page, not an ontology", help));
    }
    // RDF/XML may do without `rdf:RDF`, and then has a subject on its root.
    if name.rsplit(':').next() == Some("Ontology") && !tag.contains(":about") {
        return Ok(Syntax::OwlXml);
    }
    // Much XML is RDF/XML by the grammar, so the error page of a server would pass for some triples.
    let has_whole_root = !name.is_empty() && text.contains(&format!("<{tag}>"));
    if has_whole_root && name.rsplit(':').next() != Some("RDF") && !text.contains("rdf") {
        let message =
            format!("this is XML with the root <{name}>, such as an error page, and not an ontology");
        return Err(Unreadable::new(message, REFETCH));
    }
    Ok(Syntax::RdfXml)
}

/// Whether all of the text is an HTTP status, such as `404: Not Found`.
fn is_status(text: &str) -> bool {
    let text = text.trim_end();
    let is_short = text.len() < 60 && text.chars().all(|c| c.is_ascii_alphanumeric() || " :.-".contains(c));
    is_short && matches!(text.as_bytes(), [b'3'..=b'5', b'0'..=b'9', b'0'..=b'9', b' ' | b':', ..])
        || ["not found", "forbidden", "unauthorized"].iter().any(|reason| text.eq_ignore_ascii_case(reason))
}

/// The inside of the first tag that is no comment, declaration or processing instruction.
pub(super) fn root_tag(mut text: &str) -> &str {
    while let Some((_, rest)) = text.split_once('<') {
        text = match rest.strip_prefix("!--") {
            Some(comment) => comment.split_once("-->").map_or("", |(_, rest)| rest),
            None if rest.starts_with(['?', '!']) => rest,
            None => return rest.split('>').next().unwrap_or_default(),
        };
    }
    ""
}

/// The name of an ontology format that has no reader.
fn foreign(text: &str, hint: Option<Syntax>) -> Option<&'static str> {
    let is_json = text.starts_with(['{', '['])
        && text.trim_start_matches(['{', '[', ' ', '\t', '\r', '\n']).starts_with('"');
    // In .dl, `format-version: C` asserts something of an individual of that name.
    let may_be_other = hint != Some(Syntax::Dl);
    if may_be_other && text.starts_with("format-version:") {
        Some("the OBO format")
    } else if text.starts_with("version https://git-lfs") {
        Some("a Git LFS pointer")
    } else {
        is_json.then_some("JSON")
    }
}

/// In .dl, `Prefix(a)` and `Ontology(a)` are assertions.
fn is_functional(text: &str, hint: Option<Syntax>) -> bool {
    let inside = |keyword| {
        let rest = skip_comments(text.strip_prefix(keyword)?).strip_prefix('(')?;
        rest.split(')').next()
    };
    if let Some(declaration) = inside("Prefix") {
        return declaration.contains('=') && declaration.contains('<');
    }
    inside("Ontology").is_some_and(|header| {
        let is_bare_name = !header.trim().is_empty() && !header.contains([':', '<', '#']);
        header.contains('(') || !is_bare_name && (hint != Some(Syntax::Dl) || header.trim().is_empty())
    })
}

/// No .dl statement ends as a line of triples does.
fn is_triple(line: &str) -> bool {
    let line = line.split(" #").next().unwrap_or_default().trim_end();
    let subject = line.split_whitespace().next().unwrap_or_default();
    let ends_in_comment = line.rsplit(['>', '"']).next().is_some_and(|end| end.contains('#'));
    subject.contains([':', '<', '[']) && line.ends_with(['.', ';']) && !ends_in_comment
}

/// Whether the line is a subject by itself, or with a predicate that gives its type.
fn opens_description(line: &str) -> bool {
    let mut words = line.split_whitespace();
    words.next().is_some_and(|subject| subject.starts_with('<') && subject.ends_with('>'))
        && matches!(words.next(), None | Some("a"))
}

/// Whether the line is plainly .dl. A stray text such as `Error: Gone` is not, although it would parse.
fn is_dl(line: &str) -> bool {
    let code = line.split(" #").next().unwrap_or_default().trim_end();
    let mut words = code.split_whitespace();
    let (first, second) = (words.next().unwrap_or_default(), words.next().unwrap_or_default());
    let is_atom = first
        .split_once('(')
        .is_some_and(|(name, _)| !name.is_empty() && Keyword::named(name).is_none() && code.ends_with(')'));
    let is_opening = match first {
        "owl" | "not" | "forget" | "when" => code.contains('('),
        "unique" => second == "names",
        _ => matches!(first, "define" | "identify") || crate::dl::is_characteristic(first),
    };
    let is_infix =
        matches!(second, ":" | "=" | "!=" | "SubClassOf" | "EquivalentTo" | "DisjointWith" | "SubPropertyOf")
            && !matches!(first, "@prefix" | "PREFIX");
    !is_triple(line) && (is_atom || is_opening || is_infix)
}
