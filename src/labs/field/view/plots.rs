//! The free energy, and how ordered the field is.

use std::rc::Rc;

use yew::prelude::*;

use super::picture::Picture;
use crate::labs::field::model::theory::plateau;
use crate::labs::field::settings::FieldSettings;
use crate::labs::field::simulation::{FIRST_OVERLAP, FREE_ENERGY, Field, MEAN_SIZE};
use crate::ui::draw::overlaps::{self, Measures, symbol};
use crate::ui::draw::timeline;
use crate::ui::state::editor::use_lab;
use crate::ui::state::live;
use crate::ui::widgets::{Card, Figure, MeasureNow, Painter};
use crate::words::rounded;

fn over_time(label: &'static str, measure: usize, title: &'static str) -> Html {
    let painter = Painter::new(move |surface| {
        timeline::paint(surface, &live::timeline(), measure, title, "sweeps")
    });
    html!(<Figure {label} class="plot" live=true {painter} />)
}

#[component]
pub fn FreeEnergy() -> Html {
    html! {
        <Card part="energy" title="Free energy" aside={html!(<MeasureNow measure={FREE_ENERGY} />)}>
            { over_time("The free energy over time", FREE_ENERGY, "F") }
        </Card>
    }
}

#[component]
pub fn Order() -> Html {
    let scene = use_lab::<FieldSettings>();
    let (coupling, duration) = (scene.coupling, scene.duration);
    if scene.patterns == 0 {
        let level = rounded(plateau(coupling), 3);
        return html! {
            <Card part="overlaps" title="Order" aside={html!(<MeasureNow measure={MEAN_SIZE} />)}>
                { over_time("The mean size of z over time", MEAN_SIZE, "mean |z|") }
                <p class="help">{ format!("Without walls it would end at {level}, the largest solution of z = tanh(K z).") }</p>
            </Card>
        };
    }
    let map = Painter::new(move |surface| {
        if let Some(frame) = live::frame::<Field>().filter(|frame| !frame.leaders.is_empty()) {
            Rc::new(Picture::of(&frame)).paint_leaders(surface, coupling);
        }
    });
    let painter = Painter::new(move |surface| {
        let timeline = live::timeline();
        let measures: Vec<Measures> =
            (FIRST_OVERLAP..timeline.now.len()).map(|k| (k, None)).collect();
        overlaps::over_time(surface, &timeline, &measures, duration);
    });
    let now = |k: usize| html!(<>{ format!(" {} = ", symbol(k)) }<MeasureNow measure={FIRST_OVERLAP + k} /></>);
    html! {
        <>
            <Card part="overlaps" title="Local overlap" aside={html!("stripes mark an inverse")}>
                <Figure label="The pattern with the largest local overlap, at each place" class="plot roomy" live=true painter={map} />
            </Card>
            <Card part="overlaps" title="Overlaps" aside={html!("of the whole lattice")}>
                <Figure label="The overlaps over time" class="plot roomy" live=true {painter} />
                <p class="unseen">{ for (0..scene.patterns).map(now) }</p>
            </Card>
        </>
    }
}
