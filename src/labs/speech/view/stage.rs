//! The picture, and choosing a node in it by pointer or by keys.

use yew::prelude::*;

use super::chart::Chart;
use super::layout::{Cell, GRAMMAR_ROWS, Layout, WINDOW, WORD_ROWS};
use super::source::SoundTools;
use super::{analysis, frame};
use crate::labs::speech::model::learning::words;
use crate::labs::speech::settings::SpeechSettings;
use crate::labs::speech::settings::digits::quoted;
use crate::labs::speech::simulation::frame::{Analysis, seconds};
use crate::ui::state::editor::use_lab;
use crate::ui::state::{live, use_watch};
use crate::ui::widgets::{Figure, Painter, Slider, is_shortcut, locate};

const KEYS: &str = "The network. Arrow keys move through time and from row to row, with Shift in larger steps, and select the node there. Enter selects the next node at the same place.";

/// Selects the most active node at a cell, or the next if one there is selected and `again`.
fn select(analysis: &Analysis, cell: Cell, again: bool) {
    let nodes = frame().map(|frame| analysis.nodes_at(&frame.levels, cell)).unwrap_or_default();
    let present = nodes.iter().position(|&node| again && Some(node) == live::focus());
    live::set_focus(nodes.get(present.map_or(0, |at| (at + 1) % nodes.len())).copied());
}

fn moved(analysis: &Analysis, (row, frame): Cell, event: &KeyboardEvent) -> Option<Cell> {
    let by = if event.shift_key() { 10 } else { 1 };
    let (row, frame) = match event.key().as_str() {
        _ if is_shortcut(event) => return None,
        "ArrowUp" => (row.saturating_sub(by), frame),
        "ArrowDown" => (row + by, frame),
        "ArrowLeft" => (row, frame.saturating_sub(by)),
        "ArrowRight" => (row, frame + by),
        "Enter" | " " => (row, frame),
        _ => return None,
    };
    Some((
        row.min(GRAMMAR_ROWS + analysis.lanes() - 1),
        frame.min(analysis.frames().checked_sub(1)?),
    ))
}

#[component]
pub fn Stage() -> Html {
    let (scene, element, shown) =
        (use_lab::<SpeechSettings>(), use_node_ref(), use_watch(analysis));
    let (from, cursor) = (use_state(|| 0), use_state(|| None::<Cell>));
    // Another sound or grammar has other nodes.
    let forget = cursor.setter();
    use_effect_with((scene.source.clone(), scene.grammar.clone()), move |_| {
        forget.set(None);
        live::set_focus(None);
    });
    let (first, marked, frames) =
        (*from, *cursor, shown.as_ref().map_or(0, |analysis| analysis.frames()));

    let (node, unmark) = (element.clone(), cursor.setter());
    let onclick = move |event: MouseEvent| {
        let (point, bounds) = locate(&event, &node);
        if let Some(analysis) = analysis() {
            match Layout::new(bounds, &analysis, first).cell_at(point) {
                Some(cell) => select(&analysis, cell, true),
                None => live::set_focus(None),
            }
        }
        unmark.set(None);
    };
    let scroll = from.setter();
    let onkeydown = move |event: KeyboardEvent| {
        let Some(analysis) = analysis() else {
            return;
        };
        let word = analysis.first_reading.first();
        let start =
            word.map_or((0, 0), |span| (WORD_ROWS + usize::from(span.word), span.core().start));
        if let Some(cell) = moved(&analysis, marked.unwrap_or(start), &event) {
            event.prevent_default();
            select(&analysis, cell, Some(cell) == marked);
            scroll.set(first.clamp((cell.1 + 1).saturating_sub(WINDOW), cell.1));
            cursor.set(Some(cell));
        }
    };
    let painter = Painter::new(move |surface| {
        let both = analysis()
            .zip(frame())
            .filter(|(analysis, frame)| analysis.firsts()[3] == frame.levels.len());
        if let Some((analysis, frame)) = both {
            let layout = Layout::new(surface.bounds(), &analysis, first);
            Chart { analysis, frame, layout }.paint(surface, live::focus(), marked);
        }
    });
    let (lanes, last) =
        (shown.map_or(3, |analysis| analysis.lanes()), frames.saturating_sub(WINDOW));
    html! {
        <>
            <SoundTools />
            <div class="chart-window">
                <div ref={element} class="picture utterance" tabindex="0" role="application" aria-label={KEYS} {onclick} {onkeydown}>
                    <Figure label="The spectrogram, with the phoneme, word and grammar nodes under it on the same time axis" class="speech-chart" shape={lanes as f64} live=true {painter} />
                    <Spoken />
                </div>
            </div>
            if last > 0 {
                <Slider label="Show from" value={first.min(last) as f64} shown={format!("{:.1} s", seconds(first.min(last)))} max={last as f64} step=1.0 onchange={move |frame: f64| from.set(frame as usize)} />
            }
        </>
    }
}

/// The picture in words.
#[component]
fn Spoken() -> Html {
    let (readings, chosen) = use_watch(|| {
        let readings = analysis()
            .zip(frame())
            .map(|(analysis, frame)| (words(&analysis.first_reading), words(&frame.reading)));
        (readings, frame().and_then(|frame| Some(frame.node.as_ref()?.title.clone())))
    });
    let readings = readings.map(|(before, now)| {
        format!("Before relaxation: {}. Now: {}.", quoted(&before), quoted(&now))
    });
    html!(<><span class="unseen heard">{ readings }</span><span class="unseen" aria-live="polite">{ chosen }</span></>)
}
