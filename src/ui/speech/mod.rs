//! The speech lab's panels.

mod chart;
mod digits_form;
mod layout;
mod learning;
mod node;
mod settings;
mod source;
mod stage;

use yew::prelude::*;

use super::draw::timeline;
use super::shell::{StepNames, Workbench};
use super::state::editor::{self, Edit, Then};
use super::state::live::{self, Latest};
use super::state::sound;
use super::widgets::{Card, Figure, Painter};
use crate::engine::speech::Speech;
use crate::engine::speech::frame::{Frame, Study};
use crate::scene::speech::SpeechScene;

#[component]
pub fn SpeechLab() -> Html {
    // The microphone never stays on behind another lab.
    use_effect_with((), |()| sound::stop);
    let alive = Painter::new(|surface| {
        timeline::paint(surface, &live::timeline(), 0, "nodes alive", "sweeps")
    });
    html! {
        <Workbench
            stage={html!(<stage::Stage />)}
            controls={html!(<><source::SampleCard /><settings::GrammarCard /><settings::ConnectionsCard /></>)}
            plots={html! {
                <>
                    <node::NodeCard />
                    <Card part="pruning" title="Pruning">
                        <Figure label="The number of nodes that are not pruned, over time" class="plot" live=true painter={alive} />
                    </Card>
                </>
            }}
            below={html!(<learning::LearningCard />)}
            names={StepNames { step: "sweep", sweep: "sweep" }}
            ready="Press play to let sounds, words and grammar settle on one reading."
            running="Words compete for the sounds, and the unlikely ones are pruned…"
        />
    }
}

fn rerun() -> Edit {
    editor::edit().then(Then::Autoplay)
}

/// Makes an edit that calls for a new run.
fn change(change: impl FnOnce(&mut SpeechScene)) {
    rerun().lab(change);
}

fn study() -> Option<Latest<Study>> {
    live::study::<Speech>()
}

fn frame() -> Option<Latest<Frame>> {
    live::frame::<Speech>()
}
