//! Matrices and tables for LaTeX's math mode. Both use `array`, because `bmatrix` stops at ten
//! columns.

mod text;

pub use text::{engine_note, escaped};

/// Common denominators are looked for up to here.
const DENOMINATORS: u32 = 1024;
/// What surely fits on an article's page: points across, and rows down.
const LINE_POINTS: usize = 300;
const PAGE_ROWS: usize = 36;

/// A matrix in brackets, or ruled if its rows have `names`. Entries with a common denominator, such
/// as Hebb's weights, are whole numbers after a fraction; others are rounded, which a comment says.
/// A last column that has a name is ruled off.
pub fn matrix(rows: &[Vec<f64>], names: &[String], last_column: Option<&str>) -> String {
    let fits = |&by: &u32| rows.iter().flatten().all(|value| is_whole(value * f64::from(by)));
    let denominator = (1..=DENOMINATORS).find(fits).unwrap_or(1);
    let scale = |row: &Vec<f64>| row.iter().map(|value| value * f64::from(denominator)).collect();
    let rows: Vec<Vec<f64>> = rows.iter().map(scale).collect();
    let mut formula = array(&rows, names, &[], last_column.is_some());
    if names.is_empty() {
        formula = format!("\\left[{formula}\\right]");
    }
    if denominator > 1 {
        formula = format!("\\frac{{1}}{{{denominator}}}{formula}");
    }
    let note = last_column.map(|name| format!("% The last column is each neuron's {name}.\n"));
    file(&rows, &note.unwrap_or_default(), &formula)
}

/// A table under its headings.
pub fn table(rows: &[Vec<f64>], names: &[String], headings: &[String]) -> String {
    file(rows, "", &array(rows, names, headings, false))
}

/// The formula, under comments on what it is and what it needs.
fn file(rows: &[Vec<f64>], note: &str, formula: &str) -> String {
    let is_exact = rows.iter().flatten().all(|&value| is_whole(value) || value.is_nan());
    let rounding = if is_exact { "" } else { "% Rounded to four significant digits.\n" };
    let formula = fitted(formula);
    format!("{}{rounding}{note}{formula}\n", requirements(&formula, &[]))
}

/// Comments that name the `packages`, and whatever else it takes to set the text.
pub fn requirements(text: &str, packages: &[&str]) -> String {
    let scaling = text.contains("\\resizebox").then_some(&"graphicx");
    let package = |name| format!("% Needs \\usepackage{{{name}}}.\n");
    let engine = engine_note(text).map(|note| format!("% {note}\n"));
    engine.into_iter().chain(packages.iter().chain(scaling).map(package)).collect()
}

fn array(rows: &[Vec<f64>], names: &[String], headings: &[String], ruled_last: bool) -> String {
    let line = |name: Option<String>, cells: Vec<String>| {
        name.into_iter().chain(cells).collect::<Vec<_>>().join(" & ")
    };
    let row = |(i, row): (usize, &Vec<f64>)| {
        line(names.get(i).map(|name| text(name)), row.iter().copied().map(entry).collect())
    };
    let mut body = rows.iter().enumerate().map(row).collect::<Vec<_>>().join(" \\\\\n  ");
    if !headings.is_empty() {
        let corner = (!names.is_empty()).then(String::new);
        let head = line(corner, headings.iter().map(|heading| text(heading)).collect());
        body = format!("{head} \\\\ \\hline\n  {body}");
    }
    let count = rows.iter().map(Vec::len).fold(headings.len().max(1), usize::max);
    let (first, rule) =
        (if names.is_empty() { "" } else { "l|" }, if ruled_last { "|" } else { "" });
    format!("\\begin{{array}}{{{first}{}{rule}r}}\n  {body}\n\\end{{array}}", "r".repeat(count - 1))
}

/// A formula that can't be broken, scaled down by TeX if it is too large for the page. One that
/// surely fits is left as it is, and so needs no package.
pub fn fitted(formula: &str) -> String {
    let mut formula = formula.to_owned();
    let (is_tall, is_wide) =
        (formula.matches("\\\\").count() >= PAGE_ROWS, width(&formula) > LINE_POINTS);
    if is_wide || is_tall {
        formula = format!("$\\displaystyle {formula}$");
    }
    if is_wide {
        let across = "\\ifdim\\width>.9\\linewidth .9\\linewidth\\else\\width\\fi";
        formula = format!("\\resizebox{{{across}}}{{!}}{{{formula}}}");
    }
    if is_tall {
        let down = "\\ifdim\\totalheight>.9\\textheight .9\\textheight\\else\\totalheight\\fi";
        formula = format!("\\resizebox*{{!}}{{{down}}}{{{formula}}}");
    }
    formula
}

/// In points, generously: each column of an array is as wide as its widest cell.
fn width(formula: &str) -> usize {
    let Some((before, rest)) = formula.split_once("\\begin{array}") else {
        return cell_width(formula);
    };
    let (array, after) = rest.split_once("\\end{array}").unwrap_or((rest, ""));
    let mut columns = Vec::new();
    for row in array.split_once('}').map_or(array, |(_layout, rows)| rows).split("\\\\") {
        for (at, cell) in row.split(" & ").enumerate() {
            columns.resize(columns.len().max(at + 1), 0);
            columns[at] = columns[at].max(10 + cell_width(cell));
        }
    }
    cell_width(before) + columns.iter().sum::<usize>() + width(after)
}

