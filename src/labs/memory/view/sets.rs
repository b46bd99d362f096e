//! Choosing a built-in set of patterns.

use yew::prelude::*;

use super::add_patterns;
use crate::limits;
use crate::runtime::builtin::Set;
use crate::runtime::hopfield::settings::HopfieldSettings;
use crate::runtime::json::Choice;
use crate::runtime::pattern::Source;
use crate::ui::state::editor::{self, Then, use_lab};
use crate::ui::widgets::{Button, Dialog, NumberField, Thumbnail, is_locked};

const PREVIEWS: usize = 4;
/// How many of an endless set are offered at first.
const SOME: usize = 8;

#[derive(Properties, PartialEq)]
pub struct SetsDialogProps {
    pub onclose: Callback<()>,
}

#[component]
pub fn SetsDialog(props: &SetsDialogProps) -> Html {
    let grid = use_lab::<HopfieldSettings>().grid;
    let available = |set: Set| set.members(grid).size_hint().0.min(limits::PATTERNS);
    let choice = use_state(|| (Set::Letters, available(Set::Letters)));
    let (set, how_many) = *choice;
    let option = |&(name, option): &(&'static str, Set)| {
        let (choice, most) = (choice.clone(), available(option));
        let preview =
            |builtin| html!(<Thumbnail source={Source::Builtin(builtin)} {grid} grey=true />);
        html! {
            <button
                type="button"
                class="tile set"
                aria-pressed={(option == set).to_string()}
                disabled={most == 0}
                onclick={move |_| choice.set((option, if option.is_drawn() { most } else { most.min(SOME) }))}
            >
                <span class="previews">{ for option.members(grid).take(PREVIEWS).map(preview) }</span>
                <span class="caption">{ name }{ if most == 0 { " (needs an even side)" } else { "" } }</span>
            </button>
        }
    };
    let apply = |replace: bool| {
        let close = props.onclose.clone();
        move |()| {
            let edit = if replace { editor::edit().afresh() } else { editor::edit() };
            let applied = edit.then(Then::Play).lab(|scene: &mut HopfieldSettings| {
                add_patterns(scene, |scene| {
                    if replace {
                        scene.remove_all();
                    }
                    if replace && set == Set::Portraits && !scene.is_modern() && !is_locked("rule")
                    {
                        scene.make_modern();
                    }
                    scene.add_set(set, how_many);
                });
            });
            if applied {
                close.emit(());
            }
        }
    };
    let counter = choice.clone();
    let actions = html! {
        <>
            <NumberField label="How many" value={how_many as f64} min=1.0 max={available(set) as f64} onchange={move |count: f64| counter.set((set, count as usize))} />
            <Button label="Add" onclick={apply(false)} />
            <Button label="Replace all" class="primary" onclick={apply(true)} />
        </>
    };
    html! {
        <Dialog title="Built-in patterns" onclose={props.onclose.clone()} {actions}>
            <div class="sets">{ for Set::NAMES.iter().map(option) }</div>
            <p class="help">{ "Pictures are similar to each other, so Hebb’s rule holds only a few. Random and orthogonal patterns are what the theory assumes. Portraits are grey: alone, they are stored under the modern rule." }</p>
        </Dialog>
    }
}
