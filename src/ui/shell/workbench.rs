//! The layout of every lab: the picture with its transport and verdict, controls, and plots.

use yew::prelude::*;

use super::intro::Notes;
use super::transport::{StepNames, Transport};
use super::verdict::{SendResult, VerdictLine};
use crate::ui::state::{address, live, use_watch};
use crate::ui::study::StudyCard;
use crate::ui::widgets::Part;

#[derive(Properties, PartialEq)]
pub struct WorkbenchProps {
    /// The main picture, with its tools.
    pub stage: Html,
    /// A second picture of the run. On a narrow stage it follows the verdict.
    #[prop_or_default]
    pub beside: Html,
    pub controls: Html,
    pub plots: Html,
    /// Wider panels, under the picture.
    #[prop_or_default]
    pub below: Html,
    pub names: StepNames,
    /// What to say before the run starts, and while it goes on.
    pub ready: AttrValue,
    pub running: AttrValue,
}

#[component]
pub fn Workbench(props: &WorkbenchProps) -> Html {
    let (fresh, embedded) = use_watch(|| (live::is_fresh(), address::is_embed()));
    // What is picked on the picture is explained next to it. A panel that picks stays where it is.
    let picked = use_state_eq(|| false);
    let inspecting = use_watch(|| live::focus().is_some()) && *picked;
    let note_pick = Callback::from(move |()| picked.set(live::focus().is_some()));
    html! {
        <div class={classes!("workbench", (!fresh).then_some("stale"), inspecting.then_some("picked"))}>
            <section class="card stage" aria-label="The network">
                <div class="stage-picture" onclick={note_pick.reform(drop)} onkeyup={note_pick.reform(drop)}>
                    { props.stage.clone() }
                </div>
                <Transport names={props.names} />
                <Part name="verdict"><VerdictLine ready={props.ready.clone()} running={props.running.clone()} /></Part>
                <SendResult />
                <div class="stage-beside">{ props.beside.clone() }</div>
            </section>
            <div class="controls">
                // Above the picture, notes would push it out of a short frame.
                if embedded {
                    <Notes />
                }
                { props.controls.clone() }
            </div>
            <div class="plots">{ props.plots.clone() }</div>
            <div class="below">{ props.below.clone() }<StudyCard /></div>
        </div>
    }
}
