//! Marks the code that the site leaves out of a first visit.
//!
//! `scripts/lib/split` cuts the page's program in two. The first part shows ordinary memory scenes,
//! and has a *starter* engine that plays them. Whatever can be reached only through [`later`] goes
//! into the rest, which the page fetches when it is needed, together with the full engine. In any
//! other build, the rest is always here.

use std::hint::black_box;
use std::sync::atomic::{AtomicBool, Ordering};

// The build finds these two by name. It clears `HERE` in the first part, and the rest sets it.
static HERE: AtomicBool = AtomicBool::new(true);
// Mutable and not zero, or the optimiser may merge it with a constant, and the linker omit it.
static MARK: AtomicBool = AtomicBool::new(true);

/// Whether the rest has come. It never leaves again.
pub fn is_here() -> bool {
    black_box(&HERE).load(Ordering::Relaxed)
}

/// Does work whose code is in the rest. The caller must know that it is here: by asking, or by
/// holding something that only the rest can make, such as a scene of another lab.
#[inline(never)]
pub fn later<R>(work: impl FnOnce() -> R) -> R {
    black_box(&MARK);
    work()
}

/// Does work that the starter engine leaves out. It is never given a scene that needs the rest.
#[inline(always)]
pub fn in_full_engine<R>(work: impl FnOnce() -> R) -> R {
    if cfg!(all(feature = "page", target_arch = "wasm32")) {
        unreachable!("the starter engine can't do this");
    }
    work()
}
