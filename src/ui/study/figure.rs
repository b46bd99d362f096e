//! A study's points, as curves or as a heat map.

use std::rc::Rc;

use super::chart::{self, Curve, Spots};
use crate::runtime::scene::Scene;
use crate::runtime::statistics::Estimate;
use crate::runtime::study::results::{Results, written};
use crate::runtime::study::suggest::variables;
use crate::runtime::study::{Plot as Kind, Study, Varied};
use crate::ui::draw::legend::{Key, Marker, legend};
use crate::ui::draw::plot::{Axis, Plot};
use crate::ui::draw::surface::{Align, Rect, Surface, Type, text_width};
use crate::ui::state::live::Latest;
use crate::words::{count, decimal};

/// A varied setting, as it lies along an axis.
struct Scale {
    label: String,
    /// Of each value.
    names: Vec<String>,
    places: Vec<f64>,
    is_numeric: bool,
}

impl Scale {
    fn of(scene: &Scene, varied: &Varied) -> Self {
        let variable = variables(scene).into_iter().find(|it| it.path == varied.path);
        let choices = variable.as_ref().map(|it| it.choices()).unwrap_or_default();
        let name = |value| {
            let choice = choices.iter().find(|(known, _)| known == value);
            choice.map_or_else(|| written(value), |(_, label)| (*label).to_owned())
        };
        let numbers = varied.numbers();
        Self {
            label: variable.map_or_else(|| varied.path.clone(), |it| it.label),
            names: varied.values.iter().map(name).collect(),
            is_numeric: numbers.is_some(),
            places: numbers
                .unwrap_or_else(|| (0..varied.values.len()).map(|at| at as f64).collect()),
        }
    }

    /// For a study that only repeats its scene.
    fn single() -> Self {
        Self {
            label: String::new(),
            names: vec![String::new()],
            places: vec![0.0],
            is_numeric: false,
        }
    }

    /// Such as "Noise 0.1" or "Rule: Hebb".
    fn describe(&self, level: usize) -> String {
        let colon = if self.is_numeric { "" } else { ":" };
        format!("{}{colon} {}", self.label, self.names[level])
    }

    /// The indices of its values, from the least.
    fn rising(&self) -> Vec<usize> {
        let mut levels: Vec<usize> = (0..self.places.len()).collect();
        levels.sort_by(|&a, &b| self.places[a].total_cmp(&self.places[b]));
        levels
    }

    fn borders(&self) -> Vec<f64> {
        chart::borders(&self.rising().into_iter().map(|at| self.places[at]).collect::<Vec<_>>())
    }

    fn axis(&self, as_cells: bool) -> Axis<'_> {
        if self.is_numeric && !as_cells {
            return Axis::around(&self.label, self.places.iter().copied());
        }
        let borders = self.borders();
        Axis { title: &self.label, low: borders[0], high: borders[borders.len() - 1] }
    }

    /// Draws the axes, with this scale's names in place of ticks if it has no numbers.
    fn plot(&self, surface: &mut dyn Surface, bounds: Rect, x: Axis, y: Axis) -> Plot {
        if self.is_numeric {
            return Plot::new(surface, bounds, x, y);
        }
        let plot = Plot::without_x_ticks(surface, bounds, x, y);
        let room = (plot.rect.width / self.names.len() as f64 / text_width("x")) as usize;
        let style = Type::new(surface.palette().muted, Align::Middle);
        for (name, &place) in self.names.iter().zip(&self.places) {
            let more = name.chars().nth(room).map(|_| '…');
            let name: String = name
                .chars()
                .take(room - usize::from(more.is_some()).min(room))
                .chain(more)
                .collect();
            surface.text([plot.at(place, y.low)[0], plot.rect.bottom() + 12.0], &name, style);
        }
        plot
    }
}

/// All that a picture of a study needs.
pub struct Picture {
    study: Study,
    results: Latest<Results>,
    scales: Vec<Scale>,
    /// The name and the label of the measure.
    pub measure: (String, String),
}

impl Picture {
    pub fn new(scene: &Scene, study: &Study, results: Latest<Results>) -> Option<Rc<Self>> {
        let measures = results.measures();
        let chosen = measures.iter().find(|(name, _)| Some(*name) == study.measure.as_deref());
        let measure =
            chosen.or(measures.first()).map(|&(name, label)| (name.into(), label.into()))?;
        let mut scales: Vec<Scale> = study.vary.iter().map(|it| Scale::of(scene, it)).collect();
        scales.extend(study.vary.is_empty().then(Scale::single));
        let fits = results.points.len() == study.points();
        fits.then(|| Rc::new(Self { study: study.clone(), results, scales, measure }))
    }

    /// A map needs two settings that are numbers.
    pub fn can_be_a_map(&self) -> bool {
        self.scales.len() == 2 && self.scales.iter().all(|scale| scale.is_numeric)
    }

    fn estimate(&self, point: usize) -> Option<Estimate> {
        self.results.points[point].of(&self.measure.0)
    }

