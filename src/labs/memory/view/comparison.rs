//! The same patterns and cue under several rules, side by side.

use yew::prelude::*;

use super::use_listed;
use crate::math::hopfield::rules::Rule;
use crate::runtime::hopfield::simulation::Memory;
use crate::runtime::json::Choice;
use crate::ui::draw::cells::Board;
use crate::ui::recall::tile::badge;
use crate::ui::state::{live, use_watch};
use crate::ui::widgets::{Figure, Painter};
use crate::words::grouped;

#[derive(Properties, PartialEq)]
pub struct ComparisonProps {
    /// The grid of the scene's own rule, which can be painted on.
    pub children: Html,
}

#[component]
pub fn Comparison(props: &ComparisonProps) -> Html {
    let scene = use_listed();
    let (count, grid) = (scene.rules().count(), scene.grid);
    let network = |(at, rule): (usize, Rule)| {
        let name = rule.label();
        let painter = Painter::new(move |surface| {
            let (frame, bounds) = (live::frame::<Memory>(), surface.bounds());
            if let Some(frame) = frame.filter(|frame| frame.compared.len() == count) {
                let board = Board::new(frame.grid, frame.compared[at].cells.clone());
                Board { clamped: Some(frame.clamped.clone()), ..board }.paint(surface, bounds);
            }
        });
        html! {
            <div role="group" aria-label={name}>
                <p class="label" data-caption="">{ name }</p>
                if at == 0 {
                    { props.children.clone() }
                } else {
                    <Figure label={format!("The network under the rule {name}")} class="board" shape={grid.width as f64 / grid.height as f64} live=true {painter} />
                }
                <Standing {at} {count} stored={scene.stored().count()} />
            </div>
        }
    };
    html!(<div class="rivals" data-count={count.to_string()}>{ for scene.rules().enumerate().map(network) }</div>)
}

#[derive(Properties, PartialEq)]
struct StandingProps {
    /// Which of how many networks.
    at: usize,
    count: usize,
    stored: usize,
}

/// What one network's state is, and how many patterns it holds.
#[component]
fn Standing(&StandingProps { at, count, stored }: &StandingProps) -> Html {
    let (caption, recalled) = use_watch(move || {
        let frame = live::frame::<Memory>().filter(|frame| frame.compared.len() == count)?;
        Some((frame.compared[at].caption.clone(), frame.compared[at].recalled))
    })
    .unwrap_or_default();
    let held = use_watch(move || {
        Some(live::analysis::<Memory>().filter(|analysis| analysis.held.len() == count)?.held[at])
    });
    html! {
        <>
            <p class="standing">
                { recalled.map(badge) }
                <span class="unseen">{ recalled.map(|it| if it { "Recalled: " } else { "Failed: " }) }</span>
                <span data-caption="">{ caption }</span>
            </p>
            <p class="standing help">{ held.map(|held| format!("{} of {} stable", grouped(held), grouped(stored))) }</p>
        </>
    }
}
