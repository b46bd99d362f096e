//! An exercise or a question, with its hints, its mark and its solution.

use yew::prelude::*;

use super::answer;
use crate::course::question::{Answer, Question};
use crate::runtime::exercise::Form;
use crate::ui::state::lesson::{Reading, Record, exercise};
use crate::ui::state::{editor, notice};
use crate::ui::widgets::{Button, Icon, Prose};
use crate::words::count;

/// A goal's state of more cells than this is painted in the lab, and not typed.
const TYPED_CELLS: usize = 32;

/// Checks the value that a setting has in the lab.
fn check_setting(path: &str) {
    let Some(answer) = Answer::in_scene(&editor::scene(), path) else {
        return notice::tell(match path {
            "tour" => "Choose “Draw a tour” above the map, and pick every city in turn.",
            _ => "Set your answer up in the lab first.",
        });
    };
    exercise::fill_in(answer.fields());
    exercise::check();
}

fn outcome(reading: &Reading, record: &Record) -> Html {
    let mark = reading.mark.as_ref().and_then(|mark| mark.as_ref().ok());
    let (tone, icon, sentence) = match &reading.mark {
        _ if record.right => ("success", Icon::CHECK, "Right."),
        Some(Ok(_)) if record.revealed => {
            ("failure", Icon::WARNING, "That is not right, and no tries are left.")
        }
        _ if record.revealed => {
            ("", Icon::INFO, "The solution is below, so these numbers no longer count.")
        }
        Some(Ok(_)) => ("failure", Icon::WARNING, "Not yet."),
        Some(Err(unread)) => ("", Icon::INFO, unread.as_str()),
        None => ("", Icon::INFO, ""),
    };
    html! {
        <div class="mark" role="status">
            if !sentence.is_empty() {
                <div class={classes!("verdict", tone)}>
                    { icon.html() }
                    <div>
                        <p class={classes!((!tone.is_empty()).then_some("sentence"))}>{ sentence }</p>
                        { mark.map(|mark| html!(<Prose text={mark.hint.clone()} />)) }
                    </div>
                </div>
            }
        </div>
    }
}

pub(super) fn question(reading: &Reading, record: &Record) -> Html {
    let Some(task) = &reading.task else {
        return match &reading.mark {
            Some(Err(fault)) => html!(<p class="notice error" role="alert">{ fault }</p>),
            _ => html!(<p class="help">{ "Drawing the numbers…" }</p>),
        };
    };
    let (own, version) = (reading.current().question.as_ref(), reading.version.as_deref());
    let (over, varies) = (record.is_over(), own.is_none_or(Question::varies));
    let (set, take) = match own.map(Question::goal) {
        Some(goal) => (goal.map(|goal| goal.set.clone()), "Check what I set in the lab"),
        None => {
            ((task.form == Form::Tour).then(|| "tour".to_owned()), "Check the tour that I drew")
        }
    };
    let set = set.filter(|_| reading.has_scene);
    let is_typed = set.is_none() || !matches!(task.form, Form::Cells(n, _) if n > TYPED_CELLS);
    let hints = version.map(|version| &version.hints[..]).unwrap_or_default();
    let hint = |text: &String| html!(<li><Prose text={text.clone()} /></li>);
    let left =
        version.and_then(|it| it.tries).map(|it| u64::from(it).saturating_sub(record.attempts));
    let left = left.filter(|_| !over).map(|left| match left {
        1 => "1 try left".to_owned(),
        _ => format!("{left} tries left"),
    });
    let seed = varies.then(|| format!("Seed {}", record.seed.unwrap_or_default()));
    let terms = [version.map(|version| count(version.points, "point")), left, seed];
    // Buttons that have had their use stay, so that the focus is never lost.
    html! {
        <>
            <Prose text={task.prompt.clone()} />
            { version.map(|version| answer::pictures(&version.pictures)) }
            if is_typed {
                <div class="answer stack">{ answer::fields(task, record) }</div>
            }
            <div class="buttons">
                if is_typed {
                    <Button label="Check" class={if over { "" } else { "primary" }} onclick={|()| _ = exercise::check()} />
                }
                if let Some(path) = set.filter(|_| !over || !is_typed) {
                    <Button label={take} class={if is_typed || over { "" } else { "primary" }} onclick={move |()| if !over { check_setting(&path) }} />
                }
                if !hints.is_empty() {
                    <Button label={if reading.hints == 0 || hints.len() == 1 { "Hint" } else { "Next hint" }} onclick={|()| exercise::show_hint()} />
                }
                if record.attempts > 0 && !record.right {
                    <Button label="Show the worked solution" onclick={|()| exercise::reveal()} />
                }
                if reading.fixed_seed().is_none() && varies {
                    <Button label="New numbers" icon={Icon::DICE} class="quiet" onclick={|()| exercise::draw_again()} />
                }
                <span class="help seed">{ terms.into_iter().flatten().collect::<Vec<_>>().join(" · ") }</span>
            </div>
            if !hints.is_empty() {
                <ol class="hints" aria-label="Hints" aria-live="polite">{ for hints.iter().take(reading.hints).map(hint) }</ol>
            }
            { outcome(reading, record) }
        </>
    }
}

pub(super) fn solution(reading: &Reading, record: &Record) -> Option<Html> {
    let text = reading.task.as_ref().filter(|_| record.is_over())?.solution.clone();
    Some(
        html!(<section class="card solution" aria-label="Worked solution"><h2>{ "Worked solution" }</h2><Prose {text} /></section>),
    )
}
