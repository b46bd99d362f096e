//! The equations, and the size of the smallest domains.

use yew::prelude::*;

use crate::labs::field::model::kernel::Shape;
use crate::labs::field::model::theory::{correlation_length, shortest_growing_wave};
use crate::labs::field::settings::FieldSettings;
use crate::ui::state::editor::use_lab;
use crate::ui::widgets::{Card, formula};
use crate::words::{decimal, rounded};

const MOTION: &str = "<mfrac><mrow><mi>d</mi><mi>z</mi></mrow><mrow><mi>d</mi><mi>t</mi></mrow></mfrac>\
    <mo>=</mo><mo form=prefix>−</mo><mi>z</mi><mo>+</mo><mi>tanh</mi>\
    <mrow><mo>(</mo><mi>K</mi><mi>h</mi><mo>)</mo></mrow>";
const PLAIN: &str = "<mi>h</mi><mo>=</mo><mi>n</mi><mo>∗</mo><mi>z</mi>";
const STORED: &str = "<mi>h</mi><mo>=</mo><munder><mo>∑</mo><mi>k</mi></munder>\
    <msup><mi>x</mi><mi>k</mi></msup><msub><mi>q</mi><mi>k</mi></msub><mo>,</mo><mspace width=0.6em></mspace>\
    <msub><mi>q</mi><mi>k</mi></msub><mo>=</mo><mi>n</mi><mo>∗</mo>\
    <mo stretchy=false>(</mo><msup><mi>x</mi><mi>k</mi></msup><mi>z</mi><mo stretchy=false>)</mo>";
const FREE_ENERGY: &str = "<mi>F</mi><mo>=</mo><munder><mo>∑</mo><mtext>places</mtext></munder>\
    <mrow><mo>(</mo><mfrac><mrow><mi>S</mi><mo stretchy=false>(</mo><mi>z</mi><mo stretchy=false>)</mo></mrow><mi>K</mi></mfrac>\
    <mo>−</mo><mfrac><mrow><mi>z</mi><mi>h</mi></mrow><mn>2</mn></mfrac><mo>)</mo></mrow>";
const ENTROPY: &str = "<mi>S</mi><mrow><mo>(</mo><mi>z</mi><mo>)</mo></mrow><mo>=</mo><munder><mo>∑</mo><mo>±</mo></munder>\
    <mfrac><mrow><mn>1</mn><mo>±</mo><mi>z</mi></mrow><mn>2</mn></mfrac><mspace width=0.2em></mspace><mi>ln</mi><mspace width=0.2em></mspace>\
    <mfrac><mrow><mn>1</mn><mo>±</mo><mi>z</mi></mrow><mn>2</mn></mfrac>";
const LENGTH: &str = "<mi>ξ</mi><mo>=</mo>\
    <mfrac><mrow><mi>σ</mi><mi>π</mi><msqrt><mn>2</mn><mo lspace=0 rspace=0>/</mo><mn>3</mn></msqrt></mrow>\
    <msqrt><mi>ln</mi><mrow><mo>(</mo><mn>1</mn><mo lspace=0 rspace=0>/</mo><mi>T</mi><mo>)</mo></mrow></msqrt></mfrac>";

#[component]
pub fn EquationCard() -> Html {
    let stored = use_lab::<FieldSettings>().patterns > 0;
    html! {
        <Card part="equation" title="The equation of motion">
            { formula(MOTION) }
            { formula(if stored { STORED } else { PLAIN }) }
            <p class="help">
                { "n ∗ z is the average of z over the neighbours, weighted by the kernel n, and K\u{a0}=\u{a0}1/T. " }
                { stored.then_some("z is a neuron’s mean state, and q its local overlap with a pattern x. ") }
                { "The kernel is symmetric, so this free energy never rises:" }
            </p>
            { formula(FREE_ENERGY) }
            { formula(ENTROPY) }
        </Card>
    }
}

#[component]
pub fn LengthCard() -> Html {
    let scene = use_lab::<FieldSettings>();
    let (kernel, coupling) = (scene.kernel, scene.coupling);
    let lengths =
        correlation_length(kernel.range, coupling).zip(shortest_growing_wave(kernel, coupling));
    let space = if scene.is_line() { "one dimension" } else { "two dimensions" };
    let kind =
        if kernel.shape == Shape::Box { "a box kernel" } else { "σ measured along one axis" };
    html! {
        <Card part="equation" title="Least correlation length">
            { formula(LENGTH) }
            <p class="help">{ "It assumes:" }</p>
            <ul class="help assumptions">
                <li>{ "a Gaussian kernel of width σ, its root-mean-square radius;" }</li>
                <li>{ "three dimensions, and a network much wider than σ;" }</li>
                <li>{ "many neurons within range, and few random patterns;" }</li>
                <li>{ "a temperature T = 1/K below 1." }</li>
            </ul>
            if let Some((length, wave)) = lengths {
                <p>{ format!("With σ = {} and T = {}, ", decimal(kernel.range), decimal(1.0 / coupling)) }<b>{ format!("ξ = {}", rounded(length, 1)) }</b>{ "." }</p>
                <p class="help">
                    { format!("This network has {space} and {kind}, so the formula is only a guide. With its kernel, the shortest wave that grows is {} places long.", rounded(wave, 1)) }
                </p>
            } else {
                <p>{ "Here T is not below 1, so no domains form." }</p>
            }
        </Card>
    }
}
