//! The scene's title, which can be changed in place, and its notes.

use web_sys::{HtmlElement, HtmlInputElement};
use yew::prelude::*;

use crate::limits;
use crate::ui::browser;
use crate::ui::state::{address, editor, saved, use_watch};
use crate::ui::widgets::{Button, Closable, Icon, use_part};

#[derive(Properties, PartialEq)]
pub struct IntroProps {
    /// The title of a scene that has none.
    pub fallback: &'static str,
    /// What stands beside the title.
    pub children: Html,
}

#[component]
pub fn Intro(props: &IntroProps) -> Html {
    let scene = use_watch(editor::scene);
    let ((no_title, is_locked), renaming) = (use_part("title"), use_state(|| false));
    let node = use_steady_height();
    let title =
        if scene.title.is_empty() { props.fallback.to_owned() } else { scene.title.clone() };
    use_effect_with(title.clone(), |title| {
        browser::document().set_title(&format!("{title} · Hopfield Lab"))
    });
    let can_rename = !no_title && !is_locked && !address::is_embed();
    let (begin, end) = (renaming.setter(), renaming.setter());
    html! {
        <div ref={node} class="intro">
            <div class="work-name">
                <h1 class={classes!((no_title || *renaming).then_some("unseen"))}>{ title }</h1>
                if can_rename && *renaming {
                    <NameField onclose={move |()| end.set(false)} />
                } else if can_rename {
                    <Button label={if scene.title.is_empty() { "Name this work" } else { "Rename this work" }} icon={Icon::DRAW} class="quiet bare small" onclick={move |()| begin.set(true)} />
                }
            </div>
            { props.children.clone() }
        </div>
    }
}

/// When an edit drops an example's notes, their room stays: the picture must not move in a drag.
#[hook]
fn use_steady_height() -> NodeRef {
    let (node, last) = (use_node_ref(), use_mut_ref(|| (String::new(), false, 0)));
    let element = node.clone();
    let now = use_watch(|| (editor::present().key(), !editor::scene().notes.is_empty()));
    use_effect_with(now, move |(work, has_notes)| {
        if let Some(element) = element.cast::<HtmlElement>() {
            let (last_work, had_notes, height) = last.take();
            let height = if last_work == *work && had_notes && !has_notes { height } else { 0 };
            browser::set_style(&element, "min-height", &format!("{height}px"));
            last.replace((work.clone(), *has_notes, element.offset_height()));
        }
    });
    node
}

/// Enter, or leaving the field, takes the name; Escape keeps the old one.
#[component]
fn NameField(Closable { onclose }: &Closable) -> Html {
    let (node, is_over) = (use_node_ref(), use_mut_ref(|| false));
    let field = node.clone();
    use_effect_with((), move |()| {
        if let Some(field) = field.cast::<HtmlInputElement>() {
            field.set_value(&editor::scene().title);
            let _ = field.focus();
            field.select();
        }
    });
    let (field, work) = (node.clone(), use_memo((), |()| editor::present().key()));
    let onclose = onclose.clone();
    let finish = Callback::from(move |takes: bool| {
        let is_due = !is_over.replace(true) && takes && *work == editor::present().key();
        if let Some(field) = field.cast::<HtmlInputElement>().filter(|_| is_due) {
            editor::edit().scene(|scene| field.value().trim().clone_into(&mut scene.title));
            saved::ask_to_persist();
        }
        onclose.emit(());
    });
    let onblur = finish.reform(|_| true);
    let onkeydown = move |event: KeyboardEvent| {
        // Safari marks the Enter that ends an input method's composition only by this key code.
        let composing = event.is_composing() || event.key_code() == 229;
        if !composing && matches!(event.key().as_str(), "Enter" | "Escape") {
            event.prevent_default();
            finish.emit(event.key() == "Enter");
        }
    };
    html! {
        <input ref={node} type="text" aria-label="Name of this work" placeholder="Name of this work" autocomplete="off" maxlength={limits::NAME_CHARACTERS.to_string()} {onblur} {onkeydown} />
    }
}

#[component]
pub fn Notes() -> Html {
    let (scene, (hidden, _)) = (use_watch(editor::scene), use_part("notes"));
    html! {
        if !hidden && !scene.notes.is_empty() {
            <p class="notes">{ &scene.notes }</p>
        }
    }
}
