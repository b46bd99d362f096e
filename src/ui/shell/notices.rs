//! Errors and other news.

use yew::prelude::*;

use super::header::save_scene;
use crate::ui::state::{address, notice, use_watch};
use crate::ui::widgets::{Button, Icon};

#[component]
pub fn Notices() -> Html {
    let (notice, too_large) = use_watch(|| (notice::current(), address::is_too_large()));
    html! {
        <>
            if too_large {
                <div class="notice" role="status">
                    { Icon::INFO.html() }
                    <p>{ "This scene is too large for a link, so the address doesn’t hold it. Keep it as a file." }</p>
                    <Button label="Save the scene" onclick={|()| save_scene()} />
                </div>
            }
            if let Some(notice) = notice {
                <div class={classes!("notice", "floating", notice.is_error.then_some("error"))} role={if notice.is_error { "alert" } else { "status" }}>
                    { if notice.is_error { Icon::WARNING } else { Icon::INFO }.html() }
                    <p>{ notice.text }</p>
                    <Button label="Dismiss" icon={Icon::CLOSE} class="quiet bare" onclick={|()| notice::dismiss()} />
                </div>
            }
        </>
    }
}
