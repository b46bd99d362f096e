//! A graph that is being cut or coloured, or the neurons of a user's own problem.

use std::f64::consts::TAU;

use super::layout;
use super::picture::{Picture, influence, write_centred};
use crate::labs::optimise::settings::ProblemKind;
use crate::ui::draw::arrow::between;
use crate::ui::draw::cells::mark_selected;
use crate::ui::draw::graph::pill;
use crate::ui::draw::palette::{Color, Palette};
use crate::ui::draw::surface::{Pen, Point, Surface, Type, bitmap, short_label, text_width};
use crate::words::decimal;

/// With more edges their weights are not written, and in a smaller vertex nothing is.
const MOST_WEIGHTS: usize = 40;
const SMALLEST_LABELLED: f64 = 7.0;

/// After the palette's own colours come lighter and darker ones.
fn colour(palette: &Palette, number: usize) -> Color {
    let (own, round) = (palette.series[number % 8], number / 8);
    let towards = if round % 2 == 0 { palette.text } else { palette.surface };
    own.mix(towards, 0.6 - 0.6 / (1 + round.div_ceil(2)) as f32)
}

/// The colour of a vertex as a whole.
fn fill(picture: &Picture, palette: &Palette, site: usize) -> Color {
    match picture.scene.problem {
        ProblemKind::Colouring => picture
            .decided(site)
            .map_or(palette.surface, |neuron| colour(palette, neuron % picture.scene.colours)),
        _ => palette.surface.mix(palette.accent, picture.level(site)),
    }
}

pub fn paint(picture: &Picture, surface: &mut dyn Surface) {
    let (palette, graph, choices) = (surface.palette(), picture.geometry, picture.scene.choices());
    paint_lines(picture, surface);
    for (group, on) in picture.broken() {
        let sites: Vec<usize> = group.iter().map(|&neuron| neuron as usize / choices).collect();
        if on.len() > 1 && sites[0] != sites[1] {
            let path: Vec<Point> = on.iter().map(|neuron| graph.centre(neuron / choices)).collect();
            surface.line(&path, Pen::new(palette.negative, 4.0));
            write_centred(surface, between(path[0], path[1], 0.5), "×", 22.0, palette.text, true);
        } else {
            sites.iter().for_each(|&site| {
                surface.outline(graph.rect(site).inset([-4.0; 4]), Pen::new(palette.negative, 2.0))
            });
        }
    }
    paint_pointed(picture, surface);
    (0..graph.spots).for_each(|site| paint_vertex(picture, surface, site));
}

fn paint_lines(picture: &Picture, surface: &mut dyn Surface) {
    let (palette, graph, problem) = (surface.palette(), picture.geometry, picture.scene.problem);
    let lines = layout::lines(picture.scene);
    let thickness = (12.0 / (lines.len() as f64).sqrt()).clamp(0.4, 1.4);
    let has_weights = problem != ProblemKind::Colouring && lines.iter().any(|line| line.2 != 1.0);
    for &(i, j, weight) in &lines {
        let is_cut = problem == ProblemKind::MaxCut && picture.is_on(i) != picture.is_on(j);
        let pen = if is_cut {
            Pen::new(palette.clamp, 2.0 * thickness)
        } else {
            Pen::new(palette.muted.faded(0.55), thickness)
        };
        surface.line(
            &[graph.centre(i), graph.centre(j)],
            if weight < 0.0 { pen.dashed() } else { pen },
        );
    }
    for &(i, j, weight) in lines.iter().filter(|_| has_weights && lines.len() <= MOST_WEIGHTS) {
        let (at, text) = (between(graph.centre(i), graph.centre(j), 0.45), decimal(weight));
        pill(surface, at, text_width(&text), palette.surface, palette.line);
        write_centred(surface, at, &text, Type::ORDINARY_SIZE, palette.text, false);
    }
}

/// Lines from the neuron that is pointed at to the vertices that it is connected to.
fn paint_pointed(picture: &Picture, surface: &mut dyn Surface) {
    let (palette, graph, choices) = (surface.palette(), picture.geometry, picture.scene.choices());
    if let Some(neuron) = picture.pointed(surface) {
        let site = neuron.index / choices;
        let width = if neuron.inputs.len() > 20 { 1.0 } else { 2.5 };
        for &(from, weight, _) in &neuron.inputs {
            surface.line(
                &[graph.centre(site), graph.centre(from / choices)],
                Pen::new(influence(&palette, weight), width),
            );
        }
        mark_selected(surface, graph.rect(site).inset([-5.0; 4]));
    }
}

fn paint_vertex(picture: &Picture, surface: &mut dyn Surface, site: usize) {
    let (palette, scene, radius) = (surface.palette(), picture.scene, picture.geometry.radius);
    let ([x, y], is_coloured) =
        (picture.geometry.centre(site), scene.problem == ProblemKind::Colouring);
    surface.disc([x, y], radius + 1.2, palette.muted);
    surface.disc([x, y], radius, fill(picture, &palette, site));
    let decided = picture.decided(site);
    if is_coloured && decided.is_none() {
        // A slice for each colour, as strong as its neuron.
        for number in
            (0..scene.colours).filter(|number| picture.level(site * scene.colours + number) > 0.02)
        {
            let rim = (0..=12)
                .map(|k| TAU * (number as f64 + f64::from(k) / 12.0) / scene.colours as f64);
            let slice: Vec<Point> = rim
                .map(|angle| [x + radius * angle.sin(), y - radius * angle.cos()])
                .chain([[x, y]])
                .collect();
            surface.polygon(
                &slice,
                colour(&palette, number).faded(picture.level(site * scene.colours + number)),
            );
        }
    }
    if radius < SMALLEST_LABELLED {
        return;
    }
    let is_named = scene.names.get(site).is_some_and(|name| !name.is_empty());
    let inside = match scene.problem {
        ProblemKind::Colouring => {
            decided.map_or(String::new(), |neuron| (neuron % scene.colours + 1).to_string())
        }
        ProblemKind::Custom => decimal(scene.costs[site]),
        _ => (site + 1).to_string(),
    };
    let is_filled = if is_coloured { decided.is_some() } else { picture.is_on(site) };
    let size = f64::min(radius, 3.0 * radius / inside.chars().count().max(1) as f64);
    write_centred(
        surface,
        [x, y + 0.5],
        &inside,
        size,
        if is_filled { palette.surface } else { palette.text },
        true,
    );
    if is_named || scene.problem == ProblemKind::Custom || is_coloured && radius > 12.0 {
        let name = short_label(&scene.short_name(site));
        let (at, ground) = ([x, y + radius + 10.0], palette.surface.faded(0.8));
        pill(surface, at, text_width(&name) - 8.0, ground, Color::default());
        write_centred(surface, at, &name, Type::ORDINARY_SIZE, palette.text, false);
    }
}

pub fn paint_tiles(picture: &Picture, surface: &mut dyn Surface) {
    let (palette, tiles, choices) = (surface.palette(), picture.geometry, picture.scene.choices());
    let color = |site: usize| match site < tiles.spots {
        true => fill(picture, &palette, site),
        false => palette.line,
    };
    bitmap(surface, tiles.area, tiles.grid, color);
    for (group, _) in picture.broken() {
        for end in [group[0], group[group.len() - 1]] {
            surface.outline(tiles.rect(end as usize / choices), Pen::new(palette.text, 1.5));
        }
    }
    paint_pointed(picture, surface);
}
