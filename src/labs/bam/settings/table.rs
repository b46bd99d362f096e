//! The keys of the BAM lab.

use std::rc::Rc;

use serde_json::Value;

use super::{Cue, Pair, check};
use crate::error::Result;
use crate::labs::bam::limits;
use crate::labs::bam::model::{Both, Side};
use crate::math::cells::Unknown;
use crate::math::grid::Grid;
use crate::math::hopfield::rules::Rule;
use crate::math::neuron::Tie;
use crate::runtime::cells;
use crate::runtime::cue::Clamp;
use crate::runtime::json::{Choice, Node, Object};
use crate::runtime::pattern::{Pattern, Source};
use crate::runtime::settings::kinds::{
    Custom, Flag, Kind, NAME, OneOf, Optional, PERCENTAGES, SHARE, Whole,
};
use crate::runtime::settings::shape::Shape;
use crate::runtime::settings::{Settings, settings};
use crate::runtime::stretch::Original;

pub const SIZE_KEYS: Both<&str> = Both(["x_size", "y_size"]);

settings! {
    pub struct BamSettings {
        grids: Both<Grid> = Both([Grid::new(16, 16), Grid::new(64, 16)]) => {
            key: "x_size" at grids[Side::X],
            kind: SIZE,
            label: "Size of layer x",
            help: "`[width, height]`. If no cells give a size, `[16, 16]`",
            default: "one row",
            panels: &["settings"],
            retrains: true,
            always: |_| true,
        } {
            key: "y_size" at grids[Side::Y],
            kind: SIZE,
            label: "Size of layer y",
            help: "`[width, height]`. If no cells give a size, `[64, 16]`",
            default: "one row",
            panels: &["settings"],
            retrains: true,
            only_if: |scene| !scene.hopfield,
            always: |_| true,
        },
        pairs: Vec<Pair> = Vec::new() => {
            kind: pair_shape().list(limits::PATTERNS),
            label: "Pairs",
            help: "Each has `x` and `y`, and optionally `name` and `enabled`. A side is \
                [cells](scenes.md#cells), or an object with one of `cells`, \
                [`builtin` and `written`](memory.md#keys)",
            panels: &["pairs"],
            retrains_unless: |a, b| {
                let alike = |(a, b): (&Pair, &Pair)| a.enabled == b.enabled && a.sources == b.sources;
                a.pairs.len() == b.pairs.len() && a.pairs.iter().zip(&b.pairs).all(alike)
            },
            read_with: |scene, node| {
                let read = |pair: &Node| read_pair(pair, scene.hopfield);
                node.items(limits::PATTERNS, "pairs", read).map(|pairs| scene.pairs = pairs)
            },
            write_with: |scene| scene.pairs.iter().map(|pair| write_pair(pair, scene.hopfield)).collect(),
        },
        rule: Rule = Rule::Hebb => {
            kind: Shape::names(&rule_names(&Self { hopfield: true, ..Self::default() })),
            label: "Rule",
            help: "`storkey` and `projection` need `hopfield`",
            panels: &["rule"],
            retrains: true,
            read_with: |scene, node| node.one_of(&rule_names(scene)).map(|at| scene.rule = scene.rules()[at]),
            write_with: |scene| scene.rule.name().into(),
        },
        /// W is then the matrix of the patterns' Hopfield network.
        hopfield: bool = false => {
            kind: Flag,
            label: "Hopfield network as a BAM",
            help: "Each `x` is paired with itself, and `y` and `y_size` may be left out",
            panels: &["settings"],
            retrains: true,
        },
        /// The layer that holds the cue, with its noise and clamps.
        cued: Side = Side::X,
        cue: Cue = Cue::Blank => {
            key: "cue",
            get: |scene| Some((scene.cued, scene.cue.clone())),
            set: |scene, cue| (scene.cued, scene.cue) = cue,
            kind: CUE,
            label: "Cue",
            help: "`{\"x\": …}` or `{\"y\": …}`, holding cells, `{\"pair\": index}`, or `{}` for all unknown",
            default: "x, all unknown",
            panels: &["cue"],
        },
        noise: f64 = 0.0 => {
            kind: SHARE,
            label: "Noise",
            help: "The share of the cue's known cells flipped before the run, rounded to a count",
            part: "noise",
            panels: &["cue"],
            slider: PERCENTAGES,
        },
        unknown: Unknown = Unknown::Random => {
            kind: OneOf,
            label: "Unknown cells start",
            help: "On the cued layer. With `zero`, they are silent until first updated",
            panels: &["settings"],
        },
        clamp: Clamp = Clamp::None => {
            kind: Clamp::shape(),
            label: "Clamped cells",
            help: "On the cued layer: a list of indices, `\"known\"`, or packed cells",
            panels: &["cue"],
            late: true,
            read_with: |scene, node| Clamp::read(node, scene.sizes()[scene.cued]).map(|it| scene.clamp = it),
            write_with: |scene| scene.clamp.write().into(),
        },
        tie: Tie = Tie::Keep => {
            kind: OneOf,
            label: "At zero field",
            help: "What a neuron does at zero field. Under `keep`, a silent one turns on",
            panels: &["settings"],
        },
        /// The cue and its clamps as they were before the layer was resized.
        original: Original<(Cue, Clamp)> = Original::default(),
        meant: Option<usize> = None => {
            kind: Optional(Whole(0..=limits::PATTERNS - 1)),
            label: "Pair that the cue was made from",
            help: "For a cue of cells: the index of the pair that it stands for. The verdict \
                uses it if the cue fits several pairs equally well",
            panels: &["cue"],
        },
    }
}

