//! What libFuzzer calls.

use std::collections::BTreeMap;
use std::panic::{catch_unwind, set_hook};
use std::sync::{LazyLock, Mutex};

use hopfield_lab::entry::{mutant, target};
use libfuzzer_sys::{Corpus, fuzz_mutator, fuzz_target, fuzzer_mutate};

const KEPT_AT_A_PLACE: usize = 5;

static TARGET: LazyLock<fn(&[u8])> = LazyLock::new(|| {
    let name = std::env::var("FUZZ_TARGET").unwrap_or_default();
    target(&name).expect("FUZZ_TARGET names a target")
});
/// The place and the message of the latest panic.
static LATEST: Mutex<(String, String)> = Mutex::new((String::new(), String::new()));
static COUNTS: Mutex<BTreeMap<String, usize>> = Mutex::new(BTreeMap::new());

fn start() {
    LazyLock::force(&TARGET);
    set_hook(Box::new(|panic| {
        let place = panic.location().map(ToString::to_string).unwrap_or_default();
        *LATEST.lock().unwrap() = (place.replace(['/', ':'], "-"), panic.to_string());
    }));
}

fn keep(bytes: &[u8]) {
    let (place, message) = LATEST.lock().unwrap().clone();
    let count = *COUNTS.lock().unwrap().entry(place.clone()).and_modify(|n| *n += 1).or_default();
    if count < KEPT_AT_A_PLACE {
        let name = format!("panic-{place}-{count}");
        eprintln!("{name}: {message}");
        std::fs::write(name, bytes).unwrap();
    }
}

fuzz_target!(init: start(), |bytes: &[u8]| -> Corpus {
    if catch_unwind(|| TARGET(bytes)).is_ok() {
        return Corpus::Keep;
    }
    keep(bytes);
    Corpus::Reject
});

// Half of the changes to JSON keep its syntax.
fuzz_mutator!(|data: &mut [u8], size: usize, most: usize, seed: u32| {
    let json = (seed % 2 == 0).then(|| mutant(&data[..size], seed.into())).flatten();
    match json.filter(|json| json.len() <= most) {
        Some(json) => {
            data[..json.len()].copy_from_slice(json.as_bytes());
            json.len()
        }
        None => fuzzer_mutate(data, size, most),
    }
});
