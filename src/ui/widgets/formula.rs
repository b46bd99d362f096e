//! A displayed formula.

use yew::prelude::*;

/// `mathml` is the program's own markup, which is why it has to be a constant.
pub fn formula(mathml: &'static str) -> Html {
    let markup = format!("<math display=\"block\">{mathml}</math>");
    html!(<div class="formula">{ Html::from_html_unchecked(markup.into()) }</div>)
}
