//! A model's parameters, kept as a scene's keys so that the scene's own reader checks them.

use std::fmt;
use std::sync::Arc;

use serde_json::{Map, Value};

use crate::error::{Error, Result};
use crate::runtime::json::Node;
use crate::runtime::scene::SEED;
use crate::runtime::settings::kinds::Kind;
use crate::runtime::settings::{self, Settings};
use crate::runtime::simulation::Simulation;

const DEFAULT_SEED: u64 = 1;

#[derive(Clone, Default)]
pub struct Keys {
    pub values: Map<String, Value>,
    pub stop: Option<Arc<dyn Fn() -> bool + Send + Sync>>,
}

impl fmt::Debug for Keys {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.values.fmt(formatter)
    }
}

impl Keys {
    pub fn set(&mut self, key: &str, value: impl Into<Value>) {
        self.values.insert(key.to_owned(), value.into());
    }

    /// Refuses unknown keys, values out of range, and the keys of `S` that are `not_parameters`.
    pub fn check<S: Settings>(&self, not_parameters: &[&str]) -> Result<()> {
        if let Some(key) = not_parameters.iter().find(|&&key| self.values.contains_key(key)) {
            let fix = "Give the data as arguments, or put this key in a scene and run that";
            return Err(Error::new(key, "this key of a scene is not a parameter", fix));
        }
        let mut known: Vec<&str> = settings::keys::<S>().iter().map(|key| key.name).collect();
        known.retain(|name| !not_parameters.contains(name));
        known.push("seed");
        let document = Value::Object(self.values.clone());
        let root = Node::root(&document);
        root.only_keys(&known)?;
        self.seed()?;
        // Late keys, such as clamped cells, can be read only when the size is known.
        let mut settings = S::defaults_for(&root)?;
        S::table().iter().filter(|setting| !setting.is_late()).try_for_each(|setting| {
            root.optional(setting.key.name, |node| setting.read(&mut settings, node)).map(drop)
        })
    }

    /// The settings that these keys give, after `add_data` has filled in the model's data.
    pub fn read<S: Settings>(&self, add_data: impl FnOnce(&mut S)) -> Result<S> {
        let document = Value::Object(self.values.clone());
        let root = Node::root(&document);
        let mut settings = S::defaults_for(&root)?;
        add_data(&mut settings);
        settings::read_over(&root, settings)
    }

    pub fn seed(&self) -> Result<u64> {
        let given = self.values.get("seed").filter(|seed| !seed.is_null());
        given.map_or(Ok(DEFAULT_SEED), |seed| SEED.read(&Node::named(seed, "seed")))
    }

    pub fn should_stop(&self) -> bool {
        self.stop.as_ref().is_some_and(|stop| stop())
    }

    /// To be called between short pieces of work.
    pub fn go_on(&self) -> Result<()> {
        if self.should_stop() { Err(stopped()) } else { Ok(()) }
    }

    /// The lab's own simulation, trained and ready to run.
    pub fn train<S: Simulation>(&self, settings: &S::Settings) -> Result<S> {
        let mut simulation = S::new(settings, self.seed()?, &[], None);
        while simulation.prepare()?.is_going() {
            self.go_on()?;
        }
        Ok(simulation)
    }
}

pub fn stopped() -> Error {
    Error::new("stop_when", "the work was stopped before its end", "Start it again")
}
