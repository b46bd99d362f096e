//! Why a recall failed, and what to try.

use super::{Case, Finding};
use crate::math::hopfield::rules::Rule;
use crate::math::hopfield::run::{Outcome, Update};
use crate::math::neuron::Activation;
use crate::runtime::hopfield::simulation::motion;
use crate::runtime::json::Choice;
use crate::runtime::verdict::{Remedy, Tone};
use crate::words::{count, decimal, grouped, percent};

/// Patterns are too alike when they overlap this many times as much as random ones would.
const ALIKE: f64 = 1.6;

impl Case<'_> {
    /// The first cause that applies, from the most basic on.
    pub fn finding(&self, tone: Tone) -> Option<Finding> {
        if self.scene.temperature > 0.0 && self.outcome == Outcome::Limit {
            let temperature = decimal(self.scene.temperature);
            let cause = format!(
                "At temperature {temperature} neurons keep flipping by chance, so the network never comes to rest."
            );
            return Some((cause, vec![Remedy::new("Cool to temperature 0", "temperature", 0)]));
        }
        if tone != Tone::Failure {
            return None;
        }

        motion::no_lock(self)
            .or_else(|| self.unsettled())
            .or_else(|| self.obstacle(self.target?))
            .or_else(|| self.unstable(self.target?))
            .or_else(|| self.poor_cue())
    }

    fn unsettled(&self) -> Option<Finding> {
        if self.outcome == Outcome::Stable {
            return None;
        }
        Some(if !self.run.state().network().couplings.descends() {
            ("The weights are asymmetric or have a negative self-connection, so energy need not fall.".to_owned(), Vec::new())
        } else if self.outcome != Outcome::Limit && self.scene.update == Update::Synchronous {
            let cause = "Neurons that update all at once can flip back and forth for ever.";
            (
                cause.to_owned(),
                vec![Remedy::new("Update one at a time", "update", Update::Shuffled.name())],
            )
        } else {
            let label = |sweeps| format!("Allow {}", count(sweeps, "sweep"));
            let remedies = Vec::from_iter(Remedy::more_sweeps(self.scene.max_sweeps, label));
            ("The network was still changing at the sweep limit.".to_owned(), remedies)
        })
    }

    /// Something that rules the target out, whatever the weights.
    fn obstacle(&self, target: usize) -> Option<Finding> {
        let label = self.scene.label(target);
        if !self.scene.patterns[target].enabled {
            return Some((
                format!("{label} is switched off, so the weights don't hold it."),
                Vec::new(),
            ));
        }
        let wrong = self.state().on().zip(self.pattern(target), |state, pattern| state ^ pattern);
        let held = wrong.zip(&self.recall.clamped, |wrong, clamped| wrong & clamped).count();
        (held > 0).then(|| {
            let cause = format!("Clamps hold {} at the opposite of {label}.", count(held, "cell"));
            (cause, vec![Remedy::new("Release the clamps", "clamp", "null")])
        })
    }

    /// Why the target is no stable state, if it isn't.
    pub fn unstable(&self, target: usize) -> Option<Finding> {
        let (scene, survey) = (self.scene, &self.memory.survey);
        if survey.unstable_cells[target] == 0 {
            return None;
        }
        let (neurons, stored) = (scene.grid.len(), scene.stored().count());
        let held = scene.stored().filter(|(index, _)| survey.unstable_cells[*index] == 0).count();
        let lead = format!(
            "{} is not stable; this network holds {held} of its {}",
            scene.label(target),
            count(stored, "pattern")
        );
        let chance = (1.0 / neurons as f64).sqrt();
        let mut remedies = Vec::new();
        let mut causes = Vec::new();
        let rule = scene.learning.rule;
        if rule == Rule::Covariance {
            if let Some((cause, remedy)) = self.threshold() {
                causes.push(cause);
                remedies.push(remedy);
            }
        } else if scene.learning.activation == Activation::Binary {
            causes.push(
                "This rule’s weights are made for neurons that put out −1 when they are off."
                    .to_owned(),
            );
            remedies.push(Remedy::new("Use neurons of +1 and −1", "activation", "null"));
        }
        if rule != Rule::Covariance && !scene.bias.is_zero() {
            causes.push("The bias pushes neurons away from what is stored.".to_owned());
            remedies.push(Remedy::new("Remove the bias", "bias", "null"));
        }
        if scene.damage > 0.0 {
            causes.push(format!("{} of the connections are cut.", percent(scene.damage)));
            remedies.push(Remedy::new("Restore the connections", "damage", 0));
        }
        if let Some((cause, remedy)) =
            self.memory.record().and_then(|record| record.shortfall(scene))
        {
            causes.push(cause);
            remedies.push(remedy);
        }
        let crosstalk = rule.descriptor().has_crosstalk || causes.is_empty();
        let capacity =
            (rule.descriptor().capacity)(libm::log(neurons.max(3) as f64)) * neurons as f64;
        let crowded = stored as f64 > capacity;
        match survey.closest.filter(|_| crosstalk) {
            // Biased patterns all overlap, and this rule takes that part away.
            Some(_) if rule == Rule::Covariance => {
                causes.push(
                    "The crosstalk from the other patterns is too strong: they are too many, or too similar.".to_owned(),
                );
                remedies.extend(self.stronger_rules());
            }
            Some((a, b, overlap))
                if survey.typical_overlap() > ALIKE * chance || (!crowded && causes.is_empty()) =>
            {
                causes.push(format!(
                    "The patterns are too similar: {} and {} overlap by {overlap:.2}. Random patterns overlap by about {chance:.2}.",
                    scene.label(a),
                    scene.label(b),
                ));
                remedies.extend(self.stronger_rules());
            }
            _ if crowded => {
                causes.push(format!(
                    "There are too many patterns: with {}, this rule holds about {} without error.",
                    count(neurons, "neuron"),
                    grouped(capacity.round() as u64),
                ));
                remedies.extend(self.stronger_rules());
            }
            _ => {}
        }
        Some((format!("{lead}. {}", causes.join(" ")).trim_end().to_owned(), remedies))
    }

    /// Under the covariance rule: a bias that is far from the middle between the fields of a
    /// pattern's on and off cells. Those are `(x_i - m)(1 - m^2)` for sign neurons.
    fn threshold(&self) -> Option<(String, Remedy)> {
        let (scene, stored) = (self.scene, self.memory.stored());
        let on: usize = stored.iter().map(|(_, bits)| bits.count()).sum();
        let measured = on as f64 / (stored.len() * scene.grid.len()) as f64;
        let mean = 2.0 * scene.learning.activity.unwrap_or(measured) - 1.0;
        let half_step = scene.learning.activation.half_step();
        let signal = (1.0 - mean * mean) * half_step * half_step * half_step * scene.stored_field();
        let middle: f64 = format!("{:.1e}", mean * signal).parse().ok()?;
        let bias = self.run.state().network().bias(0);
        ((bias - middle).abs() > signal / 4.0).then(|| {
            let cause = format!(
                "A pattern’s on and off cells are best separated by a bias of about {}, that is, a threshold of {}.",
                decimal(middle),
                decimal(-middle)
            );
            (cause, Remedy::new(format!("Set the bias to {}", decimal(middle)), "bias", middle))
        })
    }

    /// The rules that hold more than the scene's own, the simplest first.
    pub fn stronger_rules(&self) -> Vec<Remedy> {
        let (scene, learning) = (self.scene, self.scene.learning);
        // Projection's basins vanish as the load nears a half.
        let roomy = scene.stored().count() * 3 <= scene.grid.len();
        let is_stronger = |&&rule: &&Rule| match rule {
            Rule::Projection => roomy,
            _ => rule != learning.rule || learning.power.is_some(),
        };
        let remedy = |&rule: &Rule| {
            let mut remedy =
                Remedy::new(format!("Use the {} rule", rule.name()), "rule", rule.name());
            if learning.power.is_some() {
                remedy = remedy.and("power", "null");
            }
            if learning.under(rule).diagonal != learning.diagonal {
                remedy = remedy.and("diagonal", "null");
            }
            remedy
        };
        learning.rule.descriptor().stronger.iter().filter(is_stronger).map(remedy).collect()
    }
}
