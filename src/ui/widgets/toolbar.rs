//! The choice of a tool to paint with.

use yew::prelude::*;

use super::{Button, Tool};

#[derive(Properties, PartialEq)]
pub struct ToolbarProps {
    pub tools: &'static [Tool],
    pub tool: Tool,
    pub onchange: Callback<Tool>,
}

#[component]
pub fn Toolbar(props: &ToolbarProps) -> Html {
    let button = |&tool: &Tool| {
        let (label, icon, hint) = tool.describe();
        html!(<Button {label} {icon} {hint} pressed={tool == props.tool} onclick={props.onchange.reform(move |()| tool)} />)
    };
    html!(<div class="segments tools" role="group" aria-label="Tool">{ for props.tools.iter().map(button) }</div>)
}
