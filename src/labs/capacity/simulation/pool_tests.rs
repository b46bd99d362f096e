//! A lead and its helpers, wired as www/js/worker.js wires them, on a clock that the tests control.

use std::cell::Cell;

use crate::labs::WITH_ENGINES as LABS;
use crate::runtime::protocol::{Command, WorkerReport};
use crate::runtime::session::Session;
use crate::runtime::trials::Helper;

fn scene(more: &str) -> String {
    let lists = r#""rule": ["hebb", "storkey"], "loads": [0.1, 0.2], "noise": [0, 0.2]"#;
    format!(r#"{{"lab": "capacity", "neurons": 150, {lists}, {more}}}"#)
}

fn alone(scene: &str) -> String {
    crate::run(&crate::Scene::from_json(scene).unwrap(), &[]).unwrap().to_string()
}

#[derive(Default)]
struct Pool {
    lead: Session,
    helpers: Vec<Helper>,
    time: Cell<f64>,
    collected: usize,
}

impl Pool {
    fn of(helpers: usize) -> Self {
        Self {
            helpers: (0..helpers).map(|_| Helper::new(LABS)).collect(),
            lead: Session::new(LABS),
            ..Self::default()
        }
    }

    fn send(&mut self, command: &Command, body: &str) {
        self.lead.receive(&command.message(body), self.time.get());
    }

    fn start(&mut self, scene: &str) {
        self.send(&Command::Load { run: 1, show: Vec::new(), same_bulk: false }, scene);
        self.send(&Command::Finish, "");
    }

    /// A slice of the lead's, and for each helper a number of slices that its index decides.
    fn turn(&mut self, slices: fn(usize) -> usize) -> Option<String> {
        let now = || self.time.replace(self.time.get() + 1.0);
        self.lead.work(&now);
        for (index, helper) in self.helpers.iter_mut().enumerate() {
            self.lead.lend(now()).inspect(|batch| helper.accept(batch));
            (0..slices(index)).for_each(|_| _ = helper.work(&now));
            while let Some(batch) = helper.give_back() {
                self.lead.collect(index as u32, &batch);
                self.collected += 1;
            }
        }
        let report = self.lead.report()?;
        postcard::from_bytes::<WorkerReport>(&report).unwrap().ending.map(|(_, result)| result)
    }

    fn finish(&mut self, slices: fn(usize) -> usize) -> String {
        (0..100_000).find_map(|_| self.turn(slices)).expect("the experiment ends")
    }
}

#[test]
fn the_result_does_not_depend_on_how_many_helpers_there_are_or_how_fast() {
    let scene = scene(r#""trials": 40"#);
    let expected = alone(&scene);
    for helpers in [1, 2, 7] {
        let mut pool = Pool::of(helpers);
        pool.start(&scene);
        assert_eq!(pool.finish(|index| 3 + 5 * index), expected);
        assert!(pool.collected >= helpers);
    }
}

#[test]
fn helpers_that_never_answer_only_cost_time() {
    let (scene, mut pool) = (scene(r#""trials": 10"#), Pool::of(2));
    pool.start(&scene);
    assert_eq!(pool.finish(|_| 0), alone(&scene));
}

#[test]
fn a_pause_stops_the_lending_and_loses_nothing() {
    let (scene, mut pool) = (scene(r#""trials": 40"#), Pool::of(2));
    pool.start(&scene);
    (0..3).for_each(|_| assert_eq!(pool.turn(|_| 9), None));
    pool.send(&Command::Pause, "");
    assert_eq!(pool.lead.lend(pool.time.get()), None);
    pool.helpers.iter_mut().for_each(Helper::stop);
    pool.send(&Command::Finish, "");
    assert_eq!(pool.finish(|_| 9), alone(&scene));
}

#[test]
fn findings_are_kept_only_for_the_scene_that_they_belong_to() {
    let mut pool = Pool::of(2);
    pool.start(&scene(r#""trials": 40, "seed": 9"#));
    (0..2).for_each(|_| assert_eq!(pool.turn(|_| 1), None));
    for more in [r#""trials": 8"#, r#""trials": 12"#, r#""trials": 3"#, r#""trials": 3, "cues": 2"#]
    {
        pool.start(&scene(more));
        assert_eq!(pool.finish(|_| 50), alone(&scene(more)), "{more}");
    }
}

#[test]
fn a_study_is_shared_in_the_same_way() {
    let scene = r#"{"lab": "memory", "patterns": [{"builtin": "random/1"}, {"builtin": "letters/A"}],
        "cue": {"pattern": 0}, "study": {"trials": 30, "vary": {"noise": [0.3, 0.45], "rule": ["hebb", "storkey"]}}}"#;
    let mut pool = Pool::of(3);
    pool.start(scene);
    assert_eq!(pool.finish(|index| 3 + 5 * index), alone(scene));
    assert!(pool.collected >= 3);
}
