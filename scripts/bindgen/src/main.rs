//! `hopfield-bindgen WASM FOLDER [--split]` writes `main.js` and `main_bg.wasm` into the folder.
//! With `--split` it also writes the split modules, and `modules.json`, which lists the files that
//! each module needs.
//!
//! The libraries' own programs would do, except that wasm-split's does not give that list, and
//! wasm-bindgen's takes minutes longer to compile, because it includes a web server and client.

use std::collections::BTreeMap;
use std::error::Error;
use std::path::Path;
use std::{env, fs};

use wasm_bindgen_cli_support::Bindgen;
use wasm_split_cli_support::{Options, transform};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// Returns the main module.
fn split(wasm: &[u8], folder: &Path) -> Result<Vec<u8>> {
    let main = folder.join("main.wasm");
    let mut options = Options::new(wasm);
    options.output_dir = folder;
    options.main_out_path = &main;
    let modules = BTreeMap::from_iter(transform(options)?.prefetch_map);
    fs::write(folder.join("modules.json"), serde_json::to_vec(&modules)?)?;
    Ok(fs::read(main)?)
}

fn main() -> Result<()> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let (input, folder, is_split) = match &arguments[..] {
        [input, folder] => (input, folder, false),
        [input, folder, flag] if flag == "--split" => (input, folder, true),
        _ => return Err("usage: hopfield-bindgen WASM FOLDER [--split]".into()),
    };
    let mut wasm = fs::read(input)?;
    if is_split {
        wasm = split(&wasm, Path::new(folder))?;
    }
    Bindgen::new()
        .input_bytes("main", wasm)
        .web(true)?
        .omit_default_module_path(true)
        .demangle(false)
        // Split modules share the main module's table and stack pointer through these exports.
        .keep_lld_exports(is_split)
        .remove_name_section(true)
        .remove_producers_section(true)
        .generate(folder)?;
    Ok(())
}
