//! Edits that touch several keys at once. `check` follows every edit.

use std::rc::Rc;

use super::{Bias, Clamp, Cue, HopfieldSettings, KeptCue};
use crate::error::{Error, Result};
use crate::limits::{self, at_most};
use crate::math::bits::Bits;
use crate::math::cells::Cells;
use crate::math::grid::Grid;
use crate::math::random::{Random, Stream};
use crate::runtime::builtin::Set;
use crate::runtime::import::Data;
use crate::runtime::pattern::{Pattern, Source};
use crate::runtime::stretch::Original;
use crate::words::count;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Originals {
    cue: Original<Cue>,
    cues: Original<Vec<KeptCue>>,
    clamp: Original<Clamp>,
    bias: Original<Bias>,
}

impl HopfieldSettings {
    /// Stretches drawings to the new grid; built-in patterns are drawn anew.
    pub fn resize(&mut self, to: Grid) -> Result<()> {
        let from = self.grid;
        if from == to {
            return Ok(());
        }
        // Refuse a size past the limits before making anything of that size.
        let stand_ins = self.patterns.iter().zip(Set::Random.members(to));
        let patterns =
            stand_ins.map(|(_, builtin)| Pattern::new("", Source::Builtin(builtin))).collect();
        let Self { learning, backprop, unlearning, damage, random, .. } = self.clone();
        let rules = Self { learning, backprop, unlearning, damage, random, ..Self::default() };
        super::check::check(&Self { grid: to, patterns, ..rules })?;
        super::cues::check_size(self.cues.len(), to)?;
        for pattern in &mut self.patterns {
            pattern.source.resize(from, to);
        }
        let Originals { cue, cues, clamp, bias } = &mut self.originals;
        cue.resize(&mut self.cue, from, to, |cue, from, to| match cue {
            Cue::Cells(cells) => Cue::Cells(Rc::new(from.stretch_cells(cells, to))),
            Cue::Grey(greys) => Cue::Grey(Rc::new(greys.stretched(from, to))),
            other => other.clone(),
        });
        cues.resize(&mut self.cues, from, to, |cues, from, to| {
            let cells = |cue: &KeptCue| Rc::new(from.stretch_cells(&cue.cells, to));
            cues.iter().map(|cue| KeptCue { name: cue.name.clone(), cells: cells(cue) }).collect()
        });
        clamp.resize(&mut self.clamp, from, to, Clamp::stretched);
        bias.resize(&mut self.bias, from, to, |bias, from, to| match bias {
            Bias::Each(each) => {
                Bias::Each((0..to.len()).map(|i| each[from.under(to, i)]).collect())
            }
            uniform => uniform.clone(),
        });
        self.grid = to;
        Ok(())
    }

    /// Stores a new pattern and makes it the cue.
    pub fn store(&mut self, pattern: Pattern) {
        self.append([pattern]);
        self.cue = Cue::Pattern(self.patterns.len() - 1);
    }

    pub fn append(&mut self, patterns: impl IntoIterator<Item = Pattern>) {
        self.change_patterns(|list| {
            list.extend(patterns);
            (0..list.len()).collect()
        });
    }

    /// Keeps the cue and the mixing matrix in step with a change to the list of patterns, which
    /// returns the index that each had before. A sequence stays a sequence.
    fn change_patterns(&mut self, change: impl FnOnce(&mut Vec<Pattern>) -> Vec<usize>) {
        let in_sequence = self.mixing.as_ref().is_some_and(|mixing| *mixing == self.sequence());
        let (listed, random) = (self.patterns.len(), self.random.count);
        // The random patterns stay last, so new ones are numbered after them.
        let renumber = |index: usize| if index < listed { index } else { index + random };
        let sources = change(&mut self.patterns).into_iter().map(renumber);
        let mut sources: Vec<usize> = sources.chain(listed..listed + random).collect();
        let moved = |before: usize| sources.iter().position(|&source| source == before);
        self.meant = self.meant.filter(|&meant| meant < listed + random).and_then(moved);
        if let Cue::Pattern(cued) = &mut self.cue {
            *cued = moved(*cued).unwrap_or(*cued);
        }
        // One past the limit is enough for the check to refuse it.
        sources.truncate(limits::MIXED_PATTERNS + 1);
        self.remix(in_sequence, &sources);
    }

