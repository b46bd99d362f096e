//! The site's lessons, whose every step is run and held to what it says, and other people's.

use hopfield_lab::Scene;
use serde_json::{Value, json};

use crate::support::{assert_says, assert_within, cli, numbers, read_json, run, summary, with};

/// `expected` is a value, a list of expectations, or one of the conditions in docs/lessons.md.
fn assert_meets(actual: &Value, expected: &Value, result: &Value, place: &str) {
    let items = || actual.as_array().unwrap_or_else(|| panic!("{place} is {actual}"));
    let within =
        |number: f64, range: &Value| (numbers(range)[0]..=numbers(range)[1]).contains(&number);
    let holds = if let Some(range) = expected.get("between") {
        within(actual.as_f64().unwrap(), range)
    } else if let Some(count) = expected.get("count") {
        *count == items().len()
    } else if let Some(range) = expected.get("true") {
        let is_true =
            |item: &&Value| *expected["key"].as_str().map_or(*item, |key| &item[key]) == true;
        within(items().iter().filter(is_true).count() as f64, range)
    } else if let Some(key) = expected["falls"].as_str() {
        let values = numbers(&items().iter().map(|item| item[key].clone()).collect());
        values.is_sorted_by(|a, b| a >= b) && values.first() > values.last()
    } else if let Some(other) = expected["below"].as_str() {
        actual.as_f64().unwrap() < result.pointer(other).unwrap().as_f64().unwrap()
    } else if let Some(sorted) = expected.get("sorted") {
        let mut values = numbers(actual);
        values.sort_by(f64::total_cmp);
        return assert_meets(&values.into(), sorted, result, place);
    } else if let Some(list) = expected.as_array() {
        items()
            .iter()
            .zip(list)
            .for_each(|(item, expected)| assert_meets(item, expected, result, place));
        items().len() == list.len()
    } else {
        return assert_within(actual, expected, 1e-9, place);
    };
    assert!(holds, "{place} is {actual}, which is not {expected}");
}

fn check_step(path: &str, step: &Value) {
    let name = step["name"].as_str().expect("links need a name for every step");
    if step["exercise"].is_string() || step["question"].is_object() {
        return;
    }
    let scene = cli(&["lesson", path, "--step", name, "--scene"], "").json();
    let claims =
        step["claims"].as_array().unwrap_or_else(|| panic!("{path}: {name} claims nothing"));
    let answer = step["predict"]["answer"]
        .as_u64()
        .map(|answer| &step["predict"]["choices"][answer as usize]);
    assert!(
        answer.is_none_or(|answer| claims[0]["says"] == *answer),
        "{path}: {name} must claim its answer first"
    );
    let paragraphs = ["text", "explain"].iter().filter_map(|key| step[key].as_array()).flatten();
    let words: String = paragraphs.chain(answer).filter_map(Value::as_str).collect();
    let mut last = (Value::Null, Value::Null);
    for claim in claims {
        assert_says(&words, &[claim["says"].as_str().unwrap()]);
        assert!(claim["verdict"].is_string() || claim["result"].is_object());
        let scene = with(&scene, claim.get("set").cloned().unwrap_or(json!({})));
        if let Some(verdict) = claim["verdict"].as_str() {
            assert_says(&summary(&scene), &[verdict]);
        }
        for (pointer, expected) in claim["result"].as_object().into_iter().flatten() {
            let show: Vec<&str> =
                claim["show"].as_array().into_iter().flatten().filter_map(Value::as_str).collect();
            if last.0 != json!([scene, show]) {
                last = (json!([scene, show]), run(&scene, &show));
            }
            let place = format!("{path}, {name}, {}: {pointer}", claim["says"]);
            assert_meets(last.1.pointer(pointer).expect(&place), expected, &last.1, &place);
        }
    }
}

#[test]
fn every_step_shows_what_it_says() {
    let files: Vec<_> =
        std::fs::read_dir("www/lessons").unwrap().map(|file| file.unwrap().path()).collect();
    assert!(!files.is_empty());
    for path in files.iter().map(|path| path.to_str().unwrap()) {
        read_json(path)["steps"].as_array().unwrap().iter().for_each(|step| check_step(path, step));
    }
}

#[test]
fn a_link_holds_the_whole_lesson_and_a_step_shows_only_its_parts() {
    let step = json!({ "name": "noise", "example": "noisy-letter", "scene": { "noise": 0.1 }, "show": ["paint"] });
    let lesson =
        json!({ "title": "Mine", "steps": [{ "text": ["One.", "$x$"] }, step] }).to_string();
    let link = cli(&["lesson", "-", "--step", "2"], &lesson).text().trim().to_owned();
    assert!(link.starts_with("index.html#s=") && link.ends_with("&step=noise"), "{link}");
    let scene = cli(&["lesson", &link, "--step", "noise", "--scene"], "").json();
    assert_eq!((&scene["noise"], &scene["rule"]), (&json!(0.1), &json!("projection")));
    let hidden = |part: &str| scene["view"]["hide"].as_array().unwrap().contains(&part.into());
    assert_eq!(["paint", "transport", "verdict", "rule"].map(hidden), [false, false, false, true]);
    assert_says(&Scene::from_link(&link).unwrap_err().to_string(), &["a lesson, not a scene"]);
}

#[test]
fn a_faulty_lesson_is_refused_with_the_place() {
    let one = |step: Value| json!({ "steps": [{}, step] });
    let long = json!({ "text": "é".repeat(10_000), "explain": "語".repeat(10_000) });
    for (lesson, words) in [
        (json!({ "steps": [] }), &["no steps"][..]),
        (json!({ "version": 2, "steps": [{}] }), &["later version"]),
        (json!({ "steps": vec![json!({}); 51] }), &["51 steps", "limit of 50"]),
        (json!({ "steps": vec![long; 50] }), &["bytes", "limit of 2,097,152"]),
        (json!({ "steps": [{ "name": "a" }, { "name": "a" }] }), &["step 2", "\"a\" too"]),
        (one(json!({ "txt": "" })), &["steps[1].txt", "Write \"text\""]),
        (one(json!({ "name": "1 a" })), &["steps[1].name"]),
        (one(json!({ "text": "$\\input{x}$" })), &["step 2, text", "\\input"]),
        (one(json!({ "scene": { "lab": "memory", "noise": 2 } })), &["steps[1].scene, noise"]),
        (one(json!({ "example": "salesman", "show": ["paint"] })), &["steps[1].show[0]"]),
        (one(json!({ "exercise": "wieghts" })), &["Write \"weights\""]),
        (one(json!({ "exercise": "bam", "example": "salesman" })), &["step 2", "its own scene"]),
        (
            one(json!({ "predict": { "question": "?", "choices": ["a", "b"], "answer": 2 } })),
            &["2 choices"],
        ),
    ] {
        cli(&["lesson", "-"], lesson.to_string()).assert_refused(words);
    }
    cli(&["lesson", "-", "--step", "3"], one(json!({})).to_string())
        .assert_refused(&["no step \"3\"", "1 to 2"]);
}
