//! What the command line says while it works, and how Ctrl-C stops it.

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

use super::INTERRUPTED;
use crate::runtime::job::Job;
use crate::runtime::time_left::TimeLeft;

/// Shorter work shows no bar.
const QUIET: Duration = Duration::from_millis(500);
const STEPS: f64 = 1000.0;

static CTRL_C: AtomicBool = AtomicBool::new(false);

pub fn is_interrupted() -> bool {
    CTRL_C.load(Ordering::Relaxed)
}

/// On a terminal, a progress bar. Elsewhere, one note about work that takes more than a minute.
pub struct Display {
    bar: ProgressBar,
    estimate: TimeLeft,
    started: Instant,
    watched: Instant,
    has_warned: bool,
}

impl Display {
    /// From now on Ctrl-C asks the work to stop, and a second one ends the program at once.
    pub fn new() -> Self {
        // Without the handler, Ctrl-C only does what it does to any program.
        _ = ctrlc::set_handler(|| {
            if CTRL_C.swap(true, Ordering::Relaxed) {
                std::process::exit(INTERRUPTED.into());
            }
        });
        let style = ProgressStyle::with_template("{prefix} {wide_bar} {percent:>3}% {msg:24}");
        let bar = ProgressBar::new(STEPS as u64).with_style(style.expect("the template is valid"));
        let (estimate, now) = (TimeLeft::default(), Instant::now());
        Self { bar, estimate, started: now, watched: now, has_warned: false }
    }

    /// True if the job is to stop.
    pub fn watch(&mut self, job: &mut Job) -> bool {
        let spent = std::mem::replace(&mut self.watched, Instant::now()).elapsed();
        let (task, done) = job.progress();
        self.estimate.observe(task, done, spent.as_secs_f64() * 1000.0);
        if self.bar.is_hidden() {
            if let Some(left) = self.estimate.words_if_long().filter(|_| !self.has_warned) {
                eprintln!("note: {task} will take {left} more. Ctrl-C stops it.");
                self.has_warned = true;
            }
        } else if self.started.elapsed() >= QUIET {
            let left = self.estimate.words().map(|left| format!("{left} left"));
            self.bar.set_prefix(task.to_owned());
            self.bar.set_message(left.unwrap_or_default());
            self.bar.set_position((done * STEPS) as u64);
        }
        is_interrupted()
    }
}

impl Drop for Display {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}
