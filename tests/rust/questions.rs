//! Authors' own questions, as `sheet --lesson` prints them and `exercise --lesson` marks them.

use serde_json::{Value, json};

use crate::pdflatex::assert_compiles;
use crate::support::{assert_says, cli, read_json, with};

const SAMPLE: &str = "www/lessons/21-assignment.json";

/// One student's version of a step.
struct Student {
    lesson: String,
    seed: String,
}

impl Student {
    fn new(step: &Value, seed: u64) -> Self {
        Self { lesson: json!({ "steps": [step] }).to_string(), seed: seed.to_string() }
    }

    fn of_sample(name: &str, seed: u64) -> Self {
        let steps = read_json(SAMPLE)["steps"].take();
        Self::new(steps.as_array().unwrap().iter().find(|step| step["name"] == name).unwrap(), seed)
    }

    fn ask(&self, more: &[&str]) -> Value {
        let arguments = ["exercise", "1", "--lesson", "-", "--seed", &self.seed];
        cli(&[&arguments, more].concat(), &self.lesson).json()
    }

    /// The name of the slip; `null` if the answer is right.
    fn slip(&self, answer: &str) -> Value {
        self.ask(&["--answer", answer])["slip"].take()
    }

    fn prompt(&self) -> String {
        self.ask(&[])["prompt"].as_str().unwrap().to_owned()
    }
}

fn numbers(text: &str) -> Vec<f64> {
    text.split([',', '&', '\\', ' ', '\n']).filter_map(|word| word.parse().ok()).collect()
}

/// The numbers between each `open` and the next `close`.
fn between(prompt: &str, open: &str, close: &str) -> Vec<Vec<f64>> {
    prompt.split(open).skip(1).map(|rest| numbers(rest.split(close).next().unwrap())).collect()
}

fn weights(prompt: &str) -> Vec<f64> {
    between(prompt, "r} ", "\\end").remove(0)
}

fn field(weights: &[f64], state: &[f64], i: usize) -> f64 {
    state.iter().enumerate().map(|(j, sign)| weights[i * state.len() + j] * sign).sum()
}

fn updated(weights: &[f64], state: &[f64], i: usize) -> f64 {
    Some(field(weights, state, i)).filter(|field| *field != 0.0).map_or(state[i], f64::signum)
}

fn swept(weights: &[f64], start: &[f64]) -> Vec<f64> {
    let mut state = start.to_vec();
    (0..state.len()).for_each(|i| state[i] = updated(weights, &state, i));
    state
}

fn hebb(patterns: &[Vec<f64>], diagonal: f64) -> Vec<f64> {
    let n = patterns[0].len();
    let sum = |at: usize| patterns.iter().map(|x| x[at / n] * x[at % n]).sum();
    (0..n * n).map(|at| if at / n == at % n { diagonal } else { sum(at) }).collect()
}

fn typed(values: &[f64], between: &str) -> String {
    values.iter().map(f64::to_string).collect::<Vec<_>>().join(between)
}

#[test]
fn answers_worked_out_from_the_text_alone_are_right_and_slips_are_named() {
    for seed in 1..=3 {
        let student = Student::of_sample("weights", seed);
        let patterns = between(&student.prompt(), "= (", ")");
        assert_eq!(student.slip(&typed(&hebb(&patterns, 0.0), ";")), Value::Null);
        assert_eq!(student.slip(&typed(&hebb(&patterns, 2.0), ";")), "diagonal");

        let student = Student::of_sample("energy", seed);
        let prompt = student.prompt();
        let (state, bias) =
            (&between(&prompt, "= (", ")")[0], between(&prompt, "$b = ", "$")[0][0]);
        let term = |i| -(field(&weights(&prompt), state, i) / 2.0 + bias) * state[i];
        let energy: f64 = (0..4).map(term).sum();
        assert_eq!(student.slip(&(energy + 0.009).to_string()), Value::Null);
        assert_eq!(student.slip(&(energy + 0.02).to_string()), "other");

        let student = Student::of_sample("sweep", seed);
        let prompt = student.prompt();
        let (weights, start) = (weights(&prompt), &between(&prompt, "= (", ")")[0]);
        let at_once: Vec<f64> = (0..5).map(|i| updated(&weights, start, i)).collect();
        let slip = (at_once != swept(&weights, start)).then_some("synchronous");
        assert_eq!(student.slip(&typed(&swept(&weights, start), " ")), Value::Null);
        assert_eq!(student.slip(&typed(&at_once, " ")), json!(slip));
    }
}

