//! Scenes and what runs them: the `Lab` trait, settings, links, the player and the worker's loop.
//! Nothing here knows a lab.

pub mod attempt;
pub mod builtin;
pub mod catalogue;
pub mod cells;
pub mod cue;
pub mod curve;
pub mod engine;
pub mod examples;
pub mod exercise;
pub mod export;
pub mod first_words;
pub mod greys;
pub mod grid;
pub mod hopfield;
pub mod idle;
pub mod import;
pub mod job;
pub mod json;
pub mod lab;
pub mod landscape;
pub mod levels;
pub mod link;
pub mod neuron;
pub mod outcome;
pub mod packed;
pub mod parts;
pub mod pattern;
pub mod player;
pub mod protocol;
pub mod run_state;
pub mod scene;
pub mod session;
#[cfg(test)]
mod session_tests;
pub mod settings;
pub mod simulation;
pub mod statistics;
pub mod stretch;
pub mod study;
#[cfg(not(target_family = "wasm"))]
pub mod threads;
pub mod time_left;
pub mod trials;
pub mod verdict;
pub mod view;
pub mod workspace;
