//! The page's side of the conversation, against a real session.

use std::cell::Cell;
use std::rc::Rc;

use serde_json::Value;

use super::RunState;
use crate::labs::WITH_ENGINES as LABS;
use crate::runtime::protocol::{Command, Status};
use crate::runtime::session::Session;

const RECALL: &str = r#"{"lab": "memory", "patterns": ["++--+-+-"], "cue": "-+--+-+-""#;

struct Page {
    state: RunState,
    worker: Session,
    time: Cell<f64>,
}

impl Page {
    fn open(more: &str) -> Self {
        let mut page =
            Self { state: RunState::default(), worker: Session::new(LABS), time: Cell::new(0.0) };
        page.load(more);
        page
    }

    fn load(&mut self, more: &str) {
        self.state.load(Rc::new(LABS.read_json(&format!("{RECALL}{more}}}")).unwrap()), Vec::new());
    }

    /// Delivers the messages, and returns the report of one slice of work.
    fn slice(&mut self) -> Option<Vec<u8>> {
        self.state.take_messages().iter().for_each(|it| self.worker.receive(it, self.time.get()));
        self.worker.work(&|| self.time.replace(self.time.get() + 0.25));
        self.worker.report()
    }

    fn receive(&mut self, report: Option<Vec<u8>>) {
        report.inspect(|bytes| _ = self.state.receive(postcard::from_bytes(bytes).unwrap()));
    }

    fn pull(&mut self) {
        self.state.send(Command::Pull);
        let report = self.slice();
        self.receive(report);
    }

    fn until(&mut self, wanted: impl Fn(&RunState) -> bool) {
        let mut pulls = (0..100_000).map(|_| {
            self.pull();
            wanted(&self.state)
        });
        assert!(pulls.any(|arrived| arrived));
    }

    fn result(&mut self) -> Value {
        self.until(|state| state.status == Status::Done);
        self.state.ending.as_ref().unwrap().result.parse().unwrap()
    }
}

fn at_once(more: &str) -> Value {
    crate::run(&crate::Scene::from_json(&format!("{RECALL}{more}}}")).unwrap(), &[]).unwrap()
}

#[test]
fn a_report_of_an_earlier_run_or_from_before_a_command_changes_nothing() {
    let mut page = Page::open("");
    page.until(|state| state.status == Status::Ready);
    page.state.send(Command::Step(1));
    let late = page.slice();
    page.state.send(Command::Finish);
    page.receive(late);
    assert_eq!(page.state.status, Status::Running);
    let ended = page.slice();
    page.load(r#", "noise": 0.5"#);
    page.receive(ended);
    assert!(page.state.ending.is_none() && !page.state.fresh && page.state.frame.is_some());
    page.state.send(Command::Finish);
    assert_eq!(page.result(), at_once(r#", "noise": 0.5"#));
}

#[test]
fn patterns_go_to_each_worker_once_and_a_scene_that_keeps_killing_workers_is_given_up() {
    let has_patterns = |page: &mut Page| page.state.take_messages().concat().contains("patterns");
    let mut page = Page::open("");
    assert!(has_patterns(&mut page));
    page.load(r#", "seed": 2"#);
    assert!(!has_patterns(&mut page));
    for _ in 0..2 {
        assert!(page.state.restart() && has_patterns(&mut page));
    }
    assert!(!page.state.restart());
    page.state.send(Command::Play);
    assert_eq!((page.state.status, page.state.take_messages().len()), (Status::Error, 0));
    page.load("");
    page.state.send(Command::Finish);
    assert_eq!(page.result(), at_once(""));
}

#[test]
fn the_result_of_the_present_step_is_given_on_request() {
    let mut page = Page::open(r#", "update": "ordered""#);
    page.state.send(Command::Report);
    page.until(|state| state.present_result.is_some());
    let result: Value = page.state.present_result.take().unwrap().parse().unwrap();
    assert_eq!(result["state"], "-+--+-+-");
}

#[test]
fn a_stopped_study_keeps_its_points_and_goes_on_to_the_same_result() {
    let study = r#", "study": {"vary": {"noise": [0, 0.25, 0.5]}, "trials": 40}"#;
    let trials = |state: &RunState| state.study.as_ref().map_or(0, |study| study.trials());
    let mut page = Page::open(study);
    page.state.send(Command::Finish);
    page.until(|state| trials(state) > 0);
    page.state.send(Command::Study { going: false });
    let partial = page.result();
    let kept = trials(&page.state);
    assert!((1..120).contains(&kept));
    assert_eq!(partial["study"][0]["trials"], kept.div_ceil(3));

    // A look at one trial, and an edit of the varied setting, leave the points as they are.
    page.load("");
    page.pull();
    page.load(&format!(r#", "noise": 0.1{study}"#));
    page.until(|state| state.study.is_some());
    assert!(trials(&page.state) >= kept);
    page.state.send(Command::Finish);
    assert_eq!(page.result()["study"], at_once(study)["study"]);
}
