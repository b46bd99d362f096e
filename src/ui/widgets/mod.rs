//! Controls and containers that every lab uses.

mod arithmetic;
mod button;
mod card;
mod copyable;
mod dialog;
mod fields;
mod figure;
mod formula;
mod graph_pad;
mod icon;
mod opener;
mod pad;
mod paint_grid;
mod part;
mod stroke;
mod tex;
mod thumbnail;

pub use arithmetic::Arithmetic;
pub use button::{Button, FileButton};
pub use card::{Card, Fold};
pub use copyable::Copyable;
pub use dialog::Dialog;
pub use fields::{Check, NumberField, Segments, Select, Slider, TextField};
pub use figure::{Figure, Painter, Shown, figures, locate};
pub use formula::formula;
pub use graph_pad::{Gesture, GraphPad};
pub use icon::Icon;
pub use opener::{Closable, Opener};
pub use pad::{Pad, Phase};
pub use paint_grid::{PaintGrid, Toolbar};
pub use part::{Part, Unrestricted, use_part};
pub use stroke::{Stroke, Tool};
pub use tex::{Prose, tex};
pub use thumbnail::Thumbnail;
