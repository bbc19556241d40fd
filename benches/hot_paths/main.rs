//! The hot paths, each by itself. Every benchmark checks its answer, so none gets faster by being wrong.
//!
//! `cargo bench -p mutandis-benches [-- FILTER]`; with `cargo test --benches` each runs once.

mod inputs;

use criterion::{BatchSize, Criterion, Throughput};
use logic::{Budget, Definitions, Effect, KnowledgeBase, Terms};
use syntax::dl::{Deletion, Scope};
use syntax::{Document, Inputs, Syntax};
use tableau::Reasoner;
use update::{Patch, Problem, Settings};
use verify::Base;

/// A knowledge base that has been read.
struct Loaded {
    inputs: Inputs,
    terms: Terms,
    document: Document,
}

impl Loaded {
    fn read(text: String, syntax: Syntax) -> Self {
        let (mut inputs, mut terms) = (Inputs::default(), Terms::default());
        let source = inputs.add("input", text, Some(syntax));
        let document = inputs.read(&mut terms, &[source]).unwrap();
        Self { inputs, terms, document }
    }

    fn dl(text: String) -> Self {
        Self::read(text, Syntax::Dl)
    }

    fn written(&mut self, syntax: Syntax) -> String {
        let mut bytes = Vec::new();
        self.inputs.write(&mut self.terms, &self.document, syntax, &mut bytes).unwrap();
        String::from_utf8(bytes).unwrap()
    }

    fn reasoner(&self) -> Reasoner {
        Reasoner::new(&self.terms, self.document.kb.axioms(), &Budget::default()).unwrap()
    }

    fn is_consistent(&self) -> bool {
        self.reasoner().is_satisfiable(&self.terms, &[]).unwrap()
    }
}

fn assertions(kb: &KnowledgeBase) -> usize {
    kb.axioms().filter(|axiom| matches!(axiom, logic::Axiom::ClassAssertion(..))).count()
}

fn reading(criterion: &mut Criterion) {
    const PEOPLE: usize = 10_000;
    let mut staff = Loaded::dl(inputs::staff(PEOPLE));
    let mut group = criterion.benchmark_group("reading");
    for syntax in [Syntax::Dl, Syntax::Functional, Syntax::OwlXml, Syntax::RdfXml, Syntax::Turtle] {
        let text = staff.written(syntax);
        assert_eq!(assertions(&Loaded::read(text.clone(), syntax).document.kb), PEOPLE);
        group.throughput(Throughput::Bytes(text.len() as u64));
        group.bench_function(format!("{syntax:?}"), |bencher| {
            bencher.iter_batched(|| text.clone(), |text| Loaded::read(text, syntax), BatchSize::PerIteration);
        });
    }
}

fn absorption(criterion: &mut Criterion) {
    let terminology = inputs::terminology(5_000);
    assert!(!Loaded::dl(format!("{terminology}a : C4999 and not C0")).is_consistent());
    for (name, text) in [("terminology", terminology), ("assertions", inputs::staff(10_000))] {
        let kb = Loaded::dl(text);
        assert!(kb.is_consistent());
        criterion.bench_function(&format!("absorption/{name}"), |bencher| {
            bencher.iter_batched(|| (), |()| kb.reasoner(), BatchSize::PerIteration);
        });
    }
}

/// Times the first search of a reasoner, which has learned nothing yet.
fn search(criterion: &mut Criterion, name: &str, consistent: String) {
    let kb = Loaded::dl(consistent);
    let solve = |reasoner: &mut Reasoner| assert!(reasoner.is_satisfiable(&kb.terms, &[]).unwrap());
    criterion.bench_function(name, |bencher| {
        bencher.iter_batched_ref(|| kb.reasoner(), solve, BatchSize::PerIteration);
    });
}

