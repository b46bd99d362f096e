//! Tests through the public interface and the command line, built as one program to save time.

mod bam;
mod bam_properties;
mod boltzmann;
mod boltzmann_pictures;
mod capacity;
mod cases;
mod command_line;
mod compatibility;
mod course_files;
mod exercises;
mod field;
mod files;
mod flow;
mod layout;
mod lessons;
#[cfg(target_os = "linux")]
mod limits;
mod links;
mod long_work;
mod memory;
mod memory_conventions;
mod memory_properties;
mod modern;
mod motion;
mod network;
mod network_properties;
mod pdflatex;
mod refusals;
mod remedies;
mod speech;
mod speech_files;
mod studies;
mod support;
mod textbook;
mod training;
mod tsp;
