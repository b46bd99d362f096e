//! The grammar, and the families of connections.

use std::cell::RefCell;

use yew::prelude::*;

use super::{change, frame, rerun};
use crate::labs::speech::limits::NUMBER_DIGITS;
use crate::labs::speech::model::connections::Family;
use crate::labs::speech::model::grammar::Grammar;
use crate::labs::speech::model::learning::words;
use crate::labs::speech::settings::{SpeechSettings, digits};
use crate::runtime::json::Choice;
use crate::ui::shell::SeedField;
use crate::ui::state::editor::{Then, use_lab};
use crate::ui::widgets::{
    Button, Card, Changes, Check, Control, Fold, NumberField, Select, label_of,
};

const GRAMMARS: [(&str, &str); 3] =
    [("any", "Any digits"), ("length", "A fixed length"), ("numbers", "A list of numbers")];

/// A new grammar starts out allowing the present reading.
fn choose_grammar(kind: String) {
    let mut reading = frame().map(|frame| words(&frame.reading)).unwrap_or_default();
    reading.resize(reading.len().clamp(1, NUMBER_DIGITS), 0);
    change(|scene| {
        scene.grammar = match kind.as_str() {
            "length" => Grammar::Length(reading.len()),
            "numbers" => Grammar::Numbers([reading].into()),
            _ => Grammar::Any,
        }
    });
}

#[component]
pub fn GrammarCard() -> Html {
    let scene = use_lab::<SpeechSettings>();
    // What is typed stays in the field until it is accepted.
    let typed = use_memo(scene.grammar.clone(), |_| RefCell::new(None::<String>));
    let (kind, editor) = match &scene.grammar {
        Grammar::Any => (
            0,
            html!(<p class="help">{ "A grammar node stands for two words, one soon after the other." }</p>),
        ),
        Grammar::Length(length) => {
            let onchange =
                |length: f64| change(|scene| scene.grammar = Grammar::Length(length as usize));
            (
                1,
                html!(<NumberField label="Digits" value={*length as f64} min=1.0 max={NUMBER_DIGITS as f64} {onchange} />),
            )
        }
        Grammar::Numbers(numbers) => {
            let written: Vec<String> = numbers.iter().map(|number| digits::write(number)).collect();
            let value = typed.borrow().clone().unwrap_or_else(|| written.join(", "));
            let draft = typed.clone();
            let text = |event: &Event| {
                event.target_unchecked_into::<web_sys::HtmlTextAreaElement>().value()
            };
            let oninput = move |event: InputEvent| drop(draft.replace(Some(text(&event))));
            let onclick = move |()| {
                if let Some(text) = typed.borrow().clone() {
                    rerun().try_lab(|scene: &mut SpeechSettings| {
                        digits::read_list(&text).map(|grammar| scene.grammar = grammar)
                    });
                }
            };
            let field = html! {
                <>
                    <label class="field">
                        <span class="name">{ "Allowed numbers, with commas or spaces between" }</span>
                        <textarea rows="2" spellcheck="false" {value} {oninput} />
                    </label>
                    <Button label="Use this list" {onclick} />
                </>
            };
            (2, field)
        }
    };
    let options = GRAMMARS.map(|(value, name)| (value.into(), name.into())).to_vec();
    html! {
        <Card part="grammar" title="Grammar">
            <Select label={label_of("grammar")} {options} value={GRAMMARS[kind].0} onchange={choose_grammar} />
            { editor }
        </Card>
    }
}

#[component]
pub fn ConnectionsCard() -> Html {
    let scene = use_lab::<SpeechSettings>();
    let switch = |(_, family): (&str, Family)| {
        let onchange = move |on: bool| {
            change(|scene| {
                scene.off.retain(|&other| other != family);
                scene.off.extend((!on).then_some(family));
            });
        };
        html!(<Check label={family.label()} checked={!scene.off.contains(&family)} {onchange} />)
    };

    html! {
        <Card part="connections" title="Connections">
            <div class="families" role="group" aria-label="Families that are on">{ for Family::ALL.map(switch) }</div>
            <Fold title="More settings">
                <Changes of="adjustments" when={!scene.adjustments.is_empty()}><Control of="rule" then={Then::Autoplay} /></Changes>
                if !scene.adjustments.is_empty() {
                    <p class="help">{ "Your corrections belong to this rule’s weights. Choosing the other rule drops them; Undo brings them back." }</p>
                }
                <Control of="prune" then={Then::Autoplay} />
                <SeedField />
            </Fold>
        </Card>
    }
}
