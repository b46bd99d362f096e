//! Lessons, and what is made of them for a course.

pub mod backup;
#[cfg(feature = "files")]
pub mod bank;
pub mod lesson;
#[cfg(feature = "files")]
mod package;
pub mod progress;
pub mod question;
#[cfg(feature = "files")]
pub mod scorm;
