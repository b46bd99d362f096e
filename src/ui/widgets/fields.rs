//! Native form controls with their labels. Each shows the value that it is given: when a change
//! is refused, it goes back.

use web_sys::{HtmlInputElement, HtmlSelectElement};
use yew::prelude::*;

use super::Button;
use crate::limits;
use crate::runtime::json::Choice;
use crate::ui::state::notice;
use crate::words::{bound, excerpt};

/// Passes on a control's event, then renders again so that the control shows the true value.
#[hook]
fn use_change<E>(handle: Box<dyn Fn(E)>) -> Callback<E>
where
    E: 'static,
{
    let render = use_force_update();
    Callback::from(move |event| {
        handle(event);
        render.force_update();
    })
}

fn input(event: &impl TargetCast) -> HtmlInputElement {
    event.target_unchecked_into()
}

#[derive(Properties, PartialEq)]
pub struct SelectProps {
    pub label: &'static str,
    /// Each option's value and what it is called.
    pub options: Vec<(AttrValue, AttrValue)>,
    /// The heading of each group of options, after the index of its first.
    #[prop_or_default]
    pub groups: Vec<(usize, &'static str)>,
    pub value: AttrValue,
    pub onchange: Callback<String>,
    /// `inline` puts the label beside it; `unlabelled` leaves it to screen readers.
    #[prop_or_default]
    pub class: &'static str,
}

#[component]
pub fn Select(props: &SelectProps) -> Html {
    let (node, changed) = (use_node_ref(), props.onchange.clone());
    let onchange = use_change(Box::new(move |event: Event| {
        changed.emit(event.target_unchecked_into::<HtmlSelectElement>().value())
    }));
    let (select, value) = (node.clone(), props.value.clone());
    use_effect(move || {
        if let Some(select) = select.cast::<HtmlSelectElement>() {
            select.set_value(&value);
        }
    });
    let start_of = |group: usize| props.groups.get(group).map_or(props.options.len(), |it| it.0);
    let options = |from: usize, to: usize| -> Html {
        let options = props.options[from..to].iter();
        options.map(|(value, name)| html!(<option {value}>{ name }</option>)).collect()
    };
    let group = |(at, &(from, label)): (usize, &(usize, &'static str))| html!(<optgroup {label}>{ options(from, start_of(at + 1)) }</optgroup>);
    html! {
        <label class={format!("field {}", props.class)}>
            <span class="name">{ props.label }</span>
            <select ref={node} aria-label={props.label} {onchange}>
                { options(0, start_of(0)) }
                { for props.groups.iter().enumerate().map(group) }
            </select>
        </label>
    }
}

impl Select {
    /// A select of some of a setting's values.
    pub fn among<T: Choice>(
        label: &'static str,
        values: &'static [(&'static str, T)],
        value: T,
        set: impl Fn(T) + 'static,
    ) -> Html {
        let options: Vec<_> =
            values.iter().map(|&(name, it)| (name.into(), it.label().into())).collect();
        let onchange = move |name: String| T::named(&name).into_iter().for_each(&set);
        html!(<Select {label} {options} value={value.name()} {onchange} />)
    }
}

#[derive(Properties, PartialEq)]
pub struct SliderProps {
    pub label: &'static str,
    pub value: f64,
    /// The value in words.
    pub shown: AttrValue,
    #[prop_or(0.0)]
    pub min: f64,
    pub max: f64,
    pub step: f64,
    pub onchange: Callback<f64>,
    #[prop_or_default]
    pub class: &'static str,
    #[prop_or_default]
    pub disabled: bool,
}

#[component]
pub fn Slider(props: &SliderProps) -> Html {
    let (node, changed) = (use_node_ref(), props.onchange.clone());
    let oninput = use_change(Box::new(move |event: InputEvent| {
        changed.emit(input(&event).value_as_number())
    }));
    // The value is set after the range, which would otherwise cut it short.
    let (slider, value) = (node.clone(), props.value);
    use_effect(move || {
        if let Some(slider) = slider.cast::<HtmlInputElement>() {
            slider.set_value_as_number(value);
        }
    });
    html! {
        <label class={format!("field slider {}", props.class)}>
            <span class="name">{ props.label }</span>
            <span class="value" aria-hidden="true">{ &props.shown }</span>
            <input
                ref={node}
                type="range"
                min={props.min.to_string()}
                max={props.max.to_string()}
                step={props.step.to_string()}
                aria-label={props.label}
                aria-valuetext={props.shown.clone()}
                disabled={props.disabled}
                {oninput}
            />
        </label>
    }
}

#[derive(Properties, PartialEq)]
pub struct NumberFieldProps {
    pub label: AttrValue,
    pub value: f64,
    pub min: f64,
    pub max: f64,
    #[prop_or(true)]
    pub whole: bool,
    pub onchange: Callback<f64>,
}

/// Reports a number once it is typed out, and only one within its range.
#[component]
pub fn NumberField(props: &NumberFieldProps) -> Html {
    let NumberFieldProps { min, max, whole, .. } = *props;
    let (label, changed) = (props.label.clone(), props.onchange.clone());
    let onchange = use_change(Box::new(move |event: Event| {
        let number = input(&event).value_as_number();
        if (min..=max).contains(&number) && (!whole || number.fract() == 0.0) {
            return changed.emit(number);
        }
        let (typed, kind) = (excerpt(&input(&event).value()), if whole { "whole " } else { "" });
        let (min, max) = (bound(min), bound(max));
        notice::error(format!(
            "{label}: \"{typed}\" is not allowed here. Give a {kind}number from {min} to {max}."
        ));
    }));
    html! {
        <label class="field">
            <span class="name">{ &props.label }</span>
            <input type="number" min={bound(min)} max={bound(max)} step={if whole { "1" } else { "any" }} value={props.value.to_string()} {onchange} />
        </label>
    }
}

#[derive(Properties, PartialEq)]
pub struct TextFieldProps {
    pub label: AttrValue,
    pub value: AttrValue,
    /// Called on every keystroke.
    pub onchange: Callback<String>,
    #[prop_or_default]
    pub onenter: Callback<()>,
    #[prop_or_default]
    pub placeholder: AttrValue,
    #[prop_or_default]
    pub readonly: bool,
    #[prop_or_default]
    pub class: &'static str,
}

#[component]
pub fn TextField(props: &TextFieldProps) -> Html {
    let (changed, entered) = (props.onchange.clone(), props.onenter.clone());
    let oninput =
        use_change(Box::new(move |event: InputEvent| changed.emit(input(&event).value())));
    let onkeydown = move |event: KeyboardEvent| {
        // Safari marks the Enter that ends an input method's composition only by this key code.
        let composing = event.is_composing() || event.key_code() == 229;
        if event.key() == "Enter" && !composing {
            event.prevent_default();
            entered.emit(());
        }
    };
    html! {
        <label class={format!("field {}", props.class)}>
            <span class="name">{ &props.label }</span>
            <input
                type="text"
                maxlength={limits::NAME_CHARACTERS.to_string()}
                autocomplete="off"
                spellcheck="false"
                readonly={props.readonly}
                placeholder={props.placeholder.clone()}
                value={props.value.clone()}
                {oninput}
                {onkeydown}
            />
        </label>
    }
}

#[derive(Properties, PartialEq)]
pub struct CheckProps {
    pub label: AttrValue,
    pub checked: bool,
    pub onchange: Callback<bool>,
    #[prop_or_default]
    pub class: &'static str,
}

#[component]
pub fn Check(props: &CheckProps) -> Html {
    let changed = props.onchange.clone();
    let onchange = use_change(Box::new(move |event: Event| changed.emit(input(&event).checked())));
    html! {
        <label class={format!("check {}", props.class)}>
            <input type="checkbox" checked={props.checked} {onchange} />
            <span class="name">{ &props.label }</span>
        </label>
    }
}

#[derive(Properties, PartialEq)]
pub struct SegmentsProps {
    pub label: &'static str,
    pub options: &'static [&'static str],
    pub chosen: usize,
    pub onchange: Callback<usize>,
}

/// A choice among a few, all in view.
#[component]
pub fn Segments(props: &SegmentsProps) -> Html {
    let segment = |(index, &label): (usize, &&'static str)| html!(<Button {label} pressed={index == props.chosen} onclick={props.onchange.reform(move |()| index)} />);
    html! {
        <div class="segments" role="group" aria-label={props.label}>{ for props.options.iter().enumerate().map(segment) }</div>
    }
}
