//! Pictures and plots. Each is a function that paints on a `Surface`, so it knows nothing of
//! canvases, screen density or files.

pub mod arrow;
pub mod bars;
pub mod canvas;
pub mod cells;
pub mod contour;
pub mod graph;
pub mod ground;
pub mod histogram;
pub mod landscape;
pub mod legend;
pub mod matrix;
pub mod overlaps;
pub mod palette;
pub mod plot;
pub mod relief;
pub mod surface;
pub mod svg;
pub mod timeline;
