//! The spectrogram and the network's layers on one time axis.

use super::layout::{Cell, GRAMMAR_ROWS, Layout, WORD_ROWS};
use crate::labs::speech::model::features::{BANDS, FRAMES_PER_SECOND, frequency};
use crate::labs::speech::model::lexicon::{PHONEME_NAMES, PHONEMES, SILENCE, WORDS};
use crate::labs::speech::model::proposals::Span;
use crate::labs::speech::simulation::frame::{Analysis, Frame, seconds};
use crate::math::grid::Grid;
use crate::ui::draw::palette::Color;
use crate::ui::draw::surface::{Align, Overlay, Pen, Rect, Surface, Type, bitmap};
use crate::ui::state::live::Latest;
use crate::words::decimal;

/// The spectrogram shows this many levels below its loudest.
const DEPTH: f32 = 110.0;
/// About the width of a letter, in pixels.
const LETTER: f64 = 6.5;

#[derive(Clone)]
pub struct Chart {
    pub analysis: Latest<Analysis>,
    pub frame: Latest<Frame>,
    pub layout: Layout,
}

impl Chart {
    fn activation(&self, node: usize) -> f32 {
        f32::from(self.frame.levels[node]) / 255.0
    }

    fn is_alive(&self, node: usize) -> bool {
        self.frame.levels[node] > 0
    }

    pub fn paint(&self, surface: &mut dyn Surface, chosen: Option<usize>, cursor: Option<Cell>) {
        let (layout, palette) = (&self.layout, surface.palette());
        if !layout.frames.is_empty() {
            self.spectrogram(surface);
            self.phonemes(surface);
        }
        self.words(surface);
        self.grammar(surface);
        self.readings(surface);
        self.axes(surface);
        let (chosen, cursor) =
            if surface.shows(Overlay::Selection) { (chosen, cursor) } else { (None, None) };
        if let Some((row, frame)) = cursor {
            surface.outline(
                layout.over(layout.row(row), frame..frame + 1),
                Pen::new(palette.text, 1.5),
            );
        }
        if let Some(node) = chosen.filter(|&node| node < self.frame.levels.len()) {
            let (row, frames) = self.analysis.place(node);
            surface.outline(
                layout.over(layout.row(row), frames).inset([-1.5; 4]),
                Pen::new(palette.flip, 2.5),
            );
        }
        let chart = self.clone();
        let hint = move |point| {
            chart.layout.cell_at(point).map_or_else(String::new, |cell| chart.describe(cell))
        };
        for band in [layout.phonemes, layout.words, layout.grammar] {
            surface.hint(band, Box::new(hint.clone()));
        }
    }

    fn describe(&self, cell @ (row, frame): Cell) -> String {
        let node = self.analysis.nodes_at(&self.frame.levels, cell).first().copied();
        let name = match row {
            ..WORD_ROWS => PHONEME_NAMES[row].to_owned(),
            WORD_ROWS..GRAMMAR_ROWS => WORDS[row - WORD_ROWS].to_owned(),
            _ => node.map_or("grammar".to_owned(), |node| self.phrase_label(node)),
        };
        let state = match node {
            Some(node) if self.is_alive(node) => format!("{:.2}", self.activation(node)),
            Some(_) => "pruned".to_owned(),
            None => "no node".to_owned(),
        };
        format!("{name} at {:.2} s: {state}", seconds(frame))
    }

    fn spectrogram(&self, surface: &mut dyn Surface) {
        let (Layout { sound, frames, .. }, palette) = (self.layout.clone(), surface.palette());
        let (features, grid) = (&self.analysis.features, Grid::new(frames.len(), BANDS));
        let floor = (f32::from(features.iter().copied().max().unwrap_or(0)) - DEPTH).max(0.0);
        bitmap(surface, sound, grid, |at| {
            let (column, row) = grid.place(at);
            let level = features[(frames.start + column) * BANDS + BANDS - 1 - row];
            let share = ((f32::from(level) - floor) / DEPTH).max(0.0);
            palette.surface.mix(palette.text, share * share)
        });
        let hint = move |point| {
            let (column, row) = grid.place(sound.cell_at(grid, point));
            let hertz = frequency((BANDS - 1 - row) as f64);
            format!("{hertz:.0} Hz at {:.2} s", seconds(frames.start + column))
        };
        surface.hint(sound, Box::new(hint));
    }

