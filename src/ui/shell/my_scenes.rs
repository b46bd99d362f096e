//! My scenes: each piece of work, the copies that were kept under a name, and the backup of all.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use js_sys::{Array, Date, JSON, Uint8Array};
use wasm_bindgen_futures::spawn_local;
use web_sys::{Blob, File, HtmlInputElement, Url};
use yew::prelude::*;

use super::Confirm;
use crate::runtime::workspace::Entry;
use crate::ui::browser;
use crate::ui::labs;
use crate::ui::state::{backup, editor, notice, saved, use_watch};
use crate::ui::widgets::{Button, Closable, Dialog, Icon, TextField};

#[derive(Clone)]
enum Action {
    Keep(String),
    Open(String),
    Delete(String),
    BackUp,
    Restore(File),
}

/// Gives what there is to say about it.
async fn perform(action: Action) -> Result<String, String> {
    match action {
        Action::Keep(name) => saved::keep(&name).await?,
        Action::Open(key) => saved::open(&key).await?,
        Action::Delete(key) => saved::delete(&key).await?,
        Action::BackUp => return backup::save().await,
        Action::Restore(file) => return backup::restore(file).await,
    }
    Ok(String::new())
}

fn when(time: f64) -> String {
    let style = JSON::parse(r#"{"dateStyle": "medium", "timeStyle": "short"}"#).unwrap_or_default();
    Date::new(&time.into()).to_locale_string("default", &style).into()
}

/// An address for a picture, until it is dropped. A strict content security policy allows these,
/// and no `data:` addresses.
struct PictureUrl(String);

impl PictureUrl {
    fn new(base64: &str) -> Option<Self> {
        let bytes = STANDARD.decode(base64).ok().filter(|bytes| !bytes.is_empty())?;
        let blob = Blob::new_with_u8_array_sequence(&Array::of1(&Uint8Array::from(&bytes[..])));
        Url::create_object_url_with_blob(&blob.ok()?).ok().map(Self)
    }
}

impl Drop for PictureUrl {
    fn drop(&mut self) {
        // An image that is still loading from it would report an error.
        let url = std::mem::take(&mut self.0);
        gloo_timers::callback::Timeout::new(5000, move || drop(Url::revoke_object_url(&url)))
            .forget();
    }
}

#[derive(Properties, PartialEq)]
struct RowProps {
    entry: Entry,
    act: Callback<Action>,
}

#[component]
fn Row(RowProps { entry, act }: &RowProps) -> Html {
    let picture = use_memo(entry.picture.clone(), |base64| PictureUrl::new(base64));
    let is_open = use_watch(|| editor::present().key()) == entry.key;
    let title = if entry.name.trim().is_empty() { "Untitled" } else { &entry.name };
    let lab = labs::all().named(&entry.lab).map_or(&entry.lab[..], |lab| lab.info.title);
    let [open, delete] = [Action::Open, Action::Delete].map(|action| {
        let action = action(entry.key.clone());
        act.reform(move |()| action.clone())
    });
    html! {
        <li>
            <button type="button" class="entry" aria-label={format!("Open {title}, {lab}, {}", when(entry.time))} aria-current={is_open.then_some("true")} onclick={open.reform(|_| ())}>
                <span class="picture">
                    if let Some(PictureUrl(url)) = &*picture {
                        <img src={url.clone()} alt="" />
                    } else {
                        { Icon::PHOTO.html() }
                    }
                </span>
                <strong>{ title }</strong>
                <span class="help">{ format!("{lab} · {}", if is_open { "open now".to_owned() } else { when(entry.time) }) }</span>
            </button>
            <Confirm label={format!("Delete {title}")} icon={Icon::DELETE} class="quiet bare" yes="Delete for good" onconfirm={delete} />
        </li>
    }
}

#[component]
pub fn MyScenes(props: &Closable) -> Html {
    let (entries, name) = (use_state(|| None), use_state(|| editor::scene().title.clone()));
    let (news, listed) = (use_state(String::new), entries.setter());
    use_effect_with((), |()| saved::ask_to_persist());
    let revision = use_watch(saved::revision);
    use_effect_with(revision, move |_| {
        spawn_local(async move {
            saved::entries().await.map_or_else(notice::error, |entries| listed.set(Some(entries)));
        });
    });
    let (tell, close) = (news.setter(), props.onclose.clone());
    let act = Callback::from(move |action: Action| {
        let (tell, close, closes) =
            (tell.clone(), close.clone(), matches!(action, Action::Open(_)));
        notice::dismiss();
        tell.set(String::new());
        spawn_local(async move {
            match perform(action).await {
                Ok(_) if closes => close.emit(()),
                Ok(news) => tell.set(news),
                Err(trouble) => notice::error(trouble),
            }
        });
    });

    let list = |named: bool| {
        let row = |entry: &Entry| html!(<Row key={entry.key.clone()} entry={entry.clone()} act={act.clone()} />);
        let entries: &Vec<Entry> = entries.as_ref()?;
        let rows: Vec<Html> = entries.iter().filter(|it| it.named == named).map(row).collect();
        (!rows.is_empty()).then(|| html!(<ul>{ for rows.into_iter() }</ul>))
    };
    let typed = name.trim().to_owned();
    let keep = act.reform(move |()| Action::Keep(typed.clone()));
    let restore = act.clone();
    let onchange = move |event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        if let Some(file) = input.files().and_then(|files| files.get(0)) {
            restore.emit(Action::Restore(file));
        }
        // Picking the same file again must count as a change.
        input.set_value("");
    };
    let lasting = match browser::parent() {
        Some(_) => "Inside another site’s page, the browser may erase all this when it closes.",
        None => {
            "All this is kept only in this browser. Clearing its data erases it, and Safari does so by itself after seven days without a visit."
        }
    };
    html! {
        <Dialog title="My scenes" onclose={props.onclose.clone()}>
            <section class="library" aria-label="Saved as you worked">
                { list(false).unwrap_or_else(|| html!(<p class="help">{ "Whatever you edit appears here by itself." }</p>)) }
            </section>
            <section class="library stack tight" aria-label="Kept by name">
                <h3>{ "Copies that later edits don’t change" }</h3>
                { list(true) }
                <div class="row">
                    <TextField label="Name for the present scene" value={(*name).clone()} onchange={move |text| name.set(text)} onenter={keep.clone()} />
                    <Button label="Keep" onclick={keep} />
                </div>
            </section>
            <section class="library stack tight" aria-label="Backup">
                <h3>{ "Backup" }</h3>
                <p class="help">{ lasting }{ " A backup is one file with all your scenes, lessons and answers." }</p>
                <div class="buttons">
                    <Button label="Back up all" icon={Icon::SAVE} onclick={act.reform(|()| Action::BackUp)} />
                    <label class="button">
                        { Icon::OPEN.html() }
                        <span class="label">{ "Restore" }</span>
                        <input class="unseen" type="file" accept=".json,application/json" {onchange} />
                    </label>
                </div>
                <p role="status">{ (*news).clone() }</p>
            </section>
        </Dialog>
    }
}
