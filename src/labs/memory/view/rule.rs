//! The learning rule, and the rules that it is compared with.

use yew::prelude::*;

use super::change;
use crate::math::hopfield::rules::Rule;
use crate::runtime::hopfield::settings::{HopfieldSettings, MODERN};
use crate::runtime::json::Choice;
use crate::ui::recall::settings::power_select;
use crate::ui::state::editor::{self, Then, use_lab};
use crate::ui::widgets::{Card, Check, Fold, Part, Select};

const CONTINUOUS: &str = "Grey neurons. Each update replaces the state with a blend of the stored pictures, weighted by the attention that each gets.";

/// Its name, and what it does.
pub fn describe_rule(rule: Rule) -> (&'static str, &'static str) {
    match rule {
        Rule::Hebb => (
            "Hebb",
            "Neurons that agree in a pattern excite each other. It is simple, but holds only a few patterns, and they must be unalike.",
        ),
        Rule::Storkey => (
            "Storkey",
            "Hebb’s rule, less what the network already predicts. It holds more, and bears some likeness.",
        ),
        Rule::Projection => (
            "Projection",
            "Discounts what the patterns have in common, so that even similar ones are all stable.",
        ),
        Rule::Perceptron => (
            "Perceptron",
            "Shows the patterns again and again, strengthening each neuron that would get one wrong.",
        ),
        Rule::Dense => (
            "Dense",
            "No weights between pairs: a steeper energy lets the nearest pattern outvote all the rest.",
        ),
        Rule::Backprop => (
            "Backprop",
            "Practises on noisy cues: the error after a few graded updates is passed back through them to the weights.",
        ),
        Rule::Unlearning => (
            "Unlearning",
            "Hebb’s rule, then dreams: the network runs from random states, and whatever it settles on is weakened a little.",
        ),
    }
}

/// Makes an edit that brings in a rule. One that trains gets a seed of its own, so that other
/// noise on the cue does not train it again.
fn bring_in(rule: Rule, edit: fn(&mut HopfieldSettings, Rule)) {
    if !rule.has_epochs() {
        return change(|scene| edit(scene, rule));
    }
    let seed = editor::scene().seed;
    editor::edit().then(Then::Play).lab(|scene: &mut HopfieldSettings| {
        edit(scene, rule);
        scene.epoch_settings_mut(rule).seed.get_or_insert(seed);
    });
}

fn choose(name: String) {
    match Rule::named(&name) {
        Some(rule) => {
            bring_in(rule, |scene, rule| (scene.learning.rule, scene.modern) = (rule, false));
        }
        None => {
            editor::edit().then(Then::Play).lab(HopfieldSettings::make_modern);
        }
    }
}

#[component]
pub fn RuleCard() -> Html {
    let scene = use_lab::<HopfieldSettings>();
    let rule = scene.learning.rule;
    let rules = Rule::NAMES.iter().map(|&(name, rule)| (name, describe_rule(rule).0));
    let rules = rules.chain((!scene.is_text()).then_some((MODERN, "Modern, on grey pictures")));
    let options: Vec<_> = rules.map(|(name, label)| (name.into(), label.into())).collect();
    html! {
        if scene.weights.is_none() {
            <Card part="rule" title="Learning">
                <Select label="Rule" {options} value={scene.rule_name()} onchange={choose} />
                if scene.modern {
                    <p class="help">{ CONTINUOUS }</p>
                } else {
                    <p class="help">{ describe_rule(rule).1 }</p>
                    if scene.rules().any(|rule| rule == Rule::Dense) {
                        { power_select(scene.learning.power, |power| change(|scene| scene.learning.power = power)) }
                    }
                    if !scene.is_text() {
                        { rivals(&scene) }
                    }
                }
            </Card>
        }
    }
}

fn rivals(scene: &HopfieldSettings) -> Html {
    let check = |&(_, rule): &(&str, Rule)| {
        let onchange = move |on: bool| match on {
            true => bring_in(rule, |scene, rule| scene.compare.push(rule)),
            false => change(|scene| scene.compare.retain(|&other| other != rule)),
        };
        html!(<Check label={describe_rule(rule).0} checked={scene.compare.contains(&rule)} {onchange} />)
    };
    let others = Rule::NAMES.iter().filter(|(_, rule)| *rule != scene.learning.rule);
    html! {
        <Part name="compare">
            <Fold title="Compare with other rules"><div class="rival-choices">{ for others.map(check) }</div></Fold>
        </Part>
    }
}
