//! An exercise's question, the fields of its answer, its mark and its solution.

use yew::prelude::*;

use crate::runtime::exercise::Form;
use crate::ui::state::lesson::{Reading, Record, exercise};
use crate::ui::state::{editor, notice};
use crate::ui::widgets::{Button, Icon, Prose, TextField};

fn check((): ()) {
    exercise::check();
}

fn check_drawn_tour((): ()) {
    let Ok(tour) = serde_json::from_value::<Vec<usize>>(editor::scene().lab.value("tour")) else {
        return notice::tell("Choose “Draw a tour” above the map, and pick every city in turn.");
    };
    exercise::type_in(
        0,
        1,
        tour.iter().map(|city| (city + 1).to_string()).collect::<Vec<_>>().join(" "),
    );
    exercise::check();
}

fn fields(form: &Form, count: usize, record: &Record) -> Html {
    let typed = |index: usize| record.answer.get(index).cloned().unwrap_or_default();
    let field = |index: usize, label: String, class: &'static str| html!(<TextField {label} {class} value={typed(index)} readonly={record.is_over()} onchange={move |text| exercise::type_in(index, count, text)} onenter={check} />);
    let n = match form {
        Form::Lines(labels) => {
            return labels
                .iter()
                .enumerate()
                .map(|(index, label)| field(index, label.clone(), ""))
                .collect();
        }
        Form::Tour => return field(0, "Cities in order, such as 1 4 2".to_owned(), ""),
        Form::Matrix(n) | Form::Triangle(n) => *n,
    };
    let entries = form.entries();
    let index_of = |entry: (usize, usize)| entries.iter().position(|&other| other == entry);
    let cell = |i: usize, j: usize| match index_of((i, j)) {
        Some(index) => field(index, format!("Row {}, column {}", i + 1, j + 1), "unlabelled"),
        None => html!({ index_of((j, i)).map_or("0".to_owned(), typed) }),
    };
    html! {
        <table class="entries" aria-label="Weights">
            <tr><td />{ for (1..=n).map(|j| html!(<th scope="col">{ j }</th>)) }</tr>
            { for (0..n).map(|i| html!(<tr><th scope="row">{ i + 1 }</th>{ for (0..n).map(|j| html!(<td>{ cell(i, j) }</td>)) }</tr>)) }
        </table>
    }
}

pub(super) fn question(reading: &Reading, record: &Record) -> Html {
    let Some(task) = &reading.task else {
        return html!(<p class="help">{ "Drawing the numbers…" }</p>);
    };
    let hint = reading
        .mark
        .as_ref()
        .and_then(|mark| mark.as_ref().ok())
        .map(|mark| html!(<Prose text={mark.hint.clone()} />));
    let (tone, icon, sentence) = match &reading.mark {
        _ if record.right => ("success", Icon::CHECK, "Right."),
        _ if record.revealed => {
            ("", Icon::INFO, "The solution is below, so these numbers no longer count.")
        }
        Some(Ok(_)) => ("failure", Icon::WARNING, "Not yet."),
        Some(Err(unread)) => ("", Icon::INFO, unread.as_str()),
        None => ("", Icon::INFO, ""),
    };
    let (over, seed) = (record.is_over(), record.seed.unwrap_or_default());
    // Buttons that have had their use stay, so that the focus is never lost.
    html! {
        <>
            <Prose text={task.prompt.clone()} />
            <div class="answer stack">{ fields(&task.form, task.answer.len(), record) }</div>
            <div class="buttons">
                <Button label="Check" class={if over { "" } else { "primary" }} onclick={check} />
                if task.form == Form::Tour && !over {
                    <Button label="Check the tour that I drew" onclick={check_drawn_tour} />
                }
                if record.attempts > 0 && !record.right {
                    <Button label="Show the worked solution" onclick={|()| exercise::reveal()} />
                }
                if reading.fixed_seed().is_none() {
                    <Button label="New numbers" icon={Icon::DICE} class="quiet" onclick={|()| exercise::draw_again()} />
                }
                <span class="help seed">{ format!("Seed {seed}") }</span>
            </div>
            <div class="mark" role="status">
                if !sentence.is_empty() {
                    <div class={classes!("verdict", tone)}>
                        { icon.html() }
                        <div><p class={classes!((!tone.is_empty()).then_some("sentence"))}>{ sentence }</p>{ hint }</div>
                    </div>
                }
            </div>
        </>
    }
}

pub(super) fn solution(reading: &Reading, record: &Record) -> Option<Html> {
    let text = reading.task.as_ref().filter(|_| record.is_over())?.solution.clone();
    Some(
        html!(<section class="card solution" aria-label="Worked solution"><h2>{ "Worked solution" }</h2><Prose {text} /></section>),
    )
}
