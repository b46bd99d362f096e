//! `hopfield-lab run`: runs a scene on all cores, and prints what happened.

use std::num::NonZero;

use clap::Args;

use super::input::Input;
use super::progress::Display;
use crate::error::{Error, Result};
use crate::runtime::catalogue::Catalogue;
use crate::runtime::engine::Finished;
use crate::runtime::job::Job;
use crate::runtime::verdict::Verdict;
use crate::runtime::{json, threads};
use crate::words::percent;

const MOST_THREADS: usize = 1024;

#[derive(Args)]
pub struct Run {
    #[command(flatten)]
    input: Input,
    /// Extra result fields, such as weights, fields, trace or stable_states
    #[arg(long, value_name = "FIELD,...", value_delimiter = ',')]
    show: Vec<String>,
    /// Print the result as one JSON object
    #[arg(long)]
    json: bool,
    /// Print the points of the scene's study as CSV
    #[arg(long, conflicts_with = "json")]
    csv: bool,
    /// How many threads share the trials, runs and cues; the result is the same for any number [default: all cores]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    threads: Option<String>,
}

impl Run {
    fn threads(&self) -> Result<NonZero<usize>> {
        let Some(text) = &self.threads else {
            return Ok(threads::all_cores());
        };
        let number = text.parse::<NonZero<usize>>().ok().filter(|it| it.get() <= MOST_THREADS);
        number.ok_or_else(|| {
            let cause = format!("this is not a whole number from 1 to {MOST_THREADS}");
            Error::new("--threads", cause, "Give one, or leave it out to use all cores")
        })
    }

    pub fn write(&self, labs: Catalogue, notes: &mut Vec<String>) -> Result<String> {
        let show: Vec<String> = self.show.iter().map(|name| name.trim().to_owned()).collect();
        let (threads, scene) = (self.threads()?, self.input.read(labs, notes)?.scene);
        if self.csv && scene.study.is_none() {
            let fix = "Give it one, or use --json";
            return Err(Error::new("--csv", "the scene has no study", fix));
        }
        let (mut job, mut display) = (Job::new(labs, &scene, &show)?, Display::new());
        threads::work(labs, &mut job, threads, &mut |job| display.watch(job))?;
        drop(display);

        let stopped = (!job.is_done()).then(|| {
            format!("Partial result: stopped after {} of the trials.", percent(job.progress().1))
        });
        let run = job.into_run().ok_or_else(|| {
            let cause = "the run was stopped before it had a result";
            Error::new("Ctrl-C", cause, "Let it run to its end, or make the scene smaller")
        })?;
        notes.extend(stopped.clone().filter(|_| self.json || self.csv));
        Ok(match &run.study {
            Some(study) if self.csv => study.results().csv(study.study()).trim_end().to_owned(),
            _ if self.json => {
                let mut result = run.result();
                stopped.inspect(|_| result["partial"] = true.into());
                result.to_string()
            }
            _ => describe(stopped.unwrap_or_else(|| sentences(run.verdict())), &run, &show),
        })
    }
}

fn sentences(verdict: Verdict) -> String {
    let mut lines = vec![verdict.sentence];
    lines.extend(verdict.details);
    for remedy in verdict.remedies {
        let flag = |(key, value): &(String, String)| {
            let plain = value.chars().all(|c| c.is_ascii_alphanumeric() || c == '.');
            if plain { format!("--set {key}={value}") } else { format!("--set '{key}={value}'") }
        };
        let flags = remedy.settings.iter().map(flag).collect::<Vec<_>>().join(" ");
        if flags.len() <= 100 {
            lines.push(format!("{}: {flags}", remedy.label));
        }
    }
    lines.join("\n")
}

fn describe(opening: String, player: &Finished, show: &[String]) -> String {
    let mut lines = vec![opening, String::new(), player.summary()];
    if let Some(run) = &player.study {
        lines.extend([String::new(), run.results().summary(run.study())]);
    }
    if !show.is_empty() {
        let result = player.result();
        let shown = show.iter().map(|name| (name.clone(), result[name].clone()));
        lines.extend([String::new(), json::pretty(&shown.collect())]);
    }
    lines.join("\n")
}
