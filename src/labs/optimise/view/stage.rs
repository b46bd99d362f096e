//! The picture, with its tools.

use std::rc::Rc;

use yew::prelude::*;

use super::geometry::{Form, Geometry};
use super::hand::{Hand, Reach, Tool, set_entry, set_given};
use super::picture::Picture;
use super::{frame, layout};
use crate::labs::optimise::limits::MAGNITUDE;
use crate::labs::optimise::settings::words::written;
use crate::labs::optimise::settings::{OptimiseSettings, ProblemKind};
use crate::runtime::json::Choice;
use crate::ui::browser;
use crate::ui::draw::cells::mark_selected;
use crate::ui::draw::surface::{Overlay, Pen, Point, Rect, Surface};
use crate::ui::state::editor::{self, use_lab};
use crate::ui::state::{live, presenting, use_watch};
use crate::ui::widgets::{
    Button, Figure, Icon, NumberField, Painter, capture, direction, is_shortcut, locate, set_shape,
    use_locked, use_part,
};

const KEYS: &str = "Arrow keys move, N goes to the next square or vertex, and Space presses.";

#[component]
pub fn Stage() -> Html {
    let (scene, chosen, weight) =
        (use_lab::<OptimiseSettings>(), use_state(|| None), use_state(|| 1.0));
    let ((hidden, locked), fixed, (unexplained, _)) =
        (use_part("edit"), use_locked("problem"), use_part("neuron"));
    let mut tools =
        if hidden || locked || fixed { Vec::new() } else { Tool::all_for(&scene).to_vec() };
    tools.extend((!unexplained).then_some(Tool::Inspect));
    let tool = chosen.filter(|tool| tools.contains(tool)).or(tools.first().copied());
    let button = |&own: &Tool| {
        let ((label, icon, hint), chosen) = (own.describe(scene.problem), chosen.clone());
        html!(<Button {label} {icon} {hint} pressed={tool == Some(own)} onclick={move |()| chosen.set(Some(own))} />)
    };
    let (value, set_weight) = (*weight, move |value| weight.set(value));
    html! {
        <>
            if tools.len() > 1 {
                <div class="puzzle-tools">
                    <div class="segments tools" role="group" aria-label="Tool">{ for tools.iter().map(button) }</div>
                    if tool == Some(Tool::Draw) && scene.problem != ProblemKind::Colouring {
                        <NumberField label="Weight" {value} min={-MAGNITUDE} max={MAGNITUDE} whole=false onchange={set_weight} />
                    }
                </div>
            }
            <Board key={scene.problem.name()} {tool} weight={value} />
            <Legend />
        </>
    }
}

#[derive(Properties, PartialEq)]
struct BoardProps {
    tool: Option<Tool>,
    weight: f64,
}