    /// Each run of an active phoneme carries its name, as the rows are too thin for labels.
    fn phonemes(&self, surface: &mut dyn Surface) {
        let (layout, palette) = (&self.layout, surface.palette());
        let (frames, grid) = (layout.frames.clone(), Grid::new(layout.frames.len(), PHONEMES));
        bitmap(surface, layout.phonemes, grid, |at| {
            let (column, phoneme) = grid.place(at);
            let color = if phoneme == SILENCE { palette.unknown } else { palette.accent };
            palette
                .surface
                .mix(color, self.activation((frames.start + column) * PHONEMES + phoneme).sqrt())
        });
        for (phoneme, name) in PHONEME_NAMES.iter().enumerate().skip(SILENCE + 1) {
            let is_on = |frame: usize| {
                frames.contains(&frame) && self.activation(frame * PHONEMES + phoneme) > 0.5
            };
            let (y, mut free) =
                (layout.row(phoneme).centre()[1].min(layout.phonemes.bottom() - 6.0), 0.0);
            for frame in frames.clone().filter(|&frame| is_on(frame) && !is_on(frame + 1)) {
                let x = layout.x(frame + 1) + 2.0;
                if x > free && x + LETTER < layout.phonemes.right() {
                    surface.text(
                        [x, y],
                        name,
                        Type { size: 10.5, ..Type::new(palette.text, Align::Start) },
                    );
                    free = x + 3.0 * LETTER;
                }
            }
        }
    }

    /// A bar is as thick as its node is active. One that is pruned leaves a faint line.
    fn bar(&self, surface: &mut dyn Surface, node: usize, color: Color) -> Rect {
        let (row, frames) = self.analysis.place(node);
        let (room, activation) =
            (self.layout.over(self.layout.row(row), frames), self.activation(node));
        let height = ((room.height - 1.0) * f64::from(activation)).max(1.0);
        let bar =
            Rect::new(room.x, room.centre()[1] - height / 2.0, (room.width - 1.0).max(0.0), height);
        if room.width > 0.0 {
            let alive = color.faded(0.3 + 0.7 * activation * activation);
            surface.rect(bar, if self.is_alive(node) { alive } else { surface.palette().line });
        }
        bar
    }

    /// The nodes from `first` to `end`: the pruned ones first, so that they are underneath.
    fn stacked(&self, first: usize, end: usize) -> impl Iterator<Item = usize> {
        let those =
            move |alive: bool| (first..end).filter(move |&node| self.is_alive(node) == alive);
        those(false).chain(those(true))
    }

    fn words(&self, surface: &mut dyn Surface) {
        let (palette, [_, first, end, _]) = (surface.palette(), self.analysis.firsts());
        for node in self.stacked(first, end) {
            self.bar(surface, node, palette.accent);
        }
        for (row, word) in (WORD_ROWS..).zip(WORDS) {
            let is_read =
                self.frame.reading.iter().any(|span| WORDS[usize::from(span.word)] == word);
            let style = Type::new(if is_read { palette.text } else { palette.muted }, Align::End);
            let strip = self.layout.row(row);
            surface.text(
                [strip.x - 5.0, strip.centre()[1]],
                word,
                Type { bold: is_read, size: 11.0, ..style },
            );
        }
    }

    fn phrase_label(&self, node: usize) -> String {
        let words = &self.analysis.phrases[node - self.analysis.firsts()[2]];
        words.iter().map(|&word| char::from(b'0' + self.analysis.words[word].word)).collect()
    }

    fn grammar(&self, surface: &mut dyn Surface) {
        let (palette, [_, _, first, end]) = (surface.palette(), self.analysis.firsts());
        for node in self.stacked(first, end) {
            let bar = self.bar(surface, node, palette.clamp.faded(0.55));
            let is_on = self.activation(node) > 0.5;
            let style = Type::new(if is_on { palette.text } else { palette.muted }, Align::Middle);
            let style = Type { bold: is_on, size: 10.5, ..style };
            if self.analysis.strict {
                // Each digit stands under its word.
                for span in self.analysis.phrases[node - first]
                    .iter()
                    .map(|&word| self.analysis.words[word])
                {
                    let place = self.layout.over(bar, span.start..span.end);
                    if place.width > 0.0 {
                        surface.text(place.centre(), &span.word.to_string(), style);
                    }
                }
            } else if is_on && bar.width > 2.0 * LETTER {
                surface.text(bar.centre(), &self.phrase_label(node), style);
            }
        }
    }

