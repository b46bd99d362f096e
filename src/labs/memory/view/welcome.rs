//! The front door: draw a picture, damage it and recall it, over the energy landscape.

use std::rc::Rc;

use yew::prelude::*;

use super::cue::NoiseSlider;
use super::gallery::{stability, use_unstable_cells};
use super::stage;
use crate::math::bits::Bits;
use crate::math::cells::Cells;
use crate::runtime::cue::Cued;
use crate::runtime::hopfield::settings::{Cue, HopfieldSettings};
use crate::runtime::pattern::{Pattern, Source};
use crate::runtime::protocol::{Command, Status};
use crate::runtime::scene::Scene;
use crate::ui::browser;
use crate::ui::draw::cells::Board;
use crate::ui::landscape::Landscape;
use crate::ui::recall::tile::Tile;
use crate::ui::shell::{Scrubber, StepNames, VerdictLine};
use crate::ui::state::editor::{self, Then, use_lab};
use crate::ui::state::lesson::course;
use crate::ui::state::{live, navigation, use_watch};
use crate::ui::widgets::{Button, Figure, Icon, PaintGrid, Painter, Stroke, Thumbnail, Tool};

/// The name of the reader's own picture.
const OWN: &str = "your picture";

fn edit(then: Then, change: impl FnOnce(&mut HopfieldSettings)) {
    editor::edit().then(then).lab(change);
}

/// The pattern that the three steps are about.
fn chosen(scene: &HopfieldSettings) -> usize {
    if let Cue::Pattern(index) = scene.cue { index } else { scene.meant.unwrap_or(0) }
}

fn choose(scene: &mut HopfieldSettings, index: usize) {
    (scene.cue, scene.meant) = (Cue::Pattern(index), None);
}

/// Stores an empty picture to draw on, in place of any that the reader has drawn.
fn begin_own(scene: &mut HopfieldSettings) {
    let empty = Source::Cells(Rc::new(Bits::filled(scene.grid.len(), false)));
    scene.patterns.retain(|pattern| pattern.name != OWN);
    scene.patterns.push(Pattern::new(OWN.to_owned(), empty));
    choose(scene, scene.patterns.len() - 1);
}

fn redraw(stroke: Stroke) {
    edit(Then::Wait, |scene| {
        let (index, cells) = (chosen(scene), Rc::new(stroke.board().cells.on().clone()));
        let name = scene.label(index);
        scene.patterns[index] = Pattern::new(name, Source::Cells(cells));
        choose(scene, index);
    });
}

/// The noise keeps its amount: it flips the same cells back, so the run starts from `cells`.
fn start_from(scene: &mut HopfieldSettings, cells: &Cells) {
    scene.rewrite_cue(scene.noisy(cells, editor::scene().seed));
}

/// A state picked on the landscape stands for the picture that it is most like.
fn start_on_landscape(cells: Cells) {
    edit(Then::Wait, |scene| {
        start_from(scene, &cells);
        let overlap = |&at: &usize| scene.patterns[at].source.bits(scene.grid).dot(cells.on());
        scene.meant = (0..scene.patterns.len()).max_by_key(overlap);
    });
}

fn step(number: u32, title: &'static str, help: &str, content: Html) -> Html {
    html! {
        <section class="card welcome-step" aria-label={title}>
            <h2><span class="number">{ number }</span>{ title }</h2>
            <p class="help">{ help }</p>
            { content }
        </section>
    }
}

