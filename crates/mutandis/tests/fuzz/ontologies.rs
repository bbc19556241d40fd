//! Knowledge bases in every syntax, and catalogs.

use std::fs;

use fastrand::Rng;
use mutandis::{Input, KnowledgeBase, Options};
use syntax::Syntax;

use crate::mutate::{mutate, some_lines};
use crate::round_trip::{Loaded, check};
use crate::{fuzz, refused};

const OWL: &str = include_str!("../../../syntax/tests/owl/everything.ofn");

pub const DL: &str = r#"prefix ex: <http://example.org/ns#>
prefix : <urn:x#>
unique names
define Parent = hasChild some Thing   # a comment
Married DisjointWith Single
john : Person and hasChild only (Happy or {mary, 'the other'})
not spouse(john, ex:mary)
age(john, 42)
name(john, "Jo\t\"hn\""@en-GB)
born(_:x, "2030-01-01T00:00:00Z"^^xsd:dateTime)
motto(<urn:y#a>, """one two""")
Rich(john) or (spouse(john, mary) and (mary : Rich -> Famous))
(Rich SubClassOf @john Happy)
Adult EquivalentTo age some xsd:integer[>= 18, < 1.5e2] and not spouse Self
a : r min 2 A and inverse r max 1 or r exactly 3 (s value b)
a : [r and inverse s] some A and [r minus [(a, b)] or s] only B
A ⊑ ∃r⁻.B ⊓ ∀s.¬C ⊔ ≥2 r.⊤ ⊓ ◇□A
a != b -> a = c and true
r(a, b) * not s(a, b) -o A(a)
hasParent o hasBrother SubPropertyOf hasUncle
r InverseOf s
r Domain possibly A
age Range {1, "one"} or not xsd:string[pattern "a+"]
functional inverse hasChild
transitive r
global s
identify Driver by memberOf, drives o Car? o plate
owl HasKey(:Car () (:plate))
owl Ontology(<urn:x> <urn:x:1>)
owl AnnotationAssertion(rdfs:label :A "an A")"#;

/// What other tools write, and the writers here do not.
const RDF_XML: &str = r##"<owl:Class rdf:ID="A" xml:lang="en" rdfs:label="an A"></owl:Class>
<rdf:Description rdf:about="a"><r rdf:parseType="Resource"><age rdf:datatype="&xsd;int">1</age></r></rdf:Description>
<A rdf:nodeID="n"><rdfs:comment rdf:parseType="Literal">a <b xmlns="urn:h" c='d'>e</b> &amp; f</rdfs:comment></A>
<owl:Class rdf:about="#B"><owl:oneOf rdf:parseType="Collection"><A rdf:about="&x;a"/></owl:oneOf></owl:Class>
<rdf:Bag xml:base="http://example.org/a/b"><rdf:li rdf:resource="../c"/><rdf:li><![CDATA[<d>]]>&#233;</rdf:li></rdf:Bag>
<A rdf:about="#a"><r rdf:ID="said" rdf:resource="#b" name="B"/></A><!-- a comment --><?pi data?>"##;

const MANCHESTER: &str = r#"Class: A SubClassOf: r onlysome [A, B], r some Self, B that r value a AND NOT {a, _:b}
Class: Annotations: rdfs:comment "new"@en r some B SuperClassOf: Thing Individuals: a HasKey: age, r
ObjectProperty: inverse (r) Characteristics: Functional, Transitive SubPropertyChain: r o inverse s
DataProperty: age Range: integer[>= 0, < 1e3] or not {true, INFf, "a"^^xsd:token, -1.5}
Individual: a Facts: inverse (r) b, not age 1 SameAs: <urn:b> Types: age max 2 xsd:double[> 0]
Rule: A(?x), age(?x, ?n), lessThan(?n, 18), (r some B)(a) -> r(?x, a), SameAs(?x, a)
Datatype: D EquivalentTo: string[pattern "a+"] # a comment
DisjointClasses: Annotations: Annotations: rdfs:label 1 rdfs:seeAlso a A, B, r min 1"#;

const CATALOG: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE catalog [<!ENTITY here "my%20files">]>
<catalog prefer="public" xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
<group xml:base="&here;/"><uri name="urn:other" uri="base.ofn"/></group>
<rewriteURI uriStartString="urn:" rewritePrefix="file:my files/"/>
</catalog>"#;

pub fn lines(text: &str) -> Vec<&str> {
    text.lines().collect()
}

/// A few axioms of the sample of all of OWL, under its header.
fn owl(rng: &mut Rng) -> String {
    let (start, body) = OWL.split_once("\nOntology(").unwrap();
    let (header, body) = body.split_once('\n').unwrap();
    let is_whole = |line: &&str| {
        line.starts_with(char::is_uppercase) && line.matches('(').count() == line.matches(')').count()
    };
    let (notes, axioms): (Vec<_>, Vec<_>) = body
        .lines()
        .filter(is_whole)
        .partition(|line| line.starts_with("Annotation(") || line.starts_with("Import("));
    let note = rng.choice(notes).filter(|note| rng.bool() && !note.starts_with("Import")).unwrap_or_default();
    format!("{start}\nOntology({header}\n{note}\n{})\n", some_lines(rng, &axioms, 3))
}

#[test]
fn the_notation() {
    let generate = |rng: &mut Rng| {
        let sample = format!("prefix ex: <urn:ex#>\n{}", some_lines(rng, &lines(DL)[1..], 4));
        mutate(rng, &sample, DL)
    };
    fuzz(500, generate, |text| check(text, Syntax::Dl));
}

#[test]
fn owl_in_every_syntax() {
    let run = |syntax| {
        let convert = move |text: &str| Loaded::read(text, Syntax::Functional).unwrap().write(syntax);
        let generate = move |rng: &mut Rng| {
            let [sample, donor] = [(); 2].map(|()| convert(&owl(rng)).unwrap_or_else(|_| OWL.to_owned()));
            mutate(rng, &sample, &donor)
        };
        fuzz(150, generate, move |text| check(text, syntax));
    };
    std::thread::scope(|scope| {
        Syntax::ALL.into_iter().for_each(|syntax| _ = scope.spawn(move || run(syntax)))
    });
}

#[test]
fn the_grammar_of_manchester() {
    let generate = |rng: &mut Rng| {
        let frames = some_lines(rng, &lines(MANCHESTER), 2);
        let sample = format!("Prefix: : <urn:x#> Ontology: ObjectProperty: r DataProperty: age\n{frames}");
        mutate(rng, &sample, MANCHESTER)
    };
    fuzz(300, generate, |text| check(text, Syntax::Manchester));
}

#[test]
fn the_grammar_of_rdf_xml() {
    use logic::iri::{OWL, RDF, RDFS, XSD};
    let generate = |rng: &mut Rng| {
        let sample = format!(
            "<!DOCTYPE rdf:RDF [<!ENTITY x 'urn:x#'><!ENTITY xsd '{XSD}'>]>\n<rdf:RDF xmlns:rdf='{RDF}' \
             xmlns:rdfs='{RDFS}' xmlns:owl='{OWL}' xmlns='&x;' xml:base='http://x/'>\n{}</rdf:RDF>",
            some_lines(rng, &lines(RDF_XML), 3)
        );
        mutate(rng, &sample, RDF_XML)
    };
    fuzz(300, generate, |text| check(text, Syntax::RdfXml));
}

/// Each was once written so that it read back otherwise, or not at all.
#[test]
fn former_findings() {
    for axiom in [
        "ClassAssertion(<urn:a b#A> <urn:it's(#a>) Declaration(Class(<urn:a b#A>))",
        "ClassAssertion(:A <urn:a >)",
        "Declaration(Annotation(:note _:a'[.) Class(:A))",
        "AnnotationAssertion(rdfs:lable :A \"a\")",
        "DataPropertyRange(:p DatatypeRestriction(xsd:string :pattern \"a\"))",
        "DLSafeRule(Body(ClassAtom(:A Variable(:x))) Head(ClassAtom(:B :x)))",
        "DLSafeRule(Body(BuiltInAtom(:near Variable(:x) :a)) Head(ClassAtom(:B Variable(:x))))",
        "AnnotationAssertion(xsd:maxLength :A \"1\")",
        "DatatypeDefinition(xsd:string DatatypeRestriction(xsd:string xsd:pattern \"a\"))",
        "HasKey(:A (:p) (:p))",
    ] {
        let text = format!("Prefix(:=<urn:x#>) Ontology({axiom})");
        assert_eq!(check(&text, Syntax::Functional), Ok(true), "{axiom}");
    }
    let header = "<urn:a\\u003E> a <http://www.w3.org/2002/07/owl#Ontology> .";
    assert!(Loaded::read(header, Syntax::Turtle).unwrap().write(Syntax::Dl).is_err());
}

#[test]
fn catalogs() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("my files")).unwrap();
    fs::write(folder.path().join("my files/base.ofn"), "Ontology(SubClassOf(<urn:A> <urn:B>))").unwrap();
    fs::write(folder.path().join("main.ofn"), "Ontology(Import(<urn:other>) Import(<urn:base.ofn>))")
        .unwrap();
    let check = move |text: &str| {
        fs::write(folder.path().join("catalog-v001.xml"), text).unwrap();
        match KnowledgeBase::load(&[Input::file(folder.path().join("main.ofn"))], &Options::default()) {
            Ok(_) => Ok(true),
            Err(error) => {
                refused(&error.diagnostic().message, error.diagnostic().help.as_deref().unwrap_or(""))
            }
        }
    };
    fuzz(300, |rng| mutate(rng, CATALOG, CATALOG), check);
}