    /// A point's settings, in words.
    pub fn name(&self, point: usize) -> String {
        let levels = self.scales.iter().zip(self.study.levels(point));
        let names: Vec<_> = levels.map(|(it, at)| it.describe(at)).collect();
        if names.is_empty() { "The scene".to_owned() } else { names.join(", ") }
    }

    pub fn describe(&self, point: usize) -> String {
        let value = self.estimate(point).map_or("no value".to_owned(), Estimate::written);
        let trials = count(self.results.points[point].trials, "trial");
        format!("{}: {value}, from {trials}", self.name(point))
    }

    /// The point at a level of the scale `across`, and at a level of the other if there is one.
    fn point(&self, across: usize, level: usize, other: usize) -> usize {
        match (&self.scales[..], across) {
            ([_], _) => level,
            ([_, last], 0) => level * last.places.len() + other,
            (scales, _) => other * scales[1].places.len() + level,
        }
    }

    pub fn paint(self: &Rc<Self>, surface: &mut dyn Surface) -> Spots {
        match self.study.plot {
            Kind::Map if self.can_be_a_map() => self.map(surface),
            _ => self.curves(surface),
        }
    }

    /// Along the numeric setting with the most values, with a curve for each value of the other.
    fn curves(self: &Rc<Self>, surface: &mut dyn Surface) -> Spots {
        let rank = |&at: &usize| (self.scales[at].is_numeric, self.scales[at].places.len());
        let across = (0..self.scales.len()).max_by_key(rank).unwrap_or_default();
        let (x, other) = (&self.scales[across], self.scales.get(1 - across));
        let curve = |index: usize| {
            let point = |level: usize| {
                let point = self.point(across, level, index);
                Some((point, x.places[level], self.estimate(point)?))
            };
            Curve {
                name: other.map(|it| it.describe(index)).unwrap_or_default(),
                marker: Marker::nth(&surface.palette(), index),
                points: x.rising().into_iter().filter_map(point).collect(),
            }
        };
        let curves: Vec<Curve> = (0..other.map_or(1, |it| it.places.len())).map(curve).collect();
        let named = curves.iter().filter(|curve| !curve.name.is_empty() && curves.len() <= 24);
        let entries: Vec<_> = named.map(|it| (Key::Marker(it.marker), it.name.clone())).collect();
        let whole = surface.bounds();
        let bounds = legend(surface, whole, &entries);
        let estimates = curves.iter().flat_map(|curve| &curve.points).map(|point| point.2);
        let ends = estimates
            .flat_map(|it| [-1.0, 1.0].map(|side| it.mean + side * it.error.unwrap_or(0.0)));
        let plot = x.plot(surface, bounds, x.axis(false), Axis::around(&self.measure.1, ends));
        let picture = self.clone();
        chart::paint(surface, plot, &curves, None, Box::new(move |point| picture.describe(point)))
    }

    /// A bar across each cell's middle shows its standard error, on the scale of the whole key.
    fn map(self: &Rc<Self>, surface: &mut dyn Surface) -> Spots {
        let (palette, [y, x]) = (surface.palette(), [&self.scales[0], &self.scales[1]]);
        let means = (0..self.study.points()).filter_map(|point| Some(self.estimate(point)?.mean));
        let (low, high) = means
            .fold(None, |ends, mean| match ends {
                Some((low, high)) => Some((mean.min(low), mean.max(high))),
                None => Some((mean, mean)),
            })
            .unwrap_or_default();
        let span = if high > low { high - low } else { 1.0 };
        let shade = |value: f64| palette.signed(0.06 + 0.8 * ((value - low) / span) as f32);
        let mut entries =
            vec![(Key::Fill(shade(low)), format!("{}: {}", self.measure.1, decimal(low)))];
        let steps = [f64::midpoint(low, high), high].into_iter().filter(|_| high > low);
        entries.extend(steps.map(|value| (Key::Fill(shade(value)), decimal(value))));
        let whole = surface.bounds();
        let bounds = legend(surface, whole, &entries);
        let plot = Plot::new(surface, bounds, x.axis(true), y.axis(true));
        let (columns, rows, mut spots) = (x.borders(), y.borders(), Vec::new());
        for (across, column) in columns.windows(2).zip(x.rising()) {
            for (up, row) in rows.windows(2).zip(y.rising()) {
                let (point, picture) = (self.point(1, column, row), self.clone());
                let cell = plot.area([across[0], up[0]], [across[1], up[1]]);
                if let Some(Estimate { mean, error }) = self.estimate(point) {
                    surface.rect(cell, palette.surface);
                    surface.rect(cell.inset([0.5; 4]), shade(mean));
                    let (half, [x, y]) =
                        ((error.unwrap_or(0.0) / span).min(0.5) * cell.width, cell.centre());
                    if half >= 1.0 {
                        surface.rect(Rect::new(x - half, y - 0.6, 2.0 * half, 1.2), palette.text);
                    }
                }
                surface.hint(cell, Box::new(move |_| picture.describe(point)));
                spots.push((cell.centre(), point));
            }
        }
        spots.into()
    }
}
