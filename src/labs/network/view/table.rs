//! The table of all states, a page at a time.

use yew::prelude::*;

use super::edits::is_open;
use super::states::{Chart, present, start_in, use_chart};
use super::use_drawn;
use crate::labs::network::model::atlas::{Attractor, Code, cells, mask};
use crate::labs::network::settings::NetworkSettings;
use crate::math::hopfield::recognise::{Match, recognise};

use crate::ui::state::use_watch;
use crate::ui::widgets::{Button, Card, Check, Icon, Segments, TextField};
use crate::words::{count, decimal, grouped};

const PAGE: usize = 16;
const LISTED_ATTRACTORS: usize = 8;

#[derive(Clone, Default, PartialEq)]
struct Query {
    by_energy: bool,
    only_attractors: bool,
    basin: Option<u16>,
    /// How the states begin.
    start: String,
    page: usize,
}

/// What a control does to the query, given its text.
type Change = Box<dyn Fn(&mut Query, String)>;

impl Query {
    fn matches(&self, chart: &Chart) -> Vec<Code> {
        let (atlas, marks) = (&chart.atlas, self.start.replace(char::is_whitespace, ""));
        let among = |known: &str| {
            mask(atlas.neurons, |i| marks.chars().nth(i).is_some_and(|mark| known.contains(mark)))
        };
        let (on, off) = (among("+1"), among("-−0"));
        let wanted = |&code: &Code| {
            let entry = atlas.entry(code);
            code & (on | off) == off
                && (!self.only_attractors || entry.distance == 0)
                && self.basin.is_none_or(|basin| basin == entry.attractor)
        };
        match self.by_energy {
            true => atlas.by_energy.iter().copied().filter(wanted).collect(),
            false => (0..=Code::MAX).take(atlas.entries.len()).filter(wanted).collect(),
        }
    }
}

fn tag(index: u16) -> Html {
    html!(<span class={format!("basin series-{}", index % 8 + 1)}>{ format!("#{}", u32::from(index) + 1) }</span>)
}

/// What an attractor is, in a few words.
fn nature(scene: &NetworkSettings, attractor: &Attractor) -> String {
    let memory = &scene.memory;
    let stored: Vec<_> =
        memory.stored().map(|(index, pattern)| (index, pattern.source.bits(memory.grid))).collect();
    let stored: Vec<_> = stored.iter().map(|(index, bits)| (*index, &**bits)).collect();
    match recognise(&cells(scene.neurons(), attractor.state), &stored) {
        _ if attractor.period > 1 => format!("cycle of {}", attractor.period),
        Match::Stored(index) => memory.label(index),
        Match::Inverse(index) => format!("inverse of {}", memory.label(index)),
        Match::Mixture(_) => "mixture".to_owned(),
        Match::Spurious if stored.is_empty() => "stable".to_owned(),
        Match::Spurious => "spurious".to_owned(),
    }
}

fn row(chart: &Chart, code: Code, present: Option<Code>) -> Html {
    let (entry, text) = (chart.atlas.entry(code), chart.text(code));
    let successor =
        if entry.successor == code { "itself".to_owned() } else { chart.text(entry.successor) };
    html! {
        <tr aria-current={(present == Some(code)).then_some("true")}>
            <th scope="row">
                <button type="button" class="signs" title="Start here" aria-label={format!("Start from {text}")} disabled={!is_open("cue")} onclick={move |_| start_in(code)}>{ text }</button>
            </th>
            <td>{ decimal(entry.energy) }</td>
            <td class={(entry.successor != code).then_some("signs")}>{ successor }</td>
            <td>{ tag(entry.attractor) }{ " " }<span class="signs">{ chart.text(chart.atlas.attractor(code).state) }</span></td>
        </tr>
    }
}

