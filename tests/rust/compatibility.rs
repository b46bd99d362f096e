//! What released versions wrote must open and run alike for ever. The samples in
//! tests/compatibility are added to and never changed.

use hopfield_lab::Scene;

use crate::support::{assert_within, cli, example_files, read_json};

/// Each sample has a `link` or a `scene`, and the `result` that it gave when it was released.
/// States too long to keep are given by `state_hash` and the like, their 64-bit FNV-1a.
#[test]
fn released_links_scenes_and_examples_give_their_released_results() {
    let mut links = Vec::new();
    for file in std::fs::read_dir("tests/compatibility/scenes").unwrap() {
        for sample in read_json(file.unwrap().path().to_str().unwrap()).as_array().unwrap() {
            let scene = match sample["link"].as_str() {
                Some(link) => Scene::from_link(link),
                None => Scene::from_json(&sample["scene"].to_string()),
            };
            let mut result = hopfield_lab::run(&scene.unwrap(), &[]).unwrap();
            for key in ["state", "x", "y"] {
                let fnv =
                    |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
                let cells = result[key].as_str().unwrap_or_default().bytes();
                result[format!("{key}_hash")] =
                    format!("{:016x}", cells.fold(0xcbf2_9ce4_8422_2325, fnv)).into();
            }
            assert_within(&result, &sample["result"], 0.0, sample["about"].as_str().unwrap());
            links.push(sample["link"].clone());
        }
    }
    for file in example_files() {
        let link =
            format!("#example={}", std::path::Path::new(&file).file_stem().unwrap().display());
        assert!(links.contains(&link.as_str().into()), "add a sample for {link}");
    }
}

#[test]
fn released_lessons_steps_and_exercises_are_still_there() {
    let released = read_json("tests/compatibility/lessons-v1.json");
    let files = std::fs::read_dir("www/lessons").unwrap().map(|file| file.unwrap().path());
    let files: Vec<String> = files.map(|path| path.to_str().unwrap().to_owned()).collect();
    for (name, steps) in released["steps"].as_object().unwrap() {
        let file = files.iter().find(|file| file.ends_with(&format!("-{name}.json")));
        let lesson = read_json(file.expect(name));
        for step in steps.as_array().unwrap() {
            let present = lesson["steps"].as_array().unwrap();
            assert!(present.iter().any(|other| other["name"] == *step), "{name} has lost {step}");
        }
    }
    for sample in released["commands"].as_array().unwrap() {
        let words = sample["command"].as_str().unwrap();
        let input = sample["input"].as_str().unwrap_or_default();
        let output = cli(&words.split(' ').collect::<Vec<_>>(), input).json();
        assert_within(&output, &sample["output"], 0.0, words);
    }
}
