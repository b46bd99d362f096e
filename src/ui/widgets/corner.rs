//! The top left of a table, as a sample of it.

use yew::prelude::*;

/// Rows and columns.
const CORNER: usize = 6;

pub fn corner(rows: usize, columns: usize, entry: &dyn Fn(usize, usize) -> String) -> Html {
    let cell = |row, column| html!(<td>{ if row < CORNER && column < CORNER { entry(row, column) } else { "…".to_owned() } }</td>);
    let line =
        |row| html!(<tr>{ for (0..columns.min(CORNER + 1)).map(|column| cell(row, column)) }</tr>);
    html!(<div class="corner" tabindex="0"><table>{ for (0..rows.min(CORNER + 1)).map(line) }</table></div>)
}
