//! Exercises: made from a seed, and marked here.
//!
//! Sheets are printed and seeds are handed out, so what a kind draws from a seed never changes.
//! Each kind draws again until its usual slips give answers that can be told apart.

mod answer;
mod bam;
mod dynamics;
mod storing;
mod sums;
mod tour;

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::labs;
use super::network::frame::Frame;
use super::network::working::{Passage, matrix, tuple};
use super::protocol::decode;
use crate::model::network::activation::Activation;
use crate::model::network::circuit::Circuit;
use crate::model::neuron::Tie;
use crate::model::random::{Random, Stream};
use crate::scene::document::Scene;
use crate::scene::error::{Error, Result};
use crate::scene::json::Choice;
use crate::scene::lesson::{Kind, showing};
use crate::scene::limits::{self, at_most};
use crate::scene::words::count;

/// What the page is told of an exercise.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Task {
    /// Markdown that has only paragraphs and formulas.
    pub prompt: String,
    pub form: Form,
    /// A right answer, an entry for each field.
    pub answer: Vec<String>,
    /// Markdown.
    pub solution: String,
    /// The JSON of the scenes that go with the question, if any, and with the solution.
    pub start: Option<String>,
    pub solved: String,
}

/// The fields in which an answer is given.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Form {
    /// Each with its label.
    Lines(Vec<String>),
    /// Of this many rows and columns, row by row.
    Matrix(usize),
    /// The same, but only the entries above the diagonal.
    Triangle(usize),
    /// One line, which may be drawn on the map instead.
    Tour,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Mark {
    /// The name of the mistake; none if the answer is right.
    pub slip: Option<String>,
    /// Markdown.
    pub hint: String,
    /// The JSON of a scene that tries the answer out.
    pub tried: Option<String>,
}

/// A task, and the mark of an answer if one was given, or why that could not be read.
pub type Reply = (Task, Option<std::result::Result<Mark, String>>);

type Marker = Box<dyn Fn(&[String]) -> Result<Mark>>;

pub struct Exercise {
    pub prompt: String,
    pub form: Form,
    pub answer: Vec<String>,
    pub working: Vec<Passage>,
    start: Option<Scene>,
    solved: Scene,
    marker: Marker,
}

impl Exercise {
    pub fn new(kind: Kind, seed: u64) -> Self {
        let draw = match kind {
            Kind::Weights => storing::weights,
            Kind::Field => sums::field,
            Kind::Energy => sums::energy,
            Kind::NextState => dynamics::next_state,
            Kind::StableStates => dynamics::stable_states,
            Kind::Bam => bam::retrieve,
            Kind::Spurious => storing::spurious,
            Kind::Design => storing::design,
            Kind::Tour => tour::beat,
        };
        let mut random = Random::nth(seed, Stream::Exercise, kind as u64);
        loop {
            if let Some(exercise) = draw(&mut random) {
                return exercise;
            }
        }
    }

    /// An error means that the answer could not be read, which is no attempt.
    pub fn mark(&self, answer: &[String]) -> Result<Mark> {
        if answer.len() != self.answer.len() {
            let fix = format!("Give {}", count(self.answer.len(), "field"));
            return Err(Error::new(
                "The answer",
                format!("it has {}", count(answer.len(), "field")),
                fix,
            ));
        }
        let longest = answer.iter().map(|field| field.chars().count()).max().unwrap_or(0);
        at_most("The answer", longest, limits::NAME_CHARACTERS, "characters", "Shorten it")?;
        (self.marker)(answer)
    }

    pub fn task(&self) -> Task {
        let paragraphs = |passage: &Passage| {
            let formulas = passage.formulas.iter().map(|formula| format!("$$\n{formula}\n$$\n\n"));
            format!("**{}**\n\n{}{}", passage.heading, formulas.collect::<String>(), passage.remark)
                .trim_end()
                .to_owned()
        };
        Task {
            prompt: self.prompt.clone(),
            form: self.form.clone(),
            answer: self.answer.clone(),
            solution: self.working.iter().map(paragraphs).collect::<Vec<_>>().join("\n\n"),
            start: self.start.as_ref().map(Scene::to_json),
            solved: self.solved.to_json(),
        }
    }
}

pub fn reply(kind: Kind, seed: u64, answer: Option<&[String]>) -> Reply {
    let exercise = Exercise::new(kind, seed);
    (exercise.task(), answer.map(|answer| exercise.mark(answer).map_err(|error| error.to_string())))
}

impl Form {
    fn line(label: &str) -> Self {
        Self::Lines(vec![label.to_owned()])
    }

    /// The row and column of each field of a matrix.
    pub fn entries(&self) -> Vec<(usize, usize)> {
        let (n, whole) = match *self {
            Self::Matrix(n) => (n, true),
            Self::Triangle(n) => (n, false),
            _ => (0, false),
        };
        (0..n * n).map(|at| (at / n, at % n)).filter(|(i, j)| whole || i < j).collect()
    }
}

impl Mark {
    fn right() -> Self {
        Self { slip: None, hint: String::new(), tried: None }
    }

    fn wrong(slip: &str, hint: impl Into<String>) -> Self {
        Self { slip: Some(slip.to_owned()), hint: hint.into(), tried: None }
    }

