//! The Markdown of lessons for other programs: as CommonMark with formulas, and as LaTeX. In both,
//! an author's words stay text.

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

use super::dialect::{NEWLINE, SLOT, Slot, Source};
use crate::formats::latex;
use crate::formats::working::breakable;

/// Punctuation that means nothing to CommonMark, and that which does only at the start of a line.
const HARMLESS: &str = ",;:?'\"/%=@{}(";
const OPENING: &str = ".)+-";
/// What is followed by words in braces, which the page shows as they are.
const BEFORE_WORDS: [&str; 5] = ["\\text", "\\textrm", "\\mathrm", "\\operatorname", "{array}"];

pub fn to_commonmark(text: &str) -> String {
    let Source { commonmark, slots } = Source::of_blocks(text);
    let (mut slots, mut in_code) = (slots.into_iter(), false);
    let line = |line: &str| {
        in_code ^= line == "```";
        let (mut out, mut chars) = (String::new(), line.chars());
        while let Some(c) = chars.next() {
            match c {
                _ if in_code => out.push(c),
                NEWLINE => out.push(' '),
                SLOT => match slots.next() {
                    Some(Slot::Code(code)) => out += &format!("`{}`", code.replace('\n', " ")),
                    // Other readers take a formula's line that starts with + for a list's item.
                    Some(Slot::Formula(source, display)) => {
                        let source = source.trim().replace('\n', " ");
                        // Nor may a reader that knows no formulas find a tag in one.
                        let source = source.replace("< ", "<").replace('<', "< ");
                        let [before, after] = if display { ["$$\n", "\n$$"] } else { ["$"; 2] };
                        out.extend([before, &source, after]);
                    }
                    _ => {}
                },
                '\\' => {
                    let mark = chars.next().unwrap_or(c);
                    let has_begun = out.contains(|c: char| !c.is_ascii_digit() && c != ' ');
                    let is_plain = HARMLESS.contains(mark) || has_begun && OPENING.contains(mark);
                    out.extend((!is_plain).then_some(c).into_iter().chain([mark]));
                }
                _ => out.push(c),
            }
        }
        out
    };
    commonmark.trim_end().lines().map(line).collect::<Vec<_>>().join("\n")
}

/// A formula that the page can read, with whatever the page takes for text made text.
fn inert(source: &str) -> String {
    let (mut out, mut rest) = (String::new(), source);
    while let Some(c) = rest.chars().next() {
        let before = out.trim_end();
        let words = rest.strip_prefix('{').and_then(|words| words.split_once('}'));
        if let Some((words, after)) =
            words.filter(|_| BEFORE_WORDS.iter().any(|it| before.ends_with(it)))
        {
            let is_layout = before.ends_with('}') && words.chars().all(|c| "lcr| ".contains(c));
            out += &format!("{{{}}}", if is_layout { words.into() } else { latex::escaped(words) });
            rest = after;
            continue;
        }
        let slashes = out.len() - out.trim_end_matches('\\').len();
        out.extend(("%#$".contains(c) && slashes % 2 == 0).then_some('\\').into_iter().chain([c]));
        rest = &rest[c.len_utf8()..];
    }
    out
}

fn latex_slot(slot: Slot) -> String {
    let typed = |code: &str| format!("\\texttt{{{}}}", latex::escaped(code));
    match slot {
        Slot::Empty | Slot::Character(_) => String::new(),
        Slot::Code(code) => typed(&code),
        Slot::Formula(source, display) => match (super::check_formula(&source, display), display) {
            (Err(_), _) => typed(&source),
            (_, false) => format!("${}$", inert(&source).replace('\n', " ")),
            (_, true) => {
                let is_whole = source.contains("\\begin") || source.contains("\\left");
                let source = inert(&source).replace('\n', if is_whole { " " } else { "\n" });
                format!("\\begin{{flushleft}}\n{}\n\\end{{flushleft}}", breakable(&source))
            }
        },
    }
}

/// For the body of a document that uses `amsmath` and `graphicx`.
pub fn to_latex(text: &str) -> String {
    let Source { commonmark, slots } = Source::of_blocks(text);
    let (mut out, mut slots) = (String::new(), slots.into_iter().map(latex_slot));
    // What closes each open element, and the cells so far in a table's row.
    let (mut closers, mut cells, mut in_code) = (Vec::<String>::new(), 0, false);
    for event in Parser::new_ext(&commonmark, Options::ENABLE_TABLES) {
        match event {
            Event::Start(tag) => {
                let within = |name: &str, more: &str| {
                    (format!("\\begin{{{name}}}{more}\n"), format!("\n\\end{{{name}}}\n"))
                };
                let pair = |open: &str, close: &str| (open.to_owned(), close.to_owned());
                in_code = matches!(tag, Tag::CodeBlock(_));
                cells = if tag == Tag::TableCell { cells + 1 } else { cells };
                let (open, close) = match tag {
                    Tag::Paragraph => pair("", "\n\n"),
                    Tag::Heading { .. } => pair("\\textbf{", "}\n\n"),
                    Tag::BlockQuote(_) => within("quote", ""),
                    Tag::CodeBlock(_) => within("flushleft", "\\ttfamily"),
                    Tag::List(None) => {
                        within("itemize", "\\renewcommand{\\labelitemi}{$\\bullet$}")
                    }
                    Tag::List(Some(_)) => within("enumerate", ""),
                    Tag::Item => pair("\\item{} ", "\n"),
                    Tag::Table(columns) => {
                        within("tabular", &format!("{{{}}}", "l".repeat(columns.len())))
                    }
                    Tag::TableHead => pair("{}", "\\\\\\hline\n"),
                    Tag::TableRow => pair("{}", "\\\\\n"),
                    Tag::TableCell if cells > 1 => pair(" & ", ""),
                    Tag::Emphasis => pair("\\emph{", "}"),
                    Tag::Strong => pair("\\textbf{", "}"),
                    Tag::Link { dest_url, .. } => {
                        pair("", &format!(" ({})", latex::escaped(&dest_url)))
                    }
                    _ => pair("", ""),
                };
                out += &open;
                closers.push(close);
            }
            Event::End(tag) => {
                in_code = false;
                cells = if matches!(tag, TagEnd::TableHead | TagEnd::TableRow) { 0 } else { cells };
                out += &closers.pop().unwrap_or_default();
                out += if tag == TagEnd::Table { "\n" } else { "" };
            }
            Event::Text(code) if in_code => {
                out.extend(
                    code.lines().map(|line| format!("\\mbox{{}}{}\\par\n", latex::escaped(line))),
                );
            }
            Event::Text(text) | Event::Html(text) | Event::InlineHtml(text) => {
                for (nth, words) in text.replace(NEWLINE, " ").split(SLOT).enumerate() {
                    out.extend(if nth > 0 { slots.next() } else { None });
                    out += &latex::escaped(words);
                }
            }
            _ => {}
        }
    }
    out.trim_end().to_owned()
}
