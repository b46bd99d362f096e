//! Files of text, and pasted text, while they wait for their preview.

use std::cell::RefCell;
use std::rc::Rc;

use crate::course::lesson::{Lesson, Place};
use crate::error::Result;
use crate::runtime::import::{self, Contents, Data, Import, Reading};
use crate::runtime::scene::is_lesson;
use crate::ui::browser;
use crate::ui::labs;
use crate::ui::state::{changed, lesson, notice};

thread_local! {
    static INBOX: RefCell<Inbox> = RefCell::default();
}

/// A file or pasted text that is not an image, and what it holds if nobody says otherwise.
pub struct Arrival {
    pub name: String,
    pub bytes: Vec<u8>,
    pub reading: Reading,
}

impl PartialEq for Arrival {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Arrival {
    pub fn new(name: String, bytes: Vec<u8>) -> Result<Self> {
        Ok(Self { reading: import::read(&name, &bytes, None, labs::all())?, name, bytes })
    }

    /// A frame takes no lessons this way: their results would go to its host.
    fn lesson(&self) -> Option<Result<Lesson>> {
        let Reading::Clear(Import { contents: Contents::Written(document), .. }) = &self.reading
        else {
            return None;
        };
        (is_lesson(document) && browser::parent().is_none())
            .then(|| Lesson::from_value(document, labs::all()))
    }

    fn is_tour(&self) -> bool {
        matches!(&self.reading, Reading::Clear(import) if matches!(import.contents.data(), Some(Data::Tour(_))))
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
