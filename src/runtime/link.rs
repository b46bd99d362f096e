//! Links: `#s=DATA`, where DATA is a scene's JSON, deflated, in base64url; and the short forms
//! `#lab=NAME` and `#example=NAME`.

use base64::Engine;
use base64::alphabet::URL_SAFE;
use base64::engine::GeneralPurpose;
use base64::engine::general_purpose::NO_PAD;
use miniz_oxide::deflate::core::{
    CompressorOxide, TDEFLFlush, compress_to_output, create_comp_flags_from_zip_params,
};
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_with_limit};
use serde_json::Value;

use super::catalogue::Catalogue;
use super::json;
use crate::error::{Error, Result};
use crate::limits::{self, at_most};
use crate::words::grouped;

/// A link that is cut off can end in the middle of a byte.
const BASE64: GeneralPurpose =
    GeneralPurpose::new(&URL_SAFE, NO_PAD.with_decode_allow_trailing_bits(true));
const PLACE: &str = "the link";
const USE_A_FILE: &str = "Share the scene as a file";

/// The parameters after `#`, freed of what mail and forums do to them.
pub struct Fragment(String);

impl Fragment {
    pub fn of(link: &str) -> Self {
        // Redirect services encode a link twice.
        let link = percent_decoded(&percent_decoded(link));
        let fragment = link.split_once('#').map_or("", |(_, fragment)| fragment);
        // Wrapped lines bring white space, invisible break marks, and `>` where they are quoted.
        let kept =
            |c: &char| !c.is_whitespace() && !"\u{ad}\u{200b}\u{2060}\u{feff}>\\".contains(*c);
        Self(fragment.chars().filter(kept).collect::<String>().replace("&amp;", "&"))
    }

    /// A parameter's value, up to the first character that no value has. Mail ends a wrapped
    /// line with `=`, which is also base64's padding.
    pub fn get(&self, key: &str) -> Option<String> {
        let mut parameters = self.0.split(['&', '?', '#']);
        let value =
            parameters.find_map(|parameter| parameter.strip_prefix(key)?.strip_prefix('='))?;
        let belongs = |c: &char| c.is_ascii_alphanumeric() || matches!(c, '-' | '_');
        Some(value.chars().filter(|&c| c != '=').take_while(belongs).collect())
    }

    pub fn is_set(&self, key: &str) -> bool {
        matches!(self.get(key).as_deref(), Some("1" | "true"))
    }

    /// The JSON of the scene that it names, if it names one.
    pub fn scene(&self, labs: Catalogue) -> Result<Option<Value>> {
        let text = if let Some(data) = self.get("s") {
            inflate(&data)?
        } else if let Some(name) = self.get("example") {
            labs.example(&name)?.json.to_owned()
        } else if let Some(lab) = self.get("lab") {
            labs.opening(&lab)?.json.to_owned()
        } else {
            return Ok(None);
        };
        json::parse(&text).map(Some).map_err(|error| error.within("the link is damaged"))
    }
}

pub fn read(link: &str, labs: Catalogue) -> Result<Value> {
    Fragment::of(link).scene(labs)?.ok_or_else(names_nothing)
}

pub fn names_nothing() -> Error {
    Error::new(PLACE, "it names no scene", "Copy the whole address, with the part from #s= on")
}

fn percent_decoded(text: &str) -> String {
    percent_encoding::percent_decode_str(text).decode_utf8_lossy().into_owned()
}

fn inflate(data: &str) -> Result<String> {
    at_most(PLACE, data.len(), limits::LINK_CHARACTERS, "characters", USE_A_FILE)?;
    let damaged = || {
        Error::new(
            PLACE,
            "it is damaged, so its scene can't be unpacked",
            "Copy it again from where it was made, without changing it",
        )
    };
    let whole_bytes = &data[..data.len() - usize::from(data.len() % 4 == 1)];
    let deflated = BASE64.decode(whole_bytes).map_err(|_| damaged())?;
    match decompress_to_vec_with_limit(&deflated, limits::INFLATED_LINK_BYTES) {
        Ok(bytes) => String::from_utf8(bytes).map_err(|_| damaged()),
        Err(error) => Err(match error.status {
            TINFLStatus::FailedCannotMakeProgress | TINFLStatus::NeedsMoreInput => Error::new(
                PLACE,
                format!("it is cut off after {} characters of its scene", grouped(data.len())),
                "Copy the whole link, or ask its sender for the scene as a file",
            ),
            TINFLStatus::HasMoreOutput => Error::new(
                PLACE,
                format!(
                    "it unpacks to more than the limit of {} bytes",
                    grouped(limits::INFLATED_LINK_BYTES)
                ),
                USE_A_FILE,
            ),
            _ => damaged(),
        }),
    }
}

/// Packs a scene piece by piece, so that a page can stay responsive meanwhile.
pub struct Packer {
    json: String,
    read: usize,
    compressor: Box<CompressorOxide>,
    deflated: Vec<u8>,
}

impl Packer {
    const PIECE: usize = 1 << 15;

    pub fn new(json: String) -> Self {
        // Negative window bits ask for raw DEFLATE. The best level is slow on long runs of cells.
        let level = if json.len() <= Self::PIECE { 9 } else { 4 };
        let compressor = CompressorOxide::new(create_comp_flags_from_zip_params(level, -15, 0));
        Self { json, read: 0, compressor: Box::new(compressor), deflated: Vec::new() }
    }

    /// The link's `#s=DATA`, once the last piece is done.
    pub fn advance(&mut self) -> Result<Option<String>> {
        let end = self.json.len().min(self.read + Self::PIECE);
        let last = end == self.json.len();
        let flush = if last { TDEFLFlush::Finish } else { TDEFLFlush::None };
        let piece = &self.json.as_bytes()[self.read..end];
        compress_to_output(&mut self.compressor, piece, flush, |bytes| {
            self.deflated.extend_from_slice(bytes);
            true
        });
        self.read = end;
        if self.json.len() > limits::INFLATED_LINK_BYTES
            || self.deflated.len() > limits::LINK_CHARACTERS / 4 * 3
        {
            let cause = format!(
                "it is too large for a link, whose limit is {} characters",
                grouped(limits::LINK_CHARACTERS)
            );
            return Err(Error::new("the scene", cause, USE_A_FILE));
        }
        Ok(last.then(|| format!("#s={}", BASE64.encode(&self.deflated))))
    }
}

pub fn write(base: &str, json: String) -> Result<String> {
    let base = base.split('#').next().unwrap_or_default();
    let mut packer = Packer::new(json);
    loop {
        if let Some(fragment) = packer.advance()? {
            return Ok(format!("{base}{fragment}"));
        }
    }
}
