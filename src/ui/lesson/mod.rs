//! Lessons: reading one, doing its exercises, finding one, and writing one.

mod author;
mod exercise;
mod list;
mod reader;
mod step_form;

use yew::prelude::*;

pub use list::{LessonsButton, shelf};

use super::shell::Notices;
use super::state::lesson::{self, draft};
use super::state::use_watch;
use crate::later::later;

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
    if lesson::is_fetching() {
        html!(<div class="boot"><h1>{ "Opening the lesson…" }</h1></div>)
    } else if lesson::is_open() {
        later(|| html!(<reader::Reader {revision} {lab} />))
    } else if draft::current().is_some() {
        later(|| html!(<author::Author {revision} {lab} />))
    } else {
        html!(<>{ props.intro.clone() }<Notices />{ lab }</>)
    }
}

#[derive(Properties, PartialEq)]
struct BesideProps {
    /// Of the state that the component reads.
    revision: u32,
    lab: Html,
}
