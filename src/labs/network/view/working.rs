//! Store, test and retrieve, written out as on paper.

use gloo_timers::callback::Timeout;
use web_sys::Element;
use yew::prelude::*;

use super::{frame, use_drawn};
use crate::formats::working::{Passage, to_latex};
use crate::labs::network::settings::NetworkSettings;
use crate::labs::network::simulation::Network;
use crate::labs::network::simulation::frame::{Analysis, Frame};
use crate::labs::network::simulation::working;

use crate::ui::state::{live, use_watch};
use crate::ui::widgets::{Button, Card, Copyable, Dialog, Icon, tex};
use crate::words::{count, grouped};

/// About this many terms of sums are on the page, until more are asked for.
const SHOWN_TERMS: usize = 160;
/// One render writes out about this many new terms of sums: formulas are slow to lay out.
const NEW_TERMS: usize = 16;
/// Milliseconds between such renders. A running network sends its next frame sooner.
const UNFOLDING: u32 = 40;
/// The LaTeX has the outer products of this many patterns.
const COPIED_PRODUCTS: usize = 64;

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Store,
    Test,
    Retrieve,
}

/// All that the working is written from.
struct Exercise<'a> {
    scene: &'a NetworkSettings,
    frame: &'a Frame,
    analysis: Option<&'a Analysis>,
}

impl Exercise<'_> {
    /// Storing and testing are shown a page at a time.
    fn pages(&self, stage: Stage) -> usize {
        match stage {
            Stage::Store => working::outer_products(self.scene).count() + 1,
            Stage::Test => self.analysis.map_or(0, |analysis| analysis.tests.len()),
            Stage::Retrieve => 1,
        }
    }

    fn store(&self, page: usize) -> Passage {
        let product = working::outer_products(self.scene).nth(page);
        product.map_or_else(
            || working::stored_weights(&self.scene.memory, self.frame),
            |write| write(),
        )
    }

    fn test(&self, page: usize) -> Option<Passage> {
        let label = self
            .scene
            .memory
            .patterns
            .get(page)
            .map_or("the start".to_owned(), |pattern| pattern.label(page));
        Some(working::test(self.frame, self.analysis?.tests.get(page)?, &label))
    }

    /// The steps from the one at index `first`.
    fn retrieve(&self, first: usize) -> Vec<Passage> {
        let opening = working::opening(self.frame).filter(|_| first == 0);
        opening
            .into_iter()
            .chain((first..self.frame.steps.len()).map(|at| working::step(self.frame, at)))
            .collect()
    }

    fn latex(&self) -> String {
        let products =
            working::outer_products(self.scene).take(COPIED_PRODUCTS).map(|write| write());
        let weights = working::stored_weights(&self.scene.memory, self.frame);
        let tests = (0..).map_while(|page| self.test(page));
        let passages: Vec<Passage> =
            products.chain([weights]).chain(tests).chain(self.retrieve(0)).collect();
        to_latex(&passages)
    }

    fn status(&self, stage: Stage) -> String {
        let held = self.analysis.map_or(&[][..], |analysis| &analysis.held);
        match stage {
            Stage::Store if self.scene.memory.gives_weights() => "given weights".to_owned(),
            Stage::Store => count(self.scene.memory.stored().count(), "pattern"),
            Stage::Test if held.is_empty() => "the start".to_owned(),
            Stage::Test => format!(
                "{} of {} stable",
                grouped(held.iter().filter(|&&held| held).count()),
                grouped(held.len())
            ),
            Stage::Retrieve => count(self.frame.steps.last().map_or(0, |step| step.number), "step"),
        }
    }
}

#[derive(Properties, PartialEq)]
struct WrittenProps {
    passage: Passage,
}

#[component]
fn Written(WrittenProps { passage }: &WrittenProps) -> Html {
    html! {
        <div class="passage">
            <h3>{ &passage.heading }</h3>
            { for passage.formulas.iter().map(|formula| tex(formula)) }
            <p class="help">{ &passage.remark }</p>
        </div>
    }
}

/// How many steps to show, up to number `last`. It adds `stride` to those on the page with each
/// render, and asks for another, until there are as many as are `wanted`. While the run is `racing`
/// it shows none, and afterwards it first waits for the worker's last frame, so that a pause is
/// seen at once.
#[hook]
fn use_unfolding(last: u64, wanted: usize, stride: usize, racing: bool) -> usize {
    let (written, render) = (use_mut_ref(|| (0, 0)), use_force_update());
    let (old_last, old_count): (u64, usize) = *written.borrow();
    let kept = match last.checked_sub(old_last) {
        Some(ahead) if ahead > stride as u64 => 0,
        Some(_) => old_count,
        None => old_count.saturating_sub((old_last - last).try_into().unwrap_or(usize::MAX)),
    };
    let resting = use_mut_ref(|| false);
    *resting.borrow_mut() |= racing;
    let was_racing = *resting.borrow();
    let stopping = use_watch(move || was_racing && !live::has_answered());
    let count = if was_racing { 0 } else { wanted.min(kept + stride) };
    written.replace((last, count));
    use_effect(move || {
        let unfold = move || {
            resting.replace(false);
            render.force_update();
        };
        let next =
            (count < wanted && !racing && !stopping).then(|| Timeout::new(UNFOLDING, unfold));
        move || drop(next)
    });
    count
}

