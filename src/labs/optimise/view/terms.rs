//! The step from problem to network: each constraint, its term in the energy, and the weights and
//! biases that follow.

use serde_json::json;
use yew::prelude::*;

use super::frame;
use crate::labs::optimise::model::network::Network;
use crate::labs::optimise::model::problem::Rule;
use crate::labs::optimise::settings::terms::TermKind;
use crate::labs::optimise::settings::{OptimiseSettings, ProblemKind};
use crate::labs::optimise::simulation::Optimise;
use crate::ui::labs;
use crate::ui::state::editor::{self, Then, use_lab};
use crate::ui::state::{live, navigation, notice, use_watch};
use crate::ui::widgets::{Button, Card, Control, Icon, Unrestricted, formula};
use crate::words::{count, decimal, grouped};

/// As many as the lab By hand takes.
const BY_HAND: usize = 16;

const EXACTLY_ONE: &str = "<mi>A</mi><msup><mrow><mo stretchy='false'>(</mo><mo largeop='false'>∑</mo><msub><mi>x</mi><mi>i</mi></msub><mo>−</mo><mn>1</mn><mo stretchy='false'>)</mo></mrow><mn>2</mn></msup>";
const AT_MOST_ONE: &str = "<mi>A</mi><msub><mo largeop='false'>∑</mo><mrow><mi>i</mi><mo>&lt;</mo><mi>j</mi></mrow></msub><msub><mi>x</mi><mi>i</mi></msub><msub><mi>x</mi><mi>j</mi></msub>";
const NONE_OF: &str = "<mi>A</mi><mo largeop='false'>∑</mo><msub><mi>x</mi><mi>i</mi></msub>";
const COSTS: &str =
    "<mo largeop='false'>∑</mo><msub><mi>c</mi><mi>i</mi></msub><msub><mi>x</mi><mi>i</mi></msub>";
const CUT: &str = "<msub><mo largeop='false'>∑</mo><mtext>edges</mtext></msub><msub><mi>a</mi><mi>ij</mi></msub><msub><mi>s</mi><mi>i</mi></msub><msub><mi>s</mi><mi>j</mi></msub>";
const QUADRATIC: &str = "<mo largeop='false'>∑</mo><msub><mi>Q</mi><mi>ij</mi></msub><msub><mi>x</mi><mi>i</mi></msub><msub><mi>x</mi><mi>j</mi></msub>";

fn open_by_hand() {
    let scene = editor::lab::<OptimiseSettings>();
    let network = Network::new(&scene.to_problem());
    let cue: String = network.clamped.iter().map(|&held| if held { '+' } else { '-' }).collect();
    let (activation, tie) = if network.off == 0.0 { ("binary", "minus") } else { ("sign", "keep") };
    let document = json!({
        "lab": "network", "title": editor::scene().title, "weights": network.matrix(), "bias": network.biases,
        "activation": activation, "tie": tie, "cue": cue, "clamp": scene.clamped(),
    });
    labs::all().read(&document).map_or_else(notice::error, navigation::open);
}

fn neurons_are(scene: &OptimiseSettings) -> String {
    match scene.problem {
        ProblemKind::Rooks | ProblemKind::Queens => return format!("Each square has a neuron x, which is 1 if a {} stands there and 0 if not.", scene.piece()),
        ProblemKind::Sudoku => "Each square has nine neurons x, one for each digit. A neuron is 1 if its digit is there and 0 if not.",
        ProblemKind::Colouring => "Each vertex has a neuron x for each colour, which is 1 if it has that colour and 0 if not.",
        ProblemKind::MaxCut => "Each vertex has a neuron s, which is +1 on one side of the cut and −1 on the other.",
        ProblemKind::Qubo => "Each variable is a neuron x, which is 1 or 0.",
        ProblemKind::Custom => "A neuron x is 1 if its thing is chosen and 0 if not.",
    }
    .to_owned()
}

fn row(demand: String, note: Html, energy: &'static str, network: String, control: Html) -> Html {
    html! {
        <li>
            <p class="demand"><b>{ demand }</b>{ " " }{ note }</p>
            { formula(energy) }
            <p class="help">{ network }</p>
            { control }
        </li>
    }
}

