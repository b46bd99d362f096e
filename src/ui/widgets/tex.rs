//! Formulas and Markdown.

use yew::prelude::*;

use crate::formats::{markdown, mathml};

/// A formula that wraps where its source has a newline.
pub fn tex(source: &str) -> Html {
    let markup = mathml::convert(source, true).unwrap_or_else(|_| mathml::escaped(source));
    html!(<div class="tex">{ Html::from_html_unchecked(markup.into()) }</div>)
}

#[derive(Properties, PartialEq)]
pub struct ProseProps {
    pub text: AttrValue,
    /// For a few words inside a control.
    #[prop_or_default]
    pub inline: bool,
}

/// Anybody's Markdown.
#[component]
pub fn Prose(props: &ProseProps) -> Html {
    let render = if props.inline { markdown::render_inline } else { markdown::render };
    let markup = Html::from_html_unchecked(render(&props.text).into());
    html!(<@{if props.inline { "span" } else { "div" }} class="prose">{ markup }</@>)
}