#[test]
fn a_set_of_states_is_right_in_any_order() {
    let student = Student::of_sample("stable-states", 5);
    let weights = weights(&student.prompt());
    let state = |code: usize| (0..3).map(|i| [1.0, -1.0][code >> i & 1]).collect::<Vec<f64>>();
    let stable = (0..8).rev().map(state).filter(|state| swept(&weights, state) == *state);
    let stable: Vec<String> = stable.map(|state| typed(&state, " ")).collect();
    assert_eq!(student.slip(&stable.join(", ")), Value::Null);
    assert_eq!(student.slip(&stable[1..].join(", ")), "missing");
}

#[test]
fn a_goal_takes_any_answer_whose_run_meets_it() {
    for seed in 1..=3 {
        let student = Student::of_sample("design", seed);
        let patterns = between(&student.prompt(), "= (", ")");
        let tripled: Vec<f64> = hebb(&patterns, 0.0).iter().map(|weight| 3.0 * weight).collect();
        assert_eq!(student.slip(&typed(&tripled, ";")), Value::Null);
        let nothing = student.ask(&["--answer", &typed(&[0.0; 16], ";")]);
        assert_says(nothing["hint"].as_str().unwrap(), &["must be at most: 4", "gives: 16"]);

        let student = Student::of_sample("mixture", seed);
        let (version, patterns) = (student.ask(&[]), between(&student.prompt(), "= (", ")"));
        let example = version["answer"].as_str().unwrap();
        let start: Vec<f64> = example.chars().map(|c| if c == '+' { 1.0 } else { -1.0 }).collect();
        let end = (0..20).fold(start, |state, _| swept(&hebb(&patterns, 0.0), &state));
        let is_vote = |code: usize| {
            let vote = |i: usize| (0..3).map(|k| [1.0, -1.0][code >> k & 1] * patterns[k][i]).sum();
            (0..10).all(|i| f64::signum(vote(i)) == end[i])
        };
        assert!((0..8).any(is_vote) && !patterns.contains(&end));
        assert_eq!(student.slip(&typed(&end, " ")), Value::Null);
        assert_eq!(student.slip(&typed(&patterns[0], " ")), "goal");
    }
}

#[test]
fn other_labs_need_no_code_of_their_own() {
    let cities = json!([[0, 0], [0, 3], [4, 3], [4, 0]]);
    let step = |question: Value| json!({ "text": "?", "scene": { "lab": "tsp", "cities": cities, "tour": [0, 1, 2, 3] }, "question": question });
    let goal =
        json!({ "goal": { "set": "tour", "until": [{ "of": "tour_length", "at_most": 14 }] } });
    let student = Student::new(&step(goal), 1);
    assert_eq!([student.slip("3 2 1 4"), student.slip("1 3 2 4")], [Value::Null, json!("goal")]);
    let student = Student::new(&step(json!({ "ask": "best.tour", "show": ["transport"] })), 1);
    assert_eq!([student.slip("3 2 1 4"), student.slip("1 3 2 4")], [Value::Null, json!("other")]);

    let pairs = json!([{ "x": "++--", "y": "+-+" }]);
    let scene = json!({ "lab": "bam", "pairs": pairs, "cue": { "x": { "pair": 0 } } });
    let question = json!({ "ask": "y", "vary": { "pairs": "random" }, "given": ["pairs"] });
    let student = Student::new(&json!({ "text": "?", "scene": scene, "question": question }), 4);
    assert_eq!(student.slip(&typed(&between(&student.prompt(), "= (", ")")[1], " ")), Value::Null);
}

#[test]
fn seeds_that_were_handed_out_keep_their_versions() {
    for sample in read_json("tests/compatibility/questions-v1.json").as_array().unwrap() {
        let student = Student::new(&sample["step"], sample["seed"].as_u64().unwrap());
        assert_eq!(student.ask(&[])["answer"], sample["answer"]);
    }
}

