//! The worker's wasm. www/js/worker.js feeds it messages and posts its reports.

use hopfield_lab::entry::Session;
use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = performance)]
    fn now() -> f64;
}

#[wasm_bindgen]
#[derive(Default)]
pub struct Engine(Session);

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

    pub fn report(&mut self) -> Option<Vec<u8>> {
        self.0.report()
    }
}

fn main() {}
