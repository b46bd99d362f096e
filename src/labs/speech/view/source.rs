//! Where the sound comes from: the microphone, a file or a synthesised sample.

use wasm_bindgen::JsValue;
use yew::prelude::*;

use super::digits_form::DigitsForm;
use super::sound::{self, Activity};
use super::{analysis, rerun};
use crate::labs::speech::limits;
use crate::labs::speech::model::voices::{Voice, expanded};
use crate::labs::speech::settings::{Sample, Source, SpeechSettings};
use crate::ui::state::editor::{self, use_lab};
use crate::ui::state::{locks, use_watch};
use crate::ui::widgets::{Button, Card, Check, FileButton, Icon, Part, Select, Slider};
use crate::words::percent;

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
                    <FileButton label="Open audio" icon={Icon::OPEN} accept="audio/*,.wav" />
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

/// Changes the sample, which takes the place of any recording.
fn revise(gesture: &'static str, revise: impl FnOnce(&mut Sample)) {
    rerun().gesture(gesture).lab(|scene: &mut SpeechSettings| {
        let mut sample = sample_of(scene);
        revise(&mut sample);
        scene.set_source(Source::Sample(sample));
    });
}

fn sample_of(scene: &SpeechSettings) -> Sample {
    match &scene.source {
        Source::Sample(sample) => sample.clone(),
        _ => Sample::default(),
    }
}

#[component]
pub fn SampleCard() -> Html {
    let scene = use_lab::<SpeechSettings>();
    let sample = sample_of(&scene);
    let voice_name = |voice| {
        if voice == Voice::Woman { "A woman’s, synthesised" } else { "A man’s, synthesised" }
    };
    html! {
        <Card part="sample" title="Synthesised sample">
            <DigitsForm label="Digits to say" action="Say it" value={sample.words} onsubmit={|words| revise("say", |sample| sample.words = words)} />
            if matches!(scene.source, Source::Sample(_)) {
                { Select::choice("Voice", sample.voice, voice_name, |voice| revise("voice", |sample| sample.voice = voice)) }
                <Slider label="Gap between words" value={sample.gap} shown={format!("{:.2} s", sample.gap)} max=1.0 step=0.02 onchange={|gap| revise("gap", |sample| sample.gap = gap)} />
                <Slider label="Noise" value={sample.noise} shown={percent(sample.noise)} max={limits::SAMPLE_NOISE} step=0.05 onchange={|noise| revise("noise", |sample| sample.noise = noise)} />
            }
        </Card>
    }
}
