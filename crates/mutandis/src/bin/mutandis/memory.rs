//! How much memory the system allows. Past that it ends the process without an answer, so the command stops short.
//!
//! Only Linux has these files. Elsewhere there is no limit but `--max-memory`.

use std::fs;
use std::num::NonZeroUsize;
use std::path::Path;

/// The resident bytes that the process may have without `--max-memory`.
pub fn default_limit(space: Option<AddressSpace>) -> Option<usize> {
    let physical = figure("/proc/meminfo", "MemTotal:").map(|kibibytes| kibibytes << 10);
    let groups = fs::read_to_string("/proc/self/cgroup").unwrap_or_default();
    let most = groups.lines().filter_map(group_limit).chain(physical).map(|bytes| bytes - bytes / 10);
    most.chain(space.map(|AddressSpace(bytes)| bytes - bytes / 4)).min()
}

/// The least limit of the control group in a line of `/proc/self/cgroup`, and of those above it.
fn group_limit(line: &str) -> Option<usize> {
    let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
    let (root, file) = match controllers {
        "" => ("/sys/fs/cgroup", "memory.max"),
        "memory" => ("/sys/fs/cgroup/memory", "memory.limit_in_bytes"),
        _ => return None,
    };
    let groups = Path::new(group.trim_start_matches('/')).ancestors();
    groups.filter_map(|group| figure(Path::new(root).join(group).join(file), "")).min()
}

/// The number after a heading in a file. A word such as `unlimited` is none.
fn figure(path: impl AsRef<Path>, heading: &str) -> Option<usize> {
    fs::read_to_string(path).ok()?.split_once(heading)?.1.split_whitespace().next()?.parse().ok()
}

/// The bytes that `ulimit -v` allows. Memory counts against them as soon as it is reserved.
#[derive(Clone, Copy)]
pub struct AddressSpace(usize);

impl AddressSpace {
    /// Each thread reserves a stack, and 64 MiB to allocate from.
    const BYTES_PER_THREAD: usize = 512 << 20;

    pub fn limit() -> Option<Self> {
        figure("/proc/self/limits", "Max address space").map(Self)
    }

    /// How many threads leave most of the space to the work.
    pub fn threads(self) -> NonZeroUsize {
        let fitting = NonZeroUsize::new(self.0 / Self::BYTES_PER_THREAD).unwrap_or(NonZeroUsize::MIN);
        std::thread::available_parallelism().map_or(NonZeroUsize::MIN, |cores| cores.min(fitting))
    }

    /// Whether a table with a quarter of the resident memory could no longer double.
    pub fn is_nearly_full(self) -> bool {
        let bytes = |heading| figure("/proc/self/status", heading).unwrap_or(0) << 10;
        bytes("VmSize:") + bytes("VmRSS:") / 4 > self.0
    }
}
