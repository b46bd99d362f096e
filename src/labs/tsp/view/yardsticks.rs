//! The run's tour beside tours that were found without a network.

use yew::prelude::*;

use super::{analysis, frame};
use crate::labs::tsp::model::{MAX_EXACT_CITIES, canonical};
use crate::labs::tsp::settings::TspSettings;
use crate::labs::tsp::simulation::frame::Analysis;
use crate::labs::tsp::simulation::trials::Tour;
use crate::labs::tsp::simulation::words::{excess, length, percentage, tours};
use crate::ui::state::editor::use_lab;
use crate::ui::state::use_watch;
use crate::ui::widgets::{Button, Card, Fold};
use crate::words::grouped;

#[derive(Clone, Copy, PartialEq)]
pub enum Yardstick {
    Shortest,
    Nearest,
    Random,
}

impl Yardstick {
    pub fn title(self) -> &'static str {
        match self {
            Self::Shortest => "Shortest",
            Self::Nearest => "Nearest neighbour",
            Self::Random => "A random tour",
        }
    }

    pub fn tour(self, analysis: &Analysis) -> Option<&Tour> {
        match self {
            Self::Shortest => analysis.yardsticks.optimum.as_ref(),
            Self::Nearest => Some(&analysis.yardsticks.nearest),
            Self::Random => Some(&analysis.yardsticks.random),
        }
    }
}

#[derive(Properties, PartialEq)]
pub struct YardsticksProps {
    /// The one that is traced on the map.
    pub yardstick: Option<Yardstick>,
    pub onchange: Callback<Option<Yardstick>>,
}

#[component]
pub fn YardsticksCard(props: &YardsticksProps) -> Html {
    let scene = use_lab::<TspSettings>();
    let n = scene.size();
    let analysis = use_watch(move || analysis(n));
    let ending = use_watch(move || frame(n).filter(|frame| frame.readout.is_some()));
    let (analysis, found) =
        (analysis.as_deref(), ending.as_ref().and_then(|frame| frame.found.as_ref()));

    let own =
        |title: &'static str, tour: Option<&Tour>| (html!(title), tour.map(|tour| tour.length));
    let mut rows = vec![own("The network", found.map(|found| &found.tour))];
    rows.extend(scene.polish.then(|| own("Polished by 2-opt", found.map(|found| &found.polished))));
    rows.extend(
        scene
            .tour
            .as_ref()
            .map(|_| own("Your tour", analysis.and_then(|analysis| analysis.given.as_ref()))),
    );
    let offered = [Yardstick::Shortest, Yardstick::Nearest, Yardstick::Random];
    for yardstick in offered.into_iter().skip(usize::from(n > MAX_EXACT_CITIES)) {
        let pressed = props.yardstick == Some(yardstick);
        let onclick = props.onchange.reform(move |()| (!pressed).then_some(yardstick));
        rows.push((
            html!(<Button label={yardstick.title()} class="small" hint="Show it on the map" {pressed} {onclick} />),
            analysis.and_then(|analysis| yardstick.tour(analysis)).map(|tour| tour.length),
        ));
    }
    rows.push((
        html!("Mean of all tours"),
        analysis.map(|analysis| analysis.yardsticks.random_mean),
    ));

    let least = rows.iter().filter_map(|row| row.1).fold(f64::MAX, f64::min);
    let row = |(index, (title, value)): (usize, (Html, Option<f64>))| {
        let missing = if index == 0 && ending.is_some() { "invalid" } else { "–" };
        let above = value.and_then(|value| excess(value, least)).filter(|&share| share > 0.0);
        html! {
            <tr>
                <th scope="row">{ title }</th>
                <td>{ value.map_or(missing.to_owned(), length) }</td>
                <td>{ above.map(percentage) }</td>
            </tr>
        }
    };
    let order = found.map(|found| {
        let labels = canonical(&found.tour.cities).into_iter().map(|city| scene.label(city));
        labels.collect::<Vec<_>>().join(" → ")
    });
    html! {
        <Card part="yardsticks" title="How good is it?">
            <table class="lengths">
                <thead><tr><th scope="col">{ "Tour" }</th><th scope="col">{ "Length" }</th><th scope="col" title="How much longer than the shortest tour in this table">{ "Longer" }</th></tr></thead>
                <tbody>{ for rows.into_iter().enumerate().map(row) }</tbody>
            </table>
            <p class="help">
                { format!("{} cities have ", grouped(n)) }<b>{ tours(n) }</b>{ if n == 3 { " tour." } else { " different tours." } }
                if n > MAX_EXACT_CITIES {
                    { format!(" The shortest is worked out only up to {MAX_EXACT_CITIES} cities.") }
                }
            </p>
            <Fold title="The network’s tour as a list">
                <p class="order">{ order.unwrap_or_else(|| "It has no valid tour at this step.".to_owned()) }</p>
            </Fold>
        </Card>
    }
}
