//! TSPLIB's symmetric instances (`.tsp`) and tours (`.tour`).

mod document;
mod matrix;

#[cfg(test)]
mod tests;

use super::message::quote;
use super::{Limits, number, text};
use crate::error::{Error, Result};
use document::{Document, Item, Section};

#[derive(Clone, Debug, PartialEq)]
pub struct File {
    pub name: Option<String>,
    /// All `COMMENT` lines, joined by `\n`.
    pub comment: Option<String>,
    pub content: Content,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Content {
    Instance(Instance),
    /// Every city once, counted from 0, without the return to the first.
    Tour(Vec<usize>),
}

/// One or more cities, in the order of their node numbers.
#[derive(Clone, Debug, PartialEq)]
pub struct Instance {
    pub distances: Distances,
    /// `[x, y]` for drawing only, where the file gives such points.
    pub display: Option<Vec<[f64; 2]>>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Distances {
    /// Points as written. Under [`Metric::Geo`] that is `[latitude, longitude]`, each as DDD.MM.
    Coordinates { metric: Metric, points: Vec<[f64; 2]> },
    /// The full matrix, whatever the layout: symmetric, not negative, with a zero diagonal.
    Explicit(Vec<Vec<f64>>),
}

/// The `EDGE_WEIGHT_TYPE`s that compute distances from points.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Metric {
    Euc2d,
    Ceil2d,
    Att,
    Geo,
}

/// Whether `text` is meant as TSPLIB, valid or not. A table titled "Name: my cities" is not.
pub fn is_tsplib(text: &str) -> bool {
    text::tidy(text).lines().take(200).any(document::is_telltale)
}

/// Reads an instance or a tour.
pub fn read(text: &str, limits: Limits) -> Result<File> {
    let text = text::tidy(text);
    let document = Document::parse(&text, limits)?;
    let is_tour = match document.word("TYPE") {
        Some((_, kind)) => kind == "TOUR",
        None => document.section("TOUR_SECTION").is_some(),
    };
    let content = match is_tour {
        true => Content::Tour(tour(&document, limits)?),
        false => Content::Instance(instance(&document, limits)?),
    };
    Ok(File {
        name: document.entry("NAME").map(|name| name.text.to_owned()),
        comment: (!document.comments.is_empty()).then(|| document.comments.join("\n")),
        content,
    })
}

/// A `.tour` file for `tour`, whose cities count from 0.
pub fn write_tour(name: &str, comment: Option<&str>, tour: &[usize]) -> String {
    // A line break in a name would start a keyword of the user's choosing.
    let one_line = |text: &str| text::tidy(text).replace(char::is_control, " ");
    let mut out = format!("NAME : {}\n", one_line(name));
    if let Some(comment) = comment {
        out += &format!("COMMENT : {}\n", one_line(comment));
    }
    out += &format!("TYPE : TOUR\nDIMENSION : {}\nTOUR_SECTION\n", tour.len());
    out.extend(tour.iter().map(|city| format!("{}\n", city + 1)));
    out + "-1\nEOF\n"
}

fn instance(document: &Document, limits: Limits) -> Result<Instance> {
    let Some((line, kind)) = document.word("EDGE_WEIGHT_TYPE") else {
        let fix = "Add a line such as EDGE_WEIGHT_TYPE: EUC_2D";
        return Err(error(1, "EDGE_WEIGHT_TYPE is missing", fix));
    };
    let metric = match kind.as_str() {
        "EUC_2D" => Some(Metric::Euc2d),
        "CEIL_2D" => Some(Metric::Ceil2d),
        "ATT" => Some(Metric::Att),
        "GEO" => Some(Metric::Geo),
        "EXPLICIT" => None,
        _ => {
            let cause = format!("the EDGE_WEIGHT_TYPE {} is not supported", quote(&kind));
            return Err(error(line, cause, "Use EUC_2D, CEIL_2D, ATT, GEO or EXPLICIT"));
        }
    };
    let mut display = document.section("DISPLAY_DATA_SECTION");
    let (size, distances) = if let Some(metric) = metric {
        let section = document.required("NODE_COORD_SECTION")?;
        let size = document.dimension.unwrap_or(section.rows().count());
        limits.check_cities(size, section.line)?;
        let points = points(section, size)?;
        (size, Distances::Coordinates { metric, points })
    } else {
        display = display.or(document.section("NODE_COORD_SECTION"));
        let rows = matrix::read(document)?;
        (rows.len(), Distances::Explicit(rows))
    };
    let display = display.map(|section| points(section, size)).transpose()?;
    Ok(Instance { distances, display })
}

fn points(section: &Section, size: usize) -> Result<Vec<[f64; 2]>> {
    let mut nodes = Vec::new();
    let mut given = Vec::new();
    for row in section.rows() {
        let [node, x, y] = row else {
            let cause = format!("a node has 3 numbers but this line has {}", row.len());
            return Err(error(row[0].line, cause, "Give the node's number, x and y"));
        };
        nodes.push(*node);
        given.push([x.number()?, y.number()?]);
    }
    let order = permutation(section, &nodes, size)?;
    let mut points = vec![[0.0; 2]; size];
    for (index, point) in order.into_iter().zip(given) {
        points[index] = point;
    }
    Ok(points)
}

fn tour(document: &Document, limits: Limits) -> Result<Vec<usize>> {
    let section = document.required("TOUR_SECTION")?;
    let mut tours = section.items.split(|item| number::parse(item.text, '.') == Some(-1.0));
    let mut stops = tours.next().unwrap_or_default();
    if let Some(second) = tours.flatten().next() {
        let cause = "a second tour starts here";
        return Err(Error::new(second.place(), cause, "Keep one tour in the file"));
    }
    // Some solvers write the return to the start.
    if let [first, .., last] = stops
        && first.text == last.text
        && document.dimension != Some(stops.len())
    {
        stops = &stops[..stops.len() - 1];
    }
    let size = document.dimension.unwrap_or(stops.len());
    limits.check_cities(size, section.line)?;
    permutation(section, stops, size)
}

/// The nodes as indices from 0, if they are each of `size` nodes once. The format counts from 1,
/// but files from scripts often count from 0, which a node 0 and no node `size` give away.
fn permutation(section: &Section, nodes: &[Item], size: usize) -> Result<Vec<usize>> {
    if nodes.is_empty() {
        let cause = format!("{} is empty", section.keyword);
        return Err(error(section.line, cause, "List the nodes below it"));
    }
    let has = |number: usize| nodes.iter().any(|node| node.text.parse() == Ok(number));
    let base = usize::from(!has(0) || has(size));
    let mut seen_on = vec![None; size];
    let mut order = Vec::new();
    for node in nodes {
        let value = node.number()? - base as f64;
        if value.fract() != 0.0 || !(0.0..size as f64).contains(&value) {
            let (text, last) = (quote(node.text), size - 1 + base);
            let cause = format!("{text} is not a node number from {base} to {last}");
            return Err(Error::new(node.place(), cause, "Correct it or DIMENSION"));
        }
        let index = value as usize;
        if let Some(line) = seen_on[index].replace(node.line) {
            let cause = format!("node {} is already on line {line}", index + base);
            return Err(Error::new(node.place(), cause, "List each node once"));
        }
        order.push(index);
    }
    if let Some(missing) = seen_on.iter().position(Option::is_none) {
        let (keyword, count, node) = (section.keyword, nodes.len(), missing + base);
        let cause = format!("{keyword} has {count} of {size} nodes; node {node} is missing");
        return Err(error(section.line, cause, "Add it, or correct DIMENSION"));
    }
    Ok(order)
}

fn error(line: usize, cause: impl std::fmt::Display, fix: &str) -> Error {
    Error::new(format!("line {line}"), cause, fix)
}
