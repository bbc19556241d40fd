//! When to restart, and when to forget learned clauses.
//!
//! A restart undoes only the levels that recent conflicts involved, and only once those conflicts have cost
//! about as much as rebuilding will. A hard spot in a large ABox then never pays for the rest of it.

use super::Search;

const RESTART_UNIT: u64 = 64;
const LITERALS_PER_CONFLICT: u64 = 100;

#[derive(Clone, Debug, Default)]
pub(super) struct Schedule {
    pub conflicts: u64,
    since_restart: u64,
    restarts: u64,
    /// The lowest level in a clause learned since the last restart.
    floor: Option<u32>,
    since_reduction: u64,
    reductions: u64,
}

/// The Luby sequence 1 1 2 1 1 2 4 …, from index 1.
fn luby(mut index: u64) -> u64 {
    while !(index + 1).is_power_of_two() {
        index -= (1 << index.ilog2()) - 1;
    }
    index.div_ceil(2)
}

impl Search {
    /// Counts a conflict whose learned clause reaches down to this level.
    pub(super) fn keep_schedule(&mut self, lowest_level: u32) {
        let schedule = &mut self.schedule;
        schedule.conflicts += 1;
        schedule.since_restart += 1;
        schedule.since_reduction += 1;
        let floor = schedule.floor.map_or(lowest_level, |floor| floor.min(lowest_level));
        schedule.floor = Some(floor);
        if schedule.since_reduction > 2000 + 100 * schedule.reductions {
            (schedule.since_reduction, schedule.reductions) = (0, schedule.reductions + 1);
            self.clauses.reduce(&self.trail);
        }
        let kept = self.frames.get(floor as usize - 1).map_or(usize::MAX, |frame| frame.trail.assigned);
        let rebuilding = self.trail.assigned.len().saturating_sub(kept) as u64 / LITERALS_PER_CONFLICT;
        if schedule.since_restart >= (RESTART_UNIT * luby(schedule.restarts + 1)).max(rebuilding) {
            (schedule.since_restart, schedule.restarts, schedule.floor) = (0, schedule.restarts + 1, None);
            // Pigeons are best counted before any choice has seated some of them.
            let chosen =
                self.frames.first().map_or(0, |first| self.trail.assigned.len() - first.trail.assigned);
            let is_counting = self.attempts.note_restart(self.trail.undone, chosen as u64);
            self.backtrack(if is_counting { 0 } else { floor - 1 });
        }
    }
}
