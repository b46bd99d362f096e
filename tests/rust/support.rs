//! Running scenes and the command line.

use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use hopfield_lab::Scene;
use proptest::prelude::ProptestConfig;
use proptest::test_runner::RngSeed;
use serde_json::{Value, json};

pub fn run(scene: &Value, show: &[&str]) -> Value {
    let scene = Scene::from_json(&scene.to_string()).unwrap_or_else(|error| panic!("{error}"));
    hopfield_lab::run(&scene, show).unwrap_or_else(|error| panic!("{error}"))
}

/// `scene` with the keys of `more` laid over its own.
pub fn with(scene: &Value, more: Value) -> Value {
    let mut scene = scene.clone();
    scene.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
    scene
}

pub fn builtins<T: ToString>(set: &str, members: impl Iterator<Item = T>) -> Value {
    members.map(|member| json!({ "builtin": format!("{set}/{}", member.to_string()) })).collect()
}

/// Everything in `expected` is in `actual`, numbers within `tolerance`.
pub fn assert_within(actual: &Value, expected: &Value, tolerance: f64, place: &str) {
    match (actual, expected) {
        (Value::Object(_), Value::Object(fields)) => {
            for (key, field) in fields {
                assert_within(&actual[key], field, tolerance, &format!("{place}.{key}"));
            }
        }
        (Value::Array(actual), Value::Array(expected)) => {
            assert_eq!(actual.len(), expected.len(), "{place}");
            for (index, (actual, expected)) in actual.iter().zip(expected).enumerate() {
                assert_within(actual, expected, tolerance, &format!("{place}[{index}]"));
            }
        }
        (Value::Number(a), Value::Number(b)) => {
            let gap = (a.as_f64().unwrap() - b.as_f64().unwrap()).abs();
            assert!(gap <= tolerance, "{place} is {a}, not {b}");
        }
        _ => assert_eq!(actual, expected, "{place}"),
    }
}

pub fn read_json(path: &str) -> Value {
    serde_json::from_str(&std::fs::read_to_string(path).unwrap()).unwrap()
}

pub fn example(name: &str) -> Value {
    let file = example_files().into_iter().find(|file| file.ends_with(&format!("/{name}.json")));
    read_json(&file.expect(name))
}

/// The paths of all labs' examples.
pub fn example_files() -> Vec<String> {
    let labs =
        std::fs::read_dir("src/labs").unwrap().map(|lab| lab.unwrap().path().join("examples"));
    let files = labs.flat_map(std::fs::read_dir).flatten();
    files.map(|file| file.unwrap().path().to_str().unwrap().to_owned()).collect()
}

pub fn number(value: &Value) -> f64 {
    value.as_f64().unwrap_or_else(|| panic!("{value} is no number"))
}

pub fn numbers(list: &Value) -> Vec<f64> {
    list.as_array().unwrap().iter().map(number).collect()
}

pub fn rows(matrix: &Value) -> Vec<Vec<f64>> {
    matrix.as_array().unwrap().iter().map(numbers).collect()
}

/// The `match` of a run that ends on this pattern.
pub fn stored(index: usize) -> Value {
    json!({ "kind": "stored", "patterns": [index] })
}

pub fn stable_count(result: &Value) -> usize {
    result["stable_patterns"].as_array().unwrap().iter().filter(|&stable| stable == true).count()
}

/// Property tests that try the same cases on every run.
pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1982),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// Reading the scene fails, with a message that has all these words.
pub fn assert_refused(scene: &Value, words: &[&str]) {
    assert_says(&Scene::from_json(&scene.to_string()).expect_err(words[0]).to_string(), words);
}

/// A path for a test's own file; `name` must be unique among the tests.
pub fn scratch(name: &str) -> String {
    PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name).to_str().unwrap().to_owned()
}

pub struct Output {
    code: Option<i32>,
    stdout: String,
    pub stderr: String,
}

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_hopfield-lab");

pub fn cli(arguments: &[&str], input: impl AsRef<[u8]>) -> Output {
    output_of(Command::new(PROGRAM).args(arguments), input)
}

pub fn output_of(command: &mut Command, input: impl AsRef<[u8]>) -> Output {
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // The program may have refused its arguments before reading.
    let _ = child.stdin.take().unwrap().write_all(input.as_ref());
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Output { code: output.status.code(), stdout: text(output.stdout), stderr: text(output.stderr) }
}

/// What `hopfield-lab run` prints for people.
pub fn summary(scene: &Value) -> String {
    cli(&["run", "-"], scene.to_string()).text().to_owned()
}

impl Output {
    pub fn text(&self) -> &str {
        assert_eq!(self.code, Some(0), "{}", self.stderr);
        &self.stdout
    }

    pub fn json(&self) -> Value {
        serde_json::from_str(self.text()).unwrap()
    }

    /// It exited with 2 and one line on standard error, which has all these words.
    pub fn assert_refused(&self, words: &[&str]) {
        assert_eq!((self.code, self.stdout.as_str()), (Some(2), ""), "{}", self.stderr);
        assert_eq!(self.stderr.lines().count(), 1, "{}", self.stderr);
        assert_says(&self.stderr, words);
    }
}

pub fn assert_says(text: &str, words: &[&str]) {
    for word in words {
        assert!(text.contains(word), "{word:?} is not in {text:?}");
    }
}
