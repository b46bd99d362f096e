//! What a question asks for: a part of the result, a typed answer, a choice or a goal.

use yew::prelude::*;

use super::{Entry, change, picker};
use crate::course::question::offers::Offer;
use crate::course::question::{Ask, Condition, Goal, Question, Test, Tolerance, paths, typed};
use crate::limits;
use crate::runtime::json::{Choice, Node};
use crate::ui::lesson::step_form::choice_fields;
use crate::ui::shell::SinglePress;
use crate::ui::widgets::{Button, Icon, Select};

const KINDS: [(&str, &str); 4] = [
    ("result", "A part of the run’s result"),
    ("typed", "An answer that I type"),
    ("choice", "One of my choices"),
    ("goal", "A goal: anything that works"),
];

fn blank_condition() -> Condition {
    Condition { of: String::new(), test: Test::Is, value: "".into() }
}

fn choose_kind(kind: String) {
    let ask = match kind.as_str() {
        "typed" => Ask::Typed("".into()),
        "choice" => Ask::Choice(vec![String::new(); 2], 0),
        "goal" => Ask::Goal(Goal { set: String::new(), until: vec![blank_condition()] }),
        _ => Ask::Result(String::new()),
    };
    change(None, &|question| question.ask = ask.clone());
}

/// Only a question whose key `is_numeric` has a use for a tolerance.
pub fn fields(question: &Question, results: &[Offer], goals: &[Offer], is_numeric: bool) -> Html {
    let (kind, fields) = match &question.ask {
        Ask::Result(path) => {
            let ask = |path: String| change(None, &|it| it.ask = Ask::Result(path.clone()));
            (0, picker(("Ask for", "Choose one…"), results, path, ask.into()))
        }
        Ask::Typed(answer) => {
            let onchange = |text: String| {
                change(Some("answer"), &|it| it.ask = Ask::Typed(typed::read(&text)))
            };
            (
                1,
                html! {
                    <>
                        <Entry label="Right answer" value={typed::write(answer)} {onchange} />
                        <p class="help">{ "A number, a word, a state such as +-+, states with commas between them, or a matrix such as 0 1; 1 0." }</p>
                    </>
                },
            )
        }
        Ask::Choice(choices, right) => {
            let store = |typing, choices: Vec<String>, right| {
                change(typing, &|it| it.ask = Ask::Choice(choices.clone(), right));
            };
            (2, choice_fields("Right choice", choices, *right, store))
        }
        Ask::Goal(goal) => (3, goal_fields(goal, results, goals)),
    };
    let options: Vec<(AttrValue, AttrValue)> =
        KINDS.iter().map(|&(name, label)| (name.into(), label.into())).collect();
    let tolerate = |text: String| {
        if let Ok(tolerance) = Tolerance::read(&Node::root(&typed::read(&text.replace(',', ".")))) {
            change(Some("tolerance"), &|it| it.tolerance = tolerance);
        }
    };
    html! {
        <>
            <Select label="The answer is" {options} value={KINDS[kind].0} onchange={choose_kind} />
            { fields }
            if is_numeric || question.tolerance != Tolerance::USUAL {
                <Entry label="Tolerance, such as 0.01 or 5%" value={typed::write(&question.tolerance.write())} onchange={tolerate} />
            }
        </>
    }
}

fn change_goal(typing: Option<&'static str>, edit: &dyn Fn(&mut Goal)) {
    change(typing, &|question| {
        if let Ask::Goal(goal) = &mut question.ask {
            edit(goal);
            // What students must find is not given to them.
            question.given.retain(|path| path.trim_start_matches("result.") != goal.set);
        }
    });
}

fn goal_fields(goal: &Goal, results: &[Offer], goals: &[Offer]) -> Html {
    let set = |path: String| change_goal(None, &|goal| goal.set.clone_from(&path));
    let add = |()| change_goal(None, &|goal| goal.until.push(blank_condition()));
    let remove = |()| change_goal(None, &|goal| drop(goal.until.pop()));
    html! {
        <>
            { picker(("Students set", "Choose one…"), goals, &goal.set, set.into()) }
            { for goal.until.iter().enumerate().map(|(at, it)| condition(at, it, results)) }
            <div class="buttons">
                <Button label="Add a condition" icon={Icon::ADD} disabled={goal.until.len() == limits::QUESTION_ITEMS} onclick={add} />
                <SinglePress label="Remove the last condition" icon={Icon::DELETE} class="bare" disabled={goal.until.len() < 2} onclick={remove} />
            </div>
            <p class="help">{ "The step’s scene is the model answer, so set it up to meet the goal. Students start with that setting empty." }</p>
        </>
    }
}

fn condition(at: usize, Condition { of, test, value }: &Condition, results: &[Offer]) -> Html {
    let edit = move |typing, edit: &dyn Fn(&mut Condition)| {
        change_goal(typing, &|goal| goal.until.get_mut(at).into_iter().for_each(edit));
    };
    let pick = move |path: String| edit(None, &|it| it.of.clone_from(&path));
    let retest =
        move |name: String| edit(None, &|it| it.test = Test::named(&name).unwrap_or(it.test));
    let enter = Callback::from(move |text: String| {
        edit(Some("condition"), &|it| it.value = typed::read(&text));
    });
    let options: Vec<(AttrValue, AttrValue)> =
        Test::NAMES.iter().map(|&(name, test)| (name.into(), test.label().into())).collect();
    let words = paths::words(of).iter().map(|&(name, label)| (name.into(), label.into()));
    let (words, value): (Vec<Offer>, _) = (words.collect(), typed::write(value));
    html! {
        <div class="stack condition" role="group" aria-label={format!("Condition {}", at + 1)}>
            { picker(("In their run", "Choose one…"), results, of, pick.into()) }
            <div class="row">
                <Select label="Test" {options} value={test.name()} onchange={retest} />
                if words.is_empty() {
                    <Entry label="Value" placeholder="3, ++-- or {{patterns}}" {value} onchange={enter} />
                } else {
                    { picker(("Value", "Choose one…"), &words, &value, enter) }
                }
            </div>
        </div>
    }
}
