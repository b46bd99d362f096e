//! What an edit changed besides what was asked for, and what it left in force.

use super::NetworkSettings;
use crate::runtime::hopfield::settings::Cue;
use crate::runtime::settings::{self, Key, Table};
use crate::words::{decimal, list};

/// Keys that only follow from others, or that the picture itself shows.
const UNSAID: &[&str] = &["width", "height", "positions", "picks", "thresholds", "meant"];
/// The keys that say what the network holds.
pub const CONTENTS: &[&str] = &["patterns", "random", "weights", "random_weights", "symmetrise"];

impl NetworkSettings {
    /// A key's label, with its value where that is short.
    fn describe(&self, key: &Key) -> String {
        let setting = Self::table().iter().find(|setting| setting.key.name == key.name);
        let value = setting.map(|setting| setting.value(self)).unwrap_or_default();
        let choice = key.shape.choices().into_iter().flatten().find(|(name, _)| value == *name);
        let label = if key.name == "bias" { self.notation.bias_title() } else { key.label };
        match (choice, value.as_f64(), value.as_bool()) {
            (Some((_, choice)), ..) => format!("{label} ({choice})"),
            (_, Some(number), _) if key.name == "bias" => {
                format!("{label} ({})", decimal(self.notation.convert(number)))
            }
            (_, Some(number), _) => format!("{label} ({})", decimal(number)),
            (.., Some(on)) => format!("{label} ({})", if on { "on" } else { "off" }),
            _ => label.to_owned(),
        }
    }

    fn listed<'a>(&self, keys: impl Iterator<Item = &'a Key>, except: &[&str]) -> Option<String> {
        let said = keys.filter(|key| !UNSAID.contains(&key.name) && !except.contains(&key.name));
        let names: Vec<String> = said.map(|key| self.describe(key)).collect();
        (!names.is_empty()).then(|| list(&names, "and"))
    }

    /// A sentence on the keys that differ from `before`, other than those that were `asked` for.
    pub fn side_effects(&self, before: &Self, asked: &[&str]) -> Option<String> {
        // A start that was a pattern and is now written out is the same start.
        let written_out =
            matches!((&before.memory.cue, &self.memory.cue), (Cue::Pattern(_), Cue::Cells(_)));
        let keys = settings::changed(self, before).filter(|key| key.name != "cue" || !written_out);
        self.listed(keys, asked).map(|names| format!("This also changed: {names}."))
    }

    /// A sentence on the keys that are as they were `before`, and not at their defaults.
    pub fn still_in_force(&self, before: &Self) -> Option<String> {
        let changed: Vec<&str> = settings::changed(self, before).map(|key| key.name).collect();
        let except = [&changed[..], CONTENTS, &["cue", "start"]].concat();
        let names = self.listed(settings::changed(self, &Self::default()), &except);
        names.map(|names| format!("Kept from before: {names}."))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::labs::network::model::activation::Activation;

    #[test]
    fn what_goes_and_what_stays_under_new_patterns_is_named() {
        let mut before = NetworkSettings::default();
        before.type_patterns("101").unwrap();
        before.set_activation(Activation::Binary);
        before.set_bias(0, 2.0);
        before.memory.temperature = 0.5;
        let mut after = before.clone();
        after.type_patterns("110").unwrap();
        let said = [after.side_effects(&before, &["patterns"]), after.still_in_force(&before)];
        let kept = "Kept from before: Temperature (0.5) and Neurons (Step, 1 or 0).";
        assert_eq!(said.map(Option::unwrap), ["This also changed: Bias (0).", kept]);

        let mut graded = before.clone();
        graded.set_activation(Activation::Sigmoid);
        let said = graded.side_effects(&before, &["activation"]);
        assert_eq!(said.as_deref(), Some("This also changed: Temperature (0)."));
    }
}
