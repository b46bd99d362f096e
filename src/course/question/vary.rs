//! Drawing one student's scene.

use serde_json::Value;

use super::answer::{each, rows, signs};
use super::facts::{self, Changes, Facts};
use super::{Question, network};
use crate::error::{Error, Result};
use crate::limits;
use crate::math::random::Random;
use crate::runtime::exercise::vectors::draw_patterns;
use crate::runtime::exercise::written::cells;
use crate::runtime::json::{number, numbers};
use crate::runtime::scene::Scene;
use crate::words::excerpt;

/// A scene's seed is drawn from below this, so that it is short to quote.
const SEEDS: usize = 1_000_000;
/// How often patterns are drawn, for a list in which no two are equal or each other's inverse.
const PATTERN_DRAWS: usize = 20;

/// Numbers between the least and the greatest of `rows`, whole if those are. A square matrix keeps
/// its diagonal, and stays symmetric if it is.
fn random_rows(rows: &[Vec<f64>], random: &mut Random) -> Vec<Vec<f64>> {
    let all = rows.concat();
    let [least, most] = [f64::min, f64::max].map(|pick| all.iter().copied().fold(all[0], pick));
    let unit = if all.iter().all(|value| value.fract() == 0.0) { 1.0 } else { 100.0 };
    let (n, steps) = (rows.len(), ((most - least) * unit).floor() + 1.0);
    let is_square = n > 1 && rows[0].len() == n;
    let is_symmetric = is_square && (0..n).all(|i| (0..i).all(|j| rows[i][j] == rows[j][i]));
    let mut drawn = rows.to_vec();
    for (i, j) in (0..all.len()).map(|at| (at / rows[0].len(), at % rows[0].len())) {
        if is_symmetric && j < i {
            drawn[i][j] = drawn[j][i];
        } else if !is_square || i != j {
            drawn[i][j] = ((least * unit).round() + (random.unit() * steps).floor()) / unit;
        }
    }
    drawn
}

/// A value of the same shape, with other cells and numbers. Unknown cells stay unknown.
pub fn randomised(value: &Value, random: &mut Random) -> Value {
    if let Some(text) = signs(value) {
        let cell = |&sign: &f64| if sign == 0.0 { '?' } else { ['-', '+'][random.below(2)] };
        return text.iter().map(cell).collect::<String>().into();
    }
    if let Some(states) = each(value, signs).filter(|it| it.len() <= limits::GIVEN_ITEMS) {
        let draw = |_| draw_patterns(random, states.len(), states[0].len());
        if let Some(patterns) = (0..PATTERN_DRAWS).find_map(draw) {
            return patterns.iter().map(|pattern| cells(pattern)).collect();
        }
    }
    match (value, rows(value).map(|rows| random_rows(&rows, random))) {
        (_, Some(rows)) if value[0].is_array() => rows.into_iter().map(numbers).collect(),
        (_, Some(rows)) => rows.concat().into_iter().map(number).collect(),
        (Value::Array(items), _) => items.iter().map(|item| randomised(item, random)).collect(),
        (Value::Object(keys), _) => {
            let member = |(key, value): (&String, &Value)| {
                let kept = ["name", "size"].contains(&key.as_str());
                (key.clone(), if kept { value.clone() } else { randomised(value, random) })
            };
            Value::Object(keys.iter().map(member).collect())
        }
        _ => value.clone(),
    }
}

impl Question {
    /// The scene with what differs between students drawn anew. It has no result yet.
    pub(super) fn draw(&self, scene: &Scene, random: &mut Random) -> Result<Facts> {
        let mut drawn = Changes::new();
        if self.reseeds {
            drawn.push(("seed".to_owned(), random.below(SEEDS).into()));
        }
        for varied in &self.vary {
            facts::check_setting(scene, &varied.path)?;
            let value = varied.values[random.below(varied.values.len())].clone();
            drawn.push((varied.path.clone(), value));
        }
        let mut scene = facts::changed(scene, &drawn)?;
        for path in &self.randomise {
            facts::check_setting(&scene, path)?;
            let value = facts::setting(&scene, path).filter(|it| it.is_string() || it.is_array());
            let value = value.or_else(|| Some(scene.lab.value(path)).filter(Value::is_object));
            let value = value.ok_or_else(|| {
                let fix = "Give it some in the scene, or give a list or range of values";
                Error::new(excerpt(path), "it has no cells or lists of numbers to draw anew", fix)
            })?;
            let value = randomised(&value, random);
            scene = facts::changed(&scene, &network::fix(&scene, path, value.clone()))?;
            drawn.push((path.clone(), value));
        }
        Ok(Facts { scene: Some(scene), drawn, result: Value::Null })
    }
}