#[test]
fn what_gives_the_answer_away_waits_for_it() {
    assert_eq!(Student::of_sample("weights", 1).ask(&[])["start"], Value::Null);
    let hides = |name: &str, parts: [&str; 3]| {
        let view = Student::of_sample(name, 1).ask(&[])["start"]["view"].take();
        assert_eq!(view["autoplay"], false);
        parts.map(|part| view["hide"].as_array().unwrap().contains(&part.into()))
    };
    assert_eq!(hides("sweep", ["transport", "verdict", "working"]), [true; 3]);
    assert_eq!(hides("design", ["transport", "connections", "states"]), [false, false, true]);
    let start = Student::of_sample("design", 1).ask(&[])["start"].take();
    assert_eq!(start["weights"], json!(vec![[0; 4]; 4]));
}

#[test]
fn a_question_that_is_empty_ambiguous_or_the_same_for_all_is_refused() {
    let scene = json!({ "lab": "network", "patterns": ["+-"], "cue": "++", "update": "ordered" });
    let step = |question: Value| json!({ "text": "?", "scene": scene, "question": question });
    let shuffled = json!({ "scene": with(&scene, json!({ "update": "shuffled" })) });
    let goal =
        |of: &str, is: &str| json!({ "goal": { "set": "cue", "until": [{ "of": of, "is": is }] } });
    for (step, words) in [
        (step(json!({})), "exactly one of"),
        (step(json!({ "ask": "" })), "asks for nothing"),
        (step(json!({ "ask": "enrgy" })), "no result field \"enrgy\""),
        (step(json!({ "ask": "period" })), "gives nothing"),
        (step(json!({ "ask": "match" })), "could not type"),
        (with(&step(json!({ "ask": "energy" })), json!({ "text": " " })), "no text"),
        (with(&step(json!({ "ask": "energy" })), json!({ "text": "{{nose}}" })), "nose: this step"),
        (with(&step(json!({ "ask": "state" })), shuffled), "random numbers"),
        (step(json!({ "ask": "energy", "vary": { "bias": [0, 3] } })), "Bias: it differs"),
        (step(json!({ "ask": "energy", "vary": { "seed": "random" } })), "the same answer"),
        (step(json!({ "ask": "energy", "vary": { "nose": [0, 1] } })), "Write \"noise\""),
        (
            step(json!({ "ask": "energy", "vary": { "noise": { "from": 0, "to": 1e9 } } })),
            "limit of 100",
        ),
        (
            step(json!({ "ask": "weights.0.1", "given": ["result.weights"] })),
            "give the answer away",
        ),
        (step(json!({ "choices": ["a", "a"], "answer": 0 })), "choices are the same"),
        (step(goal("outcome", "cycle")), "does not meet it"),
        (step(goal("outcome", "stable")), "met before"),
    ] {
        cli(&["lesson", "-"], json!({ "steps": [step] }).to_string()).assert_refused(&[words]);
    }
}

#[test]
fn sheets_have_each_students_numbers_and_an_authors_words_stay_text() {
    let sheets = cli(&["sheet", "--lesson", SAMPLE, "--seed", "7", "--copies", "2"], "");
    let first = Student::of_sample("weights", 7).prompt().replace("$$", "").replace('\n', " ");
    assert_says(
        sheets.text(),
        &[first.rsplit("  ").next().unwrap(), "(3 points)", "key to sheet 8", "█"],
    );

    let mut lesson = read_json(SAMPLE);
    let text = "<b>50%</b> \\input{a} $\\text{\\input b} % c$ *d* `\\e`\n\n- [f]\n\n| g | h |\n|-|-|\n| [i] | j |\n\n```\n\\k\n```";
    lesson["steps"][7]["text"] = text.into();
    let print = |format| cli(&["sheet", "--lesson", "-", "--format", format], lesson.to_string());
    assert_says(print("markdown").text(), &["\\<b\\>50%\\</b\\>", "*d* `\\e`"]);
    let latex = print("latex");
    assert!(!latex.text().contains("\\input") && latex.text().contains("\\emph{d}"));
    assert_compiles("assignment", latex.text());
}
