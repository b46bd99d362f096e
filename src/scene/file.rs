//! Files that hold a scene: as JSON, or as a link.

use serde_json::Value;

use super::error::{Error, Result};
use super::formats::text;
use super::json;
use super::link::Fragment;

/// The scene's JSON, not yet checked. `name` is the file's, for messages.
pub fn document(name: &str, bytes: &[u8]) -> Result<Value> {
    let text = &text::decode(bytes).map_err(|error| error.within(name))?.text;
    if text.trim().is_empty() {
        return Err(Error::new(name, "it is empty", "Give a scene, a link or an image"));
    }
    // A shortcut or a Markdown link starts with a bracket too.
    let document = if text.trim_start().starts_with('{') {
        json::parse(text).map(Some)
    } else {
        Fragment::of(text).scene()
    };
    document.map_err(|error| error.within(name))?.ok_or_else(|| {
        Error::new(
            name,
            "it is not a scene, a link or an image that can be read",
            "Give a scene's JSON, a link, or a PNG or JPEG image",
        )
    })
}
