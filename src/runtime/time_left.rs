//! How much longer a piece of work will take, from how fast it has gone so far.

use crate::words::count;

/// Milliseconds of watching before anything is said.
const WATCHED: f64 = 1500.0;
/// Work that takes more milliseconds than this in all is long.
const LONG: f64 = 60_000.0;

#[derive(Default)]
pub struct TimeLeft {
    task: String,
    /// The share that was done when the watching began, and the share now.
    first: f64,
    done: f64,
    /// Milliseconds between the two.
    spent: f64,
}

impl TimeLeft {
    /// Notes that `spent` more milliseconds have brought `task` this far. Another task starts afresh.
    pub fn observe(&mut self, task: &str, done: f64, spent: f64) {
        if task == self.task && done >= self.first {
            (self.done, self.spent) = (done, self.spent + spent);
        } else {
            *self = Self { task: task.to_owned(), first: done, done, spent: 0.0 };
        }
    }

    fn left(&self) -> Option<f64> {
        let made = self.done - self.first;
        (self.spent >= WATCHED && made > 0.0).then(|| self.spent * (1.0 - self.done) / made)
    }

    /// `about 3 minutes`, once there is something to go by.
    pub fn words(&self) -> Option<String> {
        self.left().map(|milliseconds| duration(milliseconds / 1000.0))
    }

    /// The same, but only for work that takes more than a minute in all.
    pub fn words_if_long(&self) -> Option<String> {
        self.words().filter(|_| self.left().is_some_and(|left| self.spent + left > LONG))
    }
}

/// In the largest unit of which there are about two or more.
fn duration(seconds: f64) -> String {
    let units = [(31_557_600.0, "year"), (86_400.0, "day"), (3600.0, "hour"), (60.0, "minute")];
    let unit = units.into_iter().find(|(length, _)| seconds >= 1.5 * length);
    let (length, name) = unit.unwrap_or((1.0, "second"));
    format!("about {}", count((seconds / length).round().max(1.0) as u64, name))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_extends_the_pace_so_far_and_speaks_early_only_of_long_work() {
        let after = |done: f64, spent: f64| {
            let mut estimate = TimeLeft::default();
            estimate.observe("Storing", 0.9, 5000.0);
            estimate.observe("Trials", 0.5, 5000.0);
            estimate.observe("Trials", 0.5 + done, spent);
            (estimate.words(), estimate.words_if_long().is_some())
        };
        assert_eq!(after(0.25, 1000.0), (None, false));
        assert_eq!(after(0.0, 9000.0), (None, false));
        assert_eq!(after(0.1, 2000.0), (Some("about 8 seconds".into()), false));
        assert_eq!(after(0.005, 2000.0), (Some("about 3 minutes".into()), true));
        assert_eq!(after(0.45, 90_000.0), (Some("about 10 seconds".into()), true));
        assert_eq!(after(1e-6, 2000.0), (Some("about 12 days".into()), true));
    }
}
