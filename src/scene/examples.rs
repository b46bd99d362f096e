//! Scenes that a link can name. They are part of the format: add to them, but never change what
//! a released name runs.

use super::document::Scene;
use super::error::{Error, Result};
use super::labs::Lab;
use super::words::{excerpt, suggest};

#[derive(PartialEq)]
pub struct Example {
    pub lab: &'static str,
    pub name: &'static str,
    /// A few words for a menu.
    pub label: &'static str,
    pub json: &'static str,
}

macro_rules! examples {
    ($($lab:literal $name:literal $label:literal,)+) => {
        /// In teaching order. A lab opens on its first.
        pub const EXAMPLES: &[Example] = &[$(Example {
            lab: $lab,
            name: $name,
            label: $label,
            json: include_str!(concat!("../../www/examples/", $name, ".json")),
        }),+];
    };
}

examples! {
    "memory" "noisy-letter" "A noisy letter",
    "memory" "half-a-face" "Half a face",
    "memory" "sentences" "Finish the sentence",
    "memory" "alphabet" "All 26 letters",
    "memory" "hebb-alphabet" "Hebb’s rule fails on letters",
    "memory" "inverse" "The inverse is stable too",
    "memory" "mixture" "A blend of three memories",
    "memory" "overload" "Too many patterns",
    "memory" "blinking" "A cycle of two states",
    "memory" "warm" "Recall at a temperature",
    "memory" "cut-connections" "Most connections cut",
    "memory" "sequence" "A sequence of pictures",
    "memory" "shifted" "A shifted picture",
    "memory" "turned" "A turned picture",
    "memory" "compare-rules" "Six rules, side by side",
    "memory" "backprop" "Learning by back-propagation",
    "memory" "unlearning" "Unlearning spurious states",
    "memory" "grey-pictures" "Grey pictures and attention",
    "memory" "grey-blend" "A blend at low beta",
    "memory" "more-than-neurons" "More pictures than neurons",
    "memory" "megapixel" "A million neurons",
    "capacity" "capacity-collapse" "How much can a network hold?",
    "capacity" "capacity-exact" "Recall without one wrong bit",
    "capacity" "capacity-rules" "Five rules compared",
    "capacity" "capacity-trained" "Rules that train",
    "capacity" "capacity-basins" "How bad may a cue be?",
    "capacity" "capacity-cuts" "Cutting connections",
    "capacity" "capacity-starts" "Where random starts end",
    "capacity" "capacity-map" "Load and temperature",
    "network" "homework" "Store, test, retrieve",
    "network" "three-neurons" "Three neurons correct one error",
    "network" "order-of-updates" "The order decides the end",
    "network" "one-wrong-cell" "One pattern, one wrong cell",
    "network" "three-wrong-cells" "Three wrong cells reach the inverse",
    "network" "zeros-and-ones" "Patterns written in 0 and 1",
    "network" "tie-rules" "Overloaded: the tie rule decides",
    "network" "pairs-fall-short" "Pair weights cannot hold these four",
    "network" "hebb-parity" "Parity leaves every weight zero",
    "network" "ten-neurons" "Two patterns of ten cells",
    "network" "unstable-mixture" "A mixture that is not stable",
    "network" "stable-mixture" "A mixture that is stable",
    "network" "silent-half" "Half a cue, the rest silent",
    "network" "clamped-neuron" "A clamped wrong cell stays",
    "network" "repeated-patterns" "A repeated and an inverted pattern",
    "network" "exact-ties" "Ties after dividing by seven",
    "network" "blinking-pair" "Synchronous updates blink",
    "network" "frustrated-triangle" "A frustrated triangle",
    "network" "weights-and-biases" "Weights and biases by hand",
    "network" "chase" "Asymmetric weights chase each other",
    "network" "winner-takes-all" "0/1 neurons: one winner",
    "network" "saturating-pair" "Saturating linear neurons",
    "network" "two-valleys" "Graded neurons in continuous time",
    "network" "oscillator" "A limit cycle",
    "tsp" "salesman" "Sixteen cities",
    "tsp" "hopfield-tank" "The network of 1985",
    "tsp" "three-methods" "Three methods, side by side",
    "tsp" "capitals" "Capitals of Europe",
    "tsp" "gray-code" "Distances without a map",
    "tsp" "hundred-cities" "A hundred cities",
    "bam" "picture-and-name" "A picture recalls its name",
    "bam" "name-and-picture" "A name recalls its picture",
    "bam" "textbook-pairs" "The textbook’s four pairs",
    "bam" "digit-names" "Ten digits and their names",
    "bam" "hebb-digit-names" "Hebb’s rule fails on digits",
    "bam" "hopfield-as-bam" "A Hopfield network as a BAM",
    "bam" "large-pairs" "Four billion weights",
    "flow" "flow-recall" "Recall",
    "flow" "flow-blend" "A blend",
    "flow" "flow-cycle" "A limit cycle",
    "flow" "flow-sequence" "A sequence of five",
    "field" "field-line" "Domains on a line",
    "field" "field-odd" "The wall that stays",
    "field" "field-lattice" "Domains on a lattice",
    "field" "field-spread" "A cue spreads",
    "boltzmann" "learned-digits" "A machine that dreams digits",
    "boltzmann" "visited-states" "Sampling at a temperature",
    "boltzmann" "eight-neurons" "Eight neurons, 256 states",
    "boltzmann" "annealing" "Out of a local minimum",
    "boltzmann" "parity-without-hidden" "Parity without hidden neurons",
    "boltzmann" "parity" "Parity with hidden neurons",
    "boltzmann" "encoder" "The 4-2-4 encoder",
    "boltzmann" "bars-and-stripes" "Bars and stripes",
    "boltzmann" "large-digits" "Digits, 784 by 256",
    "speech" "spoken-digits" "Four spoken digits",
    "speech" "grammar-overturns" "Grammar overturns a word",
    "speech" "known-length" "Knowing how many digits",
    "speech" "no-rivalry" "Without overlap inhibition",
    "speech" "teach-a-word" "Learning from a mistake",
}

impl Example {
    pub fn scene(&self) -> Scene {
        Scene::from_json(self.json).expect("a test reads every example")
    }
}

pub fn named(name: &str) -> Result<&'static Example> {
    EXAMPLES.iter().find(|example| example.name == name).ok_or_else(|| {
        let names: Vec<&str> = EXAMPLES.iter().map(|example| example.name).collect();
        unknown("example", name, &names)
    })
}

pub fn opening(lab: &str) -> Result<&'static Example> {
    let example = EXAMPLES.iter().find(|example| example.lab == lab);
    example.ok_or_else(|| unknown("lab", lab, Lab::NAMES))
}

fn unknown(kind: &str, name: &str, known: &[&str]) -> Error {
    Error::new(
        "the link",
        format!("there is no {kind} \"{}\"", excerpt(name)),
        suggest(name, known),
    )
}
