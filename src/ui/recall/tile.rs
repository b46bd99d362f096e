//! A stored pattern in a gallery.

use yew::prelude::*;

use crate::ui::widgets::{Icon, use_part};

/// The mark of a pattern that holds, or fails to.
pub fn badge(holds: bool) -> Html {
    let (tone, icon) = if holds { ("success", Icon::CHECK) } else { ("failure", Icon::CLOSE) };
    html!(<span class={classes!("badge", tone)}>{ icon.html() }</span>)
}

#[derive(Properties, PartialEq)]
pub struct TileProps {
    pub label: AttrValue,
    /// Whether it is stable, in words.
    pub state: AttrValue,
    pub enabled: bool,
    pub cued: bool,
    pub onclick: Callback<()>,
    /// Its pictures and badges.
    pub children: Html,
}

#[component]
pub fn Tile(props: &TileProps) -> Html {
    let name = format!("{}, {}", props.label, props.state);
    let (_, fixed_cue) = use_part("cue");
    html! {
        <button
            type="button"
            class={classes!("tile", (!props.enabled).then_some("off"))}
            title={name.clone()}
            aria-label={name}
            aria-pressed={props.cued.to_string()}
            disabled={fixed_cue}
            onclick={props.onclick.reform(|_| ())}
        >
            { props.children.clone() }
            <span class="caption">{ &props.label }</span>
        </button>
    }
}
