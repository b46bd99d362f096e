//! The working, against exercises done on paper.

use super::*;
use crate::formats::working::{Passage, to_latex};
use crate::labs::WITH_ENGINES as LABS;
use crate::labs::network::settings::NetworkSettings;
use crate::labs::network::simulation::frame::{Analysis, Frame};
use crate::runtime::lab::Lab;
use crate::runtime::protocol::decode;

fn finish(keys: &str) -> (NetworkSettings, Frame, Analysis) {
    let scene = LABS.read_json(&format!(r#"{{"lab": "network", {keys}}}"#)).unwrap();
    let mut player = LABS.finished(&scene, &[]).unwrap();
    let (frame, analysis) = (decode(&player.frame()).unwrap(), decode(&player.analysis()).unwrap());
    (NetworkSettings::of(&scene.lab).unwrap().clone(), frame, analysis)
}

fn lines(passage: &Passage) -> Vec<String> {
    passage.formulas.iter().map(|formula| formula.replace('\n', " ")).collect()
}

#[test]
fn a_step_has_its_numbers_filled_in() {
    let (_, frame, _) = finish(
        r#""weights": [[0, 1.5, -2], [1.5, 0, 1], [-2, 1, 0]], "bias": [0.5, 0, 0],
           "cue": "-+-", "update": "ordered""#,
    );
    assert!(lines(&opening(&frame).unwrap())[1].ends_with(r"\cdot (-9) - (-0.5) = 5"));
    let first = step(&frame, 0);
    assert_eq!(
        lines(&first),
        [
            r"h_{1} = w_{12} s_{2} + w_{13} s_{3} + b_{1} = 1.5 \cdot 1 + (-2) \cdot (-1) + 0.5 = 4",
            r"s_{1} \leftarrow \operatorname{sgn}(4) = +1"
        ]
    );
    assert_eq!(
        first.remark,
        "The field is positive, so it turns on. The energy falls from 5 to −3."
    );
}

#[test]
fn thresholds_are_taken_away_and_the_energy_may_have_no_half() {
    let (scene, frame, analysis) = finish(
        r#""weights": [[0, 1.5, -2], [1.5, 0, 1], [-2, 1, 0]], "bias": [-0.5, 0, 0],
           "cue": "-+-", "update": "ordered", "thresholds": true, "double_energy": true"#,
    );
    assert_eq!(
        lines(&opening(&frame).unwrap())[1],
        r"E = -\sum_{ij} w_{ij} s_{i} s_{j} + 2 \sum_{i} \theta_{i} s_{i} = -(-9) + 2 \cdot (-0.5) = 8"
    );
    let first = step(&frame, 0);
    assert!(lines(&first)[0].ends_with(r"- \theta_{1} = 1.5 \cdot 1 + (-2) \cdot (-1) - 0.5 = 3"));
    assert!(first.remark.ends_with("falls from 8 to −4."), "{}", first.remark);
    assert_eq!(lines(&stored_weights(&scene.memory, &frame))[1], r"\theta = (0.5, 0, 0)");
    let tested = lines(&test(&frame, &analysis.tests[0], "it"));
    assert!(tested[1].starts_with(r"\mathbf{h} = W \mathbf{s} - \theta ="), "{}", tested[1]);
}

#[test]
fn a_self_connection_is_written_with_the_state_before_the_flip() {
    let (_, frame, _) = finish(r#""weights": [[-2, 1], [1, 0]], "cue": "++", "update": "ordered""#);
    assert!(lines(&step(&frame, 0))[0].ends_with(r"(-2) \cdot 1 + 1 \cdot 1 = -1"));
    assert!(step(&frame, 0).remark.ends_with("rises from 0 to 2."));
}

#[test]
fn outer_products_add_up_to_the_weights() {
    let (scene, frame, analysis) = finish(r#""patterns": ["++-", "+--", "+++"]"#);
    let products: Vec<Passage> = outer_products(&scene).map(|write| write()).collect();
    let sum = r"\left[\begin{array}{rrr} 0 & 1 & -1 \\ 1 & 0 & 1 \\ -1 & 1 & 0 \end{array}\right]";
    assert_eq!(products.len(), 3);
    assert!(products[2].formulas[1].ends_with(sum));
    assert!(stored_weights(&scene.memory, &frame).formulas[1].ends_with(sum));
    assert!(test(&frame, &analysis.tests[0], "it").remark.starts_with("Stable"));
}

#[test]
fn outer_products_add_up_to_the_weights_under_every_convention() {
    for rule in [r#""hebb""#, r#""covariance""#, r#""covariance", "activity": 0.25"#] {
        for activation in ["sign", "binary", "sigmoid"] {
            for diagonal in ["zero", "keep"] {
                let keys = format!(
                    r#""patterns": ["++---", "-+-+-", "+----"], "rule": {rule},
                       "activation": "{activation}", "diagonal": "{diagonal}""#
                );
                let (scene, frame, _) = finish(&keys);
                let sum = outer_products(&scene).last().unwrap()().formulas.pop().unwrap();
                let weights = &stored_weights(&scene.memory, &frame).formulas[1]["W ".len()..];
                assert!(sum.ends_with(weights), "{keys}: {sum} is not {weights}");
            }
        }
    }
}

#[test]
fn names_stay_text_and_long_sums_are_broken() {
    let (scene, frame, _) =
        finish(r#""patterns": [{"name": "}$\\x", "cells": "+-+-+-+-+-+-+-+-"}], "picks": [0]"#);
    let passages = [outer_products(&scene).next().unwrap()(), step(&frame, 0)];
    let text = to_latex(&passages);
    assert!(text.contains(r"\textbf{Store \}\$\textbackslash{}x}"), "{text}");
    assert!(text.is_ascii(), "{text}");
    assert!(text.lines().all(|line| line.matches(r"\cdot").count() < 10), "{text}");
}

#[test]
fn stepping_back_gives_the_same_record() {
    for kind in ["sign", "binary"] {
        let json = format!(
            r#"{{"lab": "network", "patterns": ["++-+-"], "temperature": 3, "activation": "{kind}"}}"#
        );
        let scene = LABS.read_json(&json).unwrap();
        let mut forwards = LABS.start(&scene, &[], &mut None).unwrap();
        while forwards.prepare().unwrap().is_going() {}
        let mut backwards = LABS.finished(&scene, &[]).unwrap();
        while !forwards.seek(333) {}
        while !backwards.seek(333) {}
        assert_eq!(forwards.frame(), backwards.frame());
        assert_eq!(decode::<Frame>(&forwards.frame()).unwrap().steps.len(), 333);
    }
}

#[test]
fn what_is_zero_on_paper_is_written_as_zero() {
    for keys in [
        r#""weights": [[0, 0.1, 0.2], [0.1, 0, -0.3], [0.2, -0.3, 0]], "cue": "+++""#,
        r#""patterns": ["++-", "+-+", "+++"], "rule": "projection", "activation": "binary""#,
        r#""patterns": ["++-+--+", "+-++-+-", "+++++--"], "rule": "projection", "cue": "-+-+-++""#,
    ] {
        let (scene, frame, _) = finish(keys);
        let mut passages = vec![stored_weights(&scene.memory, &frame), opening(&frame).unwrap()];
        passages.extend((0..frame.steps.len()).map(|index| step(&frame, index)));
        let text = to_latex(&passages);
        assert!(!text.contains("10^{-") && !text.contains(r"e\ensuremath{-}"), "{text}");
    }
}
