//! The pictures on the page, each under a title of its own.

use web_sys::Element;

use super::slug;
use crate::ui::widgets::{Shown, figures};

/// A title that is taken from a figure's description has at most this many words.
const TITLE_WORDS: usize = 8;

#[derive(Clone)]
pub struct Picture {
    pub title: String,
    pub description: String,
    pub figures: Vec<Shown>,
    pub card: Option<Element>,
}

/// The lab's main picture, then every other figure.
pub fn all() -> Vec<Picture> {
    let stage = main();
    let alone = stage
        .as_ref()
        .filter(|stage| stage.figures.len() == 1)
        .map(|stage| stage.figures[0].canvas.clone());
    let mut others = figures("main canvas:not(dialog *)");
    others.retain(|figure| Some(&figure.canvas) != alone.as_ref());
    let mut all: Vec<Picture> = stage.into_iter().collect();
    for mut picture in others.into_iter().map(|figure| Picture::of(vec![figure])) {
        // A card's title goes to its first figure.
        if picture.title.is_empty() || all.iter().any(|other| other.card == picture.card) {
            picture.title = first_words(&picture.description);
        }
        let (plain, mut number) = (picture.title.clone(), 1);
        while all.iter().any(|other| slug(&other.title) == slug(&picture.title)) {
            number += 1;
            picture.title = format!("{plain} ({number})");
        }
        all.push(picture);
    }
    all
}

/// The figures of the stage's first picture, together.
pub fn main() -> Option<Picture> {
    let staged = figures(".stage-picture canvas:not(dialog *)");
    (!staged.is_empty())
        .then(|| Picture { title: "Main picture".to_owned(), ..Picture::of(staged) })
}

/// The stage's second picture, which is a landscape. Where the first stands beside it, both.
pub fn landscape() -> Option<Picture> {
    let second = figures(".stage-beside canvas");
    let top = second.first()?.canvas.get_bounding_client_rect().top();
    let mut first = main().map(|main| main.figures).unwrap_or_default();
    if first.iter().all(|figure| figure.canvas.get_bounding_client_rect().bottom() < top) {
        first.clear();
    }
    Some(Picture::of([first, second].concat()))
}

fn label(element: &Element) -> String {
    element.get_attribute("aria-label").unwrap_or_default()
}

fn first_words(description: &str) -> String {
    let clause = description.split([',', ':', ';', '.']).next().unwrap_or_default();
    clause.split(' ').take(TITLE_WORDS).collect::<Vec<_>>().join(" ")
}

impl Picture {
    fn of(figures: Vec<Shown>) -> Self {
        let card = figures[0].canvas.closest(".card, .stage-beside").ok().flatten();
        let labels: Vec<String> = figures.iter().map(|figure| label(&figure.canvas)).collect();
        Self {
            title: card.as_ref().map(label).unwrap_or_default(),
            description: labels.join(". "),
            figures,
            card,
        }
    }

    pub fn is_on_stage(&self) -> bool {
        self.card.as_ref().is_some_and(|card| card.matches(".stage") == Ok(true))
    }

    /// Whether it can take any shape. Cells have to stay square.
    pub fn stretches(&self) -> bool {
        matches!(&self.figures[..], [figure] if figure.canvas.matches(".board > *") == Ok(false))
    }
}
