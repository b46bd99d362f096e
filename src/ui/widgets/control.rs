//! The ordinary control of a setting, made from its row in the lab's table.

use serde_json::Value;
use yew::prelude::*;

use super::{Check, NumberField, Part, Select, Slider};
use crate::runtime::json::number;
use crate::runtime::settings::Key;
use crate::runtime::settings::shape::Shape;
use crate::ui::state::editor::{self, Then};
use crate::ui::state::use_watch;

#[derive(Properties, PartialEq)]
pub struct ControlProps {
    /// The setting's key, or a path such as `anneal.from`.
    pub of: &'static str,
    /// In place of the table's, for a second control of one setting.
    #[prop_or_default]
    pub label: Option<&'static str>,
    /// A field to type in, for a setting that also has a slider.
    #[prop_or_default]
    pub exact: bool,
    /// What the run does after a change, if not what it usually does in this lab.
    #[prop_or_default]
    pub then: Option<Then>,
    /// For a number at a path, or one that is only a form of the setting.
    #[prop_or_default]
    pub value: Option<f64>,
    /// For such a number, or one whose change brings others with it.
    #[prop_or_default]
    pub onchange: Option<Callback<f64>>,
}

/// A slider, a number field, a check box or a select, hidden and locked as the scene's view says.
#[component]
pub fn Control(props: &ControlProps) -> Html {
    let (scene, path) = (use_watch(editor::scene), props.of);
    // For a moment, another lab's scene can be under this lab's controls.
    let Some(key) = scene.lab.key(path) else {
        return Html::default();
    };
    let usual = if scene.lab.info().plays_on_change { Then::Play } else { Then::CarryOn };
    let edit = editor::edit().then(props.then.unwrap_or(usual));
    let edit = if key.slider.is_some() && !props.exact { edit.gesture(path) } else { edit };
    let set = Callback::from(move |value: Value| {
        edit.try_scene(|scene| scene.lab.set(path, &value));
    });
    let control = field(key, props, scene.lab.value(path), &set);
    let control = html! {
        <fieldset class="part" role="none" disabled={scene.locks(key)}>{ control }</fieldset>
    };
    match key.part {
        Some(name) => html!(<Part {name}>{ control }</Part>),
        None => control,
    }
}

fn field(key: &Key, props: &ControlProps, now: Value, set: &Callback<Value>) -> Html {
    let label = props.label.unwrap_or(key.label);
    if let Shape::Flag = key.shape {
        return html!(<Check {label} checked={now == true} onchange={set.reform(Value::from)} />);
    }
    if let Shape::Names(names) = &key.shape {
        let options: Vec<_> =
            names.iter().map(|&(name, label)| (name.into(), label.into())).collect();
        let value = now.as_str().unwrap_or_default().to_owned();
        return html!(<Select {label} {options} {value} onchange={set.reform(Value::from)} />);
    }
    let (min, max, whole) =
        key.shape.range().expect("a setting with no ordinary control has its own");
    let value = props.value.or(now.as_f64()).unwrap_or(min);
    let onchange = props.onchange.clone().unwrap_or_else(|| set.reform(number));
    match key.slider.filter(|_| !props.exact) {
        Some(slider) => {
            let (shown, max) = ((slider.show)(value), slider.to.max(value));
            // A slider counts its steps from its least value, and they should be round numbers.
            let min = (min / slider.step - 1e-9).ceil() / (1.0 / slider.step) + 0.0;
            html!(<Slider {label} {value} {shown} {min} {max} step={slider.step} {onchange} />)
        }
        None => html!(<NumberField {label} {value} {min} {max} {whole} {onchange} />),
    }
}

/// The least and the greatest value of a setting of the present lab, for a control of its own.
pub fn range_of(path: &str) -> (f64, f64) {
    let range = editor::scene().lab.key(path).and_then(|key| key.shape.range());
    range.map_or((0.0, 0.0), |(least, most, _)| (least, most))
}
