//! Restricted Boltzmann machines: completion, dreams, the gradient, saved weights and files.

use hopfield_lab::Scene;
use serde_json::{Value, json};

use crate::boltzmann::Machine;
use crate::support::{
    assert_says, builtins, cli, example, number, numbers, rows, run, scratch, summary, with,
};

fn texts(list: &Value) -> Vec<&[u8]> {
    list.as_array().unwrap().iter().map(|text| text.as_str().unwrap().as_bytes()).collect()
}

/// The share of the blank cells that the machine gets wrong, and that the mean picture does,
/// counted from the pictures themselves. No test may be among the training pictures.
fn completion_errors(scene: &Value) -> [f64; 2] {
    let result = run(scene, &["tests", "pictures"]);
    let training = texts(&result["pictures"]);
    let (cells, mut wrong, mut blank) = (training[0].len(), [0.0; 2], 0.0);
    let usually_on = |i: usize| {
        2 * training.iter().filter(|picture| picture[i] == b'+').count() > training.len()
    };
    let mean: Vec<u8> = (0..cells).map(|i| if usually_on(i) { b'+' } else { b'-' }).collect();
    for test in result["tests"].as_array().unwrap() {
        let [picture, completion] =
            ["picture", "completion"].map(|key| test[key].as_str().unwrap().as_bytes());
        assert!(!training.contains(&picture));
        assert_eq!(picture[..cells / 2], completion[..cells / 2]);
        for i in cells / 2..cells {
            wrong[0] += f64::from(completion[i] != picture[i]);
            wrong[1] += f64::from(mean[i] != picture[i]);
            blank += 1.0;
        }
    }
    let errors = wrong.map(|wrong| wrong / blank);
    assert_eq!(
        errors,
        ["completion_error", "mean_picture_error"].map(|field| number(&result[field]))
    );
    errors
}

#[test]
fn on_unseen_pictures_completion_beats_the_mean_picture() {
    let letters = json!({ "lab": "boltzmann", "patterns": builtins("letters", "AKSZ".chars()), "copies": 125 });
    let scenes = [
        example("learned-digits"),
        with(&example("learned-digits"), json!({ "method": "cd", "k": 3, "seed": 2 })),
        example("bars-and-stripes"),
        example("large-digits"),
        letters,
    ];
    for scene in scenes {
        let [machine, mean] = completion_errors(&scene);
        assert!(machine < 0.85 * mean, "{machine} against {mean} for {scene}");
    }
    let [untrained, mean] =
        completion_errors(&with(&example("learned-digits"), json!({ "epochs": 0 })));
    assert!(untrained > 0.95 * mean);
}

#[test]
fn thin_strokes_count_to_within_a_cell_but_noise_does_not_pass() {
    let line = |column: fn(usize) -> usize| -> String {
        let is_on = |i: usize| (2..18).contains(&(i / 20)) && i % 20 == column(i / 20);
        (0..400).map(|i| if is_on(i) { '+' } else { '-' }).collect()
    };
    let lines = json!({ "lab": "boltzmann", "width": 20, "height": 20, "copies": 100, "sweeps": 0,
        "method": "pcd", "epochs": 40, "patterns": [line(|_| 10), line(|y| y), line(|y| 19 - y)] });
    let said = summary(&lines);
    assert_says(&said, &["of the strokes right to within one cell"]);
    assert!(!said.contains("--set"), "{said}");
    assert_says(
        &summary(&with(&lines, json!({ "epochs": 2 }))),
        &["learned very little", "epochs=30"],
    );

    let noise = json!({ "lab": "boltzmann", "width": 12, "height": 12, "sweeps": 0, "epochs": 100,
        "patterns": builtins("random", 1..=100) });
    let said = summary(&noise);
    assert!(!said.contains("strokes") && !said.contains("--set"), "{said}");
}

#[test]
fn a_machine_with_nothing_to_learn_stays_empty_through_a_link() {
    for keys in [json!({ "mode": "learn", "patterns": [] }), json!({ "set": "none" })] {
        let scene = Scene::from_json(&with(&json!({ "lab": "boltzmann" }), keys).to_string());
        let again = Scene::from_link(&scene.unwrap().to_link("").unwrap()).unwrap();
        assert_says(
            &hopfield_lab::run(&again, &[]).unwrap_err().to_string(),
            &["nothing to learn"],
        );
    }
}

