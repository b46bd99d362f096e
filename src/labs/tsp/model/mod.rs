//! The travelling salesman, solved by networks with a neuron for each city and stop: `V[x][i]`
//! near 1 puts city x at stop i.
//!
//! [`Distances`] is the problem. A [`Network`] is one run of a [`Method`] on it, a step at a time.
//! Its [`Outputs`] give the [`Readout`], valid or not, and with its weights the energy.
//! [`Exact`], [`polish`], [`nearest_neighbour`] and [`random_tour`] are yardsticks, and no method
//! uses them.

mod annealed;
mod distances;
mod energy;
mod error;
mod exact;
mod hopfield_tank;
mod layout;
mod maps;
mod metric;
mod multiscale;
mod nearby;
mod network;
mod outputs;
mod parameters;
mod smooth;
mod softassign;
mod stretch;
#[cfg(test)]
mod tests;
mod yardsticks;

pub use annealed::Stage;
pub use distances::{Distances, MAX_CITIES, MAX_MAGNITUDE, MAX_SMALL_MAP, MIN_CITIES, canonical};
pub use energy::Terms;
pub use error::Error;
pub use exact::{Exact, MAX_EXACT_CITIES};
pub use layout::layout;
pub use maps::{Map, TEN_CITIES};
pub use metric::{Metric, decimal_degrees};
pub use network::{Method, Network, Settings};
pub use outputs::{Outputs, Readout};
pub use parameters::Parameter;
pub use yardsticks::{nearest_neighbour, polish, random_tour, tour_count};
