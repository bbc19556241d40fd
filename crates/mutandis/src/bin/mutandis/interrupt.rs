//! Ctrl-C and its kin end the run at once, except that a file being saved is finished first.

use std::path::Path;
use std::sync::Mutex;

use mutandis::Limits;

/// Held while a temporary file exists.
static SAVING: Mutex<()> = Mutex::new(());

/// What Ctrl-C cancels instead of ending the process.
static CANCELLABLE: Mutex<Option<Limits>> = Mutex::new(None);

/// Does work that Ctrl-C only cancels, if its limits are given.
pub fn cancelling<T>(limits: Option<Limits>, work: impl FnOnce() -> T) -> T {
    let set = |limits| _ = CANCELLABLE.lock().map(|mut place| *place = limits);
    set(limits);
    let result = work();
    set(None);
    result
}

/// Runs `save`, and makes a signal wait for it. A device or a pipe has no temporary file, and may block for ever.
pub fn shield<T>(path: &Path, save: impl FnOnce() -> T) -> T {
    crate::watchdog::call_off();
    let is_special = path.metadata().is_ok_and(|it| !it.is_file());
    let _held = (!is_special).then(|| SAVING.lock());
    save()
}

/// Hands the signals to a thread of their own. It must be called before any other thread starts.
///
/// That thread raises the signal again, so the parent sees the usual status, and a signal that `nohup` has the
/// process ignore stays ignored.
#[cfg(unix)]
pub fn watch() {
    use nix::sys::signal::{SigSet, Signal, raise};

    let signals = SigSet::from_iter([Signal::SIGINT, Signal::SIGTERM, Signal::SIGHUP]);
    _ = signals.thread_block();
    // Past a limit on the size of files, a write then fails as it does on a full disk.
    _ = SigSet::from(Signal::SIGXFSZ).thread_block();
    let watcher = std::thread::Builder::new().spawn(move || {
        while let Ok(signal) = signals.wait() {
            if signal == Signal::SIGINT
                && let Some(limits) = CANCELLABLE.lock().ok().and_then(|mut limits| limits.take())
            {
                limits.cancel();
                continue;
            }
            let _held = SAVING.lock();
            crate::meter::suspend(|| {
                // It stays pending until it is unblocked, and other signals must stay blocked.
                let one = SigSet::from(signal);
                _ = raise(signal).and_then(|()| one.thread_unblock()).and_then(|()| one.thread_block());
            });
        }
    });
    if watcher.is_err() {
        _ = signals.thread_unblock();
    }
}

/// Elsewhere a signal ends the run as it would anyway. An existing file stays whole all the same.
#[cfg(not(unix))]
pub fn watch() {}
