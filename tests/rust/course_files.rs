//! Arrays, workbooks, data sets and cues on the command line. tests/files/make.py writes the files.

use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;
use serde_json::{Value, json};

use crate::support::{Output, assert_says, cli, scratch};

const T: &str = "+++++--+----+----+--";
const L: &str = "+----+----+----+++++";

fn weights() -> Value {
    json!([[0, -1.5, 2], [0.25, 0, -3], [4, 0.125, 0]])
}

fn open(name: &str, options: &[&str]) -> Output {
    cli(&[&["scene", &format!("tests/files/{name}")], options].concat(), "")
}

fn typed(input: impl AsRef<[u8]>, options: &[&str]) -> Output {
    cli(&[&["scene", "-"], options].concat(), input)
}

/// The cells of each pattern, with greys cut, as the engine sees them.
fn cells(scene: &Value) -> Vec<String> {
    let start = |index: usize| {
        let cue = json!({ "rule": "hebb", "noise": 0, "cue": { "pattern": index } });
        let result = crate::support::run(&crate::support::with(scene, cue), &["trace"]);
        result["trace"][0]["state"].as_str().unwrap().to_owned()
    };
    (0..scene["patterns"].as_array().unwrap().len()).map(start).collect()
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn patterns_are_the_same_in_every_format() {
    for (name, part, width) in [
        ("pictures.npy", "", 5),
        ("rows.npy", "", 20),
        ("several.npz", "rows", 20),
        ("several.mat", "P", 5),
        ("packed.mat", "", 20),
        ("pictures-idx3-ubyte", "", 5),
        ("pictures-idx3-ubyte.gz", "", 5),
        ("sheets.xlsx", "Letters", 20),
        ("sheets.ods", "Letters", 20),
    ] {
        let scene = open(name, &["--part", part]).json();
        assert_eq!(cells(&scene), [T, L], "{name}");
        assert_eq!(scene["width"], width, "{name}");
    }
}

#[test]
fn weights_keep_their_direction_and_biases_in_every_format() {
    for (name, part) in [("weights.npy", ""), ("several.npz", "weights"), ("several.mat", "W")] {
        assert_eq!(open(name, &["--part", part]).json()["weights"], weights(), "{name}");
    }
    for name in ["sheets.xlsx", "sheets.ods"] {
        let scene = open(name, &["--part", "Weights"]).json();
        assert_eq!([&scene["weights"], &scene["bias"]], [&weights(), &json!([-1, 0, 2])]);
    }
    let large: String = (0..20).map(|i| format!("{}{i}\n", "0,".repeat(20))).collect();
    let header: String = (1..=20).map(|i| format!("s{i},")).collect();
    assert_eq!(typed(format!("{header}bias\n{large}"), &[]).json()["bias"][19], 19);
}

#[test]
fn several_parts_are_listed_and_none_is_left_out_unsaid() {
    let listed = ["weights (3 × 3)", "rows (2 × 20)", "--part", "Left out \"names\""];
    open("several.npz", &[]).assert_refused(&listed);
    open("several.mat", &["--part", "X"]).assert_refused(&["P (4 × 5 × 2)", "\"about\""]);
    open("sheets.ods", &[]).assert_refused(&["Letters and Weights"]);
    open("objects.npy", &[]).assert_refused(&["Python objects"]);
}

#[test]
fn a_file_that_is_cut_short_is_refused() {
    for name in ["rows.npy", "several.npz", "packed.mat", "pictures-idx3-ubyte.gz", "raw.pgm"] {
        let bytes = std::fs::read(format!("tests/files/{name}")).unwrap();
        typed(&bytes[..bytes.len() - 9], &[]).assert_refused(&["cut short"]);
    }
    open("cut.jpg", &[]).assert_refused(&["cut short"]);
}

#[test]
fn unpacking_has_a_limit() {
    typed(gzip(&[b'0'; 1 << 20]).repeat(129), &[]).assert_refused(&["unpacked", "134,217,728"]);
}

#[test]
fn netpbm_and_deep_images_show_what_other_images_do() {
    let deep = ["mask-16-bit.png", "bytes-16-bit.png", "full-16-bit.png"];
    for name in ["plain.pbm", "raw.pbm", "raw.pgm", "raw.ppm"].into_iter().chain(deep) {
        let scene = open(name, &[]).json();
        assert_eq!(
            [&scene["patterns"][0]["cells"], &scene["width"]],
            [&json!(T), &json!(5)],
            "{name}"
        );
    }
    let named = typed("P1\n1 0 1 1\nP2\n0 0 1 0\n", &[]).json();
    assert_eq!(named["patterns"][1], json!({ "name": "P2", "cells": "--+-" }));
    assert_eq!(typed("P4 10 20\nP5 30 45\nP6 7 9\n", &[]).json()["names"][0], "P4");
}

#[test]
fn the_first_of_a_long_data_set_can_be_taken() {
    let level = |picture: usize, cell: usize| if cell == picture % 784 { 250 } else { cell % 7 };
    let picture = |at: usize| (0..784).map(move |cell| level(at, cell) as u8);
    let header = [0x803_u32, 4000, 28, 28].map(u32::to_be_bytes).concat();
    let idx: Vec<u8> = header.into_iter().chain((0..4000).flat_map(picture)).collect();
    let row =
        |at| picture(at).fold(format!("{}", 9 - at % 10), |row, level| format!("{row},{level}"));
    let names: String = (0..784).map(|cell| format!(",pixel{cell}")).collect();
    let rows = (0..10).map(|at| row(at) + "\n").collect::<String>().repeat(400);
    for file in [idx, format!("label{names}\n{rows}").into_bytes(), rows.into_bytes()] {
        typed(&file, &[]).assert_refused(&["4,000", "--first"]);
        let output = typed(&file, &["--first", "3"]);
        assert_says(&output.stderr, &["first 3 of 4,000", "from 0 (off) to 255 (on)"]);
        let scene = output.json();
        assert_eq!([&scene["rule"], &scene["width"]], [&json!("modern"), &json!(28)]);
        let on: Vec<_> =
            cells(&scene).iter().map(|cells| cells.find('+').zip(cells.rfind('+'))).collect();
        assert_eq!(on, [Some((0, 0)), Some((1, 1)), Some((2, 2))]);
    }
}

#[test]
fn one_long_row_is_cut_into_pictures() {
    let grid = ["--set", "width=3", "--set", "height=2"];
    let row = "1,1,1,0,0,0,1,0,0,1,0,1";
    assert_eq!(typed(row, &grid).json()["patterns"], json!(["+++---", "+--+-+"]));
    let by_columns = typed(row, &[&grid[..], &["--by-columns"]].concat());
    assert_eq!(by_columns.json()["patterns"], json!(["++-+--", "+---++"]));
    assert_says(&typed("1,0,".repeat(24), &[]).stderr, &["may be several", "3 pictures of 4 by 4"]);
    typed(row, &["--set", "width=5", "--set", "height=1"]).assert_refused(&["12"]);
}

#[test]
fn a_picture_or_a_table_is_the_cue_without_being_stored() {
    let cued = |cue: &str, input: &str, more: &[&str]| {
        cli(&[&["scene", "tests/files/pictures.npy", "--cue", cue], more].concat(), input)
    };
    let scene = cued("tests/files/raw.pgm", "", &[]).json();
    assert_eq!(scene["patterns"], json!([T, L]));
    assert_eq!([&scene["cue"], &scene["noise"]], [&json!(T), &Value::Null]);
    let block = "1,0,0,0,0\n1,0,0,0,0\n1,0,0,0,0\n1,1,1,1,1";
    let scene = cued("-", block, &["--set", "noise=0.2"]).json();
    assert_eq!([&scene["cue"], &scene["noise"]], [&json!(L), &json!(0.2)]);
    let partial = format!("1,-1,{}1", "0,".repeat(17));
    assert_eq!(cued("-", &partial, &[]).json()["cue"], format!("+-{}+", "?".repeat(17)));
    cued("-", "1,0,1", &[]).assert_refused(&["3 cells", "20 neurons"]);

    let path = scratch("cue.csv");
    std::fs::write(&path, "1,-1,1").unwrap();
    for (scene, at) in [
        (json!({ "lab": "network", "weights": weights() }), "/cue"),
        (json!({ "lab": "bam", "pairs": [{ "x": "+++", "y": "+-" }] }), "/cue/x"),
        (
            json!({ "lab": "boltzmann", "mode": "sample", "weights": [[0, 1, 1], [1, 0, 1], [1, 1, 0]] }),
            "/cue",
        ),
    ] {
        let cued = typed(scene.to_string(), &["--cue", &path]).json();
        assert_eq!(cued.pointer(at), Some(&json!("+-+")), "{cued}");
    }
    let learning = json!({ "lab": "boltzmann", "mode": "learn", "patterns": ["+++"] });
    typed(learning.to_string(), &["--cue", &path]).assert_refused(&["takes none"]);
}

#[test]
fn a_table_of_cities_keeps_its_tour_and_metric() {
    let table =
        "name,x,y,stop,metric\nA,0,0,1,ceil-2d\nB,1,1,3,ceil-2d\nC,0,1,2,ceil-2d\nD,1,0,4,ceil-2d";
    let scene = typed(gzip(table.as_bytes()), &[]).json();
    assert_eq!([&scene["tour"], &scene["metric"]], [&json!([0, 2, 1, 3]), &json!("ceil-2d")]);
    let scene = typed("name,x,y,id,stop\nx,0,3,4,2\ny,3,0,5,3\nid,4,5,0,1", &[]).json();
    assert_eq!(scene["tour"], json!([2, 0, 1]));
    assert_eq!(scene["distances"], json!([[0, 3, 4], [3, 0, 5], [4, 5, 0]]));
}
