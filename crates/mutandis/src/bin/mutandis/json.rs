//! The objects that `--json` prints. Their fields are described in docs/commands.md.

use mutandis::{
    Citation, Condition, Construction, Diagnostic, Diagrams, Displaced, Edit, Error, ErrorKind, Group,
    Hierarchy, Location, Name, Note, Reason, Report, Sizes, Times, Unknown, Verdict,
};
use serde_json::{Value, json};

use crate::listing::Listing;
use crate::outcome::{Outcome, Product};

pub fn outcome(outcome: &Outcome) -> Value {
    match outcome {
        Outcome::Answer { answer, .. } | Outcome::Reported { answer, .. } => {
            let mut object = json!({ "answer": answer.word(), "notes": list(&answer.notes, note) });
            if let Some(is_complete) = answer.is_complete {
                object["complete"] = is_complete.into();
            }
            if let Verdict::Unknown(reason) = answer.verdict {
                object["reason"] = unknown(reason).into();
            }
            object
        }
        Outcome::Done { word, reports, .. } if reports.is_empty() => json!({ "answer": word }),
        Outcome::Done { word, reports, .. } => json!({ "answer": word, "updates": list(reports, report) }),
        Outcome::Text(text) => json!({ "answer": "ok", "result": text }),
        Outcome::Listed(listed) => listing(listed),
        Outcome::Compiled { request, path } => match path {
            Some(path) => json!({ "answer": "compiled", "output": path.to_string_lossy() }),
            None => json!({ "answer": "compiled", "result": request.text() }),
        },
        Outcome::Converted(converted) => product("converted", converted),
        Outcome::Updated(updated, reports) => {
            let mut object = match updated {
                Some(updated) => product("updated", updated),
                None => json!({ "answer": "previewed" }),
            };
            object["updates"] = list(reports, report);
            object
        }
    }
}

pub fn error(error: &Error) -> Value {
    let kind = match error.kind() {
        ErrorKind::Input => "input",
        ErrorKind::Output => "output",
        ErrorKind::Unsupported => "unsupported",
        ErrorKind::Inexpressible => "inexpressible",
        ErrorKind::TooLarge => "too_large",
        ErrorKind::Inapplicable => "inapplicable",
        ErrorKind::Unverified => "unverified",
        _ => "other",
    };
    failure(kind, error.diagnostic())
}

pub fn usage(error: &clap::Error) -> Value {
    let text = error.to_string();
    let (message, help) = text.split_once("\n\n").unwrap_or((&text, ""));
    let mut fault = Diagnostic::default();
    fault.message = message.trim_start_matches("error: ").trim().to_owned();
    fault.help = Some(help.trim().to_owned());
    failure("usage", &fault)
}

pub fn diagnostic(diagnostic: &Diagnostic) -> Value {
    let Diagnostic { message, location, statement, notes, help, .. } = diagnostic;
    located(
        location,
        json!({ "message": message, "statement": statement, "notes": list(notes, note), "help": help }),
    )
}

fn failure(kind: &str, fault: &Diagnostic) -> Value {
    let mut object = diagnostic(fault);
    object["kind"] = kind.into();
    json!({ "error": object })
}

fn product(answer: &str, Product { export, path }: &Product) -> Value {
    let mut object = json!({ "answer": answer, "syntax": export.syntax().extension() });
    match path {
        Some(path) => object["output"] = path.to_string_lossy().into(),
        None => object["result"] = export.text().into(),
    }
    object
}

fn listing(listing: &Listing) -> Value {
    let (mut object, is_complete) = match listing {
        Listing::Tree(tree) => (hierarchy(tree), tree.is_complete),
        Listing::Drawing(tree, path) => (json!({ "output": path.to_string_lossy() }), tree.is_complete),
        Listing::Table(all, Some(path)) => (json!({ "output": path.to_string_lossy() }), all.is_complete()),
        Listing::Statements(all) | Listing::Table(all, None) => {
            let pairs = all.pairs().map(|(subject, class)| json!([subject.iri, class.iri]));
            (Value::from_iter([("pairs", pairs.collect::<Value>())]), all.is_complete())
        }
        Listing::Ontology(all, ontology) => (product("listed", ontology), all.is_complete()),
        Listing::Instances(all) => (json!({ "instances": list(&all.items, name) }), all.is_complete),
        Listing::Facts(all) => (json!({ "facts": all.items }), all.is_complete),
        Listing::Difference(all) => (json!({ "lost": all.lost, "gained": all.gained }), all.is_complete),
    };
    object["answer"] = "listed".into();
    object["complete"] = is_complete.into();
    object
}

