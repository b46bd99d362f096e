//! The map with its tools, beside the neurons.

use yew::prelude::*;

use super::city_map::{CROWDED, CityMap};
use super::frame;
use super::hand::Tool;
use super::levels::Levels;
use super::matrix::Matrix;
use super::yardsticks::Yardstick;
use crate::labs::tsp::model::{Method, Readout};
use crate::labs::tsp::settings::TspSettings;
use crate::ui::state::editor::use_lab;
use crate::ui::state::use_watch;
use crate::ui::widgets::{Button, Part, use_locked, use_part};

#[derive(Properties, PartialEq)]
pub struct StageProps {
    /// The one that is traced on the map.
    pub yardstick: Option<Yardstick>,
}

#[component]
pub fn Stage(&StageProps { yardstick }: &StageProps) -> Html {
    let (scene, chosen) = (use_lab::<TspSettings>(), use_state(|| None));
    let [edit, draw] = [use_part("edit"), use_part("draw")].map(|part| part == (false, false));
    // Your tour follows the cities as they come and go.
    let fixed = use_locked("cities") | (use_locked("tour") & scene.tour.is_some());
    let (edit, has_cities) = (edit && !fixed && scene.chart().is_some(), !scene.lacks_cities());
    let is_crowded = scene.size() > CROWDED;
    let offered = [
        (Tool::Pan, is_crowded),
        (Tool::Place, edit),
        (Tool::Delete, edit && scene.size() > 0),
        (Tool::Tour, draw && has_cities),
    ];
    let tools: Vec<Tool> = offered.iter().filter(|tool| tool.1).map(|tool| tool.0).collect();
    // Drawing hides the network's edges, so it is never the tool unless it is chosen.
    let usual = (edit && !scene.is_large()).then_some(Tool::Place);
    let usual = usual.or(is_crowded.then_some(Tool::Pan));
    let tool = chosen.filter(|tool| tools.contains(tool)).or(usual);
    let button = |&own: &Tool| {
        let ((label, icon, hint), chosen) = (own.describe(), chosen.clone());
        let onclick = move |()| chosen.set(Some(own).filter(|_| tool != Some(own)));
        html!(<Button {label} {icon} {hint} pressed={tool == Some(own)} {onclick} />)
    };
    html! {
        <div class="salesman">
            if tools.iter().any(|&tool| tool != Tool::Pan) {
                <div class="segments tools" role="group" aria-label="Tool">{ for tools.iter().map(button) }</div>
            }
            <CityMap {tool} {yardstick} />
            <Part name="matrix">
                if !has_cities {
                    // It keeps the room, so that the map stays put when the third city comes.
                    <div class="panel side no-neurons"><p class="help">{ "The neurons appear here once there are three cities." }</p></div>
                } else if scene.method == Method::Multiscale {
                    <Levels />
                } else {
                    <Matrix />
                }
            </Part>
            if has_cities {
                <Legend {yardstick} />
            }
        </div>
    }
}

#[component]
fn Legend(&StageProps { yardstick }: &StageProps) -> Html {
    let scene = use_lab::<TspSettings>();
    let n = scene.size();
    let [broken, pointed, forbidden] = use_watch(move || {
        frame(n).map_or([false; 3], |frame| {
            let forbidden = frame.found.as_ref().is_some_and(|found| !found.forbidden.is_empty());
            [
                matches!(frame.readout, Some(Readout::Invalid { .. })),
                frame.neuron.is_some(),
                forbidden,
            ]
        })
    });
    let entries = [
        (true, "belief", "the network"),
        (scene.method == Method::Multiscale, "rival", "region being reordered"),
        (forbidden, "broken", "forbidden road"),
        (scene.polish, "polished", "polished by 2-opt"),
        (scene.tour.is_some(), "yours", "your tour"),
        (yardstick.is_some(), "yardstick", yardstick.map_or("", Yardstick::title)),
        (broken, "broken", "× broken row or column"),
        (pointed, "rival selection", "inhibits: same city or stop"),
        (pointed, "distant selection", "inhibits by distance"),
    ];
    let entry = |&(_, class, text): &(bool, &'static str, &str)| html!(<li {class}>{ text.to_ascii_lowercase() }</li>);
    html!(<ul class="legend tours" aria-label="Key to the pictures">{ for entries.iter().filter(|entry| entry.0).map(entry) }</ul>)
}
