use logic::Terms;

use super::{frames, functional, load};
use crate::ontology;

#[track_caller]
fn assert_says(cases: &[(&str, &str)]) {
    for (manchester, expected) in cases {
        assert_eq!(functional(&[&frames(manchester)]).join(" "), *expected, "{manchester}");
    }
}

#[test]
fn expressions_have_the_precedence_of_the_note() {
    for (manchester, expected) in [
        ("A or B and not C", "ObjectUnionOf(:A ObjectIntersectionOf(:B ObjectComplementOf(:C)))"),
        ("r some A and B", "ObjectIntersectionOf(ObjectSomeValuesFrom(:r :A) :B)"),
        ("not r only r Self", "ObjectComplementOf(ObjectAllValuesFrom(:r ObjectHasSelf(:r)))"),
        (
            "A that r some Self AND r value a",
            "ObjectIntersectionOf(:A ObjectHasSelf(:r) ObjectHasValue(:r :a))",
        ),
        (
            "inverse r min 1 or r max 2 {a}",
            "ObjectUnionOf(ObjectMinCardinality(1 ObjectInverseOf(:r)) ObjectMaxCardinality(2 :r ObjectOneOf(:a)))",
        ),
        ("inverse (inverse(r)) exactly 0 Thing", "ObjectExactCardinality(0 :r)"),
        (
            "r onlysome [A, <urn:x#B>]",
            "ObjectIntersectionOf(ObjectSomeValuesFrom(:r :A) ObjectSomeValuesFrom(:r :B) ObjectAllValuesFrom(:r ObjectUnionOf(:A :B)))",
        ),
        ("value some min", "ObjectSomeValuesFrom(:value :min)"),
        (r"ex\(1\)", "<urn:x#ex(1)>"),
        (
            "p some integer[>=0,<9]",
            r#"DataSomeValuesFrom(:p DatatypeRestriction(xsd:integer xsd:minInclusive "0"^^xsd:integer xsd:maxExclusive "9"^^xsd:integer))"#,
        ),
        (
            "p only double[> 0]",
            r#"DataAllValuesFrom(:p DatatypeRestriction(xsd:double xsd:minExclusive "0"^^xsd:double))"#,
        ),
        (
            "p some (not string[pattern \"\\d\"])",
            r#"DataSomeValuesFrom(:p DataComplementOf(DatatypeRestriction(xsd:string xsd:pattern "\\d")))"#,
        ),
        (
            "p some {-1, +.5, 1e3f, -INFf, 2E1, true, \"a\"@en}",
            r#"DataSomeValuesFrom(:p DataOneOf("-1"^^xsd:integer "+.5"^^xsd:decimal "1e3"^^xsd:float "-INF"^^xsd:float "2E1"^^xsd:double "true"^^xsd:boolean "a"@en))"#,
        ),
    ] {
        assert_says(&[(
            &format!("Class: X SubClassOf: {manchester}"),
            &format!("SubClassOf(:X {expected})"),
        )]);
    }
}

