//! One neuron's sum, field, happiness and decision, with the numbers filled in.

use yew::prelude::*;

use crate::runtime::neuron::{Neuron, Sum, WRITTEN_TERMS};
use crate::words::{count, decimal, percent};

fn signed(state: i8) -> &'static str {
    ["−1", "0", "+1"][(state + 1) as usize]
}

fn on_or_off(on: bool) -> &'static str {
    if on { "on" } else { "off" }
}

fn indexed(symbol: &'static str, index: &'static str) -> Html {
    html!(<msub><mi>{ symbol }</mi><mrow>{ for index.chars().map(|letter| html!(<mi>{ letter }</mi>)) }</mrow></msub>)
}

/// A row: its name, its formula, and its working, which may wrap.
fn line(name: &'static str, formula: Html, working: String) -> Html {
    html!(<><dt>{ name }</dt><dd><math>{ formula }<mo>{ "=" }</mo></math>{ " " }{ working }</dd></>)
}

fn bracketed(value: f64) -> String {
    if value < 0.0 { format!("({})", decimal(value)) } else { decimal(value) }
}

fn working(sum: &Sum, total: f64) -> String {
    let terms = match sum.for_on.0 + sum.for_off.0 {
        0 => return "0".to_owned(),
        1..=WRITTEN_TERMS => {
            let term =
                |&(weight, state): &(f64, i8)| format!("{}·({})", bracketed(weight), signed(state));
            sum.terms.iter().map(term).collect::<Vec<_>>().join(" + ")
        }
        _ => format!("{} − {}", decimal(sum.for_on.1), decimal(-sum.for_off.1)),
    };
    format!("{terms} = {}", decimal(total))
}

fn decision(neuron: &Neuron, state: i8) -> String {
    if neuron.clamped {
        return "It is clamped, so it stays as it is.".to_owned();
    }
    let (chance, past) = (neuron.chance_on, neuron.before.is_some());
    let on = if past { neuron.state > 0 } else { chance > 0.5 };
    let verb = match (state != 0 && on == (state > 0), past) {
        (true, true) => "stayed",
        (true, false) => "would stay",
        (false, true) => "turned",
        (false, false) => "would turn",
    };
    match neuron.field {
        _ if neuron.warm && past => {
            format!("Its chance to be on was {}, and it {verb} {}.", percent(chance), on_or_off(on))
        }
        _ if neuron.warm => format!(
            "At this temperature, its chance to be on after an update is {}.",
            percent(chance)
        ),
        0.0 => format!("The field is zero, so by the tie rule it {verb} {}.", on_or_off(on)),
        field => format!(
            "The field is {}, so it {verb} {}.",
            if field > 0.0 { "positive" } else { "negative" },
            on_or_off(on)
        ),
    }
}

#[derive(Properties, PartialEq)]
pub struct ArithmeticProps {
    pub neuron: Neuron,
}

#[component]
pub fn Arithmetic(ArithmeticProps { neuron }: &ArithmeticProps) -> Html {
    // Just after an update, the arithmetic is that which decided it.
    let state = neuron.before.unwrap_or(neuron.state);
    let (pull, happiness) = (neuron.field - neuron.bias, f64::from(state) * neuron.field);
    let sum = html!(<><msub><mo>{ "∑" }</mo><mi>{ "j" }</mi></msub>{ indexed("w", "ij") }{ indexed("s", "j") }</>);
    let side = match neuron.output(-1) {
        0 => {
            html!(<><mo>{ "(" }</mo><mn>{ "2" }</mn>{ indexed("s", "i") }<mo>{ "−" }</mo><mn>{ "1" }</mn><mo>{ ")" }</mo></>)
        }
        _ => indexed("s", "i"),
    };
    let gap = html!(<><mi mathvariant="normal">{ "Δ" }</mi><mi>{ "E" }</mi><mo>{ "/" }</mo><mn>{ "2" }</mn></>);
    let field = match neuron.bias {
        0.0 => decimal(neuron.field),
        bias => format!("{} + bias {} = {}", decimal(pull), bracketed(bias), decimal(neuron.field)),
    };
    html! {
        <>
            <dl class="arithmetic">
                { line("State", indexed("s", "i"), signed(neuron.output(state)).to_owned()) }
                if let Some(terms) = &neuron.sum {
                    { line("Sum", sum, working(terms, pull)) }
                } else {
                    { line("Pull", gap, decimal(pull)) }
                }
                { line("Field", indexed("h", "i"), field) }
                { line("Happiness", html!(<>{ side }{ indexed("h", "i") }</>), decimal(happiness)) }
            </dl>
            <p class="decision">{ decision(neuron, state) }</p>
            <p class="help">
                {
                    match &neuron.sum {
                        Some(sum) => format!("Pulling it on: {}. Pulling it off: {}.", count(sum.for_on.0, "neuron"), sum.for_off.0),
                        None => "ΔE is the energy saved by being on and not off.".to_owned(),
                    }
                }
            </p>
        </>
    }
}
