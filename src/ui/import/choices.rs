//! The controls that say how a file is to be read.

use yew::prelude::*;

use super::inbox::Arrival;
use super::plan::{Chosen, Plan};
use crate::formats::table::Kind;
use crate::limits;
use crate::math::grid::Grid;
use crate::runtime::import::{Choices, Data, Import};
use crate::runtime::pattern::Source;
use crate::ui::widgets::{Check, NumberField, Select};
use crate::words::{count, grouped};

/// Code pages as browsers name them, the assumed one first.
const ENCODINGS: [(&str, &str); 14] = [
    ("windows-1252", "Western European"),
    ("macintosh", "Western European (Mac)"),
    ("windows-1250", "Central European"),
    ("windows-1257", "Baltic"),
    ("windows-1251", "Cyrillic"),
    ("windows-1253", "Greek"),
    ("windows-1254", "Turkish"),
    ("windows-1255", "Hebrew"),
    ("windows-1256", "Arabic"),
    ("windows-874", "Thai"),
    ("gbk", "Chinese (simplified)"),
    ("big5", "Chinese (traditional)"),
    ("shift_jis", "Japanese"),
    ("euc-kr", "Korean"),
];
/// With more patterns than this, the user may take only the first so many.
const FEW: usize = 10;
/// A row is not cut into pictures smaller than this.
const LEAST_CELLS: usize = 4;

fn describe(kind: Kind) -> &'static str {
    match kind {
        Kind::Patterns => "Patterns, one in each row",
        Kind::Labelled => "Patterns in rows, each after a label",
        Kind::Columns => "Patterns, one in each column",
        Kind::Picture => "Pictures, one in each block",
        Kind::Weights => "A matrix of weights",
        Kind::Edges => "Edges, one in each row",
        Kind::Cities => "Cities, one in each row",
        Kind::Distances => "A matrix of distances",
        Kind::Graph => "A graph, to cut or colour",
        Kind::Qubo => "A QUBO",
        Kind::Sudoku => "A Sudoku",
    }
}

fn divisors(number: usize) -> impl DoubleEndedIterator<Item = usize> {
    (1..=number).filter(move |&divisor| number.is_multiple_of(divisor))
}

pub struct Controls<'a> {
    pub chosen: Chosen,
    pub plan: &'a Plan,
    pub onchange: Callback<Chosen>,
}

impl Controls<'_> {
    pub fn view(&self, arrival: &Arrival, in_a_code_page: bool) -> Html {
        let import = self.plan.import.as_ref();
        let kind = self.plan.table.kind.or(import.and_then(|import| import.kind));
        html! {
            <div class="import-choices">
                if arrival.package.parts.len() > 1 { { self.parts(arrival) } }
                { kind.map(|kind| self.kinds(kind)) }
                { import.map(|import| self.layout(import)) }
                if in_a_code_page { { self.encodings() } }
            </div>
        }
    }

    fn table<T: 'static>(&self, change: impl Fn(Choices, T) -> Choices + 'static) -> Callback<T> {
        let chosen = self.chosen;
        self.onchange.reform(move |value| Chosen { table: change(chosen.table, value), ..chosen })
    }

    fn parts(&self, arrival: &Arrival) -> Html {
        let parts = arrival.package.parts.iter().map(|part| part.describe()).enumerate();
        let onchange = self.onchange.reform(|part| Chosen { part, ..Chosen::default() });
        numbers("Array, sheet or file", parts, self.chosen.part, onchange)
    }

    fn kinds(&self, kind: Kind) -> Html {
        let options = Vec::from(Kind::ALL.map(|kind| (kind.name().into(), describe(kind).into())));
        let onchange = self.table(|table, name: String| Choices {
            kind: Kind::named(&name),
            first: table.first,
            ..Choices::default()
        });
        html!(<Select label="Read as" class="wide" {options} value={kind.name()} {onchange} />)
    }

    fn layout(&self, import: &Import) -> Html {
        let (grid, patterns) = match import.contents.data() {
            Some(Data::Patterns { grid, patterns }) => (*grid, &patterns[..]),
            Some(Data::Weights { grid, .. }) => return self.grids(*grid),
            _ => return Html::default(),
        };
        let table = self.chosen.table;
        let is_flat = import.kind != Some(Kind::Picture);
        let has_greys = patterns.iter().any(|pattern| matches!(pattern.source, Source::Grey(_)));
        html! {
            <>
                { import.row.map(|cells| self.cuts(cells, grid)) }
                if is_flat { { self.grids(grid) } }
                if import.available > FEW {
                    <NumberField
                        label="Take the first"
                        value={patterns.len() as f64}
                        min=1.0
                        max={import.available.min(limits::PATTERNS) as f64}
                        onchange={self.table(|table, first: f64| Choices { first: Some(first as usize), ..table })}
                    />
                }
                <div class="buttons">
                    if is_flat && grid.width.min(grid.height) > 1 {
                        <Check label="Stored by columns" checked={table.by_columns} onchange={self.table(|table, by_columns| Choices { by_columns, ..table })} />
                    }
                    if (has_greys || table.two_state) && !self.plan.table.is_cue {
                        <Check label="Keep greys" checked={!table.two_state} onchange={self.table(|table, keep: bool| Choices { two_state: !keep, ..table })} />
                        <Check label="Invert" checked={table.invert} onchange={self.table(|table, invert| Choices { invert, ..table })} />
                    }
                </div>
            </>
        }
    }

    /// The ways to cut one row of `cells`. Each starts on its squarest grid.
    fn cuts(&self, cells: usize, grid: Grid) -> Html {
        let sizes = divisors(cells).rev().filter(|&each| each >= LEAST_CELLS || each == cells);
        let option = |each| (each, count(cells / each, "pattern"));
        let onchange = self.table(|table, each: usize| {
            let width = divisors(each).rfind(|width| width * width <= each).filter(|&it| it > 1);
            let width = width.unwrap_or(each);
            Choices { width: Some(width), height: Some(each / width), ..table }
        });
        numbers("Cut into", sizes.map(option), grid.len(), onchange)
    }

    fn grids(&self, grid: Grid) -> Html {
        let cells = grid.len();
        let option = |width| (width, format!("{} × {}", grouped(width), grouped(cells / width)));
        let onchange = self.table(move |table, width: usize| Choices {
            width: Some(width),
            height: Some(cells / width),
            ..table
        });
        numbers("Grid", divisors(cells).map(option), grid.width, onchange)
    }

    fn encodings(&self) -> Html {
        let options = Vec::from(ENCODINGS.map(|(label, name)| (label.into(), name.into())));
        let chosen = self.chosen;
        let onchange = self.onchange.reform(move |label: String| {
            let encoding = ENCODINGS[1..].iter().map(|it| it.0).find(|known| *known == label);
            Chosen { encoding, ..chosen }
        });
        let value = chosen.encoding.unwrap_or(ENCODINGS[0].0);
        html!(<Select label="Encoding" {options} {value} {onchange} />)
    }
}

/// A choice among numbers, each with what it is called.
fn numbers(
    label: &'static str,
    options: impl Iterator<Item = (usize, String)>,
    value: usize,
    onchange: Callback<usize>,
) -> Html {
    let options: Vec<_> = options.map(|(n, name)| (n.to_string().into(), name.into())).collect();
    let onchange = onchange.reform(move |text: String| text.parse().unwrap_or(value));
    html!(<Select {label} {options} value={value.to_string()} {onchange} />)
}
