//! The message at the top of the page, if there is one.

use std::cell::RefCell;

use super::changed;

#[derive(Clone, PartialEq)]
pub struct Notice {
    pub text: String,
    pub is_error: bool,
    /// Whether it tells of the last edit, and offers to undo it.
    pub undoes: bool,
    /// Tells two notices with one text apart.
    serial: u32,
}

thread_local! {
    static NOTICE: RefCell<(Option<Notice>, u32)> = RefCell::default();
}

pub fn current() -> Option<Notice> {
    NOTICE.with_borrow(|(notice, _)| notice.clone())
}

fn show(text: String, is_error: bool, undoes: bool) {
    NOTICE.with_borrow_mut(|(notice, serial)| {
        *serial += 1;
        *notice = Some(Notice { text, is_error, undoes, serial: *serial });
    });
    changed();
}

pub fn error(error: impl ToString) {
    show(error.to_string(), true, false);
}

pub fn tell(text: impl ToString) {
    show(text.to_string(), false, false);
}

pub(super) fn tell_with_undo(text: impl ToString) {
    show(text.to_string(), false, true);
}

pub fn dismiss() {
    NOTICE.with_borrow_mut(|(notice, _)| *notice = None);
    changed();
}