impl Settings for BamSettings {
    /// How the pairs and the rule are read depends on `hopfield`.
    fn defaults_for(document: &Node) -> Result<Self> {
        let hopfield = document.optional("hopfield", Node::boolean)?.unwrap_or_default();
        Ok(Self { hopfield, ..Self::default() })
    }

    fn complete(&mut self, document: &Node) -> Result<()> {
        for side in Side::BOTH.into_iter().filter(|&side| document.get(SIZE_KEYS[side]).is_none()) {
            let row = check::lengths(self, side).next().map(|(_, cells)| Grid::new(cells, 1));
            let twin = (self.hopfield && side == Side::Y).then_some(self.grids[Side::X]);
            self.grids[side] = twin.or(row).unwrap_or(self.grids[side]);
        }
        check::grids(self.grids)
    }

    fn check_together(&self) -> Result<()> {
        check::check(self)
    }
}

const SIZE: Custom<Grid> = Custom {
    shape: || Shape::whole(1, limits::NEURONS).pair(),
    read: read_size,
    write: |grid| [grid.width, grid.height].into(),
};

const CUE: Custom<(Side, Cue)> = Custom {
    shape: || {
        let pair = Shape::object([("pair", Shape::whole(0, limits::PATTERNS - 1))]);
        Shape::object(["x", "y"].map(|side| (side, cells::shape().or(pair.clone()))))
    },
    read: read_cue,
    write: |(side, cue)| {
        let cue = match cue {
            Cue::Blank => serde_json::json!({}),
            Cue::Cells(cells) => cells::write(cells),
            Cue::Pair(index) => serde_json::json!({ "pair": index }),
        };
        serde_json::json!({ side.name(): cue })
    },
};

fn rule_names(scene: &BamSettings) -> Vec<&'static str> {
    scene.rules().iter().map(|rule| rule.name()).collect()
}

fn pair_shape() -> Shape {
    let (x, y) = (Source::shape(&[]), Source::shape(&[]));
    Shape::object([("x", x), ("y", y), ("name", NAME.shape()), ("enabled", Shape::Flag)])
}

fn write_pair(pair: &Pair, hopfield: bool) -> Value {
    let mut out = Object::default();
    out.put_unless("name", pair.name.as_str(), "");
    for &side in &Side::BOTH[..if hopfield { 1 } else { 2 }] {
        out.put(side.name(), Pattern::new("", pair.sources[side].clone()).write());
    }
    out.put_unless("enabled", pair.enabled, true);
    out.into()
}

fn read_size(node: &Node) -> Result<Grid> {
    if node.value.as_array().is_none_or(|sides| sides.len() != 2) {
        return Err(node.expected("a width and a height, such as [16, 16]"));
    }
    let side = |index| node.item(index).size(1..=limits::NEURONS);
    Ok(Grid::new(side(0)?, side(1)?))
}

fn read_source(node: &Node) -> Result<Source> {
    if let Some(text) = node.get("text") {
        let cause = "coded text belongs to the memory lab";
        return Err(text.error(cause, "Use \"written\" for a picture of the word"));
    }
    Source::read(node, &[])
}

fn read_pair(node: &Node, hopfield: bool) -> Result<Pair> {
    node.only_keys(&["x", "y", "name", "enabled"])?;
    let missing = |key| node.error(format!("the pair has no \"{key}\""), "Give its cells");
    let x = node.optional("x", read_source)?.ok_or_else(|| missing("x"))?;
    let y = node.optional("y", read_source)?.or_else(|| hopfield.then(|| x.clone()));
    let mut pair = Pair::new("", Both([x, y.ok_or_else(|| missing("y"))?]));
    node.fill("name", &mut pair.name, Node::name)?;
    node.fill("enabled", &mut pair.enabled, Node::boolean)?;
    Ok(pair)
}

fn read_cue(node: &Node) -> Result<(Side, Cue)> {
    node.only_keys(&["x", "y"])?;
    let (side, cue) = match (node.get("x"), node.get("y")) {
        (Some(cue), None) => (Side::X, cue),
        (None, Some(cue)) => (Side::Y, cue),
        _ => {
            let fix = "Give one of them; the other layer starts silent";
            return Err(node.error("a cue needs exactly one of \"x\" and \"y\"", fix));
        }
    };
    if !cue.value.is_object() || cue.get("length").is_some() {
        return Ok((side, Cue::Cells(Rc::new(cells::read_cue(&cue)?))));
    }
    cue.only_keys(&["pair"])?;
    let index = cue.optional("pair", |index| index.size(0..=limits::PATTERNS - 1))?;
    Ok((side, index.map_or(Cue::Blank, Cue::Pair)))
}
