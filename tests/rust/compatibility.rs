//! What released versions wrote must open and run alike for ever. The samples in
//! tests/compatibility are added to and never changed.

use hopfield_lab::Scene;

use crate::support::{assert_within, read_json};

/// Each sample has a `link` or a `scene`, and the `result` that it gave when it was released.
/// States too long to keep are given by `state_hash`, their 64-bit FNV-1a.
#[test]
fn released_links_scenes_and_examples_give_their_released_results() {
    let mut links = Vec::new();
    for file in std::fs::read_dir("tests/compatibility").unwrap() {
        for sample in read_json(file.unwrap().path().to_str().unwrap()).as_array().unwrap() {
            let scene = match sample["link"].as_str() {
                Some(link) => Scene::from_link(link),
                None => Scene::from_json(&sample["scene"].to_string()),
            };
            let mut result = hopfield_lab::run(&scene.unwrap(), &[]).unwrap();
            if let Some(state) = result["state"].as_str() {
                let fnv =
                    |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
                result["state_hash"] =
                    format!("{:016x}", state.bytes().fold(0xcbf2_9ce4_8422_2325, fnv)).into();
            }
            assert_within(&result, &sample["result"], 0.0, sample["about"].as_str().unwrap());
            links.push(sample["link"].clone());
        }
    }
    for file in std::fs::read_dir("www/examples").unwrap() {
        let link = format!("#example={}", file.unwrap().path().file_stem().unwrap().display());
        assert!(links.contains(&link.as_str().into()), "add a sample for {link}");
    }
}
