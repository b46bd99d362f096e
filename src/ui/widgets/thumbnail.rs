//! A small picture of a pattern.

use std::rc::Rc;

use web_sys::HtmlCanvasElement;
use yew::prelude::*;

use crate::math::cells::Cells;
use crate::math::greys::Greys;
use crate::math::grid::Grid;
use crate::math::picture::largest_within;
use crate::runtime::builtin::Set;
use crate::runtime::pattern::Source;
use crate::ui::draw::canvas::Canvas;
use crate::ui::draw::surface::{Surface, bitmap};
use crate::ui::state::{theme, use_watch};

const LARGEST: Grid = Grid::new(128, 128);
/// Each pixel of a reduced pattern is the mean of this many cells each way.
const SAMPLES: usize = 3;

#[derive(Properties, PartialEq)]
pub struct ThumbnailProps {
    pub source: Source,
    pub grid: Grid,
    /// Show its greys, if it has any.
    #[prop_or_default]
    pub grey: bool,
}

#[component]
pub fn Thumbnail(props: &ThumbnailProps) -> Html {
    let node = use_node_ref();
    let (canvas, dark) = (node.clone(), use_watch(theme::is_dark));
    use_effect_with(
        (props.source.clone(), props.grid, props.grey, dark),
        move |(source, grid, grey, _)| {
            canvas.cast().and_then(|canvas| paint(&canvas, source, *grid, *grey));
        },
    );
    html!(<canvas ref={node} class={classes!("thumbnail", (props.grid.width > 32).then_some("fine"))} aria-hidden="true" />)
}

impl Thumbnail {
    /// A picture of a state or a cue.
    pub fn of_cells(cells: &Cells, grid: Grid) -> Html {
        // Only greys can show that a cell is unknown.
        let source = match cells.known().count() == cells.len() {
            true => Source::Cells(Rc::new(cells.on().clone())),
            false => Source::Grey(Rc::new(Greys::of_cells(cells))),
        };
        html!(<Thumbnail {source} {grid} grey=true />)
    }
}

fn paint(canvas: &HtmlCanvasElement, source: &Source, grid: Grid, grey: bool) -> Option<()> {
    let reduced = grid.width > LARGEST.width || grid.height > LARGEST.height;
    let size = if reduced { largest_within(LARGEST, grid) } else { grid };
    // A drawing looks the same at any size, and is much quicker to draw small.
    let is_picture = |set: Set| set.is_drawn() || set == Set::Portraits;
    let grid = if matches!(source, Source::Builtin(builtin) if is_picture(builtin.set)) {
        size
    } else {
        grid
    };
    let mut surface = Canvas::begin(canvas, [size.width as f64, size.height as f64], 1.0)?;
    let (palette, bounds) = (surface.palette(), surface.bounds());
    if let Some(greys) = grey.then(|| source.shaded(grid)).flatten() {
        bitmap(&mut surface, bounds, size, |i| palette.grey(greys.0[grid.under(size, i)]));
        return Some(());
    }
    let (bits, samples) = (source.bits(grid), if grid == size { 1 } else { SAMPLES });
    let spots = |from: usize, to: usize| -> Vec<usize> {
        (0..(to * samples) as u64)
            .map(|at| (at * from as u64 / (to * samples) as u64) as usize)
            .collect()
    };
    let (columns, rows) = (spots(grid.width, size.width), spots(grid.height, size.height));
    let most = samples * samples;
    let shades: Vec<_> =
        (0..=most).map(|on| palette.off.mix(palette.on, on as f32 / most as f32)).collect();
    bitmap(&mut surface, bounds, size, |i| {
        let (x, y) = size.place(i);
        let mut on = 0;
        for &row in &rows[y * samples..][..samples] {
            for &column in &columns[x * samples..][..samples] {
                on += usize::from(bits.get(grid.index(column, row)));
            }
        }
        shades[on]
    });
    Some(())
}
