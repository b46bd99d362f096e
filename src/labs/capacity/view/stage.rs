//! The main plot, and how far the experiment has come.

use yew::prelude::*;

use super::axes;
use super::{curves, frame, keep_place, map, painter};
use crate::labs::capacity::model::trial::Measure;
use crate::labs::capacity::settings::{CapacitySettings, Experiment};
use crate::runtime::json::Choice;
use crate::runtime::protocol::{Command, Status};
use crate::ui::state::editor::{self, Then, use_lab};
use crate::ui::state::{live, notice, use_watch};
use crate::ui::study::chart::{self, Spots};
use crate::ui::widgets::{Button, Figure, Part, Segments, locate, use_part};
use crate::words::{count, grouped};

#[component]
pub fn Stage() -> Html {
    let (scene, node) = (use_lab::<CapacitySettings>(), use_node_ref());
    let (spots, locked) = (use_mut_ref(Spots::default), use_part("point").1);
    let (drawn, element) = (spots.clone(), node.clone());
    let onclick = move |event: MouseEvent| {
        let point = chart::nearest(&drawn.borrow(), locate(&event, &element).0);
        if point.is_some() && !locked {
            live::set_focus(point);
        }
    };
    let painter = painter(&scene, move |surface, view| {
        spots.replace(match view.scene.experiment {
            Experiment::Starts => curves::starts(surface, view),
            Experiment::Errors => curves::errors(surface, view),
            Experiment::Temperature => map::paint(surface, view),
            _ => curves::recall(surface, view),
        });
    });
    let (measure, axis) =
        (curves::measure_axis_title(scene.measure), axes::axis_title(scene.experiment.axis()));
    let label = match scene.experiment {
        Experiment::Starts => "Where random starts end, against the load".to_owned(),
        Experiment::Errors => curves::ERRORS.to_owned(),
        Experiment::Temperature => format!("A map of the {measure} over load and temperature"),
        _ => format!("The {measure} against the {axis}"),
    };
    let onchange = |index: usize| keep_place(|scene| scene.measure = Measure::NAMES[index].1);
    let options: &[&str] = &Measure::TITLES[..Measure::NAMES.len()];
    html! {
        <>
            if !matches!(scene.experiment, Experiment::Starts | Experiment::Errors) {
                <Part name="measure">
                    <div class="measures">
                        <Segments label="What to plot" {options} chosen={scene.measure as usize} {onchange} />
                    </div>
                </Part>
            }
            <div ref={node} {onclick}><Figure {label} class="experiment" live=true {painter} /></div>
            <Part name="progress"><ProgressBar /></Part>
        </>
    }
}

/// Stops at once. The rounds that are complete become the experiment, so that its link gives what
/// the page shows.
fn cancel(keep: bool) {
    let clock = live::timeline().clock;
    let rounds = (clock.step / clock.steps_per_sweep.max(1)) as usize;
    if keep && rounds > 0 && live::is_fresh() {
        editor::edit().then(Then::Wait).lab(|scene: &mut CapacitySettings| scene.trials = rounds);
        live::send(Command::Finish);
        notice::tell(format!(
            "Stopped. The experiment now has {} for each point.",
            count(rounds, "trial")
        ));
    } else {
        live::send(Command::Pause);
    }
}

#[component]
fn ProgressBar() -> Html {
    let (scene, free) = (use_lab::<CapacitySettings>(), use_part("trials") == (false, false));
    let all = scene.all_trials();
    let (made, running, workers) = use_watch(move || {
        let made = if live::is_fresh() { live::timeline().clock.step } else { 0 };
        (made, live::status() == Status::Running, frame(&scene).map_or(1, |frame| frame.workers))
    });
    html! {
        <div class="making trials-made">
            <progress aria-label="Trials made" value={made.to_string()} max={all.to_string()} />
            <span class="help">{ format!("{} of {}, {}", grouped(made), count(all, "trial"), count(workers, "worker")) }</span>
            <Button label="Cancel" hint="Stop, and keep the rounds that are complete" disabled={!running} onclick={move |()| cancel(free)} />
        </div>
    }
}
