//! The grid of neurons, and painting on it.

use yew::prelude::*;

use super::comparison::Comparison;
use super::motion::PlainNetwork;
use crate::runtime::hopfield::settings::{Cue, HopfieldSettings};
use crate::runtime::hopfield::simulation::Memory;
use crate::runtime::json::Choice;
use crate::runtime::lab::Lab;
use crate::ui::draw::cells::Board;
use crate::ui::recall::painting::{apply, legend, use_painting};
use crate::ui::state::editor::{self, use_lab};
use crate::ui::state::{live, use_watch};
use crate::ui::widgets::{PaintGrid, Thumbnail, use_part};
use crate::words::count;

/// Up to this size, the page itself can make a cue without a delay.
const QUICK_NEURONS: usize = 1 << 12;

/// What the grid shows now: the run's state, or the cue until the run has a frame.
pub fn board() -> Option<Board> {
    let whole = editor::scene();
    let scene = HopfieldSettings::of(&whole.lab)?;
    if scene.is_modern() {
        return super::modern::board();
    }
    // A painted cue shows at once. Any other takes work, so the old frame stands in for it.
    let painted = matches!(scene.cue, Cue::Cells(_)) && !scene.has_noise() && scene.displace == 0;
    let frame = live::frame::<Memory>()
        .filter(|frame| live::is_fresh() || !painted && frame.grid == scene.grid);
    Some(match frame {
        Some(frame) => Board {
            clamped: Some(frame.clamped.clone()),
            flipped: Some(frame.flipped.clone()),
            visited: frame.visited,
            ..Board::new(frame.grid, frame.cells.clone())
        },
        // The worker may still be starting or training, and the grid can be painted on meanwhile.
        None if painted || scene.grid.len() <= QUICK_NEURONS => {
            let cue = scene.noisy(&super::listed().cue_cells(), whole.seed);
            Board { clamped: Some(scene.clamp.cells(&cue)), ..Board::new(scene.grid, cue) }
        }
        None => return None,
    })
}

#[component]
pub fn Stage() -> Html {
    let scene = use_lab::<HopfieldSettings>();
    let grid = scene.grid;
    let (painting, selected) = (use_painting(), use_watch(live::focus));
    let onstroke = painting.onstroke(|stroke| {
        super::edit_cue(|scene| {
            if stroke.board().grid == scene.grid {
                apply(&stroke, scene);
            }
        });
    });
    let network = html! {
        <PaintGrid
            label={format!("A grid of {}, {} by {}", count(grid.len(), "neuron"), grid.width, grid.height)}
            {grid}
            board={|()| board()}
            tool={painting.tool}
            onbegin={painting.onbegin}
            {onstroke}
            {selected}
            onselect={live::set_focus}
        />
    };
    html! {
        <>
            { painting.toolbar }
            if scene.rules().count() > 1 {
                <Comparison>{ network }</Comparison>
            } else if scene.transform.is_some() {
                <div class="twins">
                    <div><p class="label" data-caption="">{ "With the transform" }</p>{ network }</div>
                    <div><p class="label" data-caption="">{ "Plain network" }</p><PlainNetwork /></div>
                </div>
            } else {
                <div class="run">{ network }<Start /></div>
            }
            { legend() }
        </>
    }
}

/// What the run has started from, so that the result can be compared with it, and the rule.
#[component]
fn Start() -> Html {
    let scene = use_lab::<HopfieldSettings>();
    let ((no_cue, _), (no_rule, _)) = (use_part("cue"), use_part("rule"));
    let analysis = use_watch(live::analysis::<Memory>);
    let cue = analysis.as_ref().map(|it| &it.start).filter(|cue| cue.len() == scene.grid.len());
    html! {
        <div class="run-start">
            if !no_cue {
                <div class="cue">{ cue.map(|cue| Thumbnail::of_cells(cue, scene.grid)) }</div>
                <p class="help">{ "The cue" }</p>
            }
            if !no_rule && !scene.gives_weights() {
                <p class="help rule">{ format!("{} rule", scene.learning.rule.label()) }</p>
            }
        </div>
    }
}
