//! A lesson for a course site's gradebook: a SCORM package, or question banks.

use std::rc::Rc;

use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::choices::use_choice;
use super::{Parcel, outputs};
use crate::course::bank::{Bank, COPIES, Format};
use crate::course::lesson::Lesson;
use crate::course::scorm;
use crate::limits;
use crate::ui::browser;
use crate::ui::lazy::{Lazy, lazy};
use crate::ui::state::background::Background;
use crate::ui::state::notice;
use crate::ui::widgets::{Button, Icon, NumberField};
use crate::words::percent;

const ZIP: &str = "application/zip";

pub(super) const GRADEBOOK_PANEL: Lazy<fn(GradebookProps) -> Html> =
    lazy!(gradebook, fn(GradebookProps) -> Html, |props| html!(<Gradebook ..props />));

#[derive(Clone, Properties, PartialEq)]
pub(super) struct GradebookProps {
    pub lesson: Rc<Lesson>,
    pub parcel: Parcel,
}

/// Which file is wanted: a bank, or else the SCORM package.
type Wanted = Option<Format>;

/// How the latest download stands.
#[derive(Clone, PartialEq)]
struct Status {
    wanted: Wanted,
    is_busy: bool,
    sentence: String,
    notes: Vec<String>,
}

/// Makes a file and offers it. Gives a sentence about it, and notes for the author.
async fn download(
    GradebookProps { lesson, parcel }: &GradebookProps,
    wanted: Wanted,
    copies: u64,
    runner: &Background,
    progress: &dyn Fn(f64),
) -> Result<(String, Vec<String>), Box<dyn std::error::Error>> {
    lesson.review(runner).await?;
    let Some(format) = wanted else {
        let package = scorm::package(lesson, &outputs::single_file(parcel).await?)?;
        let name = parcel.file_name("scorm.zip");
        browser::download(&name, ZIP, &package);
        return Ok((
            format!("Saved {name}. Upload it as it is, without unpacking it."),
            Vec::new(),
        ));
    };
    let secret = browser::new_seed() * 1_000_000 + browser::new_seed();
    let bank = Bank::new(lesson, copies, secret, runner, progress).await?;
    let (name, media_type) = match format {
        Format::Moodle => (parcel.file_name("moodle.xml"), "application/xml"),
        Format::Qti => (parcel.file_name("qti.zip"), ZIP),
    };
    browser::download(&name, media_type, &bank.write(format));
    Ok((format!("Saved {name}: {}.", bank.summary()), bank.notes))
}

#[component]
fn Gradebook(props: &GradebookProps) -> Html {
    let copies = use_choice("copies", |stored| stored.as_u64().unwrap_or(COPIES));
    let status = use_state_eq(|| None::<Status>);
    let runner = use_memo((), |()| Background::default());
    let held = runner.clone();
    use_effect_with((), move |()| move || held.stop());
    let button = |label: &'static str, wanted: Wanted| {
        let (props, show, runner, copies) =
            (props.clone(), status.setter(), runner.clone(), *copies);
        let is_busy = status.as_ref().is_some_and(|status| status.is_busy);
        // It stays enabled while it works, so that it keeps the focus.
        let onclick = move |()| {
            if is_busy {
                return;
            }
            let (props, show, runner) = (props.clone(), show.clone(), runner.clone());
            spawn_local(async move {
                let tell = |is_busy, sentence, notes| {
                    show.set(Some(Status { wanted, is_busy, sentence, notes }));
                };
                let progress = |share: f64| {
                    let share = percent((share * 10.0).floor() / 10.0);
                    tell(true, format!("Working out the keys: {share}"), Vec::new());
                };
                notice::dismiss();
                tell(true, "Making the file…".to_owned(), Vec::new());
                match download(&props, wanted, copies, &runner, &progress).await {
                    Ok((sentence, notes)) => tell(false, sentence, notes),
                    Err(_) if runner.is_stopped() => {}
                    Err(error) => {
                        show.set(None);
                        notice::error(error);
                    }
                }
            });
        };
        html!(<Button {label} icon={Icon::SAVE} {onclick} />)
    };
    let outcome = |of_bank: bool| {
        let status = status.as_ref().filter(|status| status.wanted.is_some() == of_bank);
        html! {
            <div role="status">
                if let Some(Status { sentence, notes, .. }) = status {
                    <p>{ sentence }</p>
                    if !notes.is_empty() {
                        <ul>{ for notes.iter().map(|note| html!(<li>{ note }</li>)) }</ul>
                    }
                }
            </div>
        }
    };
    let set_copies = copies.setter();
    html! {
        <div class="gradebook">
            <section class="stack">
                <h3>{ "For practice" }</h3>
                <p>{ "Students work through the lesson inside your course, and their score goes to the gradebook. Marking happens in the browser, so a student could cheat." }</p>
                <div class="buttons">{ button("SCORM package", None) }</div>
                { outcome(false) }
                <p class="help"><b>{ "Moodle: " }</b>{ "add the activity “SCORM package”, and upload the file." }</p>
                <p class="help"><b>{ "Canvas: " }</b>{ "open SCORM in the course’s menu, upload the file, and import it as a graded assignment." }</p>
            </section>
            <section class="stack">
                <h3>{ "For assessed work" }</h3>
                <p>{ "The course site draws one version of each question for each student, and marks it. Students get no lab and no key." }</p>
                <NumberField label="Versions of each question" value={*copies as f64} min=1.0 max={limits::SHEET_PROBLEMS as f64} onchange={move |to: f64| set_copies.set(to as u64)} />
                <div class="buttons">
                    { button("Moodle XML", Some(Format::Moodle)) }
                    { button("QTI for Canvas", Some(Format::Qti)) }
                </div>
                { outcome(true) }
                <p class="help"><b>{ "Moodle: " }</b>{ "import the file in the question bank. In a quiz, add a random question from each new category." }</p>
                <p class="help"><b>{ "Canvas: " }</b>{ "in Settings, choose Import Course Content, then “QTI .zip file”. This makes the quiz." }</p>
            </section>
        </div>
    }
}
