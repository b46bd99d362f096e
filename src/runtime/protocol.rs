//! What the page and its worker say to each other. Both always come from one build, so this is
//! no public format.
//!
//! A command is a line of JSON; after `Load`, the scene follows on the next line. A report is
//! one binary buffer, which is transferred and not copied.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_bytes::Bytes;

use super::curve::Curve;
use super::exercise::Reply;
use super::landscape::Request;
use super::simulation::{Clock, Progress};
use super::study::results::Results;
use super::verdict::Verdict;
use super::view::Speed;
use crate::runtime::exercise::Kind;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Command {
    /// Replaces the run, paused at its start. Its reports carry the number `run`.
    Load {
        run: u32,
        show: Vec<String>,
        /// Whether the scene leaves out its bulk, such as its patterns, which is that of the last one.
        #[serde(default)]
        same_bulk: bool,
    },
    /// Plays at the set speed, for as long as the page pulls frames.
    Play,
    /// Runs flat out to the end, seen or not.
    Finish,
    Pause,
    /// Pauses, and moves by a number of steps.
    Step(i64),
    /// Pauses, and moves to the end of the sweep.
    Sweep,
    /// Pauses, and moves to a step.
    Seek(u64),
    Speed(Speed),
    Focus(Option<usize>),
    /// Asks for the energy landscape of this run and of later ones, or for no more of them.
    Landscape(Option<Request>),
    /// Asks for an exercise, and for the mark of an answer to it.
    Exercise {
        kind: Kind,
        seed: u64,
        answer: Option<Vec<String>>,
    },
    /// Asks for the result at the present step.
    Report,
    /// Stops the study, which keeps its points, or takes it up again.
    Study {
        going: bool,
    },
    /// The page has drawn the last report and can take another.
    Pull,
}

impl Command {
    /// As it is posted, with the scene of a `Load`.
    pub fn message(&self, scene: &str) -> String {
        format!("{}\n{scene}", serde_json::to_string(self).unwrap_or_default())
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Status {
    #[default]
    Loading,
    Ready,
    Running,
    Done,
    Error,
}

/// Where the run stands, and how it got there.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Timeline {
    pub clock: Clock,
    /// The measures at the present step.
    pub now: Vec<f64>,
    /// The furthest step reached, and the measures there.
    pub furthest: (u64, Vec<f64>),
    pub curve: Curve,
}

/// What has changed since the last report.
#[derive(Default, Serialize, Deserialize)]
pub struct WorkerReport<'a> {
    pub run: u32,
    /// How many commands other than `Pull` the worker had read when it made this report.
    pub heard: u32,
    pub status: Status,
    pub progress: Option<Progress>,
    /// In words, while there is work that takes more than a minute.
    pub time_left: Option<String>,
    pub error: Option<String>,
    /// The timeline and the lab's frame, if the step or the focus has changed.
    #[serde(borrow)]
    pub frame: Option<(Timeline, &'a Bytes)>,
    pub analysis: Option<&'a Bytes>,
    /// The landscape's map when it is new, and the run's trail on it.
    pub map: Option<&'a Bytes>,
    pub trail: Option<&'a Bytes>,
    /// Whether a map is being made.
    pub mapping: bool,
    /// The verdict and the result's JSON, each time the run comes to its end.
    pub ending: Option<(Verdict, String)>,
    pub present_result: Option<String>,
    pub study: Option<Results>,
    pub exercise: Option<Reply>,
}

pub fn encode(value: &impl Serialize) -> Vec<u8> {
    postcard::to_allocvec(value).expect("frames hold only plain data")
}

pub fn decode<T: DeserializeOwned>(bytes: &[u8]) -> Option<T> {
    postcard::from_bytes(bytes).ok()
}
