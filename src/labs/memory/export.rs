//! The memory lab's tables: a Hopfield network's, a comparison's and the continuous network's.

use serde_json::Value;

use crate::formats::csv::cell_headings;
use crate::math::greys::Greys;
use crate::runtime::export::{
    Needs, Offer, Offers, Sheet, check_size, items, number, numbers, text,
};
use crate::runtime::hopfield::export::{self as hopfield, headed, names};
use crate::runtime::hopfield::settings::HopfieldSettings;

pub fn offers(scene: &HopfieldSettings) -> Offers {
    if scene.is_modern() {
        return modern(scene);
    }
    let mut offers = hopfield::offers(scene);
    if scene.rules().count() > 1 {
        offers.tables.push(Offer::new("Comparison", "One rule in each row", Needs::Result, {
            let scene = scene.clone();
            move |result| Ok(comparison(&scene, result))
        }));
    }
    offers
}

fn comparison(scene: &HopfieldSettings, result: &Value) -> Sheet {
    let row = |run: &Value| {
        let stable = items(&run["stable_patterns"]).filter(|stable| **stable == true).count();
        [vec![stable as f64, number(&run["sweeps"])], numbers(&run["overlaps"])].concat()
    };
    let mut sheet = headed(&["stable patterns", "sweeps"], items(&result["compare"]).map(row));
    sheet.headings.extend(names(scene).iter().map(|name| format!("overlap with {name}")));
    let rule = |run: &Value| text(&run["rule"]);
    Sheet { names: items(&result["compare"]).map(rule).collect(), ..sheet }
}

pub fn modern(scene: &HopfieldSettings) -> Offers {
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
