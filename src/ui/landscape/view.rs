//! The landscape's picture with its switches and its caption.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use yew::prelude::*;

use super::gestures::{Effect, Hand, KEYS};
use super::{LandscapeProps, text};
use crate::math::landscape::Place;
use crate::math::random::{Random, Stream};
use crate::runtime::landscape::{Map, Request};
use crate::runtime::parts::{Access, VALLEYS};
use crate::runtime::protocol::Command;
use crate::ui::draw::cells::mark_selected;
use crate::ui::draw::landscape::Picture;
use crate::ui::draw::relief::Ground;
use crate::ui::draw::surface::{Rect, Surface};
use crate::ui::state::live::{self, Latest};
use crate::ui::state::{editor, use_watch};
use crate::ui::widgets::{Figure, Painter, Part, Segments, Select};

thread_local! {
    /// How many landscapes are on the page. One may come before another has gone.
    static SHOWN: Cell<u32> = const { Cell::new(0) };
}

/// All that the picture is drawn from, but the run.
#[derive(Clone)]
struct Scenery {
    map: Latest<Map>,
    ground: Rc<Ground>,
    hand: Rc<Cell<Hand>>,
    overhead: bool,
}

impl Scenery {
    fn picture(&self) -> Picture<'_> {
        let hand = self.hand.get();
        let angle = (!self.overhead).then_some(hand.angle);
        Picture {
            map: &self.map,
            ground: &self.ground,
            angle,
            rough: hand.is_turning() && !self.overhead,
        }
    }

    fn paint(&self, surface: &mut dyn Surface) {
        let (picture, trail) = (self.picture(), live::trail());
        // A new map and its trail come together, a moment before this is rendered with them.
        let trail = trail.as_deref().filter(|_| live::map().as_ref() == Some(&self.map));
        picture.paint(
            surface,
            trail.map_or(&[], Vec::as_slice),
            live::timeline().now.first().copied(),
        );
        let (camera, Self { map, ground, .. }) = (picture.camera(surface.bounds()), self.clone());
        if let Some([x, y]) = self.hand.get().cursor.map(|place| picture.point(&camera, place)) {
            mark_selected(surface, Rect::new(x, y, 0.0, 0.0));
        }
        let hint =
            move |point| camera.place_at(&ground, point).map(|at| text::place(&map, &ground, at));
        surface.hint(surface.bounds(), Box::new(move |point| hint(point).unwrap_or_default()));
    }
}

/// Starting somewhere replaces the cue and its noise, as painting does.
fn can_start() -> bool {
    let view = &editor::scene().view;
    let access = ["cue", "paint", "noise", VALLEYS.name].map(|part| view.access(part));
    !access.contains(&Access::Locked) && access[..2].contains(&Access::Shown)
}

fn ask(change: impl FnOnce(&mut Request)) {
    let mut request = live::landscape_request().unwrap_or_default();
    change(&mut request);
    live::send(Command::Landscape(Some(request)));
}

fn start_at(map: &Map, place: Place, props: &LandscapeProps) {
    let neurons = map.neurons;
    let mut random = Random::new(editor::scene().seed, Stream::Editing);
    ask(|request| (request.near, request.pair) = (Some(place), map.pair));
    props.onstart.emit(map.layout.state_at(neurons, place, &mut random).into());
    live::send(Command::Play);
}

/// The choice of the plane's two patterns.
fn pair_choice(map: &Map) -> Html {
    let choice = |pair: [usize; 2], k: usize| {
        let others = map.choices.iter().filter(|(index, _)| *index != pair[1 - k]);
        let options: Vec<_> =
            others.map(|(index, name)| (index.to_string().into(), name.clone().into())).collect();
        let onchange = move |index: String| {
            let mut pair = pair;
            pair[k] = index.parse().unwrap_or(pair[k]);
            ask(|request| request.pair = Some(pair));
        };
        let label = ["First pattern of the plane", "Second pattern of the plane"][k];
        html!(<Select {label} class="unlabelled" {options} value={pair[k].to_string()} {onchange} />)
    };
    html!(if let Some(pair) = map.pair {
        <div class="pair">{ choice(pair, 0) }{ choice(pair, 1) }</div>
    })
}

