//! Edits of the scene: which of them its locks allow, and telling the user what they did.

use crate::error::Result;
use crate::labs::network::settings::{CONTENTS, NetworkSettings};
use crate::runtime::lab::Lab;
use crate::runtime::parts::Access;
use crate::runtime::scene::Scene;
use crate::ui::state::editor::{self, Edit};
use crate::ui::widgets::is_locked;

pub fn change(change: impl FnOnce(&mut NetworkSettings)) -> bool {
    editor::edit().lab(change)
}

pub fn is_open(part: &'static str) -> bool {
    editor::scene().view.access(part) == Access::Shown
}

/// Whether an edit would leave every locked setting as it is.
pub fn allows(change: impl FnOnce(&mut NetworkSettings)) -> bool {
    let scene = editor::scene();
    scene.view.lock.is_empty() || {
        let mut edited = Scene::clone(&scene);
        NetworkSettings::of_mut(&mut edited.lab).map(change);
        scene.check_locks(&edited).is_ok()
    }
}

/// Makes an edit of the keys that are `asked` for, and names any others that it had to change.
pub fn change_and_tell(asked: &[&str], change: impl FnOnce(&mut NetworkSettings)) {
    edit_and_tell(editor::edit(), asked, |scene| {
        change(scene);
        Ok(Vec::new())
    });
}

/// The same, for an edit that can fail, and that has sentences of its own.
pub fn edit_and_tell(
    edit: Edit,
    asked: &[&str],
    change: impl FnOnce(&mut NetworkSettings) -> Result<Vec<String>>,
) -> bool {
    let (before, mut sentences) = (editor::lab::<NetworkSettings>(), Vec::new());
    let done = edit.try_lab(|scene| change(scene).map(|own| sentences = own));
    sentences.extend(editor::lab::<NetworkSettings>().side_effects(&before, asked));
    if done && !sentences.is_empty() {
        editor::announce(sentences.join(" "));
    }
    done
}

/// Puts typed patterns or weights in place of what the network holds, and says what went and
/// what stayed. `read` returns its notes on the text.
pub fn replace(read: impl FnOnce(&mut NetworkSettings) -> Result<Vec<String>>) -> bool {
    let (keeps_biases, keeps_start) = (is_locked("bias"), is_locked("cue"));
    let is_new_work = editor::lab::<NetworkSettings>().is_filled();
    let edit = if is_new_work { editor::edit().afresh() } else { editor::edit() };
    edit_and_tell(edit, &[CONTENTS, &["cue"]].concat(), |scene| {
        let before = scene.clone();
        let mut sentences = read(scene)?;
        if keeps_biases {
            scene.memory.bias = before.memory.bias.clone();
        }
        if keeps_start {
            scene.memory.cue = before.memory.cue.clone();
        }
        if is_new_work {
            let old = if before.memory.gives_weights() { "weights" } else { "patterns" };
            sentences.push(format!("The earlier {old} are gone."));
            sentences.extend(scene.still_in_force(&before));
        }
        Ok(sentences)
    })
}
