//! The whole page.

use yew::prelude::*;

use super::export::ExportButton;
use super::gallery::{self, Gallery};
use super::import::ImportDialog;
use super::labs::{self, LABS};
use super::memory::PhotoDialog;
use super::share::{FullLabLink, Restrictions};
use super::shell::{Footer, Header, Intro, LabLink, Notes, Notices};
use super::state::{address, editor, live, use_watch};
use super::widgets::{Button, Icon, Part};

#[component]
pub fn App() -> Html {
    let page = labs::page(use_watch(|| editor::scene().lab.name()));
    let embedded = use_watch(address::is_embed);
    let links: Vec<LabLink> =
        LABS.iter().map(|lab| LabLink { name: lab.name, title: lab.title }).collect();
    html! {
        <>
            if !embedded {
                <Header labs={links} current={page.name}>
                    if gallery::is_available() {
                        <Button label="Gallery" icon={Icon::SETS} class="quiet" onclick={|()| gallery::visit()} />
                    }
                </Header>
            }
            <Main lab={page.name} {embedded}>
                <Intro fallback={page.title}>
                    if embedded {
                        <FullLabLink />
                    } else {
                        <Notes />
                        <Restrictions />
                    }
                </Intro>
                <Notices />
                { (page.view)() }
                if embedded {
                    <Part name="export"><div class="embed-export"><ExportButton class="quiet" /></div></Part>
                }
            </Main>
            if !embedded && gallery::is_available() {
                <Gallery />
            }
            if !embedded {
                <Footer />
            }
            <PhotoDialog />
            <ImportDialog />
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
