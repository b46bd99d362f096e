//! Exercises, solved here from their printed questions alone, rightly and with the usual slips.

use serde_json::Value;

use crate::pdflatex::assert_compiles;
use crate::support::{assert_says, cli};

const KINDS: [&str; 9] = [
    "weights",
    "field",
    "energy",
    "next-state",
    "stable-states",
    "bam",
    "spurious",
    "design",
    "tour",
];

type Vector = Vec<i64>;

struct Problem {
    kind: &'static str,
    seed: String,
    prompt: String,
    /// The answer in the key.
    key: String,
}

fn problems(kind: &'static str) -> impl Iterator<Item = Problem> {
    (0..12).map(move |seed: u64| {
        let seed = seed.pow(9).to_string();
        let task = cli(&["exercise", kind, "--seed", &seed], "").json();
        let text = |key: &str| task[key].as_str().unwrap().to_owned();
        Problem { kind, seed, prompt: text("prompt"), key: text("answer") }
    })
}

fn integers(text: &str) -> Vector {
    text.split(|c: char| c != '-' && !c.is_ascii_digit())
        .filter_map(|word| word.parse().ok())
        .collect()
}

impl Problem {
    fn between(&self, start: &str, end: &str) -> &str {
        self.prompt.split_once(start).unwrap().1.split_once(end).unwrap().0
    }

    /// Every vector in the question, in order.
    fn vectors(&self) -> Vec<Vector> {
        self.prompt
            .split('(')
            .skip(1)
            .map(|rest| integers(rest.split_once(')').unwrap().0))
            .collect()
    }

    fn matrix(&self) -> Vec<Vector> {
        self.between("\\begin", "\\end").split("\\\\").map(integers).collect()
    }

    fn mark(&self, answer: &str) -> Value {
        cli(&["exercise", self.kind, "--seed", &self.seed, "--answer", answer], "").json()
    }

    /// An empty `slip` stands for a right answer.
    fn assert(&self, answer: impl ToString, slip: &str) {
        let mark = self.mark(&answer.to_string());
        assert_eq!(
            mark["slip"].as_str().unwrap_or(""),
            slip,
            "{} for\n{}",
            answer.to_string(),
            self.prompt
        );
        assert_eq!(mark["right"], slip.is_empty());
    }
}

fn dot(a: &[i64], b: &[i64]) -> i64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn signs(state: &[i64]) -> String {
    state.iter().map(|&sign| if sign > 0 { '+' } else { '-' }).collect()
}

fn joined<T: ToString>(values: impl IntoIterator<Item = T>, gap: &str) -> String {
    values.into_iter().map(|value| value.to_string()).collect::<Vec<_>>().join(gap)
}

fn outer(xs: &[Vector], ys: &[Vector]) -> Vec<Vector> {
    let entry = |i: usize, j: usize| xs.iter().zip(ys).map(|(x, y)| x[i] * y[j]).sum();
    (0..xs[0].len()).map(|i| (0..ys[0].len()).map(|j| entry(i, j)).collect()).collect()
}

fn hebb(patterns: &[Vector]) -> Vec<Vector> {
    let mut weights = outer(patterns, patterns);
    weights.iter_mut().enumerate().for_each(|(i, row)| row[i] = 0);
    weights
}

/// `tie` is the state at zero field, or 0 to keep it.
fn sweep(weights: &[Vector], start: &[i64], tie: i64, synchronous: bool) -> Vector {
    let mut state = start.to_vec();
    for (i, row) in weights.iter().enumerate() {
        let field = dot(row, if synchronous { start } else { &state });
        state[i] = [field.signum(), tie, state[i]].into_iter().find(|&sign| sign != 0).unwrap();
    }
    state
}

fn all_states(n: usize) -> impl Iterator<Item = Vector> {
    (0..1 << n).map(move |code: i64| (0..n).map(|bit| (code >> bit & 1) * 2 - 1).collect())
}

#[test]
fn weights() {
    for problem in problems("weights") {
        let patterns = problem.vectors();
        let mut right = hebb(&patterns).concat();
        problem.assert(joined(&right, ";"), "");
        problem.assert(joined(outer(&patterns, &patterns).concat(), ";"), "diagonal");
        problem.assert(joined(right.iter().map(|weight| format!("{weight}/4")), ";"), "divided");
        problem.assert(joined(hebb(&patterns[1..]).concat(), ";"), "pattern");
        right[6] += 2;
        assert_says(problem.mark(&joined(&right, ";"))["hint"].as_str().unwrap(), &["w_{23}"]);
    }
}

