//! What was last chosen in the Share dialogs, which the browser keeps.

use serde_json::{Value, json};
use yew::prelude::*;

use crate::runtime::json::Node;
use crate::runtime::scene::Scene;
use crate::runtime::view::View;
use crate::ui::state::storage;

/// A state that outlasts the page. `read` takes what is stored, which may be `null` or damaged.
#[hook]
pub fn use_choice<T>(name: &str, read: fn(Value) -> T) -> UseStateHandle<T>
where
    T: Clone + PartialEq + Into<Value> + 'static,
{
    let key = format!("share:{name}");
    let choice = use_state(|| read(storage::get(&key)));
    use_effect_with((*choice).clone(), move |choice| {
        if *choice != read(storage::get(&key)) {
            storage::set(&key, choice.clone().into());
        }
    });
    choice
}

/// Reads a place among `COUNT` alternatives.
pub fn index<const COUNT: usize>(stored: Value) -> usize {
    (0..COUNT).find(|&index| stored == index).unwrap_or(0)
}

/// The scene's own view, but for its speed, which the author sets outside the dialog.
fn own_view(scene: &Scene) -> Value {
    View { speed: Default::default(), ..scene.view.clone() }.write().into()
}

fn view_key(scene: &Scene) -> String {
    format!("share:view:{}", scene.lab.name())
}

/// What readers see is chosen apart from the author's own view, which stays as it is. The choice
/// holds for this lab's scenes until one brings a view of its own.
pub fn readers_view(scene: &Scene) -> View {
    let stored = storage::get(&view_key(scene));
    let chosen = View::read(&Node::root(&stored["readers"]), &scene.part_names()).ok();
    match chosen.filter(|_| stored["own"] == own_view(scene)) {
        Some(view) => View { speed: scene.view.speed, ..view },
        None => scene.view.clone(),
    }
}

pub fn set_readers_view(scene: &Scene, view: &View) {
    let readers = Value::from(view.write());
    storage::set(&view_key(scene), json!({ "own": own_view(scene), "readers": readers }));
}
