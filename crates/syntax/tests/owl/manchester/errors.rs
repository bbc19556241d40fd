use logic::Terms;

use super::{frames, load, save};

#[test]
fn faults_are_reported_at_their_line() {
    for (text, line, words) in [
        ("Class: A\nSubclassOf: B", 4, "did you mean `SubClassOf:`"),
        ("Class: A\nSubClassOf B", 4, "did you mean `SubClassOf:`"),
        ("Class:A", 3, "with a space after it"),
        ("Class: A SubClassOf: B\nC", 4, "missing comma"),
        ("Class: A SubClassOf: B,\n\nClass: B", 3, "remove the comma"),
        ("Class: A SubClassOf: (B or\nC\nClass: B", 3, "`(` is not closed before `Class:`"),
        ("Class: A SubClassOf: r some\n\n", 3, "truncated"),
        ("Class: A SubClassOf: B and or C", 3, "expected a class expression"),
        ("Class: A SubClassOf: ex:B", 3, "prefix `ex:` is not declared"),
        ("Class: A SubClassOf: 'has part' some B", 3, "label"),
        ("Class: A SubClassOf: <urn:x#B\nClass: <urn:x#C>", 3, "never closed"),
        ("Class: A\nAnnotations: n \"x\n\n", 4, "string is never closed"),
        ("Class: A SubClassOf: r min 4294967296", 3, "too large"),
        ("Class: A SubClassOf: r min B", 3, "expected a number"),
        ("Class: A SubClassOf: p some xsd:int or xsd:string", 3, "in brackets"),
        ("Class: A SubClassOf: p some xsd:int[about 5]", 3, "expected a facet"),
        ("Class: A\nDomain: B", 4, "cannot have a section `Domain:`"),
        ("DisjointClasses: A, B\nSubClassOf: C", 4, "outside a frame"),
        ("DataProperty: p Characteristics: Transitive", 3, "cannot be `Transitive`"),
        ("DataProperty: p\nIndividual: a Facts: p b", 4, "expected a literal"),
        ("ObjectProperty: r\nIndividual: a Facts: r 1", 4, "expected an individual"),
        ("DataProperty: p\nClass: A SubClassOf: inverse p some B", 4, "do not mix"),
        ("DataProperty: p ObjectProperty: r\nDisjointProperties: r, p", 4, "do not mix"),
        ("DataProperty: p ObjectProperty: p\nClass: A HasKey: p", 4, "it is open whether"),
        ("ObjectProperty: r SubPropertyChain: s", 3, "expected `o`"),
        ("Class: A\nRule: A(1) -> A(?x)", 4, "do not fit"),
        ("Prefix: : <urn:y#>", 3, "already stands for"),
        ("Prefix: ex <urn:y#>", 3, "malformed"),
        ("Ontology: <urn:y>", 3, "one header"),
        ("Import: <urn:other>", 3, "<urn:other> is not found"),
    ] {
        let error = load(&mut Terms::default(), &[&frames(text)]).unwrap_err();
        assert_eq!(error.place.unwrap().line, line, "{error:?}");
        assert!(format!("{} {}", error.message, error.help).contains(words), "{error:?}");
    }
}

#[test]
fn a_text_that_breaks_off_inside_a_construct_is_refused() {
    for end in [
        "Class:",
        "Class: A SubCla",
        "Class: A SubClassOf:",
        "Class: A SubClassOf: B and",
        "Class: A SubClassOf: B an",
        "Class: A SubClassOf: r min",
        "Class: A SubClassOf: {a, b",
        "Class: A Annotations: n",
        "Class: A Annotations: n \"a\"^^",
        "Class: A Annotations: n \"a\"@",
        "Class: A SubClassOf: Annotations: n 1",
        "Individual: a Facts: r",
        "DisjointClasses: A",
        "Rule: A(?x)",
        "Rule: A(?x) -> ",
        "Cla",
    ] {
        assert!(load(&mut Terms::default(), &[frames(end).trim_end_matches('\n')]).is_err(), "{end}");
    }
    assert!(load(&mut Terms::default(), &["Prefix: : <urn:x#>\n"]).is_err());
}

#[test]
fn no_omission_panics() {
    let terms = &mut Terms::default();
    let document = crate::read(terms, include_str!("../everything.ofn")).unwrap();
    let text = save(terms, &document).unwrap();
    for (cut, omitted) in text.char_indices().step_by(3) {
        for damaged in [&text[..cut], &[&text[..cut], &text[cut + omitted.len_utf8()..]].concat()] {
            let terms = &mut Terms::default();
            if let Ok((document, _)) = load(terms, &[damaged])
                && let Ok(written) = save(terms, &document)
            {
                load(terms, &[&written]).unwrap_or_else(|error| panic!("{error:?} in {written}"));
            }
        }
    }
}

#[test]
fn deep_nesting_is_read_and_written_up_to_a_limit() {
    for (open, close) in [("not ", ""), ("r some (", ")"), ("(", " or B)")] {
        let nested =
            |depth| frames(&format!("Class: A SubClassOf: {}B{}", open.repeat(depth), close.repeat(depth)));
        let terms = &mut Terms::default();
        let (document, _) = load(terms, &[&nested(50_000)]).unwrap();
        let written = save(terms, &document).unwrap();
        let (again, _) = load(terms, &[&written]).unwrap();
        assert_eq!(again.kb.axioms().find(|it| it.is_logical()), document.kb.axioms().last());
        assert!(load(terms, &[&nested(50_001)]).unwrap_err().message.contains("levels deep"));
    }
    for text in ["Annotations: ".repeat(50_000), format!("Class: {}A", "r onlysome ".repeat(9))] {
        assert!(load(&mut Terms::default(), &[&frames(&text)]).unwrap_err().message.contains("levels deep"));
    }
}
