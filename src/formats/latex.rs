//! A matrix for LaTeX's math mode, needing no package.

/// Common denominators are looked for up to here.
const DENOMINATORS: u32 = 1024;

/// A matrix in brackets, or a ruled table if its rows have `names`. Both use `array`, because
/// `bmatrix` stops at ten columns. Entries with a common denominator, such as Hebb's weights, are
/// whole numbers after a fraction; others are rounded, which a comment says.
pub fn matrix(rows: &[Vec<f64>], names: &[String]) -> String {
    let is_whole =
        |value: f64| value.abs() < 1e9 && (value - value.round()).abs() <= 1e-12 * value.abs();
    let fits = |&by: &u32| rows.iter().flatten().all(|value| is_whole(value * f64::from(by)));
    let denominator = (1..=DENOMINATORS).find(fits);
    let entry = |&value: &f64| match denominator {
        Some(by) => ((value * f64::from(by)).round() as i64).to_string(),
        None => rounded(value),
    };
    let line = |(i, row): (usize, &Vec<f64>)| {
        let name = names.get(i).map(|name| text(name));
        name.into_iter().chain(row.iter().map(entry)).collect::<Vec<_>>().join(" & ")
    };
    let lines: Vec<String> = rows.iter().enumerate().map(line).collect();
    let before = match denominator {
        Some(1) => String::new(),
        Some(by) => format!("\\frac{{1}}{{{by}}}"),
        None => "% Rounded to four significant digits.\n".to_owned(),
    };
    let (open, side, close) =
        if names.is_empty() { ("\\left[", "", "\\right]") } else { ("", "l|", "") };
    let columns = "r".repeat(rows.iter().map(Vec::len).max().unwrap_or(1));
    let body = lines.join(" \\\\\n  ");
    format!("{before}{open}\\begin{{array}}{{{side}{columns}}}\n  {body}\n\\end{{array}}{close}\n")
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

/// Words for LaTeX's text mode, whatever they contain.
pub fn escaped(label: &str) -> String {
    let mut out = String::new();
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
            '−' => out += "\\ensuremath{-}",
            // An empty line would end the formula.
            _ if c.is_control() => out.push(' '),
            _ => out.push(c),
        }
    }
    out
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_common_denominator_keeps_the_entries_exact() {
        let rows = [vec![-0.0, -1.0 / 3.0], vec![10.0, 0.5]];
        let expected = "\\frac{1}{6}\\left[\\begin{array}{rr}\n  0 & -2 \\\\\n  60 & 3\n\
                        \\end{array}\\right]\n";
        assert_eq!(matrix(&rows, &[]), expected);
    }

    #[test]
    fn other_entries_are_rounded_openly_and_never_to_zero() {
        let out = matrix(&[vec![-0.123456, 2.5e-14, 0.0, 1e100]], &[]);
        assert!(out.starts_with("% Rounded"));
        assert!(out.contains(r"-0.1235 & 2.5 \times 10^{-14} & 0 & 1 \times 10^{100}"), "{out}");
    }

    #[test]
    fn names_stay_text() {
        let out = matrix(&[vec![10.0]], &["}\\x$%\n^^&".into()]);
        let expected = r"\begin{array}{l|r}
  \textrm{\}\textbackslash{}x\$\% \textasciicircum{}\textasciicircum{}\&} & 10
\end{array}
";
        assert_eq!(out, expected);
    }
}
