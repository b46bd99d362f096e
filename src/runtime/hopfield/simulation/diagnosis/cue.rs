//! What the cue has to do with a recall's ending.

use super::{Case, Finding};
use crate::math::cells::{Cells, Unknown};
use crate::math::hopfield::recognise::Match;
use crate::math::hopfield::rules::Diagonal;
use crate::runtime::cells;
use crate::runtime::hopfield::settings::{Clamp, Cue};
use crate::runtime::verdict::Remedy;
use crate::words::{count, grouped, percent};

/// A cue with at most this share of its known cells wrong is not far from its pattern.
const NEAR: f64 = 0.2;
/// Two patterns are alike if they agree by this many standard deviations more than chance.
const DEVIATIONS: f64 = 3.0;

impl Case<'_> {
    /// The pattern that the cue was made from, unless it has since become more like another.
    pub(super) fn meant(&self) -> Option<usize> {
        let (cue, stored) = (&self.recall.cue, self.memory.stored());
        let &(meant, bits) = stored.iter().find(|(index, _)| Some(*index) == self.scene.meant)?;
        (cue.dot(self.pattern(self.nearest(cue)?)) == cue.dot(bits)).then_some(meant)
    }

    /// Another stored pattern that the cue fits just as well as its target.
    fn tied(&self) -> Option<usize> {
        let target = self.target.filter(|&target| self.scene.cue != Cue::Pattern(target))?;
        let (dot, own) = (self.recall.cue.dots(), self.pattern(target));
        let stored = self.memory.stored().into_iter().rev();
        let tied = stored.filter(|&(_, bits)| dot(bits) == dot(own) && bits != own);
        tied.map(|(index, _)| index).max_by_key(|&index| self.found == Match::Stored(index))
    }

    /// Whether the cue is a part of two patterns, and nothing says which was wanted.
    pub(super) fn is_a_guess(&self) -> bool {
        let fits = |tied| self.distance(&self.recall.cue, tied) == 0;
        self.tied().is_some_and(fits) && self.meant().is_none()
    }

    pub(super) fn ambiguity(&self) -> Option<String> {
        let [own, other] = [self.target?, self.tied()?].map(|index| self.scene.label(index));
        Some(format!("The cue fits both {own} and {other} equally well."))
    }

    /// Why a run missed a pattern that is stable.
    pub(super) fn poor_cue(&self) -> Option<Finding> {
        let scene = self.scene;
        let mirrored = if let Match::Inverse(index) = self.found { Some(index) } else { None };
        let Some(target) = self.target.filter(|_| scene.has_noise()).or(mirrored).or(self.target)
        else {
            let (first, _) = scene.stored().next()?;
            let label = format!("Start from {}", scene.label(first));
            let remedy = Remedy::new(label, "cue", format!("{{\"pattern\":{first}}}"));
            let remedy = if scene.flips > 0 { remedy } else { remedy.and("noise", 0.1) };
            return Some(("The cue was not like any stored pattern.".to_owned(), vec![remedy]));
        };
        if let Some(finding) = self.unstable(target) {
            return Some(finding);
        }
        let mut cause = self.distance_in_words(target);
        if mirrored.is_some() {
            cause.push_str(" A pattern's inverse is as stable as the pattern.");
        }
        let is_mixture = matches!(self.found, Match::Mixture(_));
        if is_mixture {
            cause.push_str(" This mixture was not stored, but it is a valley of the energy too.");
        }
        let (cue, tied) = (&self.recall.cue, self.tied().is_some());
        let wrong = self.distance(cue, target);
        let mut remedies = Vec::new();
        if scene.learning.diagonal == Diagonal::Keep && !tied {
            cause.push_str(
                " A self-connection tends to keep each neuron as it is, even if it is wrong.",
            );
            remedies.push(Remedy::new("Use a zero diagonal", "diagonal", "zero"));
        }
        // Less noise helps only if the noise is most of what is wrong.
        if !tied && 2 * wrong <= self.distance(&self.recall.noisy, target) {
            remedies.extend(scene.less_noise(NEAR));
        }
        if scene.is_text() && remedies.is_empty() {
            cause.push_str(" Type more of the sentence, with each letter in its place.");
        }
        let is_partial = cue.known().count() < cue.len();
        if is_partial && !tied && scene.unknown == Unknown::Random {
            remedies.push(Remedy::new("Start the unknown cells silent", "unknown", "zero"));
        }
        if is_partial && !tied && scene.clamp == Clamp::None && !scene.has_noise() {
            remedies.push(Remedy::new("Clamp the known cells", "clamp", "known"));
        }
        if mirrored.is_none() && !is_mixture && !tied {
            remedies.extend(self.stronger_rules());
        }
        if !scene.is_text() && (is_partial || wrong > 0) {
            let nearer = self.nearer_cue(target);
            let is_whole = nearer.dot(self.pattern(target)) == nearer.len() as i32;
            let share = if is_whole { "all" } else { "most" };
            let label = format!("Copy {share} of {} into the cue", scene.label(target));
            let copy = Remedy::new(label, "cue", cells::write(&nearer));
            remedies.insert(remedies.len().min(2), copy);
        }
        Some((cause, remedies))
    }

    /// Blames the cue only if it really was far from the target.
    fn distance_in_words(&self, target: usize) -> String {
        let (cue, label) = (&self.recall.cue, self.scene.label(target));
        let (known, wrong) = (cue.known().count(), self.distance(&self.recall.noisy, target));
        let share = |cells: usize| percent(cells as f64 / cue.len() as f64);
        if self.tied().is_some() {
            return "Nothing in it tells the network which of them is wanted.".to_owned();
        }
        if wrong as f64 > NEAR * known as f64 {
            let unknown = match cue.len() - known {
                0 => String::new(),
                unknown => format!(" and {} unknown", share(unknown)),
            };
            let wrong = share(wrong);
            return format!(
                "The cue was too far from {label}: {wrong} of its cells were wrong{unknown}."
            );
        }
        match self.most_alike(target) {
            Some((other, differ)) => format!(
                "{label} and {} are similar: they differ in only {} of the cue’s {}, so they are easily confused.",
                self.scene.label(other),
                grouped(differ),
                count(known, if known < cue.len() { "known cell" } else { "cell" }),
            ),
            None if known < cue.len() => {
                format!(
                    "Only {} of the cells were known, too few to lead to {label}.",
                    share(known)
                )
            }
            None => format!(
                "Only {} of the cue’s cells were wrong, but in this network the basin of {label} is smaller than that.",
                share(wrong)
            ),
        }
    }

    /// The stored pattern that differs least from the target where the cue is known, and in how
    /// many cells, if that is far fewer than chance would give.
    fn most_alike(&self, target: usize) -> Option<(usize, usize)> {
        let seen = Cells::new(self.pattern(target), self.recall.cue.known().clone());
        let others =
            self.memory.stored().into_iter().filter(|(_, bits)| *bits != self.pattern(target));
        let distances = others.map(|(index, _)| (index, self.distance(&seen, index)));
        let (other, differ) = distances.min_by_key(|&(_, differ)| differ)?;
        let known = seen.known().count() as f64;
        (known - 2.0 * differ as f64 > DEVIATIONS * known.sqrt()).then_some((other, differ))
    }

    /// The cue with three in four of its wrong and unknown cells put right.
    fn nearer_cue(&self, target: usize) -> Cells {
        let (mut cue, pattern) = (self.recall.cue.clone(), self.pattern(target));
        let wrong: Vec<usize> = (0..cue.len()).filter(|&i| cue.get(i) != pattern.sign(i)).collect();
        for (_, &i) in wrong.iter().enumerate().filter(|(nth, _)| nth % 4 != 3) {
            cue.set(i, pattern.sign(i));
        }
        cue
    }
}
