//! The equation, and its fixed points in words.

use yew::prelude::*;

use super::plane::place;
use crate::labs::flow::model::fixed::Kind;
use crate::labs::flow::simulation::Flow;
use crate::ui::state::{live, use_watch};
use crate::ui::widgets::{Card, formula};
use crate::words::count;

const WEIGHTS: &str = "<msub><mi>w</mi><mrow><mi>i</mi><mi>j</mi></mrow></msub><mo>=</mo>\
    <mfrac><mn>1</mn><mi>N</mi></mfrac><munder><mo>∑</mo><mrow><mi>k</mi><mi>l</mi></mrow></munder>\
    <msubsup><mi>x</mi><mi>i</mi><mi>k</mi></msubsup><msub><mi>A</mi><mrow><mi>k</mi><mi>l</mi></mrow></msub>\
    <msubsup><mi>x</mi><mi>j</mi><mi>l</mi></msubsup>";
const FLOW: &str = "<mfrac><mrow><mi>d</mi><mi>q</mi></mrow><mrow><mi>d</mi><mi>t</mi></mrow></mfrac>\
    <mo>=</mo><mo form=prefix>−</mo><mi>q</mi><mo>+</mo><mfrac><mn>1</mn><msup><mn>2</mn><mi>p</mi></msup></mfrac>\
    <munder><mo>∑</mo><mi>e</mi></munder><mi>e</mi><mspace width=0.2em></mspace><mi>tanh</mi><mspace width=0.2em></mspace>\
    <mfrac><mrow><mi>e</mi><mo>·</mo><mi>A</mi><mi>q</mi></mrow><mi>T</mi></mfrac>";

#[component]
pub fn EquationCard() -> Html {
    html! {
        <Card part="equation" title="The flow equation">
            { formula(WEIGHTS) }
            { formula(FLOW) }
            <p class="help">
                { "The sum is over all vectors e of p signs. The equation holds for many neurons and a few random patterns; one unit of time is one sweep of random updates." }
            </p>
        </Card>
    }
}

#[component]
pub fn FixedPoints() -> Html {
    let analysis = use_watch(live::analysis::<Flow>);
    let Some(portrait) = analysis.as_ref().and_then(|analysis| analysis.portrait.as_ref()) else {
        return html!();
    };
    let group = |(kind, name, meaning): (Kind, &'static str, &'static str)| {
        let points = portrait.fixed_points.iter().filter(|point| point.kind == kind);
        let places: Vec<Html> =
            points.map(|point| html!(<span>{ place(&point.at) }{ " " }</span>)).collect();
        html!(if !places.is_empty() {
            <dt><b>{ name }</b>{ " " }<span class="help">{ meaning }</span></dt>
            <dd>{ for places }</dd>
        })
    };
    let kinds = [
        (Kind::Attractor, "Attractors", "attract all paths near them"),
        (Kind::Saddle, "Saddles", "lie on the borders between basins"),
        (Kind::Repeller, "Repellers", "repel all paths near them"),
        (Kind::Marginal, "Marginal", "are between stable and unstable"),
    ];
    html! {
        <Card part="equation" title="Fixed points" aside={html!(count(portrait.fixed_points.len(), "point"))}>
            <dl class="fixed-points">{ for kinds.map(group) }</dl>
        </Card>
    }
}
