//! Makes the limits hold even while the work does not look at them, as when it waits for input.

use std::sync::{Arc, OnceLock};
use std::thread::{self, ThreadId};
use std::time::Duration;

use mutandis::{Limits, Unknown};

use crate::console::Console;
use crate::memory::AddressSpace;

const INTERVAL: Duration = Duration::from_millis(10);

/// How long work may take to notice the time limit. It may have its answer already, and lack only a remark.
const GRACE: Duration = Duration::from_millis(100);

/// The thread that gives the outcome of the run: the one that works, or the one that watches.
static SPEAKER: OnceLock<ThreadId> = OnceLock::new();

fn is_speaker() -> bool {
    let own = thread::current().id();
    *SPEAKER.get_or_init(|| own) == own
}

/// Comes before any output. It ends the watch, or waits for the end of the process if a limit was there first.
pub fn call_off() {
    while !is_speaker() {
        thread::park();
    }
}

/// Answers `unknown` at a limit, and ends the process. The work has written nothing, so nothing is left half done.
pub fn watch(limits: Limits, space: Option<AddressSpace>, console: Arc<Console>) {
    // Without the thread, the engines still look at the limits.
    _ = thread::Builder::new().spawn(move || {
        while SPEAKER.get().is_none() {
            let is_full = || space.is_some_and(AddressSpace::is_nearly_full);
            let reason = limits.reached().or_else(|| is_full().then_some(Unknown::Memory));
            if reason == Some(Unknown::Time) {
                thread::sleep(GRACE);
            }
            if let Some(reason) = reason.filter(|_| is_speaker()) {
                std::process::exit(console.deliver(Ok(reason.into())) as i32);
            }
            thread::sleep(INTERVAL);
        }
    });
}
