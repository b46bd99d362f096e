//! Sharing the lesson that is being read or written, whole or a step at a time.

use std::rc::Rc;

use yew::prelude::*;

use super::Parcel;
use super::choices::{self, use_choice};
use super::dialog::{GRADEBOOK, WAYS, ways};
use super::gradebook::{GRADEBOOK_PANEL, GradebookProps};
use crate::course::lesson::{Lesson, Place};
use crate::error::Result;
use crate::limits;
use crate::ui::browser;
use crate::ui::lazy::{Lazy, lazy, use_lazy};
use crate::ui::state::lesson::{self, Reading, draft};
use crate::ui::state::{address, notice};
use crate::ui::widgets::{Button, Check, Dialog, Icon, NumberField, Segments};

const EXTENTS: &[&str] = &["Whole lesson", "From this step", "This step alone"];

#[derive(Properties, PartialEq)]
pub struct ShareLessonButtonProps {
    pub label: &'static str,
}

fn shared() -> Option<Result<Reading>> {
    lesson::reading().map(Ok).or_else(|| {
        let draft = draft::current()?;
        let place = Place { step: Some(draft.lesson.step_name(draft.step)), ..Place::default() };
        Some(draft.lesson.check().and_then(|()| Reading::new(draft.lesson, None, &place)))
    })
}

/// A file has no link to say which part of it to open, so it holds just that part.
fn for_file(reading: &Reading, extent: usize, seed: Option<u64>) -> Lesson {
    let mut lesson = Lesson::clone(&reading.lesson);
    for (index, step) in lesson.steps.iter_mut().enumerate() {
        step.seed = reading.lesson.seed(index, seed);
    }
    if extent == 2 {
        lesson.steps.truncate(reading.step + 1);
    }
    if extent > 0 {
        lesson.steps.drain(..reading.step);
    }
    lesson
}

const DIALOG: Lazy<fn(DialogProps) -> Html> =
    lazy!(share, fn(DialogProps) -> Html, |props| html!(<ShareLessonDialog ..props />));

#[component]
pub fn ShareLessonButton(props: &ShareLessonButtonProps) -> Html {
    let open = use_state(|| None::<Rc<Reading>>);
    let (show, hide, dialog) = (open.setter(), open.setter(), use_lazy(DIALOG, open.is_some()));
    let onclick = move |()| match shared().transpose() {
        Ok(reading) => show.set(reading.map(Rc::new)),
        Err(error) => notice::error(error),
    };
    let onclose = Callback::from(move |()| hide.set(None));
    html! {
        <>
            <Button label={props.label} icon={Icon::SHARE} class="primary compact" hint="Get a link, a QR code or embed code" {onclick} />
            { dialog.zip(Option::clone(&open)).map(|(dialog, reading)| dialog(DialogProps { reading, onclose })) }
        </>
    }
}

#[derive(Properties)]
struct DialogProps {
    reading: Rc<Reading>,
    onclose: Callback<()>,
}

impl PartialEq for DialogProps {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.reading, &other.reading)
    }
}

#[component]
fn ShareLessonDialog(DialogProps { reading, onclose }: &DialogProps) -> Html {
    let way = use_choice("way", choices::index::<{ WAYS.len() }>);
    let title = AttrValue::from(reading.lesson.heading().to_owned());
    let height = use_choice("lesson-height", |stored| stored.as_f64().unwrap_or(700.0));
    let extent = use_choice(&format!("extent:{title}"), choices::index::<{ EXTENTS.len() }>);
    let chosen_seed = use_choice(&format!("seed:{title}"), |stored| stored.as_u64());
    // The seed that the lesson was opened with comes first.
    let linked_seed = use_state(|| reading.seed);
    let (seed, only) = (linked_seed.or(*chosen_seed), *extent == 2);
    let set_seed = Callback::from(move |seed| {
        linked_seed.set(None);
        chosen_seed.set(seed);
    });
    let place =
        Place { step: (*extent > 0).then(|| reading.lesson.step_name(reading.step)), only, seed };
    let link = reading
        .fragment
        .clone()
        .map(|fragment| (AttrValue::from(address::base() + &fragment + &place.write()), true));
    let lesson = Rc::new(for_file(reading, *extent, seed));
    let document = lesson.clone();
    let parcel = Parcel {
        noun: "lesson",
        title: title.clone(),
        document: Callback::from(move |()| document.to_value()),
    };
    let gradebook = use_lazy(GRADEBOOK_PANEL, *way == GRADEBOOK)
        .map(|panel| panel(GradebookProps { lesson, parcel: parcel.clone() }));
    let narrow = extent.setter();
    html! {
        <Dialog title="Share the lesson" class="share share-lesson" {onclose}>
            <Segments label="What to share" options={EXTENTS} chosen={*extent} onchange={move |to| narrow.set(to)} />
            if reading.lesson.steps.iter().any(|step| step.points() > 0) {
                <Check label="Give everyone the same numbers in the exercises" checked={seed.is_some()} onchange={set_seed.reform(|on: bool| on.then(browser::new_seed))} />
                if let Some(seed) = seed {
                    <NumberField label="Seed" value={seed as f64} min=0.0 max={limits::SEED as f64} onchange={set_seed.reform(|to: f64| Some(to as u64))} />
                }
            }
            { ways(parcel, Some(link), &way, &height, Some(gradebook.unwrap_or_default())) }
        </Dialog>
    }
}
