//! What stands around every lab: header, footer, title, notices, transport and verdict.

mod confirm;
mod footer;
mod header;
mod intro;
mod labs_menu;
mod library;
mod my_scenes;
mod notices;
mod seed;
mod transport;
mod verdict;
mod workbench;

pub use confirm::{Confirm, SinglePress};
pub use footer::Footer;
pub use header::Header;
pub use intro::{Intro, Notes};
pub use notices::Notices;
pub use seed::{SeedField, reseed};
pub use transport::{Scrubber, StepNames};
pub use verdict::VerdictLine;
pub use workbench::Workbench;
