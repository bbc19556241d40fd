use std::io::Write;

use flate2::{Compression, write::GzEncoder};
use logic::Terms;
use mutandis_syntax::{Diagnostic, Inputs, Syntax};

use crate::{axioms, ontology};

fn open(name: &str, bytes: &[u8]) -> Result<(Syntax, String), Diagnostic> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join(name), bytes).unwrap();
    let mut inputs = Inputs::default();
    let source = inputs.open(&folder.path().join(name))?;
    Ok((inputs[source].syntax(), inputs[source].text().to_owned()))
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn packing_and_encoding_are_told_by_content() {
    let text = ontology("Declaration(Class(:Größe))");
    let marked = format!("\u{feff}{text}");
    let (start, end) = text.as_bytes().split_at(9);
    for bytes in [
        gzip(marked.as_bytes()),
        [gzip(start), gzip(end)].concat(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
    ] {
        assert_eq!(open("a.owl", &bytes), Ok((Syntax::Functional, text.clone())));
    }
    let (_, text) = open("a.rdf", b"<?xml version='1.0' encoding='ISO-8859-1'?><RDF>\xf6</RDF>").unwrap();
    assert_eq!(text, "<?xml version='1.0' encoding='UTF-8'?><RDF>ö</RDF>");
}

#[test]
fn the_content_overrules_the_extension() {
    use Syntax::{Dl, Functional, NTriples, RdfXml, Turtle};
    for (name, text, syntax) in [
        ("a.dl", "", Dl),
        ("a.dl", "Ontology(pizza)\nOntology(wine)", Dl),
        ("a.dl", "Prefix(un)", Dl),
        ("a.dl", "Ontology: Thing", Dl),
        ("a.dl", "@base Camp SubClassOf <urn:B>", Dl),
        ("a.dl", "<urn:a> : <urn:A> # Done.", Dl),
        ("a.dl", "ex:note(a, \"\"\"One.\nTwo.\"\"\")", Dl),
        ("a.dl", "# c\nOntology(SubClassOf(<urn:A> <urn:B>))", Functional),
        ("a", "prefix ex: <urn:x#>\nex:a : ex:A", Dl),
        ("a", "prefix ex: <urn:x#>\nex:a a ex:A .", Turtle),
        ("a.owl", "A SubClassOf B", Dl),
        ("a.owl", "@prefix : <urn:x#> .", Turtle),
        ("a.owl", "<urn:a>\n a <urn:A> .", Turtle),
        ("a.nt", "PREFIX : <urn:x#>", Turtle),
        ("a.NT.gz", "<urn:a> <urn:r> <urn:b> .", NTriples),
        ("a.ttl", "[] a <urn:A> .", Turtle),
        ("a.ttl", "<!-- <html> -->\n<rdf:RDF\n xmlns:rdf='urn:r'/>", RdfXml),
        ("a.owl", "<!DOCTYPE r [<!ENTITY e 'x'>]><owl:Ontology rdf:about=''/>", RdfXml),
        ("a.ofn", "Error: Gone", Functional),
        ("a.owl", "Prefix: : <urn:x#>\nOntology:", Syntax::Manchester),
        ("a.dl", "# saved by Protégé\nOntology: <urn:x>", Syntax::Manchester),
        ("a.txt", "Class: A", Syntax::Manchester),
        ("a.dl", "Class: A", Syntax::Dl),
        ("a.owl", "<Ontology xmlns='urn:owl'/>", Syntax::OwlXml),
    ] {
        assert_eq!(open(name, text.as_bytes()).map(|(syntax, _)| syntax), Ok(syntax), "{text}");
    }
}

#[test]
fn what_is_no_ontology_is_refused() {
    let packed = gzip(ontology("").as_bytes());
    for (name, bytes, words) in [
        ("a.ofn.gz", &packed[..packed.len() - 3], "truncated"),
        ("a.ttl", b" # nothing\n", "empty"),
        ("a.owx", b"", "empty"),
        ("a.owl", b"\n<!DOCTYPE html>\n<title>Sign in</title>", "HTML"),
        ("a.ttl", b"<html><body>", "HTML"),
        ("a.owl", b"[ {\n \"@id\": \"urn:a\" } ]", "JSON"),
        ("a.owl", b"PK\x03\x04", "zip"),
        ("a.owl", b"<?xml version='1.0' encoding='runes'?>", "`runes` is unknown"),
        ("a.dl", b"A(a)\nA(\xf6)", "a.dl:2: the text is not valid UTF-8"),
    ] {
        let error = open(name, bytes).unwrap_err();
        assert!(error.message.contains(name) && error.message.contains(words), "{error:?}");
    }
}

#[test]
fn a_file_can_be_read_twice() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, ontology("ClassAssertion(:A _:x)")).unwrap();
    let (mut inputs, terms) = (Inputs::default(), &mut Terms::default());
    let source = inputs.open(file.path()).unwrap();
    let [first, second] = [(); 2].map(|()| axioms(&inputs.read(terms, &[source]).unwrap()));
    assert_eq!((first.len(), &first), (1, &second));
}

#[test]
fn blank_nodes_belong_to_their_file() {
    let (mut inputs, terms) = (Inputs::default(), &mut Terms::default());
    let text = ontology("ClassAssertion(:A _:x) ClassAssertion(:A _:x)");
    let sources = ["a.ofn", "b.ofn"].map(|label| inputs.add(label, text.clone(), None));
    let all = axioms(&inputs.read(terms, &sources).unwrap());
    assert!(all[0] == all[1] && all[1] != all[2] && all[2] == all[3]);
}

#[test]
fn an_import_is_met_only_within_its_knowledge_base() {
    let (mut inputs, terms) = (Inputs::default(), &mut Terms::default());
    let main = inputs.add("main.ofn", "Ontology(<urn:main> Import(<urn:base>))".into(), None);
    let base = inputs.add("base.ofn", "Ontology(<urn:base> SubClassOf(<urn:A> <urn:B>))".into(), None);
    let union = inputs.read(terms, &[main, base]).unwrap();
    assert_eq!((union.header.iri, union.kb.statements.len()), (terms.find_name("urn:main"), 1));
    let error = inputs.read_each(terms, &[&[main], &[base]]).unwrap_err();
    assert_eq!(inputs.locate(error.place.unwrap()), "main.ofn:1");
}
