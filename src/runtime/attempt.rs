//! Trying a remedy before it is offered.

use super::settings::Settings;
use super::simulation::Simulation;

/// Whether a remedy that leads to the settings `changed` is worth offering: they are valid, and
/// their run ends better. A run that is not cheap is not tried, as the verdict would wait for it.
pub fn helps<S: Simulation>(
    changed: &S::Settings,
    seed: u64,
    is_cheap: bool,
    is_better: impl FnOnce(&S) -> bool,
) -> bool {
    changed.check().is_ok()
        && (!is_cheap || ended::<S>(changed, seed).is_some_and(|run| is_better(&run)))
}

/// The run at its end, without its survey.
fn ended<S: Simulation>(settings: &S::Settings, seed: u64) -> Option<S> {
    let mut run = S::new(settings, seed, &[], None);
    while run.prepare().ok()?.is_going() {}
    while !run.advance(u64::MAX) {}
    Some(run)
}
