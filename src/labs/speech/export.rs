//! The speech lab's tables.

use serde_json::Value;

use super::model::lexicon::PHONEME_NAMES;
use crate::runtime::export::{Needs, Offer, Offers, Sheet, items, number};

pub fn offers() -> Offers {
    let words = |result: &Value| {
        let spans = || items(&result["spans"]);
        Ok(Sheet {
            headings: vec!["start".to_owned(), "end".to_owned()],
            names: spans().filter_map(|span| span["word"].as_str()).map(str::to_owned).collect(),
            rows: spans().map(|span| vec![number(&span["start"]), number(&span["end"])]).collect(),
        })
    };
    let estimates = |result: &Value| {
        let headings = PHONEME_NAMES.map(str::to_owned).to_vec();
        Ok(Sheet { headings, ..Sheet::nested(&result["estimates"]) })
    };
    let about = "The perceptron’s, with a row for every 20 ms";
    Offers {
        tables: vec![
            Offer::new("Words", "Each with its start and end in seconds", Needs::Result, words),
            Offer::new("Phoneme estimates", about, Needs::Extra("estimates"), estimates),
        ],
        measures: &["nodes alive", "words on"],
        ..Offers::default()
    }
}