/// A command counts as one wide letter.
fn cell_width(source: &str) -> usize {
    let glyph = |c| match c {
        '{' | '}' | '^' | '_' => 0,
        '0'..='9' | ' ' | '.' | ',' | '(' | ')' => 5,
        _ => 9,
    };
    let glyphs = |text: &str| text.trim().chars().map(glyph).sum::<usize>();
    let command =
        |rest: &str| 11 + glyphs(rest.trim_start_matches(|c: char| c.is_ascii_alphabetic()));
    let mut pieces = source.split('\\');
    pieces.next().map_or(0, glyphs) + pieces.map(command).sum::<usize>()
}

fn is_whole(value: f64) -> bool {
    value.abs() < 1e9 && (value - value.round()).abs() <= 1e-12 * value.abs()
}

fn entry(value: f64) -> String {
    match value {
        _ if !value.is_finite() => String::new(),
        _ if is_whole(value) => (value.round() as i64).to_string(),
        _ => rounded(value),
    }
}

fn rounded(value: f64) -> String {
    let scientific = format!("{:.3e}", value + 0.0);
    let short = |digits: &str| digits.parse::<f64>().unwrap_or(value).to_string();
    match scientific.split_once('e') {
        Some((digits, power)) if value != 0.0 && !(1e-4..1e6).contains(&value.abs()) => {
            format!("{} \\times 10^{{{power}}}", short(digits))
        }
        _ => short(&scientific),
    }
}

/// A label as text, whatever it contains.
fn text(label: &str) -> String {
    format!("\\textrm{{{}}}", escaped(label))
}

#[cfg(test)]
#[path = "../../../tests/rust/pdflatex.rs"]
mod pdflatex;

/// Sets `body` in an article that has only the packages which its comments ask for.
#[cfg(test)]
pub fn assert_compiles(name: &str, body: &str) {
    let packages = body.lines().filter_map(|line| line.split_once("% Needs ")?.1.strip_suffix('.'));
    let packages: String =
        packages.collect::<std::collections::BTreeSet<_>>().into_iter().collect();
    let document = format!(
        "\\documentclass{{article}}{packages}\\begin{{document}}\n{body}\n\\end{{document}}"
    );
    pdflatex::assert_compiles(name, &document);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::working::{self, Passage};

    #[test]
    fn every_character_compiles_unless_another_engine_is_named() {
        let letters = ('\0'..'\u{3000}').map(|c| escaped(&format!("a{c} ")));
        let settable: Vec<String> = letters.filter(|text| engine_note(text).is_none()).collect();
        assert!(settable.len() > 550);
        assert_compiles("characters", &format!("\\raggedright {}", settable.join("\n")));
    }

    #[test]
    fn matrices_of_every_size_stay_on_the_page() {
        let names = vec!["« Pamięć » ξ¹ WMWMWM".to_owned(); 64];
        let mut body = String::new();
        for (rows, columns) in
            (1..20).map(|side| (side, side)).chain([(35, 2), (64, 2), (2, 64), (64, 64)])
        {
            for value in [1.0, -1.0, -0.123456e-9] {
                let rows = vec![vec![value; columns]; rows];
                for formula in [matrix(&rows, &[], None), table(&rows, &names, &names[..columns])] {
                    body += &format!("\\[\n{formula}\\]\n\\clearpage\n");
                }
            }
        }
        assert_compiles("matrices", &body);
    }

    #[test]
    fn long_working_stays_within_the_margins() {
        let (terms, weights) =
            (["+ (-0.1234) \\cdot (-1)"; 40].join("\n"), working::matrix(&[-0.125; 256], 16));
        let formulas = vec![
            format!("h_1 = 0\n{terms}"),
            format!("W = {weights}\n+ {weights}"),
            working::tuple(&[-1.0; 64]),
        ];
        let passage =
            Passage { heading: "W".repeat(200), formulas, remark: "ξ¹ is stable. ".repeat(20) };
        assert_compiles("working", &working::to_latex(&[passage]));
    }

    #[test]
    fn a_common_denominator_keeps_the_entries_exact() {
        let rows = [vec![-0.0, -1.0 / 3.0], vec![10.0, 0.5]];
        let expected = "\\frac{1}{6}\\left[\\begin{array}{rr}\n  0 & -2 \\\\\n  60 & 3\n\
                        \\end{array}\\right]\n";
        assert_eq!(matrix(&rows, &[], None), expected);
    }

    #[test]
    fn other_entries_are_rounded_openly_and_never_to_zero() {
        let out = matrix(&[vec![-0.123456, 2.5e-14, 0.0, 1e100]], &[], None);
        assert!(out.contains("% Rounded"));
        assert!(out.contains(r"-0.1235 & 2.5 \times 10^{-14} & 0 & 1 \times 10^{100}"), "{out}");
    }

    #[test]
    fn a_table_has_its_headings_and_no_common_factor() {
        let headings = ["number", "energy"].map(str::to_owned);
        let out = table(&[vec![12345.0, -0.5], vec![1.0, f64::NAN]], &[], &headings);
        let expected = "\\begin{array}{rr}\n  \\textrm{number} & \\textrm{energy} \\\\ \\hline\n  \
                        12345 & -0.5 \\\\\n  1 & \n\\end{array}\n";
        assert!(out.ends_with(expected), "{out}");
    }

    #[test]
    fn names_stay_text() {
        let out = matrix(&[vec![10.0]], &["}\\x$%\n^^&".into()], None);
        let expected = r"\begin{array}{l|r}
  \textrm{\}\textbackslash{}x\$\% \textasciicircum{}\textasciicircum{}\&} & 10
\end{array}
";
        assert_eq!(out, expected);
    }
}
