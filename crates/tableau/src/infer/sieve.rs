//! Sifting memberships into those that follow and those that do not, with few models.
//!
//! One model shows, for every subject in it, the *known* memberships, which rest on no choice, and the *possible*
//! ones, which are not false in it (Glimm, Horrocks, Motik, Shearer and Stoilos, "A Novel Approach to Ontology
//! Classification"). The next model denies as many of the possible ones as it can, and so on until none is left.

use rustc_hash::FxHashMap;

use super::Progress;
use crate::program::{Cid, Kind, Program};
use crate::saturation::{Guess, Saturated, Saturation};
use crate::search::{Reader, Subject, Truth};
use crate::{Error, Reasoner};

/// The concepts whose instances are sought.
#[derive(Debug, Default)]
pub(super) struct Targets {
    pub concepts: Vec<Cid>,
    /// Their indexes, by an atom that every instance has in its label.
    by_trigger: FxHashMap<Cid, Vec<u32>>,
    untriggered: Vec<u32>,
    /// For each, whether it differs from that atom.
    is_unfolded: Vec<bool>,
}

impl Targets {
    pub fn new(program: &mut Program, concepts: Vec<Cid>) -> Self {
        let mut targets = Self::default();
        for (index, &concept) in (0..).zip(&concepts) {
            let approximation = program.approximation(concept);
            let trigger = program.trigger(approximation);
            targets
                .is_unfolded
                .push(trigger != concept || matches!(program.concepts.kind(trigger), Kind::Nominal(_)));
            match program.concepts.kind(trigger) {
                // No label has ⊤, and a constant's label lacks its own nominal.
                Kind::Top | Kind::Nominal(_) => targets.untriggered.push(index),
                _ => targets.by_trigger.entry(trigger).or_default().push(index),
            }
        }
        Self { concepts, ..targets }
    }

    fn suggested_by(&self, label: impl Iterator<Item = Cid>) -> Vec<u32> {
        let triggered = label.filter_map(|atom| self.by_trigger.get(&atom)).flatten();
        triggered.chain(&self.untriggered).copied().collect()
    }
}

/// What is known of one subject, as indexes of targets.
#[derive(Debug)]
pub(super) struct Inquiry {
    subject: Subject,
    known: Vec<u32>,
    state: State,
}

#[derive(Debug, PartialEq, Eq)]
enum State {
    /// No model has had the subject yet.
    Unseen,
    Possible(Vec<u32>),
    Unsatisfiable,
}

impl Inquiry {
    pub fn new(subject: Subject) -> Self {
        Self { subject, known: Vec::new(), state: State::Unseen }
    }

    /// An inquiry into these targets only.
    pub fn among(subject: Subject, possible: Vec<u32>) -> Self {
        Self { state: State::Possible(possible), ..Self::new(subject) }
    }

    /// The targets that the subject must be in, in ascending order, unless it cannot exist.
    pub fn finish(mut self) -> Option<Vec<u32>> {
        self.known.sort_unstable();
        (self.state != State::Unsatisfiable).then_some(self.known)
    }

    fn possible(&self) -> &[u32] {
        if let State::Possible(possible) = &self.state { possible } else { &[] }
    }

    fn is_open(&self) -> bool {
        self.state == State::Unseen || !self.possible().is_empty()
    }

    /// Takes in what saturation has made of the subject, and tells whether that was a model.
    fn bound(&mut self, saturated: &Saturated, guess: Guess, targets: &Targets) -> bool {
        let label = match *saturated {
            Saturated::Model(label) => label,
            Saturated::Gap(label) if guess == Guess::None => label,
            Saturated::Clash if guess == Guess::None => {
                self.state = State::Unsatisfiable;
                return true;
            }
            Saturated::Gap(_) | Saturated::Clash => return false,
        };
        let mut suggested = targets.suggested_by(label.iter().copied());
        suggested.sort_unstable();
        if guess == Guess::None {
            let holds = |&target: &u32| {
                !targets.is_unfolded[target as usize] || label.contains(&targets.concepts[target as usize])
            };
            self.known = suggested.iter().copied().filter(holds).collect();
        }
        let is_model = matches!(saturated, Saturated::Model(_));
        if is_model {
            let is_possible = |target: &u32| match &self.state {
                State::Possible(possible) => possible.binary_search(target).is_ok(),
                _ => self.known.binary_search(target).is_err(),
            };
            self.state = State::Possible(suggested.iter().copied().filter(is_possible).collect());
        }
        is_model
    }

