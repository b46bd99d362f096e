//! Whether the memory lab's keys agree with each other and keep within the limits.

use std::fmt;

use super::{Bias, Clamp, Cue, HopfieldSettings};
use crate::error::{Error, Result};
use crate::limits::{self, at_most};
use crate::math::grid::Grid;
use crate::math::hopfield::rules::Rule;
use crate::math::hopfield::transform::Transform;
use crate::runtime::json::Choice;
use crate::words::{count, grouped};

/// A place in the scene, which is written out only if something is wrong there.
pub enum Place {
    Key(&'static str),
    Pattern(usize),
}

impl fmt::Display for Place {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Key(key) => formatter.write_str(key),
            Self::Pattern(k) => write!(formatter, "patterns[{k}]"),
        }
    }
}

pub fn check(scene: &HopfieldSettings) -> Result<()> {
    grid(scene.grid)?;
    text(scene)?;
    agreement(scene)?;
    if scene.is_modern() {
        return super::modern::check(scene);
    }
    motion(scene)?;
    load(scene)?;
    comparison(scene)
}

fn comparison(scene: &HopfieldSettings) -> Result<()> {
    if scene.weights.is_some() && !scene.compare.is_empty() {
        let cause = "the scene gives its weights, so no rule has anything to learn";
        return Err(Error::new("compare", cause, "Give patterns, or leave this out"));
    }
    for (at, rule) in scene.compare.iter().enumerate() {
        if scene.compare[..at].contains(rule) {
            let cause = format!("{} is listed twice", rule.name());
            return Err(Error::new("compare", cause, "List each rule once"));
        }
    }
    let mut rivals = scene.rules().skip(1);
    rivals.try_for_each(|rule| check(&scene.under(rule)).map_err(|error| error.within("compare")))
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
    let others = [
        ("weights", scene.weights.as_ref().map(|weights| weights.len().isqrt())),
        ("cue", if let Cue::Cells(cue) = &scene.cue { Some(cue.len()) } else { None }),
        ("cue", if let Cue::Grey(cue) = &scene.cue { Some(cue.len()) } else { None }),
        ("bias", if let Bias::Each(each) = &scene.bias { Some(each.len()) } else { None }),
        ("clamp", if let Clamp::Cells(cells) = &scene.clamp { Some(cells.len()) } else { None }),
    ];
    patterns.chain(others.into_iter().filter_map(|(place, size)| Some((Place::Key(place), size?))))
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
    if scene.weights.is_some() && !scene.patterns.is_empty() {
        return Err(Error::new(
            "weights",
            "a matrix stands in place of patterns, and the scene has both",
            "Remove one of them",
        ));
    }
    if scene.damage > 0.0 && scene.learning.rule == Rule::Dense && scene.weights.is_none() {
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
    if !matches!(scene.learning.rule, Rule::Hebb | Rule::Projection) {
        let cause = format!("the rule {} can't mix patterns", scene.learning.rule.name());
        return Err(Error::new("mixing", cause, "Use hebb or projection, or no mixing"));
    }
    Ok(())
}

fn load(scene: &HopfieldSettings) -> Result<()> {
    const LESS: &str = "Use fewer patterns or a smaller grid";
    let (rule, neurons, patterns) = (scene.learning.rule, scene.grid.len(), scene.patterns.len());
    let cells = neurons as u64 * patterns as u64;
    at_most("patterns", patterns, limits::PATTERNS, "patterns", "Use fewer")?;
    at_most(
        "patterns",
        cells,
        limits::STORED_CELLS,
        "stored cells (neurons times patterns)",
        LESS,
    )?;
    let place = format!("patterns, under the rule {}", rule.name());
    let work = if rule == Rule::Hebb && scene.mixing.is_none() {
        limits::HEBB_WORK
    } else {
        limits::RULE_WORK
    };
    at_most(&place, cells * patterns as u64, work, "for neurons times patterns squared", LESS)?;
    match rule {
        Rule::Projection => {
            at_most(&place, patterns, limits::PROJECTION_PATTERNS, "patterns", "Use fewer")?
        }
        Rule::Storkey | Rule::Perceptron => {
            let fix = format!("{LESS}, or the rule projection");
            at_most(
                &place,
                cells,
                limits::PARTNER_CELLS,
                "stored cells (neurons times patterns)",
                &fix,
            )?;
        }
        Rule::Backprop | Rule::Unlearning => scene.check_epochs()?,
        Rule::Hebb | Rule::Dense | Rule::Modern => {}
    }
    if scene.damage > 0.0 {
        let fix = "Use a grid of at most 64 by 64, or set damage to 0";
        at_most("damage", neurons, limits::DAMAGED_NEURONS, "neurons with cut connections", fix)?;
    }
    Ok(())
}
