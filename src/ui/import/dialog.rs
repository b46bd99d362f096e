//! The preview of a file or of pasted text. Nothing changes until the user accepts it.

use std::rc::Rc;

use yew::prelude::*;

use super::inbox::{self, Arrival};
use super::preview::Preview;
use crate::error::Result;
use crate::formats::table::Kind;
use crate::math::grid::Grid;
use crate::runtime::import::{self, Contents, Data, Import, Reading};
use crate::runtime::scene::Scene;
use crate::ui::browser;
use crate::ui::labs;
use crate::ui::state::editor::{self, Then};
use crate::ui::state::use_watch;
use crate::ui::widgets::{Button, Dialog, Select};
use crate::words::{grouped, list};

#[component]
pub fn ImportDialog() -> Html {
    let inbox = use_watch(inbox::inbox);
    html! {
        if let Some(arrival) = inbox.waiting.first() {
            // Each file starts with its own choices.
            <Choices key={Rc::as_ptr(arrival) as usize} arrival={arrival.clone()} refused={inbox.refused} />
        }
    }
}

fn describe(kind: Kind) -> &'static str {
    match kind {
        Kind::Patterns => "Patterns, one in each row",
        Kind::Columns => "Patterns, one in each column",
        Kind::Picture => "Pictures, one in each block",
        Kind::Weights => "A matrix of weights",
        Kind::Cities => "Cities, one in each row",
        Kind::Distances => "A matrix of distances",
    }
}

/// What the table is taken for at first, if it is a table.
fn likeliest(reading: &Reading) -> Option<Kind> {
    match reading {
        Reading::Ambiguous(kinds) => kinds.first().copied(),
        Reading::Clear(import) => import.kind,
    }
}

/// Code pages as browsers name them, the assumed one first.
const ENCODINGS: [(&str, &str); 14] = [
    ("windows-1252", "Western European"),
    ("macintosh", "Western European (Mac)"),
    ("windows-1250", "Central European"),
    ("windows-1257", "Baltic"),
    ("windows-1251", "Cyrillic"),
    ("windows-1253", "Greek"),
    ("windows-1254", "Turkish"),
    ("windows-1255", "Hebrew"),
    ("windows-1256", "Arabic"),
    ("windows-874", "Thai"),
    ("gbk", "Chinese (simplified)"),
    ("big5", "Chinese (traditional)"),
    ("shift_jis", "Japanese"),
    ("euc-kr", "Korean"),
];

/// How the user has asked for it to be read.
#[derive(Clone, Copy, PartialEq)]
struct Choice {
    kind: Option<Kind>,
    width: Option<usize>,
    /// Among [`ENCODINGS`].
    encoding: usize,
}

/// What accepting would do.
struct Plan {
    import: Import,
    /// The scene that would take the present one's place; a tour has none.
    alone: Option<Scene>,
    /// The present scene with this added, where that can be done.
    added: Option<Scene>,
    /// A scene of the present lab with these patterns, where that lab has a use for them.
    here: Option<Scene>,
}

fn plan(
    arrival: &Arrival,
    Choice { kind, width, encoding }: Choice,
    present: &Scene,
) -> Result<Plan> {
    let name = &arrival.name;
    let recoded =
        (encoding > 0).then(|| browser::decode(&arrival.bytes, ENCODINGS[encoding].0)).flatten();
    let mut import = match &arrival.reading {
        Reading::Clear(import) if kind == likeliest(&arrival.reading) && recoded.is_none() => {
            Import::clone(import)
        }
        _ => {
            let bytes = recoded.as_ref().map_or(&arrival.bytes[..], String::as_bytes);
            import::read(name, bytes, kind, labs::all())?.or_refuse(name, "Read as")?
        }
    };
    if let (Contents::Data(Data::Patterns { grid, .. } | Data::Weights { grid, .. }), Some(width)) =
        (&mut import.contents, width)
    {
        *grid = Grid::new(width, grid.len() / width);
    }
    let mut scene = present.clone();
    let added = import.contents.add_to(&mut scene).and_then(|note| scene.check().map(|()| note));
    let alone = match import.contents {
        Contents::Data(Data::Tour(_)) => added.clone().map(|_| None),
        _ => import.contents.scene(labs::all()).map(Some),
    };
    let added = added.ok().map(|note| {
        import.notes.extend(note);
        scene
    });
    let patterns = import.contents.data().filter(|data| matches!(data, Data::Patterns { .. }));
    let here = patterns.and_then(|data| labs::all().open_over(present, data));
    let here = here.map(|scene| scene.and_then(|scene| scene.check().map(|()| scene)));
    if let Some(Err(error)) = &here {
        let (lab, error) = (present.lab.info().title, present.labelled(error.clone()));
        import.notes.push(format!("The lab “{lab}” can’t take these. {error}"));
    }
    let here = here.and_then(Result::ok);
    Ok(Plan { import, alone: alone.map_err(|error| error.within(name))?, added, here })
}

