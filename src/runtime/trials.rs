//! Sharing a run's independent trials between the page's own worker, the lead, and its helpers.

use super::simulation::Simulation;

/// A simulation whose trials other workers can help with.
pub trait Parallel: Simulation {
    fn lender(&mut self) -> &mut dyn Lender;
}

/// The lead's side.
pub trait Lender {
    /// A batch of trials that nobody is at work on.
    fn lend(&mut self) -> Option<Vec<u8>>;

    /// Takes back a batch, finished or not, from the helper with this number.
    fn collect(&mut self, helper: u32, batch: &[u8]);
}

/// A worker that makes the trials that it is lent, and gives every batch back.
pub trait Helper {
    fn accept(&mut self, batch: &[u8]);

    /// Gives up all batches as they stand.
    fn stop(&mut self);

    /// Works for one slice, or to the end of a batch. True if there is more to do.
    fn work(&mut self, now: &dyn Fn() -> f64) -> bool;

    fn give_back(&mut self) -> Option<Vec<u8>>;
}
