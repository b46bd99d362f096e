//! Where the sound comes from: the microphone, a file or a synthesised sample.

use wasm_bindgen::JsValue;
use yew::prelude::*;

use super::digits_form::DigitsForm;
use super::sound::{self, Activity};
use super::{analysis, change};
use crate::labs::speech::model::voices::expanded;
use crate::labs::speech::settings::{Sample, Source, SpeechSettings};
use crate::ui::state::editor::{self, Then, use_lab};
use crate::ui::state::{locks, use_watch};
use crate::ui::widgets::{Button, Card, Changes, Check, Control, FileButton, Icon, Part, label_of};

/// iOS takes no notice of `audio/*`, so the extensions are listed too.
const AUDIO_FILES: &str = "audio/*,.wav,.mp3,.m4a,.aac,.ogg,.oga,.opus,.flac,.webm,.aif,.aiff,.caf";

fn audio(source: &Source) -> Option<JsValue> {
    match source {
        Source::Sample(_) => {
            let samples: Vec<f32> =
                analysis()?.sound.iter().map(|&byte| 0.7 * expanded(byte)).collect();
            Some(sound::from_samples(&samples))
        }
        Source::Recording { frames, .. } => sound::audio(frames),
        Source::Withheld => None,
    }
}

#[component]
pub fn SoundTools() -> Html {
    let (scene, (activity, allowed)) =
        (use_lab::<SpeechSettings>(), use_watch(|| (sound::activity(), locks::allow_files())));
    let (about, audible) = match &scene.source {
        Source::Sample(sample) if sample.words.is_empty() => ("No sound yet", false),
        Source::Sample(_) => ("A synthesised voice", true),
        Source::Recording { frames, .. } if sound::audio(frames).is_some() => {
            ("Your recording, which stays in this browser", true)
        }
        Source::Recording { .. } => ("A recording’s features, without its audio", false),
        Source::Withheld => ("No sound", false),
    };
    let about = match activity {
        Activity::Recording => "Say some digits, then press Stop.",
        Activity::Waiting => "One moment…",
        _ => about,
    };
    let busy = matches!(activity, Activity::Waiting | Activity::Recording);
    let (record, listen) = (activity != Activity::Recording, activity != Activity::Playing);
    let on_record = move |()| match activity {
        Activity::Recording => sound::stop(),
        Activity::Waiting => {}
        _ => sound::record(),
    };
    let source = scene.source.clone();
    let on_listen = move |()| {
        if listen { audio(&source).into_iter().for_each(sound::play) } else { sound::stop() }
    };
    html! {
        <>
            <div class="sound-tools">
                <Part name="record">
                    <Button label={if record { "Record" } else { "Stop" }} icon={if record { Icon::MICROPHONE } else { Icon::STOP }} class={if record { "" } else { "recording" }} disabled={!allowed} onclick={on_record} />
                    <FileButton label="Open audio" icon={Icon::OPEN} accept={AUDIO_FILES} />
                </Part>
                <Button label={if listen { "Listen" } else { "Quiet" }} icon={if listen { Icon::SPEAKER } else { Icon::STOP }} disabled={busy || !audible} onclick={on_listen} />
                <p class="help" role="status">{ about }</p>
            </div>
            if let Source::Recording { private, .. } = scene.source {
                <Part name="record">
                    <Check label="Let links and shared files carry its spectrogram (never the audio)" class="consent" checked={!private} onchange={share} />
                </Part>
            }
        </>
    }
}

fn share(shared: bool) {
    editor::edit().lab(|scene: &mut SpeechSettings| {
        if let Source::Recording { private, .. } = &mut scene.source {
            *private = !shared;
        }
    });
}

/// The sample takes the place of any recording.
fn say(words: Vec<u8>) {
    change(|scene| {
        let sample = Sample { words, ..scene.sample().cloned().unwrap_or_default() };
        scene.set_source(Source::Sample(sample));
    });
}

#[component]
pub fn SampleCard() -> Html {
    let scene = use_lab::<SpeechSettings>();
    let sample = scene.sample().cloned().unwrap_or_default();

    html! {
        <Card part="sample" title="Synthesised sample">
            // A correction belongs to one utterance, and goes with it.
            <Changes of="correction" when={scene.correction.is_some()}><Changes of="features" when={scene.sample().is_none()}>
                <DigitsForm label={label_of("say")} action="Say it" value={sample.words} onsubmit={say} />
                if scene.sample().is_some() {
                    { for ["voice", "gap", "noise"].map(|of| html!(<Control {of} then={Then::Autoplay} />)) }
                }
            </Changes></Changes>
        </Card>
    }
}