#[test]
fn field_and_energy() {
    for problem in problems("field") {
        let (vectors, i) =
            (problem.vectors(), problem.between("$h_", "$").parse::<usize>().unwrap() - 1);
        let (pull, bias) = (dot(&problem.matrix()[i], &vectors[1]), vectors[0][i]);
        problem.assert((pull + bias).to_string().replace('-', "−"), "");
        problem.assert(pull, "bias");
        problem.assert(pull - bias, "threshold");
        problem.assert(99, "other");
    }
    for problem in problems("energy") {
        let vectors = problem.vectors();
        let fields: Vector = problem.matrix().iter().map(|row| dot(row, &vectors[1])).collect();
        let (pairs, biases) = (dot(&fields, &vectors[1]), dot(&vectors[0], &vectors[1]));
        problem.assert(-pairs / 2 - biases, "");
        problem.assert(-pairs - biases, "half");
        problem.assert(pairs / 2 + biases, "sign");
    }
}

#[test]
fn next_state() {
    for problem in problems("next-state") {
        let (weights, start) = (problem.matrix(), &problem.vectors()[0]);
        let tie = i64::from(problem.prompt.contains("turns on"))
            - i64::from(problem.prompt.contains("turns off"));
        let right = sweep(&weights, start, tie, false);
        problem.assert(signs(&right).replace("--", "—"), "");
        problem.assert(format!("({})", joined(&right, ", ")), "");
        problem.assert(signs(&sweep(&weights, start, tie, true)), "synchronous");
        let others = [-1, 0, 1].map(|tie| signs(&sweep(&weights, start, tie, false)));
        assert!(others.iter().any(|other| problem.mark(other)["slip"] == "tie"));
    }
}

#[test]
fn stable_states() {
    for problem in problems("stable-states") {
        let weights = problem.matrix();
        let those = |keep: &dyn Fn(&Vector) -> bool| {
            joined(all_states(4).filter(keep).map(|state| signs(&state)), ", ")
        };
        let is_stable = |state: &Vector| sweep(&weights, state, 0, false) == *state;
        problem.assert(those(&is_stable), "");
        problem.assert(those(&|state| is_stable(state) && state[0] > 0), "inverse");
        problem.assert(
            those(&|state| is_stable(state) && weights.iter().all(|row| dot(row, state) != 0)),
            "tie",
        );
        problem.assert(those(&|_| true), "unstable");
    }
}

#[test]
fn bam() {
    for problem in problems("bam") {
        let vectors = problem.vectors();
        let side = |first: usize| [0, 2, 4].map(|at| vectors[at + first].clone());
        let (back, forth) = (outer(&side(0), &side(1)), outer(&side(1), &side(0)));
        let send = |weights: &[Vector], layer: &Vector| {
            weights.iter().map(|row| dot(row, layer).signum()).collect::<Vector>()
        };
        let x = (0..8).fold(vectors[6].clone(), |x, _| send(&back, &send(&forth, &x)));
        let y = send(&forth, &x);
        let energy =
            -back.iter().zip(&x).map(|(row, sign)| sign * dot(row, &y)).sum::<i64>() as f64;
        problem.assert(format!("{};{};{energy}", signs(&x), signs(&y)), "");
        problem.assert(format!("{};{};{}", signs(&x), signs(&y), energy / 2.0), "half");
        problem.assert(
            format!("{};{};0", signs(&vectors[6]), signs(&send(&forth, &vectors[6]))),
            "one-way",
        );
    }
}

#[test]
fn any_cue_is_marked_by_where_it_ends() {
    for problem in problems("spurious") {
        let (patterns, weights) = (problem.vectors(), hebb(&problem.vectors()));
        problem.assert(&problem.key, "");
        for cue in all_states(8).step_by(37) {
            let end = (0..30).fold(cue.clone(), |state, _| sweep(&weights, &state, 0, false));
            let has = |overlap: i64| patterns.iter().any(|pattern| dot(pattern, &end) == overlap);
            problem.assert(
                signs(&cue),
                if has(8) {
                    "stored"
                } else if has(-8) {
                    "inverse"
                } else {
                    ""
                },
            );
        }
    }
}

#[test]
fn any_weights_that_work_are_right() {
    for problem in problems("design") {
        let weights = hebb(&problem.vectors());
        let upper = |by: f64| {
            joined((0..5).flat_map(|i| &weights[i][i + 1..]).map(|&weight| weight as f64 * by), ";")
        };
        problem.assert(&problem.key, "");
        problem.assert(upper(0.35), "");
        problem.assert(upper(0.0), "tie");
        problem.assert(upper(-1.0), "unstable");
    }
}

