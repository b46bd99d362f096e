//! A graph to act on, by mouse, touch or keyboard. It reports gestures and knows nothing of scenes.

use std::cell::Cell;
use std::rc::Rc;

use yew::prelude::*;

use super::figure::{Figure, Painter};
use super::input::{capture, direction, is_shortcut, locate};
use crate::ui::draw::arrow::{arrow, distance};
use crate::ui::draw::graph::{Edge, Graph, Item, Layout};
use crate::ui::draw::surface::{Pen, Point};

const KEYS: &str = "Arrow keys go from neuron to neuron, Space uses the tool, and Shift with an arrow moves the neuron.";
/// A pointer that moves less than this has clicked.
const SLOP: f64 = 5.0;
/// The drag that changes a weight by one notch.
const NOTCH: f64 = 9.0;
/// Presses of an arrow key from one side to the other.
const STRIDES: f64 = 20.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Gesture {
    Press(Item),
    /// A press on the background, at this place for a node.
    Place(Point),
    Move(usize, Point),
    Connect {
        from: usize,
        to: usize,
    },
    /// Sent all along a drag.
    Weigh(Edge, f64),
}

#[derive(Properties, PartialEq)]
pub struct GraphPadProps {
    pub label: AttrValue,
    pub graph: Rc<Graph>,
    /// A drag from a node connects it, and doesn't move it.
    #[prop_or_default]
    pub connecting: bool,
    #[prop_or_default]
    pub selected: Option<Item>,
    /// What the keys do, for those who can't see it.
    #[prop_or(KEYS)]
    pub keys: &'static str,
    /// Without it, the graph is only a picture.
    #[prop_or_default]
    pub ongesture: Option<Callback<Gesture>>,
}

#[derive(Clone, Copy)]
struct Grip {
    pointer: i32,
    item: Option<Item>,
    from: Point,
    /// Where it is, once it has moved.
    to: Option<Point>,
    /// An edge's weight when it was gripped, and the size of a notch.
    scale: (f64, f64),
}

#[derive(Default)]
struct Hand {
    grip: Cell<Option<Grip>>,
    /// The keyboard's node, while the keyboard is in use.
    cursor: Cell<Option<usize>>,
}

struct Handlers {
    hand: Rc<Hand>,
    node: NodeRef,
    graph: Rc<Graph>,
    connecting: bool,
    selected: Option<Item>,
    ongesture: Callback<Gesture>,
    render: UseForceUpdateHandle,
}

impl Handlers {
    fn pointer(&self, event: &PointerEvent) {
        let (point, bounds) = locate(event, &self.node);
        let layout = || Layout::new(&self.graph, bounds);
        let held = self.hand.grip.get();
        match (event.type_().as_str(), held.filter(|grip| grip.pointer == event.pointer_id())) {
            ("pointerdown", _) if held.is_none() && event.button() == 0 => {
                capture(event, &self.node);
                let item = layout().item_at(point);
                let scale =
                    if let Some(Item::Edge(edge)) = item { self.scale(edge) } else { (0.0, 1.0) };
                let pointer = event.pointer_id();
                self.hand.grip.set(Some(Grip { pointer, item, from: point, to: None, scale }));
                self.hand.cursor.set(None);
            }
            ("pointermove", Some(grip))
                if grip.to.is_some() || distance(grip.from, point) > SLOP =>
            {
                self.drag(grip, point);
            }
            ("pointerup", Some(grip)) => {
                self.hand.grip.set(None);
                self.release(grip, &layout());
            }
            ("pointercancel", Some(_)) => self.hand.grip.set(None),
            _ => return,
        }
        self.render.force_update();
    }

    fn scale(&self, edge: Edge) -> (f64, f64) {
        (self.graph.weight(edge), 10f64.powf(self.graph.largest_weight().log10().floor()) / 4.0)
    }

    fn drag(&self, grip: Grip, to: Point) {
        self.hand.grip.set(Some(Grip { to: Some(to), ..grip }));
        let (weight, notch) = grip.scale;
        let notches = |at: Point| ((grip.from[1] - at[1]) / NOTCH).trunc();
        if let Some(Item::Edge(edge)) = grip.item
            && notches(to) != grip.to.map_or(0.0, notches)
        {
            // Dividing keeps 0.075 from becoming 0.07500000000000001.
            let weight = ((weight / notch).round() + notches(to)) / (1.0 / notch) + 0.0;
            self.ongesture.emit(Gesture::Weigh(edge, weight));
        }
    }

