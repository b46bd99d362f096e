//! One of the run's measures, as a number that follows the run.

use yew::prelude::*;

use crate::ui::state::{live, use_watch};
use crate::words::{decimal, tenths};

#[derive(Properties, PartialEq)]
pub struct MeasureNowProps {
    /// Its place among the timeline's measures.
    pub measure: usize,
    /// Write it as a percentage.
    #[prop_or_default]
    pub is_share: bool,
}

#[component]
pub fn MeasureNow(&MeasureNowProps { measure, is_share }: &MeasureNowProps) -> Html {
    let value = use_watch(move || live::timeline().now.get(measure).copied());
    html!(value.map(if is_share { tenths } else { decimal }).unwrap_or_default())
}
