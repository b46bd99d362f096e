//! A run as an animated GIF. The worker replays it, and a picture is taken at each stop.

use gloo_timers::future::TimeoutFuture;

use super::job::Job;
use super::layout::Layout;
use super::options::Options;
use super::picture::Picture;
use crate::formats::gif::Gif;
use crate::limits::{GIF_FRAMES, GIF_SIDE};
use crate::math::grid::Grid;
use crate::runtime::protocol::{Command, Status};
use crate::ui::browser;
use crate::ui::state::{editor, live};

/// Hundredths of a second: for the first frame, the last, and the least and most for any other.
const FIRST: u16 = 80;
const LAST: u16 = 200;
const BETWEEN: [f64; 2] = [6.0, 50.0];

/// Finds the picture to record.
pub type Subject = fn() -> Option<Picture>;

/// Records to the end, or to step `until`, and puts the run back. `None` if it was given up.
pub async fn record(
    job: &Job,
    subject: Subject,
    until: Option<u64>,
) -> Result<Option<Vec<u8>>, String> {
    let (scene, was) = (editor::scene(), live::status());
    let wanted = || job.is_wanted() && scene == editor::scene() && live::status() != Status::Error;
    // Pausing would hold a training, whose end the recording needs.
    live::send(if live::is_fresh() { Command::Pause } else { Command::Seek(0) });
    arrive(&wanted, &|| true).await;
    let step = live::timeline().clock.step;
    let recorded = replay(job, subject, until, &wanted).await;
    if scene == editor::scene() {
        live::send(if was == Status::Done { Command::Finish } else { Command::Seek(step) });
        if was == Status::Running {
            live::send(Command::Play);
        }
    }
    recorded
}

/// Waits for the worker's answer, and for `there`. False if that is no longer wanted.
async fn arrive(wanted: &dyn Fn() -> bool, there: &dyn Fn() -> bool) -> bool {
    loop {
        // Panels that follow the run render before a timer fires.
        let arrived = live::has_answered() && !live::is_mapping() && there();
        TimeoutFuture::new(2).await;
        if arrived || !wanted() {
            return wanted();
        }
    }
}

async fn replay(
    job: &Job,
    subject: Subject,
    until: Option<u64>,
    wanted: &dyn Fn() -> bool,
) -> Result<Option<Vec<u8>>, String> {
    job.report("Running to the end", None);
    live::send(until.map_or(Command::Finish, Command::Seek));
    if !arrive(wanted, &|| until.is_some() || live::timeline().clock.ended).await {
        return Ok(None);
    }
    let clock = live::timeline().clock;
    let moves = clock.step.min(GIF_FRAMES - 1);
    let seconds = clock.step as f64 / clock.pace / moves.max(1) as f64;
    let between = (100.0 * seconds).clamp(BETWEEN[0], BETWEEN[1]) as u16;
    let failed =
        || "The picture can't be recorded. Check that it is shown, and try again.".to_owned();
    let mut layout = Layout::new(&subject().ok_or_else(failed)?, Options::chosen());
    layout.look.cursor = true;
    let (canvas, _) = browser::scratch_canvas(Grid::new(1, 1)).map_err(|_| failed())?;
    let mut gif = None;
    for frame in 0..=moves {
        job.report("Recording", Some(frame as f64 / (moves + 1) as f64));
        live::send(Command::Seek(clock.step * frame / moves.max(1)));
        if !arrive(wanted, &|| true).await {
            return Ok(None);
        }
        let context =
            layout.paint_on(&canvas, layout.density_within([GIF_SIDE; 2])).ok_or_else(failed)?;
        let (width, height) = (canvas.width() as u16, canvas.height() as u16);
        let image =
            context.get_image_data(0.0, 0.0, width.into(), height.into()).map_err(|_| failed())?;
        let time = match frame {
            _ if frame == moves => LAST,
            0 => FIRST,
            _ => between,
        };
        gif.get_or_insert_with(|| Gif::new(width, height)).push(image.data().as_chunks().0, time);
    }
    Ok(gif.map(Gif::finish))
}
