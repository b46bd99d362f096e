//! Patterns, starts and orders as a student types them.

use std::rc::Rc;

use serde_json::Value;

use super::NetworkSettings;
use crate::error::{Error, Result};
use crate::formats::table::{self, Kind, Reading, Table};
use crate::formats::{Data, Limits};
use crate::labs::network::limits::{self, at_most};
use crate::math::bits::Bits;
use crate::runtime::cells;
use crate::runtime::hopfield::settings::Cue;
use crate::runtime::json::Node;
use crate::runtime::pattern::{Pattern, Source};
use crate::words::{count, excerpt};

/// The numbers in a list such as `(1, −0.5)`, if that is all there is.
fn numbers(text: &str) -> Option<Vec<f64>> {
    let words = text.split(|c: char| c.is_whitespace() || ",;()[]".contains(c));
    let number = |word: &str| word.replace('−', "-").parse().ok().filter(|n: &f64| n.is_finite());
    words.filter(|word| !word.is_empty()).map(number).collect()
}

impl NetworkSettings {
    /// Stores a pattern from each line, and says what was assumed or skipped.
    pub fn type_patterns(&mut self, text: &str) -> Result<Vec<String>> {
        let reading = table::read(text, Some(Kind::Patterns), Limits::default());
        let Reading::Clear(Table { data: Data::Patterns(typed), notes, .. }) =
            reading.map_err(|error| error.within("The patterns"))?
        else {
            return Err(Error::new("The patterns", "none were found", "Type one on each line"));
        };
        let cells = typed.patterns.first().map_or(0, |pattern| pattern.cells.len());
        let fix = "Use fewer, or paste them into the memory lab";
        at_most("The patterns", cells, limits::NETWORK_NEURONS, "cells each", fix)?;
        let patterns = typed.patterns.into_iter().map(|pattern| {
            let bits = Bits::from_fn(cells, |i| pattern.cells[i]);
            Pattern::new(pattern.name.unwrap_or_default(), Source::Cells(Rc::new(bits)))
        });
        self.store(patterns.collect(), cells);
        Ok(notes)
    }

    /// Takes cells in any form, or an output for each neuron.
    pub fn type_start(&mut self, text: &str) -> Result<()> {
        let listed = numbers(text).filter(|values| values.len() > 1);
        match listed {
            Some(values) if !self.activation.is_two_state() => self.start_at(&values),
            _ => {
                let as_list = listed.filter(|values| values.iter().all(|value| value.abs() <= 1.0));
                let value = as_list.map_or_else(|| Value::from(text), Value::from);
                let cue = cells::read_cue(&Node::named(&value, "The start"))?;
                if cue.len() != self.neurons() {
                    let (has, needs) = (count(cue.len(), "cell"), count(self.neurons(), "neuron"));
                    let cause = format!("it has {has}, but the network has {needs}");
                    return Err(Error::new("The start", cause, "Give one for each neuron"));
                }
                self.start_from(Cue::Cells(Rc::new(cue)));
            }
        }
        Ok(())
    }

    /// Takes the neurons' numbers, counted from 1.
    pub fn type_order(&mut self, text: &str) -> Result<()> {
        let (typed, neurons) = (numbers(text).unwrap_or_default(), self.neurons());
        if typed.len() != neurons || !(1..=neurons).all(|i| typed.contains(&(i as f64))) {
            return Err(Error::new(
                "The order",
                format!("\"{}\" is not an order of all the neurons", excerpt(text)),
                format!("List each number from 1 to {neurons} once, with spaces between them"),
            ));
        }
        let order: Rc<[usize]> = typed.iter().map(|&number| number as usize - 1).collect();
        self.plan.order = if order.is_sorted() { Rc::default() } else { order };
        self.plan.picks = Rc::default();
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::labs::network::model::activation::Activation;
    use crate::runtime::settings::Settings;

    fn cells(scene: &NetworkSettings) -> Vec<String> {
        let text =
            |pattern: &Pattern| cells::write_pattern(&pattern.source.bits(scene.memory.grid));
        scene.memory.patterns.iter().map(|p| text(p).as_str().unwrap().to_owned()).collect()
    }

    #[test]
    fn patterns_are_read_in_every_usual_form() {
        for text in
            ["+-++", "+ - + +", "1011", "1 0 1 1", "1 -1 1 1", "[1, −1, 1, 1]", "(1,-1,1,1)"]
        {
            let mut scene = NetworkSettings::default();
            scene.type_patterns(text).unwrap_or_else(|error| panic!("{text}: {error}"));
            scene.type_patterns("++--\n-+-+").unwrap();
            assert_eq!(cells(&scene), ["+-++", "++--", "-+-+"], "{text}");
            assert_eq!(scene.check(), Ok(()));
        }
    }

    #[test]
    fn starts_are_cells_or_outputs() {
        let mut scene = NetworkSettings::default();
        for text in ["+-+", "101", "1 0 1", "(1, −1, +1)", "10 1"] {
            scene.type_start(text).unwrap();
            assert_eq!(scene.first_values(1), [1.0, -1.0, 1.0], "{text}");
        }
        assert!(scene.type_start("+-").unwrap_err().to_string().contains("2 cells"));
        scene.set_activation(Activation::Tanh);
        scene.type_start("0.5, -0.25, 0").unwrap();
        scene.set_activation(Activation::Sigmoid);
        assert_eq!(scene.first_values(1), [0.75, 0.375, 0.5]);
    }

    #[test]
    fn removing_a_neuron_keeps_the_rest_as_they_were() {
        let mut scene = NetworkSettings::default();
        scene.set_weights((1..=9).map(f64::from).collect());
        scene.set_update(Some(crate::math::hopfield::run::Update::Ordered));
        scene.set_bias(2, 0.5);
        scene.type_start("++-").unwrap();
        scene.type_order("3 2 1").unwrap();
        scene.set_clamps(Bits::from_fn(3, |i| i == 2));
        scene.remove_neuron(1);
        assert_eq!(scene.check(), Ok(()));
        assert_eq!(scene.memory.weights.as_deref(), Some(&[1.0, 3.0, 7.0, 9.0][..]));
        assert_eq!((scene.biases(), scene.first_values(1)), (vec![0.0, 0.5], vec![1.0, -1.0]));
        assert_eq!((&scene.plan.order[..], scene.free()), (&[1, 0][..], vec![0]));
    }
}
