//! The picture of all states, and what it shares with their table.

use std::cell::RefCell;
use std::rc::Rc;

use yew::prelude::*;

use super::edits::is_open;
use super::{change, cube, frame, landscape, read, spelled};
use crate::labs::network::model::activation::Activation;
use crate::labs::network::model::atlas::{Atlas, Code, cells};
use crate::labs::network::model::profile::Profile;
use crate::labs::network::simulation::Network;
use crate::runtime::hopfield::settings::Cue;
use crate::ui::draw::arrow::distance;
use crate::ui::draw::palette::{Color, Palette};
use crate::ui::draw::surface::{Overlay, Point};
use crate::ui::state::{live, use_watch};
use crate::ui::widgets::{Card, Figure, Painter, locate};
use crate::words::{count, decimal};

/// How far a pointer may be from the state that it means.
const REACH: f64 = 22.0;

/// An atlas that is compared by identity, with the kind of neuron that its states are written for.
#[derive(Clone)]
pub struct Chart {
    pub atlas: Rc<Atlas>,
    pub profile: Rc<Profile>,
    activation: Activation,
}

impl PartialEq for Chart {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.atlas, &other.atlas)
    }
}

impl Chart {
    pub fn text(&self, code: Code) -> String {
        spelled(&cells(self.atlas.neurons, code), self.activation)
    }

    pub fn color(&self, palette: &Palette, code: Code) -> Color {
        palette.series[usize::from(self.atlas.entry(code).attractor) % palette.series.len()]
    }

    pub fn about(&self, code: Code) -> String {
        let entry = self.atlas.entry(code);
        let (state, energy, number) =
            (self.text(code), decimal(entry.energy), u32::from(entry.attractor) + 1);
        match entry.distance {
            0 => format!("{state}: energy {energy}, attractor #{number}"),
            sweeps => {
                format!("{state}: energy {energy}, reaches #{number} in {}", count(sweeps, "sweep"))
            }
        }
    }
}

/// The chart of the network, and whether it is stale: the last one stands in, faded, while the
/// next is made, so that the page holds still.
#[hook]
pub fn use_chart() -> (Option<Chart>, bool) {
    let latest = use_watch(|| {
        let analysis = live::analysis::<Network>().filter(|_| live::is_fresh())?;
        Some(Chart {
            atlas: analysis.atlas.clone()?,
            profile: analysis.profile.clone()?,
            activation: live::frame::<Network>()?.circuit.activation,
        })
    });
    let kept = use_mut_ref(|| None::<Chart>);
    let stale = latest.is_none();
    if !stale {
        kept.replace(latest);
    }
    let chart = kept.borrow().clone();
    (chart.filter(|chart| read(|scene| scene.neurons()) == Some(chart.atlas.neurons)), stale)
}

/// The state that the run is in.
pub fn present() -> Option<Code> {
    frame()?.code()
}

pub fn start_in(code: Code) {
    if is_open("cue") {
        change(|scene| scene.start_from(Cue::Cells(Rc::new(cells(scene.neurons(), code)))));
    }
}

pub fn nearest(states: impl Iterator<Item = (Code, Point)>, point: Point) -> Option<Code> {
    let gaps = states.map(|(code, place)| (code, distance(place, point)));
    gaps.filter(|(_, gap)| *gap <= REACH).min_by(|a, b| a.1.total_cmp(&b.1)).map(|(code, _)| code)
}

#[component]
pub fn StatesCard() -> Html {
    let ((chart, stale), present) = (use_chart(), use_watch(present));
    let (node, places) = (use_node_ref(), use_memo((), |()| RefCell::<Vec<Point>>::default()));
    let neurons = read(|scene| scene.neurons()).unwrap_or_default();
    let cubic = neurons <= cube::MOST_NEURONS;
    let at_once = chart.as_ref().is_some_and(|chart| chart.atlas.at_once);
    let drawn = places.clone();
    let painter = Painter::new(move |surface| {
        let Some(chart) = chart.clone() else {
            return;
        };
        let paint = if cubic { cube::paint } else { landscape::paint };
        let present = present.filter(|_| surface.shows(Overlay::Cursor));
        drawn.replace(paint(surface, &chart, present));
        let places = drawn.clone();
        let hint = move |point| {
            nearest((0..=Code::MAX).zip(places.borrow().iter().copied()), point)
                .map(|code| chart.about(code))
        };
        surface.hint(surface.bounds(), Box::new(move |point| hint(point).unwrap_or_default()));
    });
    let picture = node.clone();
    let onclick = move |event: MouseEvent| {
        let code = nearest(
            (0..=Code::MAX).zip(places.borrow().iter().copied()),
            locate(&event, &picture).0,
        );
        code.into_iter().for_each(start_in);
    };
    let title = match neurons {
        ..=2 => "The square of states",
        3 => "The cube of states",
        4 => "The hypercube of states",
        _ => "All states by energy",
    };
    let help = match (cubic, at_once) {
        (true, false) => {
            "An arrow is a flip that an update would make. Filled states are attractors, and colours their basins."
        }
        (true, true) => {
            "An arrow leads to the next state. Filled states are attractors, and colours their basins."
        }
        (false, _) => {
            "A line leads from a state to its successor. Each attractor has its basin above it."
        }
    };
    html! {
        <Card part="landscape" {title} aside={html!(count(1u32 << neurons, "state"))}>
            <div ref={node} class="pickable of-all-states" aria-busy={stale.to_string()} {onclick}>
                <Figure label={format!("{title}; the table of all states has the same facts")} class={match neurons { ..=3 => "cube", 4 => "cube hyper", _ => "landscape" }} {painter} />
            </div>
            <p class="help">{ help }{ is_open("cue").then_some(" Click a state to start there.") }</p>
        </Card>
    }
}
