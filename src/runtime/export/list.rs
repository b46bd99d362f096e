//! Which of a lab's offers can be saved at a moment of its run, and in which formats.

use std::rc::Rc;

use serde_json::Value;

use super::sheet::{check_latex_size, check_size};
use super::{FileOffer, Make, Needs, Offer, Offers, Size};
use crate::error::Result;
use crate::runtime::simulation::Clock;

/// What is known of the step whose numbers are wanted.
#[derive(Clone, Copy)]
pub struct Moment<'a> {
    pub is_end: bool,
    /// The clock and the result there, unless the run has yet to get there.
    pub reached: Option<(Clock, &'a Value)>,
}

pub struct Export {
    pub title: String,
    pub about: String,
    pub needs: Needs,
    /// Or the reason why it can't be saved.
    pub formats: std::result::Result<Vec<Format>, String>,
}

#[derive(Clone)]
pub struct Format {
    pub label: &'static str,
    pub extension: &'static str,
    /// Writes the file, given the result that its export needs.
    pub write: Rc<Make<String>>,
}

/// A refusal as a sentence for the page, where its place is plain and no field is asked for.
pub fn reason(refusal: &str) -> String {
    let words = refusal.split_once(": ").map_or(refusal, |(_, words)| words);
    let mut letters = words.chars();
    let first = letters.next().into_iter().flat_map(char::to_uppercase);
    first.chain(letters).collect::<String>().replace(", or don't ask for this field", "")
}

impl Moment<'_> {
    /// What an offer would be given, where that is at hand.
    fn input(&self, needs: Needs) -> Option<&Value> {
        match needs {
            Needs::Nothing => Some(&Value::Null),
            Needs::Result => self.reached.map(|(_, result)| result),
            Needs::Extra(_) => None,
        }
    }

    fn export(&self, words: [&str; 2], needs: Needs, formats: Result<Vec<Format>>) -> Export {
        let [title, about] = words.map(|words| match self.is_end {
            true => words.to_owned(),
            false => words.replace("Final", "Present").replace("final", "present"),
        });
        let formats = formats.map_err(|refusal| reason(&refusal.to_string()));
        Export { title, about, needs, formats }
    }
}

impl Offers {
    /// The files, and then the tables.
    pub fn at(self, moment: Moment) -> Vec<Export> {
        let files = self.files.into_iter().map(|offer| {
            moment.export([offer.title, offer.about], offer.needs, offer.formats_at(moment))
        });
        let tables = self.tables.into_iter().map(|offer| {
            moment.export([offer.title, offer.about], offer.needs, offer.formats_at(moment))
        });
        files.chain(tables).collect()
    }
}

impl FileOffer {
    fn formats_at(self, moment: Moment) -> Result<Vec<Format>> {
        let formats = self.formats.into_iter().map(|(label, extension, write)| {
            moment.input(self.needs).map(&write).transpose()?;
            Ok(Format { label, extension, write: write.into() })
        });
        formats.collect()
    }
}

impl Offer {
    /// Its rows and columns, as stated or else by making it.
    fn size_at(&self, moment: Moment) -> Result<Option<[usize; 2]>> {
        Ok(match self.size {
            Some(Size::Fixed(size)) => Some(size),
            Some(Size::PerSweep { columns }) => moment.reached.map(|(clock, _)| {
                [clock.step.div_ceil(clock.steps_per_sweep.max(1)) as usize + 1, columns]
            }),
            None => moment.input(self.needs).map(&self.make).transpose()?.map(|sheet| sheet.size()),
        })
    }

    fn formats_at(self, moment: Moment) -> Result<Vec<Format>> {
        self.refusal.clone().map_or(Ok(()), Err)?;
        let size = self.size_at(moment)?;
        size.map_or(Ok(()), |[rows, columns]| check_size(rows, columns))?;
        let (make, is_matrix) = (Rc::<Make>::from(self.make), self.is_matrix);
        let table = make.clone();
        let csv = move |result: &Value| Ok(table(result)?.csv());
        let mut formats = vec![Format { label: "CSV", extension: "csv", write: Rc::new(csv) }];
        if size.is_some_and(|size| size[0] > 0 && check_latex_size(size).is_ok()) {
            let latex = move |result: &Value| make(result)?.latex(is_matrix);
            formats.push(Format { label: "LaTeX", extension: "tex", write: Rc::new(latex) });
        }
        Ok(formats)
    }
}
