//! A modal dialog, open for as long as it is rendered.

use web_sys::HtmlDialogElement;
use yew::prelude::*;

use super::{Button, Icon};
use crate::ui::browser;
use crate::ui::state::{notice, use_watch};

#[derive(Properties, PartialEq)]
pub struct DialogProps {
    pub title: AttrValue,
    pub onclose: Callback<()>,
    /// It holds work that closing would lose, so Escape and Close ask first.
    #[prop_or_default]
    pub unsaved: bool,
    /// The buttons at its foot.
    #[prop_or_default]
    pub actions: Html,
    #[prop_or_default]
    pub class: &'static str,
    pub children: Html,
}

#[component]
pub fn Dialog(props: &DialogProps) -> Html {
    let (node, asked) = (use_node_ref(), use_state_eq(|| false));
    let dialog = node.clone();
    use_effect_with((), move |()| {
        let dialog = dialog.cast::<HtmlDialogElement>();
        notice::dismiss();
        dialog.as_ref().map(HtmlDialogElement::show_modal);
        // Closing hands the focus back to whatever opened the dialog.
        move || dialog.iter().for_each(HtmlDialogElement::close)
    });
    let asking = *asked && props.unsaved;
    use_effect_with(asking, |&asking| {
        if asking {
            browser::focus("dialog[open] .discard .primary");
        }
    });
    let (ask, keep) = (asked.setter(), asked.setter());
    let leave = match props.unsaved {
        true => Callback::from(move |()| ask.set(!asking)),
        false => props.onclose.clone(),
    };
    // A page can't always stop Escape from closing a dialog, so it shows the dialog again, and
    // leaves the decision to its owner.
    let (dialog, left) = (node.clone(), leave.clone());
    let onclose = move |_| {
        let dialog = dialog.cast::<HtmlDialogElement>();
        if let Some(dialog) = dialog.filter(|dialog| dialog.is_connected() && !dialog.open()) {
            let _ = dialog.show_modal();
            left.emit(());
        }
    };
    // The page's own notice is behind the dialog.
    let error = use_watch(notice::current).filter(|notice| notice.is_error);
    html! {
        <dialog ref={node} class={props.class} aria-label={props.title.clone()} {onclose}>
            <div class="dialog-head">
                <h2>{ &props.title }</h2>
                <Button label="Close" icon={Icon::CLOSE} class="quiet bare" onclick={leave} />
            </div>
            <div class="dialog-body stack">{ props.children.clone() }</div>
            if let Some(error) = error {
                <p class="notice error" role="alert">{ error.text }</p>
            }
            if asking {
                <div class="dialog-foot discard">
                    <p role="alert">{ "Discard your changes?" }</p>
                    <Button label="Discard" onclick={props.onclose.clone()} />
                    <Button label="Keep editing" class="primary" onclick={move |()| keep.set(false)} />
                </div>
            } else {
                <div class="dialog-foot">{ props.actions.clone() }</div>
            }
        </dialog>
    }
}