    fn trying(self, scene: &Scene) -> Self {
        Self { tried: Some(scene.to_json()), ..self }
    }
}

/// A usual mistake: its name, the answer that it gives, and the hint.
type Slip = (&'static str, Vec<f64>, &'static str);

/// The right answer, and the usual wrong ones.
struct Key {
    right: Vec<f64>,
    slips: Vec<Slip>,
}

impl Key {
    /// `None` unless the first `told` slips differ from each other and from the right answer.
    fn new(right: Vec<f64>, slips: Vec<Slip>, told: usize) -> Option<Self> {
        let is_new = |at: usize| {
            slips[at].1 != right && slips[..at].iter().all(|earlier| earlier.1 != slips[at].1)
        };
        (0..told).all(is_new).then_some(Self { right, slips })
    }

    /// `None` for a wrong answer that no usual mistake explains.
    fn mark(&self, given: &[f64]) -> Option<Mark> {
        if given == self.right {
            return Some(Mark::right());
        }
        // Thirds are typed as 0.33.
        let near = |slip: &&Slip| {
            slip.1.len() == given.len()
                && slip.1.iter().zip(given).all(|(a, b)| (a - b).abs() < 0.01)
        };
        self.slips.iter().find(near).map(|(name, _, hint)| Mark::wrong(name, *hint))
    }

    /// The index of the first value that is wrong.
    fn first_fault(&self, given: &[f64]) -> usize {
        given.iter().zip(&self.right).take_while(|(a, b)| a == b).count()
    }
}

fn draw_signs(random: &mut Random, n: usize) -> Vec<f64> {
    (0..n).map(|_| random.sign().into()).collect()
}

/// Patterns of which no two are equal or each other's inverse.
fn draw_patterns(random: &mut Random, patterns: usize, n: usize) -> Option<Vec<Vec<f64>>> {
    let drawn: Vec<Vec<f64>> = (0..patterns).map(|_| draw_signs(random, n)).collect();
    (0..patterns)
        .all(|k| (0..k).all(|l| dot(&drawn[k], &drawn[l]).abs() < n as f64))
        .then_some(drawn)
}

/// Symmetric whole weights up to `most` in size, with a zero diagonal and no bias.
fn draw_circuit(random: &mut Random, n: usize, most: usize) -> Circuit {
    let upper: Vec<f64> =
        (0..n * (n - 1) / 2).map(|_| random.below(2 * most + 1) as f64 - most as f64).collect();
    symmetric(&upper, n)
}

fn symmetric(upper: &[f64], n: usize) -> Circuit {
    let mut weights = vec![0.0; n * n];
    for ((i, j), &weight) in Form::Triangle(n).entries().into_iter().zip(upper) {
        (weights[i * n + j], weights[j * n + i]) = (weight, weight);
    }
    Circuit { weights, bias: vec![0.0; n], activation: Activation::Sign, gain: 1.0, tie: Tie::Keep }
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn scaled(values: &[f64], by: f64) -> Vec<f64> {
    values.iter().map(|value| value * by).collect()
}

/// Off as 0.
fn unipolar(signs: &[f64]) -> Vec<f64> {
    signs.iter().map(|sign| sign.max(0.0)).collect()
}

fn cells(signs: &[f64]) -> String {
    signs.iter().map(|&sign| if sign > 0.0 { '+' } else { '-' }).collect()
}

/// `$$name_1 = (…)$$`, and so on.
fn listed(name: &str, vectors: &[Vec<f64>]) -> String {
    let line = |(k, vector): (usize, &Vec<f64>)| {
        format!("$$\\mathbf{{{name}}}_{{{}}} = {}$$", k + 1, flat(vector))
    };
    vectors.iter().enumerate().map(line).collect::<Vec<_>>().join("\n\n")
}

/// A vector that stays on one line.
fn flat(values: &[f64]) -> String {
    tuple(values).replace('\n', " ")
}

fn weight_matrix(circuit: &Circuit) -> String {
    format!("$$W = {}$$", matrix(&circuit.weights, circuit.neurons()))
}

fn passage(heading: &str, formulas: Vec<String>, remark: &str) -> Passage {
    Passage { heading: heading.to_owned(), formulas, remark: remark.to_owned() }
}

fn scene(document: &Value, show: &[&str]) -> Scene {
    showing(&Scene::from_value(document).expect("an exercise writes valid scenes"), show)
}

/// The network lab with these weights, updated in order from `start`.
fn circuit_scene(circuit: &Circuit, start: &[f64], show: &[&str]) -> Scene {
    let rows: Vec<&[f64]> = circuit.weights.chunks(circuit.neurons()).collect();
    let keys = json!({ "lab": "network", "weights": rows, "bias": circuit.bias, "cue": cells(start), "update": "ordered", "tie": circuit.tie.name() });
    scene(&keys, show)
}

fn result(scene: &Scene, show: &[&str]) -> Value {
    crate::run(scene, show).expect("an exercise's scene needs no training")
}

/// The last frame of a scene of the network lab.
fn frame(scene: &Scene) -> Frame {
    let frame = labs::finished(scene, &[]).ok().and_then(|mut player| decode(&player.frame()));
    frame.expect("an exercise's scene needs no training")
}