#[component]
fn Board(&BoardProps { tool, weight }: &BoardProps) -> Html {
    let (scene, node, render) = (use_lab::<OptimiseSettings>(), use_node_ref(), use_force_update());
    let places = use_memo(scene.clone(), |scene| layout::places(scene));
    let (form, shared) = (Form::of(&scene), use_mut_ref(Hand::default));
    let spots = Geometry::new(&scene, &places, Rect::default());
    shared.borrow_mut().keep_within(spots.spots);
    let (element, chosen) = (node.clone(), shared.clone());
    use_effect(move || set_shape(&element, form.shape()));
    // A neuron of the last problem means nothing in this one.
    use_effect_with(scene.problem, |_| live::set_focus(None));
    use_effect_with(tool, move |_| chosen.borrow_mut().selected = None);

    let (hand, element, shown) = (shared.clone(), node.clone(), (scene.clone(), places.clone()));
    let act = Rc::new(move |act: &dyn Fn(&mut Hand, &Reach)| {
        // Quick keys come before the render that follows the last one, so the scene is read anew.
        let scene = editor::lab::<OptimiseSettings>();
        let places = if scene == *shown.0 { shown.1.to_vec() } else { layout::places(&scene) };
        let [width, height] = element.cast().map_or([1.0; 2], |element| browser::size_of(&element));
        let zoom = presenting::zoom();
        let geometry =
            Geometry::new(&scene, &places, Rect::new(0.0, 0.0, width / zoom, height / zoom));
        let mut changed = hand.borrow().clone();
        changed.keep_within(geometry.spots);
        if let Some(tool) = tool {
            act(&mut changed, &Reach { scene: &scene, geometry, tool, weight });
        }
        hand.replace(changed);
        render.force_update();
    });
    let (on_pointer, on_key, element) = (act.clone(), act.clone(), node.clone());
    let pointer = Callback::from(move |event: PointerEvent| {
        on_pointer(&|hand, reach| point(hand, reach, &event, &element))
    });
    let onkeydown = move |event: KeyboardEvent| {
        on_key(&|hand, reach| {
            if !is_shortcut(&event) && hand.key(reach, &event.key(), direction(&event.key())) {
                event.prevent_default();
                event.stop_propagation();
                if reach.tool == Tool::Inspect {
                    live::set_focus(reach.neuron_at(reach.geometry.point(hand.at)));
                }
            }
        });
    };
    let onblur = move |_| act(&|hand, _| hand.is_typing = false);

    let hand = shared.borrow().clone();
    let under = Geometry::new(&scene, &places, Rect::new(0.0, 0.0, 500.0, 500.0));
    let position = under.spot_at(under.point(hand.at)).filter(|_| hand.is_typing);
    let position = position.map(|spot| scene.site_name(under.site(spot)));
    let typing = (tool == Some(Tool::Place)).then(|| typing_tools(&scene, hand.selected));
    let caption = match tool {
        _ if form == Form::Tiles => "Each tile is a vertex. Point at one to see its edges.",
        Some(Tool::Draw) if hand.selected.is_some() => "Click the other end of the edge.",
        tool => tool.map_or("", |tool| tool.describe(scene.problem).2),
    };
    let label = format!("{}, with the state of each neuron", scene.problem.label());
    let painter = Painter::new(move |surface| paint(surface, &scene, &places, &hand, tool));
    html! {
        <>
            <div
                ref={node}
                class={classes!("paint-grid", "puzzle", matches!(tool, None | Some(Tool::Inspect)).then_some("inspecting"))}
                tabindex={tool.map(|_| "0")}
                role={tool.map(|_| "application")}
                aria-label={tool.map(|_| format!("The problem. {KEYS}"))}
                onpointerenter={pointer.clone()}
                onpointerdown={pointer.clone()}
                onpointermove={pointer.clone()}
                onpointerup={pointer.clone()}
                onpointerleave={pointer.clone()}
                onpointercancel={pointer}
                {onkeydown}
                {onblur}
            >
                <Figure {label} class="board" shape={form.shape()} live=true {painter} />
                <span class="unseen" aria-live="polite">{ position }</span>
            </div>
            { typing.flatten().unwrap_or_else(|| html!(<p class="help puzzle-caption">{ caption }</p>)) }
        </>
    }
}

fn point(hand: &mut Hand, reach: &Reach, event: &PointerEvent, element: &NodeRef) {
    let ((point, _), kind) = (locate(event, element), event.type_());
    (hand.at, hand.is_typing) = (reach.geometry.place(point), false);
    match kind.as_str() {
        "pointerenter" => hand.pinned = live::focus(),
        "pointerdown" if event.button() == 0 => {
            capture(event, element);
            hand.press(reach, point);
        }
        "pointerup" => hand.release(reach, point),
        "pointercancel" => hand.pressed = None,
        _ => {}
    }
    // A finger that edits is not pointing, and neither is a mouse that is selecting or dragging.
    let is_pointing = reach.tool == Tool::Inspect
        || event.pointer_type() == "mouse" && hand.pressed.is_none() && hand.selected.is_none();
    let is_away = matches!(kind.as_str(), "pointerleave" | "pointercancel");
    live::set_focus(reach.neuron_at(point).filter(|_| is_pointing && !is_away).or(hand.pinned));
}

