//! A study's plot with its progress, beside its form.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use yew::prelude::*;

use super::chart::{self, Spots};
use super::figure::Picture;
use super::form::{self, change};
use crate::runtime::json::Choice;
use crate::runtime::parts::STUDY;
use crate::runtime::protocol::Command;
use crate::runtime::study::results::Results;
use crate::runtime::study::{Plot, Study, Template};
use crate::ui::browser;
use crate::ui::draw::surface::{Point, Rect};
use crate::ui::state::{editor, live, notice, use_watch};
use crate::ui::widgets::{Button, Icon, Pad, Painter, Phase, Select, use_part};
use crate::words::{count, grouped};

#[component]
pub fn Contents() -> Html {
    let scene = use_watch(editor::scene);
    let Some(study) = &scene.study else {
        return Html::default();
    };
    let remove = |()| {
        editor::edit().scene(|scene| scene.study = None);
    };
    html! {
        <div class="study">
            <Findings />
            <div class="stack">
                { form::fields(&scene, study) }
                <Button label="Remove the study" icon={Icon::DELETE} class="quiet" onclick={remove} />
            </div>
        </div>
    }
}

/// Opens a point's first trial, with the study's view. Undo and Back return to the study.
fn open_trial(picture: &Picture, point: usize) {
    let scene = editor::scene();
    let trial = scene.study.as_ref().map(|study| Template::of(&scene).trial(study, point, 0));
    match trial {
        Some(Ok(mut trial)) => {
            trial.title = format!("A trial at {}", picture.name(point)).chars().take(100).collect();
            trial.notes.clear();
            let edit = editor::edit().then(editor::Then::Autoplay);
            if editor::is_private() { edit.private() } else { edit }.replace(trial);
            browser::go_to_top("main h1");
            notice::tell("This is the first trial of that point. Undo goes back to the study.");
        }
        Some(Err(error)) => notice::error(scene.labelled(error)),
        None => {}
    }
}

#[component]
fn Findings() -> Html {
    let (scene, results) = use_watch(|| (editor::scene(), live::study()));
    let (stopped, (_, locked)) = (use_watch(live::is_study_stopped), use_part(STUDY.name));
    let drawn =
        use_memo((), |()| (Rc::new(Cell::new(Rect::default())), RefCell::new(Spots::default())));
    let Some(study) = &scene.study else {
        return Html::default();
    };
    let picture = results.clone().and_then(|results| Picture::new(&scene, study, results));
    let (shown, kept) = (picture.clone(), drawn.clone());
    let painter = Painter::new(move |surface| {
        kept.0.set(surface.bounds());
        kept.1.replace(shown.as_ref().map(|picture| picture.paint(surface)).unwrap_or_default());
    });
    let (shown, area) = (picture.clone(), drawn.0.clone());
    let ontouch = move |(phase, [across, down]): (Phase, Point)| {
        let at = [across * drawn.0.get().width, down * drawn.0.get().height];
        let point = chart::nearest(&drawn.1.borrow(), at).filter(|_| phase == Phase::Up);
        shown.as_ref().zip(point).inspect(|(picture, point)| open_trial(picture, *point));
    };
    let label = picture
        .as_ref()
        .map_or("The study".to_owned(), |it| format!("The study: {}", it.measure.1));
    // A trial has other values of the varied settings, which a lock may forbid.
    let enabled = !locked && scene.view.lock.is_empty();
    html! {
        <div class="stack">
            { picture.as_ref().zip(results.as_ref()).map(|(picture, results)| choices(study, picture, results)) }
            <Pad {label} {painter} {area} shape=1.7 {enabled} {ontouch} />
            { progress(study, results.as_deref().unwrap_or(&Results::default()), stopped) }
            if let Some(picture) = picture {
                <details class="fold">
                    <summary>{ "The points in words" }</summary>
                    <ul class="help study-points" tabindex="0">{ for (0..study.points().min(200)).map(|point| html!(<li>{ picture.describe(point) }</li>)) }</ul>
                </details>
            }
        </div>
    }
}

fn choices(study: &Study, picture: &Picture, results: &Results) -> Html {
    let measures = results.measures().into_iter();
    let options: Vec<_> =
        measures.map(|(name, label)| (name.to_owned().into(), label.to_owned().into())).collect();
    let onchange = |name| change(|study| study.measure = Some(name));
    html! {
        <div class="row">
            <Select label="Measure" {options} value={picture.measure.0.clone()} {onchange} />
            if picture.can_be_a_map() {
                { Select::among("Show as", Plot::NAMES, study.plot, |plot| change(|study| study.plot = plot)) }
            }
        </div>
    }
}

fn progress(study: &Study, results: &Results, stopped: bool) -> Html {
    let (made, all) = (results.trials(), study.points() * study.trials);
    let words = match (made == all, stopped) {
        (true, _) => format!(
            "Means of {} at each point, with standard errors. Press a point to open one of its trials.",
            count(study.trials, "trial")
        ),
        (_, true) => format!(
            "Stopped after {} of {} trials. The points so far are kept.",
            grouped(made),
            grouped(all)
        ),
        _ => format!(
            "{} of {} trials, on {}…",
            grouped(made),
            grouped(all),
            count(results.workers.max(1), "worker")
        ),
    };
    let label = if stopped { "Go on with the study" } else { "Stop the study" };
    html! {
        <>
            <div class="buttons spread study-progress">
                <p class="help">{ words }</p>
                if made < all {
                    <Button {label} onclick={move |()| live::send(Command::Study { going: stopped })} />
                }
            </div>
            { results.trouble().map(|trouble| html!(<p class="notice error">{ trouble }</p>)) }
        </>
    }
}
