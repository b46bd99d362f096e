//! The two layers, the signal between them, and painting on either.

use web_sys::HtmlElement;
use yew::prelude::*;

use super::vector::{is_vector, vector};
use crate::labs::bam::model::Side;
use crate::labs::bam::settings::{BamSettings, Cue};
use crate::labs::bam::simulation::Bam;
use crate::labs::bam::simulation::frame::{focus_on, focused};
use crate::math::cells::Cells;
use crate::runtime::cue::Cued;
use crate::runtime::lab::Lab;
use crate::ui::browser;
use crate::ui::draw::cells::Board;
use crate::ui::recall::painting::{apply, legend, use_painting};
use crate::ui::state::editor::{self, use_lab};
use crate::ui::state::{live, use_watch};
use crate::ui::widgets::{PaintGrid, Stroke, Tool};
use crate::words::{count, grouped};

/// Layers whose ratios of width to height add up to more than this stand one above the other.
const WIDEST: f64 = 3.0;

/// What a layer shows now: the run's state, or a painted cue until the run has a frame.
pub fn board(side: Side) -> Option<Board> {
    let whole = editor::scene();
    let scene = BamSettings::of(&whole.lab)?;
    let grid = scene.grids[side];
    let painted = side == scene.cued && matches!(scene.cue, Cue::Cells(_)) && scene.noise == 0.0;
    if painted && !live::is_fresh() {
        let cue = scene.cue();
        return Some(Board { clamped: Some(scene.clamp.cells(&cue)), ..Board::new(grid, cue) });
    }
    let frame = live::frame::<Bam>()?;
    let layer = &frame.layers[side];
    (layer.grid == grid).then(|| Board {
        clamped: Some(layer.clamped.clone()),
        flipped: layer.flipped.clone(),
        ..Board::new(grid, layer.cells.clone())
    })
}

/// The layer that is painted on becomes the cue.
fn paint(side: Side, stroke: &Stroke, scene: &mut BamSettings) {
    let Board { grid, cells, .. } = stroke.board();
    if grid != scene.grids[side] {
        return;
    }
    let silent = board(side).is_some_and(|board| board.cells.known().count() == 0);
    if side != scene.cued {
        scene.cue_side(side, Cue::Blank);
        scene.set_cue(Cells::clone(&cells));
    }
    apply(stroke, scene);
    // A drawing on a silent layer is meant as ink on paper, and not as a few known cells.
    if silent && stroke.tool == Tool::Draw {
        scene.set_cue(cells.on().clone().into());
    }
}

#[component]
pub fn Stage() -> Html {
    let scene = use_lab::<BamSettings>();
    let (painting, focus) = (use_painting(), use_watch(live::focus));
    let shapes = scene.grids.0.map(|grid| grid.width as f64 / grid.height as f64);
    let (node, stacked) = (use_node_ref(), shapes[0] + shapes[1] > WIDEST);
    let layers = node.clone();
    use_effect_with(shapes, move |shapes| {
        if let Some(layers) = layers.cast::<HtmlElement>() {
            browser::set_style(&layers, "--x-shape", &shapes[0].to_string());
            browser::set_style(&layers, "--y-shape", &shapes[1].to_string());
        }
    });
    let layer = |side: Side| {
        let (grid, name) = (scene.grids[side], side.name());
        let selected = focus.map(focused).filter(|&(on, i)| on == side && i < grid.len());
        let onstroke =
            painting.onstroke(move |stroke| super::change(|scene| paint(side, &stroke, scene)));
        html! {
            <div class={classes!("layer", name)}>
                <p class="layer-name">
                    <strong>{ "Layer " }<var>{ name }</var></strong>
                    if is_vector(grid) {
                        <Vector {side} />
                    } else {
                        <span>{ format!("{} by {}", grouped(grid.width), grouped(grid.height)) }</span>
                    }
                    if side == scene.cued {
                        <span class="cued">{ "cue" }</span>
                    }
                </p>
                <PaintGrid
                    label={format!("Layer {name}: {}, {} by {}", count(grid.len(), "neuron"), grid.width, grid.height)}
                    {grid}
                    board={move |()| board(side)}
                    tool={painting.tool}
                    onbegin={painting.onbegin.clone()}
                    {onstroke}
                    selected={selected.map(|(_, i)| i)}
                    onselect={move |cell: Option<usize>| live::set_focus(cell.map(|i| focus_on(side, i)))}
                />
            </div>
        }
    };
    html! {
        <>
            { painting.toolbar.clone() }
            <div ref={node} class={classes!("layers", stacked.then_some("stacked"))}>
                { layer(Side::X) }
                <Signal />
                { layer(Side::Y) }
            </div>
            { legend() }
        </>
    }
}

#[derive(Properties, PartialEq)]
struct VectorProps {
    side: Side,
}

#[component]
fn Vector(&VectorProps { side }: &VectorProps) -> Html {
    let cells = use_watch(move || board(side).map(|board| board.cells)).unwrap_or_default();
    html!(<span class="vector">{ vector(&cells) }</span>)
}

/// An arrow for each direction, with its formula. The one in use is lit.
#[component]
fn Signal() -> Html {
    let sending = use_watch(|| live::frame::<Bam>().and_then(|frame| frame.sending));
    let arrow = |from: Side| {
        let matrix = match from {
            Side::X => html!(<msup><mi>{ "W" }</mi><mi mathvariant="normal">{ "T" }</mi></msup>),
            Side::Y => html!(<mi>{ "W" }</mi>),
        };
        html! {
            <div class={classes!("way", format!("from-{}", from.name()))} aria-current={(sending == Some(from)).then_some("step")}>
                <svg class="icon" viewBox="0 0 20 20" aria-hidden="true"><path d="M2 10h16M12 4l6 6-6 6" /></svg>
                <math>
                    <mi>{ from.other().name() }</mi><mo>{ "=" }</mo><mi>{ "sign" }</mi>
                    <mo stretchy="false">{ "(" }</mo>{ matrix }<mi>{ from.name() }</mi><mo stretchy="false">{ ")" }</mo>
                </math>
            </div>
        }
    };
    html!(<div class="signal">{ for Side::BOTH.map(arrow) }</div>)
}
