//! Telling components that the page's state has changed.

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use yew::prelude::*;

thread_local! {
    static WATCHERS: RefCell<Vec<Weak<dyn Fn()>>> = RefCell::default();
}

/// Calls a function after every change, until it is dropped.
pub struct Watch(#[expect(dead_code, reason = "holding it keeps the watch alive")] Rc<dyn Fn()>);

impl Watch {
    pub fn new(watcher: impl Fn() + 'static) -> Self {
        let watcher: Rc<dyn Fn()> = Rc::new(watcher);
        WATCHERS.with_borrow_mut(|watchers| watchers.push(Rc::downgrade(&watcher)));
        Self(watcher)
    }

    /// Calls `react` now, and again whenever `read` gives something new, for the page's life.
    pub fn forever<T: Clone + PartialEq + 'static>(
        read: impl Fn() -> T + 'static,
        react: impl Fn(T) + 'static,
    ) {
        let last = RefCell::new(read());
        react(read());
        std::mem::forget(Self::new(move || {
            let value = read();
            if last.replace(value.clone()) != value {
                react(value);
            }
        }));
    }
}

/// To be called after any change, with no state borrowed.
pub fn changed() {
    let watchers = WATCHERS.with_borrow_mut(|watchers| {
        watchers.retain(|watcher| watcher.strong_count() > 0);
        watchers.clone()
    });
    for watcher in watchers.iter().filter_map(Weak::upgrade) {
        watcher();
    }
}

/// Reads from the page's state, and renders the component again only when the answer changes.
/// `read` runs on every frame, so it must be cheap.
#[hook]
pub fn use_watch<T, F>(read: F) -> T
where
    T: Clone + PartialEq + 'static,
    F: Fn() -> T + 'static,
{
    let value = read();
    let rendered = value.clone();
    use_staleness(Box::new(move || read() != rendered));
    value
}

/// Apart from `use_watch`, so that it is compiled once and not for every use.
#[hook]
fn use_staleness(is_stale: Box<dyn Fn() -> bool>) {
    let render = use_force_update();
    *use_mut_ref(|| None).borrow_mut() = Some(Watch::new(move || {
        if is_stale() {
            render.force_update();
        }
    }));
}