    fn release(&self, grip: Grip, layout: &Layout) {
        self.ongesture.emit(match (grip.item, grip.to) {
            (Some(item), None) => Gesture::Press(item),
            (None, None) => Gesture::Place(layout.share(grip.from)),
            (Some(Item::Node(i)), Some(to)) if !self.connecting => {
                Gesture::Move(i, layout.share(to))
            }
            (Some(Item::Node(from)), Some(to)) => match layout.item_at(to) {
                Some(Item::Node(to)) if to != from => Gesture::Connect { from, to },
                _ => return,
            },
            _ => return,
        });
    }

    fn key(&self, event: &KeyboardEvent) {
        let nodes = self.graph.nodes.len();
        let at = self.hand.cursor.get().unwrap_or(0).min(nodes - 1);
        let stride = match event.key().as_str() {
            _ if is_shortcut(event) => return,
            key if let Some(way) = direction(key) => Some(way),
            " " | "Enter" => None,
            _ => return,
        };
        event.prevent_default();
        self.hand.cursor.set(Some(at));
        match (stride, self.selected) {
            (Some(stride), _) if event.shift_key() => {
                let from = self.graph.nodes[at].at;
                let to = [0, 1].map(|k| ((from[k] * STRIDES).round() + stride[k]) / STRIDES);
                self.ongesture.emit(Gesture::Move(at, to.map(|share| share.clamp(0.0, 1.0))));
            }
            (Some([x, y]), _) => {
                self.hand.cursor.set(Some((at + if x + y > 0.0 { 1 } else { nodes - 1 }) % nodes));
            }
            (None, Some(Item::Node(from))) if self.connecting && from != at => {
                self.ongesture.emit(Gesture::Connect { from, to: at });
            }
            (None, _) => self.ongesture.emit(Gesture::Press(Item::Node(at))),
        }
        self.render.force_update();
    }

    fn focus(&self, event: &FocusEvent) {
        let by_keyboard = event.type_() == "focus" && self.hand.grip.get().is_none();
        self.hand.cursor.set(by_keyboard.then_some(0));
        self.render.force_update();
    }
}

fn painter(props: &GraphPadProps, grip: Option<Grip>, cursor: Option<usize>) -> Painter {
    let (graph, connecting) = (props.graph.clone(), props.connecting);
    let marked = cursor.map(Item::Node).or(props.selected);
    Painter::new(move |surface| {
        let (mut graph, layout) = (Graph::clone(&graph), Layout::new(&graph, surface.bounds()));
        match grip.and_then(|grip| grip.item.zip(grip.to)) {
            Some((Item::Node(i), _)) if i >= graph.nodes.len() => {}
            Some((Item::Node(i), to)) if connecting => {
                let pen = Pen::new(surface.palette().accent, 2.5);
                arrow(surface, layout.centres[i], to, 9.0, pen);
            }
            Some((Item::Node(i), to)) => graph.nodes[i].at = layout.share(to),
            Some((edge, _)) => return graph.paint(surface, Some(edge)),
            None => {}
        }
        graph.paint(surface, marked);
    })
}

#[component]
pub fn GraphPad(props: &GraphPadProps) -> Html {
    let (hand, node, render) =
        (use_memo((), |()| Hand::default()), use_node_ref(), use_force_update());
    let cursor = hand.cursor.get().map(|i| i.min(props.graph.nodes.len() - 1));
    let painter = painter(props, hand.grip.get(), cursor);
    let figure = html!(<Figure label={props.label.clone()} class="graph" {painter} />);
    let Some(ongesture) = props.ongesture.clone() else {
        return html!(<div class="graph-pad">{ figure }</div>);
    };
    let GraphPadProps { connecting, selected, .. } = *props;
    let (graph, element) = (props.graph.clone(), node.clone());
    let handlers =
        Rc::new(Handlers { hand, node: element, graph, connecting, selected, ongesture, render });
    let [on_pointer, on_key, on_focus] = [(); 3].map(|()| handlers.clone());
    let pointer = Callback::from(move |event: PointerEvent| on_pointer.pointer(&event));
    let focus = Callback::from(move |event: FocusEvent| on_focus.focus(&event));
    html! {
        <div
            ref={node}
            class="graph-pad"
            tabindex="0"
            role="application"
            aria-label={format!("{}. {}", props.label, props.keys)}
            onpointerdown={pointer.clone()}
            onpointermove={pointer.clone()}
            onpointerup={pointer.clone()}
            onpointercancel={pointer}
            onkeydown={move |event| on_key.key(&event)}
            onfocus={focus.clone()}
            onblur={focus}
        >
            { figure }
            <span class="unseen" aria-live="polite">{ cursor.map(|i| props.graph.nodes[i].about.clone()) }</span>
        </div>
    }
}
