//! The memory lab's tables of training, of a comparison, and of the continuous network.

use serde_json::Value;

use super::memory::names;
use super::{Needs, Offer, Offers, Sheet, check_size, items, number, numbers, text};
use crate::model::greys::Greys;
use crate::model::memory::rules::Rule;
use crate::scene::error::Result;
use crate::scene::formats::csv::cell_headings;
use crate::scene::memory::MemoryScene;

fn headed(headings: &[&str], rows: impl Iterator<Item = Vec<f64>>) -> Sheet {
    Sheet { headings: headings.iter().map(|&name| name.to_owned()).collect(), ..Sheet::plain(rows) }
}

pub fn tables(scene: &MemoryScene) -> Vec<Offer> {
    let mut tables = Vec::new();
    if scene.is_schooled() {
        let backprop = scene.learning.rule == Rule::Backprop;
        let measure = if backprop { "loss" } else { "spurious dreams" };
        let curve = move |result: &Value| {
            let points = numbers(&result["training"]["curve"]).into_iter().enumerate();
            Ok(headed(&["epoch", measure], points.map(|(epoch, point)| vec![epoch as f64, point])))
        };
        tables.push(Offer::new("Training", "The curve, epoch by epoch", Needs::Result, curve));
        tables.push(match backprop {
            true => {
                Offer::new("Gradient check", "Each slope, found in two ways", Needs::Result, slopes)
            }
            false => Offer::new("Spurious endings", "Before and after", Needs::Result, endings),
        });
    }
    if scene.rules().count() > 1 {
        tables.push(Offer::new("Comparison", "One rule in each row", Needs::Result, {
            let scene = scene.clone();
            move |result| Ok(comparison(&scene, result))
        }));
    }
    tables
}

fn slopes(result: &Value) -> Result<Sheet> {
    let row = |slope: &Value| {
        let neurons = numbers(&slope["pair"]).into_iter().map(|index| index + 1.0);
        neurons.chain(["backprop", "difference"].map(|way| number(&slope[way]))).collect()
    };
    let rows = items(&result["training"]["gradient"]["slopes"]).map(row);
    Ok(headed(&["neuron i", "neuron j", "backprop", "difference"], rows))
}

fn endings(result: &Value) -> Result<Sheet> {
    let keys = ["starts", "before", "after"];
    let row = keys.map(|key| number(&result["training"]["spurious"][key]));
    Ok(headed(&keys, [row.to_vec()].into_iter()))
}

fn comparison(scene: &MemoryScene, result: &Value) -> Sheet {
    let row = |run: &Value| {
        let stable = items(&run["stable_patterns"]).filter(|stable| **stable == true).count();
        [vec![stable as f64, number(&run["sweeps"])], numbers(&run["overlaps"])].concat()
    };
    let mut sheet = headed(&["stable patterns", "sweeps"], items(&result["compare"]).map(row));
    sheet.headings.extend(names(scene).iter().map(|name| format!("overlap with {name}")));
    let rule = |run: &Value| text(&run["rule"]);
    Sheet { names: items(&result["compare"]).map(rule).collect(), ..sheet }
}

pub fn modern(scene: &MemoryScene) -> Offers {
    let (grid, labels, scene) = (scene.grid, names(scene), scene.clone());
    let state = move |result: &Value| Ok(Sheet::grid(&numbers(&result["state"]), grid.width));
    let attention = move |result: &Value| {
        let rows = numbers(&result["attention"]).into_iter().map(|share| vec![share]);
        Ok(Sheet { names: labels.clone(), ..headed(&["attention"], rows) })
    };
    let patterns = move |_: &Value| {
        check_size(scene.patterns.len(), grid.len())?;
        let pictures = scene.patterns.iter().map(|pattern| pattern.source.greys(grid));
        let rows = pictures.map(|greys| greys.0.iter().copied().map(Greys::value).collect());
        let headings = cell_headings(grid.width, grid.height).collect();
        Ok(Sheet { headings, names: names(&scene), rows: rows.collect() })
    };
    let tables = vec![
        Offer::new("Final state", "As on the grid", Needs::Result, state).matrix(),
        Offer::new("Attention", "At the final state", Needs::Result, attention),
        Offer::new("Patterns", "One in each row", Needs::Nothing, patterns).matrix(),
    ];
    Offers { tables, measures: &["energy"], ..Offers::default() }
}
