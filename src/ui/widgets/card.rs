//! Titled panels.

use web_sys::Element;
use yew::prelude::*;

use super::part::Part;
use crate::ui::state::{editor, use_watch};

#[derive(Properties, PartialEq)]
pub struct CardProps {
    /// The name by which a scene hides or locks it.
    pub part: &'static str,
    pub title: AttrValue,
    /// A few words or a figure beside the title.
    #[prop_or_default]
    pub aside: Html,
    /// For a card that a beginner can do without: whether it shows only its title until that is
    /// pressed. Where an author has chosen the parts, none is folded.
    #[prop_or_default]
    pub folded: Option<bool>,
    pub children: Html,
}

#[component]
pub fn Card(props: &CardProps) -> Html {
    let is_restricted = use_watch(|| editor::scene().view.is_restricted());
    let (folded, fold) = (props.folded.filter(|_| !is_restricted), use_node_ref());
    // It opens when it comes into use, but only the user closes it.
    let node = fold.clone();
    use_effect_with(folded, move |&folded| {
        if let Some(fold) = node.cast::<Element>().filter(|_| folded == Some(false)) {
            let _ = fold.set_attribute("open", "");
        }
    });
    let head =
        html!(<><h2>{ &props.title }</h2><div class="aside">{ props.aside.clone() }</div></>);
    html! {
        <Part name={props.part}>
            <section class="card" aria-label={props.title.clone()}>
                if folded.is_some() {
                    <details ref={fold} class="fold">
                        <summary class="card-head">{ head }</summary>
                        <div class="stack">{ props.children.clone() }</div>
                    </details>
                } else {
                    <div class="card-head">{ head }</div>
                    { props.children.clone() }
                }
            </section>
        </Part>
    }
}

#[derive(Properties, PartialEq)]
pub struct FoldProps {
    pub title: &'static str,
    pub children: Html,
}

/// Rare settings, folded away.
#[component]
pub fn Fold(props: &FoldProps) -> Html {
    html! {
        <details class="fold">
            <summary>{ props.title }</summary>
            <div class="stack">{ props.children.clone() }</div>
        </details>
    }
}