    fn readings(&self, surface: &mut dyn Surface) {
        let palette = surface.palette();
        let readings: [(&str, &[Span]); 2] =
            [("before", &self.analysis.first_reading), ("now", &self.frame.reading)];
        for (row, (name, spans)) in readings.into_iter().enumerate() {
            let strip = self.layout.readings.cell(Grid::new(1, 2), row).inset([1.0, 0.0, 1.0, 0.0]);
            surface.text(
                [strip.x - 5.0, strip.centre()[1]],
                name,
                Type::new(palette.muted, Align::End),
            );
            let (fill, ink) =
                [(palette.line, palette.text), (palette.accent, palette.surface)][row];
            let places =
                spans.iter().map(|span| (span.word, self.layout.over(strip, span.start..span.end)));
            let places: Vec<_> = places.filter(|(_, place)| place.width > 0.0).collect();
            for (_, place) in &places {
                surface.rect(place.inset([0.0, 1.0, 0.0, 1.0]), fill);
            }
            // While rivals are on together there is no room to name them all.
            let mut free = 0.0;
            for (word, place) in places {
                let is_wide = place.width > 7.0 * LETTER;
                let text =
                    if is_wide { WORDS[usize::from(word)].to_owned() } else { word.to_string() };
                let (middle, reach) = (place.centre()[0], 0.6 * LETTER * text.len() as f64);
                if middle - reach > free {
                    surface.rect(Rect { width: 1.5, ..place }, palette.surface);
                    surface.text(
                        place.centre(),
                        &text,
                        Type { bold: true, size: 12.5, ..Type::new(ink, Align::Middle) },
                    );
                    free = middle + reach;
                }
            }
        }
    }

    fn axes(&self, surface: &mut dyn Surface) {
        let (layout, palette) = (&self.layout, surface.palette());
        let muted = Type::new(palette.muted, Align::End);
        for band in [layout.sound, layout.phonemes, layout.words, layout.grammar] {
            surface.outline(band, Pen::new(palette.line, 1.0));
        }
        let upright = Type { turned: true, align: Align::Middle, bold: true, ..muted };
        for (band, title) in
            [(layout.sound, "sound"), (layout.phonemes, "phonemes"), (layout.words, "words")]
        {
            surface.text([7.0, band.centre()[1]], title, upright);
        }
        let small = Type { size: 10.0, ..muted };
        let (left, phonemes) = (layout.sound.x - 5.0, |row: usize| layout.row(row).centre()[1]);
        let (top, bottom) = (layout.sound.y + 6.0, layout.sound.bottom() - 5.0);
        for (y, label) in [
            (top, "4 kHz"),
            (bottom, "0.1"),
            (phonemes(SILENCE) + 1.0, "silence"),
            (phonemes(4), "t k s f"),
            (phonemes(9), "n w r"),
            (phonemes(15), "vowels"),
        ] {
            surface.text([left, y], label, small);
        }
        surface.text(
            [0.0, layout.grammar.centre()[1]],
            "grammar",
            Type { bold: true, size: 10.5, align: Align::Start, ..muted },
        );
        let (y, per_frame) =
            (layout.readings.bottom(), layout.sound.width / layout.frames.len().max(1) as f64);
        let steps = [5, 10, 25, FRAMES_PER_SECOND];
        let step = steps
            .into_iter()
            .find(|&step| step as f64 * per_frame > 44.0)
            .unwrap_or(2 * FRAMES_PER_SECOND);
        for frame in layout.frames.clone().filter(|frame| frame % step == 0) {
            surface.rect(Rect::new(layout.x(frame), y, 1.0, 4.0), palette.muted);
            surface.text(
                [layout.x(frame), y + 12.0],
                &decimal(seconds(frame)),
                Type { align: Align::Middle, ..muted },
            );
        }
        surface.text([0.0, y + 12.0], "seconds", Type { align: Align::Start, ..small });
    }
}
