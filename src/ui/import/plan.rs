//! What accepting a file would do, as the user has asked for it to be read.

use super::inbox::Arrival;
use crate::error::{Error, Result};
use crate::formats::package::Body;
use crate::formats::table::Kind;
use crate::runtime::import::{self, Choices, Cues, Data, Import, Reading};
use crate::runtime::scene::Scene;
use crate::ui::{browser, labs};
use crate::words::list;

/// How many pictures are offered at first from a file that has too many.
const FIRST: usize = 10;

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Chosen {
    pub part: usize,
    /// A code page as browsers name it, in place of the one that is assumed.
    pub encoding: Option<&'static str>,
    pub table: Choices,
}

#[derive(Default)]
pub struct Plan {
    /// With the likeliest answers to what the user has not said.
    pub table: Choices,
    /// What the table could be read as, if that is open.
    pub kinds: Vec<Kind>,
    pub import: Option<Import>,
    pub notes: Vec<String>,
    pub fault: Option<Error>,
    /// The scene that would take the present one's place.
    pub alone: Option<Scene>,
    /// The present scene with this added, or as its cue, where that can be done.
    pub added: Option<Scene>,
    pub cued: Option<Scene>,
}

impl Plan {
    pub fn new(arrival: &Arrival, chosen: Chosen, present: &Scene) -> Self {
        let part = &arrival.package.parts[chosen.part];
        let name = part.place(&arrival.name);
        let recoded = chosen.encoding.and_then(|label| browser::decode(part.body.bytes(), label));
        let recoded = recoded.map(|text| Body::Bytes(text.into_bytes()));
        let body = recoded.as_ref().unwrap_or(&part.body);
        let mut plan = Self { table: chosen.table, ..Self::default() };
        // A kind that the user has chosen is taken at their word.
        plan.table.lab = chosen.table.kind.is_none().then(|| present.lab.name());
        let read = match &arrival.reading {
            Some(Reading::Clear(import)) if chosen == Chosen::default() => Ok(import.clone()),
            _ => plan.read(&name, body),
        };
        match read {
            Ok(import) => {
                plan.offer(&import, present, &name);
                plan.import = Some(import);
            }
            Err(error) => {
                // What can't be stored may still be a cue, with unknown cells.
                (plan.fault, plan.table.is_cue) = (Some(error), true);
                plan.import = plan.read(&name, body).ok();
            }
        }
        plan.offer_cue(present);
        let own = plan.import.iter().flat_map(|import| import.notes.clone());
        plan.notes.splice(..0, arrival.package.note().into_iter().chain(own));
        plan
    }

    fn read(&mut self, name: &str, body: &Body) -> Result<Import> {
        match import::read(name, body, self.table, labs::all())? {
            Reading::Clear(import) => return Ok(import),
            Reading::Ambiguous(kinds) => (self.table.kind, self.kinds) = (Some(kinds[0]), kinds),
            Reading::TooMany(_) => self.table.first = Some(FIRST),
        }
        self.read(name, body)
    }

    /// The present scene with the data, and its note among the plan's.
    fn joined(&mut self, data: &Data, present: &Scene) -> Result<Scene> {
        let mut scene = present.clone();
        let note = data.add_to(&mut scene)?;
        scene.check()?;
        self.notes.extend(note);
        Ok(scene)
    }

    fn offer(&mut self, import: &Import, present: &Scene, name: &str) {
        let Some(data) = import.contents.data() else {
            let scene = import.contents.scene(labs::all());
            (self.fault, self.alone) = (scene.clone().err().map(|it| it.within(name)), scene.ok());
            return;
        };
        let added = self.joined(data, present).map_err(|error| present.labelled(error));
        self.added = added.clone().ok();
        let alone = labs::all().open(data).and_then(checked);
        // Weights stay in the present lab only if that is where they belong.
        let may_stay = matches!(data, Data::Patterns { .. })
            || alone.as_ref().is_ok_and(|scene| scene.lab.name() == present.lab.name());
        let here = labs::all().open_over(present, data).filter(|_| may_stay);
        match (here.map(|scene| scene.and_then(checked)), alone) {
            _ if matches!(data, Data::Tour(_)) => {
                self.fault = added.err().map(|it| it.within(name))
            }
            (Some(Ok(scene)), _) => {
                self.notes.extend(changes(present, &scene));
                self.alone = Some(scene);
            }
            (here, Ok(scene)) => {
                let lab = present.lab.info().title;
                let note = |error| format!("The lab “{lab}” can’t take these. {error}");
                self.notes.extend(here.and_then(Result::err).map(note));
                self.alone = Some(scene);
            }
            (_, Err(error)) => self.fault = Some(error.within(name)),
        }
    }

    fn offer_cue(&mut self, present: &Scene) {
        let data = self.import.as_ref().and_then(|import| import.contents.data());
        if let Some(Data::Patterns { grid, patterns }) = data.cloned() {
            let cues = Data::Cues(Cues::Table { grid, patterns, may_stretch: true });
            self.cued = self.joined(&cues, present).ok();
        }
    }
}

fn checked(scene: Scene) -> Result<Scene> {
    scene.check().map_err(|error| scene.labelled(error)).map(|()| scene)
}

/// Names the settings that replacing changes, so that none changes unseen.
fn changes(present: &Scene, scene: &Scene) -> Option<String> {
    let mut labels: Vec<_> = present.lab.changed(&scene.lab).iter().map(|key| key.label).collect();
    labels.dedup();
    (!labels.is_empty()).then(|| format!("Replace changes only these: {}.", list(&labels, "and")))
}