fn paint(
    surface: &mut dyn Surface,
    scene: &OptimiseSettings,
    places: &[Point],
    hand: &Hand,
    tool: Option<Tool>,
) {
    let (mut places, held) = (places.to_vec(), hand.pressed.flatten());
    if let Some(vertex) = held.filter(|_| tool == Some(Tool::Move)) {
        places[vertex] = hand.at;
    }
    let (geometry, frame) =
        (Geometry::new(scene, &places, surface.bounds()), frame(scene.neurons()));
    Picture {
        scene,
        geometry,
        frame: frame.as_deref(),
        is_at_start: live::timeline().clock.step == 0,
    }
    .paint(surface);
    let [x, y] = geometry.point(hand.at);
    if let Some(from) = held
        .or(hand.selected)
        .filter(|_| tool == Some(Tool::Draw) && surface.shows(Overlay::Selection))
    {
        surface.line(
            &[geometry.centre(from), [x, y]],
            Pen::new(surface.palette().accent, 2.0).dashed(),
        );
    }
    hand.selected.inspect(|&spot| mark_selected(surface, geometry.rect(spot)));
    if hand.is_typing {
        mark_selected(
            surface,
            geometry.spot_at([x, y]).map_or(Rect::new(x, y, 0.0, 0.0), |spot| geometry.rect(spot)),
        );
    }
}

/// Buttons for a Sudoku's digits, or a field for an entry of Q, once a spot is selected.
fn typing_tools(scene: &OptimiseSettings, selected: Option<usize>) -> Option<Html> {
    let spot = selected?;
    if scene.problem == ProblemKind::Sudoku {
        let digit = |digit: u8| html!(<Button label={digit.to_string()} pressed={scene.grid[spot] == digit} onclick={move |()| set_given(spot, digit)} />);
        return Some(html! {
            <div class="segments puzzle-digits" role="group" aria-label="Given digit">
                { for (1..=9).map(digit) }
                <Button label="Empty the square" icon={Icon::ERASE} class="bare" onclick={move |()| set_given(spot, 0)} />
            </div>
        });
    }
    let (value, side) = (*scene.matrix.as_ref()?.get(spot)?, scene.sites());
    let label = format!("Q, row {}, column {}", spot / side + 1, spot % side + 1);
    Some(html! {
        <div class="puzzle-tools">
            <NumberField {label} {value} min={-MAGNITUDE} max={MAGNITUDE} whole=false onchange={move |value| set_entry(spot, value)} />
        </div>
    })
}

#[component]
fn Legend() -> Html {
    let scene = use_lab::<OptimiseSettings>();
    let (problem, neurons) = (scene.problem, scene.neurons());
    let value =
        use_watch(move || frame(neurons).filter(|frame| !frame.is_graded).map(|frame| frame.value));
    let has_signs = matches!(problem, ProblemKind::MaxCut | ProblemKind::Qubo);
    let entries = [
        (
            !problem.is_puzzle(),
            "positive",
            if problem == ProblemKind::MaxCut { "side +1" } else { "on" },
        ),
        (
            problem == ProblemKind::MaxCut && Form::of(&scene) == Form::Vertices,
            "clamped",
            "cut edge",
        ),
        (problem.is_board(), "clamped", "held"),
        (problem == ProblemKind::Sudoku, "clamped", "given"),
        (!has_signs, "negative", "broken"),
        (true, "flipped", "inhibits"),
    ];
    let entry =
        |&(_, class, text): &(bool, &'static str, &'static str)| html!(<li {class}>{ text }</li>);
    html! {
        <ul class="legend puzzle-key" aria-label="Key to the picture">
            { for entries.iter().filter(|entry| entry.0).map(entry) }
            <li class="now">{ format!("{}: {}", scene.value_name(), value.map_or("–".to_owned(), written)) }</li>
        </ul>
    }
}
