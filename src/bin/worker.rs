//! A worker's wasm: the engine of the lab that HOPFIELD_LAB names when it is built, or else of all.
//! www/js/worker.js feeds it messages and posts its reports.

use hopfield_lab::entry::{self, Catalogue, Helper, JsonJob, Session};
use js_sys::Uint8Array;
use wasm_bindgen::prelude::wasm_bindgen;

const LABS: Catalogue = entry::engine(option_env!("HOPFIELD_LAB"));

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = performance)]
    fn now() -> f64;
}

#[wasm_bindgen]
pub struct Engine(Session);

#[wasm_bindgen]
impl Engine {
    #[wasm_bindgen(constructor)]
    #[expect(clippy::new_without_default, reason = "only JavaScript makes one")]
    pub fn new() -> Self {
        Self(Session::new(LABS))
    }

    pub fn receive(&mut self, message: &str) {
        self.0.receive(message, now());
    }

    /// Works for one slice; true if there is more to do.
    pub fn work(&mut self) -> bool {
        self.0.work(&now)
    }

    /// Whether training is over. Benchmarks stop their clock at this.
    #[wasm_bindgen(js_name = isPrepared)]
    pub fn is_prepared(&self) -> bool {
        self.0.is_prepared()
    }

    pub fn report(&mut self) -> Option<Vec<u8>> {
        self.0.report()
    }

    #[wasm_bindgen(js_name = hasTrials)]
    pub fn has_trials(&mut self) -> bool {
        self.0.has_trials()
    }

    #[wasm_bindgen(js_name = isPaused)]
    pub fn is_paused(&self) -> bool {
        self.0.is_paused()
    }

    pub fn lend(&mut self) -> Option<Vec<u8>> {
        self.0.lend(now())
    }

    pub fn collect(&mut self, helper: u32, batch: &[u8]) {
        self.0.collect(helper, batch);
    }
}

/// What a worker runs in place of an engine, when it helps another with its trials.
#[wasm_bindgen]
pub struct HelperEngine(Helper);

#[wasm_bindgen]
impl HelperEngine {
    #[wasm_bindgen(constructor)]
    #[expect(clippy::new_without_default, reason = "only JavaScript makes one")]
    pub fn new() -> Self {
        Self(Helper::new(LABS))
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

/// One scene's work for `hopfield-lab/engine`. What it throws is a message for the user.
#[wasm_bindgen]
pub struct Job(JsonJob);

#[wasm_bindgen]
impl Job {
    #[wasm_bindgen(constructor)]
    pub fn new(scene: &str, show: Vec<String>) -> Result<Self, String> {
        JsonJob::new(LABS, scene, &show).map(Self).map_err(|error| error.to_string())
    }

    /// Works for about this many milliseconds, and gives the result's JSON once there is one.
    pub fn work(&mut self, milliseconds: f64) -> Result<Option<String>, String> {
        let end = now() + milliseconds;
        self.0.work(&|| now() >= end).map_err(|error| error.to_string())
    }
}

/// Takes the lab's data files; false if they are damaged.
#[wasm_bindgen]
pub fn supply(files: Vec<Uint8Array>) -> bool {
    let files: Vec<Vec<u8>> = files.iter().map(Uint8Array::to_vec).collect();
    LABS.engines().all(|engine| (engine.supply)(&files))
}

/// The features of a WAV file, if the lab listens. What it throws is a message for the user.
#[wasm_bindgen]
pub fn analyse(wav: &[u8]) -> Result<Option<Vec<u8>>, String> {
    let features = LABS.engines().find_map(|engine| (engine.analyse)(wav));
    features.transpose().map_err(|error| error.to_string())
}

fn main() {}
