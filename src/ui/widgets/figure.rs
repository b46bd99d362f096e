//! A canvas that keeps a picture up to date. Frames reach it directly, without a render.

use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};

use web_sys::{HtmlCanvasElement, HtmlElement};
use yew::prelude::*;

use super::input::locate;
use crate::ui::browser::{self, SizeWatch};
use crate::ui::draw::canvas::Canvas;
use crate::ui::draw::surface::{Hint, Point, Rect, Surface};
use crate::ui::state::{Watch, live, presenting, theme};

type Paint = dyn Fn(&mut dyn Surface);

#[derive(Clone)]
pub struct Painter(Rc<Paint>);

impl Painter {
    pub fn new(paint: impl Fn(&mut dyn Surface) + 'static) -> Self {
        Self(Rc::new(paint))
    }

    pub fn paint(&self, surface: &mut dyn Surface) {
        self.0(surface);
    }
}

impl PartialEq for Painter {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

#[derive(Properties, PartialEq)]
pub struct FigureProps {
    /// What the picture shows, for those who can't see it.
    pub label: AttrValue,
    pub painter: Painter,
    /// Paint again on every frame of the run.
    #[prop_or_default]
    pub live: bool,
    /// The stylesheet sizes the figure by this, and by `shape`.
    pub class: &'static str,
    /// A number that the stylesheet reads as `--shape`: a ratio of sides, or a count of rows.
    #[prop_or(1.0)]
    pub shape: f64,
}

#[derive(Default)]
struct Easel {
    canvas: NodeRef,
    painter: RefCell<Option<Painter>>,
    size: Cell<[f64; 2]>,
    hints: RefCell<Vec<(Rect, Hint)>>,
}

impl Easel {
    fn paint(&self) {
        let (Some(canvas), Some(painter)) =
            (self.canvas.cast::<HtmlCanvasElement>(), self.painter.borrow().clone())
        else {
            return;
        };
        let density = browser::window().device_pixel_ratio() * presenting::zoom();
        let size = self.size.get().map(|side| side / presenting::zoom());
        let visible = self.size.get().iter().all(|&side| side >= 1.0);
        if let Some(mut surface) = visible.then(|| Canvas::begin(&canvas, size, density)).flatten()
        {
            painter.0(&mut surface);
            self.hints.replace(surface.hints);
        }
    }

    fn hint(&self, point: Point) -> Option<String> {
        let hints = self.hints.borrow();
        let (_, hint) = hints.iter().rev().find(|(rect, _)| rect.contains(point))?;
        Some(hint(point)).filter(|text| !text.is_empty())
    }
}

thread_local! {
    static EASELS: RefCell<Vec<Weak<Easel>>> = RefCell::default();
}

/// A figure on the page, for painting elsewhere.
#[derive(Clone)]
pub struct Shown {
    pub canvas: HtmlElement,
    easel: Rc<Easel>,
}

impl Shown {
    /// Paints it as it is now.
    pub fn paint(&self, surface: &mut dyn Surface) {
        let painter = self.easel.painter.borrow().clone();
        painter.inspect(|painter| painter.0(surface));
    }

    /// Paints it on the page again, since a painter may remember where it last put things.
    pub fn restore(&self) {
        self.easel.paint();
    }
}

/// The visible figures whose canvases match a CSS selector, in the page's order.
pub fn figures(selector: &str) -> Vec<Shown> {
    let easels: Vec<_> = EASELS.with_borrow(|all| all.iter().filter_map(Weak::upgrade).collect());
    let shown = |canvas: HtmlElement| {
        let easel = easels.iter().find(|easel| easel.canvas.cast().as_ref() == Some(&canvas))?;
        (canvas.offset_width().min(canvas.offset_height()) > 0)
            .then(|| Shown { canvas, easel: easel.clone() })
    };
    let root = browser::document().document_element();
    root.iter().flat_map(|root| browser::select_all(root, selector)).filter_map(shown).collect()
}

/// Gives the stylesheet an element's `--shape`.
pub fn set_shape(element: &NodeRef, shape: f64) {
    if let Some(element) = element.cast::<HtmlElement>() {
        browser::set_style(&element, "--shape", &shape.to_string());
    }
}

#[component]
pub fn Figure(props: &FigureProps) -> Html {
    let (frame, tip) = (use_node_ref(), use_node_ref());
    let easel = use_memo((), |()| Easel::default());
    easel.painter.replace(Some(props.painter.clone()));

    let shared = easel.clone();
    use_effect_with(props.live, move |&live| {
        let canvas: HtmlElement = shared.canvas.cast().expect("the canvas is rendered");
        EASELS.with_borrow_mut(|easels| {
            easels.retain(|easel| easel.strong_count() > 0);
            easels.push(Rc::downgrade(&shared));
        });
        let (easel, element) = (shared.clone(), canvas.clone());
        let resized = SizeWatch::new(&canvas, move || {
            easel.size.set(browser::size_of(&element));
            easel.paint();
        });
        let stamp = move || (theme::is_dark(), presenting::is_on(), live.then(live::frames));
        let painted = Cell::new(stamp());
        let changed = Watch::new(move || {
            if painted.replace(stamp()) != stamp() {
                shared.paint();
            }
        });
        move || drop((resized, changed))
    });
    let (shared, node, shape) = (easel.clone(), frame.clone(), props.shape);
    use_effect(move || {
        set_shape(&node, shape);
        shared.paint();
    });

    let (shared, node) = (easel.clone(), tip.clone());
    let point = Callback::from(move |event: PointerEvent| {
        let (point, bounds) = locate(&event, &shared.canvas);
        let text = shared.hint(point).filter(|_| event.type_() != "pointerleave");
        if let Some(tip) = node.cast::<HtmlElement>() {
            tip.set_hidden(text.is_none());
            tip.set_text_content(text.as_deref());
            browser::set_style(&tip, "--across", &(point[0] / bounds.width).to_string());
            browser::set_style(&tip, "top", &format!("{}px", point[1] * presenting::zoom()));
        }
    });
    html! {
        <div ref={frame} class={format!("figure {}", props.class)}>
            <canvas
                ref={easel.canvas.clone()}
                role="img"
                aria-label={props.label.clone()}
                onpointermove={point.clone()}
                onpointerdown={point.clone()}
                onpointerleave={point}
            />
            <div ref={tip} class="tip" hidden=true />
        </div>
    }
}
