//! Reading a table for the lab that the user is in, or has named.

use super::reading::read_alone;
use super::{Choices, Data, Reading};
use crate::error::Result;
use crate::formats::package::Body;
use crate::formats::problem::Problem;
use crate::formats::table::Kind;
use crate::runtime::catalogue::Catalogue;

/// Reads anything but an image or a recording. `name` is for messages.
///
/// By itself a square of numbers is weights, and pairs of numbers are cities. If `choices` name a
/// lab that has no use for those, but takes the table as a problem, it is read as that.
pub fn read(name: &str, body: &Body, choices: Choices, labs: Catalogue) -> Result<Reading> {
    let read_as = |kind| read_alone(name, body, Choices { kind, ..choices }, labs);
    let usual = read_as(choices.kind);
    let Some(lab) = choices.lab.filter(|&lab| labs.takes_problems(lab)) else {
        return usual;
    };
    let is_settled =
        matches!(&usual, Ok(Reading::Clear(import)) if import.kind.is_none_or(Kind::is_problem));
    let kinds: &[Kind] = match choices.kind {
        _ if is_settled => &[],
        None => &Kind::PROBLEMS,
        Some(Kind::Edges) => &[Kind::Graph],
        Some(Kind::Weights) => &[Kind::Qubo],
        Some(_) => &[],
    };
    let is_taken = |reading: &Result<Reading>| match reading {
        Ok(Reading::Clear(import)) => import
            .contents
            .scene(labs)
            .is_ok_and(|scene| scene.lab.name() == lab && scene.lab.check_whole().is_ok()),
        _ => false,
    };
    kinds.iter().map(|&kind| read_as(Some(kind))).find(is_taken).unwrap_or(usual)
}

impl Catalogue {
    fn takes_problems(self, lab: &str) -> bool {
        let any = Data::Problem(Problem::Sudoku([0; 81]));
        self.open_in(lab, &any).is_some()
    }
}
