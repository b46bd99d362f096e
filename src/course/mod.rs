//! Lessons, and what is made of them for a course.

pub mod backup;
pub mod lesson;
pub mod progress;
pub mod question;
