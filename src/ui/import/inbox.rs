//! Files, and pasted text, while they wait for their preview.

use std::cell::RefCell;
use std::rc::Rc;

use crate::course::lesson::{Lesson, Place};
use crate::error::Result;
use crate::formats::package::Package;
use crate::runtime::import::{self, Choices, Contents, Data, Import, Reading};
use crate::runtime::scene::is_lesson;
use crate::ui::browser;
use crate::ui::labs;
use crate::ui::state::{changed, editor, lesson, notice};

thread_local! {
    static INBOX: RefCell<Inbox> = RefCell::default();
}

/// A file or pasted text that is not an image.
pub struct Arrival {
    pub name: String,
    pub package: Package,
    /// What its first part holds if nobody says otherwise, if it can be read so.
    pub reading: Option<Reading>,
}

impl PartialEq for Arrival {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Arrival {
    /// Refused at once, unless another part can be chosen or it may be a cue.
    pub fn new(name: String, package: Package) -> Result<Self> {
        let part = &package.parts[0];
        let read = |is_cue| {
            let choices =
                Choices { is_cue, lab: Some(editor::scene().lab.name()), ..Choices::default() };
            import::read(&part.place(&name), &part.body, choices, labs::all())
        };
        let reading = match read(false) {
            Err(error) if package.parts.len() == 1 && read(true).is_err() => return Err(error),
            reading => reading.ok(),
        };
        Ok(Self { name, package, reading })
    }

    /// A frame takes no lessons this way: their results would go to its host.
    fn lesson(&self) -> Option<Result<Lesson>> {
        let Some(Reading::Clear(Import { contents: Contents::Written(document), .. })) =
            &self.reading
        else {
            return None;
        };
        (is_lesson(document) && browser::parent().is_none())
            .then(|| Lesson::from_value(document, labs::all()))
    }

    fn is_tour(&self) -> bool {
        matches!(&self.reading, Some(Reading::Clear(import)) if matches!(import.contents.data(), Some(Data::Tour(_))))
    }
}

/// What waits for a preview, in order.
#[derive(Clone, Default, PartialEq)]
pub struct Inbox {
    pub waiting: Vec<Rc<Arrival>>,
    /// Why any files that came with these could not be read.
    pub refused: Vec<String>,
}

pub fn inbox() -> Inbox {
    INBOX.with_borrow(Inbox::clone)
}

/// Moves on from the file that is being previewed.
pub fn next_arrival() {
    INBOX.with_borrow_mut(|inbox| {
        inbox.waiting.drain(..inbox.waiting.len().min(1));
        inbox.refused.clear();
    });
    changed();
}

pub fn receive(arrivals: Vec<Result<Arrival>>) {
    let (mut inbox, mut tours) = (INBOX.take(), Vec::new());
    for arrival in arrivals {
        match arrival {
            Ok(arrival) if let Some(read) = arrival.lesson() => {
                let opened =
                    read.and_then(|own| lesson::open(Rc::new(own), None, &Place::default()));
                inbox
                    .refused
                    .extend(opened.err().map(|error| error.within(&arrival.name).to_string()));
            }
            Ok(arrival) if arrival.is_tour() => tours.push(Rc::new(arrival)),
            Ok(arrival) => inbox.waiting.push(Rc::new(arrival)),
            Err(error) => inbox.refused.push(error.to_string()),
        }
    }
    // A tour follows the cities that came with it.
    inbox.waiting.extend(tours);
    if !inbox.waiting.is_empty() {
        INBOX.set(inbox);
        changed();
    } else if !inbox.refused.is_empty() {
        notice::error(inbox.refused.join(" "));
    }
}
