//! The command line's threads, its estimate, and Ctrl-C.

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use serde_json::{Value, json};

use crate::support::{assert_says, cli, number, run, scratch, with};

#[test]
fn the_result_is_the_same_on_any_number_of_threads() {
    let memory = json!({ "lab": "memory", "width": 40, "height": 40, "random": { "count": 60 },
        "cue": { "pattern": 0 }, "noise": 0.3 });
    let cue = |k: usize| (0..1600).map(|i| ['+', '-'][i * i / (k + 3) % 2]).collect::<String>();
    for scene in [
        json!({ "lab": "capacity", "neurons": 200, "trials": 6 }),
        with(&memory, json!({ "study": { "vary": { "noise": [0.3, 0.45] }, "trials": 20 } })),
        with(&memory, json!({ "cues": (0..24).map(cue).collect::<Value>(), "damage": 0.1 })),
        with(&crate::support::example("three-methods"), json!({ "runs": 12 })),
    ] {
        let on = |threads| cli(&["run", "-", "--json", "--threads", threads], scene.to_string());
        let alone = on("1").text().to_owned();
        for threads in ["2", "5"] {
            assert_eq!(on(threads).text(), alone, "{} on {threads}", scene["lab"]);
        }
        assert_eq!(run(&scene, &[]).to_string(), alone.trim());
    }
    for bad in ["0", "-2", "many", "5000"] {
        cli(&["run", "#lab=bam", "--threads", bad], "").assert_refused(&["--threads", "1 to 1024"]);
    }
}

/// Runs a scene that would take hours, waits for the estimate, and presses Ctrl-C.
#[cfg(unix)]
fn interrupted(name: &str, scene: &Value, flags: &[&str]) -> String {
    let file = scratch(&format!("{name}.json"));
    std::fs::write(&file, scene.to_string()).unwrap();
    let mut program = Command::new(env!("CARGO_BIN_EXE_hopfield-lab"));
    program.args(["run", &file]).args(flags).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = program.spawn().unwrap();
    let mut notes = BufReader::new(child.stderr.take().unwrap()).lines();
    assert_says(&notes.next().unwrap().unwrap(), &["will take about", "Ctrl-C"]);
    let kill = format!("kill -INT {}", child.id());
    assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(130));
    String::from_utf8(output.stdout).unwrap()
}

#[test]
#[cfg(unix)]
fn ctrl_c_prints_the_finished_trials_as_partial() {
    let scene = json!({ "lab": "memory", "width": 30, "height": 30, "random": { "count": 40 },
        "cue": { "pattern": 0 }, "temperature": 0.5, "max_sweeps": 1000,
        "study": { "vary": { "noise": [0.1] }, "trials": 100000 } });
    let partial: Value = serde_json::from_str(&interrupted("study", &scene, &["--json"])).unwrap();
    assert_eq!(partial["partial"], true);
    let made = number(&partial["study"][0]["trials"]) as usize;
    assert!(made < 100_000);
    if made > 0 {
        let fewer = json!({ "study": { "vary": { "noise": [0.1] }, "trials": made } });
        assert_eq!(partial["study"], run(&with(&scene, fewer), &[])["study"]);
    }

    let capacity = json!({ "lab": "capacity", "neurons": 2000, "trials": 500 });
    assert_says(&interrupted("capacity", &capacity, &[]), &["Partial result: stopped after"]);
}
