//! A board with its pieces, and a Sudoku with its digits.

use super::picture::{Picture, influence, write_centred};
use crate::labs::optimise::settings::ProblemKind;
use crate::math::grid::Grid;
use crate::ui::draw::cells::{mark_selected, rule_lines};
use crate::ui::draw::palette::Color;
use crate::ui::draw::surface::{Pen, Point, Rect, Surface, bitmap};

/// The left half of each piece, from the top of its middle, in shares of a square.
#[rustfmt::skip]
const QUEEN: &[Point] = &[
    [0.5, 0.16], [0.425, 0.5], [0.32, 0.22], [0.305, 0.53], [0.15, 0.32], [0.29, 0.7], [0.25, 0.76], [0.25, 0.84],
];
#[rustfmt::skip]
const ROOK: &[Point] = &[
    [0.45, 0.18], [0.45, 0.27], [0.38, 0.27], [0.38, 0.18], [0.28, 0.18], [0.28, 0.36], [0.36, 0.42], [0.34, 0.7],
    [0.25, 0.76], [0.25, 0.84],
];
/// In a smaller square a piece is a dot.
const SMALLEST_PIECE: f64 = 14.0;
/// How the nine neurons of a Sudoku's square are laid out in it.
pub const DIGITS: Grid = Grid { width: 3, height: 3 };

fn paint_piece(surface: &mut dyn Surface, square: Rect, half: &[Point], color: Color) {
    if square.width < SMALLEST_PIECE {
        return surface.disc(square.centre(), 0.45 * square.width, color);
    }
    let outline = half.iter().copied().chain(half.iter().rev().map(|&[x, y]| [1.0 - x, y]));
    let corners: Vec<Point> =
        outline.map(|[x, y]| [square.x + x * square.width, square.y + y * square.height]).collect();
    surface.polygon(&corners, color);
}

pub fn paint_board(picture: &Picture, surface: &mut dyn Surface) {
    let (palette, scene, board) = (surface.palette(), picture.scene, picture.geometry);
    let shade = |square: usize| ((square / scene.size + square % scene.size) % 2) as f32;
    let mut grounds: Vec<Color> = (0..board.spots)
        .map(|square| palette.surface.mix(palette.line, 0.2 + 0.8 * shade(square)))
        .collect();
    let pointed = picture.pointed(surface);
    for &(square, weight, _) in pointed.iter().flat_map(|neuron| &neuron.inputs) {
        grounds[square] = grounds[square].mix(influence(&palette, weight), 0.35);
    }
    scene
        .clamp
        .iter()
        .for_each(|&square| grounds[square] = palette.surface.mix(palette.clamp, 0.55));
    bitmap(surface, board.area, board.grid, |square| grounds[square]);

    let width = board.rect(0).width;
    for (group, on) in picture.broken() {
        // A line joins pieces that attack each other, or runs along a row that has none.
        let (ends, pen) = match on[..] {
            [first, .., last] => (
                [first, last],
                Pen::new(palette.negative.faded(0.8), (0.09 * width).clamp(1.5, 5.0)),
            ),
            _ => (
                [group[0] as usize, group[group.len() - 1] as usize],
                Pen::new(palette.negative, 1.5).dashed(),
            ),
        };
        surface.line(&ends.map(|square| board.centre(square)), pen);
    }
    let piece = if scene.problem == ProblemKind::Rooks { ROOK } else { QUEEN };
    for square in 0..board.spots {
        let level = if scene.clamp.contains(&square) { 1.0 } else { picture.level(square) };
        if level > 0.02 {
            paint_piece(surface, board.rect(square), piece, palette.text.faded(level));
        }
    }
    pointed.inspect(|neuron| mark_selected(surface, board.rect(neuron.index)));
}

pub fn paint_sudoku(picture: &Picture, surface: &mut dyn Surface) {
    let (palette, givens, grid) = (surface.palette(), &picture.scene.grid, picture.geometry);
    let is_given = |neuron: usize| usize::from(givens[neuron / 9]) == neuron % 9 + 1;
    let small = |neuron: usize| grid.rect(neuron / 9).cell(DIGITS, neuron % 9);
    let digit = |neuron: usize| (neuron % 9 + 1).to_string();
    let large = |square: usize| match givens[square] {
        0 => picture.decided(square).filter(|_| !picture.is_at_start),
        given => Some(9 * square + usize::from(given) - 1),
    };
    let ground = |square: usize| {
        palette.surface.mix(palette.clamp, if givens[square] > 0 { 0.16 } else { 0.0 })
    };
    bitmap(surface, grid.area, grid.grid, ground);

    let pointed = picture.pointed(surface);
    let size = grid.rect(0).width;
    for &(neuron, weight, _) in pointed.iter().flat_map(|neuron| &neuron.inputs) {
        let is_large = large(neuron / 9) == Some(neuron);
        let rect = if is_large { grid.rect(neuron / 9) } else { small(neuron) };
        surface.rect(rect, influence(&palette, weight).faded(0.3));
    }
    let mut is_wrong = [false; 81];
    for (group, mut on) in picture.broken() {
        on.retain(|&neuron| !picture.is_at_start || is_given(neuron));
        let (first, last) = (group[0] as usize / 9, group[8] as usize / 9);
        on.iter().filter(|_| on.len() > 1).for_each(|&neuron| is_wrong[neuron / 9] = true);
        is_wrong[first] |= first == last && !picture.is_at_start;
    }
    for (square, is_wrong) in is_wrong.into_iter().enumerate() {
        let rect = grid.rect(square);
        if is_wrong {
            surface.outline(rect.inset([3.0; 4]), Pen::new(palette.negative, 2.0));
        }
        if let Some(neuron) = large(square) {
            let color = if is_given(neuron) { palette.text } else { palette.accent };
            write_centred(
                surface,
                rect.centre(),
                &digit(neuron),
                0.58 * size,
                color,
                is_given(neuron),
            );
            continue;
        }
        for neuron in (9 * square..9 * square + 9).filter(|&neuron| picture.level(neuron) > 0.04) {
            let opacity =
                picture.level(neuron).sqrt() * if picture.is_at_start { 0.35 } else { 1.0 };
            write_centred(
                surface,
                small(neuron).centre(),
                &digit(neuron),
                0.27 * size,
                palette.accent.faded(opacity),
                false,
            );
        }
    }
    rule_lines(surface, grid.area, grid.grid, palette.muted.faded(0.6));
    (0..9).for_each(|at| {
        surface.outline(grid.area.inset([0.75; 4]).cell(DIGITS, at), Pen::new(palette.muted, 1.5))
    });
    if let Some(index) = pointed.map(|neuron| neuron.index) {
        mark_selected(
            surface,
            if large(index / 9) == Some(index) { grid.rect(index / 9) } else { small(index) },
        );
    }
}
