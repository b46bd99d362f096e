//! Reading what a student has typed.

use super::Form;
use crate::error::{Error, Result};
use crate::limits::at_most;
use crate::words::{count, excerpt};

/// Far beyond any answer, and well within what a scene takes.
const LARGEST: f64 = 1e9;

/// Phones turn two hyphens into a long dash.
fn plain(text: &str) -> String {
    text.replace(['−', '–'], "-").replace('—', "--")
}

fn unread(place: &str, text: &str, fix: &str) -> Error {
    match text.trim() {
        "" => Error::new(place, "it is empty", fix),
        text => Error::new(place, format!("\"{}\" can’t be read", excerpt(text)), fix),
    }
}

/// Refuses an answer that has not `wanted` fields of at most `most` characters.
pub fn check_fields(fields: &[String], wanted: usize, most: usize) -> Result<()> {
    if fields.len() != wanted {
        let cause = format!("it has {}", count(fields.len(), "field"));
        return Err(Error::new("The answer", cause, format!("Give {}", count(wanted, "field"))));
    }
    let longest = fields.iter().map(|field| field.chars().count()).max().unwrap_or(0);
    at_most("The answer", longest, most, "characters", "Shorten it")
}

/// A number with a decimal point or comma, or a fraction.
pub fn number(place: &str, text: &str) -> Result<f64> {
    let written = plain(text).replace(',', ".");
    let (above, below) = written.split_once('/').unwrap_or((&written, "1"));
    let part = |part: &str| part.trim().replace("- ", "-").parse::<f64>().ok();
    let value = part(above).zip(part(below)).map(|(above, below)| above / below);
    value
        .filter(|value| value.abs() <= LARGEST)
        .ok_or_else(|| unread(place, text, "Type a number, such as -2 or 1/4"))
}

pub fn entries(form: &Form, fields: &[String]) -> Result<Vec<f64>> {
    let entry = |((i, j), text): ((usize, usize), &String)| {
        number(&format!("Row {}, column {}", i + 1, j + 1), text)
    };
    form.entries().into_iter().zip(fields).map(entry).collect()
}

/// `+-+`, `(1, -1, 1)` or `101`; several states follow each other.
pub fn signs(place: &str, text: &str) -> Result<Vec<f64>> {
    let (written, mut signs) =
        (plain(text).replace("+1", "+").replace("-1", "-").replace("and", ""), Vec::new());
    for mark in written.chars().filter(|&c| !c.is_whitespace() && !",;()[]{}".contains(c)) {
        signs.push(match mark {
            '+' | '1' => 1.0,
            '-' | '0' => -1.0,
            _ => return Err(unread(place, text, "Type + or - for each neuron")),
        });
    }
    if signs.is_empty() {
        Err(unread(place, text, "Type + or - for each neuron"))
    } else {
        Ok(signs)
    }
}

pub fn state(place: &str, text: &str, neurons: usize) -> Result<Vec<f64>> {
    let signs = signs(place, text)?;
    let cause = format!("it has {}", count(signs.len(), "sign"));
    if signs.len() == neurons {
        Ok(signs)
    } else {
        Err(Error::new(place, cause, format!("Give {neurons}, one for each neuron")))
    }
}

pub fn states(place: &str, text: &str, neurons: usize) -> Result<Vec<Vec<f64>>> {
    let signs = signs(place, text)?;
    if signs.len() % neurons != 0 {
        let cause = format!("it has {} in all", count(signs.len(), "sign"));
        return Err(Error::new(place, cause, format!("Give {neurons} for each state")));
    }
    Ok(signs.chunks(neurons).map(<[f64]>::to_vec).collect())
}

/// Cities counted from 1, as indices. The first may be repeated at the end.
pub fn tour(place: &str, text: &str, cities: usize) -> Result<Vec<usize>> {
    let words = text
        .split(|c: char| c.is_whitespace() || ",;-−–>→()[]".contains(c))
        .filter(|word| !word.is_empty());
    let city =
        |word: &str| word.parse::<usize>().ok()?.checked_sub(1).filter(|&city| city < cities);
    let tour: Option<Vec<usize>> = words.map(city).collect();
    let fix = format!(
        "Type the numbers 1 to {cities} in the order of the visits, with spaces between them"
    );
    let mut tour = tour.filter(|tour| !tour.is_empty()).ok_or_else(|| unread(place, text, &fix))?;
    if tour.len() > 1 && tour.first() == tour.last() {
        tour.pop();
    }
    Ok(tour)
}
