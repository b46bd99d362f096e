//! Going from one piece of work to another: by a lab's tab, a menu, Back, Forward and a reload.
//!
//! Each such move adds an entry to the browser's history. The entry's state names the piece of
//! work, so that Back returns to the work as it is now, and not to an old link to it.

use std::cell::{Cell, RefCell};

use js_sys::Reflect;
use serde_json::{Value, json};
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::spawn_local;
use web_sys::{Event, History, Storage};

use super::editor::{self, Then};
use super::lesson::{self, draft};
use super::{Watch, address, notice, preview, saved, welcome};
use crate::runtime::examples::Example;
use crate::runtime::lab::Info;
use crate::runtime::scene::Scene;
use crate::runtime::workspace::{Entry, Wanted};
use crate::ui::browser;
use crate::ui::labs;

/// Under this name a tab keeps what is open in it, while it is hidden or reloading.
const SUSPENDED: &str = "hopfield-lab:open";
/// The state of the front door's entries.
const WELCOME: &str = "welcome";

thread_local! {
    /// Counts moves, so that one that waits for the store can tell that it has been overtaken.
    static MOVES: Cell<u32> = const { Cell::new(0) };
    /// The address of an entry that has been opened by its state, and needs no opening as a link.
    static ARRIVED: RefCell<Option<String>> = const { RefCell::new(None) };
}

/// What an entry of the browser's history shows.
#[derive(Clone, PartialEq)]
struct Place {
    work: String,
    /// The lesson that is being written beside it, and the step.
    draft: Option<(String, usize)>,
}

impl Place {
    /// None while a lesson is read: its link says everything. None at the front door too.
    fn present() -> Option<Self> {
        (history().is_some() && !lesson::is_open() && !welcome::has_page())
            .then(|| Self { work: editor::present().key(), draft: draft::place() })
    }

    fn read(state: &JsValue) -> Option<Self> {
        let state: Value = serde_json::from_str(&state.as_string()?).ok()?;
        let draft = state["draft"].as_str().zip(state["step"].as_u64());
        Some(Self {
            work: state["work"].as_str()?.to_owned(),
            draft: draft.map(|(key, step)| (key.to_owned(), step as usize)),
        })
    }
}

/// The state of the present entry of the browser's history.
pub(super) fn state() -> JsValue {
    if welcome::is_open() {
        return WELCOME.into();
    }
    Place::present().map_or(JsValue::NULL, |Place { work, draft }| {
        let (draft, step) = draft.unzip();
        json!({ "work": work, "draft": draft, "step": step }).to_string().into()
    })
}

/// A frame leaves the history to its host, and opens only what it is given.
fn is_own_page() -> bool {
    thread_local!(static IS_TOP: bool = browser::parent().is_none());
    IS_TOP.with(|is_top| *is_top) && !address::is_embed()
}

fn history() -> Option<History> {
    is_own_page().then(|| browser::window().history().ok()).flatten()
}

fn tab_storage() -> Option<Storage> {
    is_own_page().then(|| browser::window().session_storage().ok()?).flatten()
}

pub fn start() {
    let state = browser::window().history().and_then(|history| history.state()).unwrap_or_default();
    let place = Place::read(&state);
    let mut is_resumed = false;
    address::start(|| {
        if let Some(kept) = tab_storage().and_then(|storage| storage.get_item(SUSPENDED).ok()?) {
            editor::with_workspace(|workspace| workspace.restore(&kept, labs::all()));
        }
        if is_own_page() && !address::was_linked() && place.is_none() {
            if state == WELCOME {
                welcome::show();
                is_resumed = true;
                return true;
            }
            welcome::consider();
        }
        is_resumed = is_own_page()
            && place.as_ref().is_some_and(|place| show(&Wanted::Key(place.work.clone())));
        is_resumed
    });
    if is_own_page() {
        place.iter().for_each(|place| draft::show(place.draft.clone()));
        if !is_resumed {
            spawn_local(async move {
                let opened = editor::scene();
                come_back(place.map(|place| place.work)).await;
                welcome::decide(editor::scene() == opened && !lesson::is_open());
            });
        }
    }
    suspend(false);
    Watch::forever(Place::present, |_| mark());
    let window = browser::window();
    browser::listen(&window, "pagehide", |_: &Event| suspend(true));
    browser::listen(&window, "visibilitychange", |_: &Event| suspend(browser::document().hidden()));
    browser::listen(&window, "popstate", |event: &Event| {
        let state = Reflect::get(event, &"state".into()).unwrap_or_default();
        let place = Place::read(&state);
        ARRIVED.set((place.is_some() || state == WELCOME).then(address::present));
        if state == WELCOME {
            count_move();
            welcome::show();
        }
        place.into_iter().for_each(arrive);
    });
    browser::listen(&window, "hashchange", |event: &Event| {
        // By now the address may have been rewritten, for an edit made just before the link was followed.
        let link = Reflect::get(event, &"newURL".into()).unwrap_or_default().as_string();
        if link != ARRIVED.take() {
            count_move();
            address::open(&link.unwrap_or_default());
        }
    });
}

