//! Makes a map piece by piece, and then places the run on it.

use std::rc::Rc;

use super::valleys::Valleys;
use super::{Kind, Landmark, Map, Mapping, Met, Request, Subject, Walk};
use crate::math::bits::Bits;
use crate::math::cells::Cells;
use crate::math::landscape::energy::Energy;
use crate::math::landscape::plane::CORNERS;
use crate::math::landscape::{Layout, Place, SIDE, grid_place};
use crate::math::work::Work;
use crate::runtime::protocol::encode;

/// The trail is worked out ahead for this many sweeps, with this many places in each. Beyond
/// them it has the places of the frames that were shown.
const TRACED_SWEEPS: u64 = 12;
const PLACES_PER_SWEEP: u64 = 20;
/// How many places are kept, and how many of the latest are shown: cold, and warm.
const KEPT_PLACES: usize = 2048;
const SHOWN_PLACES: [usize; 2] = [240, 50];
/// The page offers at most this many patterns for a plane, besides the two in use.
const MOST_CHOICES: usize = 64;

pub struct Mapper {
    subject: Subject,
    request: Request,
    met: Met,
    valleys: Valleys,
    /// With the patterns of a plane.
    layout: Option<(Layout, Option<[usize; 2]>)>,
    energy: Energy,
    heights: Vec<f64>,
    tracer: Option<Box<dyn Walk>>,
    /// Steps with their places, in order.
    trail: Vec<(u64, Place)>,
}

impl Mapper {
    pub fn start(mut subject: Subject, request: Request, met: Met) -> Box<dyn Mapping> {
        Box::new(Self {
            valleys: Valleys::new(&subject, met.clone()),
            energy: Energy::new(subject.dense.take()),
            tracer: Some(subject.terrain.run()),
            subject,
            request,
            met,
            layout: None,
            heights: Vec::new(),
            trail: Vec::new(),
        })
    }

    fn layout(&self) -> &Layout {
        &self.layout.as_ref().expect("the valleys have been found").0
    }

    fn fit(&mut self) -> Work {
        let Self { subject, valleys, request, met, .. } = self;
        let (layout, _) = self.layout.get_or_insert_with(|| {
            let overview;
            (overview, *met) = valleys.overview(subject);
            match request.plane.then(|| valleys.plane(subject, request)).flatten() {
                Some((plane, pair)) => (Layout::Plane(plane), Some(pair)),
                None => (Layout::Overview(overview), None),
            }
        });
        self.energy
            .fit(valleys.start.len(), layout.basis(), &|cells| subject.terrain.mean_energy(cells))
    }

    fn raise(&mut self) -> Work {
        let start = self.heights.len();
        for i in start..(start + self.energy.piece()).min(SIDE * SIDE) {
            self.heights.push(self.layout().height(&self.energy, grid_place(SIDE, i)));
        }
        if start == SIDE * SIDE { Work::DONE } else { Work::Going(0.0) }
    }

    fn trace(&mut self) -> Work {
        let Some(mut walk) = self.tracer.take() else {
            return Work::DONE;
        };
        let sweep = walk.steps_per_sweep();
        let until = self.trail.len() as u64 * sweep.div_ceil(PLACES_PER_SWEEP);
        if walk.advance(until) {
            let near = self.trail.last().map(|last| last.1).or(self.request.near);
            let near = near.unwrap_or_else(|| self.layout().place_of(&self.valleys.last(), None));
            self.trail.push((walk.steps(), self.layout().place_of(&walk.cells(), Some(near))));
            if walk.steps() < until || until >= TRACED_SWEEPS * sweep {
                return Work::DONE;
            }
        }
        self.tracer = Some(walk);
        Work::Going(0.0)
    }

    fn landmarks(&self) -> Vec<Landmark> {
        let marked: Vec<(Rc<Bits>, Place)> = match self.layout() {
            Layout::Overview(it) => it.states.iter().cloned().zip(it.sites.clone()).collect(),
            Layout::Plane(plane) => {
                let inverses = plane.patterns.iter().map(|pattern| Rc::new(pattern.inverted()));
                plane.patterns.iter().cloned().chain(inverses).zip(CORNERS).collect()
            }
        };
        let landmark = |(cells, place): (Rc<Bits>, Place)| {
            let (mut name, kind) = self.subject.name(&cells);
            if self.subject.traits.clamped
                && kind == Kind::Other
                && *cells == *self.valleys.last().on()
            {
                "clamped end".clone_into(&mut name);
            }
            let kind =
                if self.valleys.is_unstable(&self.subject, &cells) { Kind::Unstable } else { kind };
            let energy = self.subject.terrain.mean_energy(&Bits::clone(&cells).into());
            Landmark { name, kind, cells, place, energy }
        };
        marked.into_iter().map(landmark).collect()
    }
}

impl Mapping for Mapper {
    fn advance(&mut self) -> Work {
        (self.valleys.advance(&self.subject))
            .then(|| self.subject.terrain.prepare())
            .then(|| self.fit())
            .then(|| self.raise())
            .then(|| self.trace())
    }

    fn met(&self) -> Met {
        self.met.clone()
    }

    fn map(&self) -> Vec<u8> {
        let (landmarks, pair) = (self.landmarks(), self.layout.as_ref().and_then(|it| it.1));
        let all = || self.heights.iter().copied().chain(landmarks.iter().map(|it| it.energy));
        let [low, high] = [all().fold(f64::MAX, f64::min), all().fold(f64::MIN, f64::max)];
        let share =
            |energy: &f64| if high > low { ((energy - low) / (high - low)) as f32 } else { 1.0 };
        let offered =
            |at: usize, index| pair.is_some_and(|pair| at < MOST_CHOICES || pair.contains(index));
        let patterns = self.subject.patterns.iter().enumerate();
        let choices = patterns.filter(|(at, pattern)| offered(*at, &pattern.0));
        encode(&Map {
            layout: self.layout().clone(),
            heights: self.heights.iter().map(share).collect(),
            range: [low, high],
            landmarks,
            pair,
            choices: choices.map(|(_, (index, name, _))| (*index, name.clone())).collect(),
            has_plane: self.valleys.plane(&self.subject, &self.request).is_some(),
            neurons: self.valleys.start.len(),
            stored: self.subject.patterns.len(),
            traits: self.subject.traits.clone(),
        })
    }

    fn trail(&mut self, step: u64, state: &Cells) -> Vec<u8> {
        let passed = self.trail.partition_point(|&(at, _)| at <= step);
        let shown = SHOWN_PLACES[usize::from(self.subject.traits.warm)];
        let mut places: Vec<Place> =
            self.trail[passed.saturating_sub(shown)..passed].iter().map(|it| it.1).collect();
        if self.trail[..passed].last().is_none_or(|last| last.0 < step) {
            let place = self.layout().place_of(state, places.last().copied());
            places.push(place);
            if passed == self.trail.len() {
                self.trail.drain(..passed.saturating_sub(KEPT_PLACES));
                self.trail.push((step, place));
            }
        }
        encode(&places)
    }
}
