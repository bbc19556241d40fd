//! Files as people save them mean what clean ones do, and failed downloads mean nothing.

use std::io::Write;

use mutandis::{Error, Facts, Input, KnowledgeBase, Options, Syntax};
use unicode_normalization::UnicodeNormalization;

use crate::folder::Folder;

const KB: &str = "\
prefix : <http://example.org/café#>
# Où manger
Café SubClassOf près some Place
Café(chezZoé)
motto(chezZoé, \"\"\"one
two\"\"\")
";

const PREFIX: &str = "Prefix(:=<http://example.org/café#>)\n";

/// An extension for each syntax.
const EXTENSIONS: [&str; 7] = ["dl", "ofn", "owx", "omn", "rdf", "ttl", "nt"];

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

/// The ways to save a text, each with its name.
fn savings(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let (marked, windows) = (format!("\u{feff}{text}"), text.replace('\n', "\r\n"));
    let mut all = vec![
        ("a byte order mark", marked.clone().into()),
        ("two marks", format!("\u{feff}{marked}").into()),
        ("UTF-16LE and CRLF", utf16(&format!("\u{feff}{windows}"), u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16 without a mark", utf16(text, u16::to_le_bytes)),
        ("CRLF", windows.into()),
        ("CR", text.replace('\n', "\r").into()),
        ("no last newline", text.trim_end().into()),
    ];
    if text.starts_with("<?xml") {
        all.push(("Latin-1", text.replace("UTF-8", "ISO-8859-1").chars().map(|c| c as u8).collect()));
    }
    all
}

fn load(input: Input) -> Result<KnowledgeBase, Error> {
    KnowledgeBase::load(&[input], &Options::default())
}

fn export(kb: &mut KnowledgeBase, extension: &str) -> String {
    kb.export(extension.parse().unwrap()).unwrap().text().to_owned()
}

/// The knowledge base in a syntax, with a literal that spans lines where that is possible.
fn sample(extension: &str) -> String {
    let text = export(&mut load(Input::dl("kb", KB)).unwrap(), extension);
    if extension == "ttl" { text.replace(r#""one\ntwo""#, "'''one\ntwo'''") } else { text }
}

fn meaning(input: Input) -> Result<String, Error> {
    Ok(load(input)?.export(Syntax::FUNCTIONAL)?.text().to_owned())
}

#[test]
fn a_knowledge_base_means_the_same_however_it_is_saved_or_named() {
    let folder = Folder::new();
    let read = |name: &str, bytes: &[u8]| meaning(Input::file(folder.write(name, bytes).path(name)));
    for extension in EXTENSIONS {
        let (name, text) = (format!("kb.{extension}"), sample(extension));
        let clean = read(&name, text.as_bytes());
        assert!(clean.as_ref().unwrap().contains("\"one\ntwo\""));
        for (how, bytes) in savings(&text) {
            assert_eq!(read(&name, &bytes), clean, "{name} with {how}");
            assert_eq!(read(&name, &gzip(&bytes)), clean, "{name} with {how}, gzipped");
        }
        assert_eq!(meaning(Input::text(&name, text.replace('\n', "\r\n"))), clean, "{name} as a text");
        for other in EXTENSIONS.iter().chain(&["OWL", "Ttl.GZ", "xml", "txt", "owl (1)"]) {
            let name = format!("mes données/é 100%.{other}");
            assert_eq!(read(&name, text.as_bytes()), clean, "{extension} as {name}");
        }
    }
}

#[test]
fn a_carriage_return_among_line_feeds_is_part_of_a_literal_but_ends_a_comment() {
    let text = "A(a)\n# note\rB(a)\np(a, \"\"\"one\r\ntwo\"\"\")\n";
    let meant = meaning(Input::dl("kb", text)).unwrap();
    assert!(meant.contains("one\r\ntwo") && meant.contains("#B>"), "{meant}");
}

#[test]
fn an_error_has_the_same_line_whatever_ends_the_lines() {
    for (name, text) in [
        ("a.dl", "# c\np(a, \"\"\"x\ny\"\"\")\nA(a) B\n"),
        ("a.ofn", "Ontology( # c\nAnnotation(rdfs:label \"x\ny\")\nOops(<urn:a>)\n)\n"),
        ("a.ttl", "# c\n<urn:a> <urn:p> '''x\ny''' .\n<urn:a> oops <urn:b> .\n"),
        ("a.owx", "<?xml version='1.0'?>\n<Ontology>\n\n<Oops/>\n</Ontology>\n"),
    ] {
        for end in ["\n", "\r\n", "\r"] {
            let error = meaning(Input::text(name, text.replace('\n', end))).unwrap_err().to_string();
            assert!(error.starts_with(&format!("{name}:4: ")), "{end:?}: {error}");
        }
    }
}

#[test]
fn updates_queries_schemas_catalogs_and_scripts_may_be_saved_in_any_way() {
    let folder = Folder::new();
    let owl = format!("{PREFIX}Ontology(\n# c\nDataPropertyAssertion(:motto :chezZoé \"one\ntwo\")\n)\n");
    let catalog = "<?xml version='1.0' encoding='UTF-8'?>\n\
        <catalog>\n<uri name='urn:kb' uri='é%20x/k b.dl'/>\n</catalog>\n";
    folder.write("kb.dl", KB).write("é x/k b.dl", KB).write("main.ofn", "Ontology(Import(<urn:kb>))");
    let update = "$M update kb.dl {} -o new.dl > /dev/null 2>&1 && $M facts new.dl";
    for (name, text, line) in [
        ("u.dl", "# c\nnot Café(chezZoé)\n---\nmotto(b, \"\"\"x\ny\"\"\")\n", update),
        ("u.ofn", &owl.replace("chezZoé", "b"), update),
        ("u.ru", "# c\nDELETE DATA { :chezZoé a :Café } ;\nINSERT DATA { :b :motto '''x\ny''' }\n", update),
        ("q.dl", "# c\nCafé(chezZoé)\nmotto(chezZoé, \"\"\"one\ntwo\"\"\")\n", "$M entails kb.dl {}"),
        ("q.ofn", &owl, "$M entails kb.dl - < {}"),
        (
            "s.er",
            "# c\nsnapshot entity Employé\nentity Chef isa Employé\nentity É isa Chef\n",
            "$M schema {}",
        ),
        ("catalog-v001.xml", catalog, "$M facts main.ofn"),
        (
            "script",
            "# c\nupdate Café(b)\nsave \"my é.TTL\"\nfacts\n",
            "$M shell kb.dl < {} && grep -c @prefix my*",
        ),
    ] {
        let line = line.replace("{}", name);
        let clean = folder.write(name, text).ok(&line);
        let decomposed = ("decomposed accents", text.nfd().collect::<String>().into());
        for (how, bytes) in savings(text).into_iter().chain((name != "script").then_some(decomposed)) {
            assert_eq!(folder.write(name, bytes).ok(&line), clean, "{name} with {how}");
        }
    }
    let (status, printed) = folder.write("script", b"tell Caf\xe9(b)\ncheck\n").run("$M shell < script");
    assert!(status == Some(2) && printed.contains("UTF-8") && printed.ends_with("consistent\n"), "{printed}");
}

#[test]
fn accents_find_the_entity_however_they_are_composed() {
    let forms: [fn(&str) -> String; 2] = [|text| text.nfc().collect(), |text| text.nfd().collect()];
    for (spelt, typed) in [(forms[0], forms[1]), (forms[1], forms[0])] {
        let text = format!(
            "{KB}prefix ex: <urn:ex#>\nex:Thé(b)\nowl AnnotationAssertion(rdfs:label :Café \"à boire\")"
        );
        let mut kb = load(Input::dl("kb", spelt(&text))).unwrap();
        let holds = |kb: &mut KnowledgeBase, query: &str| {
            kb.entails(&Input::text("query", typed(query))).unwrap().verdict == mutandis::Verdict::Yes
        };
        for query in [
            "Café(chezZoé)",
            "'à boire'(:chezZoé)",
            "Thé(b) and ex:Thé(b)",
            "<http://example.org/café#Café>(chezZoé)",
            "not chezZoé ≠chezZoé",
            "Prefix: : <http://example.org/café#>\nIndividual: chezZoé Types: Café",
            "Prefix(:=<http://example.org/café#>) Ontology(ClassAssertion(:Café :chezZoé))",
            "@prefix : <http://example.org/café#> . :chezZoé a :Café .",
        ] {
            assert!(holds(&mut kb, query), "{query}");
        }
        kb.update(&[Input::text("update", typed("INSERT DATA { :chezZoé a ex:Thé }"))]).unwrap();
        kb.tell(&Input::dl("told", spelt(":Café(:Noël)"))).unwrap();
        assert!(holds(&mut kb, ":Café(:Noël) and Café(Noël)"));
        assert!(kb.facts(Facts::Atomic).unwrap().items.iter().any(|fact| fact.contains(&spelt("(chezZoé)"))));
        assert_eq!(export(&mut kb, "nt"), spelt(&export(&mut kb, "nt")));
    }
}

#[test]
fn two_entities_that_differ_only_in_composition_stay_apart() {
    let mut kb = load(Input::dl("kb", "\u{e9}(a)\ne\u{301}(b)")).unwrap();
    for (concept, instance) in [("\u{e9}", "a\n"), ("e\u{301}", "b\n"), (":e\u{301}", "b\n")] {
        assert_eq!(kb.instances(&Input::dl("concept", concept)).unwrap().to_string(), instance);
    }
}

#[test]
fn an_import_is_found_under_any_spelling_of_its_file() {
    let folder = Folder::new();
    folder.write("mes é/main.ofn", "Ontology(Import(<http://example.org/caf%C3%A9%20noir.owl>))");
    folder.write("mes é/cafe\u{301} noir.OWL.GZ", gzip(sample("rdf").as_bytes()));
    assert!(folder.ok("$M facts 'mes é/main.ofn'").contains("(chezZoé)"));
}

#[test]
fn the_extension_of_an_output_counts_in_any_case() {
    let folder = Folder::new();
    folder.write("kb.dl", KB).write("really-functional.owl", sample("ofn"));
    for (line, start) in [
        ("$M convert kb.dl -o 'a é.OFN' && cat 'a é.OFN'", "Prefix("),
        ("$M convert kb.dl -o a.TTL.GZ && gzip -dc < a.TTL.GZ", "@prefix"),
        ("$M convert kb.dl -o a.xml && cat a.xml", "<?xml"),
        ("$M realize kb.dl -o a.TSV && cat a.TSV", "http://"),
        ("$M classify kb.dl -o a.DOT && cat a.DOT", "digraph"),
        ("$M convert really-functional.owl -o really-functional.owl && cat really-functional.owl", "Prefix("),
    ] {
        assert!(folder.ok(line).starts_with(start), "{line}");
    }
}

#[test]
fn no_part_of_a_download_passes_for_the_whole() {
    let folder = Folder::new();
    let read = |name: &str, bytes: &[u8]| meaning(Input::file(folder.write(name, bytes).path(name)));
    for extension in EXTENSIONS {
        let (name, text) = (format!("kb.{extension}"), sample(extension));
        let packed = gzip(text.as_bytes());
        for length in 0..packed.len() {
            let error = read(&format!("{name}.gz"), &packed[..length]).unwrap_err().to_string();
            assert!(error.contains("truncated"), "{name}.gz at {length}: {error}");
        }
        for length in (1..text.trim_end().len()).filter(|_| !["dl", "omn"].contains(&extension)) {
            let part = &text.as_bytes()[..length];
            // Triples do not show that more should follow.
            let is_whole_triple = ["ttl", "nt"].contains(&extension) && part.trim_ascii_end().ends_with(b".");
            match read(&name, part) {
                Ok(_) => assert!(is_whole_triple, "{name} is read up to {length}"),
                Err(error) => {
                    assert!(is_whole_triple || error.to_string().contains("truncated"), "{length}: {error}")
                }
            }
        }
    }
}

#[test]
fn what_cannot_show_a_cut_still_gives_a_hint() {
    let error = meaning(Input::text("a.omn", "Class: A\n  SubClassOf: r so")).unwrap_err();
    assert!(error.to_string().contains("truncated"), "{error}");
    let printed = Folder::new().write("u.dl", "").write("kb.dl", KB).ok("$M update kb.dl u.dl");
    assert!(printed.contains("this update is empty"), "{printed}");
}

#[test]
fn an_error_page_is_no_ontology() {
    let folder = Folder::new();
    for (page, words) in [
        ("<!DOCTYPE html>\n<html><body>Sign in</body></html>", "HTML page"),
        ("<?xml version='1.0'?><html xmlns='http://www.w3.org/1999/xhtml'><head/></html>", "HTML page"),
        ("<h1>Not Found</h1>\n", "error page"),
        ("<Error><Code>AccessDenied</Code></Error>", "error page"),
        (
            "<?xml version='1.0'?>\n<Report xmlns='http://example.org/ows'><Fault>Gone</Fault></Report>",
            "error page",
        ),
        ("404: Not Found", "server's error"),
        ("{\"message\": \"Not Found\"}", "JSON"),
    ] {
        for name in ["a.owl", "a.ttl", "a.ofn", "a.dl", "a"] {
            for input in [Input::file(folder.write(name, page).path(name)), Input::text(name, page)] {
                let error = meaning(input).unwrap_err().to_string();
                assert!(error.contains(words), "{name}: {error}");
            }
        }
    }
    for name in ["a.owl", "a.OWL", "a.ttl", "a.nt", "a.ofn", "a.owx", "a.omn"] {
        for blank in ["", "\u{feff}", "\r\n"] {
            let error = meaning(Input::file(folder.write(name, blank).path(name))).unwrap_err();
            assert!(error.to_string().contains("is empty"), "{error}");
        }
    }
}
