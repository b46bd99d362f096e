//! The memory lab's tables: a Hopfield network's, a comparison's and the continuous network's.

use super::comparison::Comparison;
use super::modern::{self, Modern};
use crate::formats::csv::cell_headings;
use crate::math::greys::Greys;
use crate::runtime::export::{Needs, Offer, Offers, Sheet, check_size};
use crate::runtime::hopfield::export::{self as hopfield, headed, names, with_overlaps};
use crate::runtime::hopfield::report::Report;
use crate::runtime::hopfield::settings::HopfieldSettings;

pub fn offers(scene: &HopfieldSettings) -> Offers {
    if scene.is_modern() {
        return of_modern(scene).checked::<Modern>(scene);
    }
    let mut offers = hopfield::offers(scene);
    if scene.rules().count() > 1 {
        offers.tables.push(Offer::new("Comparison", "One rule in each row", Needs::Result, {
            let scene = scene.clone();
            move |report| Ok(comparison(&scene, report))
        }));
    }
    offers.checked::<Comparison>(scene)
}

fn comparison(scene: &HopfieldSettings, report: &Report) -> Sheet {
    let runs = || report.compare.iter().flatten();
    let row = |run: &Report| {
        let stable = run.stable_patterns.iter().filter(|&&stable| stable).count();
        [&[stable as f64, run.sweeps.into()], &run.overlaps[..]].concat()
    };
    let names = runs().filter_map(|run| run.rule.clone()).collect();
    Sheet { names, ..with_overlaps(scene, &["stable patterns", "sweeps"], runs().map(row)) }
}

fn of_modern(scene: &HopfieldSettings) -> Offers {
    let (grid, labels, listed) = (scene.grid, names(scene), scene.clone());
    let state = move |report: &modern::report::Report| Ok(Sheet::grid(&report.state, grid.width));
    let attention = move |report: &modern::report::Report| {
        let rows = report.attention.iter().map(|&share| vec![share]);
        Ok(Sheet { names: labels.clone(), ..headed(&["attention"], rows) })
    };
    let patterns = move |(): &()| {
        check_size(listed.patterns.len(), grid.len())?;
        let pictures = listed.patterns.iter().map(|pattern| pattern.source.greys(grid));
        let rows = pictures.map(|greys| greys.0.iter().copied().map(Greys::value).collect());
        let headings = cell_headings(grid.width, grid.height).collect();
        Ok(Sheet { headings, names: names(&listed), rows: rows.collect() })
    };
    let mut tables =
        vec![Offer::new("Final state", "As on the grid", Needs::Result, state).matrix()];
    if !scene.patterns.is_empty() {
        tables.push(Offer::new("Attention", "At the final state", Needs::Result, attention));
        tables.push(Offer::new("Patterns", "One in each row", Needs::Nothing, patterns).matrix());
    }
    Offers { tables, measures: &["energy"], ..Offers::default() }
}
