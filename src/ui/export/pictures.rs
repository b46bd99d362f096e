//! The dialog's pictures: a preview, the options, and a row for each.

use std::rc::Rc;

use web_sys::HtmlCanvasElement;
use yew::prelude::*;

use super::animation::Subject;
use super::job::{Job, Work};
use super::layout::Layout;
use super::options::{self, Options};
use super::picture::{self, Picture};
use super::row::{at_once, row};
use super::{animation, save};
use crate::runtime::simulation::Clock;
use crate::ui::browser;
use crate::ui::state::{editor, use_watch};
use crate::ui::widgets::Select;

/// For the first preview, which is painted before the dialog is shown.
const USUAL_ROOM: [f64; 2] = [460.0, 280.0];

fn picture_row(picture: Picture) -> Html {
    let (drawn, traced) = (Rc::new(picture.clone()), picture.clone());
    let png = move |_| -> Work {
        let picture = drawn.clone();
        Box::pin(async move {
            let png = Layout::new(&picture, Options::chosen()).png().await;
            let png = png.ok_or("The browser can't make the PNG. Save the picture as SVG.")?;
            save(&picture.title, "png", &png);
            Ok(())
        })
    };
    let svg = move || {
        let scene = editor::scene();
        let title = if scene.title.is_empty() { &traced.title } else { &scene.title };
        let svg = Layout::new(&traced, Options::chosen()).svg(title, &traced.description);
        save(&traced.title, "svg", svg.as_bytes());
    };
    let about = match picture.figures.len() {
        1 if picture.description == picture.title => String::new(),
        1 => picture.description.clone(),
        figures => format!("Its {figures} figures together"),
    };
    row(&picture.title, &about, vec![("PNG", Box::new(png)), at_once("SVG", svg)])
}

fn animation_row(title: &'static str, about: &str, subject: Subject, until: Option<u64>) -> Html {
    let gif = move |job: Rc<Job>| -> Work {
        Box::pin(async move {
            animation::record(&job, subject, until).await?.inspect(|gif| save(title, "gif", gif));
            Ok(())
        })
    };
    row(title, about, vec![("GIF", Box::new(gif))])
}

#[derive(Properties, PartialEq)]
pub struct PicturesProps {
    pub clock: Clock,
}

#[component]
pub fn Pictures(&PicturesProps { clock }: &PicturesProps) -> Html {
    let (options, canvas) = (use_watch(Options::chosen), use_node_ref());
    let (chosen, all) = (use_state(String::new), picture::all());
    let shown = all.iter().find(|picture| picture.title == *chosen).or(all.first());
    let layout = shown.map(|picture| Layout::new(picture, options));
    let (node, size) = (canvas.clone(), layout.as_ref().map(Layout::centimetres));
    use_effect(move || {
        if let Some((layout, canvas)) = layout.zip(node.cast::<HtmlCanvasElement>()) {
            // A browser shrinks a canvas well by a half, and roughly by more.
            let density = browser::window().device_pixel_ratio().max(2.0);
            let room = [canvas.client_width(), canvas.client_height()].map(f64::from);
            let room = if room[1] > 0.0 { room } else { USUAL_ROOM };
            layout.paint_on(&canvas, density * layout.density_within(room));
        }
    });
    let Some((shown, size)) = shown.map(|picture| picture.title.clone()).zip(size) else {
        return Html::default();
    };
    let named = |picture: &Picture| (picture.title.clone().into(), picture.title.clone().into());
    let titles: Vec<(AttrValue, AttrValue)> = all.iter().map(named).collect();
    let whole = if clock.ended {
        "The main picture, animated"
    } else {
        "Runs to the end, and records the main picture"
    };
    html! {
        <section class="stack" aria-label="Pictures">
            <div class="export-head">
                <h3>{ "Pictures" }</h3>
                <Select label="Preview" class="inline" options={titles} value={shown.clone()} onchange={move |title| chosen.set(title)} />
            </div>
            <canvas ref={canvas} class="figure-preview" role="img" aria-label={format!("Preview: {shown}")} />
            { options::form(options, size) }
            <ul class="exports">
                { for all.iter().cloned().map(picture_row) }
                if picture::main().is_some() {
                    if clock.step > 0 && !clock.ended {
                        { animation_row("Run so far", "The main picture, from the start to this step", picture::main, Some(clock.step)) }
                    }
                    { animation_row("Whole run", whole, picture::main, None) }
                }
                if picture::landscape().is_some() {
                    { animation_row("Run over the landscape", "The ball and its trail, animated", picture::landscape, None) }
                }
            </ul>
        </section>
    }
}
