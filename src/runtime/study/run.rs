//! Making a study's trials, and adding them up.

use super::results::{Point, Results, Tally};
use super::{Study, Template};
use crate::math::work::Work;
use crate::runtime::catalogue::Catalogue;
use crate::runtime::player::Playback;
use crate::runtime::scene::Scene;
use crate::runtime::trials::{Ledger, Lender};

/// The value of each of a point's measures in one trial, or why the trial could not be run.
pub type Findings = Result<Vec<Option<f64>>, String>;

/// The order of the trials. Those that can share a training follow each other: settings that
/// retrain change slowest, then the trial's seed, and then the other settings.
struct Order {
    /// The points, those with the same training together.
    points: Vec<usize>,
    /// How many points have the same training.
    together: usize,
    trials: usize,
}

impl Order {
    fn new(scene: &Scene, study: &Study) -> Self {
        let retrains = |path: &str| {
            let outer = path.split('.').next().unwrap_or_default();
            scene.lab.key(outer).is_none_or(|key| key.retrains)
        };
        let slow: Vec<bool> = study.vary.iter().map(|varied| retrains(&varied.path)).collect();
        let training = |&point: &usize| {
            let levels = study.levels(point).into_iter().zip(&slow);
            levels.filter_map(|(level, &slow)| slow.then_some(level)).collect::<Vec<_>>()
        };
        let mut points: Vec<usize> = (0..study.points()).collect();
        points.sort_by_cached_key(training);
        let fast = study.vary.iter().zip(&slow).filter(|(_, slow)| !**slow);
        Self {
            points,
            together: fast.map(|(it, _)| it.values.len()).product(),
            trials: study.trials,
        }
    }

    fn count(&self) -> usize {
        self.points.len() * self.trials
    }

    /// The point and the trial that come at this number.
    fn at(&self, number: usize) -> (usize, usize) {
        let (round, within) = (number / self.together, number % self.together);
        (self.points[round / self.trials * self.together + within], round % self.trials)
    }
}

pub struct StudyTrials {
    labs: Catalogue,
    study: Study,
    template: Template,
    order: Order,
    /// The number of the trial at hand, and its measures' names.
    begun: Option<(usize, Vec<&'static str>)>,
    /// Its run; after it, the run whose training may serve the next.
    player: Option<Box<dyn Playback>>,
    has_ended: bool,
}

impl StudyTrials {
    pub fn new(labs: Catalogue, scene: &Scene, study: &Study) -> Self {
        let (template, order) = (Template::of(scene), Order::new(scene, study));
        Self {
            labs,
            study: study.clone(),
            template,
            order,
            begun: None,
            player: None,
            has_ended: false,
        }
    }

    fn work(&mut self, number: usize) -> crate::error::Result<Work<Vec<Option<f64>>>> {
        let (Some((_, names)), Some(player)) =
            (self.begun.as_ref().filter(|(begun, _)| *begun == number), &mut self.player)
        else {
            let (point, trial) = self.order.at(number);
            let scene = self.template.trial(&self.study, point, trial)?;
            self.player = Some(self.labs.start(&scene, &[], &mut self.player)?);
            let names = scene.lab.study_measures().iter().map(|measure| measure.name).collect();
            (self.begun, self.has_ended) = (Some((number, names)), false);
            return Ok(Work::Going(0.0));
        };
        if !self.has_ended {
            self.has_ended = !player.prepare()?.is_going() && player.seek(u64::MAX);
            return Ok(Work::Going(0.0));
        }
        Ok(match player.survey() {
            Work::Going(_) => Work::Going(0.0),
            Work::Done(()) => Work::Done(names.iter().map(|name| player.measured(name)).collect()),
        })
    }

    /// Works on the trial with this number, leaving any other that it was at.
    pub fn advance(&mut self, number: usize) -> Work<Findings> {
        let findings = match self.work(number) {
            Ok(Work::Going(done)) => return Work::Going(done),
            Ok(Work::Done(values)) => Ok(values),
            Err(error) => {
                self.player = None;
                Err(error.to_string())
            }
        };
        self.begun = None;
        Work::Done(findings)
    }
}

/// A study under way.
pub struct StudyRun {
    /// The scene of its first trial, and what tells the others from it.
    design: (Scene, Study),
    trials: StudyTrials,
    ledger: Ledger<Findings>,
    /// The trials before this one are in the tallies.
    counted: usize,
    tallies: Vec<Tally>,
}

impl StudyRun {
    /// `previous` is taken, and goes on, if it has the same trials.
    pub fn new(labs: Catalogue, scene: &Scene, previous: &mut Option<Self>) -> Option<Self> {
        let study = scene.study.as_ref()?;
        let trials = StudyTrials::new(labs, scene, study);
        let template = Template::of(scene);
        let first = |point| template.trial(study, point, 0).expect("the scene is checked");
        let Study { vary, trials: each, .. } = study.clone();
        let design = (first(0), Study { vary, trials: each, ..Study::default() });
        let is_same =
            |old: &mut Self| old.design.0.runs_like(&design.0) && old.design.1 == design.1;
        previous.take_if(is_same).or_else(|| {
            let tally = |point| Tally::new(&first(point).lab.study_measures());
            let (tallies, count) = ((0..study.points()).map(tally).collect(), trials.order.count());
            // Nothing tells how long a trial takes, but many are likely to be short.
            let ledger = Ledger::new(scene.clone(), count, count / 128, None);
            Some(Self { design, trials, ledger, counted: 0, tallies })
        })
    }

    pub fn advance(&mut self) -> Work {
        while let Some(findings) = self.ledger.findings(self.counted) {
            self.tallies[self.trials.order.at(self.counted).0].add(findings);
            self.counted += 1;
        }
        self.ledger.work(|number| self.trials.advance(number))
    }

    pub fn is_done(&self) -> bool {
        self.counted == self.trials.order.count()
    }

    /// How many trials are in the results.
    pub fn counted(&self) -> usize {
        self.counted
    }

    pub fn lender(&mut self) -> &mut dyn Lender {
        &mut self.ledger
    }

    /// As far as it has come.
    pub fn results(&self) -> Results {
        let points: Vec<Point> = self.tallies.iter().map(Tally::point).collect();
        Results { points, workers: self.ledger.workers() }
    }

    pub fn study(&self) -> &Study {
        &self.design.1
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::labs::WITH_ENGINES as LABS;

    #[test]
    fn trials_with_one_training_follow_each_other_and_each_is_made_once() {
        let json = r#"{"lab": "memory", "patterns": ["+-+-"], "study": {"trials": 3,
            "vary": {"noise": [0, 0.25, 0.5], "rule": ["hebb", "projection"]}}}"#;
        let scene = LABS.read_json(json).unwrap();
        let order = Order::new(&scene, scene.study.as_ref().unwrap());
        let mut made: Vec<(usize, usize)> = (0..order.count()).map(|at| order.at(at)).collect();
        assert_eq!(made[..4], [(0, 0), (2, 0), (4, 0), (0, 1)]);
        assert!(made[..9].iter().all(|(point, _)| point % 2 == 0));
        made.sort_unstable();
        assert!(made.into_iter().eq((0..6).flat_map(|point| (0..3).map(move |t| (point, t)))));
    }
}
