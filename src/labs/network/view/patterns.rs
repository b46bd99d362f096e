//! The stored patterns, typing more, and the rule that stores them.

use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use super::edits::{allows, change_and_tell, edit_and_tell, is_open, replace};
use super::{change, spelled, use_drawn};
use crate::labs::network::settings::NetworkSettings;
use crate::labs::network::simulation::Network;
use crate::math::hopfield::rules::{Learning, Rule};
use crate::runtime::hopfield::settings::Cue;
use crate::runtime::pattern::Pattern;
use crate::ui::recall::settings::power_select;
use crate::ui::state::editor::{self, use_lab};
use crate::ui::state::{live, use_watch};
use crate::ui::widgets::{Button, Card, Check, Control, Fold, Icon, Part, Select};
use crate::words::{count, grouped};

const LISTED: usize = 64;
/// The activity that is offered first.
const SPARSE: f64 = 0.25;

#[component]
pub fn Patterns() -> Html {
    let (scene, analysis) = (use_lab::<NetworkSettings>(), use_watch(live::analysis::<Network>));
    let drawn = use_drawn();
    let (memory, random) = (&drawn.memory, scene.memory.random.clone());
    let row = |(index, pattern): (usize, &Pattern)| {
        let (label, cells) =
            (memory.label(index), (*pattern.source.bits(memory.grid)).clone().into());
        let (state, badge) = match analysis.as_ref().and_then(|analysis| analysis.held.get(index)) {
            _ if !pattern.enabled => (", switched off", None),
            Some(true) => (", stable", Some(("badge", Icon::CHECK))),
            Some(false) => (", not stable", Some(("badge failure", Icon::CLOSE))),
            None => ("", None),
        };
        let start = move |_| {
            change_and_tell(&["cue", "start"], |scene| scene.start_from(Cue::Pattern(index)));
        };
        let is_random = index >= scene.memory.patterns.len();
        let remove = move |scene: &mut NetworkSettings| {
            if is_random {
                scene.fix_random(editor::scene().seed);
            }
            scene.memory.remove(index);
        };
        let name = format!("Start from {label}{state}");
        html! {
            <li>
                <button type="button" class="button quiet" title={name.clone()} aria-label={name} disabled={!is_open("cue")} onclick={start}>
                    <span class="caption">{ if pattern.name.is_empty() { (index + 1).to_string() } else { label.clone() } }</span>
                    <span class="signs">{ spelled(&cells, scene.activation) }</span>
                    if let Some((class, icon)) = badge { <span {class}>{ icon.html() }</span> }
                </button>
                <Button label={format!("Remove {label}")} icon={Icon::DELETE} class="quiet bare small" disabled={!allows(remove)} onclick={move |()| { change(remove); }} />
            </li>
        }
    };
    let set_random = |count: f64| {
        change(|scene| scene.memory.set_random_count(count as usize));
    };
    let set_biased = |on: bool| {
        change(|scene| scene.memory.random.activity = on.then_some(SPARSE));
    };
    let set_activity = |activity: f64| {
        change(|scene| scene.memory.random.activity = Some(activity));
    };
    html! {
        <Card part="patterns" title="Patterns" aside={html!(count(memory.patterns.len(), "pattern"))}>
            if memory.weights.is_some() {
                <p class="help">{ "The weights are given, not learned. Patterns that you store take their place." }</p>
            }
            <ul class="pattern-list">{ for memory.patterns.iter().enumerate().take(LISTED).map(row) }</ul>
            if memory.patterns.len() > LISTED {
                <p class="help">{ format!("And {} more.", grouped(memory.patterns.len() - LISTED)) }</p>
            }
            <Typing holds_patterns={!memory.patterns.is_empty()} />
            if !memory.gives_weights() {
                <Fold title="Random patterns">
                    <Control of="random.count" value={random.count as f64} onchange={Callback::from(set_random)} />
                    <Check label="A fixed share of cells is on" checked={random.activity.is_some()} onchange={set_biased} />
                    if let Some(value) = random.activity {
                        <Control of="random.activity" {value} onchange={Callback::from(set_activity)} />
                    }
                </Fold>
            }
            if !memory.patterns.is_empty() {
                <Part name="rule">{ rule(memory.learning) }</Part>
            }
        </Card>
    }
}

/// The rule, and those of its conventions that it has.
fn rule(learning: Learning) -> Html {
    let set_rule = |rule| {
        change_and_tell(&["rule"], |scene| {
            scene.memory.learning = scene.memory.learning.under(rule)
        });
    };
    let set_power = |power| {
        change(|scene| scene.memory.learning.power = power);
    };
    let set_own_activity = |own: bool| {
        change(|scene| scene.memory.learning.activity = (!own).then_some(SPARSE));
    };
    html! {
        <>
            <div class="row">
                { Select::among("Rule", Rule::TWO_STATE, learning.rule, set_rule) }
                if learning.is_scaled() { <Control of="normalize" label="Divide by N" /> }
            </div>
            if learning.rule.descriptor().has_diagonal { <Control of="diagonal" /> }
            if learning.rule == Rule::Covariance {
                <Check label="Use the patterns’ own activity" checked={learning.activity.is_none()} onchange={set_own_activity} />
                if learning.activity.is_some() { <Control of="activity" /> }
            }
            if learning.rule == Rule::Dense {
                { power_select(learning.power, set_power) }
                if learning.power.is_some() { <Control of="rectify" /> }
            }
        </>
    }
}

#[derive(Properties, PartialEq)]
struct TypingProps {
    holds_patterns: bool,
}

/// Beside stored patterns, the user says whether the typed ones join them or take their place.
#[component]
fn Typing(props: &TypingProps) -> Html {
    let field = use_node_ref();
    let submit = |store: fn(&str) -> bool| {
        let field = field.clone();
        Callback::from(move |()| {
            if let Some(field) = field.cast::<HtmlTextAreaElement>().filter(|it| store(&it.value()))
            {
                field.set_value("");
            }
        })
    };
    let store = submit(|text| replace(|scene| scene.type_patterns(text)));
    let add = submit(|text| {
        edit_and_tell(editor::edit(), &["patterns"], |scene| scene.type_more_patterns(text))
    });
    html! {
        <>
            <Lines field={field.clone()} />
            <div class="buttons">
                if props.holds_patterns {
                    <Button label="Store only these" hint="In place of the patterns above" onclick={store} />
                    <Button label="Add" icon={Icon::ADD} hint="Beside the patterns above" onclick={add} />
                } else {
                    <Button label="Store" onclick={store} />
                }
            </div>
        </>
    }
}

#[derive(Properties, PartialEq)]
struct LinesProps {
    field: NodeRef,
}

/// Yew would empty a textarea on every render; this one has no reason to render again.
#[component]
fn Lines(props: &LinesProps) -> Html {
    html! {
        <label class="field">
            <span class="name">{ "One pattern on each line" }</span>
            <textarea ref={props.field.clone()} class="signs" rows="2" spellcheck="false" placeholder={"+-++  or  1 0 1 1\nor  1 -1 1 1"} />
        </label>
    }
}
