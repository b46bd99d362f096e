//! The stored patterns, typing more, and the rule that stores them.

use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use super::gestures::is_open;
use super::{change, spelled};
use crate::labs::network::settings::NetworkSettings;
use crate::labs::network::simulation::Network;
use crate::math::hopfield::rules::Rule;
use crate::runtime::hopfield::settings::Cue;
use crate::runtime::pattern::Pattern;
use crate::ui::recall::settings::power_select;
use crate::ui::state::editor::{self, use_lab};
use crate::ui::state::{live, notice, use_watch};
use crate::ui::widgets::{Button, Card, Check, Icon, Part, Select};
use crate::words::{count, grouped};

const LISTED: usize = 64;

#[component]
pub fn Patterns() -> Html {
    let (scene, analysis) = (use_lab::<NetworkSettings>(), use_watch(live::analysis::<Network>));
    let memory = &scene.memory;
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
            change(|scene| scene.start_from(Cue::Pattern(index)));
        };
        let remove = move |()| {
            change(|scene| scene.memory.remove(index));
        };
        let name = format!("Start from {label}{state}");
        html! {
            <li>
                <button type="button" class="button quiet" title={name.clone()} aria-label={name} disabled={!is_open("cue")} onclick={start}>
                    <span class="caption">{ if pattern.name.is_empty() { (index + 1).to_string() } else { label.clone() } }</span>
                    <span class="signs">{ spelled(&cells, scene.activation) }</span>
                    if let Some((class, icon)) = badge { <span {class}>{ icon.html() }</span> }
                </button>
                <Button label={format!("Remove {label}")} icon={Icon::DELETE} class="quiet bare small" onclick={remove} />
            </li>
        }
    };
    let set_rule = |rule| {
        change(|scene| scene.memory.learning.rule = rule);
    };
    let set_power = |power| {
        change(|scene| scene.memory.learning.power = power);
    };
    let normalize = |on| {
        change(|scene| scene.memory.learning.normalize = on);
    };
    html! {
        <Card part="patterns" title="Patterns" aside={html!(count(memory.patterns.len(), "pattern"))}>
            if memory.weights.is_some() {
                <p class="help">{ "The weights are set by hand. Patterns that you store take their place." }</p>
            }
            <ul class="pattern-list">{ for memory.patterns.iter().enumerate().take(LISTED).map(row) }</ul>
            if memory.patterns.len() > LISTED {
                <p class="help">{ format!("And {} more.", grouped(memory.patterns.len() - LISTED)) }</p>
            }
            <Typing />
            if !memory.patterns.is_empty() {
                <Part name="rule">
                    <div class="row">
                        { Select::among("Rule", Rule::TWO_STATE, memory.learning.rule, set_rule) }
                        if memory.learning.rule == Rule::Hebb {
                            <Check label="Divide by N" checked={memory.learning.normalize} onchange={normalize} />
                        }
                    </div>
                    if memory.learning.rule == Rule::Dense {
                        { power_select(memory.learning.power, set_power) }
                    }
                </Part>
            }
        </Card>
    }
}

fn store(field: &HtmlTextAreaElement) {
    let mut notes = Vec::new();
    let stored = editor::edit().try_lab(|scene: &mut NetworkSettings| {
        let before = (scene.neurons(), scene.memory.patterns.len());
        notes = scene.type_patterns(&field.value())?;
        if scene.neurons() != before.0 && before.1 > 0 {
            let size = count(scene.neurons(), "neuron");
            notes.push(format!(
                "The network now has {size}, so its old patterns are gone. Undo brings them back."
            ));
        }
        Ok(())
    });
    if stored {
        field.set_value("");
        if !notes.is_empty() {
            notice::tell(notes.join(" "));
        }
    }
}

#[component]
fn Typing() -> Html {
    // Yew would empty a textarea of its own on every render; this one has no reason to render again.
    let field = use_node_ref();
    let node = field.clone();
    let onclick = move |()| node.cast().iter().for_each(store);
    html! {
        <div class="row">
            <label class="field">
                <span class="name">{ "One pattern on each line" }</span>
                <textarea ref={field} class="signs" rows="2" spellcheck="false" placeholder={"+-++  or  1 0 1 1\nor  1 -1 1 1"} />
            </label>
            <Button label="Store" {onclick} />
        </div>
    }
}
