//! Patterns, weights, starts and orders as a student types them.

use std::rc::Rc;

use serde_json::Value;

use super::NetworkSettings;
use crate::error::{Error, Result};
use crate::formats::number::parse_typed;
use crate::formats::table::{self, Kind, Reading, Table};
use crate::formats::{Data, Limits};
use crate::labs::network::limits::{self, at_most};
use crate::math::bits::Bits;
use crate::math::grid::Grid;
use crate::runtime::cells;
use crate::runtime::hopfield::settings::Cue;
use crate::runtime::json::Node;
use crate::runtime::pattern::{Pattern, Source};
use crate::words::{count, excerpt};

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| c.is_whitespace() || ",;()[]".contains(c)).filter(|word| !word.is_empty())
}

/// The numbers in a list such as `(1, −0.5, 1/3)`, if that is all there is.
fn numbers(text: &str) -> Option<Vec<f64>> {
    words(text).map(parse_typed).collect()
}

/// A pattern from each line, with notes on what was assumed or skipped.
fn read_patterns(text: &str) -> Result<(Grid, Vec<Pattern>, Vec<String>)> {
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
    Ok((Grid::new(cells, 1), patterns.collect(), notes))
}

/// Whether pasted text is meant for more than one entry of the matrix.
pub fn has_several_entries(text: &str) -> bool {
    parse_typed(text).is_none() && words(text).nth(1).is_some()
}

impl NetworkSettings {
    /// Stores a pattern from each line, in place of all that the network held. Returns notes on
    /// the reading.
    pub fn type_patterns(&mut self, text: &str) -> Result<Vec<String>> {
        let (grid, patterns, notes) = read_patterns(text)?;
        self.replace_patterns(self.grid_for(grid.len()), patterns);
        Ok(notes)
    }

    /// The same, beside the patterns that it holds.
    pub fn type_more_patterns(&mut self, text: &str) -> Result<Vec<String>> {
        let (grid, patterns, notes) = read_patterns(text)?;
        self.check_length("The patterns", grid.len(), "cell", "Store them by themselves")?;
        self.memory.append(patterns);
        Ok(notes)
    }

    /// Takes a whole matrix, with or without a last column of biases. Returns notes on the reading.
    pub fn type_weights(&mut self, text: &str) -> Result<Vec<String>> {
        let reading = table::read(text, Some(Kind::Weights), Limits::default());
        let Reading::Clear(Table { data: Data::Weights(matrix), notes, .. }) =
            reading.map_err(|error| error.within("The matrix"))?
        else {
            return Err(Error::new("The matrix", "none was found", "Give a row on each line"));
        };
        let (neurons, fix) = (matrix.rows.len(), "Use fewer, or paste it into the memory lab");
        at_most("The matrix", neurons, limits::NETWORK_NEURONS, "rows", fix)?;
        let biases = matrix.biases.map(Rc::from);
        self.replace_weights(self.grid_for(neurons), matrix.rows.concat().into(), biases);
        Ok(notes)
    }

    /// Takes a bias for each neuron, or a threshold if that is how they are written.
    pub fn type_biases(&mut self, text: &str) -> Result<()> {
        let (place, fix) = ("The pasted column", "Give one number for each neuron");
        let is_column = text.trim().lines().count() == self.neurons();
        let lines = || text.trim().lines().map(parse_typed).collect();
        let typed = is_column.then(lines).flatten().or_else(|| numbers(text));
        let typed = typed.ok_or_else(|| Error::new(place, "it is not all numbers", fix))?;
        self.check_length(place, typed.len(), "number", fix)?;
        self.set_biases(typed.into_iter().map(|number| self.notation.convert(number)).collect());
        Ok(())
    }

    fn grid_for(&self, neurons: usize) -> Grid {
        if neurons == self.neurons() { self.memory.grid } else { Grid::new(neurons, 1) }
    }

    fn check_length(&self, place: &str, length: usize, unit: &str, fix: &str) -> Result<()> {
        let (has, needs) = (count(length, unit), count(self.neurons(), "neuron"));
        let cause = format!("there are {has}, but the network has {needs}");
        if length == self.neurons() { Ok(()) } else { Err(Error::new(place, cause, fix)) }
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
                self.check_length("The start", cue.len(), "cell", "Give one for each neuron")?;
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
    use crate::math::hopfield::run::Update;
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
            scene.type_more_patterns("++--\n-+-+").unwrap();
            assert_eq!(cells(&scene), ["+-++", "++--", "-+-+"], "{text}");
            assert_eq!(scene.check(), Ok(()));
        }
    }

    /// 0/1 neurons with a pattern, biases and an order.
    fn homework() -> NetworkSettings {
        let mut scene = NetworkSettings::default();
        scene.type_patterns("101").unwrap();
        scene.set_activation(Activation::Binary);
        scene.set_update(Some(Update::Ordered));
        scene.type_order("3 1 2").unwrap();
        scene.type_biases("0,5\n-1\n1/4").unwrap();
        assert_eq!(scene.biases(), [0.5, -1.0, 0.25]);
        scene
    }

    #[test]
    fn new_patterns_take_neither_the_old_ones_nor_their_biases() {
        for (text, stored) in [("110", "++-"), ("1100", "++--")] {
            let mut scene = homework();
            scene.type_patterns(text).unwrap();
            assert_eq!((cells(&scene), scene.check()), (vec![stored.to_owned()], Ok(())));
            assert_eq!(scene.biases(), vec![0.0; text.len()]);
            assert_eq!(scene.activation, Activation::Binary);
        }
        let error = homework().type_more_patterns("1100").unwrap_err().to_string();
        assert!(error.contains("4 cells, but the network has 3"), "{error}");
    }

    #[test]
    fn thresholds_that_are_typed_first_stay_under_the_first_patterns() {
        let mut scene = NetworkSettings::default();
        scene.notation.thresholds = true;
        scene.type_biases("1, 0, -2").unwrap();
        scene.type_patterns("+-+").unwrap();
        assert_eq!(scene.biases(), [-1.0, 0.0, 2.0]);
    }

    #[test]
    fn a_pasted_matrix_keeps_the_neurons_the_biases_and_the_order() {
        let mut scene = homework();
        scene.type_weights("0\t1\t2\n3\t0\t4\n5\t6\t0\n").unwrap();
        let weights = [0.0, 1.0, 2.0, 3.0, 0.0, 4.0, 5.0, 6.0, 0.0];
        assert_eq!((scene.memory.weights.as_deref(), scene.check()), (Some(&weights[..]), Ok(())));
        assert_eq!((scene.biases(), scene.free()), (homework().biases(), vec![2, 0, 1]));
        scene.type_weights("[0 1; -1 0]").unwrap();
        assert_eq!((scene.activation, scene.memory.update), (Activation::Binary, Update::Ordered));
        assert_eq!((scene.biases(), scene.check()), (vec![0.0; 2], Ok(())));
        assert!(has_several_entries("0 1") && !has_several_entries("0,5\n"));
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
        scene.set_update(Some(Update::Ordered));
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
