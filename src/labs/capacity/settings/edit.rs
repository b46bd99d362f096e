//! Asking another question of the same networks.

use super::{CapacitySettings, Experiment, Factor};

/// A factor that leaves its axis keeps its values, as curves, if it has no more than this many.
const KEPT_CURVES: usize = 4;

impl CapacitySettings {
    /// Changes the experiment, and only those factors that can't serve it as they are. Returns
    /// those.
    pub fn ask(&mut self, to: Experiment) -> Vec<Factor> {
        let from = std::mem::replace(&mut self.experiment, to);
        let (old, new) = (from.levels(), to.levels());
        let must_change = |&factor: &Factor| {
            let levels = self.levels(factor);
            let serves = match (from.axes().contains(&factor), to.axes().contains(&factor)) {
                _ if to == Experiment::Starts && factor == Factor::Noise => false,
                (false, false) => true,
                (false, true) => levels.len() > 1,
                (true, false) => levels.len() <= KEPT_CURVES,
                (true, true) => levels != old[factor as usize],
            };
            !serves && levels != new[factor as usize]
        };
        let changed: Vec<Factor> = Factor::ALL.into_iter().filter(must_change).collect();
        changed.iter().for_each(|&factor| self.set_levels(factor, new[factor as usize].clone()));
        changed
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::runtime::json::Choice;
    use crate::runtime::settings::Settings;

    #[test]
    fn another_question_keeps_the_networks_and_the_trials() {
        for &(_, from) in Experiment::NAMES {
            for &(_, to) in Experiment::NAMES {
                let mut scene = CapacitySettings { trials: 7, ..CapacitySettings::new(from) };
                scene.set_levels(Factor::Neurons, vec![40.0, 90.0]);
                scene.ask(to);
                assert_eq!((scene.trials, scene.levels(Factor::Neurons)), (7, &[40.0, 90.0][..]));
                assert!(to.axes().iter().all(|&axis| scene.levels(axis).len() > 1));
                assert_eq!((scene.check(), scene.curves(&to.axes()).len()), (Ok(()), 2));
            }
        }
    }

    #[test]
    fn a_few_loads_become_curves_and_then_the_axis_again() {
        let mut scene = CapacitySettings::default();
        scene.set_levels(Factor::Load, vec![0.02, 0.07]);
        let own = scene.clone();
        assert_eq!(scene.ask(Experiment::Noise), [Factor::Noise]);
        assert_eq!(scene.ask(Experiment::Load), [Factor::Noise]);
        assert_eq!(scene, own);
    }
}
