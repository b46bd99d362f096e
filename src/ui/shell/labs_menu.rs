//! The ways to each lab: tabs for those that lead, and a menu that says what each one is.

use yew::prelude::*;

use crate::runtime::lab::Info;
use crate::ui::labs;
use crate::ui::state::{address, navigation, use_watch, welcome};
use crate::ui::widgets::{Dialog, Icon, Opener, is_plain_click};

/// Follows a link within the page. With a key held, the browser opens it elsewhere.
fn follow(go: impl Fn() + 'static) -> Callback<MouseEvent> {
    Callback::from(move |event: MouseEvent| {
        if is_plain_click(&event) {
            event.prevent_default();
            go();
        }
    })
}

/// A link to the front door. A single file has none.
pub fn door_link(class: &'static str, is_current: bool, content: Html) -> Html {
    html! {
        if welcome::is_available() {
            <a {class} href={address::base()} aria-current={is_current.then_some("page")} onclick={follow(navigation::open_welcome)}>{ content }</a>
        } else {
            <span {class}>{ content }</span>
        }
    }
}

/// `after` is told when the link has been followed.
fn lab_link(lab: &'static Info, current: Option<&str>, after: Callback<()>, content: Html) -> Html {
    let onclick = follow(move || {
        after.emit(());
        navigation::open_lab(lab);
    });
    html!(<a href={format!("{}#lab={}", address::base(), lab.name)} title={lab.about} aria-current={(current == Some(lab.name)).then_some("page")} {onclick}>{ content }</a>)
}

fn menu(current: Option<&str>, onclose: Callback<()>) -> Html {
    let group = |heading: &str, leads: bool| {
        let card = |lab: &'static Info| {
            let content = html!(<><strong>{ lab.title }</strong><small>{ lab.about }</small></>);
            html!(<li>{ lab_link(lab, current, onclose.clone(), content) }</li>)
        };
        let labs = labs::in_order().into_iter().filter(|lab| lab.leads == leads);
        html!(<><h3>{ heading }</h3><ul>{ for labs.map(card) }</ul></>)
    };
    html! {
        <Dialog title="All labs" class="labs" onclose={onclose.clone()}>
            { group("Start here", true) }
            { group("Go further", false) }
        </Dialog>
    }
}

#[derive(Properties, PartialEq)]
pub struct TabsProps {
    /// None in a lesson, and at the front door.
    pub current: Option<&'static str>,
}

#[component]
pub fn Tabs(&TabsProps { current }: &TabsProps) -> Html {
    let at_door = use_watch(welcome::is_open);
    let dialog = Callback::from(move |onclose| menu(current, onclose));
    let tabs = labs::in_order().into_iter().filter(|lab| lab.leads || current == Some(lab.name));
    html! {
        <>
            <div class="tabs">
                if welcome::is_available() {
                    { door_link("door", at_door, html!("Introduction")) }
                }
                { for tabs.map(|lab| lab_link(lab, current, Callback::noop(), html!(lab.title))) }
            </div>
            // On a phone the menu stands in for the tabs, under the present lab's name.
            if let Some(lab) = current.and_then(|name| labs::all().named(name)) {
                <Opener label={lab.info.title} icon={Icon::DOWN} class="quiet all-labs as-tab" hint="All labs" dialog={dialog.clone()} />
            }
            <Opener label="All labs" icon={Icon::DOWN} class="quiet all-labs" {dialog} />
        </>
    }
}
