//! The study card: what to vary, and the plot that fills in.

mod card;
pub mod chart;
mod figure;
mod form;

use yew::prelude::*;

use super::lazy::{Lazy, lazy, use_lazy};
use super::state::{address, editor, lesson, use_watch};
use super::widgets::{Button, Card, Icon};
use crate::runtime::parts::STUDY;

#[derive(Clone, Copy)]
struct Panels {
    begin: fn(),
    card: fn() -> Html,
}

const PANELS: Lazy<Panels> =
    lazy!(study, Panels, Panels { begin: form::begin, card: || html!(<card::Contents />) });

/// The scene's study, or else an invitation to make one.
#[component]
pub fn StudyCard() -> Html {
    let (has_study, can_have_one) = use_watch(|| {
        let scene = editor::scene();
        let is_own = !(scene.view.is_restricted() || address::is_embed() || lesson::is_open());
        (scene.study.is_some(), is_own && !scene.lab.study_measures().is_empty())
    });
    let panels = use_lazy(PANELS, has_study);
    html! {
        if has_study || can_have_one {
            <Card part={STUDY.name} title={STUDY.label}>
                if has_study {
                    { panels.map(|panels| (panels.card)()) }
                } else {
                    <div class="buttons spread">
                        <p class="help">{ "Run this scene many times while one or two settings vary, and plot what comes of it." }</p>
                        <Button label="Make a study" icon={Icon::ADD} onclick={|()| PANELS.then(|panels| (panels.begin)())} />
                    </div>
                }
            </Card>
        }
    }
}
