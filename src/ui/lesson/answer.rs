//! The fields in which an answer is given, and the pictures that go with a question.

use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use crate::course::question::Picture;
use crate::runtime::exercise::written::cells;
use crate::runtime::exercise::{Form, Task, answer};
use crate::ui::state::lesson::{Record, exercise};
use crate::ui::widgets::{Prose, TextField};

/// A longer answer gets a field of several lines.
const LINE_CHARACTERS: usize = 48;

fn field(
    record: &Record,
    (index, count): (usize, usize),
    label: String,
    class: &'static str,
) -> Html {
    let value = record.answer.get(index).cloned().unwrap_or_default();
    let onchange = move |text| exercise::type_in(index, count, text);
    html!(<TextField {label} {class} {value} readonly={record.is_over()} {onchange} onenter={|()| _ = exercise::check()} />)
}

/// For an answer that has no other field.
fn long_field(record: &Record, label: &str) -> Html {
    let oninput = |event: InputEvent| {
        exercise::fill_in(vec![event.target_unchecked_into::<HtmlTextAreaElement>().value()]);
    };
    html! {
        <label class="field">
            <span class="name">{ label }</span>
            <textarea rows="4" spellcheck="false" value={record.answer.first().cloned().unwrap_or_default()} readonly={record.is_over()} {oninput} />
        </label>
    }
}

pub fn fields(Task { form, answer, .. }: &Task, record: &Record) -> Html {
    let line = |index: usize, label: &str| match answer[index].len() {
        ..=LINE_CHARACTERS => field(record, (index, answer.len()), label.into(), ""),
        _ => long_field(record, label),
    };
    match form {
        Form::Lines(labels) => labels.iter().enumerate().map(|(at, it)| line(at, it)).collect(),
        Form::Tour => line(0, "Cities in order, such as 1 4 2"),
        Form::Cells(count, width) => html! {
            <>
                { line(0, &format!("State: type {count} signs, + or -, or press the cells")) }
                { grid(*count, *width, record) }
            </>
        },
        Form::Choices(choices) => radios(choices, record),
        Form::Matrix(_) | Form::Triangle(_) | Form::Table(..) => matrix(form, record),
    }
}

fn matrix(form: &Form, record: &Record) -> Html {
    let (entries, (rows, columns)) = (form.entries(), form.size());
    let typed = |index: usize| record.answer.get(index).cloned().unwrap_or_default();
    let index_of = |entry: (usize, usize)| entries.iter().position(|&other| other == entry);
    let cell = |i: usize, j: usize| match index_of((i, j)) {
        Some(index) => {
            let label = format!("Row {}, column {}", i + 1, j + 1);
            field(record, (index, entries.len()), label, "unlabelled")
        }
        None => html!({ index_of((j, i)).map_or("0".to_owned(), typed) }),
    };
    html! {
        <div class="entries">
            <table aria-label={if matches!(form, Form::Table(..)) { "Your answer" } else { "Weights" }}>
                <tr><td />{ for (1..=columns).map(|j| html!(<th scope="col">{ j }</th>)) }</tr>
                { for (0..rows).map(|i| html!(<tr><th scope="row">{ i + 1 }</th>{ for (0..columns).map(|j| html!(<td>{ cell(i, j) }</td>)) }</tr>)) }
            </table>
        </div>
    }
}

/// The typed state as cells to press. The field beside it is the way for a keyboard.
fn grid(count: usize, width: usize, record: &Record) -> Html {
    let typed = record.answer.first().and_then(|text| answer::signs("", text).ok());
    let (typed, is_over) = (typed.unwrap_or_default(), record.is_over());
    let cell = |at: usize| {
        let onclick = move |_| {
            let typed = exercise::typed().first().and_then(|text| answer::signs("", text).ok());
            let mut signs = typed.unwrap_or_default();
            signs.resize(count, -1.0);
            signs[at] = -signs[at];
            if !is_over {
                exercise::fill_in(vec![cells(&signs)]);
            }
        };
        html!(<span class={classes!((typed.get(at) == Some(&1.0)).then_some("on"))} {onclick} />)
    };
    let row =
        |y: usize| html!(<div>{ for (y * width..count.min((y + 1) * width)).map(cell) }</div>);
    html!(<div class="answer-cells" aria-hidden="true">{ for (0..count.div_ceil(width)).map(row) }</div>)
}

fn radios(choices: &[String], record: &Record) -> Html {
    let radio = |(at, text): (usize, &String)| {
        let number = (at + 1).to_string();
        let checked = record.answer.first() == Some(&number);
        html! {
            <label class="check">
                <input type="radio" name="answer" {checked} disabled={record.is_over()} onchange={move |_| exercise::fill_in(vec![number.clone()])} />
                <Prose text={text.clone()} inline=true />
            </label>
        }
    };
    html!(<div class="choices" role="radiogroup" aria-label="Your answer">{ for choices.iter().enumerate().map(radio) }</div>)
}

pub fn pictures(pictures: &[Picture]) -> Html {
    let figure = |picture: &Picture| {
        let outline = |sign: f64| {
            let run = |(x, y, length)| format!("M{x} {y}h{length}v1h-{length}z");
            picture.runs(sign).into_iter().map(run).collect::<String>()
        };
        let view = format!("0 0 {} {}", picture.width, picture.height());
        html! {
            <figure>
                <svg viewBox={view} role="img" aria-label={format!("{}: {}", picture.label, picture.rows(['-', '?', '+']).join(" "))}>
                    <path class="on" d={outline(1.0)} /><path class="unknown" d={outline(0.0)} />
                </svg>
                <figcaption>{ &picture.label }</figcaption>
            </figure>
        }
    };
    html!(if !pictures.is_empty() { <div class="given">{ for pictures.iter().map(figure) }</div> })
}
