//! A grid of cells to paint on, by mouse, touch or keyboard.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use yew::prelude::*;

use super::figure::{Figure, Painter, set_shape};
use super::input::{capture, is_shortcut, locate};
use super::stroke::{Stroke, Tool};
use crate::math::grid::Grid;
use crate::ui::draw::cells::{Board, mark_selected};

const KEYS: &str = "Arrow keys move, Space uses the tool, and Shift with an arrow drags it.";

/// Gives the board as it is now.
pub type BoardSource = Callback<(), Option<Board>>;

#[derive(Properties, PartialEq)]
pub struct PaintGridProps {
    pub label: AttrValue,
    pub grid: Grid,
    pub board: BoardSource,
    pub tool: Tool,
    /// A stroke has begun; a run should hold still.
    #[prop_or_default]
    pub onbegin: Callback<()>,
    pub onstroke: Callback<Stroke>,
    #[prop_or_default]
    pub selected: Option<usize>,
    /// A cell was picked with `Tool::Inspect`, or reached by keyboard.
    #[prop_or_default]
    pub onselect: Callback<Option<usize>>,
}

/// What the hand is doing.
#[derive(Default)]
struct Hand {
    stroke: RefCell<Option<Stroke>>,
    pointer: Cell<Option<i32>>,
    /// The keyboard's cell, and whether the keyboard is in use.
    cursor: Cell<usize>,
    typing: Cell<bool>,
}

/// What an event handler needs.
struct Handlers {
    hand: Rc<Hand>,
    node: NodeRef,
    render: UseForceUpdateHandle,
    grid: Grid,
    tool: Tool,
    board: BoardSource,
    onbegin: Callback<()>,
    onstroke: Callback<Stroke>,
    onselect: Callback<Option<usize>>,
}

impl Handlers {
    fn begin(&self, tool: Tool, cell: usize) {
        if tool == Tool::Inspect {
            self.onselect.emit(Some(cell));
        } else if let Some(board) = self.board.emit(()).filter(|board| board.grid == self.grid) {
            self.hand.stroke.replace(Some(Stroke::begin(tool, board, cell)));
            self.onbegin.emit(());
        }
    }

    fn extend(&self, cell: usize) {
        if let Some(stroke) = self.hand.stroke.borrow_mut().as_mut() {
            stroke.extend(cell);
        }
    }

    fn end(&self) {
        self.hand.pointer.set(None);
        if let Some(stroke) = self.hand.stroke.take() {
            self.onstroke.emit(stroke);
        }
    }

    fn pointer(&self, event: &PointerEvent) {
        let (point, bounds) = locate(event, &self.node);
        let (cell, held) = (bounds.cell_at(self.grid, point), self.hand.pointer.get());
        match event.type_().as_str() {
            "pointerdown" if held.is_none() => {
                capture(event, &self.node);
                self.hand.pointer.set(Some(event.pointer_id()));
                self.hand.typing.set(false);
                self.hand.cursor.set(cell);
                let other_button = event.button() == 2 && self.tool == Tool::Draw;
                self.begin(if other_button { Tool::Erase } else { self.tool }, cell);
            }
            _ if held != Some(event.pointer_id()) => return,
            "pointermove" if self.tool == Tool::Inspect => self.onselect.emit(Some(cell)),
            "pointermove" => self.extend(cell),
            _ => self.end(),
        }
        self.render.force_update();
    }

    fn key(&self, event: &KeyboardEvent) {
        let (grid, from) = (self.grid, self.hand.cursor.get());
        let (x, y) = grid.place(from);
        let to = match event.key().as_str() {
            _ if is_shortcut(event) => return,
            "ArrowLeft" => grid.index(x.saturating_sub(1), y),
            "ArrowRight" => grid.index((x + 1).min(grid.width - 1), y),
            "ArrowUp" => grid.index(x, y.saturating_sub(1)),
            "ArrowDown" => grid.index(x, (y + 1).min(grid.height - 1)),
            "Home" => grid.index(0, y),
            "End" => grid.index(grid.width - 1, y),
            " " | "Enter" => {
                self.begin(self.tool, from);
                self.end();
                from
            }
            _ => return,
        };
        event.prevent_default();
        if event.shift_key() && to != from {
            if self.hand.stroke.borrow().is_none() {
                self.begin(self.tool, from);
            }
            self.extend(to);
        }
        self.hand.cursor.set(to);
        self.hand.typing.set(true);
        self.onselect.emit(Some(to));
        self.render.force_update();
    }
}

#[component]
pub fn PaintGrid(props: &PaintGridProps) -> Html {
    let grid = props.grid;
    // A stroke belongs to the grid on which it began.
    let hand = use_memo(grid, |_| Hand::default());
    let (node, render) = (use_node_ref(), use_force_update());
    let handlers = Rc::new(Handlers {
        hand: hand.clone(),
        node: node.clone(),
        render,
        grid,
        tool: props.tool,
        board: props.board.clone(),
        onbegin: props.onbegin.clone(),
        onstroke: props.onstroke.clone(),
        onselect: props.onselect.clone(),
    });
    let [on_pointer, on_key, on_release, on_blur] = [(); 4].map(|()| handlers.clone());
    let pointer = Callback::from(move |event: PointerEvent| on_pointer.pointer(&event));
    let onkeyup = move |event: KeyboardEvent| {
        if event.key() == "Shift" && on_release.hand.pointer.get().is_none() {
            on_release.end();
        }
    };
    let onblur = move |_| {
        on_blur.end();
        on_blur.hand.typing.set(false);
        on_blur.render.force_update();
    };

    let (frame, shape) = (node.clone(), grid.width as f64 / grid.height as f64);
    use_effect_with(grid, move |_| set_shape(&frame, shape));

    let (source, selected) = (props.board.clone(), props.selected);
    let marked = hand.typing.get().then(|| hand.cursor.get()).or(selected);
    let position = marked.map(|cell| {
        let (x, y) = grid.place(cell);
        let board = source.emit(()).filter(|board| board.grid == grid && cell < grid.len());
        let state = board.map_or("", |board| match board.cells.get(cell) {
            1 => ": on",
            -1 => ": off",
            _ => ": unknown",
        });
        format!("Row {}, column {}{state}", y + 1, x + 1)
    });
    let painter = Painter::new(move |surface| {
        let draft = hand.stroke.borrow().as_ref().map(Stroke::board);
        let (Some(board), bounds) = (draft.or_else(|| source.emit(())), surface.bounds()) else {
            return;
        };
        board.paint(surface, bounds);
        if let Some(cell) = marked.filter(|&cell| cell < board.grid.len()) {
            mark_selected(surface, bounds.cell(board.grid, cell));
        }
    });
    html! {
        <div
            ref={node}
            class={classes!("paint-grid", (props.tool == Tool::Inspect).then_some("inspecting"))}
            tabindex="0"
            role="application"
            aria-label={format!("{}. {KEYS}", props.label)}
            onpointerdown={pointer.clone()}
            onpointermove={pointer.clone()}
            onpointerup={pointer.clone()}
            onpointercancel={pointer}
            oncontextmenu={|event: MouseEvent| event.prevent_default()}
            onkeydown={move |event| on_key.key(&event)}
            {onkeyup}
            {onblur}
        >
            <Figure label={props.label.clone()} class="board" {shape} live=true {painter} />
            <span class="unseen" aria-live="polite">{ position }</span>
        </div>
    }
}
