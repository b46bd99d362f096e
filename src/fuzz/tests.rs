//! Short, seeded searches with every build. What `scripts/fuzz` finds belongs in `SAMPLES`.

use std::panic::catch_unwind;

use super::mutation::mutant;
use super::promises::{accepted, plays, saves};
use super::targets::target;
use crate::labs::WITH_ENGINES as LABS;
use crate::math::random::{Random, Stream};

const MUTANTS: usize = 8;
const PIECES: usize = 40;

/// A target, and an input for it.
const SAMPLES: &[(&str, &str)] = &[
    ("links", "#lesson=a&step=2&only=1&seed=3"),
    ("scenes", r#"{"lab": "network", "weights": [[0, 1e9], [-2, 0]], "cue": "+?"}"#),
    ("cells", r#"{"length": 12, "on": "qgo", "known": "_w8"}"#),
    ("tables", "\"name\";x;y\r\nA;1,5;2\r\nB;-3;4e2\r\nC;0;0\r\n"),
    (
        "tsplib",
        "TYPE: TSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 0 0\n2 1 5\n3 9 2",
    ),
    (
        "lessons",
        "# A\n\n- [b](https://example.org) $\\frac{x_i}{\\sqrt{2}}$\n\n| c |\n|---|\n| `d` |",
    ),
    ("tables", "from,to,weight\n0,1,0.5\n0,2,-1\n1,2,2\n"),
    ("tables", "name,A,B,stop\nA,0,3,2\nB,3,0,1\n"),
    ("tables", "s1,s2,bias\n0,3,2\n3,0,1\n"),
    ("tables", "3 2 2\n# #\n ##\n---\n#  \n###\n"),
    ("tables", "3 2 2\n1 0 1 1 0 0\n0 9 8 7 6 255\n"),
    ("problems", "4 4\n1 2 1\n2 3 -1\n3 4 1\n1 4 2.5\n"),
    ("problems", "c a path\np edge 3 2\ne 1 2\ne 2 3\n"),
    ("problems", "p qubo 0 2 1 1\n0 0 -1\n0 1 2\n"),
    ("problems", "a b {'weight': 2}\nb c {}\n"),
    (
        "problems",
        "6....17.8...367.....2....6.58.4...9.29............................................",
    ),
    ("grammars", "112, nine nine nine; 0800"),
    (
        "recordings",
        "RIFF____WAVEfmt \x10\0\0\0\x01\0\x01\0@\x1f\0\0@\x1f\0\0\x01\0\x08\0data\x04\0\0\0abcd",
    ),
];

/// A target, and a file in tests/files for it.
const FILES: &[(&str, &str)] = &[
    ("arrays", "pictures.npy"),
    ("arrays", "several.npz"),
    ("arrays", "several.mat"),
    ("arrays", "pictures-idx3-ubyte"),
    ("images", "plain.pbm"),
    ("images", "raw.pbm"),
    ("images", "raw.pgm"),
    ("images", "cut.jpg"),
];

/// Whether the scene was accepted.
fn play(text: &str) -> bool {
    let scene = accepted(LABS.read_json(text));
    scene.inspect(saves).inspect(|scene| plays(scene, PIECES)).is_some()
}

#[test]
fn awkward_scenes_are_refused_or_play() {
    let originals = LABS.examples().flat_map(|example| [example.json; MUTANTS]);
    let texts = originals.zip(0..).map(|(json, seed)| mutant(json.as_bytes(), seed).unwrap());
    let (mut played, mut failed) = (0, Vec::new());
    for text in texts {
        match catch_unwind(|| play(&text)) {
            Ok(accepted) => played += usize::from(accepted),
            Err(_) => failed.push(text),
        }
    }
    assert!(failed.is_empty(), "{}", failed.join("\n"));
    assert!(played * 10 > MUTANTS * LABS.examples().count(), "only {played} were accepted");
}

#[test]
fn every_parser_keeps_its_promises_on_damaged_samples() {
    let mut random = Random::new(1, Stream::Editing);
    let file = |name: &str| std::fs::read(format!("tests/files/{name}")).unwrap();
    let texts = SAMPLES.iter().map(|&(name, text)| (name, text.as_bytes().to_vec()));
    for (name, sample) in texts.chain(FILES.iter().map(|&(name, path)| (name, file(path)))) {
        let parser = target(name).unwrap();
        for faults in (0..200).map(|round| round % 4) {
            let mut bytes = sample.clone();
            for _ in 0..faults {
                let (at, stray) = (random.below(bytes.len()), sample[random.below(sample.len())]);
                bytes.splice(at..at + random.below(2), vec![stray; random.below(3)]);
            }
            let text = String::from_utf8_lossy(&bytes);
            assert!(catch_unwind(|| parser(&bytes)).is_ok(), "{name}: {text:?}");
        }
    }
}
