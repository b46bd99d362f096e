//! The landscape in words.

use crate::math::landscape::{Layout, Place, squared_distance};
use crate::runtime::landscape::{Kind, Landmark, Map};
use crate::ui::draw::landscape::energy_text;
use crate::ui::draw::relief::Ground;
use crate::words::{count, grouped, rounded};

/// One sentence or two, for under the picture.
pub fn caption(map: &Map, can_start: bool) -> String {
    let meaning = match map.layout {
        _ if map.range[0] == map.range[1] => {
            "Every state has the same energy, so the ground is flat."
        }
        _ if !map.traits.descends => {
            "Height is energy. With these weights, the ball can also go uphill."
        }
        Layout::Overview(_) => {
            "Height is energy, and the ball is the state. Distances are not to scale."
        }
        Layout::Plane(_) => {
            "Height is energy, and the ball is the state, placed by its two overlaps."
        }
    };
    format!("{meaning}{}", if can_start { " Click a place to start there." } else { "" })
}

/// What place and height mean, and what is only approximate.
pub fn explanation(map: &Map) -> Vec<String> {
    let (marks, mut lines) = (&map.landmarks, Vec::new());
    lines.push(match &map.layout {
        Layout::Overview(_) => "Each picture marks one state. The places around it stand for copies of it with more and more noise, mixed with its neighbours. Similar states are put next to each other. The ball is at the place that fits the state best, so its place is approximate.".to_owned(),
        Layout::Plane(plane) => format!(
            "Every state has exactly one place. From {} to {}, the {} in which they differ are flipped. In the other direction, the {} in which they agree are flipped.",
            marks[0].name,
            marks[1].name,
            count(plane.sizes[1], "cell"),
            count(plane.sizes[0], "cell"),
        ),
    });
    lines.push(match map.traits.exact {
        true => "The height of a place is the exact mean energy of its states.",
        false => "The height of a place is the energy at the mean overlaps of its states. For a dense memory, that is only close to their mean energy.",
    }.to_owned() + " On the scale, the line marks the height under the ball, and the small ball marks the state’s own energy.");
    let shown =
        marks.iter().filter(|mark| matches!(mark.kind, Kind::Stored | Kind::Unstable)).count();
    if map.pair.is_none() && shown < map.stored {
        lines.push(format!(
            "It shows {shown} of the {} stored patterns. All of them shape the ground.",
            grouped(map.stored)
        ));
    }
    if map.pair.is_none() {
        lines.push(
            "A network has more valleys than are shown. One is added when a run ends in it."
                .to_owned(),
        );
    }
    if marks.iter().any(|mark| mark.kind == Kind::Unstable) {
        lines.push(
            "✗ marks a stored pattern that is not stable: updates lead away from it.".to_owned(),
        );
    }
    if map.traits.grids.len() > 1 {
        lines.push("A state is both layers together. A click sets only the layer with the cue, and the other starts silent.".to_owned());
    }
    lines
}

fn name(landmark: &Landmark) -> String {
    match landmark.kind {
        Kind::Unstable => format!("{} (not stable)", landmark.name),
        Kind::Inverse => format!("{} inverted", landmark.name),
        _ => landmark.name.clone(),
    }
}

fn about(map: &Map, landmark: &Landmark) -> String {
    format!("{} at energy {}", name(landmark), energy_text(map, landmark.energy))
}

/// For those who can't see the picture.
pub fn description(map: Option<&Map>) -> String {
    let marks: Vec<String> =
        map.iter().flat_map(|map| map.landmarks.iter().map(|mark| about(map, mark))).collect();
    match marks.is_empty() {
        true => "Energy landscape".to_owned(),
        false => format!("Energy landscape: {}", marks.join("; ")),
    }
}

fn nearest(map: &Map, place: Place) -> Option<&Landmark> {
    let gap = |mark: &Landmark| squared_distance(mark.place, place);
    map.landmarks.iter().reduce(|best, mark| if gap(mark) < gap(best) { mark } else { best })
}

/// What is at a place.
pub fn place(map: &Map, ground: &Ground, place: Place) -> String {
    let [low, high] = map.range;
    let energy = energy_text(map, low + (high - low) * ground.height(place));
    match (nearest(map, place), &map.layout) {
        (Some(mark), _) if squared_distance(mark.place, place) < 1e-3 => about(map, mark),
        (Some(mark), Layout::Overview(_)) => format!("Near {}: mean energy {energy}", name(mark)),
        (_, Layout::Plane(plane)) => {
            let [u, v] = [0, 1].map(|k| place[k] * plane.sizes[k] as f64);
            let [a, b] = [u + v, u - v].map(|dot| rounded(dot / plane.patterns[0].len() as f64, 2));
            let [first, second] = [0, 1].map(|k| &map.landmarks[k].name);
            format!("Overlap {a} with {first} and {b} with {second}: mean energy {energy}")
        }
        (None, _) => format!("Mean energy {energy}"),
    }
}
