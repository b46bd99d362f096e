//! Imports point one way, and only a lab's own folder knows its name.

use std::fs;
use std::path::Path;

/// Each top-level module, with those that it may use besides `error`, `limits` and `words`.
const LAYERS: &[(&str, &[&str])] = &[
    ("math", &[]),
    ("formats", &["math"]),
    ("runtime", &["math", "formats"]),
    ("course", &["math", "formats", "runtime"]),
    ("ui", &["math", "formats", "runtime", "course"]),
    ("cli", &["math", "formats", "runtime", "course"]),
    ("labs", &["math", "formats", "runtime", "ui"]),
];

/// Each source file under a folder, without its comments and tests.
fn sources(folder: &Path) -> Vec<(String, String)> {
    let mut found = Vec::new();
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.to_str().unwrap().to_owned();
        if ["tests", "properties"].iter().any(|end| name.trim_end_matches(".rs").ends_with(end)) {
            continue;
        } else if path.is_dir() {
            found.extend(sources(&path));
        } else if name.ends_with(".rs") {
            let text = fs::read_to_string(&path).unwrap();
            let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap().lines();
            found.push((name, code.filter(|line| !line.trim_start().starts_with("//")).collect()));
        }
    }
    found
}

fn labs() -> Vec<String> {
    let folders = fs::read_dir("src/labs").unwrap().map(|entry| entry.unwrap().path());
    folders
        .filter(|path| path.is_dir())
        .map(|path| path.file_name().unwrap().display().to_string())
        .collect()
}

/// The modules that `code` names after `prefix`, alone or in braces.
fn named_after<'a>(code: &'a str, prefix: &str) -> Vec<&'a str> {
    let word = |text: &'a str| {
        text.trim_start().split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap()
    };
    let names = |rest: &'a str| match rest.strip_prefix('{') {
        Some(group) => group.split('}').next().unwrap().split(',').map(word).collect(),
        None => vec![word(rest)],
    };
    code.split(prefix).skip(1).flat_map(names).collect()
}

#[test]
fn each_layer_uses_only_those_below_it() {
    for (layer, below) in LAYERS {
        let files = sources(&Path::new("src").join(layer));
        assert!(!files.is_empty());
        for (path, code) in files {
            // As many `super`s as it is deep lead to the crate's root too.
            let root = "super::".repeat(path.trim_end_matches("/mod.rs").matches('/').count());
            let used = [named_after(&code, "crate::"), named_after(&code, &root)].concat();
            let is_allowed = |name: &str| {
                name == *layer
                    || below.contains(&name)
                    || LAYERS.iter().all(|(other, _)| *other != name)
            };
            assert!(used.iter().all(|name| is_allowed(name)), "{path} uses {used:?}");
            assert!(
                *layer != "math" || !code.contains("serde_json") && !used.contains(&"error"),
                "{path}"
            );
        }
    }
}

#[test]
fn no_lab_uses_another_and_no_model_knows_json_or_the_page() {
    for lab in labs() {
        for (path, code) in sources(&Path::new("src/labs").join(&lab)) {
            let used = named_after(&code, "crate::labs::");
            assert!(used.iter().all(|name| *name == lab), "{path} uses {used:?}");
            let is_in = |folder: &str| path.starts_with(&format!("src/labs/{lab}/{folder}"));
            assert!(is_in("view") || !code.contains("crate::ui"), "{path}");
            assert!(
                !is_in("model") || !code.contains("serde_json") && !code.contains("crate::runtime"),
                "{path}"
            );
        }
    }
}

#[test]
fn the_shell_and_the_command_line_name_no_lab() {
    for (path, code) in [sources(Path::new("src/ui")), sources(Path::new("src/cli"))].concat() {
        // A form's controls have the class "field".
        let code = code.replace("class=\"field", "").replace("!(\"field", "");
        for lab in labs() {
            let names = [format!("\"{lab}\""), format!("lab={lab}"), format!("{lab}::Lab")];
            assert!(names.iter().all(|name| !code.contains(name)), "{path} names {lab}");
        }
    }
}
