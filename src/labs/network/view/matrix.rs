//! The weights and biases as a grid to type in, or to paste into.

use std::cell::RefCell;

use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, HtmlInputElement};
use yew::prelude::*;

use super::connections::{connect, is_mirrored, rewire, weights};
use super::edits::{change, replace};
use crate::formats::number::parse_typed;
use crate::labs::network::limits::MAGNITUDE;
use crate::labs::network::model::notation::Notation;
use crate::labs::network::settings::{NetworkSettings, has_several_entries};
use crate::ui::draw::graph::Edge;
use crate::ui::state::{editor, notice};
use crate::ui::widgets::is_locked;
use crate::words::{decimal, excerpt};

thread_local! {
    /// The weights that the user has typed, each with the neurons that it leads from and to.
    static TYPED: RefCell<Vec<(usize, usize, f64)>> = RefCell::default();
}

pub fn forget_typed() {
    TYPED.take();
}

/// Sets the weight in the other direction too while the matrix is kept symmetric, unless the user
/// has typed that one: a matrix that is typed out in full ends as it was typed.
fn type_weight(from: usize, to: usize, weight: f64) {
    let opposite = weights().map_or(0.0, |all| all[from * all.len().isqrt() + to]);
    let differs = is_mirrored() && from != to && opposite != weight;
    let is_typed = TYPED.with_borrow(|typed| typed.contains(&(to, from, opposite)));
    let other = format!("The weight from {} to {}", to + 1, from + 1);
    let remark = differs.then(|| match is_typed {
        true => format!(
            "{other} stays {}, as you typed it. “Keep symmetric” is now off.",
            decimal(opposite)
        ),
        false => format!("{other} is now {} too, because “Keep symmetric” is on.", decimal(weight)),
    });
    let edge = Edge { from, to, mutual: differs && !is_typed };
    rewire(None, remark, |weights| connect(weights, edge, weight));
}

#[derive(Properties, PartialEq)]
pub struct MatrixProps {
    pub weights: Vec<f64>,
    pub biases: Vec<f64>,
    pub notation: Notation,
    /// Whether the weights are.
    pub editable: bool,
}

#[component]
pub fn Matrix(props: &MatrixProps) -> Html {
    let (neurons, notation) = (props.biases.len(), props.notation);
    let row = |to: usize| {
        let cell = |from: usize| html!(<Entry {to} from={Some(from)} value={props.weights[to * neurons + from]} {notation} disabled={!props.editable} />);
        html! {
            <tr>
                <th scope="row">{ to + 1 }</th>
                { for (0..neurons).map(cell) }
                <Entry {to} from={None::<usize>} value={notation.convert(props.biases[to])} {notation} disabled={is_locked("bias")} />
            </tr>
        }
    };
    html! {
        <div class="scrolls">
            <table class="weights">
                <thead>
                    <tr>
                        <td />
                        { for (1..=neurons).map(|from| html!(<th scope="col">{ from }</th>)) }
                        <th scope="col">{ if notation.thresholds { "θ" } else { "bias" } }</th>
                    </tr>
                </thead>
                <tbody>{ for (0..neurons).map(row) }</tbody>
            </table>
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct EntryProps {
    to: usize,
    /// `None` for the bias.
    from: Option<usize>,
    value: f64,
    notation: Notation,
    disabled: bool,
}

/// An empty cell is 0.
fn typed_number(event: &impl TargetCast) -> Result<f64, String> {
    let text = event.target_unchecked_into::<HtmlInputElement>().value();
    let number = if text.trim().is_empty() { Some(0.0) } else { parse_typed(&text) };
    number.filter(|number| number.abs() <= MAGNITUDE).map(|number| number + 0.0).ok_or(text)
}

/// Several numbers are a whole matrix, or in the last column all the biases.
fn paste(event: &Event, is_weight: bool) {
    let data = event.unchecked_ref::<ClipboardEvent>().clipboard_data();
    let text = data.and_then(|data| data.get_data("text/plain").ok()).unwrap_or_default();
    if !has_several_entries(&text) {
        return;
    }
    event.prevent_default();
    if is_weight {
        forget_typed();
        replace(|scene| scene.type_weights(&text));
    } else {
        editor::edit().try_lab(|scene: &mut NetworkSettings| scene.type_biases(&text));
    }
}

#[component]
fn Entry(&EntryProps { to, from, value, notation, disabled }: &EntryProps) -> Html {
    let render = use_force_update();
    let label = match from {
        Some(from) => format!("Weight from {} to {}", from + 1, to + 1),
        None => format!("{} of {}", notation.bias_title(), to + 1),
    };
    let place = label.clone();
    let onchange = move |event: Event| {
        match (typed_number(&event), from) {
            (Ok(weight), Some(from)) => type_weight(from, to, weight),
            (Ok(number), None) => {
                change(|scene| scene.set_bias(to, notation.convert(number)));
            }
            (Err(text), _) => notice::error(format!(
                "{place}: \"{}\" is not allowed here. Give a number such as −2, 0.5 or 1/3, of size at most {MAGNITUDE:e}.",
                excerpt(&text)
            )),
        }
        render.force_update();
    };
    // A 0 that is typed over a 0 is no change, but it counts as typed.
    let oninput = move |event: InputEvent| {
        if let (Ok(weight), Some(from)) = (typed_number(&event), from) {
            TYPED.with_borrow_mut(|typed| {
                typed.retain(|old| (old.0, old.1) != (from, to));
                typed.push((from, to, weight));
            });
        }
    };
    let onpaste = move |event: Event| paste(&event, from.is_some());
    let onfocus = |event: FocusEvent| event.target_unchecked_into::<HtmlInputElement>().select();
    let class = classes!(
        (value > 0.0).then_some("positive"),
        (value < 0.0).then_some("negative"),
        (decimal(value).chars().count() > 4).then_some("long")
    );
    html! {
        <td>
            <input type="text" {class} autocomplete="off" aria-label={label} title={value.to_string()} value={decimal(value)} {disabled} {onchange} {oninput} {onpaste} {onfocus} />
        </td>
    }
}
