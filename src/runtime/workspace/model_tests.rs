//! Seeded users who edit, undo, switch labs, reload and restart, in one tab or two. What comes back
//! is compared with what was on their screens.
//!
//! The model knows nothing of keys or revisions. It tells pieces of work apart by a number that it
//! writes in their notes, and versions by their seeds.

use std::collections::{BTreeMap, BTreeSet};

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;
use serde_json::json;

use super::tests::new_key;
use super::{Change, Entry, Origin, Save, Wanted, Workspace, Write, Written};
use crate::labs::WITH_ENGINES as LABS;
use crate::runtime::scene::Scene;

const LAB_NAMES: [&str; 3] = ["memory", "network", "bam"];

/// A piece of work, and one version of it.
type Screen = (String, u64);

fn screen_of(scene: &Scene) -> Screen {
    (scene.notes.clone(), scene.seed)
}

/// What www/js/store.js does.
#[derive(Default)]
struct Store {
    rows: BTreeMap<String, (Entry, Scene)>,
    time: f64,
}

impl Store {
    fn write(&mut self, write: &Write) -> Written {
        let stored = self.rows.get(&write.entry.key);
        if stored.is_some_and(|(entry, _)| !write.over.contains(&entry.revision)) {
            return Written::Conflict;
        }
        let row = (write.entry.clone(), Scene::clone(&write.version.scene));
        self.rows.insert(write.entry.key.clone(), row);
        Written::Done
    }

    /// Takes the next save. A write is left for the caller to finish.
    fn begin(&mut self, workspace: &mut Workspace) -> Option<Write> {
        self.time += 1.0;
        match workspace.next_save(self.time)? {
            Save::Shown(key) => self.rows.get_mut(&key)?.0.shown = self.time,
            Save::Write(write) => return Some(*write),
        }
        None
    }

    fn find(&self, wanted: &Wanted) -> Option<(Entry, Scene)> {
        let entries: Vec<Entry> = self.rows.values().map(|row| row.0.clone()).collect();
        Some(self.rows[&wanted.among(&entries)?.key].clone())
    }
}

struct Tab {
    workspace: Workspace,
    /// A write that is on its way to the store.
    writing: Option<Write>,
    last_in_lab: BTreeMap<&'static str, Screen>,
    last_version: BTreeMap<String, u64>,
}

impl Tab {
    fn new() -> Self {
        let workspace = Workspace::new(Scene::new((LABS.0[0].defaults)()), new_key);
        Self {
            workspace,
            writing: None,
            last_in_lab: BTreeMap::new(),
            last_version: BTreeMap::new(),
        }
    }

    fn screen(&self) -> Screen {
        screen_of(&self.workspace.present().scene)
    }

    fn finish_write(&mut self, store: &mut Store) {
        if let Some(write) = self.writing.take() {
            let outcome = store.write(&write);
            self.workspace.written(write, outcome);
        }
    }
}

struct Model {
    random: Pcg32,
    store: Store,
    tabs: Vec<Tab>,
    count: u64,
    edited: BTreeSet<String>,
    /// What the user has made, and has not changed since.
    owed: BTreeSet<Screen>,
    /// Versions that were changed, with the tab in which that happened.
    superseded: BTreeSet<(Screen, usize)>,
    last_own: Option<Screen>,
}

impl Model {
    /// A new piece of work, whose patterns are like no other's.
    fn fresh(&mut self, lab: &str) -> Scene {
        self.count += 1;
        let cells = |k: u64| format!("{:016b}", self.count * 4 + k);
        let mut scene = json!({ "lab": lab, "notes": self.count.to_string() });
        match lab {
            "bam" => scene["pairs"] = json!([{ "x": cells(0), "y": cells(1) }]),
            _ => scene["patterns"] = json!([cells(0), cells(1)]),
        }
        LABS.read(&scene).unwrap()
    }

    /// Takes note of a tab's screen. `changes` is false for a move that only looks at something.
    fn look(&mut self, at: usize, changes: bool) {
        let tab = &mut self.tabs[at];
        let screen = tab.screen();
        tab.last_in_lab.insert(tab.workspace.present().scene.lab.name(), screen.clone());
        let earlier = tab.last_version.insert(screen.0.clone(), screen.1);
        if !self.edited.contains(&screen.0) {
            return;
        }
        self.last_own = Some(screen.clone());
        if changes && earlier != Some(screen.1) {
            let earlier = (screen.0.clone(), earlier.unwrap_or_default());
            self.owed.remove(&earlier);
            self.superseded.insert((earlier, at));
            if !self.superseded.contains(&(screen.clone(), 1 - at)) {
                self.owed.insert(screen);
            }
        }
    }

