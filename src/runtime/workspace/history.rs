//! Undo and redo.

use std::collections::VecDeque;

const UNDO_STEPS: usize = 200;
/// Edits by one control within this many milliseconds of each other are undone together.
const GESTURE_MILLISECONDS: f64 = 800.0;

/// One moment of a drag or of typing.
#[derive(Clone, Copy)]
pub struct Gesture {
    pub control: &'static str,
    /// In milliseconds.
    pub time: f64,
}

#[derive(Clone)]
pub struct History<T> {
    past: VecDeque<T>,
    present: T,
    future: Vec<T>,
    gesture: Option<Gesture>,
    /// Whether the present was reached by [`Self::visit`].
    visiting: bool,
}

impl<T: PartialEq> History<T> {
    pub fn new(present: T) -> Self {
        Self { past: VecDeque::new(), present, future: Vec::new(), gesture: None, visiting: false }
    }

    pub fn present(&self) -> &T {
        &self.present
    }

    /// What undo would bring back.
    pub fn previous(&self) -> Option<&T> {
        self.past.back()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    /// Makes a change that can be undone.
    pub fn record(&mut self, next: T, gesture: Option<Gesture>) {
        let continues = self.gesture.zip(gesture).is_some_and(|(last, now)| {
            last.control == now.control && now.time - last.time < GESTURE_MILLISECONDS
        });
        if continues {
            self.present = next;
        } else {
            self.push(next);
        }
        self.future.clear();
        (self.gesture, self.visiting) = (gesture, false);
    }

    /// Changes the present without a step to undo.
    pub fn amend(&mut self, next: T) {
        self.present = next;
    }

    /// Goes to something that exists already. Looking around and coming back leaves no trace.
    pub fn visit(&mut self, next: T) {
        if next == self.present {
            return;
        }
        if self.visiting {
            self.present = next;
        } else {
            self.push(next);
        }
        self.visiting = self.past.back() != Some(&self.present);
        if !self.visiting {
            self.past.pop_back();
        }
        self.gesture = None;
    }

    fn push(&mut self, next: T) {
        self.past.push_back(std::mem::replace(&mut self.present, next));
        self.past.drain(..self.past.len().saturating_sub(UNDO_STEPS));
    }

    /// False if there is nothing to undo.
    pub fn undo(&mut self) -> bool {
        let Some(earlier) = self.past.pop_back() else {
            return false;
        };
        self.future.push(std::mem::replace(&mut self.present, earlier));
        (self.gesture, self.visiting) = (None, false);
        true
    }

    /// False if there is nothing to redo.
    pub fn redo(&mut self) -> bool {
        let Some(later) = self.future.pop() else {
            return false;
        };
        self.push(later);
        (self.gesture, self.visiting) = (None, false);
        true
    }

    /// Leaves nothing to undo or redo.
    pub fn forget(&mut self) {
        self.past.clear();
        self.future.clear();
        (self.gesture, self.visiting) = (None, false);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn undone(mut history: History<usize>) -> Vec<usize> {
        std::iter::from_fn(|| history.undo().then(|| *history.present())).collect()
    }

    #[test]
    fn a_drag_is_one_step_until_it_pauses_or_another_control_is_used() {
        let mut history = History::new(0);
        let edits = [("a", 0.0), ("a", 700.0), ("a", 1400.0), ("a", 2300.0), ("b", 2301.0)];
        for (index, (control, time)) in edits.into_iter().enumerate() {
            history.record(index + 1, Some(Gesture { control, time }));
        }
        assert_eq!(undone(history), [4, 3, 0]);
    }

    #[test]
    fn an_edit_ends_redo_and_only_the_latest_steps_are_kept() {
        let mut history = History::new(0);
        (1..=300).for_each(|next| history.record(next, None));
        assert!(history.undo() && history.undo() && history.redo());
        assert_eq!(*history.present(), 299);
        history.record(1000, None);
        assert!(!history.redo());
        assert_eq!(undone(history), (100..300).rev().collect::<Vec<_>>());
    }

    #[test]
    fn looking_around_and_coming_back_leaves_undo_and_redo_as_they_were() {
        let mut history = History::new(0);
        (1..=2).for_each(|next| history.record(next, None));
        history.undo();
        history.visit(10);
        history.visit(20);
        assert_eq!(undone(history.clone()), [1, 0]);
        history.visit(1);
        assert_eq!(undone(history.clone()), [0]);
        assert!(history.redo());
        assert_eq!(*history.present(), 2);
    }
}
