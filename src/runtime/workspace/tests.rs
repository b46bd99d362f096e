//! The cases in which work was lost, inherited or let out of its locks.

use std::cell::Cell;

use serde_json::{Value, json};

use super::locks::{Holder, Route, check_edit, check_leaving};
use super::{Attempts, Change, Origin, Shared, Workspace, inheritance};
use crate::labs::WITH_ENGINES as LABS;
use crate::runtime::scene::Scene;
use crate::runtime::verdict::{Remedy, Tone};

pub fn new_key() -> String {
    thread_local!(static COUNT: Cell<u32> = const { Cell::new(0) });
    COUNT.replace(COUNT.get() + 1).to_string()
}

fn example(name: &str) -> Scene {
    LABS.scene_of(LABS.example(name).unwrap())
}

fn with(scene: &Scene, keys: &Value) -> Scene {
    let mut document = scene.to_value();
    document.as_object_mut().unwrap().extend(keys.as_object().unwrap().clone());
    LABS.read(&document).unwrap()
}

fn opened(scene: Scene) -> Workspace {
    let mut workspace = Workspace::new(LABS.first_scene(), new_key);
    workspace.open(scene, Origin::Link);
    workspace
}

fn set(workspace: &mut Workspace, keys: &Value) {
    workspace.edit(with(&workspace.present().scene, keys), Change::default());
}

fn letters(names: &str) -> Value {
    names.chars().map(|name| json!({ "builtin": format!("letters/{name}") })).collect()
}

#[test]
fn every_example_is_known_by_its_words() {
    for example in LABS.examples() {
        let scene = LABS.scene_of(example);
        for (key, text) in [("title", &scene.title), ("notes", &scene.notes)] {
            let is_known = inheritance::is_from_example(&scene, key, text);
            assert!(is_known || text.is_empty(), "the {key} of {}", example.name);
        }
    }
}

#[test]
fn an_examples_words_go_with_what_they_describe_and_the_users_stay() {
    let original = example("noisy-letter");
    for (keys, stay) in [
        (json!({ "seed": 5 }), true),
        (json!({ "noise": 0.11 }), true),
        (json!({ "cue": { "pattern": 2 } }), true),
        (json!({ "patterns": letters("ABCDEFGHI") }), false),
        (json!({ "rule": "hebb" }), false),
    ] {
        let mut workspace = opened(original.clone());
        set(&mut workspace, &keys);
        let scene = &workspace.present().scene;
        assert_eq!(
            [scene.title == original.title, scene.notes == original.notes],
            [stay; 2],
            "{keys}"
        );
        assert!(workspace.undo());
        assert_eq!(*workspace.present().scene, original);
    }
    let mut workspace = opened(original);
    set(&mut workspace, &json!({ "title": "Homework 3" }));
    set(&mut workspace, &json!({ "patterns": letters("XYZ") }));
    let scene = &workspace.present().scene;
    assert_eq!([&scene.title, &scene.notes], ["Homework 3", ""]);
}

#[test]
fn only_another_lab_or_all_new_data_starts_a_new_piece_of_work() {
    let original = Scene { title: "Faces".into(), ..example("noisy-letter") };
    let patterns = |names| with(&original, &json!({ "patterns": letters(names) }));
    let other_lab = Scene { lab: example("digit-names").lab, ..original.clone() };
    for (index, (edited, from_file, is_new)) in [
        (patterns("ABCDE"), false, false),
        (patterns("ABCDEFG"), true, false),
        (with(&original, &json!({ "width": 20 })), false, false),
        (patterns("XYZ"), false, true),
        (patterns("UVWXYZ"), true, true),
        (other_lab, false, true),
    ]
    .into_iter()
    .enumerate()
    {
        let mut workspace = opened(original.clone());
        let key = workspace.present().key();
        workspace.edit(edited, Change { from_file, ..Change::default() });
        let present = workspace.present();
        assert_eq!([present.key() != key, present.scene.title.is_empty()], [is_new; 2], "{index}");
        assert!(present.is_own());
    }
}

#[test]
fn looking_at_an_example_or_trying_things_in_a_lesson_saves_nothing() {
    let mut workspace = opened(example("noisy-letter"));
    set(&mut workspace, &json!({ "view": { "speed": "max" } }));
    workspace.open(example("noisy-letter"), Origin::Lesson);
    assert!(!workspace.can_undo());
    set(&mut workspace, &json!({ "patterns": letters("XYZ") }));
    assert!(workspace.can_undo() && !workspace.has_unsaved());
}

#[test]
fn no_route_changes_a_locked_setting_or_lifts_a_lock() {
    let free = example("noisy-letter");
    let locked = with(&free, &json!({ "view": { "lock": ["noise"] } }));
    let (noisier, reseeded) =
        (with(&locked, &json!({ "noise": 0.5 })), with(&locked, &json!({ "seed": 3 })));
    let others = [with(&free, &json!({ "seed": 3 })), example("digit-names")];
    for holder in [Holder::Site, Holder::Lesson, Holder::Embed] {
        for route in [Route::Control, Route::File, Route::Header] {
            let allows = |after: &Scene| check_edit(&locked, after, route, holder).is_ok();
            let may_leave = route == Route::Header && holder != Holder::Embed;
            assert!(allows(&reseeded) && !allows(&noisier));
            assert_eq!(allows(&free), may_leave || holder == Holder::Site);
            assert!(others.iter().all(|other| allows(other) == may_leave), "{holder:?} {route:?}");
            assert_eq!(check_leaving(&locked, route, holder).is_ok(), may_leave);
        }
    }
    let mut workspace = opened(free);
    workspace.open(locked.clone(), Origin::Link);
    set(&mut workspace, &json!({ "seed": 3 }));
    assert!(workspace.undo() && !workspace.undo());
    assert_eq!(*workspace.present().scene, locked);
}

#[test]
fn a_remedy_that_failed_is_not_offered_again_until_the_scene_is_another() {
    let noisy =
        |noise: f64| Shared::new(with(&example("noisy-letter"), &json!({ "noise": noise })));
    let lower =
        |to: u32| Remedy::new(format!("Lower the noise to {to}%"), "noise", f64::from(to) / 100.0);
    let offered = [lower(10), Remedy::new("Use Hebb’s rule", "rule", "hebb")];
    let mut attempts = Attempts::default();
    attempts.add(lower(20), noisy(0.4), noisy(0.2));
    attempts.judge(&noisy(0.2), Tone::Failure);
    // The second is the scene that undo brings back.
    for scene in [noisy(0.2), noisy(0.4)] {
        assert_eq!(attempts.untried(&scene, &offered), [&offered[1]]);
    }
    assert_eq!(attempts.untried(&noisy(0.45), &offered).len(), 2);
    attempts.add(lower(20), noisy(0.45), noisy(0.25));
    attempts.judge(&noisy(0.25), Tone::Success);
    assert_eq!(attempts.untried(&noisy(0.45), &offered).len(), 2);
}
