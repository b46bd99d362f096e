//! Choosing the problem, and its size.

use yew::prelude::*;

use super::custom::CustomForm;
use super::geometry::{Form, Geometry};
use super::picture::Picture;
use super::{change, layout};
use crate::labs::optimise::limits::WRITTEN_MATRIX_NEURONS;
use crate::labs::optimise::settings::{OptimiseSettings, ProblemKind};
use crate::runtime::json::Choice;
use crate::runtime::lab::Lab;
use crate::runtime::scene::Scene;
use crate::ui::labs;
use crate::ui::state::editor::{self, Then, use_lab};
use crate::ui::widgets::{
    Button, Card, Control, Figure, FileButton, Icon, NumberField, Painter, Select, label_of,
};
use crate::words::{count, grouped};

/// A problem that has no use for the present board or graph starts as its first example.
fn choose(problem: ProblemKind) {
    if editor::lab::<OptimiseSettings>().can_serve(problem) {
        return change(|scene| scene.problem = problem);
    }
    let examples =
        OptimiseSettings::INFO.examples.iter().map(|example| labs::all().scene_of(example));
    let mut problems = examples.filter_map(|scene| OptimiseSettings::of(&scene.lab).cloned());
    if let Some(starter) = problems.find(|it| it.problem == problem) {
        editor::edit()
            .afresh()
            .then(Then::Play)
            .lab(|scene: &mut OptimiseSettings| scene.take_problem(starter));
    }
}

fn clear(scene: &mut OptimiseSettings) {
    let Some(entries) = scene.matrix.as_ref().map(|matrix| matrix.len()) else {
        let OptimiseSettings { problem, size, colours, .. } = *scene;
        return scene.take_problem(OptimiseSettings {
            problem,
            size,
            colours,
            ..OptimiseSettings::default()
        });
    };
    scene.matrix = Some(vec![0.0; entries].into());
}

/// What there is of it, in a few words.
fn summary(scene: &OptimiseSettings) -> String {
    match scene.problem {
        ProblemKind::Rooks | ProblemKind::Queens => {
            format!("{} held in place.", count(scene.clamp.len(), scene.piece()))
        }
        ProblemKind::Sudoku => format!("A Sudoku with {}.", count(scene.clamped().len(), "given")),
        ProblemKind::Qubo => format!("A QUBO of {}.", count(scene.sites(), "variable")),
        ProblemKind::Custom => format!(
            "{} and {}.",
            count(scene.sites(), "neuron"),
            count(scene.constraints.len(), "constraint")
        ),
        _ => {
            let vertices = if scene.vertices == 1 { "vertex" } else { "vertices" };
            format!(
                "A graph of {} {vertices} and {}.",
                grouped(scene.vertices),
                count(scene.edges.len(), "edge")
            )
        }
    }
}

#[component]
pub fn ProblemCard() -> Html {
    let scene = use_lab::<OptimiseSettings>();
    let resize = |size: f64| change(|scene| scene.resize(size as usize));
    let (own, files) = match scene.problem {
        ProblemKind::Rooks | ProblemKind::Queens => {
            (html!(<Control of="size" onchange={Callback::from(resize)} />), "")
        }
        ProblemKind::Sudoku => {
            (html!(), "Paste 81 characters anywhere on the page, with . for an empty square.")
        }
        ProblemKind::Custom => (html!(<CustomForm />), ""),
        ProblemKind::Qubo => {
            let size = html!(<NumberField label="Variables" value={scene.sites() as f64} min=1.0 max={WRITTEN_MATRIX_NEURONS as f64} onchange={resize} />);
            (
                if scene.is_graph() { html!() } else { size },
                "Open or paste a square matrix of numbers.",
            )
        }
        kind => {
            let colours = (kind == ProblemKind::Colouring).then(|| html!(<Control of="colours" />));
            (
                colours.unwrap_or_default(),
                "Open or paste a list of edges, or a DIMACS or G-set file.",
            )
        }
    };
    let onclick = |()| _ = editor::edit().then(Then::Wait).lab(clear);
    html! {
        <Card part="problem" title="Problem">
            { Select::among(label_of("problem"), ProblemKind::NAMES, scene.problem, choose) }
            { own }
            <p class="help">{ format!("{} {files}", summary(&scene)) }</p>
            <div class="buttons">
                if !files.is_empty() {
                    <FileButton label="Open a file" icon={Icon::OPEN} />
                }
                <Button label="Clear" icon={Icon::ERASE} disabled={scene.problem.is_board() && scene.clamp.is_empty()} {onclick} />
            </div>
        </Card>
    }
}

/// A problem that is about to be imported.
pub fn preview(scene: &Scene) -> Html {
    let Some(scene) = OptimiseSettings::of(&scene.lab).cloned() else {
        return html!();
    };
    let (text, form) = (summary(&scene), Form::of(&scene));
    let aim = match scene.problem {
        ProblemKind::MaxCut => " The network will look for its largest cut.".to_owned(),
        ProblemKind::Colouring => format!(
            " It starts with {}. You can change that number.",
            count(scene.colours, "colour")
        ),
        _ => String::new(),
    };
    let aim = if scene.edges.is_empty() { String::new() } else { aim };
    let places = layout::places(&scene);
    let painter = Painter::new(move |surface| {
        let geometry = Geometry::new(&scene, &places, surface.bounds());
        Picture { scene: &scene, geometry, frame: None, is_at_start: true }.paint(surface);
    });
    html! {
        <>
            <p class="summary">{ &text }{ aim }</p>
            if form != Form::Tiles {
                <div class="puzzle-preview"><Figure label={text} class="board" shape={form.shape()} {painter} /></div>
            }
        </>
    }
}
