//! `hopfield-lab sheet`.

use clap::{Args, ValueEnum};

use super::exercise::{check_seed, kind};
use crate::course::lesson::{Lesson, Step};
use crate::course::question::{Answer, Picture, Version, block_on};
use crate::error::{Error, Result};
use crate::formats::latex;
use crate::formats::markdown::{self, print};
use crate::formats::working::latex_body;
use crate::limits::{self, at_most};
use crate::runtime::catalogue::Catalogue;
use crate::runtime::exercise::{CONVENTIONS, Kind};
use crate::runtime::json::Choice;
use crate::words::count;

const PREAMBLE: &str = r"\documentclass{article}
\usepackage[margin=2.5cm]{geometry}
\usepackage{amsmath}
\usepackage{graphicx}
\setlength{\parindent}{0pt}
\setlength{\emergencystretch}{3em}";
/// For a title that pdflatex can't set.
const UNICODE_FONT: &str = r"\usepackage{fontspec}
\setmainfont{Noto Serif} % Or any installed font that has the title's letters.";
const NEEDS_LAB: &str =
    "*This question needs the lab. Open the lesson with this sheet’s number as its seed.*";
/// The longest side of a picture in LaTeX, and of one of its cells.
const PICTURE_MILLIMETRES: f64 = 26.0;
const CELL_MILLIMETRES: f64 = 4.0;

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
    /// Print the exercises and questions of a lesson: its file, a link, or - for standard input
    #[arg(long, value_name = "FILE", conflicts_with = "kinds")]
    lesson: Option<String>,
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
    /// By default the lesson's, or else "Hopfield networks"
    #[arg(long)]
    title: Option<String>,
}

impl Format {
    fn heading(self, top: bool, words: &str) -> String {
        match (self, top) {
            (Self::Markdown, true) => format!("# {}", markdown::escaped(words)),
            (Self::Markdown, false) => format!("## {}", markdown::escaped(words)),
            (Self::Latex, true) => format!("\\clearpage\n\\section*{{{}}}", latex::escaped(words)),
            (Self::Latex, false) => format!("\\subsection*{{{}}}", latex::escaped(words)),
        }
    }

    fn prose(self, text: &str) -> String {
        if self == Self::Latex { print::to_latex(text) } else { print::to_commonmark(text) }
    }

    fn picture(self, picture: &Picture) -> String {
        if self == Self::Markdown {
            let (label, rows) = (markdown::escaped(&picture.label), picture.rows(['·', '?', '█']));
            return format!("{label}\n\n```\n{}\n```\n\n", rows.join("\n"));
        }
        let (width, height) = (picture.width, picture.height());
        // An unknown cell is a thin bar.
        let bars = [(1.0, "1"), (0.0, "0.2")].into_iter().flat_map(|(sign, thick)| {
            picture.runs(sign).into_iter().map(move |(x, y, length)| {
                let bar = format!("\\rule{{{length}\\unitlength}}{{{thick}\\unitlength}}");
                format!("\\put({x},{}){{{bar}}}\n", height - 1 - y)
            })
        });
        format!(
            "\\shortstack{{\\setlength{{\\unitlength}}{{{:.3}mm}}\\frame{{\\begin{{picture}}({width},{height})\n\
             {}\\end{{picture}}}}\\\\\\strut {}}}\\quad\n",
            (PICTURE_MILLIMETRES / width.max(height) as f64).min(CELL_MILLIMETRES),
            bars.collect::<String>(),
            latex::escaped(&picture.label),
        )
    }

    fn pictures(self, pictures: &[Picture]) -> Option<String> {
        let all: String = pictures.iter().map(|picture| self.picture(picture)).collect();
        (!all.is_empty()).then(|| match self {
            Self::Markdown => all.trim_end().to_owned(),
            Self::Latex => format!("\\begin{{flushleft}}\n{all}\\end{{flushleft}}"),
        })
    }

