//! The worker's conversation, played against a clock that the tests control.

use std::cell::Cell;

use super::hopfield::simulation::frame::Frame;
use super::protocol::{Command, Status, Timeline, WorkerReport, decode};
use super::session::Session;
use super::simulation::Progress;
use super::view::Speed;
use crate::labs::WITH_ENGINES as LABS;

/// A page, as far as a session can tell.
#[derive(Default)]
struct Page {
    session: Session,
    time: Cell<f64>,
    status: Status,
    progress: Option<Progress>,
    timeline: Timeline,
    frame: Vec<u8>,
    results: Vec<String>,
}

impl Page {
    fn new() -> Self {
        Self { session: Session::new(LABS), ..Self::default() }
    }

    fn open(scene: &str) -> Self {
        let mut page = Self::new();
        page.load(scene);
        page
    }

    fn load(&mut self, scene: &str) {
        self.post(&Command::Load { run: 1, show: Vec::new(), same_bulk: false }, scene);
        while self.slice() {}
    }

    fn post(&mut self, command: &Command, body: &str) {
        self.session.receive(&command.message(body), self.time.get());
    }

    /// Each look at the clock takes a millisecond, so a slice is a few pieces of work.
    fn slice(&mut self) -> bool {
        let more = self.session.work(&|| self.time.replace(self.time.get() + 1.0));
        if let Some(bytes) = self.session.report() {
            let report: WorkerReport = postcard::from_bytes(&bytes).unwrap();
            (self.status, self.progress) = (report.status, report.progress);
            self.results.extend(report.ending.map(|(_, result)| result));
            if let Some((timeline, frame)) = report.frame {
                (self.timeline, self.frame) = (timeline, frame.to_vec());
            }
        }
        more
    }

    fn send(&mut self, command: Command) {
        self.post(&command, "");
        while self.slice() {}
    }

    fn watch(&mut self, milliseconds: f64) {
        let end = self.time.get() + milliseconds;
        while self.time.get() < end {
            self.time.set(self.time.get() + 16.0);
            self.send(Command::Pull);
        }
    }

    fn step(&self) -> u64 {
        self.timeline.clock.step
    }
}

fn scene(more: &str) -> String {
    let patterns =
        r#"[{"builtin": "random/1"}, {"builtin": "random/2"}, {"builtin": "letters/A"}]"#;
    format!(
        r#"{{"lab": "memory", "patterns": {patterns}, "cue": {{"pattern": 0}}, "noise": 0.4, {more}}}"#
    )
}

fn at_once(scene: &str) -> String {
    crate::run(&crate::Scene::from_json(scene).unwrap(), &[]).unwrap().to_string()
}

#[test]
fn flows_and_fields_are_the_same_stepped_scrubbed_and_flat_out() {
    for scene in [
        r#"{"lab": "flow", "mixing": [[1, -1], [1, 1]], "neurons": 333, "duration": 3.33}"#,
        r#"{"lab": "field", "size": [31], "boundary": "odd", "coupling": 25, "duration": 4.55}"#,
        r#"{"lab": "field", "size": [9, 7], "patterns": 2, "cue": {"size": 0.5}, "duration": 5}"#,
    ] {
        let mut page = Page::open(scene);
        let mut frames = vec![page.frame.clone()];
        while page.status != Status::Done {
            page.send(Command::Step(1));
            frames.push(page.frame.clone());
        }
        for step in (1..60).map(|k| k * 7919 % frames.len()) {
            page.send(Command::Seek(step as u64));
            assert_eq!(page.frame, frames[step], "{scene}, step {step}");
        }
        page.send(Command::Finish);
        assert!(page.results.len() >= 2 && page.results.iter().all(|end| *end == at_once(scene)));
    }
}

