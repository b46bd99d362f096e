//! Errors and other news.

use yew::prelude::*;

use crate::ui::browser;
use crate::ui::export::save_scene;
use crate::ui::state::{address, editor, notice, saved, use_watch};
use crate::ui::widgets::{Button, Icon};

#[component]
pub fn Notices() -> Html {
    let (notice, too_large) = use_watch(|| (notice::current(), address::is_too_large()));
    // A frame is often refused storage, and its reader has nothing to do about that.
    let unsaved = use_watch(saved::trouble).filter(|_| browser::parent().is_none());
    html! {
        <>
            if let Some(trouble) = unsaved {
                <div class="notice error" role="alert">
                    { Icon::WARNING.html() }
                    <p>{ trouble }</p>
                    <Button label="Save the scene" onclick={|()| save_scene()} />
                </div>
            }
            if too_large {
                <div class="notice" role="status">
                    { Icon::INFO.html() }
                    <p>{ "This scene is too large for a link, so the address doesn’t hold it. To share it, save it as a file." }</p>
                    <Button label="Save the scene" onclick={|()| save_scene()} />
                </div>
            }
            if let Some(notice) = notice {
                <div class={classes!("notice", "floating", notice.is_error.then_some("error"))} role={if notice.is_error { "alert" } else { "status" }}>
                    { if notice.is_error { Icon::WARNING } else { Icon::INFO }.html() }
                    <p>{ notice.text }</p>
                    if notice.undoes {
                        <Button label="Undo" icon={Icon::UNDO} class="small" onclick={|()| editor::undo()} />
                    }
                    <Button label="Dismiss" icon={Icon::CLOSE} class="quiet bare" onclick={|()| notice::dismiss()} />
                </div>
            }
        </>
    }
}
