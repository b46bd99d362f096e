//! Tests every pair in both directions, piece by piece.

use std::rc::Rc;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::labs::bam::model::run::Pass;
use crate::labs::bam::model::weights::Weights;
use crate::labs::bam::model::{Both, Side};
use crate::labs::bam::settings::BamSettings;
use crate::math::bits::Bits;
use crate::math::work::Work;
use crate::words::{count, percent};

/// What happens when one side of a pair is sent to the other.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Test {
    /// How many cells of the receiving side would flip.
    pub wrong: usize,
    /// How many more have no field: they stay right, but a silent layer would get them wrong.
    pub tied: usize,
    /// If it fails: of the stored pairs that ask for another answer, the one whose sending side
    /// is most like this one's, and their overlap.
    pub rival: Option<(usize, f64)>,
}

/// Whether a run that is on the pair stays there.
pub fn is_stable(tests: &Both<Test>) -> bool {
    tests.0.iter().all(|test| test.wrong == 0)
}

/// Whether each side calls up the other, in a layer that starts silent.
pub fn holds(tests: &Both<Test>) -> bool {
    tests.0.iter().all(|test| test.mistakes() == 0)
}

impl Test {
    /// How many cells a silent layer gets wrong.
    pub fn mistakes(&self) -> usize {
        self.wrong + self.tied
    }

    /// What is amiss with sending `from` one side, if anything, as a sentence.
    pub fn complaint(&self, scene: &BamSettings, from: Side) -> Option<String> {
        let (from, to) = (from.name(), from.other().name());
        let fault = match (self.wrong, self.tied) {
            (0, 0) => return None,
            (0, tied) => format!(
                "the field is zero at {} of {to}, where a silent layer guesses wrong",
                count(tied, "cell")
            ),
            (wrong, _) => format!("{} of {to} would flip", count(wrong, "cell")),
        };
        let cause = match self.rival.map(|(index, overlap)| (scene.label(index), overlap)) {
            Some((rival, 1.0)) => format!(": {rival} has the same {from} with another {to}"),
            Some((rival, -1.0)) => {
                format!(": {rival} has the inverse {from}, but not the inverse {to}")
            }
            Some((rival, overlap)) => format!(
                ": other pairs pull too, and its {from} shares {} of its cells with {}{rival}",
                percent((1.0 + overlap.abs()) / 2.0),
                if overlap < 0.0 { "the inverse of " } else { "" },
            ),
            None => String::new(),
        };
        Some(format!("From {from}, {fault}{cause}."))
    }
}

#[derive(Default)]
pub struct Survey {
    /// For each pair in turn, from x and then from y.
    tests: Vec<Test>,
    testing: Option<(Pass, Test)>,
}

impl Survey {
    /// The tests of one pair, by the side that sends.
    pub fn of(&self, index: usize) -> Both<Test> {
        Both::new(|side| self.tests[2 * index + side as usize])
    }

    pub fn advance(
        &mut self,
        weights: &Arc<dyn Weights>,
        scene: &BamSettings,
        pairs: &[Both<Rc<Bits>>],
    ) -> Work {
        let (index, from) = (self.tests.len() / 2, Side::BOTH[self.tests.len() % 2]);
        let Some(pair) = pairs.get(index) else {
            return Work::DONE;
        };
        let (mut pass, mut test) = self.testing.take().unwrap_or_else(|| {
            (Pass::new(weights, from, &Bits::clone(&pair[from]).into()), Test::default())
        });
        let wanted = &pair[from.other()];
        let stretch = pass.stretch(wanted.len());
        for i in stretch.clone() {
            let (field, sign) = ((pass.signal)(i), wanted.sign(i));
            if scene.tie.decide(field, sign) != sign {
                test.wrong += 1;
            } else if scene.tie.decide(field, 0) != sign {
                test.tied += 1;
            }
        }
        if stretch.end < wanted.len() {
            self.testing = Some((pass, test));
        } else {
            test.rival = (test.mistakes() > 0).then(|| rival(scene, pairs, index, from)).flatten();
            self.tests.push(test);
        }
        Work::Going(self.tests.len() as f64 / (2 * pairs.len()) as f64)
    }
}

/// See [`Test::rival`].
pub fn rival(
    scene: &BamSettings,
    pairs: &[Both<Rc<Bits>>],
    index: usize,
    from: Side,
) -> Option<(usize, f64)> {
    let overlap = |other: usize, side: Side| {
        f64::from(pairs[index][side].dot(&pairs[other][side])) / pairs[index][side].len() as f64
    };
    // A pair with the same answer, or an inverted one with the inverse answer, only helps.
    let overlaps = scene.stored().map(|other| (other, overlap(other, from)));
    let rivals = overlaps
        .filter(|&(other, sent)| sent != 0.0 && sent.signum() * overlap(other, from.other()) < 1.0);
    rivals.min_by(|a, b| b.1.abs().total_cmp(&a.1.abs()))
}
