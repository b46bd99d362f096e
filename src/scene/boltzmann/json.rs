//! The Boltzmann lab's keys, to and from JSON.

use std::rc::Rc;

use serde_json::Value;

use super::{BoltzmannScene, Mode, PictureSet, check};
use crate::model::bits::Bits;
use crate::model::boltzmann::Method;
use crate::model::boltzmann::sampler::{Anneal, Cooling};
use crate::model::grid::Grid;
use crate::model::guard::LARGEST_WEIGHT;
use crate::scene::cue::Clamp;
use crate::scene::error::Result;
use crate::scene::json::{Choice, Node, Object, number, numbers};
use crate::scene::labs::LabScene;
use crate::scene::limits::{self, NEURONS};
use crate::scene::memory::json::{lay_out, read_square, write_square};
use crate::scene::pattern::{Pattern, Source};
use crate::scene::words::{count, grouped, list};
use crate::scene::{cells, packed};

impl Choice for Mode {
    const NAMES: &[(&str, Self)] =
        &[("sample", Self::Sample), ("learn", Self::Learn), ("pictures", Self::Pictures)];
}

impl Choice for PictureSet {
    const NAMES: &[(&str, Self)] = &[
        ("none", Self::None),
        ("bars-and-stripes", Self::BarsAndStripes),
        ("digits", Self::Digits),
    ];
}

impl Choice for Method {
    const NAMES: &[(&str, Self)] = &[
        ("sampled", Self::Sampled),
        ("exact", Self::Exact),
        ("cd", Self::Contrastive),
        ("pcd", Self::Persistent),
    ];
}

impl Choice for Cooling {
    const NAMES: &[(&str, Self)] = &[("geometric", Self::Geometric), ("linear", Self::Linear)];
}

impl Default for Anneal {
    fn default() -> Self {
        Self { from: 10.0, sweeps: 200, cooling: Cooling::Geometric }
    }
}

impl Mode {
    pub const COLDEST: f64 = 0.001;
    pub const HOTTEST: f64 = 1e9;

    fn has(self, key: &str) -> bool {
        match key {
            "visible" | "groups" => self != Self::Pictures,
            "width" | "height" | "copies" | "set" | "count" => self == Self::Pictures,
            "patterns" | "method" | "epochs" | "rate" | "batch" | "k" => self != Self::Sample,
            "temperature" | "anneal" | "clamp" => self == Self::Sample,
            "decay" => self == Self::Learn,
            "sweeps" | "cue" => self != Self::Learn,
            _ => true,
        }
    }
}

/// Without `mode`, it is the first that has a use for all the scene's keys.
fn read_mode(root: &Node) -> Result<Mode> {
    let given = || BoltzmannScene::KEYS.iter().filter_map(|&key| Some((key, root.get(key)?)));
    let modes = || Mode::NAMES.iter().map(|&(_, mode)| mode);
    let fitting = modes().min_by_key(|mode| given().filter(|(key, _)| !mode.has(key)).count());
    let mode = root.optional("mode", Node::choice)?.or(fitting).unwrap_or(Mode::Sample);
    let Some((key, node)) = given().find(|(key, _)| !mode.has(key)) else {
        return Ok(mode);
    };
    let others: Vec<&str> = modes().filter(|mode| mode.has(key)).map(Mode::name).collect();
    let fix = format!("Leave it out, or set mode to {}", list(&others, "or"));
    Err(node.error(format!("the mode {} has no use for this key", mode.name()), fix))
}