fn hierarchy(Hierarchy { groups, unsatisfiable, .. }: &Hierarchy) -> Value {
    json!({ "groups": list(groups, group), "unsatisfiable": list(unsatisfiable, name) })
}

fn group(Group { classes, parents, instances, .. }: &Group) -> Value {
    json!({ "classes": list(classes, name), "parents": parents, "instances": list(instances, name) })
}

fn name(name: &Name) -> Value {
    json!({ "name": name.short, "iri": name.iri, "label": name.label })
}

fn report(report: &Report) -> Value {
    let Sizes { input, update, result, .. } = report.sizes;
    let Times { interpret, construct, verify, .. } = report.times;
    let [interpret, construct] = [interpret, construct].map(|time| time.as_secs_f64());
    json!({
        "semantics": report.semantics.to_string(),
        "displaced": list(&report.displaced, displaced),
        "form": report.form.to_string(),
        "conditions": list(&report.conditions, condition),
        "sizes": { "input": input, "update": update, "result": result },
        "seconds": { "interpret": interpret, "construct": construct, "verify": verify.map(|time| time.as_secs_f64()) },
        "construction": report.construction.map(construction),
        "edits": list(&report.edits, edit),
        "side_effects": report.side_effects,
        "weakened_for_equality": report.weakened_for_equality(),
        "diagrams": report.diagrams.map(diagrams),
        "verified": report.is_verified,
    })
}

fn condition(Condition { formula, holds, literals, side_effects, .. }: &Condition) -> Value {
    json!({ "condition": formula, "holds": holds, "literals": literals, "side_effects": side_effects })
}

fn construction(Construction { open, visited, kept, .. }: Construction) -> Value {
    json!({ "open": open, "visited": visited, "kept": kept })
}

fn diagrams(Diagrams { atoms, visited, kept, .. }: Diagrams) -> Value {
    // Beyond 2^53, readers of JSON lose digits.
    let possible = (atoms <= 53).then(|| 1u64 << atoms);
    json!({ "atoms": atoms, "possible": possible, "visited": visited, "kept": kept })
}

fn displaced(Displaced { fact, by, with, axioms, .. }: &Displaced) -> Value {
    let [by, with, axioms] = [by, with, axioms].map(|causes| list(causes, citation));
    json!({ "fact": citation(fact), "by": by, "with": with, "axioms": axioms })
}

fn edit(edit: &Edit) -> Value {
    let reason = match edit.reason {
        Reason::Update => "update",
        Reason::SideEffect => "side_effect",
        Reason::Outdated => "outdated",
        Reason::MaybeEqual => "maybe_equal",
        Reason::Displaced => "displaced",
        Reason::OldState => "old_state",
        Reason::Conditional => "conditional",
        Reason::Abbreviation => "abbreviation",
        Reason::Record => "record",
        Reason::NewName => "new_name",
        _ => "other",
    };
    json!({ "action": edit.action(), "old": edit.old.as_ref().map(citation), "new": edit.new, "reason": reason })
}

fn unknown(reason: Unknown) -> &'static str {
    match reason {
        Unknown::Time => "time",
        Unknown::Memory => "memory",
        Unknown::Undecidable => "undecidable",
        Unknown::Effort => "effort",
        Unknown::Dropped => "dropped",
        _ => "other",
    }
}

fn note(note: &Note) -> Value {
    json!({ "text": note.text, "statements": list(&note.statements, citation) })
}

fn citation(citation: &Citation) -> Value {
    located(&citation.location, json!({ "statement": citation.statement }))
}

fn located(location: &Option<Location>, mut object: Value) -> Value {
    object["file"] = location.as_ref().map(|location| location.file.as_str()).into();
    object["line"] = location.as_ref().map(|location| location.line).into();
    object
}

fn list<T>(items: &[T], each: impl Fn(&T) -> Value) -> Value {
    items.iter().map(each).collect()
}
