//! Whether the memory lab's keys agree with each other and keep within the limits.

use std::fmt;

use super::{Bias, Clamp, Cue, HopfieldSettings};
use crate::error::{Error, Result};
use crate::limits::{self, at_most};
use crate::math::grid::Grid;
use crate::math::hopfield::rules::{Diagonal, Family, Learning, Rule};
use crate::math::hopfield::transform::Transform;
use crate::math::neuron::Activation;
use crate::runtime::json::Choice;
use crate::words::{count, grouped, list};

/// A place in the scene, which is written out only if something is wrong there.
pub enum Place {
    Key(&'static str),
    Pattern(usize),
    Cue(usize),
}

impl fmt::Display for Place {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Key(key) => formatter.write_str(key),
            Self::Pattern(k) => write!(formatter, "patterns[{k}]"),
            Self::Cue(k) => write!(formatter, "cues[{k}]"),
        }
    }
}

pub fn check(scene: &HopfieldSettings) -> Result<()> {
    grid(scene.grid)?;
    if scene.random.count > 0 {
        let (cause, fix) = ("sentences can't be stored beside random patterns", "Leave this out");
        refuse_if(scene.is_text(), "random", cause, fix)?;
        return check(&scene.with_random_patterns(0));
    }
    text(scene)?;
    matrix(scene)?;
    agreement(scene)?;
    if scene.is_modern() {
        super::modern::check(scene)?;
        return load(scene);
    }
    noise(scene)?;
    super::cues::check_size(scene.cues.len(), scene.grid)?;
    if !scene.gives_weights() {
        scene.learning.check()?;
    }
    motion(scene)?;
    load(scene)?;
    comparison(scene)
}

fn refuse_if(wrong: bool, place: &str, cause: &str, fix: &str) -> Result<()> {
    if wrong { Err(Error::new(place, cause, fix)) } else { Ok(()) }
}

impl Learning {
    /// Refuses settings that the rule can't follow.
    pub fn check(self) -> Result<()> {
        let rule = self.rule.descriptor();
        if self.diagonal == Diagonal::Keep && !rule.has_diagonal {
            let cause = format!("the rule {} gives no self-connections", rule.name);
            let rules = list(&Rule::names_where(|rule| rule.has_diagonal), "or");
            return Err(Error::new("diagonal", cause, format!("Use {rules}, or a zero diagonal")));
        }
        refuse_if(
            rule.family == Family::Dense && self.activation != Activation::Sign,
            "activation",
            "the dense rule is for sign neurons only",
            "Use \"sign\", or another rule",
        )
    }
}

fn noise(scene: &HopfieldSettings) -> Result<()> {
    if scene.flips == 0 {
        return Ok(());
    }
    let cause = "a number of flips stands in place of noise, and the scene has both";
    refuse_if(scene.noise > 0.0, "flips", cause, "Set one of them to 0")?;
    let known = match scene.cue {
        Cue::Pattern(_) => scene.grid.len(),
        _ => scene.cue_cells().known().count(),
    };
    let cause = format!("the cue has only {}", count(known, "known cell"));
    refuse_if(scene.flips > known, "flips", &cause, "Flip fewer, or give another cue")
}

fn matrix(scene: &HopfieldSettings) -> Result<()> {
    let (both, one) =
        ("a matrix stands in place of patterns, and the scene has both", "Remove one of them");
    let place = if scene.random_weights { "random_weights" } else { "weights" };
    refuse_if(scene.gives_weights() && !scene.patterns.is_empty(), place, both, one)?;
    let cause = "the scene also gives a matrix of its own";
    refuse_if(scene.random_weights && scene.weights.is_some(), place, cause, one)?;
    refuse_if(
        scene.symmetrise && !scene.gives_weights(),
        "symmetrise",
        "the scene has no matrix of weights",
        "Give weights or random weights, or leave this out",
    )?;
    let neurons = if scene.random_weights { scene.grid.len() } else { 0 };
    at_most(
        place,
        neurons,
        limits::WRITTEN_MATRIX_NEURONS,
        "neurons",
        "Use a grid of at most 32 by 32",
    )
}

