//! The words and numberings that label rows and columns.

use super::frame::Row;
use crate::formats::number;

const NAMES: &str = "name names label city town place location pattern letter digit class \
                     stadt ort nom ville nombre ciudad";
const INDICES: &str = "id index idx no nr number node neuron row unnamed";
const TOTALS: &str = "total totals sum mean average summe gesamt mittelwert somme moyenne";
const REMARKS: &str = "source note notes generated exported created printed date page end eof \
                       count rows copyright quelle";

/// "CapitalLatitude" and "GPSLat" have two words each.
fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric()).flat_map(|mut rest| {
        std::iter::from_fn(move || {
            let starts_word = |&(at, c): &(usize, char)| {
                let before = rest[..at].chars().next_back();
                let opens = || rest[at + c.len_utf8()..].starts_with(char::is_lowercase);
                c.is_uppercase() && before.is_some_and(|it| it.is_lowercase() || opens())
            };
            let end = rest.char_indices().find(starts_word).map_or(rest.len(), |(at, _)| at);
            let word;
            (word, rest) = rest.split_at(end);
            (!word.is_empty()).then_some(word)
        })
    })
}

pub(super) fn has_word(text: &str, list: &str) -> bool {
    words(text).any(|word| is_among(word, list))
}

pub(super) fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|w| w.eq_ignore_ascii_case(word))
}

/// A heading such as "City name". "Pattern 1" and "Neuron 1" head numbers, not names.
pub(super) fn heads_names(heading: &str) -> bool {
    words(heading).next().is_some() && words(heading).all(|word| is_among(word, NAMES))
}

/// A heading such as "id" or pandas' "Unnamed: 0".
pub(super) fn heads_index(heading: &str) -> bool {
    heading.trim() == "#"
        || heading.starts_with("Unnamed: 0")
        || words(heading).last().is_some_and(|w| is_among(w, INDICES))
}

/// Whether a heading gives its column a part to play, so that the row can be no title.
pub(super) fn gives_roles(header: &Row) -> bool {
    let has_role = |text: &str| is_among(text.trim(), "from target label bias threshold stop");
    axes(header).is_some() || header.cells.iter().any(|cell| has_role(&cell.text))
}

pub(super) fn is_total(text: &str) -> bool {
    words(text).take(2).any(|word| is_among(word, TOTALS))
}

/// Text that opens as a remark on the table does: "Source", "Total", "Author:".
pub(super) fn is_remark(text: &str) -> bool {
    text.trim_end().ends_with(':')
        || text.contains(": ")
        || is_total(text)
        || words(text).next().is_some_and(|w| is_among(w, REMARKS))
}

/// Whether `values` count up in ones from 0 or 1, and there are at least `least`.
pub(super) fn counts_up(values: impl Iterator<Item = f64>, least: usize) -> bool {
    let mut previous = None;
    let mut count = 0;
    for value in values {
        if !previous.map_or(value == 0.0 || value == 1.0, |p: f64| value == p + 1.0) {
            return false;
        }
        previous = Some(value);
        count += 1;
    }
    count >= least
}

/// [`counts_up`] for cells, R's `[1,]` included.
pub(super) fn texts_count_up<'a>(texts: impl Iterator<Item = &'a str>, least: usize) -> bool {
    let value = |text: &str| number::parse(text.trim_matches(['[', ',', ']']), '.');
    counts_up(texts.map(|text| value(text).unwrap_or(f64::NAN)), least)
}

/// The columns that a header gives to coordinates.
#[derive(Clone, Copy)]
pub(super) struct Axes {
    pub x: usize,
    pub y: usize,
    pub geographic: bool,
}

const X: &str = "x xcoord xpos easting east";
const Y: &str = "y ycoord ypos northing north";
const LONGITUDE: &str = "lon long lng longitude longitud länge längengrad";
const LATITUDE: &str = "lat latitude latitud breite breitengrad";

pub(super) fn axes(header: &Row) -> Option<Axes> {
    let only = |list: &str| {
        // "capitallatitude" is one word.
        let ends_so = |text: &str| {
            let text = text.to_lowercase();
            list.split(' ').any(|word| word.ends_with("itude") && text.ends_with(word))
        };
        let heads = |&at: &usize| has_word(header.text(at), list) || ends_so(header.text(at));
        let mut columns = (0..header.cells.len()).filter(heads);
        columns.next().filter(|_| columns.next().is_none())
    };
    let pair = |x, y, geographic| {
        let (x, y) = (only(x)?, only(y)?);
        (x != y).then_some(Axes { x, y, geographic })
    };
    pair(LONGITUDE, LATITUDE, true).or_else(|| pair(X, Y, false))
}
