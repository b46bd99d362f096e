//! The course site of a SCORM package, which keeps a student's records in place of the browser.

use serde_json::Value;
use wasm_bindgen::prelude::*;

use crate::runtime::json;

// www/scorm/adapter.js
#[wasm_bindgen]
extern "C" {
    type Adapter;

    #[wasm_bindgen(thread_local_v2, js_name = hopfieldScorm)]
    static ADAPTER: Option<Adapter>;

    #[wasm_bindgen(method)]
    fn read(this: &Adapter, key: &str) -> Option<String>;

    #[wasm_bindgen(method)]
    fn write(this: &Adapter, key: &str, json: &str) -> bool;

    #[wasm_bindgen(method)]
    fn report(this: &Adapter, key: &str, share: Option<f64>, is_finished: bool);
}

/// `None` if no course site keeps this record.
pub fn read(key: &str) -> Option<Value> {
    json::parse(&ADAPTER.with(|adapter| adapter.as_ref()?.read(key))?).ok()
}

/// False if no course site keeps this record.
pub fn write(key: &str, record: &Value) -> bool {
    ADAPTER.with(|adapter| adapter.as_ref().is_some_and(|it| it.write(key, &record.to_string())))
}

/// `key` is that of the step on show, and `share` that of the points, once there is a score. False
/// if there is no course site.
pub fn report(key: &str, share: Option<f64>, is_finished: bool) -> bool {
    ADAPTER.with(|adapter| adapter.as_ref().map(|it| it.report(key, share, is_finished)).is_some())
}
