//! The command line.

mod cue;
mod exercise;
mod image;
mod input;
mod lesson;
mod progress;
mod run;
mod sheet;
mod site;
mod source;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

use crate::error::Result;
use crate::runtime::catalogue::Catalogue;
use crate::runtime::{json, link};
use input::Input;

const BAD_INPUT: u8 = 2;
/// As shells report a program that Ctrl-C has ended.
const INTERRUPTED: u8 = 130;

/// Runs Hopfield Lab scenes through the same engine as the page.
#[derive(Parser)]
#[command(name = "hopfield-lab", version, after_help = EXAMPLES)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

const EXAMPLES: &str = "Examples:
  hopfield-lab run '#example=noisy-letter' --set noise=0.3
  hopfield-lab run scene.json --show weights,trace --json
  hopfield-lab run patterns.csv --as patterns --set width=4
  hopfield-lab run berlin52.tsp berlin52.opt.tour
  hopfield-lab sheet weights energy --copies 30 --format latex
  hopfield-lab run digits.wav --set grammar.length=4
  hopfield-lab link cat.jpg dog.png --set noise=0.2 --base https://example.org/lab/";

#[derive(Subcommand)]
enum Command {
    /// Run a scene to its end and print what happened
    Run(run::Run),
    /// Print a link to a scene
    Link {
        #[command(flatten)]
        input: Input,
        /// The address of the page that is to open it
        #[arg(long, value_name = "URL", default_value = "index.html")]
        base: String,
    },
    /// Print a scene as JSON
    Scene {
        #[command(flatten)]
        input: Input,
    },
    /// Print problem sheets and their answer keys, in Markdown or LaTeX
    Sheet(sheet::Sheet),
    /// Print one exercise as JSON, or mark an answer to it
    Exercise(exercise::OneExercise),
    /// Check a lesson, and print a link to it or write it for a course site
    Lesson(lesson::LessonCommand),
}

pub fn main(labs: Catalogue) -> ExitCode {
    let mut notes = Vec::new();
    let own = || labs.engines().filter_map(|engine| engine.subcommand);
    let matches = Arguments::command().subcommands(own().map(|it| (it.define)())).get_matches();
    let of_a_lab =
        own().find_map(|it| matches.subcommand_matches((it.define)().get_name()).map(it.run));
    let output = of_a_lab.unwrap_or_else(|| {
        let arguments = Arguments::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
        output(arguments.command, labs, &mut notes)
    });
    // A note may explain a refusal, which is still one message.
    let separator = if output.is_ok() { "\n" } else { " " };
    let notes: Vec<String> = notes.iter().map(|note| format!("note: {note}")).collect();
    let notes = notes.join(separator);
    if output.is_ok() && !notes.is_empty() {
        eprintln!("{notes}");
    }
    match output {
        Ok(text) => match writeln!(io::stdout(), "{text}") {
            // A reader such as `head` may stop early.
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                eprintln!("error: can't write the output: {error}");
                ExitCode::FAILURE
            }
            _ if progress::is_interrupted() => ExitCode::from(INTERRUPTED),
            _ => ExitCode::SUCCESS,
        },
        Err(error) => {
            let notes = if notes.is_empty() { notes } else { format!(" ({notes})") };
            eprintln!("error: {error}{notes}");
            ExitCode::from(if progress::is_interrupted() { INTERRUPTED } else { BAD_INPUT })
        }
    }
}

fn output(command: Command, labs: Catalogue, notes: &mut Vec<String>) -> Result<String> {
    match command {
        Command::Run(run) => run.write(labs, notes),
        Command::Link { input, base } => {
            let loaded = input.read(labs, notes)?;
            let withheld = loaded.scene.withheld().map(|scene| scene.to_value());
            link::write(&base, withheld.unwrap_or(loaded.document).to_string())
        }
        Command::Sheet(sheet) => sheet.write(labs),
        Command::Exercise(exercise) => exercise.write(labs),
        Command::Lesson(lesson) => lesson.write(labs, notes),
        Command::Scene { input } => Ok(json::pretty(&input.read(labs, notes)?.document)),
    }
}