    fn remix(&mut self, in_sequence: bool, sources: &[usize]) {
        self.mixing = match in_sequence {
            _ if sources.is_empty() => None,
            true => Some(self.sequence()),
            false => self.mixing_among(sources).map(Rc::from),
        };
    }

    /// A network of a table's patterns, cued with the first, or of its weights.
    pub fn of_table(data: &Data) -> Option<Self> {
        let default = Self::default();
        Some(match data.clone() {
            Data::Patterns { grid, patterns } => {
                Self { grid, patterns, cue: Cue::Pattern(0), ..default }
            }
            Data::Weights { grid, weights, .. } => Self { grid, weights: Some(weights), ..default },
            _ => return None,
        })
    }

    /// Whether patterns from files can join it.
    pub fn takes_pictures(&self) -> bool {
        !self.is_text() && !self.gives_weights()
    }

    /// Stores patterns that were made for the grid `from`, and cues the first. Pictures of
    /// another size are stretched, and the answer then says so.
    pub fn add_patterns(&mut self, patterns: &[Pattern], from: Grid) -> Result<Option<String>> {
        let (to, first) = (self.grid, self.patterns.len());
        let stretched = from.len() != to.len();
        if stretched && from.height.min(to.height) == 1 {
            let (theirs, ours) = (count(from.len(), "cell"), count(to.len(), "neuron"));
            let cause = format!("each has {theirs}, but the network has {ours}");
            return Err(Error::new("the patterns", cause, "Open them by themselves"));
        }
        self.append(patterns.iter().cloned());
        self.cue = Cue::Pattern(first);
        if !stretched {
            return Ok(None);
        }
        let (cells, fix) = (self.patterns.len() as u64 * to.len() as u64, "Add fewer");
        at_most("the patterns", cells, limits::STORED_CELLS, "stored cells", fix)?;
        self.patterns[first..].iter_mut().for_each(|pattern| pattern.source.stretch(from, to));
        let [from, to] = [from, to].map(|grid| format!("{} by {}", grid.width, grid.height));
        Ok(Some(format!("Adding stretches the patterns from {from} to {to}.")))
    }

    /// A name such as "drawing 2" that no pattern has yet.
    pub fn fresh_name(&self, stem: &str) -> String {
        let mut names = (1..).map(|number| format!("{stem} {number}"));
        names
            .find(|name| self.patterns.iter().all(|pattern| pattern.name != *name))
            .unwrap_or_default()
    }

    pub fn remove(&mut self, index: usize) {
        if self.cue == Cue::Pattern(index) {
            self.cue = match self.patterns[index].source.text() {
                Some(sentence) => Cue::Text(sentence.to_owned()),
                None if self.is_modern() => Cue::Grey(self.patterns[index].source.greys(self.grid)),
                None => Cue::Cells(Rc::new(
                    Rc::unwrap_or_clone(self.patterns[index].source.bits(self.grid)).into(),
                )),
            };
        }
        self.change_patterns(|list| {
            list.remove(index);
            (0..=list.len()).filter(|&before| before != index).collect()
        });
        self.fit_text();
    }

    /// A cue that was one of the random patterns that go becomes the first pattern, or blank.
    pub fn set_random_count(&mut self, count: usize) {
        let in_sequence = self.mixing.as_ref().is_some_and(|mixing| *mixing == self.sequence());
        self.random.count = count;
        let total = self.pattern_count();
        let all: Vec<usize> = (0..total.min(limits::MIXED_PATTERNS + 1)).collect();
        self.remix(in_sequence, &all);
        self.cue = match self.cue.clone() {
            Cue::Pattern(_) if total == 0 => Cue::Blank,
            Cue::Pattern(cued) if cued >= total => Cue::Pattern(0),
            Cue::Blank if count > 0 => Cue::Pattern(self.patterns.len()),
            cue => cue,
        };
    }

    pub fn remove_all(&mut self) {
        self.set_random_count(0);
        while let Some(last) = self.patterns.len().checked_sub(1) {
            self.remove(last);
        }
    }

