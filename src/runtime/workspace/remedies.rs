//! The remedies that have been tried on a scene, so that none is offered again after it failed.

use super::Shared;
use crate::runtime::scene::Scene;
use crate::runtime::verdict::{Remedy, Tone};

/// A series of attempts, each on a scene that an earlier one started from or led to.
#[derive(Default)]
pub struct Attempts(Vec<Attempt>);

struct Attempt {
    remedy: Remedy,
    before: Shared,
    after: Shared,
    /// False until its run has ended.
    failed: bool,
}

/// "Lower the noise to 10%" is the same remedy as "Lower the noise to 20%".
fn are_alike(a: &Remedy, b: &Remedy) -> bool {
    let words = |remedy: &Remedy| remedy.label.replace(|c: char| !c.is_alphabetic(), "");
    a.settings == b.settings || words(a) == words(b)
}

impl Attempts {
    fn concern(&self, scene: &Scene) -> bool {
        self.0.iter().any(|it| it.after.runs_like(scene) || it.before.runs_like(scene))
    }

    pub fn add(&mut self, remedy: Remedy, before: Shared, after: Shared) {
        if !self.concern(&before) {
            self.0.clear();
        }
        self.0.push(Attempt { remedy, before, after, failed: false });
    }

    /// Takes note of how a scene's run has ended.
    pub fn judge(&mut self, scene: &Scene, tone: Tone) {
        for attempt in self.0.iter_mut().filter(|attempt| attempt.after.runs_like(scene)) {
            attempt.failed = tone != Tone::Success;
        }
    }

    /// Those of a scene's remedies that have not failed.
    pub fn untried<'a>(&self, scene: &Scene, remedies: &'a [Remedy]) -> Vec<&'a Remedy> {
        let attempts = if self.concern(scene) { &self.0[..] } else { &[] };
        let has_failed =
            |remedy| attempts.iter().any(|it| it.failed && are_alike(&it.remedy, remedy));
        remedies.iter().filter(|remedy| !has_failed(remedy)).collect()
    }
}
