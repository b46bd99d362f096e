//! The command line.

fn main() -> std::process::ExitCode {
    hopfield_lab::entry::command_line()
}