#[test]
fn a_cue_is_completed_and_dreams_are_bars_or_stripes() {
    let scene = with(
        &example("bars-and-stripes"),
        json!({ "cue": "+-++--+-".repeat(4) + &"?".repeat(32) }),
    );
    let result = run(&scene, &["dreams"]);
    assert_eq!(result["state"], "+-++--+-".repeat(8));
    // The cells that would have to flip to make all columns even, or all rows.
    let flaws = |dream: &&[u8]| {
        let line = |at: usize, [across, along]: [usize; 2]| {
            (0..8).filter(|i| dream[at * across + i * along] == b'+').count()
        };
        let flaws = |way| (0..8).map(|at| line(at, way).min(8 - line(at, way))).sum::<usize>();
        flaws([1, 8]).min(flaws([8, 1]))
    };
    assert!(texts(&result["dreams"]).iter().map(flaws).sum::<usize>() <= 12);
    let noise = run(&with(&scene, json!({ "sweeps": 0 })), &["dreams"]);
    assert!(texts(&noise["dreams"]).iter().map(flaws).sum::<usize>() > 100);
}

#[test]
fn with_long_chains_a_batch_follows_the_gradient_of_the_exact_likelihood() {
    let (patterns, weights, bias) = (
        ["+--", "++-", "+-+", "+--"],
        [[1.0, -0.5, 0.25], [-1.5, 0.75, 1.0]],
        [-0.5, 0.5, 0.0, 0.25, -1.0],
    );
    let between = |i: usize, j: usize| {
        if i.min(j) < 3 && i.max(j) >= 3 { weights[i.max(j) - 3][i.min(j)] } else { 0.0 }
    };
    let square = (0..5).map(|i| (0..5).map(|j| between(i, j)).collect()).collect();
    let machine = Machine { weights: square, bias: bias.to_vec(), off: 0.0 };
    for method in ["cd", "pcd"] {
        let scene = json!({ "lab": "boltzmann", "mode": "pictures", "patterns": patterns.repeat(256), "weights": weights,
            "bias": bias, "method": method, "k": 30, "batch": 1024, "epochs": 1, "rate": 1, "sweeps": 0 });
        let result = run(&scene, &["weights", "bias"]);
        let (after, biases) = (rows(&result["weights"]), numbers(&result["bias"]));
        for (i, j) in (0..6).map(|at| (at % 3, at / 3)) {
            assert!(
                (after[j][i] - weights[j][i] - machine.slope(&patterns, i, 3 + j)).abs() < 0.05,
                "{method}"
            );
        }
        for i in 0..5 {
            assert!(
                (biases[i] - bias[i] - machine.slope(&patterns, i, i)).abs() < 0.05,
                "{method}"
            );
        }
    }
}

#[test]
fn training_repeats_from_its_seed_and_saved_weights_give_the_same_machine() {
    let show = ["weights", "bias", "dreams", "tests"];
    let scene =
        with(&example("bars-and-stripes"), json!({ "epochs": 5, "width": 7, "hidden": 13 }));
    let trained = run(&scene, &show);
    assert_eq!(run(&scene, &show), trained);
    assert_ne!(run(&with(&scene, json!({ "seed": 2 })), &show)["weights"], trained["weights"]);
    let saved = with(
        &scene,
        json!({ "weights": trained["weights"], "bias": trained["bias"], "epochs": 0 }),
    );
    let link = Scene::from_json(&saved.to_string()).unwrap().to_link("").unwrap();
    assert!(link.len() < 3 * 56 * 13 + 600, "{}", link.len());
    let again = hopfield_lab::run(&Scene::from_link(&link).unwrap(), &show).unwrap();
    assert_eq!(with(&again, json!({ "epochs": 5 })), trained);
}

#[test]
fn the_command_line_learns_from_tables_and_images() {
    let learn = |paths: &[&str], table: &str| {
        cli(&[&["run", "--set", "lab=boltzmann", "--json"], paths].concat(), table).json()
    };
    let short = learn(&["-", "--as", "patterns"], "0,0,0\n0,1,1\n1,0,1\n1,1,0\n");
    assert!(number(&short["on_patterns"]) > 0.9);
    let row =
        |k: usize| Vec::from_iter((0..36).map(|i| (k >> (i % 6) & 1).to_string())).join(",") + "\n";
    let table: String = (0..60).map(row).collect();
    let long = learn(&["-", "--as", "patterns", "--set", "epochs=300"], &table);
    assert_eq!((&long["trained_on"], &long["unseen"]), (&json!(48), &json!(12)));
    assert!(number(&long["completion_error"]) < 0.1);

    let path = scratch("to-learn.png");
    image::GrayImage::from_fn(16, 16, |x, _| [if (5..11).contains(&x) { 0 } else { 255 }].into())
        .save(&path)
        .unwrap();
    assert_eq!(learn(&[&path], "")["state"].as_str().unwrap().len(), 256);
    let few = json!({ "lab": "boltzmann", "patterns": builtins("icons", ["fish", "note"].iter()), "copies": 0, "width": 12, "epochs": 200 });
    assert_says(&summary(&few), &["2 training pictures", "tested on its training pictures"]);
}
