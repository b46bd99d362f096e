//! Lessons: reading one, doing its exercises, finding one, and writing one.

mod answer;
mod author;
mod exercise;
mod list;
mod question;
mod reader;
mod step_form;

use yew::prelude::*;

pub use list::{LessonsButton, shelf};

use super::lazy::{Lazy, lazy, use_lazy};
use super::shell::Notices;
use super::state::lesson::{self, draft};
use super::state::use_watch;

#[derive(Properties, PartialEq)]
pub struct LessonPageProps {
    /// What stands above the lab when there is no lesson.
    pub intro: Html,
    /// The lab.
    pub children: Html,
}

/// The lab alone, beside a lesson's step, or beside the editor of lessons.
#[component]
pub fn LessonPage(props: &LessonPageProps) -> Html {
    let (revision, lab) = (use_watch(lesson::revision), props.children.clone());
    let is_wanted = lesson::is_open() || draft::current().is_some();
    match use_lazy(if lesson::is_open() { READER } else { AUTHOR }, is_wanted) {
        _ if !is_wanted => html!(<>{ props.intro.clone() }<Notices />{ lab }</>),
        Some(beside) if !lesson::is_fetching() => beside(BesideProps { revision, lab }),
        _ => html!(<div class="boot"><h1>{ "Opening the lesson…" }</h1></div>),
    }
}

const READER: Lazy<fn(BesideProps) -> Html> =
    lazy!(lessons, fn(BesideProps) -> Html, |props| html!(<reader::Reader ..props />));
const AUTHOR: Lazy<fn(BesideProps) -> Html> =
    lazy!(lesson_editor, fn(BesideProps) -> Html, |props| html!(<author::Author ..props />));

#[derive(Properties, PartialEq)]
struct BesideProps {
    /// Of the state that the component reads.
    revision: u32,
    lab: Html,
}
