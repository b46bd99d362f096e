//! The files that are made from the tables of settings. `UPDATE=1 cargo test generated` rewrites them.

use std::fs;

use serde_json::Value;

use super::WITH_ENGINES as LABS;
use crate::runtime::catalogue::Entry;
use crate::runtime::lab::AnyLab;
use crate::runtime::scene::{Scene, common_keys};
use crate::runtime::settings::schema::{self, Keys};
use crate::runtime::settings::{Key, Table};
use crate::runtime::study::Study;

fn assert_current(path: &str, text: &str) {
    if std::env::var_os("UPDATE").is_some() {
        fs::write(path, text).unwrap();
    }
    let is_current = fs::read_to_string(path).is_ok_and(|found| found == text);
    assert!(is_current, "{path} is stale: run UPDATE=1 cargo test generated");
}

fn with_defaults(defaults: &AnyLab) -> Vec<(&'static Key, Value)> {
    defaults.keys().into_iter().map(|key| (key, defaults.value(key.name))).collect()
}

#[test]
fn the_generated_schema_and_types_are_current() {
    let common: Vec<Vec<Key>> =
        LABS.entries().map(|lab| common_keys(&Scene::new((lab.defaults)()))).collect();
    let scenes = LABS.entries().zip(&common).map(|(lab, common)| {
        let (first, rest) = lab.info.name.split_at(1);
        let common = common.iter().map(|key| (key, Value::Null));
        let keys = common.chain(with_defaults(&(lab.defaults)())).collect();
        Keys { name: format!("{}{rest}Scene", first.to_uppercase()), keys, required: &["lab"] }
    });
    let scenes: Vec<Keys> = scenes.collect();
    assert_current("www/schema/scene.schema.json", &format!("{}\n", schema::json_schema(&scenes)));
    let head = "// Made from the tables of settings in src/labs.\n\n";
    assert_current("www/schema/scene.d.ts", &(head.to_owned() + &schema::typescript(&scenes)));
}

/// Puts `table` between a page's marks.
fn assert_in_page(path: &str, table: &str) {
    let (page, start, end) = (fs::read_to_string(path).unwrap(), "<!-- keys -->\n", "<!-- end -->");
    let (before, rest) = page.split_once(start).unwrap_or_else(|| panic!("{path} has no {start}"));
    let (_, after) = rest.split_once(end).unwrap();
    assert_current(path, &format!("{before}{start}\n{table}\n{end}{after}"));
}

fn parts(lab: &Entry) -> String {
    let names: Vec<String> = lab.info.parts.iter().map(|part| format!("`{}`", part.name)).collect();
    format!("Parts for [`view`](embedding.md#hiding-and-locking): {}.\n", names.join(", "))
}

#[test]
fn the_generated_tables_of_keys_in_the_manual_are_current() {
    let mut written: Vec<(&Key, Value)> = Vec::new();
    for lab in LABS.entries() {
        // A lab that is built on an earlier one lists only what differs.
        let (defaults, mut keys) = ((lab.defaults)(), with_defaults(&(lab.defaults)()));
        let is_known = |(key, default): &(&Key, Value)| {
            written.iter().any(|(other, same)| {
                (key.name, key.help, default) == (other.name, other.help, same)
            })
        };
        if defaults.network().is_some() {
            keys.retain(|key| !is_known(key));
            written.extend(keys.clone());
        }
        let table = format!("{}\n{}", schema::markdown(&keys), parts(lab));
        assert_in_page(&format!("docs/{}.md", lab.info.name), &table);
    }
    let study = Study::table().iter().map(|it| (&it.key, it.value(&Study::default())));
    assert_in_page("docs/studies.md", &schema::markdown(&study.collect::<Vec<_>>()));
}

#[test]
fn every_key_is_described_and_names_only_parts_that_a_lab_has() {
    let parts: Vec<&str> =
        LABS.entries().flat_map(|lab| lab.info.parts).map(|part| part.name).collect();
    for key in LABS.entries().flat_map(|lab| (lab.keys)()) {
        assert!(key.label != key.name && !key.help.is_empty(), "{}", key.name);
        assert!(key.parts().all(|part| parts.contains(&part)), "{}", key.name);
    }
}

#[test]
fn a_locked_setting_is_refused_under_its_label() {
    let json = r#"{"lab": "flow", "view": {"lock": ["start"]}}"#;
    let scene = LABS.read_json(json).unwrap();
    let edited = |key: &str, value: Value| {
        let mut edited = scene.clone();
        edited
            .lab
            .set(key, &value)
            .and_then(|()| scene.check_locks(&edited))
            .map_err(|error| scene.labelled(error).to_string())
    };
    assert_eq!(edited("temperature", 1.into()), Ok(()));
    assert!(edited("start", [0.1, 0.1].into()).unwrap_err().starts_with("Start: the author"));
    assert!(edited("start", [0.1, 7.0].into()).unwrap_err().starts_with("Start, number 2: 7"));
}
