//! The dialog's tables: the run's numbers at the step on show, or at its end if that is asked for.

use std::rc::Rc;

use serde_json::Value;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::job::{Job, Work};
use super::row::{Action, at_once, row};
use super::save;
use crate::formats::latex;
use crate::runtime::export::{Export, Format, Moment, Needs, Sheet, reason};
use crate::runtime::scene::Scene;
use crate::runtime::simulation::Clock;
use crate::runtime::workspace::Shared;
use crate::ui::labs;
use crate::ui::lazy::use_lazy;
use crate::ui::state::{background, editor, live, use_watch};
use crate::ui::widgets::Segments;
use crate::words::grouped;

const NOT_STARTED: &str = "The run has not started. Let it start, or choose the end of the run.";

/// The result without extra fields, if it has come.
type Known = Option<Rc<Value>>;

fn has_reached_end() -> bool {
    live::is_fresh() && (live::timeline().clock.ended || live::last_ending().is_some())
}

/// The step whose numbers are wanted.
#[derive(Clone, Copy, PartialEq)]
enum When {
    Step(u64),
    End,
    /// The network is not trained yet, so there is no step.
    BeforeStart,
}

impl When {
    /// The result without extra fields, if the run on the page has it.
    async fn result_at_hand(self) -> Option<Value> {
        match self {
            Self::Step(_) => live::present_result().await,
            Self::End if live::last_ending().is_none() && has_reached_end() => {
                live::present_result().await
            }
            Self::End => serde_json::from_str(&live::last_ending()?.result).ok(),
            Self::BeforeStart => None,
        }
    }

    /// As much of the result as is needed; `None` if the job was cancelled.
    async fn result(
        self,
        job: &Job,
        needs: Needs,
        known: Known,
    ) -> Result<Option<Rc<Value>>, String> {
        let show = match needs {
            Needs::Nothing => return Ok(Some(Rc::default())),
            Needs::Result if known.is_some() => return Ok(known),
            Needs::Result => Vec::new(),
            Needs::Extra(field) => vec![field.to_owned()],
        };
        let step = if let Self::Step(step) = self { Some(step) } else { None };
        job.report(
            if step.is_some() { "Running to this step" } else { "Running to the end" },
            None,
        );
        let scene = Scene { study: None, ..Scene::clone(&editor::scene()) };
        let result = background::result(&scene, show, step, &|| job.is_wanted()).await?;
        Ok(result.map(Rc::new))
    }

    /// What a file is named after.
    fn name(self, title: &str) -> String {
        if let Self::Step(step) = self { format!("{title} step {step}") } else { title.to_owned() }
    }
}

fn export_row(Export { title, about, needs, formats }: Export, when: When, known: &Known) -> Html {
    let name = if needs == Needs::Nothing { title.clone() } else { when.name(&title) };
    let action = |format: Format| -> Action {
        let (name, label, known) = (name.clone(), format.label, known.clone());
        let work = move |job: Rc<Job>| -> Work {
            let (name, Format { extension, write, .. }) = (name.clone(), format.clone());
            let known = known.clone();
            Box::pin(async move {
                if let Some(result) = when.result(&job, needs, known).await? {
                    let text = write(&result).map_err(|error| reason(&error.to_string()))?;
                    save(&name, extension, text.as_bytes());
                    job.remark((extension == "tex").then(|| latex::engine_note(&text)).flatten());
                }
                Ok(())
            })
        };
        (label, Box::new(work))
    };
    match formats {
        Err(reason) => row(&title, &reason, Vec::new()),
        Ok(_) if when == When::BeforeStart && needs != Needs::Nothing => {
            row(&title, NOT_STARTED, Vec::new())
        }
        Ok(formats) => row(&title, &about, formats.into_iter().map(action).collect()),
    }
}

/// The points of the plots over time, if the run has got that far.
fn curves_row(names: &'static [&'static str], when: When) -> Html {
    let timeline = live::timeline();
    let last = match when {
        _ if names.is_empty() || timeline.now.is_empty() || !live::is_fresh() => {
            return Html::default();
        }
        When::End if has_reached_end() => timeline.furthest.clone(),
        When::Step(step) => (step, timeline.now.clone()),
        _ => return row("Curves", "Play the run to its end first.", Vec::new()),
    };
    let csv = move || {
        let sheet = Sheet::curves(&timeline, names, last.0, &last.1);
        save(&when.name("Curves"), "csv", sheet.csv().as_bytes());
    };
    row("Curves", "As plotted over time", vec![at_once("CSV", csv)])
}

/// The points that the scene's study has so far.
fn study_row() -> Html {
    let csv = || {
        if let Some((study, results)) = editor::scene().study.as_ref().zip(live::study()) {
            save("Study", "csv", results.csv(study).as_bytes());
        }
    };
    row("Study", "Each point’s means and standard errors, so far", vec![at_once("CSV", csv)])
}

#[derive(Properties, PartialEq)]
pub struct NumbersProps {
    pub scene: Shared,
    /// Where the run stands, once it has started.
    pub clock: Option<Clock>,
}

#[component]
pub fn Numbers(NumbersProps { scene, clock }: &NumbersProps) -> Html {
    let (asks_for_end, has_ended) = (use_state(|| false), clock.is_some_and(|clock| clock.ended));
    let when = match clock {
        _ if has_ended || *asks_for_end => When::End,
        Some(clock) => When::Step(clock.step),
        None => When::BeforeStart,
    };
    let has_study = use_watch(|| live::study().is_some()) && scene.study.is_some();
    let subject = (scene.clone(), when, *clock);
    let fetched = use_state(|| None);
    let keep = fetched.setter();
    use_effect_with(subject.clone(), move |subject| {
        let subject = subject.clone();
        spawn_local(async move {
            let known: Known = subject.1.result_at_hand().await.map(Rc::new);
            keep.set(Some((subject, known)));
        });
    });
    // The result decides which rows there are. They wait for the first, so as not to move at once.
    let view = use_lazy(labs::view(scene.lab.name()), true);
    let Some((view, (known_of, known))) = view.zip(fetched.as_ref()) else {
        return Html::default();
    };

    let timeline = live::timeline();
    let step = if let When::Step(step) = when { step } else { timeline.furthest.0 };
    let known: Known = known.clone().filter(|_| *known_of == subject);
    let reached = known.as_deref().map(|result| (Clock { step, ..timeline.clock }, result));
    let offers = (view.exports)(scene);
    let curves = curves_row(offers.measures, when);
    let exports = offers.at(Moment { is_end: when == When::End, reached });
    let keyed_row = |export: Export| {
        let title = export.title.clone();
        html!(<key={title}>{ export_row(export, when, &known) }</>)
    };
    let rows: Html = exports.into_iter().map(keyed_row).collect();
    let about = match when {
        When::Step(step) => format!("As on the screen, at step {}.", grouped(step)),
        When::End if !has_reached_end() => {
            "Saving runs the scene to its end, out of sight.".to_owned()
        }
        _ => String::new(),
    };
    html! {
        <>
            <div class="export-head">
                <h3>{ "Numbers" }</h3>
                if !has_ended {
                    <Segments label="Moment" options={&["This step", "End of the run"][..]} chosen={usize::from(*asks_for_end)} onchange={move |at: usize| asks_for_end.set(at == 1)} />
                }
            </div>
            if !about.is_empty() {
                <p class="help">{ about }</p>
            }
            <ul class="exports">
                { rows }
                { curves }
                if has_study { { study_row() } }
            </ul>
        </>
    }
}