fn comparison(scene: &HopfieldSettings) -> Result<()> {
    if scene.gives_weights() && !scene.compare.is_empty() {
        let cause = "the scene gives its weights, so no rule has anything to learn";
        return Err(Error::new("compare", cause, "Give patterns, or leave this out"));
    }
    for (at, rule) in scene.compare.iter().enumerate() {
        if scene.compare[..at].contains(rule) {
            let cause = format!("{} is listed twice", rule.name());
            return Err(Error::new("compare", cause, "List each rule once"));
        }
    }
    let mut others = scene.rules().skip(1);
    others.try_for_each(|rule| check(&scene.under(rule)).map_err(|error| error.within("compare")))
}

pub fn grid(grid: Grid) -> Result<()> {
    let neurons = (grid.width as u64).saturating_mul(grid.height as u64);
    if neurons == 0 {
        return Err(Error::new(
            "width and height",
            "the grid has no cells",
            "Make each at least 1",
        ));
    }
    at_most(
        "width and height",
        neurons,
        limits::NEURONS as u64,
        "neurons",
        "Use a grid of at most 1,024 by 1,024",
    )
}

/// Everything that has a size of its own, in neurons, with its place.
pub fn sizes(scene: &HopfieldSettings) -> impl Iterator<Item = (Place, usize)> {
    let patterns = scene.patterns.iter().enumerate();
    let patterns =
        patterns.filter_map(|(k, pattern)| Some((Place::Pattern(k), pattern.source.fixed_len()?)));
    let cues = scene.cues.iter().enumerate().map(|(k, cue)| (Place::Cue(k), cue.cells.len()));
    let others = [
        ("weights", scene.weights.as_ref().map(|weights| weights.len().isqrt())),
        ("cue", if let Cue::Cells(cue) = &scene.cue { Some(cue.len()) } else { None }),
        ("cue", if let Cue::Grey(cue) = &scene.cue { Some(cue.len()) } else { None }),
        ("bias", if let Bias::Each(each) = &scene.bias { Some(each.len()) } else { None }),
        ("clamp", if let Clamp::Cells(cells) = &scene.clamp { Some(cells.len()) } else { None }),
    ];
    patterns
        .chain(others.into_iter().filter_map(|(place, size)| Some((Place::Key(place), size?))))
        .chain(cues)
}

fn text(scene: &HopfieldSettings) -> Result<()> {
    let names = scene.patterns.iter().map(|pattern| pattern.name.as_str());
    let longest =
        names.chain(scene.texts()).chain(scene.cue.text()).map(|text| text.chars().count()).max();
    at_most(
        "a name or sentence",
        longest.unwrap_or(0),
        limits::NAME_CHARACTERS,
        "characters",
        "Shorten it",
    )?;
    let Some(grid) = scene.text_grid() else {
        return Ok(());
    };
    if let Some(k) = scene.patterns.iter().position(|pattern| pattern.source.text().is_none()) {
        let cause = "a scene can't hold both text and pictures";
        return Err(Error::new(Place::Pattern(k), cause, "Keep them in separate scenes"));
    }
    if grid != scene.grid {
        return Err(Error::new(
            "width and height",
            "a text memory sets its own grid",
            "Leave them out",
        ));
    }
    Ok(())
}

