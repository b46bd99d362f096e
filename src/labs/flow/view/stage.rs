//! The plane of two overlaps, and starting a path on it.

use std::cell::Cell;

use yew::prelude::*;

use super::plane;
use crate::labs::flow::model::fixed::Kind;
use crate::labs::flow::settings::FlowSettings;
use crate::labs::flow::simulation::Flow;
use crate::ui::draw::surface::{Point, Rect};
use crate::ui::state::editor::{self, Then, use_lab};
use crate::ui::state::{live, use_watch};
use crate::ui::widgets::{Pad, Painter, Phase, use_locked, use_part};

const KINDS: [Kind; 4] = [Kind::Attractor, Kind::Saddle, Kind::Repeller, Kind::Marginal];

/// A press starts a new path and keeps the old; it is played on release.
fn aim((phase, [across, down]): (Phase, Point)) {
    let then = if phase == Phase::Up { Then::Play } else { Then::Wait };
    editor::edit().gesture("aim").then(then).lab(|scene: &mut FlowSettings| {
        let q = [2.0 * across - 1.0, 1.0 - 2.0 * down];
        let beyond = if scene.neurons > 0 { (q[0].abs() + q[1].abs()).max(1.0) } else { 1.0 };
        if phase == Phase::Down {
            scene.leave_trail();
        }
        scene.start = q.map(|q| (q / beyond * 100.0).round() / 100.0).to_vec();
    });
}

#[component]
pub fn Plane() -> Html {
    let (scene, analysis) = (use_lab::<FlowSettings>(), use_watch(live::analysis::<Flow>));
    let ((hidden, locked), fixed) = (use_part("aim"), use_locked("start"));
    let area = use_memo((), |()| Cell::new(Rect::default()));
    let plane = area.clone();
    let painter = Painter::new(move |surface| {
        let analysis = live::analysis::<Flow>();
        let portrait = analysis.as_ref().and_then(|analysis| analysis.portrait.as_ref());
        plane.set(plane::paint(surface, portrait, &live::timeline()));
    });
    let points = analysis
        .iter()
        .flat_map(|analysis| &analysis.portrait)
        .flat_map(|plane| &plane.fixed_points);
    let kinds = KINDS.into_iter().filter(|&kind| points.clone().any(|point| point.kind == kind));
    html! {
        <>
            <Pad
                label="The flow in the plane of two overlaps; a press starts a path"
                {painter}
                {area}
                shape=1.04
                enabled={!(hidden || locked || fixed)}
                ontouch={aim}
            />
            <ul class="legend flow" aria-label="Key to the plane">
                <li class="theory">{ "theory" }</li>
                if scene.neurons > 0 {
                    <li class="real">{ "real network" }</li>
                }
                { for kinds.map(|kind| html!(<li class={kind.name()}>{ kind.name() }</li>)) }
            </ul>
        </>
    }
}