#[component]
fn Drawing() -> Html {
    let scene = use_lab::<HopfieldSettings>();
    let (grid, index) = (scene.grid, chosen(&scene));
    let unstable_cells = use_unstable_cells(scene.patterns.len());
    let tile = |(at, pattern): (usize, &Pattern)| {
        let unstable = unstable_cells.as_ref().map(|cells| cells[at]);
        let (state, badge) = stability(pattern, unstable);
        html! {
            <Tile label={scene.label(at)} {state} enabled=true cued={at == index} onclick={move |()| edit(Then::Play, |scene| choose(scene, at))}>
                <Thumbnail source={pattern.source.clone()} {grid} />
                if unstable > Some(0) {
                    { badge }
                }
            </Tile>
        }
    };
    let cells = scene.patterns.get(index).map(|it| Bits::clone(&it.source.bits(grid)));
    let board = move |()| cells.clone().map(|cells| Board::new(grid, cells.into()));
    let content = html! {
        <>
            <PaintGrid label="The stored picture" {grid} {board} tool={Tool::Draw} onstroke={redraw} />
            <div class="stack tight">
                <div class="tiles">{ for scene.patterns.iter().enumerate().map(tile) }</div>
                <Button label="Draw your own" icon={Icon::DRAW} hint="Start your picture on an empty grid" onclick={|()| edit(Then::Wait, begin_own)} />
            </div>
        </>
    };
    step(1, "Draw", "Pick a picture, or draw one. Hebb’s rule stores them all.", content)
}

#[component]
fn Damage() -> Html {
    let (scene, seed) = (use_lab::<HopfieldSettings>(), use_watch(|| editor::scene().seed));
    let (grid, cue) = (scene.grid, scene.noisy(&scene.cue_cells(), seed));
    let board = move |()| Some(Board::new(grid, cue.clone()));
    let onstroke = |stroke: Stroke| edit(Then::Wait, |it| start_from(it, &stroke.board().cells));
    let content = html! {
        <>
            <PaintGrid label="The damaged picture" {grid} {board} tool={Tool::Draw} {onstroke} />
            <NoiseSlider />
        </>
    };
    step(2, "Damage", "Add noise, or scribble on it. This is the cue.", content)
}

#[component]
fn Recall() -> Html {
    let (label, icon, command) = match use_watch(live::status) {
        Status::Running => ("Pause", Icon::PAUSE, Command::Pause),
        _ => ("Recall", Icon::PLAY, Command::Play),
    };
    let painter = Painter::new(|surface| {
        let bounds = surface.bounds();
        stage::board().inspect(|board| board.paint(surface, bounds));
    });
    let content = html! {
        <>
            <Figure label="The network’s state" class="board" live=true {painter} />
            <div class="stack tight">
                <Scrubber names={StepNames { step: "neuron", sweep: "sweep" }} />
                <Button {label} {icon} class="primary play" onclick={move |()| live::send(command.clone())} />
            </div>
        </>
    };
    step(3, "Recall", "One neuron at a time turns on or off to lower the energy.", content)
}

fn onward() -> Html {
    let open_lab = |()| {
        navigation::open(Scene::clone(&editor::scene()));
        browser::go_to_top("main");
    };
    html! {
        <div class="buttons welcome-onward">
            if let Some(first) = course::entries().first() {
                <a class="button primary" href={format!("#lesson={}", first.name)}>{ Icon::BOOK.html() }{ "Start the first lesson" }</a>
            }
            <Button label="Open the full lab" icon={Icon::SETS} onclick={open_lab} />
        </div>
    }
}

#[component]
pub fn Welcome() -> Html {
    use_effect_with((), |()| browser::document().set_title("Hopfield Lab"));
    html! {
        <div class="welcome">
            <div class="welcome-head">
                <h1>{ "A network that remembers pictures" }</h1>
                <p class="notes">
                    { "A Hopfield network stores pictures in the connections between its neurons, with one neuron for each cell. \
                       Give it a damaged picture, and it moves downhill in energy until it reaches a stable state: usually the picture that it stored." }
                </p>
            </div>
            <div class="welcome-steps">
                <Drawing />
                <Damage />
                <Recall />
                <VerdictLine ready="Press Recall to start the network from the damaged picture." running="The neurons are updated one at a time…" />
            </div>
            <section class="card welcome-landscape" aria-label="The energy landscape">
                <h2>{ "Why it works: the energy landscape" }</h2>
                <Landscape onstart={start_on_landscape} plain=true />
            </section>
            { onward() }
        </div>
    }
}
