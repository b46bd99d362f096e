//! The button that opens My scenes.

use yew::prelude::*;

use super::my_scenes::MyScenes;
use crate::ui::lazy::{Lazy, lazy, use_lazy};
use crate::ui::widgets::{Closable, Icon, Opener};

const DIALOG: Lazy<fn(Callback<()>) -> Html> =
    lazy!(my_scenes, fn(Callback<()>) -> Html, |onclose| html!(<MyScenes {onclose} />));

#[component]
pub fn LibraryButton() -> Html {
    let dialog = |onclose| html!(<LazyDialog {onclose} />);
    html!(<Opener label="My scenes" icon={Icon::BOOKMARK} class="quiet compact" {dialog} />)
}

#[component]
fn LazyDialog(props: &Closable) -> Html {
    use_lazy(DIALOG, true).map(|dialog| dialog(props.onclose.clone())).unwrap_or_default()
}
