//! The author's choices: words, parts, and how the scene opens.

use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use super::Offer;
use crate::limits;
use crate::runtime::json::Choice;
use crate::runtime::parts::{Access, PRESETS, Part, Preset, Role};
use crate::runtime::view::{Theme, View};
use crate::ui::state::editor;
use crate::ui::widgets::{Check, Fold, Select, TextField};
use crate::words::grouped;

type Change = Box<dyn FnOnce(&mut View)>;

#[derive(Properties, PartialEq)]
pub(super) struct OptionsProps {
    pub offer: Offer,
    /// The step at which the run stands.
    pub moment: u64,
    pub onchange: Callback<View>,
}

#[component]
pub(super) fn Options(props: &OptionsProps) -> Html {
    let (Offer { scene, view }, moment) = (&props.offer, props.moment);
    let before = view.clone();
    let change = props.onchange.reform(move |change: Change| {
        let mut view = before.clone();
        change(&mut view);
        view
    });
    let retitle = |title| {
        editor::edit().gesture("title").scene(|scene| scene.title = title);
    };
    let annotate = |event: InputEvent| {
        let notes = event.target_unchecked_into::<HtmlTextAreaElement>().value();
        editor::edit().gesture("notes").scene(|scene| scene.notes = notes);
    };
    let mut starts = vec![("0".into(), "The beginning".into())];
    if moment > 0 {
        let label = format!("This moment (step {})", grouped(moment));
        starts.push((moment.to_string().into(), label.into()));
    }
    let start = change.reform(|step: String| -> Change {
        Box::new(move |view| view.step = step.parse().unwrap_or_default())
    });
    let autoplay = change.reform(|on| -> Change { Box::new(move |view| view.autoplay = on) });
    let recolour = change.reform(|theme| -> Change { Box::new(move |view| view.theme = theme) });
    let parts: Vec<&Part> = scene.parts().collect();
    html! {
        <div class="stack share-options">
            <TextField label="Title" value={scene.title.clone()} onchange={retitle} />
            <label class="field">
                <span class="name">{ "Notes" }</span>
                <textarea rows="4" maxlength={limits::NOTES_CHARACTERS.to_string()} value={scene.notes.clone()} oninput={annotate} />
            </label>
            <Select label="Start from" options={starts} value={view.step.to_string()} onchange={start} />
            <Check label="Play on opening" checked={view.autoplay} onchange={autoplay} />
            { Select::among("Theme", Theme::NAMES, view.theme, move |theme| recolour.emit(theme)) }
            { presets(view, &parts, &change) }
            <Fold title="Choose panels and controls">
                <div class="part-list">{ for parts.iter().map(|part| part_row(view, part, &change)) }</div>
            </Fold>
        </div>
    }
}

fn presets(view: &View, parts: &[&'static Part], change: &Callback<Change>) -> Html {
    const OWN: &str = "As chosen below";
    let fits =
        |preset: &&Preset| parts.iter().all(|part| view.access(part.name) == (preset.access)(part));
    let value = PRESETS.iter().find(fits).map_or(OWN, |preset| preset.label);
    let labels = PRESETS.iter().map(|preset| preset.label).chain((value == OWN).then_some(OWN));
    let options: Vec<_> = labels.map(|label| (label.into(), label.into())).collect();
    let parts = parts.to_vec();
    let onchange = change.reform(move |label: String| -> Change {
        let parts = parts.clone();
        Box::new(move |view| {
            if let Some(preset) = PRESETS.iter().find(|preset| preset.label == label) {
                parts.iter().for_each(|part| view.set_access(part.name, (preset.access)(part)));
            }
        })
    });
    html!(<Select label="Readers see" {options} {value} {onchange} />)
}

fn part_row(view: &View, &Part { name, label, role }: &Part, change: &Callback<Change>) -> Html {
    let access = view.access(name);
    let toggle = |on: Access, off: Access| {
        change.reform(move |checked| -> Change {
            Box::new(move |view| {
                view.keep_optional(editor::scene().parts());
                view.set_access(name, if checked { on } else { off });
            })
        })
    };
    let lockable = access == Access::Locked
        || access == Access::Shown && !matches!(role, Role::Text | Role::Plot);
    html! {
        <div>
            <Check {label} checked={access != Access::Hidden} onchange={toggle(Access::Shown, Access::Hidden)} />
            if lockable {
                <Check label={format!("Lock {label}")} class="unlabelled lock" checked={access == Access::Locked} onchange={toggle(Access::Locked, Access::Shown)} />
            }
        </div>
    }
}
