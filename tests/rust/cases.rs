//! Scenes whose results come from an independent NumPy implementation.

use crate::support::{assert_within, read_json, run};

fn check(name: &str, count: usize) {
    let cases = read_json(&format!("tests/cases/{name}.json"));
    assert_eq!(cases.as_array().unwrap().len(), count);
    for case in cases.as_array().unwrap() {
        let show: Vec<&str> =
            case["show"].as_array().into_iter().flatten().flat_map(|name| name.as_str()).collect();
        let (tolerance, about) =
            (case["tolerance"].as_f64().unwrap(), case["about"].as_str().unwrap());
        assert_within(&run(&case["scene"], &show), &case["expect"], tolerance, about);
    }
}

#[test]
fn memory() {
    check("memory", 29);
}

#[test]
fn network() {
    check("network", 12);
}

#[test]
fn bam() {
    check("bam", 11);
}

#[test]
fn flow() {
    check("flow", 12);
}

#[test]
fn conventions() {
    check("conventions", 12);
}
