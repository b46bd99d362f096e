//! The worker's wasm: the full engine. www/js/worker.js feeds it messages and posts its reports.

mod engine;

use engine::{Engine, now};
use hopfield_lab::entry::{self, Helper};
use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen]
impl Engine {
    pub fn lend(&mut self) -> Option<Vec<u8>> {
        self.0.lend(now())
    }

    pub fn collect(&mut self, helper: u32, batch: &[u8]) {
        self.0.collect(helper, batch);
    }
}

/// What a worker runs in place of an engine, when it helps another with its trials.
#[wasm_bindgen]
#[derive(Default)]
pub struct HelperEngine(Helper);

#[wasm_bindgen]
impl HelperEngine {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    pub fn accept(&mut self, batch: &[u8]) {
        self.0.accept(batch);
    }

    pub fn stop(&mut self) {
        self.0.stop();
    }

    pub fn work(&mut self) -> bool {
        self.0.work(&now)
    }

    #[wasm_bindgen(js_name = giveBack)]
    pub fn give_back(&mut self) -> Option<Vec<u8>> {
        self.0.give_back()
    }
}

/// Takes the speech lab's files; false if they are damaged.
#[wasm_bindgen(js_name = supplySpeech)]
pub fn supply_speech(weights: &[u8], voices: &[u8]) -> bool {
    entry::supply_speech(weights, voices)
}

/// The features of a WAV file. What it throws is a message for the user.
#[wasm_bindgen]
pub fn hear(wav: &[u8]) -> Result<Vec<u8>, String> {
    entry::hear(wav).map(Vec::into_flattened).map_err(|error| error.to_string())
}

fn main() {}
