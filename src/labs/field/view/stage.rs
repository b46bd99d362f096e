//! The field, and painting on it.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use yew::prelude::*;

use super::brush::{Ink, Stroke};
use super::picture::{Picture, full_colour};
use crate::labs::field::model::theory::plateau;
use crate::labs::field::settings::FieldSettings;
use crate::labs::field::simulation::Field;
use crate::runtime::protocol::{Command, Status};
use crate::ui::draw::surface::{Point, Rect};
use crate::ui::state::editor::{self, Then, use_lab};
use crate::ui::state::{live, use_watch};
use crate::ui::widgets::{Button, Pad, Painter, Phase, use_locked, use_part};
use crate::words::{count, rounded};

/// The width of a line's picture, over its height.
const LINE_SHAPE: f64 = 1.25;

#[derive(Default)]
struct Painting {
    stroke: Option<Stroke>,
    /// Whether the run was paused when the stroke began. If not, it plays after it.
    paused: bool,
    /// A finished stroke stays on show until the run from it has a frame.
    finished: Option<Rc<Picture>>,
}

impl Painting {
    fn picture(&mut self) -> Option<Rc<Picture>> {
        self.finished.take_if(|_| live::is_fresh());
        let painted =
            self.stroke.as_ref().map(|stroke| stroke.picture.clone()).or(self.finished.clone());
        painted.or_else(|| live::frame::<Field>().map(|frame| Rc::new(Picture::of(&frame))))
    }
}

/// What was on show, with the stroke, becomes the start. So the run carries on from there, and
/// the link replays it. The painting is never borrowed while the page is told of a change.
fn touch(painting: &RefCell<Painting>, ink: Ink, (phase, at): (Phase, Point)) {
    let scene = editor::lab::<FieldSettings>();
    if phase == Phase::Down {
        let picture = painting.borrow_mut().picture().filter(|picture| picture.grid == scene.grid);
        let stroke =
            picture.map(|picture| Stroke::begin(picture, ink, &scene, editor::scene().seed, at));
        let paused = matches!(live::status(), Status::Ready | Status::Loading);
        painting.replace(Painting { stroke, paused, finished: None });
        live::send(Command::Pause);
    }
    painting.borrow_mut().stroke.iter_mut().for_each(|stroke| stroke.extend(at));
    let ended = painting.borrow_mut().stroke.take_if(|_| phase == Phase::Up);
    if let Some(Stroke { picture, .. }) = ended.filter(|stroke| stroke.picture.grid == scene.grid) {
        let then = if painting.borrow().paused { Then::Wait } else { Then::Play };
        editor::edit().then(then).lab(|scene: &mut FieldSettings| scene.paint(&picture.z));
        painting.borrow_mut().finished = Some(picture);
    }
}

fn inks(scene: &FieldSettings) -> Vec<(Ink, String)> {
    let mut inks: Vec<_> = match scene.patterns as u8 {
        0 => vec![
            (Ink::Value(1.0), "Paint +1".to_owned()),
            (Ink::Value(-1.0), "Paint −1".to_owned()),
        ],
        patterns => {
            (0..patterns).map(|k| (Ink::Pattern(k), format!("Pattern {}", k + 1))).collect()
        }
    };
    inks.push((Ink::Value(0.0), "Erase".to_owned()));
    inks
}

#[component]
pub fn Stage() -> Html {
    let scene = use_lab::<FieldSettings>();
    let ((hidden, locked), fixed) = (use_part("paint"), use_locked("start"));
    let (painting, chosen) = (use_mut_ref(Painting::default), use_state(|| None));
    let area = use_memo((), |()| Cell::new(Rect::default()));
    let (inks, enabled, grid) = (inks(&scene), !(hidden || locked || fixed), scene.grid);
    let ink = chosen.filter(|ink| inks.iter().any(|(known, _)| known == ink)).unwrap_or(inks[0].0);
    let tool = |(own, label): (Ink, String)| {
        let chosen = chosen.clone();
        html!(<Button {label} pressed={own == ink} onclick={move |()| chosen.set(Some(own))} />)
    };
    let (shown, answering, keys) = (painting.clone(), area.clone(), scene.clone());
    let painter = Painter::new(move |surface| {
        let picture = shown.borrow_mut().picture();
        let frame = live::frame::<Field>();
        match picture.filter(|picture| picture.grid == grid) {
            Some(picture) if keys.is_line() => {
                let past = frame.as_ref().and_then(|frame| frame.past.as_ref());
                answering.set(picture.paint_line(surface, &keys, past));
            }
            Some(picture) => answering.set(picture.paint_lattice(surface, keys.coupling)),
            None => {}
        }
    });
    let (label, shape) = match scene.is_line() {
        true => (
            format!("z along a line of {}, above its past", count(grid.width, "place")),
            LINE_SHAPE,
        ),
        false => (
            format!("z on a lattice, {} by {}", grid.width, grid.height),
            grid.width as f64 / grid.height as f64,
        ),
    };
    html! {
        <>
            if enabled && !scene.is_line() {
                <div class="segments tools inks" role="group" aria-label="Brush">{ for inks.into_iter().map(tool) }</div>
            }
            <div class={classes!("field-picture", scene.is_line().then_some("line"))}>
                <Pad {label} {painter} {area} {shape} {enabled} ontouch={move |event| touch(&painting, ink, event)} />
            </div>
            <Legend />
        </>
    }
}

#[component]
fn Legend() -> Html {
    let scene = use_lab::<FieldSettings>();
    let walls = use_watch(|| live::frame::<Field>()?.walls);
    let full = rounded(full_colour(scene.coupling), 2);
    let pattern =
        |k: usize| html!(<li class={format!("series-{k}")}>{ format!("pattern {k}") }</li>);
    html! {
        <ul class="legend field-key" aria-label="Key to the picture">
            if scene.patterns > 0 {
                <li class="on">{ "on" }</li>
                <li class="off">{ "off" }</li>
                <li class="unknown">{ "undecided" }</li>
                { for (1..=scene.patterns).map(pattern) }
            } else {
                <li class="positive">{ format!("z = +{full}") }</li>
                <li class="negative">{ format!("z = −{full}") }</li>
            }
            if let Some(walls) = walls {
                <li class="level">{ format!("theory, ±{}", rounded(plateau(scene.coupling), 3)) }</li>
                <li class="walls">{ count(walls, "wall") }</li>
            }
        </ul>
    }
}
