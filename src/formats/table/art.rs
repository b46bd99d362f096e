//! Typed pictures that have lines ruled between them, or blanks for the cells that are off.

use std::borrow::Cow;

const INK: [char; 7] = ['#', 'X', 'x', '*', '@', '█', '■'];
const OFF: [char; 5] = ['.', '…', '·', '░', '□'];
const RULES: [char; 3] = ['-', '_', '='];

/// The text with those lines empty and those blanks as dots, and a note on each change.
pub(super) fn plain(text: &str) -> (Cow<'_, str>, Vec<String>) {
    let (mut text, mut notes) = (Cow::Borrowed(text), Vec::new());
    if let Some(changed) = without_rules(&text) {
        text = changed.into();
        notes.push("The ruled lines were taken to part the pictures.".to_owned());
    }
    if let Some(changed) = with_dots(&text) {
        text = changed.into();
        notes.push("Blanks were read as cells that are off.".to_owned());
    }
    (text, notes)
}

fn rewritten(text: &str, line: &dyn Fn(&str) -> String) -> String {
    text.lines().map(line).collect::<Vec<_>>().join("\n")
}

/// A line of dashes is a rule if no row has a dash, and the rows have another mark for off.
fn without_rules(text: &str) -> Option<String> {
    let is_rule =
        |line: &str| line.trim().len() > 1 && line.trim().chars().all(|c| RULES.contains(&c));
    let is_row = |line: &&str| {
        let is_mark =
            |c| [&INK[..], &OFF, &RULES, &['0', '1', ' ']].iter().any(|it| it.contains(&c));
        !is_rule(line) && line.chars().all(is_mark)
    };
    let rows = || super::opening_lines(text).filter(is_row);
    let has_other_off = |row: &str| row.contains(OFF) || row.contains('0') || row.contains("  ");
    let is_ruled = super::opening_lines(text).any(is_rule)
        && rows().any(has_other_off)
        && !rows().any(|row| row.contains(RULES));
    is_ruled.then(|| rewritten(text, &|line| if is_rule(line) { "" } else { line }.to_owned()))
}

/// Blanks are cells where there is no other mark for off, unless they only space the marks out.
fn with_dots(text: &str) -> Option<String> {
    let count =
        |ink: char| super::opening_lines(text).map(|it| it.matches(ink).count()).sum::<usize>();
    let ink = INK.into_iter().max_by_key(|&ink| count(ink))?;
    let is_row = |line: &str| line.contains(ink) && line.chars().all(|c| c == ink || c == ' ');
    let is_name = |line: &str| line.contains(char::is_alphanumeric) && !line.contains(OFF);
    let (mut rows, mut names, mut width) = (0, 0, 0);
    let (mut longest, mut indent) = (0, usize::MAX);
    let (mut parities, mut has_gap) = ([false; 2], false);
    for line in text.lines().filter(|line| !line.trim().is_empty() && !super::is_fence(line)) {
        if is_row(line) {
            rows += 1;
            width = line.trim_end().chars().count().max(width);
            longest = line.chars().count().max(longest);
            indent = line.chars().take_while(|&c| c == ' ').count().min(indent);
            has_gap |= line.contains(' ');
            line.chars()
                .zip(0..)
                .filter(|it| it.0 == ink)
                .for_each(|(_, x)| parities[x % 2] = true);
        } else if is_name(line) && names <= rows + 3 {
            names += 1;
        } else {
            return None;
        }
    }
    // Blanks after the last mark count only as a margin like that before the first.
    let width = longest.min(width.saturating_add(indent));
    // Padding must not make a small file large.
    let fits = width.checked_mul(rows).is_some_and(|cells| cells <= crate::limits::TABLE_CELLS);
    let dotted = |line: &str| match is_row(line) || line.len() >= width && line.trim().is_empty() {
        true => line
            .chars()
            .map(|c| if c == ink { c } else { '.' })
            .chain(std::iter::repeat('.'))
            .take(width)
            .collect(),
        false => line.to_owned(),
    };
    (rows > names.max(1) && has_gap && parities == [true; 2] && fits)
        .then(|| rewritten(text, &dotted))
}
