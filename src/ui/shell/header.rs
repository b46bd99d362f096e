//! The site's header: labs, examples, undo and files.

use yew::prelude::*;

use super::library::LibraryButton;
use crate::runtime::lab::Info;
use crate::ui::browser;
use crate::ui::export::ExportButton;
use crate::ui::labs;
use crate::ui::share::{ShareButton, ShareLessonButton};
use crate::ui::state::{editor, lesson, locks, navigation, presenting, use_watch};
use crate::ui::widgets::{Button, FileButton, Icon, Select, use_part};

#[derive(Properties, PartialEq)]
pub struct HeaderProps {
    pub current: &'static str,
    /// Ways to other parts of the site.
    pub children: Html,
}

#[component]
pub fn Header(props: &HeaderProps) -> Html {
    let (can_undo, can_redo) = use_watch(|| (editor::can_undo(), editor::can_redo()));
    let in_lesson = use_watch(lesson::is_open);
    let (allows_new, (no_export, export_locked)) =
        (use_watch(locks::allow_new), use_part("export"));
    let link = |lab: &'static Info| {
        let current = (lab.name == props.current && !in_lesson).then_some("page");
        let onclick = move |event: MouseEvent| {
            // With these keys the link opens elsewhere, on the lab's first example.
            if !(event.ctrl_key() || event.meta_key() || event.shift_key()) {
                event.prevent_default();
                navigation::open_lab(lab);
            }
        };
        html!(<a href={format!("#lab={}", lab.name)} aria-current={current} {onclick}>{ lab.title }</a>)
    };
    // Narrow screens have a menu in place of the links.
    let menu: Vec<(AttrValue, AttrValue)> = labs::all()
        .entries()
        .map(|entry| entry.info)
        .map(|lab| (lab.name.into(), lab.title.into()))
        .collect();
    let open_lab = |name: String| {
        labs::all().named(&name).into_iter().for_each(|entry| navigation::open_lab(entry.info));
    };
    html! {
        <header class="site">
            <Button label="Skip to the lab" class="skip" onclick={|()| browser::go_to("main h1")} />
            <span class="brand">
                <svg viewBox="0 0 20 20" aria-hidden="true">
                    <path d="M1.5 4c3 0 3.5 12.5 8.5 12.5S15.5 4 18.5 4" /><circle cx="10" cy="11.5" r="2.5" />
                </svg>
                { "Hopfield Lab" }
            </span>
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
            <nav aria-label="Labs">
                <div class="tabs">{ for labs::all().entries().map(|entry| entry.info).map(link) }</div>
                <Select label="Lab" class="unlabelled labs" options={menu} value={props.current} onchange={open_lab} />
                <Examples lab={props.current} />
                <Button label="New" icon={Icon::ADD} class="quiet" hint="Start with nothing in this lab. What is open now stays in My scenes if you have changed it" disabled={!allows_new} onclick={|()| navigation::open_empty()} />
                { props.children.clone() }
            </nav>
        </header>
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
            <Select label="Examples" class="unlabelled examples" {options} {value} {onchange} />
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
