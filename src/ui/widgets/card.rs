//! Titled panels.

use yew::prelude::*;

use super::part::Part;

#[derive(Properties, PartialEq)]
pub struct CardProps {
    /// The name by which a scene hides or locks it.
    pub part: &'static str,
    pub title: AttrValue,
    /// A few words or a figure beside the title.
    #[prop_or_default]
    pub aside: Html,
    pub children: Html,
}

#[component]
pub fn Card(props: &CardProps) -> Html {
    html! {
        <Part name={props.part}>
            <section class="card" aria-label={props.title.clone()}>
                <div class="card-head">
                    <h2>{ &props.title }</h2>
                    <div class="aside">{ props.aside.clone() }</div>
                </div>
                { props.children.clone() }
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
