//! What a reader's progress in a lesson is stored under. The site's own lessons use their names.

use serde_json::Value;

use super::backup::fingerprint;
use super::lesson::Lesson;
use crate::runtime::catalogue::Catalogue;
use crate::runtime::first_words;

/// A hash of the lesson's JSON. A step that names an example takes its title and notes, and
/// rewording those must not change the hash.
pub fn key(lesson: &Lesson, labs: Catalogue) -> String {
    let mut document = lesson.to_value();
    for step in document.get_mut("steps").and_then(Value::as_array_mut).into_iter().flatten() {
        if let Some(scene) = step.get_mut("scene") {
            first_words::restore(scene, labs);
        }
    }
    fingerprint(&document.to_string())
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;
    use crate::labs::WITH_ENGINES as LABS;

    fn released() -> Value {
        serde_json::from_str(include_str!("../../tests/compatibility/progress-v1.json")).unwrap()
    }

    #[test]
    fn a_lesson_that_names_an_example_keeps_its_released_key() {
        let released = released();
        for (example, expected) in released["keys"].as_object().unwrap() {
            let lesson = Lesson::from_value(&json!({ "steps": [{ "example": example }] }), LABS);
            let found = key(&lesson.unwrap(), LABS);
            assert_eq!(*expected, found, "{example}: see src/runtime/first_words.rs");
        }
    }

    /// A record is found by the names of its lesson and step, and holds the number of a choice.
    #[test]
    fn stored_predictions_in_the_sites_lessons_are_judged_as_they_were() {
        let released = released();
        for (file, steps) in released["predictions"].as_object().unwrap() {
            let text = std::fs::read_to_string(format!("www/lessons/{file}")).unwrap();
            let lesson = Lesson::from_value(&serde_json::from_str(&text).unwrap(), LABS).unwrap();
            for (name, expected) in steps.as_object().unwrap() {
                let step = &lesson.steps[lesson.find(name).unwrap()];
                let predict = step.predict.as_ref().unwrap();
                let found = json!({ "choices": predict.choices.len(), "answer": predict.answer });
                assert_eq!(found, *expected, "{file}: {name}");
            }
        }
    }
}
