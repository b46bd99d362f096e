//! The learning rule, and the rules that it is compared with.

use yew::prelude::*;

use super::settings::optional_share;
use super::{change, change_and_tell};
use crate::math::hopfield::rules::{Diagonal, Rule};
use crate::runtime::hopfield::settings::HopfieldSettings;
use crate::runtime::json::Choice;
use crate::ui::recall::settings::power_select;
use crate::ui::state::editor::{self, Then, use_lab};
use crate::ui::widgets::{Card, Check, Control, Fold, Part, Select, is_locked};

/// Makes an edit that brings in a rule. One that trains gets a seed of its own, so that other
/// noise on the cue does not train it again.
fn bring_in(rule: Rule, edit: fn(&mut HopfieldSettings, Rule)) {
    if !rule.has_epochs() {
        return change(|scene| edit(scene, rule));
    }
    let seed = editor::scene().seed;
    editor::edit().then(Then::Play).lab(|scene: &mut HopfieldSettings| {
        edit(scene, rule);
        if !is_locked(rule.name()) {
            scene.epoch_settings_mut(rule).seed.get_or_insert(seed);
        }
    });
}

fn choose(rule: Rule) {
    match rule {
        Rule::Modern => change_and_tell(Then::Play, "rule", HopfieldSettings::make_modern),
        _ if rule.has_epochs()
            && editor::lab::<HopfieldSettings>().learning.diagonal == Diagonal::Zero =>
        {
            bring_in(rule, |scene, rule| scene.learning.rule = rule);
        }
        _ => change_and_tell(Then::CarryOn, "rule", |scene| {
            scene.learning = scene.learning.under(rule)
        }),
    }
}

/// The rules of a first course come first, and those that take time to train last.
fn rule_select(rules: &[(&'static str, Rule)], chosen: Rule) -> Html {
    let heading = |rule: Rule| match rule {
        Rule::Hebb | Rule::Projection => 0,
        _ if rule.has_epochs() => 2,
        _ => 1,
    };
    let (mut options, mut groups) = (Vec::new(), Vec::new());
    for (at, name) in ["Start here", "Other rules", "Trained rules"].into_iter().enumerate() {
        groups.push((options.len(), name));
        let members = rules.iter().filter(|(_, rule)| heading(*rule) == at);
        options.extend(members.map(|&(name, rule)| (name.into(), rule.label().into())));
    }
    let onchange = |name: String| Rule::named(&name).into_iter().for_each(choose);
    html!(<Select label="Rule" {options} {groups} value={chosen.name()} {onchange} />)
}

#[component]
pub fn RuleCard() -> Html {
    let scene = use_lab::<HopfieldSettings>();
    let rule = scene.learning.rule;
    let rules = if scene.is_text() { Rule::TWO_STATE } else { Rule::ALL };
    html! {
        if !scene.gives_weights() {
            <Card part="rule" title="Learning">
                { rule_select(rules, rule) }
                <p class="help">{ rule.descriptor().about }</p>
                if !scene.is_modern() {
                    if scene.rules().any(|rule| rule == Rule::Dense) {
                        { power_select(scene.learning.power, |power| change(|scene| scene.learning.power = power)) }
                        if scene.learning.power.is_some() {
                            <Control of="rectify" />
                        }
                    }
                    if scene.rules().any(|rule| rule == Rule::Covariance) {
                        { optional_share("Set the activity by hand", "activity", scene.learning.activity, scene.random.activity.unwrap_or(0.5), |scene| &mut scene.learning.activity) }
                    }
                    if !scene.is_text() {
                        { other_rules(&scene) }
                    }
                }
            </Card>
        }
    }
}

fn other_rules(scene: &HopfieldSettings) -> Html {
    let check = |&(_, rule): &(&str, Rule)| {
        let onchange = move |on: bool| match on {
            true => bring_in(rule, |scene, rule| scene.compare.push(rule)),
            false => change(|scene| scene.compare.retain(|&other| other != rule)),
        };
        html!(<Check label={rule.label()} checked={scene.compare.contains(&rule)} {onchange} />)
    };
    let others = Rule::TWO_STATE.iter().filter(|(_, rule)| *rule != scene.learning.rule);
    html! {
        <Part name="compare">
            <Fold title="Compare with other rules"><div class="rival-choices">{ for others.map(check) }</div></Fold>
        </Part>
    }
}
