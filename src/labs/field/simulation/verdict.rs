//! What became of the field.

use super::Field;
use crate::labs::field::model::kernel::Boundary;
use crate::labs::field::model::theory::plateau;
use crate::labs::field::settings::FieldSettings;
use crate::runtime::attempt::helps;
use crate::runtime::verdict::{Remedy, Tone, Verdict};
use crate::words::{count, decimal, list, percent, rounded, signed_pattern};

/// A field that is nowhere larger has faded.
const FAINT: f64 = 0.01;
/// A smaller z or local overlap looks grey.
const GREY: f64 = 0.25;
/// A remedy is tried first up to this much work.
const TRIED_WORK: u64 = 1 << 24;
/// A pattern is recalled when this share of the neurons lean its way.
const RECALLED: f64 = 0.99;

pub fn verdict(field: &Field) -> Verdict {
    let (scene, mut verdict) = (&field.scene, describe(field));
    let improves = |changed: FieldSettings| {
        helps(&changed, field.seed, changed.work() <= TRIED_WORK, |other: &Field| {
            // Walls on a lattice always move on, and are not counted.
            let state = |field: &Field| (describe(field).tone, field.walls(), is_faint(field));
            largest(other) > 0.0 && (state(other) != state(field) || !scene.is_line())
        })
    };
    if verdict.tone == Tone::Failure && improves(FieldSettings { coupling: 2.0, ..scene.clone() }) {
        verdict.remedies.push(Remedy::new("Raise K to 2", "coupling", 2));
    }
    if verdict.tone == Tone::Neutral && !field.has_settled() {
        let allows = |duration| improves(FieldSettings { duration, ..scene.clone() });
        verdict.remedies.extend(Remedy::run_for_longer(scene.duration, allows));
    }
    verdict
}

fn largest(field: &Field) -> f64 {
    field.state.z.iter().fold(0.0, |largest, z| largest.max(z.abs()))
}

fn is_faint(field: &Field) -> bool {
    largest(field) < plateau(field.scene.coupling) / 2.0
}

fn describe(field: &Field) -> Verdict {
    let level = plateau(field.scene.coupling);
    if level == 0.0 {
        fading(field)
    } else if largest(field) == 0.0 {
        let advice =
            "This state is unstable: any small change would grow. Paint on it, or start at random.";
        said(Tone::Neutral, "The state is balanced at zero.".to_owned(), advice)
    } else if is_faint(field) {
        let cause = "Close to K = 1 it grows slowly.";
        said(Tone::Neutral, "The state is still close to zero.".to_owned(), cause)
    } else if field.scene.patterns > 0 {
        recall(field, level)
    } else {
        domains(field, level)
    }
}

fn said(tone: Tone, sentence: String, detail: &str) -> Verdict {
    Verdict { details: vec![detail.to_owned()], ..Verdict::new(tone, sentence) }
}

/// With K at most 1.
fn fading(field: &Field) -> Verdict {
    let (size, is_plain) = (field.mean_size(), field.scene.patterns == 0);
    let sentence = if largest(field) < FAINT {
        "The state faded to zero.".to_owned()
    } else if is_plain {
        "The state is fading.".to_owned()
    } else if size < GREY {
        format!(
            "The state faded to grey, with mean |z| = {}, and recalls no pattern.",
            rounded(size, 3)
        )
    } else {
        "No pattern can last at this coupling.".to_owned()
    };
    let cause =
        "If K is 1 or less, the noise is too strong: z = 0 is the only solution of z = tanh(K z).";
    let mut verdict = said(Tone::Failure, sentence, cause);
    if !is_plain && largest(field) >= FAINT && field.has_settled() {
        verdict.details.push("What is left is crosstalk between the patterns.".to_owned());
    }
    verdict
}

fn domains(field: &Field, level: f64) -> Verdict {
    let (z, level) = (&field.state.z, rounded(level, 3));
    let up = z.iter().filter(|&&z| z > 0.0).count();
    let root = format!("Domains lie at ±{level}, the stable solutions of z = tanh(K z).");
    if up == z.len() || z.iter().all(|&z| z < 0.0) {
        let sentence = format!("One domain is left, with mean z = {}.", rounded(field.mean(), 3));
        return said(Tone::Success, sentence, &root);
    }
    match field.walls() {
        Some(1) if field.scene.boundary == Boundary::Odd => {
            let detail = format!("An antisymmetric state must change sign there. {root}");
            said(Tone::Success, "One wall stays, at the origin.".to_owned(), &detail)
        }
        Some(walls) => {
            let left = format!(
                "{} left after {} sweeps.",
                count(walls, "wall"),
                decimal(field.scene.duration)
            );
            said(
                Tone::Neutral,
                left,
                &format!(
                    "{root} Walls attract each other, but very weakly when they are far apart."
                ),
            )
        }
        None => {
            let share = percent(up as f64 / z.len() as f64);
            let detail = format!("{root} Curved walls straighten, and small domains vanish.");
            said(
                Tone::Neutral,
                format!("Domains formed: z is positive on {share} of the lattice."),
                &detail,
            )
        }
    }
}

fn recall(field: &Field, level: f64) -> Verdict {
    let (z, overlaps) = (&field.state.z, field.medium.overlaps(&field.state));
    for (k, (pattern, &q)) in field.patterns.iter().zip(&overlaps).enumerate() {
        let agree = (0..z.len()).filter(|&i| z[i] * q * f64::from(pattern.sign(i)) > 0.0).count();
        let share = agree as f64 / z.len() as f64;
        if share >= RECALLED && q.abs() > level / 2.0 {
            let sentence = format!("The whole lattice recalled {}.", signed_pattern(k, q));
            let detail = format!(
                "{} of the neurons agree with it, and the overlap is {}.",
                percent(share),
                rounded(q.abs(), 3)
            );
            return said(Tone::Success, sentence, &detail);
        }
    }
    let holds = |&(k, sign): &(usize, f64)| {
        let held =
            field.state.local[k].iter().filter(|&&q| q * sign > (0.75 * level).max(GREY)).count();
        held * 50 >= z.len()
    };
    let candidates = (0..overlaps.len()).flat_map(|k| [(k, 1.0), (k, -1.0)]);
    let holders: Vec<String> =
        candidates.filter(holds).map(|(k, sign)| signed_pattern(k, sign)).collect();
    match &holders[..] {
        [] => {
            let cause = "Each neuron has too few neighbours to tell so many patterns apart, or the run was short.";
            said(Tone::Neutral, "No pattern was recalled.".to_owned(), cause)
        }
        [one] => Verdict::new(Tone::Neutral, format!("Part of the lattice recalled {one}.")),
        _ => {
            let sentence = format!("The lattice is divided among {}.", list(&holders, "and"));
            said(
                Tone::Neutral,
                sentence,
                "With short connections, each region can recall a pattern of its own.",
            )
        }
    }
}
