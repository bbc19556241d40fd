//! Feeds damaged samples to every parser. None may panic or hang, and what is read must come back from every writer.
//!
//! `FUZZ_SEEDS=FIRST..END` runs other seeds than the usual few.

mod mutate;
mod ontologies;
mod requests;
mod round_trip;
mod values;

use std::ops::Range;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;
use std::{env, panic, thread};

use fastrand::Rng;

/// Far above what any case takes, even on a busy machine.
const PATIENCE: Duration = Duration::from_secs(60);

/// Whether the parser took the text, or else what is wrong with how it was handled.
type Checked = Result<bool, String>;

fn seeds(usual: u64) -> Range<u64> {
    let Ok(range) = env::var("FUZZ_SEEDS") else { return 0..usual };
    let (first, end) = range.split_once("..").expect("FUZZ_SEEDS is FIRST..END");
    first.parse().unwrap()..end.parse().unwrap()
}

/// Checks the text that `generate` makes from each seed.
fn fuzz(
    usual: u64,
    generate: impl Fn(&mut Rng) -> String + Send + 'static,
    check: impl Fn(&str) -> Checked + Send + 'static,
) {
    let (sender, receiver) = mpsc::channel();
    let worker = thread::spawn(move || {
        let (mut faults, mut taken) = (Vec::new(), 0);
        for seed in seeds(usual) {
            let text = generate(&mut Rng::with_seed(seed));
            sender.send(format!("seed {seed}:\n{text}")).unwrap();
            match panic::catch_unwind(panic::AssertUnwindSafe(|| check(&text))) {
                Ok(Ok(is_taken)) => taken += u64::from(is_taken),
                Ok(Err(fault)) => faults.push(format!("seed {seed}: {fault}\n{text}")),
                Err(_) => faults.push(format!("seed {seed}: a panic\n{text}")),
            }
        }
        (faults, taken)
    });
    let mut case = String::new();
    loop {
        match receiver.recv_timeout(PATIENCE) {
            Ok(next) => case = next,
            Err(RecvTimeoutError::Timeout) => panic!("no end to {case}"),
            Err(RecvTimeoutError::Disconnected) => break,
        }
    }
    let (faults, taken) = worker.join().unwrap();
    assert!(faults.is_empty(), "{} faults\n\n{}", faults.len(), faults[..faults.len().min(40)].join("\n\n"));
    let count = seeds(usual).count() as u64;
    assert!(count < usual || (count / 50..count).contains(&taken), "{taken} of {count} mutants were read");
}

/// A refusal is in order if it says what is wrong and how to mend it.
fn refused(message: &str, help: &str) -> Checked {
    if message.is_empty() || help.is_empty() {
        Err(format!("a mute refusal: {message}{help}"))
    } else {
        Ok(false)
    }
}
