//! The microphone, audio files and the loudspeaker. Audio stays here, in memory: only its
//! features go into the scene, and links leave those out until the user says otherwise.

use std::cell::{Cell, RefCell};
use std::sync::Arc;

use js_sys::{Float32Array, Uint8Array};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::spawn_local;
use web_sys::Blob;

use crate::labs::speech::limits::SPEECH_SECONDS;
use crate::labs::speech::model::features::Frame;
use crate::labs::speech::model::sound::RATE;
use crate::labs::speech::settings::{Source, SpeechSettings};
use crate::runtime::lab::Lab;
use crate::runtime::scene::Scene;
use crate::ui::state::editor::{self, Then};
use crate::ui::state::{changed, notice};

/// Undo can go back to this many recordings and still play them.
const KEPT: usize = 8;

// www/js/sound.js. What these throw is a message for the user.
#[wasm_bindgen(js_namespace = hopfieldSound)]
extern "C" {
    #[wasm_bindgen(catch)]
    async fn features(file: &Blob, seconds: usize) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(catch, js_name = record)]
    async fn capture(seconds: usize, started: &JsValue) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(catch, js_name = play)]
    async fn emit(sound: &JsValue, rate: usize) -> Result<JsValue, JsValue>;
    /// Ends the recording or the playing.
    pub fn stop();
}

#[derive(Clone, Copy, PartialEq)]
pub enum Activity {
    Idle,
    /// For the user to allow the microphone, or for the features.
    Waiting,
    Recording,
    Playing,
}

thread_local! {
    static ACTIVITY: Cell<Activity> = const { Cell::new(Activity::Idle) };
    static AUDIO: RefCell<Vec<(Arc<[Frame]>, Blob)>> = RefCell::default();
}

pub fn activity() -> Activity {
    ACTIVITY.get()
}

fn begin(activity: Activity) {
    ACTIVITY.set(activity);
    changed();
}

fn message(error: JsValue) -> String {
    error
        .as_string()
        .unwrap_or_else(|| "The browser could not handle this sound. Try a WAV file.".to_owned())
}

/// Makes a recording the sound of the speech lab's scene. `name` is for messages.
pub async fn open(name: &str, audio: Blob) {
    stop();
    begin(Activity::Waiting);
    let heard = features(&audio, SPEECH_SECONDS).await;
    begin(Activity::Idle);
    let frames: Arc<[Frame]> = match heard {
        Ok(bytes) => Uint8Array::from(bytes).to_vec().as_chunks().0.into(),
        Err(error) => return notice::error(format!("{name}, {}", message(error))),
    };
    AUDIO.with_borrow_mut(|kept| {
        kept.insert(0, (frames.clone(), audio));
        kept.truncate(KEPT);
    });
    // The grammar and the weights stay; an example's words about its own sample don't.
    let present = editor::scene();
    let mut scene = match SpeechSettings::of(&present.lab) {
        Some(_) if present.view.is_restricted() => Scene::clone(&present),
        Some(_) => Scene { title: String::new(), notes: String::new(), ..Scene::clone(&present) },
        None => Scene::of(SpeechSettings::default()),
    };
    if let Some(speech) = SpeechSettings::of_mut(&mut scene.lab) {
        speech.set_source(Source::Recording { frames, private: true });
    }
    scene.view.step = 0;
    editor::edit().private().then(Then::Play).replace(scene);
}

pub fn record() {
    stop();
    begin(Activity::Waiting);
    spawn_local(async {
        let is_wanted = || SpeechSettings::of(&editor::scene().lab).is_some();
        let started = Closure::once_into_js(move || match is_wanted() {
            true => begin(Activity::Recording),
            false => stop(),
        });
        // A moment short of the limit, which the encoder's last block might pass.
        let recorded = capture(SPEECH_SECONDS - 1, &started).await;
        begin(Activity::Idle);
        match recorded {
            Ok(audio) if is_wanted() => open("The microphone", audio.unchecked_into()).await,
            Ok(_) => {}
            Err(error) => notice::error(message(error)),
        }
    });
}

/// The audio that these features came from, if it was opened on this page.
pub fn audio(frames: &Arc<[Frame]>) -> Option<JsValue> {
    AUDIO.with_borrow(|kept| Some(kept.iter().find(|(own, _)| own == frames)?.1.clone().into()))
}

pub fn from_samples(samples: &[f32]) -> JsValue {
    Float32Array::from(samples).into()
}

pub fn play(sound: JsValue) {
    begin(Activity::Playing);
    spawn_local(async move {
        if emit(&sound, RATE).await.is_err() {
            notice::error("This browser can’t play the sound. The network can still hear it.");
        }
        if activity() == Activity::Playing {
            begin(Activity::Idle);
        }
    });
}