#[derive(Properties, PartialEq)]
struct ChoicesProps {
    arrival: Rc<Arrival>,
    refused: Vec<String>,
}

#[component]
fn Choices(props: &ChoicesProps) -> Html {
    let arrival = props.arrival.clone();
    let choice =
        use_state(|| Choice { kind: likeliest(&arrival.reading), width: None, encoding: 0 });
    let (chosen, kind) = (*choice, choice.kind);
    let in_a_code_page = *use_state(|| import::is_in_a_code_page(&arrival.bytes));
    let present = use_watch(editor::scene);
    let plan = use_memo((chosen, present), |(_, present)| plan(&arrival, chosen, present));
    let accept = |label: &'static str,
                  class: &'static str,
                  hint: &'static str,
                  scene: &Scene,
                  then: Then| {
        let scene = scene.clone();
        let onclick = move |()| {
            editor::edit().private().then(then).replace(scene.clone());
            inbox::next_arrival();
        };
        html!(<Button {label} {class} {hint} {onclick} />)
    };
    let ready = Result::as_ref(&plan).ok();
    let (alone, added) =
        ready.map_or((None, None), |plan| (plan.alone.as_ref(), plan.added.as_ref()));
    let add_class = if alone.is_none() { "primary" } else { "" };
    let actions = html! {
        <>
            <Button label="Cancel" class="quiet" onclick={|()| inbox::next_arrival()} />
            { added.map(|scene| accept("Add", add_class, "Add it to the present scene", scene, Then::Play)) }
            { ready.and_then(|plan| plan.here.as_ref()).or(alone).map(|scene| accept("Replace", "primary", "Undo brings the present scene back", scene, Then::Autoplay)) }
        </>
    };

    let kinds = kind.map(|kind| {
        let options: Vec<_> =
            Kind::ALL.iter().map(|&kind| (kind.name().into(), describe(kind).into())).collect();
        let choice = choice.clone();
        let onchange = move |name: String| {
            choice.set(Choice { kind: Kind::named(&name), width: None, ..chosen })
        };
        html!(<Select label="Read as" {options} value={kind.name()} {onchange} />)
    });
    let laid_out =
        alone.filter(|_| matches!(kind, Some(Kind::Patterns | Kind::Columns | Kind::Weights)));
    let grids = laid_out.and_then(|scene| scene.lab.network()).map(|memory| {
        let cells = memory.grid.len();
        let option = |width: usize| {
            (
                width.to_string().into(),
                format!("{} × {}", grouped(width), grouped(cells / width)).into(),
            )
        };
        let options: Vec<_> = (1..=cells).filter(|width| cells % width == 0).map(option).collect();
        let choice = choice.clone();
        let onchange =
            move |width: String| choice.set(Choice { width: width.parse().ok(), ..chosen });
        html!(<Select label="Grid" {options} value={memory.grid.width.to_string()} {onchange} />)
    });
    let encodings = in_a_code_page.then(|| {
        let options: Vec<_> =
            ENCODINGS.iter().map(|&(label, name)| (label.into(), name.into())).collect();
        let onchange = move |label: String| {
            let encoding = ENCODINGS.iter().position(|&(known, _)| known == label).unwrap_or(0);
            choice.set(Choice { encoding, ..chosen });
        };
        html!(<Select label="Encoding" {options} value={ENCODINGS[chosen.encoding].0} {onchange} />)
    });
    html! {
        <Dialog title={arrival.name.clone()} class="import" onclose={|()| inbox::next_arrival()} {actions}>
            if let Reading::Ambiguous(kinds) = &arrival.reading {
                <p class="notice">
                    { format!("This table could be read as {}. Check which you mean.", list(&kinds.iter().map(|kind| kind.name()).collect::<Vec<_>>(), "or")) }
                </p>
            }
            if kind.is_some() {
                <div class="row">{ kinds }{ grids }</div>
            }
            { encodings }
            if let Some(plan) = ready {
                { alone.or(added).map(|scene| html!(<Preview scene={scene.clone()} written={plan.import.contents.data().is_none()} />)) }
                <ul class="notes help">{ for plan.import.notes.iter().map(|note| html!(<li>{ note }</li>)) }</ul>
            }
            { for Result::as_ref(&plan).err().map(ToString::to_string).iter().chain(&props.refused).map(|reason| html!(<p class="notice error" role="alert">{ reason }</p>)) }
        </Dialog>
    }
}
