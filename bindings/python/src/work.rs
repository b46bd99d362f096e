//! Work that lets other Python threads run, and stops on Ctrl-C.

use std::cell::{Cell, RefCell};
use std::time::{Duration, Instant};

use hopfield_lab::Error;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

/// Looking for signals takes the GIL, which a busy thread gives up only every 5 ms.
const BETWEEN_LOOKS: Duration = Duration::from_millis(50);

thread_local! {
    static LAST_LOOK: Cell<Instant> = Cell::new(Instant::now());
    /// What a signal's handler raised during this thread's work.
    static INTERRUPTION: RefCell<Option<PyErr>> = const { RefCell::new(None) };
}

/// Does `job` without the GIL. Its error becomes a `ValueError`, unless a signal stopped it.
pub fn work<T: Send>(py: Python, job: impl FnOnce() -> Result<T, Error> + Send) -> PyResult<T> {
    LAST_LOOK.set(Instant::now());
    let outcome = py.detach(job);
    match INTERRUPTION.take() {
        Some(interruption) => Err(interruption),
        None => outcome.map_err(|error| PyValueError::new_err(error.to_string())),
    }
}

/// For the engine to call between pieces of [`work`].
pub fn is_interrupted() -> bool {
    if LAST_LOOK.get().elapsed() >= BETWEEN_LOOKS {
        LAST_LOOK.set(Instant::now());
        if let Some(Err(interruption)) = Python::try_attach(|py| py.check_signals()) {
            INTERRUPTION.set(Some(interruption));
        }
    }
    INTERRUPTION.with_borrow(Option::is_some)
}
