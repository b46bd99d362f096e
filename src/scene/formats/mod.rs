//! Text files, as plain data that knows nothing of scenes.

pub mod text;
