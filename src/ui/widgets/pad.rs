//! A figure to press and drag on, by mouse, touch or keyboard.

use std::cell::Cell;
use std::rc::Rc;

use yew::prelude::*;

use super::figure::{Figure, Painter, set_shape};
use super::input::{capture, direction, is_shortcut, locate};
use crate::ui::draw::cells::mark_selected;
use crate::ui::draw::surface::{Point, Rect};

const KEYS: &str = "Arrow keys move, Space presses, and Shift with an arrow drags.";
/// Presses of an arrow key from one side to the other.
const STRIDES: f64 = 40.0;

#[derive(Clone, Copy, PartialEq)]
pub enum Phase {
    Down,
    Move,
    Up,
}

#[derive(Properties, PartialEq)]
pub struct PadProps {
    pub label: AttrValue,
    pub painter: Painter,
    /// The part of the picture that answers; the painter sets it.
    pub area: Rc<Cell<Rect>>,
    /// The ratio of its sides.
    pub shape: f64,
    pub enabled: bool,
    /// The point is in shares of the area, from its top left.
    pub ontouch: Callback<(Phase, Point)>,
}

#[derive(Clone, Copy, PartialEq)]
enum Holder {
    Pointer(i32),
    Keys,
}

#[derive(Clone, Copy)]
struct Hand {
    at: Point,
    holder: Option<Holder>,
    /// Whether the keyboard is in use, so that its place has to be shown.
    typing: bool,
}

struct Handlers {
    hand: Rc<Cell<Hand>>,
    node: NodeRef,
    area: Rect,
    ontouch: Callback<(Phase, Point)>,
}

impl Handlers {
    fn press(&self, holder: Holder, at: Point) {
        self.hand.set(Hand { at, holder: Some(holder), typing: holder == Holder::Keys });
        self.ontouch.emit((Phase::Down, at));
    }

    fn go(&self, to: Point) {
        let at = to.map(|share| share.clamp(0.0, 1.0));
        self.hand.set(Hand { at, ..self.hand.get() });
        if self.hand.get().holder.is_some() {
            self.ontouch.emit((Phase::Move, at));
        }
    }

    fn release(&self, holder: Holder) {
        let hand = self.hand.get();
        if hand.holder == Some(holder) {
            self.hand.set(Hand { holder: None, ..hand });
            self.ontouch.emit((Phase::Up, hand.at));
        }
    }

    /// False if the event changed nothing.
    fn pointer(&self, event: &PointerEvent) -> bool {
        let ((point, _), area) = (locate(event, &self.node), self.area);
        let at = [(point[0] - area.x) / area.width, (point[1] - area.y) / area.height];
        let (holder, held) = (Holder::Pointer(event.pointer_id()), self.hand.get().holder);
        match event.type_().as_str() {
            "pointerdown" if held.is_none() && event.button() == 0 && area.contains(point) => {
                capture(event, &self.node);
                self.press(holder, at);
            }
            _ if held != Some(holder) => return false,
            "pointermove" => self.go(at),
            _ => self.release(holder),
        }
        true
    }

    fn key(&self, event: &KeyboardEvent) -> bool {
        let Hand { at: [x, y], holder, .. } = self.hand.get();
        let stride = match (event.type_().as_str(), event.key().as_str()) {
            ("keyup", "Shift") => {
                self.release(Holder::Keys);
                return true;
            }
            (kind, _) if kind == "keyup" || is_shortcut(event) => return false,
            (_, key) if let Some(way) = direction(key) => Some(way),
            (_, " " | "Enter") => None,
            _ => return false,
        };
        event.prevent_default();
        self.hand.set(Hand { typing: true, ..self.hand.get() });
        if holder.is_none() && (stride.is_none() || event.shift_key()) {
            self.press(Holder::Keys, [x, y]);
        }
        match stride {
            Some([across, down]) => self.go([x + across / STRIDES, y + down / STRIDES]),
            None => self.release(Holder::Keys),
        }
        true
    }

    fn blur(&self) -> bool {
        self.release(Holder::Keys);
        self.hand.set(Hand { typing: false, ..self.hand.get() });
        true
    }
}

#[component]
pub fn Pad(props: &PadProps) -> Html {
    let hand = use_memo((), |()| Cell::new(Hand { at: [0.5; 2], holder: None, typing: false }));
    let (node, render) = (use_node_ref(), use_force_update());
    let (frame, shape, enabled) = (node.clone(), props.shape, props.enabled);
    use_effect(move || set_shape(&frame, shape));
    let shared = (hand.clone(), node.clone(), props.area.clone(), props.ontouch.clone());
    let handle = Rc::new(move |act: &dyn Fn(&Handlers) -> bool| {
        let (hand, node, area, ontouch) = shared.clone();
        if enabled && act(&Handlers { hand, node, area: area.get(), ontouch }) {
            render.force_update();
        }
    });
    let [on_pointer, on_key, on_blur] = [(); 3].map(|()| handle.clone());
    let pointer = Callback::from(move |event: PointerEvent| on_pointer(&|pad| pad.pointer(&event)));
    let key = Callback::from(move |event: KeyboardEvent| on_key(&|pad| pad.key(&event)));

    let cursor = hand.get().typing.then(|| hand.get().at);
    let (picture, area) = (props.painter.clone(), props.area.clone());
    let painter = Painter::new(move |surface| {
        picture.paint(surface);
        if let Some([x, y]) = cursor {
            let Rect { x: left, y: top, width, height } = area.get();
            mark_selected(surface, Rect::new(left + x * width, top + y * height, 0.0, 0.0));
        }
    });
    let position = cursor.map(|[x, y]| format!("{:.1}% across, {:.1}% down", 100.0 * x, 100.0 * y));
    html! {
        <div
            ref={node}
            class={classes!("paint-grid", "pad", (!enabled).then_some("inspecting"))}
            tabindex={enabled.then_some("0")}
            role={enabled.then_some("application")}
            aria-label={enabled.then(|| format!("{}. {KEYS}", props.label))}
            onpointerdown={pointer.clone()}
            onpointermove={pointer.clone()}
            onpointerup={pointer.clone()}
            onpointercancel={pointer}
            onkeydown={key.clone()}
            onkeyup={key}
            onblur={move |_| on_blur(&Handlers::blur)}
        >
            <Figure label={props.label.clone()} class="board" {shape} live=true {painter} />
            <span class="unseen" aria-live="polite">{ position }</span>
        </div>
    }
}