#[component]
pub fn StateTable() -> Html {
    let (scene, (chart, stale), present) = (use_drawn(), use_chart(), use_watch(present));
    let state = use_state(Query::default);
    let attractors = chart.as_ref().map_or(0, |chart| chart.atlas.attractors.len());
    let long = scene.neurons() > PAGE.ilog2() as usize;
    let query = Query {
        basin: state.basin.filter(|&basin| usize::from(basin) < attractors),
        start: if long { state.start.clone() } else { String::new() },
        ..Query::clone(&state)
    };
    let codes = use_memo((chart.clone(), Query { page: 0, ..query.clone() }), |(chart, query)| {
        chart.as_ref().map(|chart| query.matches(chart)).unwrap_or_default()
    });
    let Some(chart) = chart else {
        return html!(<Card part="states" title="Table of all states"><p class="help">{ "Trying every state…" }</p></Card>);
    };
    let pages = codes.len().div_ceil(PAGE).max(1);
    let page = query.page.min(pages - 1);
    let ask = |change: Change| {
        let (state, query) = (state.setter(), query.clone());
        Callback::from(move |text: String| {
            let mut query = Query { page: 0, ..query.clone() };
            change(&mut query, text);
            state.set(query);
        })
    };
    let turn = |label: &'static str, icon: Icon, to: usize| {
        let onclick = ask(Box::new(move |query, _| query.page = to)).reform(|()| String::new());
        html!(<Button {label} {icon} class="bare" disabled={to >= pages} {onclick} />)
    };
    let chip = |(index, attractor): (u16, &Attractor)| {
        let chosen = query.basin == Some(index);
        let onclick = ask(Box::new(move |query, _| query.basin = (!chosen).then_some(index)))
            .reform(|_| String::new());
        html! {
            <button type="button" class="button" title="List only its basin" aria-pressed={chosen.to_string()} {onclick}>
                { tag(index) }{ nature(&scene, attractor) }<span class="help">{ count(attractor.basin, "state") }</span>
            </button>
        }
    };
    let sort =
        ask(Box::new(|query, by| query.by_energy = by == "1")).reform(|by: usize| by.to_string());
    let only = ask(Box::new(|query, _| query.only_attractors ^= true)).reform(|_| String::new());
    let shown = &codes[page * PAGE..codes.len().min((page + 1) * PAGE)];
    html! {
        <Card part="states" title="Table of all states" aside={html!(count(attractors, "attractor"))}>
            <div class="buttons attractors of-all-states" aria-busy={stale.to_string()}>{ for (0..).zip(&chart.atlas.attractors).take(LISTED_ATTRACTORS).map(chip) }</div>
            <div class="buttons spread">
                <Segments label="Sort" options={&["By state", "By energy"][..]} chosen={usize::from(query.by_energy)} onchange={sort} />
                <Check label="Attractors only" checked={query.only_attractors} onchange={only} />
                if long {
                    <TextField label="Find" class="inline" placeholder="+-?+" value={query.start.clone()} onchange={ask(Box::new(|query, text| query.start = text))} />
                }
            </div>
            <div class="scrolls of-all-states" aria-busy={stale.to_string()}>
                <table class="numbers states">
                    <thead><tr>{ for ["state", "energy", "successor", "attractor"].map(|name| html!(<th scope="col">{ name }</th>)) }</tr></thead>
                    <tbody>{ for shown.iter().map(|&code| row(&chart, code, present)) }</tbody>
                </table>
            </div>
            if long || shown.is_empty() {
                <div class="buttons pager">
                    { turn("Previous states", Icon::BACK, page.wrapping_sub(1)) }
                    <span role="status">{ format!("{} to {} of {}", grouped(codes.len().min(page * PAGE + 1)), grouped(page * PAGE + shown.len()), grouped(codes.len())) }</span>
                    { turn("Next states", Icon::STEP, page + 1) }
                </div>
            }
            <p class="help">{ rule(&scene, &chart) }</p>
        </Card>
    }
}

fn rule(scene: &NetworkSettings, chart: &Chart) -> String {
    let sweep = match scene.free().iter().map(|i| (i + 1).to_string()).collect::<Vec<_>>().join(" ")
    {
        _ if chart.atlas.at_once => "one update of all free neurons at once".to_owned(),
        order if order.is_empty() => "no update, as every neuron is clamped".to_owned(),
        order => format!("one sweep in the order {order}"),
    };
    let certain = scene.memory.dynamics(0).is_determined() && scene.plan.picks.is_empty();
    let caveat = if certain {
        ""
    } else {
        " The run itself follows chance or your clicks, and may end elsewhere."
    };
    format!("A state’s successor comes after {sweep}, at temperature 0.{caveat}")
}
