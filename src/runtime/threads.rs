//! Doing a job on several threads. The calling thread leads, as the page's first worker does, so the
//! result is the same for any number of them.

use std::num::NonZero;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::{Duration, Instant};

use super::catalogue::Catalogue;
use super::job::Job;
use super::trials::Helper;
use crate::error::Result;

/// The lead looks after its helpers, and lets its caller look, this often.
const SLICE: Duration = Duration::from_millis(2);
/// Batches for each helper, so that it has another at hand when it ends one.
const IN_HAND: usize = 3;

/// Is shown the job between slices, and stops it by returning true.
pub type Watch<'a> = &'a mut dyn FnMut(&mut Job) -> bool;

/// Or as many as `RAYON_NUM_THREADS` says, as in other programs that use rayon.
pub fn all_cores() -> NonZero<usize> {
    let asked = std::env::var("RAYON_NUM_THREADS").ok().and_then(|text| text.parse().ok());
    asked.or(std::thread::available_parallelism().ok()).unwrap_or(NonZero::<usize>::MIN)
}

/// Works until the job is done or `watch` stops it. No thread is started before there are trials.
pub fn work(labs: Catalogue, job: &mut Job, threads: NonZero<usize>, watch: Watch) -> Result<()> {
    let helpers = threads.get() - 1;
    while slice(job, watch)? {
        if helpers > 0 && job.lender().is_some() {
            // Where threads can't be had, the lead does it all.
            match rayon::ThreadPoolBuilder::new().num_threads(helpers).build() {
                Ok(pool) => return lead(labs, job, &pool, watch),
                Err(_) => return work(labs, job, NonZero::<usize>::MIN, watch),
            }
        }
    }
    Ok(())
}

/// True if the job is to go on.
fn slice(job: &mut Job, watch: Watch) -> Result<bool> {
    let start = Instant::now();
    while job.advance()?.is_going() {
        if start.elapsed() >= SLICE {
            return Ok(!watch(job));
        }
    }
    Ok(false)
}

fn lead(labs: Catalogue, job: &mut Job, pool: &rayon::ThreadPool, watch: Watch) -> Result<()> {
    let ((lend, lent), (give_back, given_back)) = (channel(), channel());
    let (lent, ended) = (Mutex::new(lent), AtomicBool::new(false));
    pool.in_place_scope(|scope| {
        scope.spawn_broadcast(|_, thread| {
            help(labs, thread.index() as u32, &lent, &give_back, &ended);
        });
        // Dropping this wakes the helpers that wait for a batch, also if the lead panics.
        let lend: Sender<Vec<u8>> = lend;
        let mut room = IN_HAND * pool.current_num_threads();
        let outcome = loop {
            if let Some(lender) = job.lender() {
                for (helper, batch) in given_back.try_iter() {
                    lender.collect(helper, &batch);
                    room += 1;
                }
                let batches = std::iter::from_fn(|| lender.lend()).take(room);
                room -= batches.filter_map(|batch| lend.send(batch).ok()).count();
            }
            match slice(job, watch) {
                Ok(true) => {}
                over => break over.map(drop),
            }
        };
        ended.store(true, Ordering::Relaxed);
        outcome
    })
}

fn help(
    labs: Catalogue,
    number: u32,
    lent: &Mutex<Receiver<Vec<u8>>>,
    give_back: &Sender<(u32, Vec<u8>)>,
    ended: &AtomicBool,
) {
    let (mut helper, start) = (Helper::new(labs), Instant::now());
    let now = || start.elapsed().as_secs_f64() * 1000.0;
    let next = || lent.lock().ok()?.recv().ok();
    while let Some(batch) = next() {
        helper.accept(&batch);
        while !ended.load(Ordering::Relaxed) && helper.work(&now) {}
        let Some(batch) = helper.give_back() else { return };
        _ = give_back.send((number, batch));
    }
}
