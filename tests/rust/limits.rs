//! Input past a limit is refused before the work starts, so the refusal fits in little memory and
//! processor time. Doing any of this work would not.

use std::process::Command;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use serde_json::{Value, json};

use crate::support::{PROGRAM, builtins, output_of, scratch};

/// 512 MiB of address space, and 10 seconds of processor time.
const CAPS: &str = "ulimit -v 524288 && ulimit -t 10 && exec \"$0\" run \"$1\"";

fn assert_refused(name: &str, contents: impl AsRef<[u8]>, word: &str) {
    let file = scratch(name);
    std::fs::write(&file, contents).unwrap();
    output_of(Command::new("sh").args(["-c", CAPS, PROGRAM, &file]), "").assert_refused(&[word]);
    std::fs::remove_file(file).unwrap();
}

#[test]
fn scenes_that_are_short_to_write_and_too_large_to_run() {
    let memory = |rule: &str, width: u32, count: usize| {
        let patterns = builtins("random", 1..=count);
        json!({ "lab": "memory", "rule": rule, "width": width, "height": width, "patterns": patterns })
    };
    let pairs =
        vec![json!({ "x": { "builtin": "random/1" }, "y": { "builtin": "random/2" } }); 4096];
    let cities = |count: u32| (0..count).map(|k| json!([k, k * k % 97])).collect::<Value>();
    let scenes = [
        (memory("hebb", 1024, 4096), "67,108,864"),
        (memory("hebb", 1, 4097), "4,096"),
        (memory("storkey", 1024, 64), "8,388,608"),
        (memory("projection", 64, 4096), "limit"),
        (memory("backprop", 1024, 1), "1,024"),
        (memory("modern", 1024, 64), "65,536"),
        (json!({ "lab": "memory", "width": 1024, "height": 1024, "damage": 0.5 }), "4,096"),
        (json!({ "lab": "network", "patterns": ["+".repeat(40)] }), "16"),
        (
            json!({ "lab": "bam", "x_size": [1024, 1024], "y_size": [1024, 1024], "pairs": pairs }),
            "67,108,864",
        ),
        (json!({ "lab": "tsp", "cities": cities(50_000) }), "5,000"),
        (json!({ "lab": "tsp", "cities": cities(300), "runs": 10_000 }), "3,333"),
        (json!({ "lab": "capacity", "neurons": 65_536, "loads": [16] }), "limit"),
        (json!({ "lab": "flow", "neurons": 1 << 20, "duration": 10_000 }), "536,870,912"),
        (json!({ "lab": "field", "size": [65_536, 65_536] }), "256"),
        (json!({ "lab": "field", "size": [256, 256], "range": 256, "duration": 10_000 }), "limit"),
        (json!({ "lab": "boltzmann", "width": 64, "height": 64, "hidden": 1024 }), "524,288"),
        (json!({ "lab": "speech", "say": "1".repeat(1_000_000) }), "limit"),
    ];
    for (scene, word) in scenes {
        assert_refused("large.json", scene.to_string(), word);
    }
}

#[test]
fn files_and_links_that_are_too_large_or_too_deep() {
    let spaces = miniz_oxide::deflate::compress_to_vec(&vec![b' '; 64 << 20], 1);
    assert_refused("inflating.txt", format!("#s={}", URL_SAFE_NO_PAD.encode(spaces)), "limit");
    assert_refused("long.txt", format!("#s={}", "A".repeat(1_000_001)), "1,000,000");
    assert_refused("deep.json", format!("{{\"cue\":{}", "[".repeat(1_000_000)), "127 levels");
    assert_refused("many.json", format!("{{\"cue\":[{}0]}}", "0,".repeat(20_000_000)), "2,200,000");
    assert_refused("huge.json", vec![b' '; (96 << 20) + 1], "limit");
    assert_refused("wide.csv", format!("{}1\n", "1,".repeat(20_000_000)), "2500000 cells");
    let claim = "TYPE: TSP\nDIMENSION: 2000000000\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n0\n";
    assert_refused("claim.tsp", claim, "at most 5000");
}

#[test]
fn an_image_that_only_claims_to_be_huge() {
    let mut jpeg = Vec::new();
    image::codecs::jpeg::JpegEncoder::new(&mut jpeg)
        .encode_image(&image::GrayImage::new(8, 8))
        .unwrap();
    let frame = jpeg.windows(2).position(|marker| marker == [0xff, 0xc0]).unwrap();
    // Its height and its width.
    jpeg[frame + 5..][..4].copy_from_slice(&[0x3f, 0xff, 0x3f, 0xff]);
    assert_refused("claim.jpg", jpeg, "134,217,728");
}
