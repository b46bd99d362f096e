//! A link as a QR code, for the lecture hall.

use std::fmt::Write;

use qrcodegen::{QrCode, QrCodeEcc};
use web_sys::Element;
use yew::prelude::*;

use super::outputs::warning;
use crate::ui::browser;
use crate::ui::widgets::Button;
use crate::words::grouped;

/// What the largest code holds.
const MOST_CHARACTERS: usize = 2953;
/// A code with more modules on a side than this has to be seen from close by.
const DENSE: i32 = 100;
/// The light margin that readers need, in modules.
const QUIET: i32 = 4;

/// The side in modules, and a path around the dark ones.
fn outline(link: &str) -> Option<(i32, AttrValue)> {
    // A screen has no smudges to correct, and the least correction gives the largest modules.
    let code = QrCode::encode_binary(link.as_bytes(), QrCodeEcc::Low).ok()?;
    let mut path = String::new();
    for y in 0..code.size() {
        for x in (0..code.size()).filter(|&x| code.get_module(x, y)) {
            let _ = write!(path, "M{} {}h1v1h-1z", x + QUIET, y + QUIET);
        }
    }
    Some((code.size() + 2 * QUIET, path.into()))
}

#[derive(Properties, PartialEq)]
pub struct QrPanelProps {
    pub link: AttrValue,
    /// What to offer if the link is too long.
    pub files: Html,
}

#[component]
pub fn QrPanel(props: &QrPanelProps) -> Html {
    let (code, holder) = (use_memo(props.link.clone(), |link| outline(link)), use_node_ref());
    let Some((side, path)) = &*code else {
        let text = format!(
            "At {} characters, this link is too long for a QR code, which holds {}. Put a file on your course site instead.",
            grouped(props.link.len()),
            grouped(MOST_CHARACTERS)
        );
        return html!(<>{ warning(text) }{ props.files.clone() }</>);
    };
    let node = holder.clone();
    let enlarge = move |()| drop(node.cast::<Element>().map(|code| code.request_fullscreen()));
    html! {
        <>
            <div ref={holder} class="qr">
                <svg role="img" aria-label="QR code of the link" viewBox={format!("0 0 {side} {side}")} shape-rendering="crispEdges">
                    <path d={path} />
                </svg>
            </div>
            if browser::document().fullscreen_enabled() {
                <div class="buttons"><Button label="Fill the screen" onclick={enlarge} /></div>
            }
            if *side > DENSE {
                <p class="help">{ "This code is dense, and hard to scan from the back of a hall. Shorter notes and fewer drawn patterns make it coarser." }</p>
            }
        </>
    }
}
