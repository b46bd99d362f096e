//! Every export that is offered for an example can be saved, from a paused run and at the end.

use std::collections::HashSet;

use super::{OFFERS, WITH_ENGINES as LABS};
use crate::formats::latex::assert_compiles;
use crate::runtime::export::{Moment, Needs, Offers};
use crate::runtime::player::Playback;
use crate::runtime::scene::Scene;

pub type OffersOf = fn(&Scene) -> Option<Offers>;

fn offers(scene: &Scene) -> Offers {
    OFFERS.iter().find_map(|offers| offers(scene)).unwrap()
}

/// Saves all that is offered at the player's step, and returns the LaTeX.
fn save_all(name: &str, scene: &Scene, player: &mut dyn Playback) -> String {
    while player.survey().is_going() {}
    let (clock, result) = (player.clock(), player.result());
    let moment = Moment { is_end: clock.ended, reached: Some((clock, &result)) };
    let (mut titles, mut latex) =
        (HashSet::from(["scene", "curves"].map(str::to_owned)), String::new());
    for export in offers(scene).at(moment) {
        let place = format!("{name}, step {}, {}", clock.step, export.title);
        assert!(titles.insert(export.title.to_lowercase()), "{place} is there twice");
        let input = if export.needs == Needs::Nothing { &serde_json::Value::Null } else { &result };
        for format in export.formats.unwrap_or_default() {
            let text = (format.write)(input).unwrap_or_else(|error| panic!("{place}: {error}"));
            assert!(!text.trim().is_empty(), "{place} is empty");
            if format.extension == "tex" {
                latex += &format!("% {place}\n\\[\n{text}\\]\n\\clearpage\n");
            }
        }
    }
    latex
}

#[test]
fn whatever_is_offered_can_be_saved_and_its_latex_compiles() {
    let mut latex = String::new();
    for example in LABS.examples() {
        let scene = LABS.scene_of(example);
        let offered = offers(&scene).at(Moment { is_end: true, reached: None });
        let extras = offered.iter().filter_map(|export| match export.needs {
            Needs::Extra(field) if export.formats.is_ok() => Some(field.to_owned()),
            _ => None,
        });
        let started = LABS.start(&scene, &extras.collect::<Vec<_>>(), &mut None);
        let mut player = started.unwrap_or_else(|error| panic!("{}: {error}", example.name));
        while player.prepare().unwrap().is_going() {}
        while !player.seek(1) {}
        latex += &save_all(example.name, &scene, &mut *player);
        // To save time, only each lab's first example runs to its end.
        if LABS.opening(scene.lab.name()).unwrap() == example {
            while !player.seek(u64::MAX) {}
            latex += &save_all(example.name, &scene, &mut *player);
        }
    }
    assert!(latex.contains("All states") && latex.contains("Weights"));
    assert_compiles("exports", &latex);
}