#[test]
fn a_tour_must_be_shorter_than_the_networks() {
    for problem in problems("tour").take(4) {
        let cities = problem.vectors();
        let length = |tour: &[i64]| {
            let place = |stop: usize| &cities[tour[stop % 9] as usize - 1];
            (0..9)
                .map(|at| {
                    ((place(at)[0] - place(at + 1)[0]) as f64)
                        .hypot((place(at)[1] - place(at + 1)[1]) as f64)
                })
                .sum::<f64>()
        };
        let (network, key) =
            (integers(problem.between("the tour", "and back")), integers(&problem.key));
        let stated: f64 = problem.between("of length ", ". ").parse().unwrap();
        assert!((length(&network) - stated).abs() < 0.05 && length(&key) < stated);
        problem.assert(format!("{}-{}", joined(&key, "-"), key[0]), "");
        problem.assert(joined(&key[1..], " "), "invalid");
        assert_eq!(problem.mark(&joined(network.iter().rev(), ","))["right"], false);
    }
}

#[test]
fn an_answer_that_cannot_be_read_is_not_marked() {
    for (kind, answer, words) in [
        ("field", "1/0", &["Field", "Type a number"][..]),
        ("energy", "NaN", &["Energy"]),
        ("next-state", "+-", &["2 signs", "Give 5"]),
        ("weights", "1;2", &["2 fields", "Give 16"]),
        ("design", "1;1;1;1;;1;1;1;1;1", &["Row 2, column 3", "empty"]),
        ("tour", "0 1 2", &["1 to 9"]),
    ] {
        cli(&["exercise", kind, "--answer", answer], "").assert_refused(words);
    }
}

#[test]
fn seeds_that_were_handed_out_keep_their_answers() {
    let answers =
        KINDS.map(|kind| cli(&["exercise", kind, "--seed", "7"], "").json()["answer"].clone());
    assert_eq!(
        answers,
        [
            "0;1;1;-1;1;0;-1;1;1;-1;0;-3;-1;1;-3;0",
            "-3",
            "4",
            "----+",
            "++++, +-+-, +--+, -++-, -+-+, ----",
            "+++-+;++-;-13",
            "+-++--+-",
            "0;-2;0;0;0;2;-2;0;0;-2",
            "1 2 7 5 9 6 4 8 3"
        ]
    );
}

#[test]
fn sheets_have_the_numbers_of_the_page_and_their_keys_follow() {
    let sheets =
        cli(&["sheet", "field", "field", "--seed", "511", "--copies", "2"], "").text().to_owned();
    let headings: Vec<&str> =
        sheets.lines().filter_map(|line| line.strip_prefix("# Hopfield networks: ")).collect();
    assert_eq!(headings, ["sheet 511", "sheet 512", "key to sheet 511", "key to sheet 512"]);
    // The second problem of one sheet and the first of the next have the seed 512.
    let problem = problems("field").nth(2).unwrap();
    assert_eq!(sheets.matches(problem.between("$$W = ", "$$")).count(), 2);
    assert_says(sheets.split_once("key to sheet").unwrap().1, &[&format!("= {}\n$$", problem.key)]);
    assert!(!cli(&["sheet", "--key", "without"], "").text().contains("key to"));
    cli(&["sheet", "--copies", "600"], "").assert_refused(&["5,400 problems", "5,000"]);
    cli(&["sheet", "enrgy"], "").assert_refused(&["Write \"energy\""]);
}

#[test]
fn a_latex_sheet_is_a_whole_document_in_which_the_title_stays_text() {
    let sheet =
        cli(&["sheet", "--format", "latex", "--title", "50% \\input{x}"], "").text().to_owned();
    assert!(sheet.starts_with("\\documentclass") && sheet.ends_with("\\end{document}\n"));
    assert_says(&sheet, &["\\section*{50\\% \\textbackslash{}input\\{x\\}: sheet 1}"]);
    assert_eq!(sheet.matches("\\subsection*").count(), 2 * KINDS.len());
    assert_compiles("title", &sheet);
}

#[test]
fn latex_sheets_compile_within_their_margins() {
    let title = "« Pamięć » ξ¹ α, and a title so long that it has to be broken between lines";
    let sheets = cli(&["sheet", "--format", "latex", "--copies", "12", "--title", title], "");
    assert_eq!(sheets.stderr, "");
    assert_compiles("sheets", sheets.text());
}

#[test]
fn a_title_that_pdflatex_cannot_set_names_an_engine_that_can() {
    let sheet = cli(&["sheet", "field", "--format", "latex", "--title", "Память"], "");
    assert_says(&sheet.stderr, &["pdflatex can't set “П”", "xelatex or lualatex"]);
    assert_says(sheet.text(), &["% pdflatex can't", "\\usepackage{fontspec}", "Память: sheet 1"]);
}
