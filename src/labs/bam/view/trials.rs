//! The test of every pair in both directions, and why any fails.

use std::rc::Rc;

use yew::prelude::*;

use super::retrieve;
use crate::labs::bam::model::{Both, Side};
use crate::labs::bam::settings::BamSettings;
use crate::labs::bam::simulation::Bam;
use crate::labs::bam::simulation::survey::{Test, holds};
use crate::ui::recall::tile::badge;
use crate::ui::state::editor::use_lab;
use crate::ui::state::{live, use_watch};
use crate::ui::widgets::{Card, use_part};
use crate::words::grouped;

const MOST_ROWS: usize = 100;

/// The tests of each pair, once they are known.
#[hook]
pub fn use_tests() -> Option<Rc<[Both<Test>]>> {
    let scene = use_lab::<BamSettings>();
    // While other weights are being learned, the last analysis is not about them.
    let analysis = use_watch(|| {
        live::analysis::<Bam>().filter(|_| live::is_fresh() || live::progress().is_none())
    });
    analysis
        .filter(|analysis| analysis.tests.len() == scene.pairs.len())
        .map(|analysis| analysis.tests[..].into())
}

#[component]
pub fn TestCard() -> Html {
    let (scene, tests) = (use_lab::<BamSettings>(), use_tests());
    let (_, fixed_cue) = use_part("cue");
    let row = |index: usize| {
        let (label, tests) = (scene.label(index), tests.as_ref().map(|tests| tests[index]));
        let cell = |from: Side| {
            let wrong = tests.map(|tests| tests[from].mistakes());
            let outcome = match wrong {
                None => "…".to_owned(),
                Some(0) => "holds".to_owned(),
                Some(cells) => format!("{} wrong", grouped(cells)),
            };
            let name = format!("Retrieve {label} from {}", from.name());
            html! {
                <td>
                    <button type="button" class="button quiet small" disabled={fixed_cue} title={name.clone()} aria-label={format!("{name}, {outcome}")} onclick={move |_| retrieve(index, from)}>
                        { wrong.map(|cells| badge(cells == 0)) }{ outcome }
                    </button>
                </td>
            }
        };
        let complaints: Vec<String> = Side::BOTH
            .into_iter()
            .filter_map(|from| tests?[from].complaint(&scene, from))
            .collect();
        html! {
            <tbody>
                <tr><th scope="row">{ label.clone() }</th>{ for Side::BOTH.map(cell) }</tr>
                if !complaints.is_empty() {
                    <tr><td colspan="3" class="help">{ complaints.join(" ") }</td></tr>
                }
            </tbody>
        }
    };
    // In a long list the pairs that fail come first, and the cued pair is always there.
    let mut listed: Vec<usize> = scene.stored().collect();
    let stored = listed.len();
    if let Some(tests) = tests.as_ref().filter(|_| stored > MOST_ROWS) {
        listed.sort_by_key(|&index| (scene.cued_pair() != Some(index), holds(&tests[index])));
    }
    listed.truncate(MOST_ROWS);
    let aside = if stored > MOST_ROWS {
        format!("{MOST_ROWS} of {}", grouped(stored))
    } else {
        String::new()
    };
    html! {
        if stored > 0 {
            <Card part="test" title="Test of each pair" aside={html!(aside)}>
                <div class="trials">
                    <table>
                        <thead><tr><th scope="col">{ "Pair" }</th><th scope="col">{ "x to y" }</th><th scope="col">{ "y to x" }</th></tr></thead>
                        { for listed.into_iter().map(row) }
                    </table>
                </div>
                <p class="help">{ "A pair holds if each side recalls the other. Pick a result to watch that retrieval." }</p>
            </Card>
        }
    }
}
