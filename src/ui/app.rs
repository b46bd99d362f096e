//! The whole page.

use yew::prelude::*;

use super::export::ExportButton;
use super::gallery::{self, Gallery};
use super::import::ImportDialogs;
use super::labs;
use super::lazy::use_lazy;
use super::lesson::{LessonPage, LessonsButton};
use super::share::{FullLabLink, Restrictions};
use super::shell::{Footer, Header, Intro, Notes, Notices};
use super::state::{address, editor, lesson, live, use_watch, welcome};
use super::widgets::{Button, Icon, Part};

#[component]
pub fn App() -> Html {
    let (page, is_covered) = use_watch(|| (editor::scene().lab.name(), editor::is_covered()));
    let (page, view) = (editor::scene().lab.info(), use_lazy(labs::view(page), !is_covered));
    let (embedded, in_lesson) = use_watch(|| (address::is_embed(), lesson::is_open()));
    let (at_door, undecided) = use_watch(|| (welcome::is_open(), welcome::is_undecided()));
    let intro = html! {
        <Intro fallback={page.title}>
            if embedded {
                <FullLabLink />
            } else {
                <Notes />
                <Restrictions />
            }
        </Intro>
    };
    html! {
        <>
            if !embedded {
                <Header current={page.name}>
                    <LessonsButton />
                    if gallery::is_available() {
                        <Button label="Gallery" icon={Icon::SETS} class="quiet" onclick={|()| gallery::visit()} />
                    }
                </Header>
            }
            <Main lab={page.name} {embedded}>
                if at_door || undecided {
                    <Notices />
                    { view.and_then(|view| view.welcome).filter(|_| at_door).map(|page| page()) }
                } else {
                    <LessonPage {intro}>{ view.map(|view| (view.panels)()) }</LessonPage>
                }
                if embedded && !in_lesson {
                    <Part name="export"><div class="embed-export"><ExportButton class="quiet" /></div></Part>
                }
            </Main>
            if !embedded {
                <Gallery />
                <Footer />
            }
            <ImportDialogs />
        </>
    }
}

#[derive(Properties, PartialEq)]
struct MainProps {
    lab: &'static str,
    embedded: bool,
    children: Html,
}

/// Its attributes are part of the contract: other pages and tests read them.
#[component]
fn Main(props: &MainProps) -> Html {
    let status =
        use_watch(|| if welcome::is_undecided() { "loading" } else { live::status_name() });
    let class = props.embedded.then_some("embed");
    html! { <main {class} data-lab={props.lab} data-status={status}>{ props.children.clone() }</main> }
}