    fn edit(&mut self, at: usize, scene: Scene, from_file: bool) {
        let (before, after) = (self.tabs[at].screen(), screen_of(&scene));
        self.edited.insert(scene.notes.clone());
        self.tabs[at].workspace.edit(scene, Change { from_file, ..Change::default() });
        self.look(at, true);
        if self.random.random_bool(0.3) {
            assert!(self.tabs[at].workspace.undo());
            assert_eq!(self.tabs[at].screen(), before);
            self.look(at, true);
            if self.random.random_bool(0.5) {
                assert!(self.tabs[at].workspace.redo());
                assert_eq!(self.tabs[at].screen(), after);
                self.look(at, true);
            }
        }
    }

    fn switch(&mut self, at: usize, lab: &'static str) {
        let (wanted, example) = (Wanted::Lab(lab), self.fresh(lab));
        let tab = &mut self.tabs[at];
        if !tab.workspace.return_to(&wanted) {
            match self.store.find(&wanted) {
                Some((entry, scene)) => tab.workspace.resume(&entry, scene),
                None => tab.workspace.open(example, Origin::Link),
            }
        }
        assert!(tab.last_in_lab.get(lab).is_none_or(|last| *last == tab.screen()));
        self.look(at, false);
    }

    fn reload(&mut self, at: usize) {
        let tab = &mut self.tabs[at];
        let (screen, key) = (tab.screen(), tab.workspace.present().key());
        let suspended = tab.workspace.suspend();
        // A write that was on its way may have arrived, but its answer has not.
        if let Some(write) = tab.writing.take().filter(|_| self.random.random_bool(0.5)) {
            self.store.write(&write);
        }
        tab.workspace = Tab::new().workspace;
        tab.workspace.restore(&suspended, LABS);
        assert!(tab.workspace.return_to(&Wanted::Key(key)));
        assert_eq!(tab.screen(), screen);
    }

    /// Lets all saves end, and checks the store.
    fn settle(&mut self) {
        for tab in &mut self.tabs {
            tab.finish_write(&mut self.store);
            while tab.workspace.has_unsaved() {
                tab.writing = self.store.begin(&mut tab.workspace);
                tab.finish_write(&mut self.store);
            }
        }
        let stored: Vec<Screen> = self.store.rows.values().map(|row| screen_of(&row.1)).collect();
        let lost: Vec<_> = self.owed.iter().filter(|screen| !stored.contains(screen)).collect();
        assert!(lost.is_empty(), "{lost:?} is not in {stored:?}");
        let pieces: BTreeSet<String> = stored.iter().map(|screen| screen.0.clone()).collect();
        assert_eq!(pieces, self.edited);
        assert!(self.tabs.len() > 1 || stored.len() == pieces.len(), "two rows in {stored:?}");
    }

    /// Closes a tab, and opens the site in a new one without a link.
    fn restart(&mut self, at: usize) {
        self.settle();
        let (mut tab, example) = (Tab::new(), self.fresh("memory"));
        tab.workspace.open(example, Origin::Link);
        if let Some((entry, scene)) = self.store.find(&Wanted::Any) {
            assert!(tab.workspace.come_back(&entry, scene, false));
        }
        if self.tabs.len() == 1 && self.last_own.is_some() {
            assert_eq!(Some(tab.screen()), self.last_own);
        }
        self.tabs[at] = tab;
        self.look(at, false);
    }

    fn act(&mut self) {
        let at = self.random.random_range(0..self.tabs.len());
        let lab = LAB_NAMES[self.random.random_range(0..LAB_NAMES.len())];
        let (present, fresh) = (self.tabs[at].workspace.present().scene.clone(), self.fresh(lab));
        let tab = &mut self.tabs[at];
        match self.random.random_range(0..20) {
            0..5 => self.edit(at, Scene { seed: self.count, ..Scene::clone(&present) }, false),
            // "Replace all" from a file, or a control that makes a scene of another lab.
            5..7 => self.edit(at, fresh, lab == present.lab.name()),
            7 => {
                tab.workspace.open(fresh, Origin::Link);
                self.look(at, false);
            }
            8..10 => _ = tab.workspace.undo().then(|| self.look(at, true)),
            10 => _ = tab.workspace.redo().then(|| self.look(at, true)),
            11..14 => self.switch(at, lab),
            14..17 if tab.writing.is_some() => tab.finish_write(&mut self.store),
            14..17 => tab.writing = self.store.begin(&mut tab.workspace),
            17 => self.settle(),
            18 => self.reload(at),
            _ => self.restart(at),
        }
    }
}

#[test]
fn what_comes_back_is_what_was_on_screen() {
    for seed in 0..1000 {
        println!("seed {seed}");
        let tabs = 1 + seed as usize % 2;
        let mut model = Model {
            random: Pcg32::seed_from_u64(seed),
            store: Store::default(),
            tabs: (0..tabs).map(|_| Tab::new()).collect(),
            count: 1,
            edited: BTreeSet::new(),
            owed: BTreeSet::new(),
            superseded: BTreeSet::new(),
            last_own: None,
        };
        (0..tabs).for_each(|at| model.restart(at));
        (0..80).for_each(|_| model.act());
        model.restart(0);
    }
}