pub fn read(root: &Node) -> Result<BoltzmannScene> {
    let mut scene = BoltzmannScene::new(read_mode(root)?);
    match root
        .optional("patterns", |node| node.items(limits::PATTERNS, "patterns", Pattern::read))?
    {
        Some(patterns) => scene.patterns = patterns,
        None if scene.mode == Mode::Learn => scene.patterns = parity(),
        None => {}
    }
    scene.set = default_set(&scene);
    root.fill("set", &mut scene.set, Node::choice)?;
    root.fill("count", &mut scene.count, |node| node.size(1..=limits::TRAINING_PICTURES))?;
    root.fill("copies", &mut scene.copies, |node| node.size(0..=limits::TRAINING_PICTURES))?;
    root.fill("groups", &mut scene.groups, |node| node.size(1..=limits::MACHINE_NEURONS))?;
    let (training, schedule) = (&mut scene.training, &mut scene.schedule);
    root.fill("method", &mut training.method, Node::choice)?;
    root.fill("epochs", &mut training.epochs, |node| node.whole(0..=limits::TRAINING_EPOCHS))?;
    root.fill("rate", &mut training.rate, |node| node.number(0.0..=limits::LEARNING_RATE))?;
    root.fill("decay", &mut training.decay, Node::share)?;
    root.fill("batch", &mut training.batch, |node| node.size(1..=limits::BATCH))?;
    root.fill("k", &mut training.k, |node| node.size(1..=limits::CHAIN_SWEEPS))?;
    root.fill("temperature", &mut schedule.temperature, read_temperature)?;
    root.fill("sweeps", &mut schedule.sweeps, |node| node.whole(0..=limits::SAMPLED_SWEEPS))?;
    schedule.anneal = root.optional("anneal", read_anneal)?;
    scene.cue = root.optional("cue", cells::read_cue)?.map(Rc::new);
    scene.bias = root.optional("bias", |node| read_numbers(node, NEURONS))?;
    match scene.mode {
        Mode::Pictures => read_restricted(root, &mut scene)?,
        _ => read_general(root, &mut scene)?,
    }
    check::size(&scene)?;
    let neurons = scene.neurons();
    root.fill("clamp", &mut scene.clamp, |node| Clamp::read(node, neurons))?;
    Ok(scene)
}

/// The four patterns of three bits in which an even number are on.
fn parity() -> Vec<Pattern> {
    let pattern = |byte| Pattern::new("", Source::Cells(Rc::new(Bits::from_bytes(3, &[byte]))));
    [0b000, 0b110, 0b101, 0b011].map(pattern).to_vec()
}

fn default_set(scene: &BoltzmannScene) -> PictureSet {
    let needed = scene.mode == Mode::Pictures && scene.patterns.is_empty();
    if needed { PictureSet::Digits } else { PictureSet::None }
}

fn read_temperature(node: &Node) -> Result<f64> {
    node.number(Mode::COLDEST..=Mode::HOTTEST)
}

fn read_anneal(node: &Node) -> Result<Anneal> {
    node.only_keys(&["from", "sweeps", "cooling"])?;
    let mut anneal = Anneal::default();
    node.fill("from", &mut anneal.from, read_temperature)?;
    node.fill("sweeps", &mut anneal.sweeps, |node| node.whole(1..=limits::SAMPLED_SWEEPS))?;
    node.fill("cooling", &mut anneal.cooling, Node::choice)?;
    Ok(anneal)
}

/// A list, or packed numbers.
fn read_numbers(node: &Node, most: usize) -> Result<Rc<[f64]>> {
    match node.value {
        Value::Object(_) => packed::read(node, most, LARGEST_WEIGHT),
        _ => node.numbers(most),
    }
    .map(Rc::from)
}

fn pattern_len(scene: &BoltzmannScene) -> Option<usize> {
    scene.patterns.iter().find_map(|pattern| pattern.source.fixed_len())
}

