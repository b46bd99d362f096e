//! The parameters of the typed models.

use std::fmt;
use std::marker::PhantomData;
use std::sync::Arc;

use serde_json::Value;

use super::keys::Keys;

/// The parameters of a model `M`. Each is a key of that lab's scenes, with the same default.
///
/// The usual ones have methods, and [`set`](Self::set) reaches the rest. `fit` checks them together
/// with the data, so a fitted model is always valid.
///
/// ```
/// use hopfield_lab::{Hopfield, Rule};
///
/// let params = Hopfield::params().rule(Rule::Dense).set("power", 3);
/// assert!(params.check().is_ok());
/// assert_eq!(params.temperature(-1.0).check().unwrap_err().place(), "temperature");
/// ```
#[must_use]
pub struct Params<M> {
    pub(super) keys: Keys,
    model: PhantomData<M>,
}

impl<M> Clone for Params<M> {
    fn clone(&self) -> Self {
        Self::new(self.keys.clone())
    }
}

impl<M> fmt::Debug for Params<M> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_tuple("Params").field(&self.keys).finish()
    }
}

impl<M> Params<M> {
    pub(super) fn new(keys: Keys) -> Self {
        Self { keys, model: PhantomData }
    }

    /// Sets a key by its name in a scene. `null` stands for its default.
    pub fn set(mut self, key: &str, value: impl Into<Value>) -> Self {
        self.keys.set(key, value);
        self
    }

    /// Determines everything random. The default is 1.
    pub fn seed(self, seed: u64) -> Self {
        self.set("seed", seed)
    }

    /// Makes long work cancellable. Fitting, and the fitted model's methods, call `stop` every few
    /// milliseconds or sooner. Once it returns true, they return an error whose place is `stop_when`.
    pub fn stop_when(mut self, stop: impl Fn() -> bool + Send + Sync + 'static) -> Self {
        self.keys.stop = Some(Arc::new(stop));
        self
    }

    /// JSON would turn NaN into `null`, and so into the default. As text, it is refused.
    pub(super) fn set_number(self, key: &str, number: f64) -> Self {
        match number.is_finite() {
            true => self.set(key, number),
            false => self.set(key, number.to_string()),
        }
    }
}

/// An enum whose variants stand for a key's values in a scene.
macro_rules! choices {
    ($(#[$about:meta])* $name:ident { $($(#[$doc:meta])* $variant:ident = $text:literal,)+ }) => {
        $(#[$about])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name {
            $($(#[$doc])* $variant,)+
        }

        impl $name {
            pub(super) fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $text,)+
                }
            }
        }
    };
}

choices! {
    /// How weights are learned from patterns.
    Rule {
        /// `w_ij = sum_k x^k_i x^k_j / N`. It holds up to about 0.14 N random patterns.
        Hebb = "hebb",
        /// Hebb's rule with the mean activity subtracted, for sparse patterns.
        Covariance = "covariance",
        /// Hebb's rule, less what the network already predicts.
        Storkey = "storkey",
        /// The pseudo-inverse rule, under which even similar patterns are stable.
        Projection = "projection",
        /// Corrects the weights until every pattern is stable.
        Perceptron = "perceptron",
        /// An exponential or polynomial energy, with no weights between pairs.
        Dense = "dense",
        /// Gradient descent on recall from noisy cues.
        Backprop = "backprop",
        /// Hebb's rule, followed by weakening the spurious states.
        Unlearning = "unlearning",
    }
}

choices! {
    /// The order in which neurons are updated.
    Update {
        /// Each neuron once in a sweep, in a new order each time.
        Shuffled = "shuffled",
        /// From the first neuron to the last.
        Ordered = "ordered",
        /// Drawn with replacement.
        Random = "random",
        /// All at once. The run may end in a cycle of two states.
        Synchronous = "synchronous",
    }
}

choices! {
    /// The network that looks for a tour.
    Method {
        /// Mean-field annealing.
        Annealed = "annealed",
        /// A continuous network whose neurons grow sharper as it runs.
        Smooth = "smooth",
        /// Hopfield and Tank's network of 1985. Many of its runs end in no valid tour.
        HopfieldTank = "hopfield-tank",
        /// Small networks on clusters of cities, from coarse to fine, for large maps.
        Multiscale = "multiscale",
    }
}