fn term(scene: &OptimiseSettings, index: usize, kind: TermKind) -> Html {
    let (rule, strength) = (kind.rule(), scene.strength(kind));
    let [weight, bias] = [rule.weight(), rule.bias()].map(|unit| decimal(unit * strength));
    let (energy, network) = match rule {
        Rule::ExactlyOne => (
            EXACTLY_ONE,
            format!(
                "Any two of its neurons get the weight −2A = {weight}, and each gets the bias A = {bias}."
            ),
        ),
        Rule::AtMostOne => {
            (AT_MOST_ONE, format!("Any two of its neurons get the weight −A = {weight}."))
        }
        Rule::NoneOf => (NONE_OF, format!("Each such neuron gets the bias −A = {bias}.")),
    };
    let onchange = Callback::from(move |strength| {
        editor::edit()
            .gesture(kind.path())
            .then(Then::Play)
            .lab(|scene: &mut OptimiseSettings| scene.strengths.of[kind as usize] = strength);
    });
    let note = html!(<BrokenNow neurons={scene.neurons()} term={index} />);
    row(
        scene.demand(kind),
        note,
        energy,
        network,
        html!(<Control of={kind.path()} value={strength} {onchange} />),
    )
}

fn objective(problem: ProblemKind) -> Option<Html> {
    let (demand, energy, network) = match problem {
        ProblemKind::MaxCut => (
            "Put the ends of each edge on different sides",
            CUT,
            "An edge of weight a gives its two neurons the weight −a. The cut weighs half of the total weight minus half of the energy.",
        ),
        ProblemKind::Qubo => (
            "Make xᵀQx small",
            QUADRATIC,
            "Neurons i and j get the weight −(Qᵢⱼ + Qⱼᵢ). Since x² = x, neuron i gets the bias −Qᵢᵢ.",
        ),
        ProblemKind::Custom => {
            ("Keep the total cost low", COSTS, "A neuron of cost c gets the bias −c.")
        }
        _ => return None,
    };
    Some(row(demand.to_owned(), html!(), energy, network.to_owned(), html!()))
}

#[component]
pub fn TermsCard() -> Html {
    let scene = use_lab::<OptimiseSettings>();
    let connections =
        use_watch(|| live::analysis::<Optimise>().map(|analysis| analysis.connections));
    let size = connections.map(|connections| {
        format!("{}, {}", count(scene.neurons(), "neuron"), count(connections, "connection"))
    });
    let is_used = |kind: TermKind| {
        scene.problem != ProblemKind::Custom || scene.constraints.iter().any(|it| it.rule == kind)
    };
    let terms = scene.problem.terms().iter().enumerate().filter(|(_, kind)| is_used(**kind));
    let sums = if scene.problem.terms().is_empty() {
        ""
    } else {
        " The energy is the sum of these terms, and the slider A sets the strength of each."
    };
    html! {
        <Card part="terms" title="From problem to network" aside={html!(size.unwrap_or_default())}>
            <p class="help">{ neurons_are(&scene) }{ sums }</p>
            <ul class="energy-terms">
                { for terms.map(|(index, &kind)| term(&scene, index, kind)) }
                { objective(scene.problem) }
            </ul>
            <Unrestricted>
                <div class="buttons">
                    <Button label="Open in By hand" icon={Icon::AWAY} disabled={!(1..=BY_HAND).contains(&scene.neurons())} onclick={|()| open_by_hand()} />
                    <span class="help">{ format!("It shows every weight and state of up to {BY_HAND} neurons.") }</span>
                </div>
            </Unrestricted>
        </Card>
    }
}

#[derive(Properties, PartialEq)]
struct BrokenNowProps {
    neurons: usize,
    term: usize,
}

#[component]
fn BrokenNow(&BrokenNowProps { neurons, term }: &BrokenNowProps) -> Html {
    let broken = use_watch(move || {
        frame(neurons).and_then(|frame| frame.broken.get(term).copied()).unwrap_or(0)
    });
    html!(<span class="broken-now">{ (broken > 0).then(|| format!("{} broken", grouped(broken))) }</span>)
}