/// The sizes that are left out follow from the patterns, the weights and the biases.
fn read_general(root: &Node, scene: &mut BoltzmannScene) -> Result<()> {
    scene.weights = root.optional("weights", |node| read_square(node, limits::MACHINE_NEURONS))?;
    let side = scene.weights.as_ref().map(|weights| weights.len().isqrt());
    let neurons = side.or(scene.bias.as_ref().map(|bias| bias.len()));
    let hidden = root.optional("hidden", |node| node.size(0..=NEURONS))?;
    let visible = root.optional("visible", |node| node.size(1..=NEURONS))?.or(pattern_len(scene));
    let rest = |taken: usize| neurons.map(|neurons| neurons.saturating_sub(taken));
    let visible = visible.or(rest(hidden.unwrap_or(0))).unwrap_or(scene.visible()).max(1);
    scene.grid = Grid::new(visible, 1);
    scene.hidden = hidden.or(rest(visible)).unwrap_or(scene.hidden);
    Ok(())
}

fn read_restricted(root: &Node, scene: &mut BoltzmannScene) -> Result<()> {
    let side = |key| root.optional(key, |node| node.size(1..=limits::PICTURE_CELLS));
    scene.grid = lay_out([side("width")?, side("height")?], pattern_len(scene), scene.grid)?;
    let visible = scene.visible();
    let row = |row: &Node| match row.numbers(NEURONS)? {
        weights if weights.len() == visible => Ok(weights),
        weights => Err(row.error(
            format!(
                "it has {}, but a picture has {}",
                count(weights.len(), "weight"),
                count(visible, "cell")
            ),
            format!("Give it exactly {}", grouped(visible)),
        )),
    };
    scene.weights = root.optional("weights", |node| match node.value {
        Value::Object(_) => read_numbers(node, limits::RESTRICTED_WEIGHTS),
        _ => Ok(node.items(limits::HIDDEN_NEURONS, "rows", row)?.concat().into()),
    })?;
    if let Some(weights) = &scene.weights {
        scene.hidden = weights.len().div_ceil(visible).max(1);
    }
    root.fill("hidden", &mut scene.hidden, |node| node.size(1..=NEURONS))
}

pub fn write(scene: &BoltzmannScene, out: &mut Object) {
    let default = BoltzmannScene::new(scene.mode);
    let restricted = scene.mode == Mode::Pictures;
    out.put("mode", scene.mode.name());
    if restricted {
        out.put("width", scene.grid.width);
        out.put("height", scene.grid.height);
    } else if pattern_len(scene).is_none() {
        out.put("visible", scene.visible());
    }
    out.put("hidden", scene.hidden);
    out.put_unless("groups", scene.groups, default.groups);
    out.put_unless("patterns", scene.patterns.iter().map(Pattern::write).collect(), Vec::new());
    out.put_unless("copies", scene.copies, default.copies);
    out.put_unless("set", scene.set.name(), PictureSet::None.name());
    out.put_unless("count", scene.count, default.count);
    let (training, schedule) = (scene.training, scene.schedule);
    out.put_unless("method", training.method.name(), default.training.method.name());
    out.put_unless("epochs", training.epochs, default.training.epochs);
    out.put_number("rate", training.rate, default.training.rate);
    out.put_number("decay", training.decay, default.training.decay);
    out.put_unless("batch", training.batch, default.training.batch);
    out.put_unless("k", training.k, default.training.k);
    out.put_number("temperature", schedule.temperature, default.schedule.temperature);
    if let Some(anneal) = schedule.anneal {
        let mut keys = Object::default();
        keys.put("from", number(anneal.from));
        keys.put("sweeps", anneal.sweeps);
        keys.put_choice("cooling", anneal.cooling);
        out.put("anneal", keys);
    }
    out.put_unless("sweeps", schedule.sweeps, default.schedule.sweeps);
    out.put_unless("cue", scene.cue.as_deref().map(cells::write), None);
    out.put_unless("clamp", scene.clamp.write(), None);
    let [weights, bias]: [fn(&[f64]) -> Value; 2] = match restricted {
        true => [packed::write, packed::write],
        false => [write_square, |bias| numbers(bias.iter().copied())],
    };
    out.put_unless("weights", scene.weights.as_deref().map(weights), None);
    out.put_unless("bias", scene.bias.as_deref().map(bias), None);
}