fn mark() {
    if let Some(history) = history() {
        let _ = history.replace_state(&state(), "");
    }
}

/// Nothing is kept while the tab is in view: it would be out of date in a duplicate of the tab.
fn suspend(is_hidden: bool) {
    if let Some(storage) = tab_storage() {
        let _ = storage.remove_item(SUSPENDED);
        if is_hidden {
            let _ = storage.set_item(SUSPENDED, &editor::with_workspace(|it| it.suspend()));
        }
    }
}

fn count_move() {
    MOVES.set(MOVES.get() + 1);
}

/// Gives a test of whether the user has neither moved nor edited since.
fn begin_move() -> impl Fn() -> bool {
    count_move();
    let (moves, scene) = (MOVES.get(), editor::scene());
    move || MOVES.get() == moves && editor::scene() == scene
}

fn show(wanted: &Wanted) -> bool {
    editor::go(Then::Autoplay, |workspace| workspace.return_to(wanted))
}

fn resume(entry: &Entry, scene: Scene) {
    editor::go(Then::Autoplay, |workspace| {
        workspace.resume(entry, scene);
        true
    });
}

/// As the page starts, brings back the work with this key, or without a link the latest work.
async fn come_back(key: Option<String>) -> Option<()> {
    let (linked, is_wanted) = (address::was_linked(), begin_move());
    let is_latest = key.is_none();
    let wanted = key.map(Wanted::Key).or((!linked).then_some(Wanted::Any))?;
    let (entry, scene) =
        saved::find(&wanted).await.filter(|_| is_wanted() && !lesson::is_open())?;
    // A link that has opened the same scene is running it already.
    let then = if linked { Then::CarryOn } else { Then::Autoplay };
    if editor::go(then, |workspace| workspace.come_back(&entry, scene, linked)) && is_latest {
        notice::tell(
            "This is where you left off. Choose New or an example to start afresh; this stays in My scenes.",
        );
    }
    Some(())
}

/// Shows an entry that Back or Forward has gone to.
fn arrive(place: Place) {
    let (wanted, link, is_wanted) = (Wanted::Key(place.work), address::present(), begin_move());
    let finish = move || {
        draft::show(place.draft);
        address::refresh();
    };
    if show(&wanted) {
        return finish();
    }
    spawn_local(async move {
        let found = saved::find(&wanted).await;
        if is_wanted() {
            match found {
                Some((entry, scene)) => resume(&entry, scene),
                None => address::open(&link),
            }
            finish();
        }
    });
}

/// Adds an entry to the browser's history, so that Back returns to what is on show now.
pub(super) fn add_entry() {
    count_move();
    preview::renew();
    if let Some(history) = history() {
        let _ = history.push_state(&state(), "");
    }
}

/// Opens a scene as a new piece of work.
pub fn open(scene: Scene) {
    add_entry();
    editor::edit().then(Then::Autoplay).replace(scene);
}

pub fn open_welcome() {
    if !welcome::is_open() {
        add_entry();
        welcome::show();
    }
    browser::go_to_top("main h1");
}

/// Starts with nothing, in the present lab and mode.
pub fn open_empty() {
    add_entry();
    editor::edit().then(Then::Wait).replace(Scene::new(editor::scene().lab.emptied()));
}

pub(super) fn open_saved(entry: &Entry, scene: Scene) {
    add_entry();
    resume(entry, scene);
    address::refresh();
}

/// Goes to what was last open in a lab.
pub fn open_lab(lab: &'static Info) {
    if lesson::is_open() || welcome::has_page() || editor::scene().lab.name() != lab.name {
        return_to(Wanted::Lab(lab.name), &lab.examples[0]);
    }
}

/// Goes to what was last open in this tab, or else to the latest saved work, or else to `example`.
pub(super) fn return_to(wanted: Wanted, example: &'static Example) {
    if editor::with_workspace(|workspace| workspace.has(&wanted)) {
        add_entry();
        show(&wanted);
        // After a lesson, the scene may be the same and the address not.
        address::refresh();
    } else if is_own_page() {
        let is_wanted = begin_move();
        spawn_local(async move {
            match saved::find(&wanted).await {
                _ if !is_wanted() => {}
                Some((entry, scene)) => open_saved(&entry, scene),
                None => open(labs::all().scene_of(example)),
            }
        });
    } else {
        open(labs::all().scene_of(example));
    }
}
