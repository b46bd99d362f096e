//! One way in for each family of parsers.

use serde_json::{Value, json};

use super::promises::{accepted, is_inert, plays, saves};
use crate::course::lesson::{Lesson, Step, Target};
use crate::course::question::{Ask, Question, Version, block_on, typed};
use crate::formats::markdown::{check, check_inline, render, render_inline};
use crate::formats::package::{Body, Package, Packing};
use crate::formats::table::Kind;
use crate::formats::{Limits, archive, image, media, tsplib, written};
use crate::labs::WITH_ENGINES as LABS;
use crate::labs::network::model::activation::Activation;
use crate::labs::network::settings::NetworkSettings;
use crate::labs::speech::settings::{SpeechSettings, digits};
use crate::limits;
use crate::runtime::exercise::{self, Exercise};
use crate::runtime::import::{self, Choices, Contents, Data, Reading};
use crate::runtime::json::{self, Choice, Node};
use crate::runtime::lab::AnyLab;
use crate::runtime::link::{self, Fragment};
use crate::runtime::scene::Scene;
use crate::runtime::{cells, greys, packed};

/// Enough to finish the smallest runs, and few enough to keep the search fast.
const PIECES: usize = 6;

thread_local! {
    static EXERCISES: Vec<(&'static str, Exercise)> =
        exercise::Kind::NAMES.iter().map(|&(name, kind)| (name, LABS.exercise(kind, 1))).collect();
}

pub fn target(name: &str) -> Option<fn(&[u8])> {
    Some(match name {
        "links" => |bytes| links(&String::from_utf8_lossy(bytes)),
        "scenes" => |bytes| scenes(&String::from_utf8_lossy(bytes)),
        "cells" => |bytes| cells(&String::from_utf8_lossy(bytes)),
        "tables" => |bytes| tables(&Body::Bytes(bytes.to_vec()), bytes.len()),
        "arrays" => arrays,
        "images" => images,
        "tsplib" => tsplib,
        "problems" => problems,
        "lessons" => |bytes| lessons(&String::from_utf8_lossy(bytes)),
        "grammars" => |bytes| grammars(&String::from_utf8_lossy(bytes)),
        "recordings" => recordings,
        _ => return None,
    })
}

/// Edits on the page end like this: with a check, and then a link.
fn check_and_save(lab: AnyLab) {
    let scene = Scene::new(lab);
    if accepted(scene.check()).is_some() {
        saves(&scene);
    }
}

fn json_or_text(text: &str) -> Value {
    json::parse(text).unwrap_or_else(|_| text.into())
}

fn links(text: &str) {
    let fragment = Fragment::of(text);
    match accepted(Target::of_link(&fragment, LABS)).flatten() {
        // An example is always the same, and the tests of links cover it.
        Some(Target::Scene(scene)) if fragment.get("s").is_some() => {
            let link = scene.to_link("").unwrap();
            assert_eq!(crate::Scene::from_link(&link).unwrap().to_json(), scene.public().to_json());
        }
        Some(Target::Lesson(_, place) | Target::Shipped(_, place)) => {
            let link = Fragment::of(&format!("#lesson=a{}", place.write()));
            let read = Target::of_link(&link, LABS).unwrap();
            assert!(matches!(read, Some(Target::Shipped(_, same)) if same == place));
        }
        _ => drop(accepted(link::read(text, LABS))),
    }
}

fn scenes(text: &str) {
    let plain = accepted(written::plain_json(text));
    if let Some(scene) = plain.and_then(|text| accepted(LABS.read_json(&text))) {
        plays(&scene, PIECES);
        saves(&scene);
    }
}

/// Cells, grey cells and packed numbers in a scene; and what is typed into the network lab.
fn cells(text: &str) {
    let value = json_or_text(text);
    let node = Node::root(&value);
    if let Some(cue) = accepted(cells::read_cue(&node)) {
        assert_eq!(cells::read_pattern(&node).is_ok(), cue.known().count() == cue.len());
        assert_eq!(cells::read_cue(&Node::root(&cells::write(&cue))), Ok(cue));
    }
    if let Some(cue) = accepted(greys::read_cue(&node)) {
        assert_eq!(greys::read_cue(&Node::root(&greys::write(&cue))), Ok(cue));
    }
    let unpack = |value: &Value| packed::read(&Node::root(value), 100, limits::MAGNITUDE);
    if let Some(numbers) = accepted(unpack(&value)) {
        assert!(numbers.iter().all(|number| number.is_finite()));
        assert_eq!(unpack(&packed::write(&numbers)), Ok(numbers));
    }
    for field in 0..7 {
        let mut network = NetworkSettings::default();
        let typed = match field {
            0 => network.type_patterns(text).map(drop),
            1 => network.type_order(text),
            2 => network.type_start(text),
            3 => network.type_more_patterns(text).map(drop),
            4 => network.type_weights(text).map(drop),
            5 => network.type_biases(text),
            _ => {
                network.set_activation(Activation::Tanh);
                network.type_start(text)
            }
        };
        if accepted(typed).is_some() {
            check_and_save(AnyLab::new(network));
        }
    }
}

fn read(body: &Body, choices: Choices) -> Option<Reading> {
    accepted(import::read("file", body, choices, LABS))
}

/// Any file in any encoding: as whatever it seems to be, and as one kind of table that it may not be.
fn tables(body: &Body, length: usize) {
    let other = Choices {
        kind: Some(Kind::ALL[length % Kind::ALL.len()]),
        first: Some(2),
        width: Some(1 + length % 3),
        height: Some(2),
        by_columns: true,
        ..Choices::default()
    };
    let mut left = vec![Choices::default(), other];
    while let Some(choices) = left.pop() {
        match read(body, choices) {
            Some(Reading::Clear(import)) => {
                accepted(import.contents.scene(LABS)).iter().for_each(saves);
                assert!(!import.notes.concat().contains(char::is_control), "{:?}", import.notes);
            }
            Some(Reading::Ambiguous(offered)) => {
                assert!(choices.kind.is_none() && offered.len() > 1);
                left.extend(offered.into_iter().map(|it| Choices { kind: Some(it), ..choices }));
            }
            Some(Reading::TooMany(_)) => {
                assert!(choices.first.is_none());
                left.push(Choices { first: Some(2), ..choices });
            }
            None => {}
        }
    }
}

/// Arrays and archives. Workbooks are left to their crate.
fn arrays(bytes: &[u8]) {
    let package = match Packing::of(bytes) {
        Some(Packing::Archive) => archive::open(bytes),
        _ => Package::plain(bytes.to_vec()),
    };
    for part in accepted(package).iter().flat_map(|package| &package.parts) {
        tables(&part.body, bytes.len());
    }
}

fn images(bytes: &[u8]) {
    accepted(image::check_whole(bytes));
    if let Some(pixels) = image::netpbm::read(bytes).and_then(accepted) {
        assert_eq!(pixels.rgba.len(), 4 * pixels.width * pixels.height);
    }
}

fn tsplib(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    if accepted(tsplib::read(&text, Limits::default())).is_none() {
        return;
    }
    let Some(Reading::Clear(import)) = read(&Body::Bytes(bytes.to_vec()), Choices::default())
    else {
        return;
    };
    if let Contents::Data(Data::Tour(tour)) = &import.contents {
        let read = tsplib::read(&tsplib::write_tour(&text, None, tour), Limits::default());
        assert_eq!(read.unwrap().content, tsplib::Content::Tour(tour.clone()));
        let mut scene = LABS.scene_of(LABS.opening("tsp").unwrap());
        if accepted(import.contents.add_to(&mut scene)).is_some() {
            check_and_save(scene.lab);
        }
    } else if let Some(scene) = accepted(import.contents.scene(LABS)) {
        plays(&scene, 1);
        saves(&scene);
    }
}

/// Graphs, QUBOs and Sudokus: as whatever they seem to be in their lab, and as each of those kinds.
fn problems(bytes: &[u8]) {
    for kind in Kind::PROBLEMS.map(Some).into_iter().chain([None]) {
        let choices = Choices { kind, lab: Some("optimise"), ..Choices::default() };
        if let Some(Reading::Clear(import)) = read(&Body::Bytes(bytes.to_vec()), choices)
            && let Some(scene) = accepted(import.contents.scene(LABS))
        {
            assert!(!import.notes.concat().contains(char::is_control), "{:?}", import.notes);
            plays(&scene, 1);
            saves(&scene);
        }
    }
}

/// A lesson's JSON; or a kind of exercise, with an answer on the lines below; or else Markdown.
fn lessons(text: &str) {
    if let Ok(document @ Value::Object(_)) = json::parse(text) {
        return accepted(Lesson::from_value(&document, LABS)).iter().for_each(lesson);
    }
    let (first, answer) = text.split_once('\n').unwrap_or_default();
    EXERCISES.with(|exercises| match exercises.iter().find(|(name, _)| *name == first) {
        Some((_, exercise)) => mark(exercise, answer),
        None => {
            is_inert(&render(text));
            is_inert(&render_inline(text));
            accepted(check(text).and(check_inline(text)));
            accepted(typed::values(text));
            let question = Question { ask: Ask::Typed(typed::read(first)), ..Question::default() };
            let (text, explain) = (answer.to_owned(), answer.to_owned());
            own_question(&Step { text, explain, question: Some(question), ..Step::default() });
        }
    });
}

/// A question without a scene, which takes no run, accepts its own key.
fn own_question(step: &Step) {
    if let Some(version) = accepted(block_on(Version::new(step, 1, &LABS))) {
        is_inert(&render(&version.task.solution));
        let mark = accepted(block_on(version.mark(&version.task.answer, &LABS)));
        assert!(mark.is_none_or(|mark| mark.slip.is_none()));
    }
}

fn lesson(lesson: &Lesson) {
    for (index, step) in lesson.steps.iter().enumerate() {
        assert_eq!(lesson.find(&lesson.step_name(index)), Ok(index));
        [step.staged(false), step.staged(true)].iter().flatten().for_each(|scene| {
            LABS.read_json(&scene.to_json()).unwrap();
        });
    }
    let saved = lesson.to_value();
    assert_eq!(Lesson::from_value(&saved, LABS).unwrap().to_value(), saved);
}

fn mark(exercise: &Exercise, answer: &str) {
    let fields = answer.split('\n').cycle().take(exercise.answer.len());
    if let Some(mark) = accepted(exercise.mark(&fields.map(str::to_owned).collect::<Vec<_>>())) {
        is_inert(&render(&mark.hint));
        assert!(check(&mark.hint).is_ok() && !mark.hint.contains("NaN"), "{}", mark.hint);
        mark.tried.iter().for_each(|scene| saves(&LABS.read_json(scene).unwrap()));
    }
}

/// Digits and grammars, as they are typed and as a scene holds them.
fn grammars(text: &str) {
    if let Some(words) = accepted(digits::read("digits", text)) {
        assert_eq!(digits::read("digits", &digits::write(&words)), Ok(words));
    }
    if let Some(grammar) = accepted(digits::read_list(text)) {
        check_and_save(AnyLab::new(SpeechSettings { grammar, ..SpeechSettings::default() }));
    }
    let value = json_or_text(text);
    for key in ["grammar", "say", "correction"] {
        accepted(LABS.read(&json!({ "lab": "speech", key: value }))).iter().for_each(saves);
    }
}

fn recordings(bytes: &[u8]) {
    if let Some(scene) = accepted(LABS.open(&Data::Recording(bytes.to_vec()))) {
        assert!(media::is_audio(bytes));
        saves(&scene);
    }
}
