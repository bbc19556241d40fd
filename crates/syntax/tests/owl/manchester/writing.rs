use std::collections::HashSet;

use logic::{Axiom, Terms};
use mutandis_syntax::Document;
use testkit::{Features, Generator, Space};

use super::{functional, load, save};
use crate::{axioms, ontology, read, write};

fn convert(text: &str) -> String {
    let terms = &mut Terms::default();
    let document = read(terms, text).unwrap();
    save(terms, &document).unwrap()
}

#[track_caller]
fn assert_returns_as(written: &str, expected: &str) {
    let [mut found, mut expected] = [functional(&[&convert(written)]), functional(&[expected])];
    found.sort();
    expected.sort();
    assert_eq!(found, expected);
}

#[test]
fn all_of_owl_comes_back() {
    let everything = include_str!("../everything.ofn");
    let expected = everything.replace("FunctionalObjectProperty(ObjectInverseOf(:tows))\n", "");
    assert_returns_as(everything, &expected);
    assert_eq!(load(&mut Terms::default(), &[&convert(everything)]).unwrap().1, []);
}

#[test]
fn annotations_and_odd_names_come_back() {
    let text = ontology(
        r#"SubClassOf(Annotation(:n "1") ObjectComplementOf(:not) ObjectUnionOf(:Self :Thing :Class :5 :INFf))
        SubClassOf(Annotation(:n _:a,b) ObjectSomeValuesFrom(:inverse :OR) :some)
        SubObjectPropertyOf(Annotation(:n "2") ObjectPropertyChain(:o :o) :inverse)
        SubObjectPropertyOf(Annotation(:n :o) ObjectInverseOf(:o) :inverse)
        DisjointUnion(Annotation(Annotation(:n "4") :n "3") :A :B :C) DisjointUnion(:A :C :D)
        HasKey(Annotation(:n "5") ObjectComplementOf(:E) (:o) (:p))
        DatatypeDefinition(Annotation(:n "6") :string DatatypeRestriction(xsd:int :odd "1"^^xsd:int))
        SameIndividual(Annotation(:n "7") :true :1 _:c)
        ClassAssertion(Annotation(:n "8") :A :a) ClassAssertion(Annotation(:n "9") :A :a)
        AnnotationAssertion(Annotation(:n "10") :n <urn:nothing> "1."^^xsd:decimal)
        InverseFunctionalObjectProperty(:p)
        DLSafeRule(Annotation(:n "a
#b
") Body() Head(DataPropertyAtom(:p :1 "1"^^xsd:integer) ClassAtom(:SameAs :true)))"#,
    );
    assert_returns_as(&text, &text);
}

#[test]
fn what_the_owl_api_would_misread_is_avoided() {
    let text = convert(&ontology(
        "ClassAssertion(:A :d) DifferentIndividuals(:a :b :c) Declaration(Annotation(:n \"1\n2\") Class(:A))",
    ));
    assert!(text.contains("Class: #+Annotations: n \"1\n#2\"\n        A\n"), "{text}");
    assert!(text.find("DifferentIndividuals:") < text.find("Individual:"), "{text}");
}

#[test]
fn random_knowledge_bases_keep_their_models() {
    let mut reshaped = 0;
    for seed in 0..200 {
        let mut g = Generator::new(seed, Features { role_operators: false, depth: 3, ..Features::ALL });
        let given = [g.rbox(3), g.tbox(3), g.abox(3), g.rules(1)].concat();
        let terms = &mut g.terms;
        for axiom in given {
            let document = Document { kb: [axiom].into_iter().collect(), ..Document::default() };
            let Ok(owl) = write(terms, &document) else { continue };
            let document = read(terms, &owl).unwrap();
            let text = save(terms, &document).unwrap();
            let (expected, mut found) = (axioms(&document), axioms(&load(terms, &[&text]).unwrap().0));
            found.retain(Axiom::is_logical);
            if HashSet::<&Axiom>::from_iter(&found) != HashSet::from_iter(&expected) {
                let space = Space::of(terms, &expected);
                assert!(space.models(terms, &expected, 2) == space.models(terms, &found, 2), "{owl}{text}");
                reshaped += 1;
            }
        }
    }
    assert!((1..1000).contains(&reshaped), "{reshaped}");
}

#[test]
fn what_cannot_be_told_apart_is_refused_with_its_line() {
    for (axioms, words) in [
        (
            "FunctionalObjectProperty(:p)\nFunctionalDataProperty(:p)",
            "a data property and an object property",
        ),
        (
            "ClassAssertion(:f :a)\nDLSafeRule(Body(BuiltInAtom(:f Variable(:x))) Head())",
            "a built-in and a class",
        ),
    ] {
        let terms = &mut Terms::default();
        let document = read(terms, &ontology(axioms)).unwrap();
        let error = save(terms, &document).unwrap_err();
        assert!(error.message.contains(words) && error.place.unwrap().line == 4, "{error:?}");
    }
}
