//! The whole page.

use yew::prelude::*;

use super::export::ExportButton;
use super::gallery::{self, Gallery};
use super::import::ImportDialog;
use super::labs::{self, LABS};
use super::lesson::{LessonPage, LessonsButton};
use super::memory::PhotoDialog;
use super::share::{FullLabLink, Restrictions};
use super::shell::{Footer, Header, Intro, LabLink, Notes};
use super::state::{address, editor, lesson, live, use_watch};
use super::widgets::{Button, Icon, Part};
use crate::later::{is_here, later};

#[component]
pub fn App() -> Html {
    let page = labs::page(use_watch(|| editor::scene().lab.name()));
    let (embedded, in_lesson) = use_watch(|| (address::is_embed(), lesson::is_open()));
    let has_rest = use_watch(is_here);
    let links: Vec<LabLink> =
        LABS.iter().map(|lab| LabLink { name: lab.name, title: lab.title }).collect();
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
                <Header labs={links} current={page.name}>
                    <LessonsButton />
                    if gallery::is_available() {
                        <Button label="Gallery" icon={Icon::SETS} class="quiet" onclick={|()| gallery::visit()} />
                    }
                </Header>
            }
            <Main lab={page.name} {embedded}>
                <LessonPage {intro}>{ (page.view)() }</LessonPage>
                if embedded && !in_lesson {
                    <Part name="export"><div class="embed-export"><ExportButton class="quiet" /></div></Part>
                }
            </Main>
            if !embedded && gallery::is_available() {
                <Gallery />
            }
            if !embedded {
                <Footer />
            }
            if has_rest {
                { later(|| html!(<><PhotoDialog /><ImportDialog /></>)) }
            }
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
    let status = use_watch(live::status_name);
    let class = props.embedded.then_some("embed");
    html! { <main {class} data-lab={props.lab} data-status={status}>{ props.children.clone() }</main> }
}