#[component]
pub fn Working() -> Html {
    let (scene, frame, analysis) =
        (use_drawn(), use_watch(frame), use_watch(live::analysis::<Network>));
    let (place, budget, latex) =
        (use_state(|| (Stage::Retrieve, 0)), use_state(|| SHOWN_TERMS), use_state(|| None));
    let (paper, (stage, page)) = (use_node_ref(), *place);
    let (node, step) = (
        paper.clone(),
        frame.as_ref().and_then(|frame| frame.steps.last().map(|step| step.number)),
    );
    let at_once =
        frame.as_ref().and_then(|it| it.steps.last()).is_some_and(|it| it.neuron.is_none());
    let each = scene.neurons().pow(if at_once { 2 } else { 1 });
    let racing = use_watch(live::is_racing);
    let wanted = frame.as_ref().map_or(0, |frame| frame.steps.len().min(budget.div_ceil(each)));
    let shown = use_unfolding(step.unwrap_or(0), wanted, (NEW_TERMS / each).max(1), racing);
    // The newest step stays in view, unless earlier ones were asked for.
    use_effect_with((stage, step, shown.min(SHOWN_TERMS.div_ceil(each))), move |_| {
        if let Some(paper) = node.cast::<Element>().filter(|_| stage == Stage::Retrieve) {
            paper.set_scroll_top(paper.scroll_height());
        }
    });
    let Some(frame) = frame else {
        return html!();
    };
    let exercise = Exercise { scene: &scene, frame: &frame, analysis: analysis.as_deref() };
    let pages = exercise.pages(stage);
    let page = page.min(pages.saturating_sub(1));
    let first = frame.steps.len() - shown;
    let passages = match stage {
        Stage::Store => vec![exercise.store(page)],
        Stage::Test => exercise.test(page).into_iter().collect(),
        Stage::Retrieve => exercise.retrieve(first),
    };
    let go = |stage: Stage, page: usize| {
        let place = place.setter();
        Callback::from(move |()| place.set((stage, page)))
    };
    let tab = |(each, name): (Stage, &'static str)| {
        html! {
            <button type="button" class="button" aria-pressed={(each == stage).to_string()} onclick={go(each, 0).reform(|_| ())}>
                <b>{ name }</b><span class="unseen">{ " stage, " }</span><span class="help">{ exercise.status(each) }</span>
            </button>
        }
    };
    let (open, close, more) = (latex.setter(), latex.setter(), budget.clone());
    let sources = (scene.clone(), frame.clone(), analysis.clone());
    let write = move |()| {
        let exercise =
            Exercise { scene: &sources.0, frame: &sources.1, analysis: sources.2.as_deref() };
        open.set(Some(AttrValue::from(exercise.latex())));
    };
    let (back, on) = match stage {
        Stage::Store if page + 2 == pages => ("Previous product", "The weights"),
        Stage::Store => ("Previous product", "Next product"),
        _ => ("Previous pattern", "Next pattern"),
    };
    let forgotten = frame.steps.first().is_some_and(|step| step.number > 1);
    html! {
        <Card part="working" title="On paper" aside={html!(<Button label="LaTeX" icon={Icon::COPY} class="quiet small" hint="Copy all three stages as LaTeX" onclick={write} />)}>
            <div class="stages" role="group" aria-label="Stage">
                { for [(Stage::Store, "Store"), (Stage::Test, "Test"), (Stage::Retrieve, "Retrieve")].map(tab) }
            </div>
            if pages > 1 {
                <div class="buttons pager">
                    <Button label={back} icon={Icon::BACK} class="bare" disabled={page == 0} onclick={go(stage, page.saturating_sub(1))} />
                    <span>{ format!("{} of {}", grouped(page + 1), grouped(pages)) }</span>
                    <Button label={on} icon={Icon::STEP} disabled={page + 1 == pages} onclick={go(stage, page + 1)} />
                </div>
            }
            <div ref={paper} class={classes!("paper", (stage == Stage::Retrieve).then_some("log"))} tabindex="0" role="group" aria-label="The working">
                if stage == Stage::Retrieve && racing {
                    <p class="help">{ "The run is going at the fastest speed. Pause it to read its latest steps." }</p>
                } else if stage == Stage::Retrieve && first > 0 {
                    <Button label="Earlier steps" onclick={move |()| more.set(2 * *more)} />
                } else if stage == Stage::Retrieve && forgotten {
                    <p class="help">{ "Move back in the run to see the steps before these." }</p>
                }
                <div>{ for passages.into_iter().map(|passage| { let key = passage.heading.clone(); html!(<Written {key} {passage} />) }) }</div>
            </div>
            if let Some(text) = &*latex {
                <Dialog title="The working as LaTeX" onclose={move |()| close.set(None)}>
                    <p class="help">{ "All three stages, up to the present step. Numbers are rounded to about four digits." }</p>
                    <Copyable label="LaTeX" action="Copy as LaTeX" {text} rows="14" />
                </Dialog>
            }
        </Card>
    }
}