    /// A step's problem, and its key.
    fn problem(self, step: &Step, seed: u64, labs: Catalogue) -> Result<[Vec<String>; 2]> {
        if let Some(kind) = step.exercise {
            let exercise = labs.exercise(kind, seed);
            let texts = [&step.text, &exercise.prompt].into_iter().filter(|it| !it.is_empty());
            let key = match self {
                Self::Markdown => self.prose(&exercise.task().solution),
                Self::Latex => latex_body(&exercise.working),
            };
            return Ok([texts.map(|text| self.prose(text)).collect(), vec![key]]);
        }
        let version = block_on(Version::new(step, seed, &labs))?;
        let mut problem = vec![self.prose(&version.task.prompt)];
        problem.extend(self.pictures(&version.pictures));
        if let Answer::Choice { choices, .. } = &version.key {
            let item = |choice: &String| format!("- {}\n", choice.replace('\n', " "));
            problem.push(self.prose(&choices.iter().map(item).collect::<String>()));
        }
        if version.needs_lab && step.question.as_ref().is_some_and(|it| it.goal().is_none()) {
            problem.push(self.prose(NEEDS_LAB));
        }
        Ok([problem, vec![self.prose(&version.task.solution)]])
    }
}

impl Sheet {
    /// The lesson whose exercises and questions are printed.
    fn lesson(&self, labs: Catalogue) -> Result<Lesson> {
        if let Some(input) = &self.lesson {
            return super::lesson::read(input, labs);
        }
        let mut kinds = self.kinds.iter().map(|name| kind(name)).collect::<Result<Vec<Kind>>>()?;
        if kinds.is_empty() {
            kinds.extend(Kind::NAMES.iter().map(|(_, kind)| kind));
        }
        let steps = kinds.iter().map(|&kind| Step { exercise: Some(kind), ..Default::default() });
        Ok(Lesson { steps: steps.collect(), ..Lesson::default() })
    }

    pub fn write(&self, labs: Catalogue) -> Result<String> {
        let lesson = self.lesson(labs)?;
        let steps: Vec<(usize, &Step)> =
            lesson.steps.iter().enumerate().filter(|(_, step)| step.points() > 0).collect();
        if steps.is_empty() {
            let cause = "it has no exercises or questions to print";
            return Err(Error::new("the lesson", cause, "Add one to a step"));
        }
        let problems = self.copies.saturating_mul(steps.len() as u64);
        at_most(
            "the sheets",
            problems,
            limits::SHEET_PROBLEMS,
            "problems",
            "Ask for fewer copies",
        )?;
        check_seed(self.seed.saturating_add(self.copies - 1))?;
        let titled = Some(lesson.title.as_str()).filter(|title| !title.is_empty());
        let title = self.title.as_deref().or(titled).unwrap_or("Hopfield networks");
        let (format, mut sheets, mut keys) = (self.format, Vec::new(), Vec::new());
        for seed in self.seed..self.seed + self.copies {
            sheets.push(format.heading(true, &format!("{title}: sheet {seed}")));
            let has_exercises = steps.iter().any(|(_, step)| step.exercise.is_some());
            sheets.extend(has_exercises.then(|| format.prose(CONVENTIONS)));
            keys.push(format.heading(true, &format!("{title}: key to sheet {seed}")));
            for (nth, &(index, step)) in steps.iter().enumerate() {
                // A sheet has the numbers that the lesson has under its seed.
                let [problem, key] = format
                    .problem(step, lesson.seed(index, Some(seed)).unwrap_or(seed), labs)
                    .map_err(|error| error.within(format!("sheet {seed}, step {}", index + 1)))?;
                let name = Some(step.heading()).filter(|it| !it.is_empty()).unwrap_or("Question");
                let points =
                    self.lesson.as_ref().map(|_| format!(" ({})", count(step.points(), "point")));
                let heading = format!("{}. {name}{}", nth + 1, points.unwrap_or_default());
                let heading = format.heading(false, &heading);
                sheets.extend([heading.clone()].into_iter().chain(problem));
                keys.extend([heading].into_iter().chain(key));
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
