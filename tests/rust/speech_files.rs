//! Recordings on the command line: WAV files of all kinds, privacy, and training.

use std::f64::consts::PI;

use proptest::prelude::*;
use serde_json::{Value, json};

use crate::speech::named;
use crate::support::{assert_says, cli, run, scratch, with};

const PCM: u16 = 1;
const FLOAT: u16 = 3;

/// Digits in the synthesised man's voice, at 8 kHz.
fn speech(digits: &str) -> Vec<f64> {
    let voices: [Vec<Vec<i8>>; 2] =
        postcard::from_bytes(&std::fs::read("www/speech/voices.bin").unwrap()).unwrap();
    let clip = |digit: u8| voices[1][usize::from(digit - b'0')].iter().copied().chain([0; 600]);
    digits
        .bytes()
        .flat_map(clip)
        .map(|byte| f64::from(byte) * f64::from(byte).abs() / 127f64.powi(2))
        .collect()
}

/// By the sampling theorem's own formula, cut short.
fn at_rate(samples: &[f64], rate: u32) -> Vec<f64> {
    let sample = |index: usize| {
        let time = index as f64 * 8000.0 / f64::from(rate);
        let near = (time as usize).saturating_sub(12)..samples.len().min(time as usize + 13);
        let sinc = |x: f64| if x == 0.0 { 1.0 } else { (PI * x).sin() / (PI * x) };
        near.map(|at| samples[at] * sinc(time - at as f64)).sum()
    };
    (0..samples.len() * rate as usize / 8000).map(sample).collect()
}

/// `gains` has an entry for each channel.
fn wav(samples: &[f64], rate: u32, (format, bits): (u16, u16), gains: &[f64]) -> Vec<u8> {
    let bytes = |value: f64| match (format, bits) {
        (FLOAT, 32) => (value as f32).to_le_bytes().to_vec(),
        (FLOAT, _) => value.to_le_bytes().to_vec(),
        (PCM, 8) => vec![(value * 127.0 + 128.5) as u8],
        (PCM, _) => ((value * f64::from(i32::MAX)) as i32).to_le_bytes()
            [4 - usize::from(bits / 8)..]
            .to_vec(),
        // The smooth law of which G.711's µ-law is a piecewise copy.
        _ => {
            let size = (1.0 + 255.0 * value.abs()).ln() / 256f64.ln();
            vec![!(u8::from(value < 0.0) << 7 | (size * 127.0) as u8)]
        }
    };
    let data: Vec<u8> = samples
        .iter()
        .flat_map(|value| gains.iter().flat_map(move |gain| bytes(gain * value)))
        .collect();
    let (channels, size) = (gains.len() as u32, data.len() as u32);
    let block = channels * u32::from(bits) / 8;
    let header =
        [16, u32::from(format) | channels << 16, rate, rate * block, block | u32::from(bits) << 16];
    let header = header.map(u32::to_le_bytes).concat();
    // A chunk of odd length, which is padded, comes before the sound.
    let middle = b"LIST\x03\0\0\0abc\0data";
    [
        &b"RIFF"[..],
        &(size + 48).to_le_bytes(),
        b"WAVEfmt ",
        &header,
        middle,
        &size.to_le_bytes(),
        &data,
    ]
    .concat()
}

fn plain(samples: &[f64]) -> Vec<u8> {
    wav(samples, 8000, (PCM, 16), &[0.8])
}

fn heard(file: &[u8]) -> Value {
    cli(&["run", "-", "--json"], file).json()["words"].take()
}

fn noise(count: usize, pole: f64) -> Vec<f64> {
    let (mut state, mut level) = (count as u64, 0.0);
    let next = |_| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        level =
            pole * level + (1.0 - pole).sqrt() * ((state >> 40) as f64 / f64::from(1 << 24) - 0.5);
        level
    };
    (0..count).map(next).collect()
}

