//! The speech lab's panels.

mod chart;
mod digits_form;
mod layout;
mod learning;
mod node;
mod settings;
mod sound;
mod source;
mod stage;

use yew::prelude::*;

use super::settings::SpeechSettings;
use super::simulation::Speech;
use super::simulation::frame::{Analysis, Frame};
use crate::runtime::lab::Lab;
use crate::ui::draw::timeline;
use crate::ui::labs::LabView;
use crate::ui::shell::{StepNames, Workbench};
use crate::ui::state::editor::{self, Edit, Then, use_lab};
use crate::ui::state::live::{self, Latest};
use crate::ui::widgets::{Card, Figure, Painter};

pub const VIEW: LabView = LabView {
    open_recording: Some(|name, audio| {
        wasm_bindgen_futures::spawn_local(async move { sound::open(&name, audio).await })
    }),
    ..LabView::new(
        || html!(<SpeechLab />),
        |scene| SpeechSettings::of(&scene.lab).map(super::export::offers).unwrap_or_default(),
    )
};

#[component]
fn SpeechLab() -> Html {
    // The microphone never stays on behind another lab.
    use_effect_with((), |()| sound::stop);
    let ready = match use_lab::<SpeechSettings>().sample() {
        Some(sample) if sample.words.is_empty() => {
            "Record some digits, open an audio file, or type digits for the synthesised voice."
        }
        _ => "Press play to let sounds, words and grammar settle on one reading.",
    };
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
            {ready}
            running="Words compete for the sounds, and the unlikely ones are pruned…"
        />
    }
}

fn rerun() -> Edit {
    editor::edit().then(Then::Autoplay)
}

/// Makes an edit that calls for a new run.
fn change(change: impl FnOnce(&mut SpeechSettings)) {
    rerun().lab(change);
}

fn analysis() -> Option<Latest<Analysis>> {
    live::analysis::<Speech>()
}

fn frame() -> Option<Latest<Frame>> {
    live::frame::<Speech>()
}
