//! The map as a thing to act on: its pointer, keys, wheel and zoom buttons.

use std::rc::Rc;

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;
use yew::prelude::*;

use super::hand::{Change, Hand, KEYS, Tool};
use super::map::{Map, places};
use super::viewport::ZOOM_STEP;
use super::yardsticks::Yardstick;
use super::{analysis, annotate, frame};
use crate::labs::tsp::settings::TspSettings;
use crate::ui::state::editor::{self, use_lab};
use crate::ui::state::use_watch;
use crate::ui::widgets::{Button, Figure, Icon, Painter, capture, locate};
use crate::words::grouped;

/// With more cities than this, a map offers to zoom.
pub const CROWDED: usize = 40;

#[derive(Properties, PartialEq)]
pub struct CityMapProps {
    pub tool: Option<Tool>,
    pub yardstick: Option<Yardstick>,
}

#[component]
pub fn CityMap(&CityMapProps { tool, yardstick }: &CityMapProps) -> Html {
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
    let (on_wheel, element) = (act.clone(), node.clone());
    use_effect_with(tool, move |_| {
        let map: HtmlElement = element.cast().expect("the map is rendered");
        let options = EventListenerOptions::enable_prevent_default();
        let listener = EventListener::new_with_options(&map, "wheel", options, move |event| {
            let event: &WheelEvent = event.unchecked_ref();
            on_wheel(&|hand, scene, _| {
                // Otherwise the wheel scrolls the page.
                let zooms_in = scene.is_large() && event.delta_y() < 0.0;
                if zooms_in || event.ctrl_key() || hand.viewport.is_zoomed() {
                    event.prevent_default();
                    hand.viewport.wheel(event, locate(event, &element));
                }
                None
            });
        });
        move || drop(listener)
    });
    let is_zoomed = hand.borrow().viewport.is_zoomed();
    let zooms = [
        ("Zoom in", Icon::ADD, ZOOM_STEP),
        ("Zoom out", Icon::MINUS, 1.0 / ZOOM_STEP),
        ("Show the whole map", Icon::BLANK, 0.0),
    ];
    let zoom_buttons = zooms.map(|(label, icon, factor)| {
        let act = act.clone();
        let onclick = move |()| {
            act(&|hand, _, _| {
                hand.viewport.zoom_by(factor, hand.viewport.centre);
                None
            });
        };
        html!(<Button {label} {icon} class="quiet bare small" disabled={factor < 1.0 && !is_zoomed} {onclick} />)
    });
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
        None | Some(Tool::Pan) if scene.places().is_none() => {
            "Laid out to fit the distances.".to_owned()
        }
        Some(Tool::Pan) if is_zoomed => "Drag to move the view.".to_owned(),
        Some(tool) => tool.describe().2.to_owned(),
        None => String::new(),
    };
    let class = classes!(
        "picture",
        "city-map",
        tool.map(|tool| if tool == Tool::Pan { "panning" } else { "handled" }),
        (n > CROWDED).then_some("crowded"),
        is_zoomed.then_some("zoomed"),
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
            viewport: hand.viewport,
            frame: frame.as_deref(),
            yardstick: yardstick.map(|tour| &tour.cities[..]),
            draft: drawing.then_some(&hand.draft),
            marked,
        };
        map.paint(surface);
    });
    let label = format!(
        "A map of {} cities, with each edge as strong as the outputs of its neurons",
        grouped(n)
    );
    html! {
        <div class="panel chart">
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
                if tool.is_some() && (n > CROWDED || is_zoomed) {
                    <span class="zoom" role="group" aria-label="Zoom">{ for zoom_buttons }</span>
                }
            </p>
        </div>
    }
}
