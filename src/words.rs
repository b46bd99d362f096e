//! Numbers, lists and quotations as messages write them.

/// `1,048,576`.
pub fn grouped(number: impl TryInto<u64>) -> String {
    let digits = number.try_into().unwrap_or(u64::MAX).to_string();
    let mut text = String::new();
    for (at, digit) in digits.chars().enumerate() {
        if at > 0 && (digits.len() - at) % 3 == 0 {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// `1 cell`, `2 cells`.
pub fn count(number: impl TryInto<u64>, noun: &str) -> String {
    let number = grouped(number);
    let plural = if number == "1" { "" } else { "s" };
    format!("{number} {noun}{plural}")
}

/// `A, B and C`, with `last` in place of "and".
pub fn list<T: AsRef<str>>(items: &[T], last: &str) -> String {
    let items: Vec<&str> = items.iter().map(AsRef::as_ref).collect();
    match items.split_last() {
        Some((end, rest)) if !rest.is_empty() => format!("{} {last} {end}", rest.join(", ")),
        _ => items.concat(),
    }
}

/// An end of a range, exactly: `0.001`, `1e100`.
pub fn bound(value: f64) -> String {
    let is_plain = value.abs() < 1e16;
    if is_plain { value.to_string() } else { format!("{value:e}") }
}

/// A share as a whole percentage.
pub fn percent(share: f64) -> String {
    format!("{}%", (share * 100.0).round() as i64)
}

/// A share as a percentage with one decimal.
pub fn tenths(share: f64) -> String {
    format!("{:.1}%", share * 100.0)
}

/// About four significant digits and a real minus sign: `−0.8125`, `12`, `3.1e9`.
pub fn decimal(value: f64) -> String {
    let size = value.abs();
    let text = if size != 0.0 && !(1e-4..1e9).contains(&size) {
        format!("{value:.2e}")
    } else {
        let places = [1000.0, 100.0, 10.0, 1.0].iter().filter(|&&bound| size < bound).count();
        let text = format!("{:.*}", places.max(1), value + 0.0);
        text.trim_end_matches('0').trim_end_matches('.').to_owned()
    };
    text.replace('-', "−")
}

/// The same, with at most this many places after the point.
pub fn rounded(value: f64, places: u32) -> String {
    let unit = f64::from(10u32.pow(places));
    decimal((value * unit).round() / unit)
}

/// `pattern 1`, or `the inverse of pattern 1` for a negative overlap with it.
pub fn signed_pattern(index: usize, overlap: f64) -> String {
    format!("{}pattern {}", if overlap < 0.0 { "the inverse of " } else { "" }, index + 1)
}

/// The start of a user's text, safe to print on one line of a terminal.
pub fn excerpt(text: &str) -> String {
    const LONGEST: usize = 48;
    let printable = text.chars().map(|c| if c.is_control() { ' ' } else { c });
    let more = text.chars().nth(LONGEST).map(|_| '…');
    printable.take(LONGEST).chain(more).collect()
}

/// What to do about a word that is not among `known`: the nearest, or else all of them.
pub fn suggest(word: &str, known: &[&str]) -> String {
    let word = excerpt(word).to_ascii_lowercase();
    let distance = |name: &str| {
        let name = name.to_ascii_lowercase();
        let related = word.len() > 2 && (name.contains(&word) || word.contains(&name));
        strsim::osa_distance(&word, &name).min(if related { 2 } else { usize::MAX })
    };
    match known.iter().min_by_key(|name| distance(name)) {
        Some(name) if distance(name) <= (word.len() / 3).max(2) => format!("Write \"{name}\""),
        _ => format!("Use {}", list(known, "or")),
    }
}
