//! Correcting a reading, and watching the weights move.

use yew::prelude::*;

use super::digits_form::DigitsForm;
use super::node::signed;
use super::{analysis, change};
use crate::labs::speech::settings::SpeechSettings;
use crate::labs::speech::settings::digits::quoted;
use crate::labs::speech::simulation::correction::Correction;
use crate::ui::draw::plot::{Axis, Plot};
use crate::ui::draw::surface::{Align, Pen, Surface, Type};
use crate::ui::state::editor::use_lab;
use crate::ui::state::{live, use_watch};
use crate::ui::widgets::{Button, Card, Figure, Painter, label_of};
use crate::words::count;

fn letter(index: usize) -> String {
    char::from(b'A' + index as u8).to_string()
}

fn paint(surface: &mut dyn Surface, correction: &Correction) {
    let (palette, bounds) = (surface.palette(), surface.bounds().inset([0.0, 50.0, 0.0, 0.0]));
    let changes = |values: &[f32]| -> Vec<f64> {
        values.iter().map(|value| f64::from(value - values[0])).collect()
    };
    let lines: Vec<Vec<f64>> = correction.moves.iter().map(|(_, values)| changes(values)).collect();
    let rounds = (correction.readings.len() - 1) as f64;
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

fn story(correction: &Correction) -> String {
    let (first, rounds) = (quoted(&correction.readings[0]), correction.readings.len() - 1);
    let last = quoted(&correction.readings[rounds]);
    match (rounds, correction.learned) {
        (0, _) => format!("It already reads {first}, so no weight has moved."),
        (_, true) => format!("It read {first}. After {} it reads {last}.", count(rounds, "round")),
        _ => format!(
            "It read {first}. After {} it reads {last}, which is still wrong.",
            count(rounds, "round")
        ),
    }
}

fn outcome(correction: &Correction) -> Html {
    let row = |(index, (name, values)): (usize, &(String, Vec<f32>))| html!(<tr><th scope="row"><b>{ letter(index) }</b>{ " " }{ name }</th><td>{ signed(values[0]) }</td><td>{ signed(values[values.len() - 1]) }</td></tr>);
    let (drawn, adjustments) = (correction.clone(), correction.adjustments.clone());
    let keep = move |()| {
        change(|scene| (scene.adjustments, scene.correction) = (adjustments[..].into(), None))
    };
    html! {
        <>
            <p>{ story(correction) }</p>
            if !correction.moves.is_empty() {
                <div class="weight-moves">
                    <Figure label="How the weights that moved most changed from round to round" class="plot" painter={Painter::new(move |surface| paint(surface, &drawn))} />
                    <table class="pushes">
                        <thead><tr><th scope="col">{ "Weights that moved most" }</th><th scope="col">{ "was" }</th><th scope="col">{ "is" }</th></tr></thead>
                        <tbody>{ for correction.moves.iter().enumerate().map(row) }</tbody>
                    </table>
                </div>
            }
            <div class="buttons">
                if !correction.moves.is_empty() {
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
    let said = scene.sample().map(|sample| sample.words.clone());
    let value = scene.correction.clone().or(said).unwrap_or_default();
    html! {
        <Card part="learning" title="Learning">
            <DigitsForm label={label_of("correction")} action="Learn it" {value} onsubmit={|words| change(|scene| scene.correction = Some(words))} />
            if let Some(correction) = analysis.as_ref().and_then(|analysis| analysis.correction.as_ref()) {
                { outcome(correction) }
            } else {
                <p class="help">{ "If the reading is wrong, correct it. The network then runs many times on this sound. After each run, the weights of the nodes that were wrong are changed." }</p>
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
