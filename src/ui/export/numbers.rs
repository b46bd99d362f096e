//! Tables of the run's own numbers.

use serde_json::Value;

use super::job::Job;
use crate::runtime::export::{Needs, Offer, Sheet};
use crate::runtime::protocol::Timeline;
use crate::ui::state::{background, editor, live};

/// `None` if the job was cancelled.
pub async fn table(job: &Job, offer: &Offer) -> Result<Option<Sheet>, String> {
    let result = result(job, offer.needs).await?;
    result.map(|result| (offer.make)(&result)).transpose().map_err(|error| error.to_string())
}

/// As much of the run's result as is needed; `None` if the job was cancelled.
pub async fn result(job: &Job, needs: Needs) -> Result<Option<Value>, String> {
    let (scene, wanted) = (editor::scene(), || job.is_wanted());
    let known = live::last_ending().filter(|_| needs == Needs::Result);
    let show = if let Needs::Extra(field) = needs { vec![field.to_owned()] } else { vec![] };
    Ok(match known {
        _ if needs == Needs::Nothing => Some(Value::Null),
        Some(ending) => serde_json::from_str(&ending.result).ok(),
        None => {
            job.report("Running to the end", None);
            // A refusal starts with the command line's word for an extra field.
            let reworded = |error: String| match error.strip_prefix("show ") {
                Some(rest) => format!("The {}", rest.replace(", or don't ask for this field", "")),
                None => error,
            };
            background::result(&scene, show, None, &wanted).await.map_err(reworded)?
        }
    })
}

/// The points of the plots over time, as far as the run has gone.
pub fn curves(timeline: &Timeline, names: &[&str]) -> Sheet {
    let (furthest, last) = &timeline.furthest;
    let start =
        |step: u64| vec![step as f64, step as f64 / timeline.clock.steps_per_sweep.max(1) as f64];
    let before_the_last =
        |measure| timeline.curve.series(measure).filter(|(step, _)| step < furthest);
    let mut rows: Vec<_> = before_the_last(0).map(|(step, _)| start(step)).collect();
    let mut headings = vec!["step".to_owned(), "sweeps".to_owned()];
    for measure in 0..last.len() {
        let name = names.get(measure).map(|&name| name.to_owned());
        headings.push(name.unwrap_or_else(|| format!("measure {}", measure + 1)));
        rows.iter_mut().zip(before_the_last(measure)).for_each(|(row, (_, value))| row.push(value));
    }
    rows.push([&start(*furthest), &last[..]].concat());
    Sheet { headings, names: Vec::new(), rows }
}
