//! The site's header: labs, examples, undo and files.

use yew::prelude::*;

use super::labs_menu::{Tabs, door_link};
use super::library::LibraryButton;
use crate::ui::browser;
use crate::ui::export::ExportButton;
use crate::ui::labs;
use crate::ui::share::{ShareButton, ShareLessonButton};
use crate::ui::state::{editor, lesson, locks, navigation, presenting, use_watch, welcome};
use crate::ui::widgets::{Button, FileButton, Icon, Select, use_part};

#[derive(Properties, PartialEq)]
pub struct HeaderProps {
    pub current: &'static str,
    /// Ways to other parts of the site.
    pub children: Html,
}

#[component]
pub fn Header(props: &HeaderProps) -> Html {
    let (in_lesson, at_door) = use_watch(|| (lesson::is_open(), welcome::has_page()));
    let allows_new = use_watch(locks::allow_new);
    let brand = html! {
        <>
            <svg viewBox="0 0 20 20" aria-hidden="true">
                <path d="M1.5 4c3 0 3.5 12.5 8.5 12.5S15.5 4 18.5 4" /><circle cx="10" cy="11.5" r="2.5" />
            </svg>
            { "Hopfield Lab" }
        </>
    };
    html! {
        <header class={classes!("site", at_door.then_some("at-door"))}>
            <Button label="Skip to the lab" class="skip" onclick={|()| browser::go_to("main h1")} />
            { door_link("brand", false, brand) }
            if !at_door {
                <Actions />
            }
            <nav aria-label="Labs">
                <Tabs current={(!in_lesson && !at_door).then_some(props.current)} />
                if !at_door {
                    <Examples lab={props.current} />
                    <Button label="New" icon={Icon::ADD} class="quiet" hint="Start with nothing in this lab. What is open now stays in My scenes if you have changed it" disabled={!allows_new} onclick={|()| navigation::open_empty()} />
                }
                { props.children.clone() }
            </nav>
        </header>
    }
}

/// What can be done with the present work.
#[component]
fn Actions() -> Html {
    let (can_undo, can_redo) = use_watch(|| (editor::can_undo(), editor::can_redo()));
    let (in_lesson, (no_export, export_locked)) = (use_watch(lesson::is_open), use_part("export"));
    html! {
        <div class="actions">
            <Button label="Undo" icon={Icon::UNDO} class="quiet bare" disabled={!can_undo} onclick={|()| editor::undo()} />
            <Button label="Redo" icon={Icon::REDO} class="quiet bare" disabled={!can_redo} onclick={|()| editor::redo()} />
            <PresentButton />
            <LibraryButton />
            <FileButton label="Open" icon={Icon::OPEN} class="quiet compact" />
            if in_lesson {
                <ShareLessonButton label="Share" />
            } else {
                if !no_export && !export_locked {
                    <ExportButton class="quiet compact" />
                }
                <ShareButton />
            }
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct ExamplesProps {
    lab: &'static str,
}

/// It keeps its choice while it has the focus, so that the arrow keys go on from there.
#[component]
fn Examples(props: &ExamplesProps) -> Html {
    let (chosen, scene) =
        (use_state(|| None::<(&'static str, editor::Shared)>), use_watch(editor::scene));
    let examples = labs::all().named(props.lab).map_or(&[][..], |entry| entry.info.examples);
    let mut options: Vec<(AttrValue, AttrValue)> = vec![("".into(), "Examples".into())];
    options.extend(examples.iter().map(|example| (example.name.into(), example.label.into())));
    let headings = (1..).zip(examples.iter().map(|example| example.heading));
    let groups: Vec<_> = headings.filter(|(_, heading)| !heading.is_empty()).collect();
    let value =
        chosen.as_ref().filter(|(_, opened)| *opened == scene).map_or("", |(name, _)| *name);
    let (choose, forget) = (chosen.setter(), chosen.setter());
    let onchange = move |name: String| {
        if let Ok(example) = labs::all().example(&name) {
            navigation::open(labs::all().scene_of(example));
            choose.set(Some((example.name, editor::scene())));
        }
    };
    html! {
        <div class="examples-menu" onfocusout={move |_| forget.set(None)}>
            <Select label="Examples" class="unlabelled examples" {options} {groups} {value} {onchange} />
        </div>
    }
}

#[component]
fn PresentButton() -> Html {
    let on = use_watch(presenting::is_on);
    let (label, icon) =
        if on { ("Stop presenting", Icon::CLOSE) } else { ("Present", Icon::SCREEN) };
    html!(<Button {label} {icon} class="quiet present" hint="Large type, for a projector" onclick={move |()| presenting::set(!on)} />)
}
