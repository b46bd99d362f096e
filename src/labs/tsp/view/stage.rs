//! The map with its tools, beside the neurons.

use std::rc::Rc;

use yew::prelude::*;

use super::hand::{Change, Hand, KEYS, Tool};
use super::map::{Map, places};
use super::matrix::Matrix;
use super::yardsticks::Yardstick;
use super::{analysis, annotate, frame};
use crate::labs::tsp::model::Readout;
use crate::labs::tsp::settings::TspSettings;
use crate::ui::state::editor::{self, use_lab};
use crate::ui::state::use_watch;
use crate::ui::widgets::{
    Button, Figure, Icon, Painter, Part, capture, locate, use_locked, use_part,
};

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
    let offered = [
        (Tool::Place, edit),
        (Tool::Delete, edit && scene.size() > 0),
        (Tool::Tour, draw && has_cities),
    ];
    let tools: Vec<Tool> = offered.iter().filter(|tool| tool.1).map(|tool| tool.0).collect();
    // Drawing hides the network's edges, so it is never the tool unless it is chosen.
    let tool = chosen.filter(|tool| tools.contains(tool)).or(edit.then_some(Tool::Place));
    let button = |&own: &Tool| {
        let ((label, icon, hint), chosen) = (own.describe(), chosen.clone());
        let onclick = move |()| chosen.set(Some(own).filter(|_| tool != Some(own)));
        html!(<Button {label} {icon} {hint} pressed={tool == Some(own)} {onclick} />)
    };
    html! {
        <>
            if !tools.is_empty() {
                <div class="segments tools" role="group" aria-label="Tool">{ for tools.iter().map(button) }</div>
            }
            <div class="salesman">
                <CityMap {tool} {yardstick} />
                <Part name="matrix">
                    if has_cities {
                        <Matrix />
                    } else {
                        // It keeps the room, so that the map stays put when the third city comes.
                        <div class="panel no-neurons"><p class="help">{ "The neurons appear here once there are three cities." }</p></div>
                    }
                </Part>
            </div>
            if has_cities {
                <Legend {yardstick} />
            }
        </>
    }
}

#[derive(Properties, PartialEq)]
struct CityMapProps {
    tool: Option<Tool>,
    yardstick: Option<Yardstick>,
}

#[component]
fn CityMap(&CityMapProps { tool, yardstick }: &CityMapProps) -> Html {
    let (scene, node, render) = (use_lab::<TspSettings>(), use_node_ref(), use_force_update());
    let (n, hand) = (scene.size(), use_mut_ref(Hand::default));
    hand.borrow_mut().follow(n);
    let analysis = use_watch(move || analysis(n));

    let shared = hand.clone();
    let act = Rc::new(move |act: &dyn Fn(&mut Hand, &TspSettings, Tool) -> Option<Change>| {
        // Quick keys come before the render that follows the last one, so the scene is read anew.
        let (map, before) = (editor::lab::<TspSettings>(), shared.borrow().clone());
        shared.borrow_mut().follow(map.size());
        let change = tool.and_then(|tool| act(&mut shared.borrow_mut(), &map, tool));
        if let Some(change) = change {
            change.apply();
        }
        if before != *shared.borrow() {
            render.force_update();
        }
    });
    let (on_pointer, on_key, element) = (act.clone(), act.clone(), node.clone());
    let pointer = Callback::from(move |event: PointerEvent| {
        if event.type_() == "pointerdown" {
            capture(&event, &element);
        }
        on_pointer(&|hand, scene, tool| hand.point(scene, tool, &event, locate(&event, &element)));
    });
    let onkeydown = move |event| on_key(&|hand, scene, tool| hand.key(scene, tool, &event));
    let restart = act.clone();
    let start_again = move |()| {
        restart(&|hand, _, _| {
            hand.draft.clear();
            None
        });
    };
    let onblur = move |_| {
        act(&|hand, _, _| {
            hand.leave();
            None
        });
    };

    let hand = hand.borrow().clone();
    let (drawing, has_tour) = (tool == Some(Tool::Tour), scene.tour.is_some());
    let has_draft = drawing && !hand.draft.is_empty();
    let caption = match tool {
        _ if drawing && has_tour && !has_draft => {
            "Your tour is closed. Click a city to start another.".to_owned()
        }
        _ if has_draft => {
            format!("{} of {n} cities. Click the last again to take it back.", hand.draft.len())
        }
        Some(tool) => tool.describe().2.to_owned(),
        None if scene.places().is_none() => "Laid out to fit the distances.".to_owned(),
        None => String::new(),
    };
    let class = classes!(
        "picture",
        "city-map",
        tool.map(|_| "handled"),
        hand.city.map(|_| if tool == Some(Tool::Place) { "gripping" } else { "picking" })
    );
    let position = hand.position(&scene);
    let painter = Painter::new(move |surface| {
        let (mut places, frame) = (places(&scene), frame(n));
        let marked = hand.mark(&places);
        if let Some((city, place)) = hand.grip.and_then(|grip| Some((grip.city?, grip.place))) {
            places[city] = place;
        }
        let yardstick =
            yardstick.zip(analysis.as_ref()).and_then(|(own, analysis)| own.tour(analysis));
        let map = Map {
            scene: &scene,
            places,
            frame: frame.as_deref(),
            yardstick: yardstick.map(|tour| &tour.cities[..]),
            draft: drawing.then_some(&hand.draft),
            marked,
        };
        map.paint(surface);
    });
    let label =
        format!("A map of {n} cities, with each edge as strong as the outputs of its neurons");
    html! {
        <div class="panel">
            <div
                ref={node}
                {class}
                tabindex={tool.map(|_| "0")}
                role={tool.map(|_| "application")}
                aria-label={tool.map(|_| format!("The map. {KEYS}"))}
                onpointerdown={pointer.clone()}
                onpointermove={pointer.clone()}
                onpointerup={pointer.clone()}
                onpointerleave={pointer.clone()}
                onpointercancel={pointer}
                oncontextmenu={|event: MouseEvent| event.prevent_default()}
                {onkeydown}
                {onblur}
            >
                <Figure {label} class="board" live=true {painter} />
                <span class="unseen" aria-live="polite">{ position }</span>
            </div>
            <p class="help">
                { caption }
                if has_draft {
                    <Button label="Start again" class="quiet small" onclick={start_again} />
                } else if has_tour && drawing {
                    <Button label="Remove your tour" icon={Icon::CLOSE} class="quiet small" onclick={|()| annotate(|scene| scene.tour = None)} />
                }
            </p>
        </div>
    }
}

#[component]
fn Legend(&StageProps { yardstick }: &StageProps) -> Html {
    let scene = use_lab::<TspSettings>();
    let n = scene.size();
    let (broken, pointed) = use_watch(move || {
        frame(n).map_or((false, false), |frame| {
            (matches!(frame.readout, Some(Readout::Invalid { .. })), frame.neuron.is_some())
        })
    });
    let entries = [
        (true, "belief", "the network"),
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
