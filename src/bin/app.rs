//! The page.

fn main() {
    hopfield_lab::entry::page();
}
