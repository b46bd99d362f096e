//! `hopfield-lab sheet`.

use clap::{Args, ValueEnum};

use super::exercise::{check_seed, kind};
use crate::course::lesson::{Lesson, Step};
use crate::error::Result;
use crate::formats::latex;
use crate::formats::working::{breakable, latex_body};
use crate::limits::{self, at_most};
use crate::runtime::catalogue::Catalogue;
use crate::runtime::exercise::{CONVENTIONS, Exercise, Kind};
use crate::runtime::json::Choice;

const PREAMBLE: &str = r"\documentclass{article}
\usepackage[margin=2.5cm]{geometry}
\usepackage{amsmath}
\usepackage{graphicx}
\setlength{\parindent}{0pt}
\setlength{\emergencystretch}{3em}";
/// For a title that pdflatex can't set.
const UNICODE_FONT: &str = r"\usepackage{fontspec}
\setmainfont{Noto Serif} % Or any installed font that has the title's letters.";

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    Markdown,
    Latex,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum KeyPages {
    With,
    Without,
    Only,
}

#[derive(Args)]
pub struct Sheet {
    /// Any of weights, field, energy, next-state, stable-states, bam, spurious, design and tour;
    /// all of them if none is named
    kinds: Vec<String>,
    /// The first sheet's seed
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// How many sheets, each with the next seed
    #[arg(long, default_value_t = 1, value_parser = clap::value_parser!(u64).range(1..))]
    copies: u64,
    #[arg(long, value_enum, default_value = "markdown")]
    format: Format,
    /// Whether the answer keys follow the sheets
    #[arg(long, value_enum, default_value = "with")]
    key: KeyPages,
    #[arg(long, default_value = "Hopfield networks")]
    title: String,
}

impl Format {
    fn heading(self, top: bool, words: &str) -> String {
        let quoted =
            |c: char| if "\\`*_[]<>$#&|~!".contains(c) { format!("\\{c}") } else { c.to_string() };
        let markdown: String = words.replace(char::is_control, " ").chars().map(quoted).collect();
        match (self, top) {
            (Self::Markdown, true) => format!("# {markdown}"),
            (Self::Markdown, false) => format!("## {markdown}"),
            (Self::Latex, true) => format!("\\clearpage\n\\section*{{{}}}", latex::escaped(words)),
            (Self::Latex, false) => format!("\\subsection*{{{}}}", latex::escaped(words)),
        }
    }

    /// Text whose only markup is formulas between dollar signs.
    fn prose(self, text: &str) -> String {
        let paragraph = |paragraph: &str| match (self, paragraph.strip_prefix("$$")) {
            (Self::Markdown, Some(formula)) => {
                format!("$$\n{}\n$$", formula.trim_end_matches('$').replace('\n', " "))
            }
            (Self::Markdown, None) => paragraph.to_owned(),
            (Self::Latex, Some(formula)) => {
                let formula = breakable(formula.trim_end_matches('$'));
                format!("\\begin{{flushleft}}\n{formula}\n\\end{{flushleft}}")
            }
            (Self::Latex, None) => {
                let piece = |(nth, piece): (usize, &str)| {
                    if nth % 2 == 0 { latex::escaped(piece) } else { format!("${piece}$") }
                };
                paragraph.split('$').enumerate().map(piece).collect()
            }
        };
        text.split("\n\n").map(paragraph).collect::<Vec<_>>().join(if self == Self::Latex {
            "\n"
        } else {
            "\n\n"
        })
    }

    fn solution(self, exercise: &Exercise) -> String {
        if self == Self::Latex {
            return latex_body(&exercise.working);
        }
        // Other readers of Markdown take a formula's line that starts with + for a list's item.
        let solution = exercise.task().solution;
        let piece = |(nth, piece): (usize, &str)| {
            if nth % 2 == 0 {
                piece.to_owned()
            } else {
                format!("$$\n{}\n$$", piece.trim().replace('\n', " "))
            }
        };
        solution.split("$$").enumerate().map(piece).collect()
    }
}

impl Sheet {
    pub fn write(&self, labs: Catalogue) -> Result<String> {
        let mut kinds = self.kinds.iter().map(|name| kind(name)).collect::<Result<Vec<Kind>>>()?;
        if kinds.is_empty() {
            kinds.extend(Kind::NAMES.iter().map(|(_, kind)| kind));
        }
        let problems = self.copies.saturating_mul(kinds.len() as u64);
        at_most(
            "the sheets",
            problems,
            limits::SHEET_PROBLEMS,
            "problems",
            "Ask for fewer copies",
        )?;
        check_seed(self.seed.saturating_add(self.copies - 1))?;
        // A sheet has the numbers that a lesson of the same exercises has under its seed.
        let steps = kinds.iter().map(|&kind| Step { exercise: Some(kind), ..Default::default() });
        let lesson = Lesson { steps: steps.collect(), ..Lesson::default() };
        let (format, mut sheets, mut keys) = (self.format, Vec::new(), Vec::new());
        for seed in self.seed..self.seed + self.copies {
            sheets.extend([
                format.heading(true, &format!("{}: sheet {seed}", self.title)),
                format.prose(CONVENTIONS),
            ]);
            keys.push(format.heading(true, &format!("{}: key to sheet {seed}", self.title)));
            for (index, &kind) in kinds.iter().enumerate() {
                let exercise = labs.exercise(kind, lesson.seed(index, Some(seed)).unwrap_or(seed));
                let heading = format.heading(false, &format!("{}. {}", index + 1, kind.title()));
                sheets.extend([heading.clone(), format.prose(&exercise.prompt)]);
                keys.extend([heading, format.solution(&exercise)]);
            }
        }
        let body = match self.key {
            KeyPages::With => [sheets, keys].concat(),
            KeyPages::Without => sheets,
            KeyPages::Only => keys,
        }
        .join("\n\n");
        Ok(if format == Format::Latex { document(&body) } else { body })
    }
}

fn document(body: &str) -> String {
    let preamble = match latex::engine_note(body) {
        Some(note) => {
            eprintln!("{note}");
            format!("% {note}\n{PREAMBLE}\n{UNICODE_FONT}")
        }
        None => PREAMBLE.to_owned(),
    };
    format!("{preamble}\n\\begin{{document}}\n\n{body}\n\\end{{document}}")
}
