//! The capacity lab's panels.

mod axes;
mod crosstalk;
mod curves;
mod map;
mod point;
mod settings;
mod stage;

use std::rc::Rc;

use yew::prelude::*;

use super::settings::CapacitySettings;
use super::simulation::Capacity;
use super::simulation::frame::{Analysis, Frame, Reading};
use crate::runtime::lab::Lab;
use crate::runtime::protocol::{Command, Status};
use crate::ui::draw::surface::Surface;
use crate::ui::labs::LabView;
use crate::ui::shell::{StepNames, Workbench};
use crate::ui::state::editor::{self, Then};
use crate::ui::state::live::{self, Latest};
use crate::ui::widgets::Painter;

pub const VIEW: LabView = LabView::new(
    || html!(<CapacityLab />),
    |scene| CapacitySettings::of(&scene.lab).map(super::export::offers).unwrap_or_default(),
);

#[component]
fn CapacityLab() -> Html {
    html! {
        <Workbench
            stage={html!(<stage::Stage />)}
            controls={html!(<><settings::ExperimentCard /><settings::NetworksCard /><settings::TrialsCard /></>)}
            plots={html!(<><curves::ErrorsCard /><crosstalk::CrosstalkCard /><point::PointCard /></>)}
            below={html!(<point::TableCard />)}
            names={StepNames { step: "trial", sweep: "round" }}
            ready="Press play to run the experiment."
            running="Each trial stores new random patterns and tries to recall them…"
        />
    }
}

/// Makes an edit that calls for a new experiment.
fn change(change: impl FnOnce(&mut CapacitySettings)) {
    editor::edit().then(Then::Autoplay).lab(change);
}

/// Makes an edit that keeps the trials, and returns to where the experiment stood.
fn keep_place(change: impl FnOnce(&mut CapacitySettings)) {
    let (clock, playing) = (live::timeline().clock, live::status() == Status::Running);
    if editor::edit().then(Then::Wait).lab(change) {
        live::send(if clock.ended { Command::Finish } else { Command::Seek(clock.step) });
        if playing && !clock.ended {
            live::send(Command::Play);
        }
    }
}

/// The latest frame, unless it is left over from a scene with other points.
fn frame(scene: &CapacitySettings) -> Option<Latest<Frame>> {
    live::frame::<Capacity>().filter(|frame| frame.levels == scene.levels)
}

/// All that a picture of the experiment needs.
struct View {
    scene: Rc<CapacitySettings>,
    frame: Option<Latest<Frame>>,
    analysis: Option<Latest<Analysis>>,
    selected: usize,
}

impl View {
    fn reading(&self, point: usize) -> Reading {
        self.frame.as_ref().map(|frame| frame.readings[point]).unwrap_or_default()
    }
}

/// Paints the experiment as it stands at that moment.
fn painter(
    scene: &Rc<CapacitySettings>,
    paint: impl Fn(&mut dyn Surface, &View) + 'static,
) -> Painter {
    let scene = scene.clone();
    Painter::new(move |surface| {
        let (frame, analysis) = (frame(&scene), live::analysis::<Capacity>());
        let selected = scene.selected(live::focus());
        paint(surface, &View { scene: scene.clone(), frame, analysis, selected });
    })
}