#[component]
pub fn View(props: &LandscapeProps) -> Html {
    use_effect_with((), |()| {
        SHOWN.set(SHOWN.get() + 1);
        ask(|request| *request = Request::default());
        || {
            if SHOWN.replace(SHOWN.get() - 1) == 1 {
                live::send(Command::Landscape(None));
            }
        }
    });
    let (map, busy, can_start) = use_watch(|| (live::map(), live::is_mapping(), can_start()));
    let (node, render, overhead) = (use_node_ref(), use_force_update(), use_state(|| false));
    let (hand, kept) =
        (use_memo((), |()| Cell::new(Hand::NEW)), use_memo((), |()| RefCell::new(None::<Scenery>)));
    // A new cue gives a new map with the old ground, whose picture can then stay.
    let scenery = map.clone().map(|map| {
        let old = kept.take().filter(|old| old.map == map || old.map.heights == map.heights);
        let old = old.filter(|old| old.map.pair.is_some() == map.pair.is_some());
        let ground = old.map_or_else(
            || Rc::new(Ground::new(&map.heights, map.pair.is_none())),
            |old| old.ground,
        );
        Scenery { map, ground, hand: hand.clone(), overhead: *overhead }
    });
    kept.replace(scenery.clone());

    let (shown, own) = (scenery.clone(), props.clone());
    let handle = Rc::new(move |act: &dyn Fn(&mut Hand, &Picture) -> Effect| {
        let Some(scenery) = &shown else {
            return;
        };
        let mut hand = scenery.hand.get();
        let effect = act(&mut hand, &scenery.picture());
        scenery.hand.set(hand);
        match effect {
            Effect::None => {}
            Effect::Start(place) if can_start && !live::is_mapping() => {
                start_at(&scenery.map, place, &own)
            }
            _ => render.force_update(),
        }
    });
    let ([on_pointer, on_key, on_blur], area) = ([(); 3].map(|()| handle.clone()), node.clone());
    let pointer = Callback::from(move |event: PointerEvent| {
        on_pointer(&|hand, picture| hand.pointer(&event, &area, picture))
    });
    let onkeydown = move |event: KeyboardEvent| {
        let ball = live::trail().and_then(|trail| trail.last().copied());
        on_key(&|hand, picture| hand.key(&event, picture, ball.unwrap_or_default()));
    };
    let onblur =
        move |_| on_blur(&|hand, _| hand.cursor.take().map_or(Effect::None, |_| Effect::Redraw));

    let position = scenery
        .as_ref()
        .zip(hand.get().cursor)
        .map(|(it, at)| text::place(&it.map, &it.ground, at));
    let painter = Painter::new(move |surface| scenery.iter().for_each(|it| it.paint(surface)));
    let (map, looks) = (map.as_deref(), usize::from(*overhead));
    html! {
        <>
            if !props.plain {
                <div class="switches"><Part name={VALLEYS.name}>
                    <Segments label="View of the landscape" options={&["Relief", "Map"][..]} chosen={looks} onchange={move |index| overhead.set(index == 1)} />
                    if let Some(map) = map.filter(|map| map.has_plane) {
                        <Segments label="States in the landscape" options={&["Overview", "Two patterns"][..]} chosen={usize::from(map.pair.is_some())} onchange={|index| ask(|request| (request.plane, request.pair) = (index == 1, None))} />
                        { pair_choice(map) }
                    }
                </Part></div>
            }
            <div
                ref={node}
                class="ground"
                tabindex="0"
                role="application"
                aria-label={format!("Energy landscape. {KEYS}")}
                aria-busy={busy.to_string()}
                onpointerdown={pointer.clone()}
                onpointermove={pointer.clone()}
                onpointerup={pointer.clone()}
                onpointercancel={pointer}
                {onkeydown}
                {onblur}
            >
                <Figure label={text::description(map)} class="relief" live=true {painter} />
                <span class="unseen" aria-live="polite">{ position }</span>
            </div>
            if let Some(map) = map {
                <details class="help">
                    <summary>{ text::caption(map, can_start) }{ " " }<span class="more">{ "How to read it" }</span></summary>
                    { for text::explanation(map).into_iter().map(|line| html!(<p>{ line }</p>)) }
                    <p>{ "Drag the relief to turn it. " }{ KEYS }</p>
                </details>
            }
        </>
    }
}