fn propagation(criterion: &mut Criterion) {
    let rumour = inputs::staff(10_000) + "Told(p0)\nTold SubClassOf knows only Told\n";
    assert!(!Loaded::dl(format!("{rumour}not Told(p9999)")).is_consistent());
    search(criterion, "propagation/horn", rumour);
    search(criterion, "propagation/clauses", inputs::clauses(200, 850));
}

fn blocking(criterion: &mut Criterion) {
    const BITS: usize = 10;
    let counter = inputs::counter(BITS);
    let pairwise =
        format!("{counter}Number SubClassOf inverse next max 1 Thing and inverse next only Number\n");
    for (name, text) in [("blocking/labels", counter), ("blocking/pairs", pairwise)] {
        // Only the last number carries out of the highest bit, so blocking too early would miss this.
        assert!(!Loaded::dl(format!("{text}Flip{BITS} SubClassOf Nothing")).is_consistent());
        search(criterion, name, text);
    }
}

/// A knowledge base and an update, with the effects found.
struct Change {
    kb: Loaded,
    reasoner: Reasoner,
    definitions: Definitions,
    effects: Vec<Effect>,
    budget: Budget,
}

impl Change {
    fn new(kb: String, update: String) -> Self {
        let (mut kb, budget) = (Loaded::dl(kb), Budget::default());
        let source = kb.inputs.add("update", update, Some(Syntax::Dl));
        let updates =
            Scope::new(&kb.document).updates(&mut kb.inputs, &mut kb.terms, source, Deletion::Negate);
        let definitions = Definitions::of(&kb.terms, kb.document.kb.axioms()).unwrap();
        let base = Base { kb: &kb.document.kb, definitions: &definitions, budget: &budget };
        let mut reasoner = kb.reasoner();
        let meaning = verify::interpret(&mut kb.terms, &mut reasoner, base, &updates.unwrap()[0]).unwrap();
        Self { kb, reasoner, definitions, effects: meaning.effects, budget }
    }

    /// A copy of what a run changes, so that none profits from the one before.
    fn state(&self) -> (Terms, Reasoner) {
        (self.kb.terms.clone(), self.reasoner.clone())
    }

    fn base(&self) -> Base<'_> {
        Base { kb: &self.kb.document.kb, definitions: &self.definitions, budget: &self.budget }
    }

    fn construct(&self, (terms, reasoner): &mut (Terms, Reasoner)) -> Patch {
        let Base { kb, definitions, budget } = self.base();
        let problem =
            Problem { kb, definitions, effects: &self.effects, settings: Settings::default(), budget };
        update::construct(terms, reasoner, problem).unwrap()
    }

    fn verifies(&self, (terms, reasoner): &mut (Terms, Reasoner), result: &KnowledgeBase) -> bool {
        verify::verify(terms, reasoner, self.base(), &self.effects, result, &[]).unwrap().refutation.is_none()
    }
}

fn update_and_verification(criterion: &mut Criterion) {
    let changes = [
        ("moves", Change::new(inputs::staff(2_000), inputs::moves(5))),
        ("unknown", Change::new(inputs::disjunctions(40), inputs::denials(40))),
    ];
    for (name, change) in changes {
        let (mut after, mut result) = (change.state(), change.base().kb.clone());
        assert!(!change.verifies(&mut change.state(), &result));
        change.construct(&mut after).apply(&mut result);
        assert!(change.verifies(&mut after.clone(), &result));
        criterion.bench_function(&format!("update/{name}"), |bencher| {
            bencher.iter_batched_ref(
                || change.state(),
                |state| change.construct(state),
                BatchSize::PerIteration,
            );
        });
        criterion.bench_function(&format!("verification/{name}"), |bencher| {
            let verify = |state: &mut _| assert!(change.verifies(state, &result));
            bencher.iter_batched_ref(|| after.clone(), verify, BatchSize::PerIteration);
        });
    }
}

fn main() {
    let mut criterion = Criterion::default().sample_size(30).configure_from_args();
    for group in [reading, absorption, propagation, blocking, update_and_verification] {
        group(&mut criterion);
    }
    criterion.final_summary();
}
