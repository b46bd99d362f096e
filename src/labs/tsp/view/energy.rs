//! The energy's four terms over time, each on its own scale.

use yew::prelude::*;

use crate::labs::tsp::model::Method;
use crate::labs::tsp::settings::TspSettings;
use crate::math::grid::Grid;
use crate::ui::draw::surface::Surface;
use crate::ui::draw::timeline;
use crate::ui::state::editor::use_lab;
use crate::ui::state::{live, use_watch};
use crate::ui::widgets::{Card, Figure, Fold, Painter};
use crate::words::decimal;

/// In the order in which the engine measures them.
pub const TERMS: [&str; 4] = ["A, rows", "B, columns", "C, count", "D, distance"];

/// `V` with its city and stop.
fn output(city: &'static str, stop: Html) -> Html {
    html!(<msub><mi>{ "V" }</mi><mrow><mi>{ city }</mi><mo>{ "," }</mo>{ stop }</mrow></msub>)
}

/// Half of a constant, times `sum`.
fn term(constant: &'static str, sum: Html) -> Html {
    html!(<math><mfrac><mi>{ constant }</mi><mn>{ "2" }</mn></mfrac>{ sum }</math>)
}

fn formulas() -> [(&'static str, Html); 4] {
    let sum = |over: &'static str| html!(<msub><mo>{ "∑" }</mo><mtext>{ over }</mtext></msub>);
    let at = |city, stop: &'static str| output(city, html!(<mi>{ stop }</mi>));
    let beside = output("y", html!(<><mi>{ "i" }</mi><mo>{ "±" }</mo><mn>{ "1" }</mn></>));
    let surplus = html!(<mrow><mo>{ "(" }</mo><mo>{ "∑" }</mo><mi>{ "V" }</mi><mo>{ "−" }</mo><mi>{ "m" }</mi><mo>{ ")" }</mo></mrow>);
    let distance = html!(<msub><mi>{ "d" }</mi><mi>{ "xy" }</mi></msub>);
    [
        (
            "One stop for a city",
            term("A", html!(<>{ sum("x, i ≠ j") }{ at("x", "i") }{ at("x", "j") }</>)),
        ),
        (
            "One city at a stop",
            term("B", html!(<>{ sum("i, x ≠ y") }{ at("x", "i") }{ at("y", "i") }</>)),
        ),
        ("Enough neurons on", term("C", html!(<msup>{ surplus }<mn>{ "2" }</mn></msup>))),
        (
            "A short tour",
            term("D", html!(<>{ sum("i, x ≠ y") }{ distance }{ at("x", "i") }{ beside }</>)),
        ),
    ]
}

fn paint_length(surface: &mut dyn Surface) {
    let bounds = surface.bounds();
    timeline::paint_in(surface, bounds, &live::timeline(), 0, "length", "steps");
}

#[component]
pub fn EnergyCard() -> Html {
    let scene = use_lab::<TspSettings>();
    let painter = Painter::new(|surface| {
        for (measure, title) in TERMS.into_iter().enumerate() {
            let bounds = surface.bounds().cell(Grid::new(2, 2), measure);
            timeline::paint_in(surface, bounds, &live::timeline(), measure, title, "steps");
        }
    });
    let formula =
        |(name, formula): (&'static str, Html)| html!(<><dt>{ name }</dt><dd>{ formula }</dd></>);
    html! {
        if scene.runs > 0 && scene.method == Method::Multiscale {
            <Card part="energy" title="Length of the tour">
                <Figure label="The length of the kept tour over time" class="terms" live=true painter={Painter::new(paint_length)} />
                <p class="help">{ "The length jumps up when a new level adds cities. Within a level it can only fall." }</p>
            </Card>
        } else if scene.runs > 0 {
            <Card part="energy" title="Energy, term by term">
                <Figure label="The energy’s row, column, count and distance terms over time" class="terms" live=true {painter} />
                <EnergyNow />
                <Fold title="What each term measures">
                    <dl class="arithmetic">{ for formulas().map(formula) }</dl>
                    if scene.method == Method::Annealed {
                        <p class="help">{ "The annealed network normalises its outputs in place of the first three terms, so they only measure how far the outputs are from 0 and 1. Here all four constants are 1, and m is the number of cities. The energy rises whenever part of the tour is heated again." }</p>
                    }
                </Fold>
            </Card>
        }
    }
}

#[component]
fn EnergyNow() -> Html {
    let terms = use_watch(|| live::timeline().now.clone());
    let written: Vec<String> = terms.iter().copied().map(decimal).collect();
    html!(<p class="help sum">{ format!("E = {} = {}", written.join(" + "), decimal(terms.iter().sum())) }</p>)
}
