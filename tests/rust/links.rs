//! Links: their form, and what they survive.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use hopfield_lab::Scene;
use serde_json::{Value, json};

use crate::support::{assert_says, builtins, run};

fn sample() -> (Scene, String) {
    let scene = Scene::from_link("#example=half-a-face").unwrap();
    let link = scene.to_link("https://example.org/lab/index.html").unwrap();
    (scene, link)
}

#[test]
fn a_link_is_raw_deflate_in_base64url() {
    let (scene, link) = sample();
    let data = link.strip_prefix("https://example.org/lab/index.html#s=").unwrap();
    let inflated =
        miniz_oxide::inflate::decompress_to_vec(&URL_SAFE_NO_PAD.decode(data).unwrap()).unwrap();
    assert_eq!(String::from_utf8(inflated).unwrap(), scene.to_json());
}

#[test]
fn links_survive_mail_and_forums() {
    let (scene, link) = sample();
    let wrapped = |gap: &str| {
        link.as_bytes()
            .chunks(60)
            .map(|line| str::from_utf8(line).unwrap())
            .collect::<Vec<_>>()
            .join(gap)
    };
    for mangled in [
        format!("{link}."),
        format!("({link})."),
        format!("<{link}>"),
        format!("[notes]({link}), and more words"),
        format!("{link}&utm_source=mail&fbclid=a-b_c"),
        format!("{link}?utm_source=mail"),
        format!("{link}&amp;embed=1"),
        format!("{link}=="),
        link.replace('#', "?utm_campaign=x&s=09#"),
        link.replace('#', "%23").replace('=', "%3D").replace('-', "%2D").replace('_', "%5f"),
        link.replace('#', "%2523").replace('=', "%253D"),
        link.replace('_', "\\_"),
        wrapped("\r\n"),
        wrapped("\n> "),
        wrapped("=\r\n"),
        wrapped("%0A"),
        wrapped("%20"),
    ] {
        assert_eq!(Scene::from_link(&mangled).as_ref(), Ok(&scene), "{mangled}");
    }
}

#[test]
fn a_link_cut_anywhere_is_named_as_cut_off() {
    let (_, link) = sample();
    for end in link.find('=').unwrap() + 1..link.len() {
        assert_says(&Scene::from_link(&link[..end]).unwrap_err().to_string(), &["cut off"]);
    }
}

#[test]
fn other_bad_links_are_explained() {
    let bomb =
        URL_SAFE_NO_PAD.encode(miniz_oxide::deflate::compress_to_vec(&vec![b' '; 30 << 20], 1));
    for (link, words) in [
        ("#s=________".to_owned(), "damaged"),
        ("https://example.org/".to_owned(), "names no scene"),
        ("#example=noisy-leter".to_owned(), "Write \"noisy-letter\""),
        ("#lab=nonesuch".to_owned(), "no lab \"nonesuch\""),
        (format!("#s={bomb}"), "limit"),
    ] {
        assert_says(&Scene::from_link(&link).unwrap_err().to_string(), &[words]);
    }
}

/// Random cells are the worst case, as they don't compress.
#[test]
fn ten_drawn_patterns_fit_in_a_thousand_characters() {
    let cells = |k: usize| {
        let scene = json!({ "lab": "memory", "patterns": builtins("random", 1..=11), "cue": { "pattern": k }, "max_sweeps": 0 });
        run(&scene, &[])["state"].take()
    };
    let patterns: Value =
        (0..10).map(|k| json!({ "name": format!("drawing {k}"), "cells": cells(k) })).collect();
    let scene = json!({ "lab": "memory", "width": 16, "patterns": patterns, "cue": cells(10), "rule": "projection", "noise": 0.2 });
    let link = Scene::from_json(&scene.to_string())
        .unwrap()
        .to_link("https://example.org/hopfield-lab/index.html")
        .unwrap();
    assert!(link.len() < 1000, "{} characters", link.len());
}

#[test]
fn large_grids_are_packed_and_read_back() {
    let cue = "+-?+-".repeat(16_000);
    let scene = json!({ "lab": "memory", "width": 400, "patterns": [cue.replace('?', "+")], "cue": cue, "clamp": (0..70_000).collect::<Value>() });
    let scene = Scene::from_json(&scene.to_string()).unwrap();
    assert!(scene.to_json().len() < 60_000);
    assert_eq!(Scene::from_link(&scene.to_link("").unwrap()).unwrap(), scene);
}
