//! Buttons that remove something, and that a slip of the hand does not set off.

use web_sys::HtmlElement;
use yew::prelude::*;

use crate::ui::widgets::Icon;

#[derive(Properties, PartialEq)]
pub struct SinglePressProps {
    pub label: AttrValue,
    pub onclick: Callback<()>,
    #[prop_or_default]
    pub icon: Option<Icon>,
    #[prop_or_default]
    pub class: &'static str,
    #[prop_or_default]
    pub disabled: bool,
    #[prop_or_default]
    pub node: NodeRef,
}

/// A button for which the second half of a double click doesn't count.
#[component]
pub fn SinglePress(props: &SinglePressProps) -> Html {
    let onclick =
        props.onclick.filter_reform(|event: MouseEvent| (event.detail() < 2).then_some(()));
    let title = props.class.contains("bare").then(|| props.label.clone());
    html! {
        <button ref={props.node.clone()} type="button" class={format!("button {}", props.class)} {title} disabled={props.disabled} onclick={move |event| _ = onclick.emit(event)}>
            { props.icon.map(Icon::html) }
            <span class="label">{ &props.label }</span>
        </button>
    }
}

#[derive(Properties, PartialEq)]
pub struct ConfirmProps {
    pub label: AttrValue,
    /// What the button that does it says.
    pub yes: &'static str,
    pub onconfirm: Callback<()>,
    #[prop_or_default]
    pub icon: Option<Icon>,
    pub class: &'static str,
}

/// A button that asks first. Cancel takes its place, and keeps the focus.
#[component]
pub fn Confirm(props: &ConfirmProps) -> Html {
    let (asking, node) = (use_state(|| false), use_node_ref());
    let (is_asking, toggle, close) = (*asking, asking.setter(), asking.setter());
    let button = node.clone();
    let onclick = move |()| {
        // Safari gives a button no focus when it is clicked.
        let _ = button.cast::<HtmlElement>().map(|button| button.focus());
        toggle.set(!is_asking);
    };
    let (label, icon, class) = match is_asking {
        true => ("Cancel".into(), None, "small"),
        false => (props.label.clone(), props.icon, props.class),
    };
    html! {
        <span class="confirm">
            <SinglePress {node} {label} {icon} {class} {onclick} />
            if is_asking {
                <SinglePress label={props.yes} class="small danger" onclick={props.onconfirm.reform(move |()| close.set(false))} />
            }
        </span>
    }
}
