//! What became of the field.

use super::Field;
use crate::labs::field::model::kernel::Boundary;
use crate::labs::field::model::theory::plateau;
use crate::labs::field::settings::FieldSettings;
use crate::runtime::settings::Settings;
use crate::runtime::verdict::{Remedy, Tone, Verdict};
use crate::words::{count, decimal, list, percent, rounded, signed_pattern};

/// A field that is nowhere larger has faded.
const FAINT: f64 = 0.01;
/// A pattern is recalled when this share of the neurons lean its way.
const RECALLED: f64 = 0.99;

pub fn verdict(field: &Field) -> Verdict {
    let (scene, level) = (&field.scene, plateau(field.scene.coupling));
    let largest = field.state.z.iter().fold(0.0, |largest: f64, z| largest.max(z.abs()));
    let mut verdict = if level == 0.0 && (largest < FAINT || scene.patterns == 0) {
        return fading(largest);
    } else if largest == 0.0 {
        let sentence = "The field is balanced at zero.";
        said(
            Tone::Neutral,
            sentence.to_owned(),
            "The least push would grow: paint one, or start at random.",
        )
    } else if largest < level / 2.0 {
        said(
            Tone::Neutral,
            "The field is still faint.".to_owned(),
            "Close to K = 1 it grows slowly.",
        )
    } else if scene.patterns > 0 {
        recall(field, level)
    } else {
        domains(field, level)
    };
    if verdict.tone == Tone::Neutral && !field.is_at_rest() {
        let allows = |duration| FieldSettings { duration, ..scene.clone() }.check().is_ok();
        verdict.remedies.extend(Remedy::run_for_longer(scene.duration, allows));
    }
    verdict
}

fn said(tone: Tone, sentence: String, detail: &str) -> Verdict {
    Verdict { details: vec![detail.to_owned()], ..Verdict::new(tone, sentence) }
}

fn fading(largest: f64) -> Verdict {
    let sentence =
        if largest < FAINT { "The field faded to zero." } else { "The field is fading." };
    let cause = "Unless K is above 1, noise wins, and z = 0 is the only root of z = tanh(K z).";
    let remedies = vec![Remedy::new("Raise K to 2", "coupling", 2)];
    Verdict { remedies, ..said(Tone::Failure, sentence.to_owned(), cause) }
}

fn domains(field: &Field, level: f64) -> Verdict {
    let (z, level) = (&field.state.z, rounded(level, 3));
    let up = z.iter().filter(|&&z| z > 0.0).count();
    let root = format!("Domains lie at ±{level}, the roots of z = tanh(K z).");
    if up == z.len() || z.iter().all(|&z| z < 0.0) {
        let sentence = format!("One domain took over, with mean z = {}.", rounded(field.mean(), 3));
        return said(Tone::Success, sentence, &root);
    }
    match field.walls() {
        Some(1) if field.scene.boundary == Boundary::Odd => {
            let detail = format!("An odd field has to change sign there. {root}");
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
                &format!("{root} Walls attract each other, but ever more faintly with distance."),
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
            field.state.local[k].iter().filter(|&&q| q * sign > 0.75 * level.max(FAINT)).count();
        held * 50 >= z.len()
    };
    let candidates = (0..overlaps.len()).flat_map(|k| [(k, 1.0), (k, -1.0)]);
    let holders: Vec<String> =
        candidates.filter(holds).map(|(k, sign)| signed_pattern(k, sign)).collect();
    match &holders[..] {
        [] => {
            let cause = "Each neuron has too few neighbours to tell so many patterns apart, or the run was short.";
            said(Tone::Neutral, "No pattern has taken hold.".to_owned(), cause)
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
