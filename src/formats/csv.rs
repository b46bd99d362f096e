//! CSV that is safe to open in a spreadsheet and that [`table::read`](super::table::read) takes
//! back: commas, decimal points and `\n`.

/// Put this before CSV that is saved as a file, or Excel will misread names that aren't ASCII.
pub const BYTE_ORDER_MARK: &str = "\u{feff}";

/// One cell.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Field<'a> {
    /// Never becomes a formula: an apostrophe goes before text that starts like one.
    Text(&'a str),
    /// Written with the digits that read back exactly; left empty unless finite.
    Number(f64),
}

/// Appends a row to `out`. Any table, such as a curve, can be written with this.
pub fn write_row<'a>(out: &mut String, fields: impl IntoIterator<Item = Field<'a>>) {
    for (i, field) in fields.into_iter().enumerate() {
        if i > 0 {
            out.push(',');
        }
        match field {
            Field::Text(text) => write_text(out, text),
            Field::Number(value) if value.is_finite() => out.push_str(&(value + 0.0).to_string()),
            Field::Number(_) => {}
        }
    }
    out.push('\n');
}

/// `r1c1, r1c2, ...`: over patterns, these headings keep the grid.
pub fn cell_headings(width: usize, height: usize) -> impl Iterator<Item = String> {
    (0..width * height).map(move |i| format!("r{}c{}", i / width + 1, i % width + 1))
}

/// Everything but a plain word is quoted, since readers differ in what they split at or skip.
fn write_text(out: &mut String, text: &str) {
    if text.chars().all(char::is_alphanumeric) {
        out.push_str(text);
    } else {
        let guard = if needs_guard(text) { "'" } else { "" };
        out.extend(["\"", guard, &text.replace('"', "\"\""), "\""]);
    }
}

/// Looks past apostrophes so that a name which starts with one of its own survives [`unguard`].
fn needs_guard(text: &str) -> bool {
    const STARTS: [char; 11] = ['=', '+', '-', '@', '\t', '\r', '\n', '＝', '＋', '－', '＠'];
    text.trim_start_matches(['\'', ' ']).starts_with(STARTS)
}

/// Removes the apostrophe that keeps a name from being a formula.
pub(super) fn unguard(text: &str) -> &str {
    let guarded = text.strip_prefix('\'').filter(|rest| needs_guard(rest));
    guarded.unwrap_or(text)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_is_no_formula_and_numbers_stay_numbers() {
        let mut out = String::new();
        let texts = ["=1+1", "-2", "@a", "\tb", "\rc", "d\"e,f", "g"].map(Field::Text);
        write_row(&mut out, texts);
        write_row(&mut out, [-2.5, -0.0, f64::NEG_INFINITY].map(Field::Number));
        let expected = "\"'=1+1\",\"'-2\",\"'@a\",\"'\tb\",\"'\rc\",\"d\"\"e,f\",g\n-2.5,0,\n";
        assert_eq!(out, expected);
    }
}
