//! `hopfield-lab run`, `link` and `scene`, and the files that they read.

use image::codecs::jpeg::JpegEncoder;
use image::{GrayImage, ImageEncoder, Luma, Rgba, RgbaImage};
use serde_json::{Value, json};

use crate::support::{assert_says, cli, scratch};

const SCENE: &str =
    r#"{"lab": "memory", "patterns": [{"name": "stripes", "cells": "+-+-+-"}], "cue": "--+-+-"}"#;

#[test]
fn a_scene_its_link_and_a_file_holding_the_link_give_one_result() {
    let link = cli(&["link", "-", "--base", "https://example.org/lab/"], SCENE).text().to_owned();
    assert!(link.starts_with("https://example.org/lab/#s="));
    let (file, shortcut) = (scratch("scene.json"), scratch("scene.url"));
    std::fs::write(&file, cli(&["scene", link.trim()], "").text()).unwrap();
    std::fs::write(&shortcut, format!("[InternetShortcut]\r\nURL={link}")).unwrap();
    let expected = cli(&["run", "-", "--json"], SCENE).json();
    assert_eq!(expected["state"], "+-+-+-");
    for input in [link.trim(), &file, &shortcut] {
        assert_eq!(cli(&["run", input, "--json"], "").json(), expected);
    }
}

#[test]
fn scene_files_are_read_in_the_encodings_that_editors_save() {
    let text = SCENE.replace("stripes", "Zoë");
    let utf16 = |bytes: fn(u16) -> [u8; 2]| {
        format!("\u{feff}{text}").encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let latin: Vec<u8> = text.chars().map(|c| c as u8).collect();
    for bytes in [
        format!("\u{feff}{text}\r\n").into_bytes(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
        latin,
    ] {
        assert_says(cli(&["run", "-"], bytes).text(), &["Recalled Zoë in 1 sweep."]);
    }
}

#[test]
fn set_takes_json_or_plain_text() {
    let sets =
        ["rule=storkey", "clamp=[0,1]", "cue=101010", "title=1982", "view.theme=dark", "notes=a=b"];
    let arguments: Vec<&str> =
        ["scene", "-"].into_iter().chain(sets.iter().flat_map(|set| ["--set", set])).collect();
    let scene = cli(&arguments, SCENE).json();
    let values = ["rule", "clamp", "cue", "title", "view", "notes"].map(|key| scene[key].clone());
    assert_eq!(
        Value::from(values.to_vec()),
        json!(["storkey", [0, 1], "101010", "1982", { "theme": "dark" }, "a=b"])
    );
}

#[test]
fn bad_input_exits_with_2_and_one_message() {
    cli(&["run", "no-such-file.json"], "").assert_refused(&["no-such-file.json", "can't be read"]);
    cli(&["run", "-"], "").assert_refused(&["standard input", "empty"]);
    cli(&["run", "-", "--set", "noise"], SCENE).assert_refused(&["KEY=VALUE"]);
    cli(&["run", "-", "--set", "nois=1"], SCENE)
        .assert_refused(&["nois: unknown key", "\"noise\""]);
    cli(&["run", "-", "--show", "nonesuch"], SCENE).assert_refused(&["nonesuch", "weights"]);
    cli(&["link", "#s=q1bKS"], "").assert_refused(&["cut off"]);
    cli(&["run", "-"], b"\x89PNG\r\n\x1a\nbroken")
        .assert_refused(&["can't be read as an image", "PNG or JPEG"]);
}

fn rows(path: &str, options: &[&str]) -> Vec<String> {
    let scene = cli(&[&["scene", path], options].concat(), "").json();
    let (cells, width) =
        (scene["patterns"][0]["cells"].as_str().unwrap(), scene["width"].as_u64().unwrap());
    cells
        .as_bytes()
        .chunks(width as usize)
        .map(|row| String::from_utf8(row.to_vec()).unwrap())
        .collect()
}

#[test]
fn a_wide_image_is_fitted_or_cropped_and_never_stretched() {
    let path = scratch("wide.png");
    GrayImage::from_fn(400, 200, |x, _| Luma([if x < 200 { 90 } else { 120 }]))
        .save(&path)
        .unwrap();
    let square = ["--set", "width=4", "--set", "height=4"];
    assert_eq!(rows(&path, &square), ["----", "++--", "++--", "----"]);
    assert_eq!(rows(&path, &[&square[..], &["--crop", "--invert"]].concat()), ["--++"; 4]);
    assert_eq!(rows(&path, &["--set", "width=6"]), ["+++---"; 3]);
    assert_eq!(rows(&path, &[]).len(), 32);
}

#[test]
fn transparent_pixels_are_off_whatever_colour_they_hide() {
    for (name, shape, hidden) in [("dark.png", 0, 0), ("light.png", 255, 0), ("grey.png", 120, 255)]
    {
        let path = scratch(name);
        let pixel = |x, _| {
            if x == 1 {
                Rgba([shape, shape, shape, 255])
            } else {
                Rgba([hidden, hidden, hidden, 0])
            }
        };
        RgbaImage::from_fn(3, 2, pixel).save(&path).unwrap();
        assert_eq!(rows(&path, &[]), ["-+-"; 2], "{name}");
    }
}

#[test]
fn dithering_keeps_the_share_of_ink() {
    let path = scratch("quarter.png");
    GrayImage::from_pixel(64, 64, Luma([191])).save(&path).unwrap();
    assert!((980..1060).contains(&rows(&path, &["--dither"]).concat().matches('+').count()));
    assert_eq!(rows(&path, &[]).concat().matches('+').count(), 0);
}

#[test]
fn a_photograph_is_turned_upright() {
    // One Exif entry: orientation 6, which a viewer turns a quarter clockwise.
    let exif = b"II*\0\x08\0\0\0\x01\0\x12\x01\x03\0\x01\0\0\0\x06\0\0\0\0\0\0\0";
    let (path, left_is_dark) = (
        scratch("turned.jpg"),
        GrayImage::from_fn(64, 32, |x, _| Luma([if x < 16 { 0 } else { 255 }])),
    );
    let mut encoder = JpegEncoder::new(std::fs::File::create(&path).unwrap());
    encoder.set_exif_metadata(exif.to_vec()).unwrap();
    encoder.encode_image(&left_is_dark).unwrap();
    drop(encoder);
    assert_eq!(rows(&path, &["--set", "width=2"]), ["++", "--", "--", "--"]);
}

#[test]
fn several_images_are_stored_together() {
    let paths = [("across.png", true), ("down.png", false)].map(|(name, across)| {
        let path = scratch(name);
        GrayImage::from_fn(40, 40, |x, y| {
            Luma([if (if across { x } else { y }) < 20 { 0 } else { 255 }])
        })
        .save(&path)
        .unwrap();
        path
    });
    let output =
        cli(&["run", &paths[0], &paths[1], "--set", "noise=0.25", "--set", "cue.pattern=1"], "");
    assert_says(output.text(), &["Recalled down in 1 sweep."]);
}

#[test]
fn a_file_is_read_as_a_file_whatever_it_is_called() {
    std::fs::write(scratch("the link"), r#"{"lab": "flow"}"#).unwrap();
    let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_hopfield-lab"));
    let output = command.args(["scene", "the link"]).current_dir(scratch("")).output().unwrap();
    assert_says(&String::from_utf8_lossy(&output.stdout), &[r#""lab": "flow""#]);
}