    /// Adds up to `most` members of a set that the scene doesn't have yet, and cues the first.
    pub fn add_set(&mut self, set: Set, most: usize) {
        let present =
            |source: &Source| self.patterns.iter().any(|pattern| pattern.source == *source);
        let members = set.members(self.grid).map(Source::Builtin);
        let new: Vec<Source> = members.filter(|source| !present(source)).take(most).collect();
        let first = self.patterns.len();
        self.append(new.into_iter().map(|source| Pattern::new("", source)));
        if first < self.patterns.len() {
            self.cue = Cue::Pattern(first);
        }
    }

    /// The mixture of three stored patterns, chosen by `seed`, if there are three.
    pub fn mixture(&self, seed: u64) -> Option<Bits> {
        let mut stored: Vec<usize> = self.stored().map(|(index, _)| index).collect();
        let mut random = Random::new(seed, Stream::Editing);
        (stored.len() >= 3).then(|| {
            let [a, b, c] = [0, 1, 2]
                .map(|at| self.patterns[random.draw(&mut stored, at)].source.bits(self.grid));
            Bits::majority(&a, &b, &c)
        })
    }

    /// Sizes a text memory's grid to its longest text. What was tied to the old grid is cut or
    /// padded at its end, as the sentences are.
    pub fn fit_text(&mut self) {
        let Some(grid) = self.text_grid().filter(|grid| *grid != self.grid) else {
            return;
        };
        let refit = |bits: &Bits| Bits::from_bytes(grid.len(), &bits.to_bytes());
        if let Cue::Cells(cue) = &mut self.cue {
            *cue = Rc::new(Cells::new(&refit(cue.on()), refit(cue.known())));
        }
        if let Clamp::Cells(cells) = &self.clamp {
            self.clamp = Clamp::of(refit(cells));
        }
        if let Bias::Each(each) = &mut self.bias {
            *each = each.iter().copied().chain(std::iter::repeat(0.0)).take(grid.len()).collect();
        }
        self.grid = grid;
    }
}

#[cfg(test)]
mod tests {
    use serde_json::{Value, json};

    use super::*;
    use crate::runtime::cue::Cued;
    use crate::runtime::json::{Node, Object};
    use crate::runtime::settings::{Settings, read_over, write_over};

    fn read(document: &Value) -> HopfieldSettings {
        let scene: HopfieldSettings = read_over(&Node::root(document), Default::default()).unwrap();
        scene.check().unwrap();
        scene
    }

    #[test]
    fn narrowing_and_widening_a_grid_restores_what_was_drawn() {
        let original = read(&json!({ "width": 4, "cue": "+-?++--+", "clamp": [0, 2],
            "patterns": ["+-+--++-", { "grey": [0, 0.5, 1, -1, 0.2, 0.3, 0, 1] }],
            "cues": ["-+-??+-+"], "bias": [1, 2, 3, 4, 5, 6, 7, 8] }));
        let mut scene = original.clone();
        for (width, height) in [(1, 2), (3, 1), (9, 9)] {
            scene.resize(Grid::new(width, height)).unwrap();
            scene.check().unwrap();
        }
        let mut saved = Object::default();
        write_over(&scene, &HopfieldSettings::default(), &mut saved);
        let mut reopened = read(&saved.into());
        scene.resize(original.grid).unwrap();
        reopened.resize(original.grid).unwrap();
        assert_eq!(scene, original);
        assert_eq!(reopened.patterns, original.patterns);
    }

    #[test]
    fn the_cue_follows_its_pattern_through_changes_of_the_list() {
        let mut scene = read(&json!({ "patterns": ["++", "+-"], "random": { "count": 1 },
            "cue": { "pattern": 2 }, "mixing": [[1, 0, 0], [0, 2, 0], [0, 0, 3]] }));
        scene.append([scene.patterns[0].clone()]);
        assert_eq!((&scene.cue, scene.mixing.as_ref().unwrap()[15]), (&Cue::Pattern(3), 3.0));
        scene.cue = Cue::Pattern(1);
        scene.rewrite_cue(Cells::from_signs(&[1, 0]));
        assert_eq!(scene.meant, Some(1));
        scene.remove(0);
        assert_eq!(scene.meant, Some(0));
        scene.remove(0);
        assert_eq!(scene.meant, None);
    }
}
