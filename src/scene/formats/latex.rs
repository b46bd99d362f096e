//! A matrix for LaTeX's math mode, needing no package.

/// `rows` rounded to at most `decimals` places. Either list of labels may be empty. Without
/// labels the matrix is in brackets; with them it is a ruled table. Both use `array`, because
/// `bmatrix` stops at ten columns.
pub fn matrix(
    rows: &[Vec<f64>],
    row_labels: &[String],
    column_labels: &[String],
    decimals: usize,
) -> String {
    let has_side = !row_labels.is_empty();
    let label = |labels: &[String], i: usize| labels.get(i).map_or(String::new(), |l| text(l));
    let width = rows.iter().map(Vec::len).max().unwrap_or(0).max(1);
    let side = if has_side { "l|" } else { "" };
    let mut out = format!("\\begin{{array}}{{{side}{}}}\n", "r".repeat(width));
    if !column_labels.is_empty() {
        let corner = has_side.then(String::new).into_iter();
        let cells: Vec<_> = corner.chain((0..width).map(|j| label(column_labels, j))).collect();
        out += &format!("  {} \\\\ \\hline\n", cells.join(" & "));
    }
    for (i, row) in rows.iter().enumerate() {
        let name = has_side.then(|| label(row_labels, i)).into_iter();
        let cells: Vec<_> = name.chain(row.iter().map(|&v| number(v, decimals))).collect();
        let end = if i + 1 < rows.len() { " \\\\" } else { "" };
        out += &format!("  {}{end}\n", cells.join(" & "));
    }
    if has_side || !column_labels.is_empty() {
        format!("{out}\\end{{array}}\n")
    } else {
        format!("\\left[{out}\\end{{array}}\\right]\n")
    }
}

fn number(value: f64, decimals: usize) -> String {
    let decimals = decimals.min(17);
    let rounded = format!("{value:.decimals$}");
    let short = match rounded.contains('.') {
        true => rounded.trim_end_matches('0').trim_end_matches('.'),
        false => &rounded,
    };
    match short {
        "-0" => "0",
        "inf" => "\\infty",
        "-inf" => "-\\infty",
        "NaN" => "\\textrm{NaN}",
        _ => short,
    }
    .to_owned()
}

/// A label as text, whatever it contains.
fn text(label: &str) -> String {
    let mut out = String::from("\\textrm{");
    for c in label.chars() {
        match c {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => out.extend(['\\', c]),
            '\\' => out += "\\textbackslash{}",
            '^' => out += "\\textasciicircum{}",
            '~' => out += "\\textasciitilde{}",
            // The default font has other glyphs in these three places.
            '<' => out += "\\textless{}",
            '>' => out += "\\textgreater{}",
            '|' => out += "\\textbar{}",
            // An empty line would end the formula.
            _ if c.is_control() => out.push(' '),
            _ => out.push(c),
        }
    }
    out + "}"
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_plain_matrix_is_bracketed_and_rounded() {
        let rows = [vec![-0.0001, -1.0 / 3.0], vec![10.0, 0.5]];
        let expected = "\\left[\\begin{array}{rr}\n  0 & -0.333 \\\\\n  10 & 0.5\n\
                        \\end{array}\\right]\n";
        assert_eq!(matrix(&rows, &[], &[], 3), expected);
    }

    #[test]
    fn labels_stay_text() {
        let out = matrix(&[vec![10.0]], &["}\\x$%\n^^".into()], &["a&b".into()], 0);
        let expected = r"\begin{array}{l|r}
   & \textrm{a\&b} \\ \hline
  \textrm{\}\textbackslash{}x\$\% \textasciicircum{}\textasciicircum{}} & 10
\end{array}
";
        assert_eq!(out, expected);
    }
}
