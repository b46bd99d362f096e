//! The engine as www/js/worker.js drives it. The worker's program has it, and so has the page's.

use hopfield_lab::entry::Session;
use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = performance)]
    pub fn now() -> f64;
}

#[wasm_bindgen]
#[derive(Default)]
pub struct Engine(#[wasm_bindgen(skip)] pub Session);

#[wasm_bindgen]
impl Engine {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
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
}
