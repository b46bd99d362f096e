//! The built site, from which a SCORM package takes the lab.

use std::fs;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use flate2::Compression;
use flate2::read::GzEncoder;

use crate::course::scorm::SCENE;
use crate::error::{Error, Result};

/// Every site has this example, which is the whole lab in one file, but for the labs' data.
const SINGLE_FILE: &str = "course/recall.html";

/// The folder that was named, or else the first that has a site: beside the program, or in the
/// checkout that the program is in or was built from.
fn find(named: Option<&Path>) -> Result<PathBuf> {
    let is_site = |folder: &PathBuf| folder.join(SINGLE_FILE).is_file();
    let fix = "Run scripts/build in the checkout, or unpack the site’s archive and give its folder with --site";
    if let Some(folder) = named {
        let cause = format!("{} has no {SINGLE_FILE}, so it is not a built site", folder.display());
        return Some(folder.to_owned())
            .filter(is_site)
            .ok_or_else(|| Error::new("--site", cause, fix));
    }
    let program = std::env::current_exe().unwrap_or_default();
    let beside = program.parent().into_iter().flat_map(|it| [it.to_owned(), it.join("dist")]);
    // A checkout's programs are in target/debug and target/release.
    let checkouts =
        program.ancestors().nth(3).into_iter().chain([env!("CARGO_MANIFEST_DIR").as_ref()]);
    beside.chain(checkouts.map(|checkout| checkout.join("dist"))).find(is_site).ok_or_else(|| {
        let cause = "the package needs the built site, and there is none beside this program or in the checkout’s dist/";
        Error::new("--scorm", cause, fix)
    })
}

/// The lab as one HTML file, with the data of these labs.
pub fn single_file(named: Option<&Path>, labs: &[&str]) -> Result<String> {
    let folder = find(named)?;
    read(&folder, labs).map_err(|error| {
        Error::new(folder.display(), format!("it can't be read ({error})"), "Build the site again")
    })
}

fn read(folder: &Path, labs: &[&str]) -> io::Result<String> {
    let (page, mut parts) = (fs::read_to_string(folder.join(SINGLE_FILE))?, Vec::new());
    for entry in fs::read_dir(folder)? {
        // A lab's data is in files called LAB-NAME-HASH.bin, and the page lists those of its build.
        let file = entry?.file_name().to_string_lossy().into_owned();
        let is_needed = labs.iter().any(|lab| file.starts_with(&format!("{lab}-")));
        if let Some((name, _)) = file.strip_suffix(".bin").and_then(|stem| stem.rsplit_once('-'))
            && is_needed
            && page.contains(&file)
        {
            let mut packed = Vec::new();
            GzEncoder::new(fs::File::open(folder.join(&file))?, Compression::default())
                .read_to_end(&mut packed)?;
            let packed = BASE64_STANDARD.encode(packed);
            parts.push(format!(
                "<script type=\"application/gzip\" data-part=\"{name}.bin\">{packed}</script>\n"
            ));
        }
    }
    parts.sort();
    Ok(page.replacen(SCENE, &(parts.concat() + SCENE), 1))
}