#[test]
fn any_common_rate_depth_and_loudness_is_heard_alike() {
    let samples = [vec![0.0; 9000], speech("360"), vec![0.0; 12_000]].concat();
    let kinds: [(u32, (u16, u16), &[f64]); 9] = [
        (8000, (PCM, 8), &[0.9]),
        (8000, (7, 8), &[0.9]),
        (11_025, (PCM, 16), &[0.01]),
        (16_000, (PCM, 16), &[2.5]),
        (22_050, (PCM, 32), &[0.0, 0.5]),
        (44_100, (PCM, 24), &[0.5, -0.5]),
        (48_000, (FLOAT, 32), &[0.001, 0.001]),
        (32_000, (FLOAT, 32), &[30_000.0]),
        (96_000, (FLOAT, 64), &[0.5]),
    ];
    for (rate, kind, gains) in kinds {
        assert_eq!(
            heard(&wav(&at_rate(&samples, rate), rate, kind, gains)),
            named("360"),
            "{rate}"
        );
    }
    let offset: Vec<f64> = samples.iter().map(|value| 0.3 + 0.1 * value).collect();
    assert_eq!(heard(&plain(&offset)), named("360"));
}

#[test]
fn silence_and_plain_noise_give_no_words() {
    let hum: Vec<f64> = (0..24_000).map(|at| (f64::from(at) * PI / 40.0).sin()).collect();
    let dither: Vec<f64> = noise(30_000, 0.0).iter().map(|value| value / 8000.0).collect();
    let burst = [vec![0.0; 8000], noise(8000, 0.0), vec![0.0; 8000]].concat();
    for (at, samples) in [vec![0.0; 16_000], vec![0.0; 50], dither, hum, burst].iter().enumerate() {
        assert_eq!(heard(&plain(samples)), json!([]), "{at}");
    }
    for (count, pole) in [(3000, 0.0), (80_000, 0.0), (40_000, 0.9), (80_000, 0.995)] {
        assert_eq!(heard(&plain(&noise(count, pole))), json!([]), "{count} {pole}");
    }
}

#[test]
fn a_minute_is_heard_and_more_is_refused() {
    let digits = "8250913746".repeat(6);
    let mut samples = speech(&digits);
    assert!(samples.len() < 480_000);
    samples.resize(480_000, 0.0);
    assert_eq!(heard(&plain(&samples)), named(&digits));
    samples.push(0.0);
    cli(&["run", "-"], plain(&samples)).assert_refused(&["60.1 seconds", "limit of 60", "Cut it"]);
}

#[test]
fn unreadable_recordings_are_refused_and_cut_ones_are_read() {
    let good = plain(&speech("19"));
    let changed =
        |at: usize, bytes: &[u8]| [&good[..at], bytes, &good[at + bytes.len()..]].concat();
    let cases = [
        (good[..30].to_vec(), "damaged or cut off"),
        (good[..56].to_vec(), "holds no sound"),
        (changed(20, &[2, 0]), "format 2"),
        (changed(22, &[0, 0]), "0 channels"),
        (changed(24, &[0; 4]), "0 samples a second"),
        (wav(&[f64::NAN; 99], 8000, (FLOAT, 32), &[1.0]), "sample 1 is NaN"),
        (b"OggS\0\x02\0\0".to_vec(), "not a WAV file"),
    ];
    for (file, cause) in cases {
        cli(&["run", "-"], file).assert_refused(&["standard input", cause]);
    }
    // Programs that write to a pipe give a length of nothing, or of everything.
    for length in [[0; 4], [255; 4]] {
        assert_eq!(heard(&changed(52, &length)), named("19"));
    }
}

