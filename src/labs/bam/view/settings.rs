//! The learning rule with its load, and the layers.

use yew::prelude::*;

use super::change;
use crate::error::Result;
use crate::labs::bam::model::Side;
use crate::labs::bam::settings::{BamSettings, Cue};
use crate::math::grid::Grid;
use crate::math::hopfield::rules::Rule;
use crate::runtime::json::Choice;
use crate::runtime::lab::Lab;
use crate::runtime::scene::Scene;
use crate::ui::recall::settings::{grid_fields, two_layers};
use crate::ui::shell::SeedField;
use crate::ui::state::editor::{self, use_lab};
use crate::ui::widgets::{Button, Card, Changes, Control, Fold, Select, label_of};
use crate::words::{count, decimal};

#[component]
pub fn RuleCard() -> Html {
    let scene = use_lab::<BamSettings>();
    let option =
        |rule: &Rule| -> (AttrValue, AttrValue) { (rule.name().into(), rule.label().into()) };
    let onchange =
        |name: String| change(|scene| scene.rule = Rule::named(&name).unwrap_or_default());
    let help = match scene.rule {
        _ if scene.hopfield => {
            "W is the matrix that this rule gives a Hopfield network: square, symmetric, and zero on its diagonal."
        }
        Rule::Hebb => {
            "W adds up the outer product of each pair. It holds only a few pairs, and they must not be similar on either side."
        }
        _ => {
            "Tests each pair in both directions, many times, and corrects the weights of each neuron whose field is wrong or weak. It holds similar pairs too."
        }
    };
    let (stored, smaller) = (scene.stored().count(), scene.smaller());
    let load = stored as f64 / smaller as f64;
    html! {
        <Card part="rule" title="Learning">
            <Select label={label_of("rule")} options={scene.rules().iter().map(option).collect::<Vec<_>>()} value={scene.rule.name()} {onchange} />
            <p class="help">{ help }</p>
            <label class="field load">
                <span class="name">{ format!("Load {}: {} for the {} of the smaller layer", decimal((load * 1000.0).round() / 1000.0), count(stored, "pair"), count(smaller, "neuron")) }</span>
                <progress max={smaller.to_string()} value={stored.min(smaller).to_string()} />
            </label>
            if stored > smaller {
                <p class="help">{ "That is more pairs than the smaller layer has neurons. Expect some to be lost, unless they are inverses of others." }</p>
            }
        </Card>
    }
}

fn resize(side: Side, to: Grid) {
    editor::edit().try_lab(|scene: &mut BamSettings| scene.resize(side, to));
}

#[component]
pub fn LayersCard() -> Html {
    let scene = use_lab::<BamSettings>();
    let [x, y] = scene.grids.0;
    html! {
        <Card part="settings" title="Layers" aside={html!(count(x.len() as u64 * y.len() as u64, "weight"))}>
            <Changes of="pairs" when={!scene.pairs.is_empty()}><Changes of="cue" when={matches!(scene.cue, Cue::Cells(_))}>
                if scene.hopfield {
                    { grid_fields(["Width", "Height"], x, |to| resize(Side::X, to)) }
                } else {
                    { grid_fields(["Width of x", "Height of x"], x, |to| resize(Side::X, to)) }
                    { grid_fields(["Width of y", "Height of y"], y, |to| resize(Side::Y, to)) }
                }
            </Changes></Changes>
            if scene.hopfield {
                <Changes of="rule" when={![Rule::Hebb, Rule::Perceptron].contains(&scene.rule)}>
                    <Button label="Let the layers differ" hint="Learn a matrix between two separate layers" onclick={|()| change(BamSettings::part_layers)} />
                </Changes>
            } else if !scene.pairs.is_empty() {
                { two_layers("Hopfield network as a BAM", "Pair each pattern of the cued layer with itself", pair_with_itself) }
            }
            <Fold title="More settings">
                <Control of="tie" />
                <Control of="unknown" />
                <SeedField />
            </Fold>
        </Card>
    }
}

fn pair_with_itself(scene: &mut Scene) -> Result<()> {
    BamSettings::of_mut(&mut scene.lab).map(BamSettings::make_hopfield);
    Ok(())
}