    /// Takes in what a model shows, and tells whether that was anything.
    fn read(&mut self, reader: &mut Reader, targets: &Targets) -> bool {
        let (mut possible, is_new) = match (reader.presence(self.subject), &mut self.state) {
            (Truth::Never, state) => {
                *state = State::Unsatisfiable;
                return true;
            }
            (Truth::Yes, State::Possible(possible)) => (std::mem::take(possible), false),
            (Truth::Yes, _) => {
                let mut suggested = targets.suggested_by(reader.label(self.subject).iter().copied());
                suggested.retain(|target| self.known.binary_search(target).is_err());
                (suggested, true)
            }
            _ => return false,
        };
        let before = possible.len();
        possible.retain(|&target| {
            let truth = reader.truth(self.subject, targets.concepts[target as usize]);
            self.known.extend((truth == Truth::Always).then_some(target));
            matches!(truth, Truth::Yes | Truth::Unclear)
        });
        let has_shrunk = possible.len() < before;
        self.state = State::Possible(possible);
        is_new || has_shrunk
    }
}

impl Reasoner {
    /// Narrows inquiries into concepts down by saturation. There must be a model at hand.
    pub(super) fn saturate(
        &mut self,
        inquiries: &mut [Inquiry],
        targets: &Targets,
        progress: Progress,
    ) -> Result<(), Error> {
        if self.search.assumes_inclusion() {
            return Ok(());
        }
        for guess in [Guess::None, Guess::First, Guess::Last] {
            let open: Vec<_> = inquiries.iter_mut().filter(|inquiry| inquiry.is_open()).collect();
            if open.is_empty() {
                break;
            }
            let concepts: Vec<_> = open.iter().map(|inquiry| inquiry.subject.hypothesis()).collect();
            let report = |done| progress(done, concepts.len());
            let saturation =
                Saturation::of(&mut self.search.program, &concepts, guess, &self.budget, report)?;
            let bound = |(inquiry, &concept): (&mut Inquiry, _)| {
                usize::from(inquiry.bound(&saturation.get(concept), guess, targets))
            };
            let advanced: usize = open.into_iter().zip(&concepts).map(bound).sum();
            log::debug!("saturation has models of {advanced} of {} concepts", concepts.len());
            if !saturation.has_disjunctions() {
                break;
            }
        }
        Ok(())
    }

    /// Settles inquiries into individuals, beginning with the model at hand. Tells whether there is a model.
    pub(super) fn sift_individuals(
        &mut self,
        inquiries: &mut [Inquiry],
        targets: &Targets,
        progress: Progress,
    ) -> Result<bool, Error> {
        if !self.has_model(&[])? {
            return Ok(false);
        }
        self.read_all(inquiries.iter_mut(), targets)?;
        self.sift(inquiries, targets, progress)
    }

    /// Settles the inquiries. Tells whether there is a model.
    pub(super) fn sift(
        &mut self,
        inquiries: &mut [Inquiry],
        targets: &Targets,
        progress: Progress,
    ) -> Result<bool, Error> {
        let mut open: Vec<_> = inquiries.iter_mut().filter(|inquiry| inquiry.is_open()).collect();
        let mut width = open.len();
        while !open.is_empty() {
            width = width.min(open.len());
            let trials = open[..width].iter().map(|inquiry| {
                let denied = inquiry.possible().iter().map(|&target| targets.concepts[target as usize]);
                (inquiry.subject, denied.collect())
            });
            if !self.search.try_all(trials, &self.budget, |done| progress(done, open.len()))? {
                return Ok(false);
            }
            let advanced = self.read_all(open[..width].iter_mut().map(|inquiry| &mut **inquiry), targets)?;
            assert!(advanced > 0, "the first trial settles something");
            log::debug!("{advanced} of {width} trials advanced, with {} open", open.len());
            // Trials that are in each other's way are wasted.
            width = 4 * advanced;
            open.retain(|inquiry| inquiry.is_open());
        }
        Ok(true)
    }

    /// Returns how many of the inquiries the model has advanced.
    fn read_all<'a>(
        &self,
        inquiries: impl Iterator<Item = &'a mut Inquiry>,
        targets: &Targets,
    ) -> Result<usize, Error> {
        let (mut reader, mut advanced) = (Reader::new(&self.search), 0);
        for inquiry in inquiries {
            self.budget.check()?;
            advanced += usize::from(inquiry.read(&mut reader, targets));
        }
        Ok(advanced)
    }
}
