//! A lesson while it is being written.

use std::rc::Rc;

use super::Lesson;
use crate::error::Result;
use crate::runtime::workspace::{Gesture, History};

#[derive(Clone)]
pub struct Draft {
    /// Each version, with the step that was being edited.
    history: History<(Rc<Lesson>, usize)>,
    finished: Rc<Lesson>,
}

impl Draft {
    pub fn new(lesson: Rc<Lesson>, step: usize) -> Self {
        let step = step.min(lesson.steps.len() - 1);
        Self { finished: finish(&lesson), history: History::new((lesson, step)) }
    }

    /// As it is saved. A step with an exercise may still hold the scene that it had before.
    pub fn written(&self) -> &Rc<Lesson> {
        &self.history.present().0
    }

    /// As readers get it.
    pub fn finished(&self) -> &Rc<Lesson> {
        &self.finished
    }

    pub fn step(&self) -> usize {
        self.history.present().1
    }

    pub fn select(&mut self, step: usize) {
        let lesson = self.written().clone();
        let step = step.min(lesson.steps.len() - 1);
        self.history.amend((lesson, step));
    }

    /// `change` gets the lesson, and the index of the step that is being edited.
    pub fn edit(
        &mut self,
        gesture: Option<Gesture>,
        change: &dyn Fn(&mut Lesson, &mut usize),
    ) -> Result<()> {
        let (mut lesson, mut step) = (Lesson::clone(self.written()), self.step());
        change(&mut lesson, &mut step);
        lesson.to_json()?;
        if lesson != **self.written() && !lesson.steps.is_empty() {
            let (step, lesson) = (step.min(lesson.steps.len() - 1), Rc::new(lesson));
            self.finished = finish(&lesson);
            self.history.record((lesson, step), gesture);
        }
        Ok(())
    }

    pub fn can_undo(&self) -> bool {
        self.history.previous().is_some()
    }

    pub fn undo(&mut self) {
        self.history.undo();
        self.finished = finish(self.written());
    }

    /// Takes over what another tab has made of it, and stays with the step that is being edited.
    /// Undo starts again from here, since going further back would erase that tab's work.
    pub fn adopt(&mut self, lesson: Lesson) {
        let (at, edited) = (self.step(), &self.written().steps[self.step()]);
        let alike = (0..lesson.steps.len()).filter(|&index| lesson.steps[index] == *edited);
        let step = alike.min_by_key(|index| index.abs_diff(at)).unwrap_or(at);
        *self = Self::new(Rc::new(lesson), step);
    }
}

fn finish(written: &Lesson) -> Rc<Lesson> {
    let mut lesson = written.clone();
    for step in &mut lesson.steps {
        if step.exercise.is_some() {
            (step.scene, step.show, step.question) = (None, None, None);
        }
        if step.points() > 0 {
            step.predict = None;
        }
    }
    Rc::new(lesson)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::course::lesson::{Prediction, Step};
    use crate::runtime::exercise::Kind;
    use crate::runtime::json::Choice;

    fn titled(titles: &[&str]) -> Lesson {
        let step = |title: &&str| Step { title: (*title).to_owned(), ..Step::default() };
        Lesson { steps: titles.iter().map(step).collect(), ..Lesson::default() }
    }

    #[test]
    fn every_deleted_step_comes_back_even_after_typing() {
        let mut draft = Draft::new(Rc::new(titled(&["a", "b", "c"])), 1);
        for _ in 0..2 {
            draft.edit(None, &|lesson, at| drop(lesson.steps.remove(*at))).unwrap();
        }
        for time in [0.0, 100.0] {
            let typing = Some(Gesture { control: "title", time });
            draft.edit(typing, &|lesson, at| lesson.steps[*at].title.push('!')).unwrap();
        }
        assert_eq!(**draft.written(), titled(&["a!!"]));
        (0..3).for_each(|_| draft.undo());
        assert_eq!((&**draft.finished(), draft.step()), (&titled(&["a", "b", "c"]), 1));
        assert!(!draft.can_undo());
    }

    #[test]
    fn a_prediction_waits_while_its_step_is_an_exercise() {
        let mut lesson = titled(&["a"]);
        lesson.steps[0].predict = Some(Prediction::default());
        let mut draft = Draft::new(Rc::new(lesson.clone()), 0);
        draft.edit(None, &|lesson, _| lesson.steps[0].exercise = Kind::named("energy")).unwrap();
        assert!(draft.finished().check().is_ok());
        assert_eq!(draft.finished().steps[0].predict, None);
        draft.edit(None, &|lesson, _| lesson.steps[0].exercise = None).unwrap();
        assert_eq!(**draft.finished(), lesson);
    }

    #[test]
    fn typing_goes_to_the_same_step_after_another_tab_has_added_one_before_it() {
        let mut draft = Draft::new(Rc::new(titled(&["a", "b"])), 1);
        draft.adopt(titled(&["a", "new", "b"]));
        draft.edit(None, &|lesson, at| lesson.steps[*at].title.push('!')).unwrap();
        assert_eq!(**draft.written(), titled(&["a", "new", "b!"]));
        (0..2).for_each(|_| draft.undo());
        assert_eq!(**draft.written(), titled(&["a", "new", "b"]));
    }
}
