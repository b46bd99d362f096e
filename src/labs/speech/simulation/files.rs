//! The trained weights and the sample voices. Native programs have them built in; the worker is
//! given them when it first needs them, so that other labs never wait for them.

use std::cell::RefCell;
use std::rc::Rc;

use crate::error::{Error, Result};
use crate::labs::speech::model::Trained;
use crate::labs::speech::model::estimator::Estimator;
use crate::labs::speech::model::voices::Voices;
use crate::labs::speech::model::weights::Weights;
use crate::runtime::protocol::decode;

pub struct Files {
    pub estimator: Estimator,
    pub weights: [Weights; 2],
    pub voices: Voices,
}

thread_local! {
    static FILES: RefCell<Option<Rc<Files>>> = RefCell::default();
}

/// Takes the contents of www/speech; false if they are damaged.
pub fn supply(weights: &[u8], voices: &[u8]) -> bool {
    let trained = decode(weights).filter(Trained::fits);
    let files = trained.zip(decode(voices)).map(|(trained, voices)| {
        Rc::new(Files { estimator: trained.estimator.open(), weights: trained.weights, voices })
    });
    let is_whole = files.is_some();
    FILES.set(files);
    is_whole
}

pub fn get() -> Result<Rc<Files>> {
    #[cfg(not(all(target_arch = "wasm32", any(feature = "worker", feature = "page"))))]
    if FILES.with_borrow(Option::is_none) {
        supply(
            include_bytes!("../../../../www/speech/weights.bin"),
            include_bytes!("../../../../www/speech/voices.bin"),
        );
    }
    FILES.with_borrow(Clone::clone).ok_or_else(|| {
        Error::new(
            "the speech lab",
            "its trained weights could not be fetched",
            "Check the connection, and reload. A single file has them only if it was saved from this lab",
        )
    })
}
