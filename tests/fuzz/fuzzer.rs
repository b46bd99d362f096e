//! The fuzzer, which `scripts/fuzz` builds and runs. `FUZZ_TARGET` names one of the targets in
//! src/fuzz. A panic does not end the search: the first few inputs that panic at each place in the
//! code are saved, in the working directory.

#![cfg_attr(fuzzing, no_main)]

#[cfg(not(fuzzing))]
fn main() {
    eprintln!("Run scripts/fuzz, which builds this program with libFuzzer.");
}

#[cfg(fuzzing)]
mod search;