#[test]
fn a_link_carries_features_unless_they_are_private() {
    let file = plain(&speech("52"));
    let (scene, result) =
        (cli(&["scene", "-"], &file).json(), cli(&["run", "-", "--json"], &file).json());
    assert_eq!(
        cli(&["run", cli(&["link", "-"], &file).text().trim(), "--json"], "").json(),
        result
    );
    let private = with(&scene, json!({"private": true})).to_string();
    assert_eq!(cli(&["run", "-", "--json"], &private).json(), result);
    let own = hopfield_lab::Scene::from_json(&private).unwrap().to_link("").unwrap();
    for link in [cli(&["link", "-"], &private).text().trim(), &own] {
        assert_eq!(
            cli(&["scene", link], "").json(),
            json!({"version": 1, "lab": "speech", "private": true})
        );
        assert_says(cli(&["run", link], "").text(), &["no sound"]);
    }
}

#[test]
fn training_writes_weights_that_can_be_assessed() {
    let folder = scratch("speech-recordings");
    std::fs::create_dir_all(&folder).unwrap();
    cli(&["speech", "train", "src", "--out", &folder], "").assert_refused(&["no WAV files"]);
    for (digit, take) in (0..30).map(|at| (at % 10, at / 10)) {
        let path = format!("{folder}/{digit}_robot_{take}.wav");
        std::fs::write(path, plain(&speech(&digit.to_string()))).unwrap();
    }
    cli(&["speech", "train", &folder, "--out", &folder, "--without", "robots"], "")
        .assert_refused(&["Write \"robot\""]);
    // Zeros decode as a network without layers.
    let empty = format!("{folder}/zeros.bin");
    std::fs::write(&empty, [0; 64]).unwrap();
    cli(&["speech", "assess", &folder, "--weights", &empty], "")
        .assert_refused(&["zeros.bin", "can't be read as weights"]);
    if std::process::Command::new("espeak-ng").arg("--version").output().is_err() {
        return eprintln!("skipped: training needs espeak-ng, which is not installed");
    }
    cli(&["speech", "train", &folder, "--out", &folder, "--effort", "1"], "").text();
    let weights = format!("{folder}/weights.bin");
    let scores =
        cli(&["speech", "assess", &folder, "--weights", &weights, "--strings", "2"], "").json();
    assert!(scores["singles"]["viterbi"]["right"].as_f64().unwrap() >= 0.7, "{scores}");
}

/// `SPOKEN_DIGITS` names the Free Spoken Digit Dataset's folder of recordings.
#[test]
fn real_speakers_are_understood_on_takes_that_were_not_trained_on() {
    let Some(folder) =
        std::env::var("SPOKEN_DIGITS").ok().filter(|folder| std::path::Path::new(folder).is_dir())
    else {
        return eprintln!("skipped: SPOKEN_DIGITS does not name a folder of recordings");
    };
    let scores = cli(&["speech", "assess", &folder, "--strings", "12"], "").json();
    assert!(scores["singles"][scores["rule"].as_str().unwrap()]["right"].as_f64().unwrap() >= 0.96);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 24, rng_seed: proptest::test_runner::RngSeed::Fixed(7), ..Default::default() })]

    #[test]
    fn any_features_and_grammar_give_spans_within_the_sound(
        text in "([A-Za-z0-9_-]{32}){1,60}",
        length in 1..8,
        kind in 0..3usize,
    ) {
        let grammar = [json!("any"), json!({"length": length}), json!({"numbers": ["7", length]})];
        let result = run(&json!({"lab": "speech", "features": text, "grammar": grammar[kind]}), &[]);
        for span in result["spans"].as_array().unwrap() {
            let [start, end] = ["start", "end"].map(|key| span[key].as_f64().unwrap());
            prop_assert!(start < end && end <= (text.len() / 32) as f64 / 50.0);
        }
    }
}

#[test]
fn speech_that_is_no_digits_is_read_with_doubt() {
    let said = |samples: &[f64]| cli(&["run", "-"], plain(samples)).text().to_owned();
    let mut sound = speech("0437");
    assert_says(&said(&sound), &["Settled on “zero four three seven”."]);
    sound.reverse();
    assert_says(&said(&sound), &["but this is doubtful", "just the ten digits"]);
}
