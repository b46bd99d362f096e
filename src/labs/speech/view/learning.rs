//! Correcting a reading, and watching the weights move.

use yew::prelude::*;

use super::digits_form::DigitsForm;
use super::node::signed;
use super::{analysis, change};
use crate::labs::speech::settings::digits::quoted;
use crate::labs::speech::settings::{Source, SpeechSettings};
use crate::labs::speech::simulation::teacher::Course;
use crate::ui::draw::plot::{Axis, Plot};
use crate::ui::draw::surface::{Align, Pen, Surface, Type};
use crate::ui::state::editor::use_lab;
use crate::ui::state::{live, use_watch};
use crate::ui::widgets::{Button, Card, Figure, Painter};
use crate::words::count;

fn letter(index: usize) -> String {
    char::from(b'A' + index as u8).to_string()
}

fn paint(surface: &mut dyn Surface, course: &Course) {
    let (palette, bounds) = (surface.palette(), surface.bounds().inset([0.0, 50.0, 0.0, 0.0]));
    let changes = |values: &[f32]| -> Vec<f64> {
        values.iter().map(|value| f64::from(value - values[0])).collect()
    };
    let lines: Vec<Vec<f64>> = course.moves.iter().map(|(_, values)| changes(values)).collect();
    let rounds = (course.readings.len() - 1) as f64;
    let y = Axis::around("change in weight", lines.iter().flatten().copied());
    let plot = Plot::new(surface, bounds, Axis { title: "rounds", low: 0.0, high: rounds }, y);
    let mut labels: Vec<f64> = Vec::new();
    for (index, line) in lines.iter().enumerate() {
        let last = line[line.len() - 1];
        let color = palette.signed(last.signum() as f32);
        plot.line(
            surface,
            (0..).zip(line).map(|(round, &value)| [f64::from(round), value]),
            Pen::new(color, 1.8),
        );
        // Letters that would collide stand side by side.
        let [x, y] = plot.at(rounds, last);
        let crowd = labels.iter().filter(|&&other| (other - y).abs() < 11.0).count();
        surface.text(
            [x + 4.0 + 10.0 * crowd as f64, y],
            &letter(index),
            Type::new(palette.text, Align::Start),
        );
        labels.push(y);
    }
}

fn story(course: &Course) -> String {
    let (first, rounds) = (quoted(&course.readings[0]), course.readings.len() - 1);
    let last = quoted(&course.readings[rounds]);
    match (rounds, course.learned) {
        (0, _) => format!("It already reads {first}, so no weight has moved."),
        (_, true) => format!("It read {first}. After {} it reads {last}.", count(rounds, "round")),
        _ => format!(
            "It read {first}. After {} it reads {last}, which is still wrong.",
            count(rounds, "round")
        ),
    }
}

fn lesson(course: &Course) -> Html {
    let row = |(index, (name, values)): (usize, &(String, Vec<f32>))| html!(<tr><th scope="row"><b>{ letter(index) }</b>{ " " }{ name }</th><td>{ signed(values[0]) }</td><td>{ signed(values[values.len() - 1]) }</td></tr>);
    let (drawn, adjustments) = (course.clone(), course.adjustments.clone());
    let keep = move |()| {
        change(|scene| (scene.adjustments, scene.correction) = (adjustments[..].into(), None))
    };
    html! {
        <>
            <p>{ story(course) }</p>
            if !course.moves.is_empty() {
                <div class="lesson-moves">
                    <Figure label="How the weights that moved most changed from round to round" class="plot" painter={Painter::new(move |surface| paint(surface, &drawn))} />
                    <table class="pushes">
                        <thead><tr><th scope="col">{ "Weights that moved most" }</th><th scope="col">{ "was" }</th><th scope="col">{ "is" }</th></tr></thead>
                        <tbody>{ for course.moves.iter().enumerate().map(row) }</tbody>
                    </table>
                </div>
            }
            <div class="buttons">
                if !course.moves.is_empty() {
                    <Button label="Keep these weights" hint="Use them for other sounds too" onclick={keep} />
                }
                <Button label="Take back the correction" onclick={|()| change(|scene| scene.correction = None)} />
            </div>
        </>
    }
}

#[component]
pub fn LearningCard() -> Html {
    let (scene, analysis) =
        (use_lab::<SpeechSettings>(), use_watch(|| analysis().filter(|_| live::is_fresh())));
    let said = match &scene.source {
        Source::Sample(sample) => sample.words.clone(),
        _ => Vec::new(),
    };
    let value = scene.correction.clone().unwrap_or(said);
    html! {
        <Card part="learning" title="Learning">
            <DigitsForm label="What was really said" action="Learn it" {value} onsubmit={|words| change(|scene| scene.correction = Some(words))} />
            if let Some(course) = analysis.as_ref().and_then(|analysis| analysis.course.as_ref()) {
                { lesson(course) }
            } else {
                <p class="help">{ "If the reading is wrong, correct it. The utterance relaxes again and again, and each time the nodes that missed their targets move their weights." }</p>
            }
            if !scene.adjustments.is_empty() {
                <div class="buttons spread">
                    <p class="help">{ "These weights include your corrections." }</p>
                    <Button label="Go back to the trained weights" onclick={|()| change(|scene| scene.adjustments = Default::default())} />
                </div>
            }
            <p class="help">{ "Trained on the Free Spoken Digit Dataset (Zohar Jackson and contributors) with model-labelled phonemes, and on eSpeak NG’s voices. The weights are under CC BY-SA 4.0." }</p>
        </Card>
    }
}
