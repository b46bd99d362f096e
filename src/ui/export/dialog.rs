//! The Export dialog.

use std::rc::Rc;

use yew::prelude::*;

use super::job::{self, Job, Work};
use super::picture::{self, Picture};
use super::{animation, file_name, numbers, save, save_scene};
use crate::runtime::export::{FileFormat, FileOffer, Offer};
use crate::ui::lazy::use_lazy;
use crate::ui::state::{editor, live, use_watch};
use crate::ui::widgets::{Button, Closable, Dialog};
use crate::ui::{browser, labs};

/// A button's label, and what it does.
type Format = (&'static str, Box<dyn Fn(Rc<Job>) -> Work>);

/// For a file that is made at once.
fn at_once(label: &'static str, save: Box<dyn Fn()>) -> Format {
    let work = move |_| -> Work {
        save();
        Box::pin(std::future::ready(Ok(())))
    };
    (label, Box::new(work))
}

fn row(title: &str, about: &str, formats: Vec<Format>) -> Html {
    let button = |(label, work): Format| {
        let (name, onclick) = (format!("{title} as {label}"), move |_| job::start(&work));
        html!(<button type="button" class="button" aria-label={name} {onclick}>{ label }</button>)
    };
    html! {
        <li>
            <p><b>{ title }</b><span class="help">{ about }</span></p>
            { for formats.into_iter().map(button) }
        </li>
    }
}

fn picture_row(picture: Picture) -> Html {
    let (drawn, traced) = (Rc::new(picture.clone()), picture.clone());
    let png = move |_| -> Work {
        let picture = drawn.clone();
        Box::pin(async move {
            let failed = "The browser can't make the PNG. Save the picture as SVG.";
            browser::download_blob(
                &file_name(&picture.title, "png"),
                &picture.png().await.ok_or(failed)?,
            );
            Ok(())
        })
    };
    let svg = move || save(&traced.title, "svg", "image/svg+xml", traced.svg().as_bytes());
    row(
        &picture.title,
        &picture.description,
        vec![("PNG", Box::new(png)), at_once("SVG", Box::new(svg))],
    )
}

fn animation_row(title: &str, about: &str, to_the_end: bool) -> Html {
    let gif = move |job: Rc<Job>| -> Work {
        let until = (!to_the_end).then(|| live::timeline().clock.step);
        Box::pin(async move {
            animation::record(&job, until)
                .await?
                .inspect(|gif| save("run", "gif", "image/gif", gif));
            Ok(())
        })
    };
    row(title, about, vec![("GIF", Box::new(gif))])
}

fn table_row(offer: Offer) -> Html {
    let offer = Rc::new(offer);
    let format = |label: &'static str| -> Format {
        let offer = offer.clone();
        let work = move |job: Rc<Job>| -> Work {
            let offer = offer.clone();
            Box::pin(async move {
                match numbers::table(&job, &offer).await? {
                    Some(sheet) if label == "CSV" => {
                        save(offer.title, "csv", "text/csv", sheet.csv().as_bytes())
                    }
                    Some(sheet) => {
                        let text = sheet.latex(true).map_err(|error| error.to_string())?;
                        save(offer.title, "tex", "application/x-tex", text.as_bytes());
                    }
                    None => {}
                }
                Ok(())
            })
        };
        (label, Box::new(work))
    };
    let latex = offer.is_matrix.then(|| format("LaTeX"));
    row(offer.title, offer.about, std::iter::once(format("CSV")).chain(latex).collect())
}

fn file_row(FileOffer { title, about, needs, formats }: FileOffer) -> Html {
    let format = |(label, extension, write): FileFormat| -> Format {
        let write = Rc::new(write);
        let work = move |job: Rc<Job>| -> Work {
            let write = write.clone();
            Box::pin(async move {
                if let Some(result) = numbers::result(&job, needs).await? {
                    let text = write(&result).map_err(|error| error.to_string())?;
                    save(title, extension, "application/octet-stream", text.as_bytes());
                }
                Ok(())
            })
        };
        (label, Box::new(work))
    };
    row(title, about, formats.into_iter().map(format).collect())
}

fn curves_row(names: &'static [&'static str]) -> Html {
    let csv = move || {
        save(
            "curves",
            "csv",
            "text/csv",
            numbers::curves(&live::timeline(), names).csv().as_bytes(),
        )
    };
    row("Curves", "As plotted over time, so far", vec![at_once("CSV", Box::new(csv))])
}

#[component]
pub fn ExportDialog(props: &Closable) -> Html {
    let (scene, has_run) = use_watch(|| (editor::scene(), live::is_fresh()));
    // The list holds still while a recording moves the run about.
    let midway = *use_state(|| {
        let clock = live::timeline().clock;
        clock.step > 0 && !clock.ended
    });
    let offers = use_lazy(labs::view(scene.lab.name()), true)
        .map(|view| (view.exports)(&scene))
        .unwrap_or_default();
    let has_curves = has_run && !live::timeline().now.is_empty();
    html! {
        <Dialog title="Export" class="export" onclose={props.onclose.reform(|()| job::cancel())} actions={html!(<Progress />)}>
            <ul class="exports">
                { row("Scene", "To open again, here or on the command line", vec![at_once("JSON", Box::new(save_scene))]) }
                { for offers.files.into_iter().map(file_row) }
            </ul>
            if has_run {
                <h3>{ "Pictures" }</h3>
                <ul class="exports">
                    { animation_row("Whole run", "The main picture, animated", true) }
                    if midway {
                        { animation_row("Run so far", "From the start to this step", false) }
                    }
                    { for picture::all().into_iter().map(picture_row) }
                </ul>
            }
            if has_curves || !offers.tables.is_empty() {
                <h3>{ "Numbers" }</h3>
                <ul class="exports">
                    { for offers.tables.into_iter().map(table_row) }
                    if has_curves {
                        { curves_row(offers.measures) }
                    }
                </ul>
            }
        </Dialog>
    }
}

#[component]
fn Progress() -> Html {
    let stage = use_watch(job::stage);
    html! {
        if let Some((task, done)) = stage {
            <span role="status">{ task }{ "…" }</span>
            <progress aria-label={task} value={done.map(|done| done.to_string())} />
            <Button label="Cancel" onclick={|()| job::cancel()} />
        }
    }
}