#[test]
fn stepping_scrubbing_and_playing_all_follow_one_path() {
    for update in ["shuffled", "ordered", "random", "synchronous"] {
        let scene = scene(&format!(
            r#""width": 5, "rule": "storkey", "temperature": 0.7, "update": "{update}""#
        ));
        let mut page = Page::open(&scene);
        let mut frames = vec![page.frame.clone()];
        while page.status != Status::Done {
            page.send(Command::Step(1));
            frames.push(page.frame.clone());
        }
        for k in 1..200 {
            let step = k * 7919 % frames.len();
            page.send(Command::Seek(step as u64));
            assert_eq!(page.frame, frames[step], "{update}, step {step}");
            page.send(Command::Step(-1));
            assert_eq!(page.frame, frames[step.saturating_sub(1)]);
        }
        page.send(Command::Speed(Speed::StepsPerSecond(777.0)));
        page.send(Command::Play);
        page.watch(5000.0);
        assert_eq!(page.status, Status::Done);
        assert!(
            page.results.len() >= 2 && page.results.iter().all(|result| *result == at_once(&scene))
        );
    }
}

#[test]
fn no_single_update_raises_the_energy() {
    for rule in ["hebb", "storkey", "projection", "perceptron", "dense"] {
        let mut page = Page::open(&scene(&format!(r#""width": 7, "rule": "{rule}", "bias": 0.1"#)));
        let start = page.timeline.now[0];
        while page.status != Status::Done {
            let before = page.timeline.now[0];
            page.send(Command::Step(1));
            assert!(page.timeline.now[0] <= before + 1e-12, "{rule}");
        }
        assert!(page.timeline.now[0] < start);
    }
}

#[test]
fn pausing_in_the_middle_of_any_work_changes_nothing() {
    for update in ["shuffled", "synchronous"] {
        let scene = scene(&format!(
            r#""width": 400, "temperature": 0.5, "max_sweeps": 12, "update": "{update}""#
        ));
        let mut page = Page::open(&scene);
        for slices in 1..4 {
            page.post(&Command::Finish, "");
            (0..slices).for_each(|_| assert!(page.slice()));
            page.send(Command::Pause);
            assert_eq!(page.status, Status::Ready);
        }
        page.send(Command::Finish);
        assert_eq!(page.results, [at_once(&scene)]);
    }
}

#[test]
fn paced_play_keeps_its_rate_and_stops_when_nobody_watches() {
    let mut page = Page::open(&scene(r#""temperature": 1"#));
    page.send(Command::Speed(Speed::StepsPerSecond(1.0)));
    page.send(Command::Play);
    page.watch(10_800.0);
    assert_eq!(page.step(), 10);
    page.time.set(page.time.get() + 3_600_000.0);
    page.watch(16.0);
    assert_eq!(page.step(), 10);
}

#[test]
fn flat_out_play_stops_when_nobody_watches() {
    let mut page = Page::open(&scene(r#""temperature": 1, "max_sweeps": 100000"#));
    page.send(Command::Speed(Speed::Max));
    page.send(Command::Play);
    page.send(Command::Pull);
    page.send(Command::Pause);
    assert!((1..100_000 * 256).contains(&page.step()));
    assert!(page.results.is_empty());
}

#[test]
fn a_stable_cue_gives_no_result_until_it_is_run() {
    let mut page = Page::open(r#"{"lab": "memory", "patterns": ["++-"], "cue": "++-"}"#);
    assert_eq!((page.status, page.results.len()), (Status::Ready, 0));
    page.send(Command::Finish);
    assert_eq!((page.status, page.results.len()), (Status::Done, 1));
}

#[test]
fn training_is_reused_only_where_it_gives_the_same_result() {
    let mut page = Page::new();
    for more in [
        r#""seed": 1"#,
        r#""bias": 1.5"#,
        r#""damage": 0.9"#,
        r#""damage": 0.9, "seed": 2"#,
        r#""rule": "dense""#,
        r#""width": 9"#,
    ] {
        page.load(&scene(more));
        page.send(Command::Finish);
        assert_eq!(page.results.pop(), Some(at_once(&scene(more))), "{more}");
    }
}

#[test]
fn a_selected_neuron_shows_the_sum_that_makes_its_field() {
    let mut page = Page::open(
        r#"{"lab": "memory", "patterns": ["+-++"], "cue": "+--+", "normalize": false, "bias": 0.5}"#,
    );
    page.send(Command::Focus(Some(0)));
    let neuron = decode::<Frame>(&page.frame).unwrap().neuron.unwrap();
    assert_eq!(neuron.sum.unwrap().terms, [(-1.0, -1), (1.0, -1), (1.0, 1)]);
    assert_eq!((neuron.field, neuron.chance_on), (1.5, 1.0));
}

#[test]
fn training_pauses_and_ends_at_any_epoch_without_starting_again() {
    for rule in ["backprop", "unlearning"] {
        let until = |epochs| {
            scene(&format!(r#""width": 6, "rule": "{rule}", "{rule}": {{"epochs": {epochs}}}"#))
        };
        let points = |page: &Page| page.progress.as_ref()?.curve.as_ref().map(|curve| curve.len());
        let mut page = Page::new();
        page.post(&Command::Load { run: 1, show: Vec::new(), same_bulk: false }, &until(1000));
        while points(&page) < Some(12) {
            page.post(&Command::Pull, "");
            assert!(page.slice());
        }
        page.send(Command::Pause);
        let reached = points(&page).unwrap();
        page.watch(100.0);
        assert_eq!((page.status, points(&page)), (Status::Ready, Some(reached)));
        for epochs in [reached - 1, reached + 20, 3] {
            page.post(
                &Command::Load { run: 1, show: Vec::new(), same_bulk: false },
                &until(epochs),
            );
            page.slice();
            assert!(epochs < reached - 1 || points(&page).is_none_or(|points| points >= reached));
            page.send(Command::Finish);
            assert_eq!(page.results.pop(), Some(at_once(&until(epochs))));
        }
    }
}

#[test]
fn comparisons_and_the_continuous_network_step_and_scrub_along_one_path() {
    let rules = [
        r#""compare": ["projection", "dense"], "temperature": 0.3, "max_sweeps": 4"#,
        r#""rule": "modern", "beta": 0.06"#,
    ];
    for rule in rules {
        let scene = scene(&format!(r#""width": 5, {rule}"#));
        let (mut page, mut frames) = (Page::open(&scene), Vec::new());
        while page.status != Status::Done {
            frames.push(page.frame.clone());
            page.send(Command::Step(1));
        }
        assert!(frames.len() > 3);
        assert_eq!(page.results, [at_once(&scene)]);
        for (step, frame) in frames.iter().enumerate().rev() {
            page.send(Command::Seek(step as u64));
            assert_eq!(page.frame, *frame);
        }
    }
}

#[test]
fn a_scene_sent_without_its_patterns_runs_like_the_whole_one() {
    let edits = [
        r#""width": 9, "rule": "storkey", "tie": "plus", "bias": 0.1"#,
        r#""width": 9, "seed": 5"#,
        r#""width": 9, "temperature": 0.4, "update": "ordered", "clamp": "known""#,
        r#""width": 12, "height": 5, "rule": "dense""#,
        r#""width": 9"#,
    ];
    let mut earlier = scene(r#""width": 9, "rule": "projection", "damage": 0.2"#);
    let mut page = Page::open(&earlier);
    for whole in edits.map(scene) {
        let [before, after] = [&earlier, &whole].map(|text| LABS.read_json(text).unwrap());
        let short = after.to_json_after(&before).unwrap();
        assert!(!short.contains("letters/A"), "{short}");
        page.post(&Command::Load { run: 1, show: Vec::new(), same_bulk: true }, &short);
        page.send(Command::Finish);
        assert_eq!(page.results.pop(), Some(at_once(&whole)), "{whole}");
        earlier = whole;
    }
}