#[test]
fn what_the_owl_api_adds_to_the_note_is_read() {
    assert_says(&[
        ("Class: r some A SubClassOf: B", "SubClassOf(ObjectSomeValuesFrom(:r :A) :B)"),
        (
            "Class: A SuperClassOf: not B Individuals: _:x",
            "SubClassOf(ObjectComplementOf(:B) :A) ClassAssertion(:A _:x)",
        ),
        ("Class: Annotations: n \"\" A", r#"Declaration(Annotation(:n "") Class(:A))"#),
        ("ObjectProperty: inverse (r) Domain: A", "ObjectPropertyDomain(ObjectInverseOf(:r) :A)"),
        (
            "Individual: a Facts: not inverse (r) b",
            "NegativeObjectPropertyAssertion(ObjectInverseOf(:r) :a :b)",
        ),
        ("Class: A HasKey: r, p inverse s DataProperty: p", "HasKey(:A (:r ObjectInverseOf(:s)) (:p))"),
        ("AnnotationProperty: n Range: string", "AnnotationPropertyRange(:n xsd:string)"),
        ("Individual: a Facts: r 42 Individual: 42", "ObjectPropertyAssertion(:r :a :42)"),
        (
            "Class: Thing Class: A SubClassOf: Thing, Nothing",
            "SubClassOf(:A :Thing) SubClassOf(:A owl:Nothing)",
        ),
        ("Class: A DisjointWith: B Class: B DisjointWith: A", "DisjointClasses(:A :B)"),
        (
            "Class: A Annotations: n 1 Individual: A Annotations: n 1",
            r#"AnnotationAssertion(:n :A "1"^^xsd:integer)"#,
        ),
    ]);
}

#[test]
fn rules_tell_their_predicates_apart() {
    let rule = |body: &str| {
        let text = format!("DataProperty: p ObjectProperty: contains Rule: {body} -> \n");
        functional(&[&frames(&text)])[0].replace("Variable(<urn:swrl:var#x>)", "x")
    };
    for (atom, expected) in [
        ("A(?x)", "ClassAtom(:A x)"),
        ("(contains some A)(a)", "ClassAtom(ObjectSomeValuesFrom(:contains :A) :a)"),
        ("p(?x, ?x)", "DataPropertyAtom(:p x x)"),
        ("q(?x, \"1\")", "DataPropertyAtom(:q x \"1\")"),
        ("contains(?x, ?<urn:y>)", "ObjectPropertyAtom(:contains x Variable(<urn:y>))"),
        ("inverse (r)(?x, a)", "ObjectPropertyAtom(ObjectInverseOf(:r) x :a)"),
        ("int(?x)", "DataRangeAtom(xsd:int x)"),
        ("{\"a\"}(?x)", "DataRangeAtom(DataOneOf(\"a\") x)"),
        (" DifferentFrom (?x, a)", "DifferentIndividualsAtom(x :a)"),
        ("swrlb:add(?x, ?x, ?x)", "BuiltInAtom(<http://www.w3.org/2003/11/swrlb#add> x x x)"),
        ("lessThan(?x, ?x)", "BuiltInAtom(<http://www.w3.org/2003/11/swrlb#lessThan> x x)"),
        ("<urn:f>(?x)", "BuiltInAtom(<urn:f> x)"),
    ] {
        assert_eq!(rule(atom), format!("DLSafeRule(Body({expected}) Head())"));
    }
}

#[test]
fn the_sort_of_a_property_comes_from_anywhere() {
    let (open, expected) =
        (frames("Class: A SubClassOf: p min 1"), "SubClassOf(:A DataMinCardinality(1 :p))");
    for evidence in [
        "DataProperty: p",
        "Individual: a Facts: p 1",
        "Class: B SubClassOf: p some ((not {1}))",
        "Datatype: D Class: B SubClassOf: p only D",
        "DataProperty: q SubPropertyOf: p",
        "EquivalentProperties: p, q DataProperty: q",
    ] {
        assert_eq!(functional(&[&format!("{open}{evidence}")])[0], expected, "{evidence}");
        assert_eq!(functional(&[&open, &frames(evidence)])[0], expected, "{evidence}");
    }
    let texts = [frames("Class: A SubClassOf: p some D"), ontology("Declaration(Datatype(:D))")];
    assert_eq!(functional(&[&texts[0], &texts[1]]), ["SubClassOf(:A DataSomeValuesFrom(:p :D))"]);
    let (_, warnings) = load(&mut Terms::default(), &[&texts[0], &texts[1]]).unwrap();
    assert!(warnings.iter().all(|warning| !warning.message.contains(":D")), "{warnings:?}");
}

#[test]
fn comments_are_skipped_and_lines_are_kept() {
    let text = frames("Class: A # Class: \"\r\n Annotations: n \"1\n# 2\"\n SubClassOf: B,#\n\n C");
    let (document, _) = load(&mut Terms::default(), &[&text]).unwrap();
    let lines: Vec<_> = document.kb.statements.iter().map(|it| it.origin.unwrap().line).collect();
    assert_eq!(lines, [3, 4, 6, 8]);
}

#[test]
fn what_may_be_a_slip_gets_a_warning() {
    for (text, words) in [
        ("Class: A\nSubClassOf: B", "`:B` is used as a class without a declaration"),
        ("Class: A\nSubClassOf: p min 1", "whether `:p` is an object or a data property"),
        ("DataProperty: p\nCharacteristics: InverseFunctional", "is inverse-functional"),
        ("\nDisjointClasses: A Class: A", "too few operands"),
    ] {
        let (_, warnings) = load(&mut Terms::default(), &[&frames(text)]).unwrap();
        let [warning] = &warnings[..] else { panic!("{text}: {warnings:?}") };
        assert!(warning.message.contains(words) && warning.place.unwrap().line == 4, "{warning:?}");
    }
}
