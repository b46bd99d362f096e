//! Play, pause, step, scrub and speed.

use yew::prelude::*;

use crate::runtime::protocol::{Command, Status};
use crate::runtime::view::Speed;
use crate::ui::state::{editor, live, use_watch};
use crate::ui::widgets::{Button, Icon, Part, Select, Slider};
use crate::words::grouped;

const RATES: [u32; 9] = [1, 3, 10, 30, 100, 1000, 10_000, 100_000, 1_000_000];

/// What a lab calls the transport's two moves, in the singular.
#[derive(Clone, Copy, PartialEq)]
pub struct StepNames {
    pub step: &'static str,
    pub sweep: &'static str,
}

#[derive(Properties, PartialEq)]
pub struct TransportProps {
    pub names: StepNames,
}

#[component]
pub fn Transport(&TransportProps { names }: &TransportProps) -> Html {
    let (status, at_start) = use_watch(|| (live::status(), live::timeline().clock.step == 0));
    let send = |command: Command| Callback::from(move |()| live::send(command.clone()));
    let (label, icon, command) = match status {
        Status::Running => ("Pause", Icon::PAUSE, Command::Pause),
        _ => ("Play", Icon::PLAY, Command::Play),
    };
    let stuck = matches!(status, Status::Done | Status::Error);
    html! {
        <div class="transport">
            <Part name="transport">
                <div class="moves" role="group" aria-label="Run">
                    <Button label="Reset" icon={Icon::RESET} class="bare" hint="Back to the start" disabled={at_start} onclick={send(Command::Seek(0))} />
                    <Button label="Step back" icon={Icon::BACK} class="bare" disabled={at_start} onclick={send(Command::Step(-1))} />
                    <Button {label} {icon} class="primary play" disabled={status == Status::Error} onclick={send(command)} />
                    <Button label={format!("One {}", names.step)} icon={Icon::STEP} class="bare" disabled={stuck} onclick={send(Command::Step(1))} />
                    if names.sweep != names.step {
                        <Button label={format!("One {}", names.sweep)} icon={Icon::SWEEP} class="bare" disabled={stuck} onclick={send(Command::Sweep)} />
                    }
                </div>
            </Part>
            <Part name="speed"><SpeedSelect /></Part>
            <Part name="timeline"><Scrubber {names} /></Part>
        </div>
    }
}

#[component]
pub fn Scrubber(&TransportProps { names }: &TransportProps) -> Html {
    let (clock, furthest) = use_watch(|| (live::timeline().clock, live::timeline().furthest.0));
    // While it is dragged, the thumb is where the hand is, and not where the run has got to.
    let dragged = use_mut_ref(|| None);
    let per_sweep = clock.steps_per_sweep.max(1);
    let shown = match clock.step {
        0 => "start".to_owned(),
        step if per_sweep == 1 => format!("{} {}", names.sweep, grouped(step)),
        step => format!(
            "{} {}, step {}",
            names.sweep,
            grouped((step - 1) / per_sweep + 1),
            grouped((step - 1) % per_sweep + 1)
        ),
    };
    let end = furthest.max(clock.step).next_multiple_of(per_sweep).max(per_sweep);
    let value = dragged.take().unwrap_or(clock.step as f64);
    let onchange = move |step: f64| {
        dragged.replace(Some(step));
        live::send(Command::Seek(step as u64));
    };
    html!(<Slider label="Position in the run" class="scrubber" {value} {shown} max={end as f64} step=1.0 {onchange} />)
}

#[component]
fn SpeedSelect() -> Html {
    let speed = use_watch(|| editor::scene().view.speed);
    let mut speeds = vec![Speed::Auto, Speed::Max];
    let groups = vec![(speeds.len(), "Steps per second")];
    speeds.extend(RATES.map(|rate| Speed::StepsPerSecond(rate.into())));
    if !speeds.contains(&speed) {
        speeds.push(speed);
    }
    let option = |speed: &Speed| -> (AttrValue, AttrValue) {
        match *speed {
            Speed::Auto => ("auto".into(), "Auto speed".into()),
            Speed::Max => ("max".into(), "Fastest".into()),
            Speed::StepsPerSecond(rate) if rate.fract() == 0.0 => {
                (rate.to_string().into(), format!("{} / s", grouped(rate as u64)).into())
            }
            Speed::StepsPerSecond(rate) => (rate.to_string().into(), format!("{rate} / s").into()),
        }
    };
    let onchange = |value: String| {
        let named = if value == "max" { Speed::Max } else { Speed::Auto };
        editor::edit()
            .scene(|scene| scene.view.speed = value.parse().map_or(named, Speed::StepsPerSecond));
    };
    html! {
        <Select label="Speed" class="unlabelled speed" options={speeds.iter().map(option).collect::<Vec<_>>()} {groups} value={option(&speed).0} {onchange} />
    }
}
