//! Moodle XML, with a category for each question.
//!
//! One number, one text or one choice has a question type of its own. Anything else is a cloze
//! question, whose text holds its answers as `{weight:TYPE:=right~wrong}`.

use base64::Engine;
use base64::prelude::BASE64_STANDARD;

use super::response::{Blank, Response};
use super::{Bank, Question, Version};
use crate::formats::xml::{Xml, element, text};
use crate::words::count;

/// What Moodle puts the address of a question's own files in place of.
const FILES: &str = "@@PLUGINFILE@@";
const HTML: &[(&str, &str)] = &[("format", "html")];

pub fn write(bank: &Bank) -> Vec<u8> {
    let mut entries = Vec::new();
    for question in &bank.questions {
        // A quiz gives a random question its points itself, so the name says how many.
        let name = format!("{} ({})", question.name, count(question.points, "point"));
        let path = format!("$course$/top/{}/{}", folder(&bank.title), folder(&name));
        let category = holding("category", &[], &path);
        entries.push(element("question", &[("type", "category")], &[category]));
        entries.extend((0..question.versions.len()).map(|at| entry(question, at)));
    }
    element("quiz", &[], &entries).document()
}

/// In a category's path a slash is doubled, and a space parts it from the slash between two names.
fn folder(name: &str) -> String {
    let pad = |is_slash| if is_slash { " " } else { "" };
    format!("{}{}{}", pad(name.starts_with('/')), name.replace('/', "//"), pad(name.ends_with('/')))
}

/// An element with its words in a `text` element.
fn holding(name: &str, attributes: &[(&str, &str)], words: &str) -> Xml {
    element(name, attributes, &[text("text", &[], words)])
}

fn entry(question: &Question, at: usize) -> Xml {
    let version = &question.versions[at];
    let (kind, body, answers) = match own_type(&version.response) {
        Some((kind, answers)) => (kind, version.body(FILES, None), answers),
        None => ("cloze", version.body(FILES, Some(&|at| cloze(version, at))), Vec::new()),
    };
    let mut body = vec![text("text", &[], &body)];
    for (at, picture) in version.pictures.iter().enumerate() {
        if version.pictures[..at].iter().all(|earlier| earlier.name != picture.name) {
            let attributes = [("name", &*picture.name), ("path", "/"), ("encoding", "base64")];
            body.push(text("file", &attributes, &BASE64_STANDARD.encode(&picture.bytes)));
        }
    }
    let mut parts = vec![
        holding("name", &[], &format!("{}, version {}", question.name, at + 1)),
        element("questiontext", HTML, &body),
        holding("generalfeedback", HTML, &version.solution),
        text("defaultgrade", &[], &question.points.to_string()),
    ];
    parts.extend(answers);
    parts.extend(version.hints.iter().map(|hint| holding("hint", HTML, hint)));
    element("question", &[("type", kind)], &parts)
}

/// The type that takes this response as it is, if one does, and the elements of that type.
fn own_type(response: &Response) -> Option<(&'static str, Vec<Xml>)> {
    let right = [("fraction", "100")];
    match response {
        Response::Blanks { blanks, .. } => match &blanks[..] {
            [Blank::Number { value, tolerance }] => {
                let parts = [("text", value), ("tolerance", tolerance)]
                    .map(|(name, number)| text(name, &[], &number.to_string()));
                Some(("numerical", vec![element("answer", &right, &parts)]))
            }
            [Blank::Text(ways)] => {
                // A bare star would match anything.
                let answer = |way: &String| holding("answer", &right, &way.replace('*', "\\*"));
                let parts = [text("usecase", &[], "0")].into_iter().chain(ways.iter().map(answer));
                Some(("shortanswer", parts.collect()))
            }
            _ => None,
        },
        Response::Choices { choices, several: false } => {
            let answer = |(html, is_right): &(String, bool)| {
                let fraction = if *is_right { "100" } else { "0" };
                holding("answer", &[("fraction", fraction), ("format", "html")], html)
            };
            let options = [text("single", &[], "true"), text("shuffleanswers", &[], "false")];
            Some(("multichoice", options.into_iter().chain(choices.iter().map(answer)).collect()))
        }
        // That type refuses a share such as 1/12, which is not in its list of grades.
        Response::Choices { .. } => None,
    }
}

/// Only numbers and states come here, and they have none of the characters that cloze reserves.
fn cloze(version: &Version, at: usize) -> String {
    let (kind, answers): (_, Vec<String>) = match &version.response {
        Response::Blanks { blanks, .. } => match &blanks[at] {
            Blank::Number { value, tolerance } => {
                ("NUMERICAL", vec![format!("={value}:{tolerance}")])
            }
            Blank::Text(ways) => {
                ("SHORTANSWER", ways.iter().map(|way| format!("={way}")).collect())
            }
        },
        Response::Choices { choices, .. } => {
            let answer = |(state, is_right): &(String, bool)| {
                format!("{}{state}", if *is_right { "=" } else { "" })
            };
            ("MULTIRESPONSE", choices.iter().map(answer).collect())
        }
    };
    format!("{{1:{kind}:{}}}", answers.join("~"))
}
