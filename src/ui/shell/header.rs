//! The site's header: labs, examples, undo and files.

use yew::prelude::*;

use super::library::LibraryButton;
use crate::runtime::lab::Info;
use crate::ui::browser;
use crate::ui::export::ExportButton;
use crate::ui::labs;
use crate::ui::share::{ShareButton, ShareLessonButton};
use crate::ui::state::{editor, lesson, presenting, use_watch};
use crate::ui::widgets::{Button, FileButton, Icon, Select};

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
    let link = |lab: &Info| {
        let current = (lab.name == props.current && !in_lesson).then_some("page");
        html!(<a href={format!("#lab={}", lab.name)} aria-current={current}>{ lab.title }</a>)
    };
    let of_this_lab = editor::scene().lab.info().examples.iter();
    let mut options: Vec<(AttrValue, AttrValue)> = vec![("".into(), "Examples".into())];
    options.extend(of_this_lab.map(|example| (example.name.into(), example.label.into())));
    let open_example = |name: String| {
        if let Ok(example) = labs::all().example(&name) {
            editor::open_example(example);
        }
    };
    // Narrow screens have a menu in place of the links.
    let menu: Vec<(AttrValue, AttrValue)> = labs::all()
        .entries()
        .map(|entry| entry.info)
        .map(|lab| (lab.name.into(), lab.title.into()))
        .collect();
    let open_lab = |name: String| {
        let _ = browser::window().location().set_hash(&format!("lab={name}"));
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
                    <ExportButton class="quiet compact" />
                    <ShareButton />
                }
            </div>
            <nav aria-label="Labs">
                <div class="tabs">{ for labs::all().entries().map(|entry| entry.info).map(link) }</div>
                <Select label="Lab" class="unlabelled labs" options={menu} value={props.current} onchange={open_lab} />
                <Select label="Examples" class="unlabelled examples" {options} value="" onchange={open_example} />
                { props.children.clone() }
            </nav>
        </header>
    }
}

#[component]
fn PresentButton() -> Html {
    let on = use_watch(presenting::is_on);
    let (label, icon) =
        if on { ("Stop presenting", Icon::CLOSE) } else { ("Present", Icon::SCREEN) };
    html!(<Button {label} {icon} class="quiet present" hint="Large type, for a projector" onclick={move |()| presenting::set(!on)} />)
}
