//! The energy landscape beside a run, for any lab whose simulation makes one.

mod gestures;
mod text;
mod view;

use yew::prelude::*;

use super::lazy::{Lazy, lazy, use_lazy};
use super::state::{editor, use_watch};
use crate::math::cells::Cells;
use crate::runtime::parts::{Access, VALLEYS};

#[derive(Clone, Properties, PartialEq)]
pub struct LandscapeProps {
    /// Makes the state at a chosen place the cue.
    pub onstart: Callback<Cells>,
    /// Without its switches, and with a short caption.
    #[prop_or_default]
    pub plain: bool,
}

const VIEW: Lazy<fn(LandscapeProps) -> Html> =
    lazy!(landscape, fn(LandscapeProps) -> Html, |props| html!(<view::View ..props />));

/// Whether the scene shows its landscape.
#[hook]
pub fn use_landscape() -> bool {
    use_watch(|| editor::scene().view.access(VALLEYS.name) != Access::Hidden)
}

#[component]
pub fn Landscape(props: &LandscapeProps) -> Html {
    let shown = use_landscape();
    let view = use_lazy(VIEW, shown);
    html! {
        if shown {
            <div class={classes!("landscape-view", props.plain.then_some("plain"))} data-part={VALLEYS.name}>
                { view.map_or_else(|| html!(<div class="figure relief" />), |view| view(props.clone())) }
            </div>
        }
    }
}
