//! A modal dialog, open for as long as it is rendered.

use web_sys::HtmlDialogElement;
use yew::prelude::*;

use super::{Button, Icon};
use crate::ui::state::{notice, use_watch};

#[derive(Properties, PartialEq)]
pub struct DialogProps {
    pub title: AttrValue,
    pub onclose: Callback<()>,
    /// The buttons at its foot.
    #[prop_or_default]
    pub actions: Html,
    #[prop_or_default]
    pub class: &'static str,
    pub children: Html,
}

#[component]
pub fn Dialog(props: &DialogProps) -> Html {
    let node = use_node_ref();
    let dialog = node.clone();
    use_effect_with((), move |()| {
        let dialog = dialog.cast::<HtmlDialogElement>();
        notice::dismiss();
        dialog.as_ref().map(HtmlDialogElement::show_modal);
        // Closing hands the focus back to whatever opened the dialog.
        move || dialog.iter().for_each(HtmlDialogElement::close)
    });
    // The page's own notice is behind the dialog.
    let error = use_watch(notice::current).filter(|notice| notice.is_error);
    html! {
        <dialog ref={node} class={props.class} aria-label={props.title.clone()} oncancel={props.onclose.reform(|_| ())}>
            <div class="dialog-head">
                <h2>{ &props.title }</h2>
                <Button label="Close" icon={Icon::CLOSE} class="quiet bare" onclick={props.onclose.clone()} />
            </div>
            <div class="dialog-body stack">{ props.children.clone() }</div>
            if let Some(error) = error {
                <p class="notice error" role="alert">{ error.text }</p>
            }
            <div class="dialog-foot">{ props.actions.clone() }</div>
        </dialog>
    }
}