fn agreement(scene: &HopfieldSettings) -> Result<()> {
    let (Grid { width, height }, neurons) = (scene.grid, scene.grid.len());
    if let Some((place, size)) = sizes(scene).find(|(_, size)| *size != neurons) {
        let unit = match place {
            Place::Key("weights") => "row",
            Place::Key("bias") => "number",
            _ => "cell",
        };
        let cause = format!(
            "it has {}, but the network has {} ({width} by {height})",
            count(size, unit),
            count(neurons, "neuron")
        );
        return Err(Error::new(place, cause, format!("Give it exactly {}", grouped(neurons))));
    }
    for (k, pattern) in scene.patterns.iter().enumerate() {
        pattern.source.check(&Place::Pattern(k), scene.grid)?;
    }
    if matches!(scene.cue, Cue::Grey(_)) {
        at_most("cue", neurons, limits::GREY_NEURONS, "grey cells", "Use a smaller grid")?;
    }
    if matches!(scene.cue, Cue::Pattern(index) if index >= scene.patterns.len()) {
        let cause = format!("the scene has {}", count(scene.patterns.len(), "pattern"));
        return Err(Error::new("cue.pattern", cause, "Give the index of one, counting from 0"));
    }
    if scene.damage > 0.0 && scene.learning.rule == Rule::Dense && !scene.gives_weights() {
        return Err(Error::new(
            "damage",
            "the dense rule has no pair connections to cut",
            "Set damage to 0, or use another rule",
        ));
    }
    Ok(())
}

fn motion(scene: &HopfieldSettings) -> Result<()> {
    let Grid { width, height } = scene.grid;
    if scene.transform == Some(Transform::Rotate) && width != height {
        let cause = format!("a grid of {width} by {height} can't be turned on to itself");
        return Err(Error::new("transform", cause, "Use a square grid, or another transform"));
    }
    if scene.transform.is_none() && scene.displace > 0 {
        let cause = "there is no transform to move the cue by";
        return Err(Error::new("displace", cause, "Give a transform, or leave this out"));
    }
    let Some(mixing) = &scene.mixing else {
        return Ok(());
    };
    let (rows, patterns) = (mixing.len().isqrt(), scene.patterns.len());
    at_most("mixing", patterns, limits::MIXED_PATTERNS, "patterns", "Use fewer, or no mixing")?;
    if rows != patterns {
        let cause = format!(
            "it has {}, but the scene has {}",
            count(rows, "row"),
            count(patterns, "pattern")
        );
        return Err(Error::new("mixing", cause, "Give it one row and one column for each pattern"));
    }
    if !scene.learning.rule.descriptor().mixes {
        let cause = format!("the rule {} can't mix patterns", scene.learning.rule.name());
        let rules = list(&Rule::names_where(|rule| rule.mixes), "or");
        return Err(Error::new("mixing", cause, format!("Use {rules}, or no mixing")));
    }
    Ok(())
}

fn load(scene: &HopfieldSettings) -> Result<()> {
    const LESS: &str = "Use fewer patterns or a smaller grid";
    let (rule, neurons, patterns) =
        (scene.learning.rule.descriptor(), scene.grid.len(), scene.patterns.len());
    let cells = neurons as u64 * patterns as u64;
    at_most("patterns", patterns, limits::PATTERNS, "patterns", "Use fewer")?;
    at_most(
        "patterns",
        cells,
        limits::STORED_CELLS,
        "stored cells (neurons times patterns)",
        LESS,
    )?;
    let place = format!("patterns, under the rule {}", rule.name);
    let work = if scene.mixing.is_some() { limits::RULE_WORK } else { rule.most_work };
    at_most(&place, patterns, rule.most_patterns, "patterns", "Use fewer")?;
    let fix = match rule.family {
        Family::Pairs => format!("{LESS}, or the rule projection"),
        _ => LESS.to_owned(),
    };
    at_most(&place, cells, rule.most_cells, "stored cells (neurons times patterns)", &fix)?;
    at_most(&place, cells * patterns as u64, work, "for neurons times patterns squared", LESS)?;
    if rule.family == Family::Epochs {
        scene.check_epochs()?;
    }
    if scene.damage > 0.0 {
        let fix = "Use a grid of at most 64 by 64, or set damage to 0";
        at_most("damage", neurons, limits::DAMAGED_NEURONS, "neurons with cut connections", fix)?;
    }
    Ok(())
}
