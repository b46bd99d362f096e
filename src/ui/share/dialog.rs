//! The Share dialog: choices on one side, and what comes of them on the other.

use gloo_timers::callback::Timeout;
use wasm_bindgen::prelude::*;
use web_sys::HtmlElement;
use yew::prelude::*;

use super::choices::{self, use_choice};
use super::options::Options;
use super::outputs::{self, EmbedCode, Files};
use super::{Offer, Parcel, qr, use_link};
use crate::error::Result;
use crate::runtime::protocol::{Command, Status};
use crate::runtime::view::View;
use crate::ui::browser;
use crate::ui::lazy::{Lazy, lazy, use_lazy};
use crate::ui::state::{editor, live, use_watch};
use crate::ui::widgets::{Button, Closable, Dialog, Icon, Segments};

/// Only a lesson has the last.
pub(super) const WAYS: &[&str] = &["Link", "QR code", "Embed", "File", "Gradebook"];
const QR: usize = 1;
const EMBED: usize = 2;
const FILE: usize = 3;
pub(super) const GRADEBOOK: usize = 4;
/// The preview waits this many milliseconds for typing to stop.
const TYPING: u32 = 250;

// www/js/share.js
#[wasm_bindgen(js_namespace = hopfieldShare)]
extern "C" {
    /// Shows a scene in a frame, as an embed.
    fn preview(frame: &HtmlElement, scene: &str);
}

const DIALOG: Lazy<fn(Closable) -> Html> =
    lazy!(share, fn(Closable) -> Html, |props| html!(<ShareDialog ..props />));

#[component]
pub fn ShareButton() -> Html {
    let open = use_state(|| false);
    let (show, hide, dialog) = (open.setter(), open.setter(), use_lazy(DIALOG, *open));
    let onclick = move |()| {
        // "This moment" must hold still.
        if live::status() == Status::Running {
            live::send(Command::Pause);
        }
        show.set(true);
    };
    html! {
        <>
            <Button label="Share" icon={Icon::SHARE} class="primary compact" hint="Get a link, a QR code or embed code" {onclick} />
            { dialog.map(|dialog| dialog(Closable { onclose: (move |()| hide.set(false)).into() })) }
        </>
    }
}

#[component]
fn ShareDialog(props: &Closable) -> Html {
    let (scene, moment) = use_watch(|| (editor::scene(), live::timeline().clock.step));
    let mut offer = Offer { view: choices::readers_view(&scene), scene: scene.clone() };
    if offer.view.step > 0 {
        offer.view.step = moment;
    }
    let render = use_force_update();
    let onchange = move |view: View| {
        choices::set_readers_view(&scene, &view);
        render.force_update();
    };
    let height = use_choice("height", |stored| stored.as_f64().unwrap_or(600.0));
    let (way, link) = (use_choice("way", choices::index::<GRADEBOOK>), use_link(&offer));
    html! {
        <Dialog title="Share" class="share" onclose={props.onclose.clone()}>
            if offer.scene.withheld().is_some() {
                { outputs::warning("Your recording is left out. To include its spectrogram, tick the box above the picture first.".to_owned()) }
            }
            <div class="share-columns">
                { ways(offer.parcel(), link.map(|(link, fresh)| link.map(|link| (link, fresh))), &way, &height, None) }
                <Options offer={offer.clone()} {moment} {onchange} />
                if *way != QR {
                    <Preview {offer} height={*height} />
                }
            </div>
        </Dialog>
    }
}

/// The ways to share. `link` says too whether it is up to date, and is `None` until it is made.
pub(super) fn ways(
    parcel: Parcel,
    link: Option<Result<(AttrValue, bool)>>,
    way: &UseStateHandle<usize>,
    height: &UseStateHandle<f64>,
    gradebook: Option<Html>,
) -> Html {
    let (choose, resize) = (way.setter(), height.setter());
    let files = html!(<Files parcel={parcel.clone()} />);
    let options = if gradebook.is_some() { WAYS } else { &WAYS[..GRADEBOOK] };
    let output = match link {
        _ if **way == GRADEBOOK => gradebook.unwrap_or_default(),
        _ if **way == FILE => html!(<>{ outputs::about_files(parcel.noun) }{ files }</>),
        None => html!(<p class="help" role="status">{ "Making the link…" }</p>),
        Some(Err(error)) => {
            html!(<>{ outputs::warning(format!("No link can be made for {error}")) }{ files }</>)
        }
        Some(Ok((link, fresh))) => html! {
            <fieldset class="part" role="none" disabled={!fresh}>
                if **way == QR {
                    <qr::QrPanel link={link.clone()} {files} />
                } else if **way == EMBED {
                    <EmbedCode link={link.clone()} title={parcel.title} height={**height} onresize={move |to| resize.set(to)} />
                } else {
                    { outputs::link(&link, files) }
                }
                { outputs::reach(&link) }
            </fieldset>
        },
    };
    html! {
        <div class="stack share-ways">
            <Segments label="Way to share" {options} chosen={**way} onchange={move |to| choose.set(to)} />
            { output }
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct PreviewProps {
    offer: Offer,
    height: f64,
}

#[component]
fn Preview(props: &PreviewProps) -> Html {
    let (holder, frame) = (use_node_ref(), use_node_ref());
    let node = frame.clone();
    use_effect_with(props.offer.clone(), move |offer| {
        let offer = offer.clone();
        let waiting = Timeout::new(TYPING, move || {
            if let Some(frame) = node.cast() {
                preview(&frame, &offer.scene().to_json());
            }
        });
        move || drop(waiting)
    });
    let node = holder.clone();
    use_effect_with(props.height, move |height| {
        if let Some(holder) = node.cast() {
            browser::set_style(&holder, "--height", &format!("{height}px"));
        }
    });
    html! {
        <figure class="preview">
            <figcaption class="help">{ "Preview, as an embed" }</figcaption>
            <div ref={holder}><iframe ref={frame} title="Preview" /></div>
        </figure>
    }
}
