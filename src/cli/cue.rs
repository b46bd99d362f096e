//! `--cue FILE`.

use std::rc::Rc;

use super::image;
use super::source::Source;
use crate::error::{Error, Result};
use crate::formats::media;
use crate::formats::table::Kind;
use crate::math::picture::Conversion;
use crate::runtime::catalogue::Catalogue;
use crate::runtime::import::{Added, Choices, Contents, Cues, Data, Import, Reading};
use crate::runtime::scene::Scene;

/// The scene with an image or a table as its cue.
pub fn give(
    source: &Source,
    scene: &Scene,
    choices: Choices,
    conversion: Conversion,
    labs: Catalogue,
    notes: &mut Vec<String>,
) -> Result<Scene> {
    let cued = |cues: Cues| -> Result<(Scene, Added)> {
        let mut scene = scene.clone();
        let added = Data::Cues(cues).add_to(&mut scene);
        Ok((scene, added.map_err(|error| error.within(&source.name))?))
    };
    if media::is_image(source.body.bytes()) {
        return Ok(cued(Cues::Photos(vec![Rc::new(image::photo(source)?)], conversion))?.0);
    }
    let read = |kind| source.read(Choices { kind, ..choices }, labs);
    let attempt = |kind, may_stretch| {
        let Import { contents, notes, .. } = source.answered(read(kind)?)?;
        let Contents::Data(Data::Patterns { grid, patterns }) = contents else {
            return Err(Error::new(&source.name, "it is no cue", "Give an image or a pattern"));
        };
        let (scene, note) = cued(Cues::Table { grid, patterns, may_stretch })?;
        Ok((scene, notes.into_iter().chain(note)))
    };
    // Whichever reading has a cell for each neuron; else the likeliest, stretched.
    let kinds = [None, Some(Kind::Picture), Some(Kind::Patterns), Some(Kind::Columns)];
    let (scene, said) = match kinds.into_iter().find_map(|kind| attempt(kind, false).ok()) {
        Some(exact) => exact,
        None => {
            attempt(matches!(read(None)?, Reading::Ambiguous(_)).then_some(Kind::Picture), true)?
        }
    };
    notes.extend(said.map(|note| format!("{}: {note}", source.name)));
    Ok(scene)
}
