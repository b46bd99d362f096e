//! A small Markdown, with formulas, as HTML. It has no raw HTML and no images, and whatever it
//! doesn't know stays text, so an author's words can neither run script nor load anything.

use super::mathml::{self, escaped};
use crate::error::Error;

/// Markup that is safe to put in a page.
#[derive(Default)]
pub struct Rendered {
    pub html: String,
    /// The first formula that could not be read. It is shown as its source.
    pub fault: Option<Error>,
}

pub fn render(text: &str) -> Rendered {
    let (mut out, mut lines) = (Rendered::default(), text.lines().peekable());
    let mut list = None;
    while let Some(line) = lines.next() {
        let (block, start) = Block::of(line);
        let tag = block.list_tag();
        if block != Block::Blank && tag != list {
            out.html.extend(list.map(|tag| format!("</{tag}>")));
            out.html.extend(tag.map(|tag| format!("<{tag}>")));
            list = tag;
        }
        let mut body = start.to_owned();
        match block {
            Block::Blank => {}
            Block::Heading => out.wrap("h3", &body),
            Block::Code => {
                let code: Vec<&str> =
                    lines.by_ref().take_while(|line| Block::of(line).0 != Block::Code).collect();
                out.html += &format!("<pre><code>{}</code></pre>", escaped(&code.join("\n")));
            }
            Block::Table => {
                out.html += "<table>";
                out.table_row("th", line);
                while let Some(row) = lines.next_if(|line| Block::of(line).0 == Block::Table) {
                    out.table_row("td", row);
                }
                out.html += "</table>";
            }
            _ => {
                // A line of a displayed formula may begin like a list's item.
                let toggles = |line: &str| line.matches("$$").count() % 2 == 1;
                let mut in_formula = toggles(line);
                let continues =
                    |next: Block| next == Block::Text || next == block && block == Block::Quote;
                while let Some(next) =
                    lines.next_if(|next| in_formula || continues(Block::of(next).0))
                {
                    body = body + "\n" + if in_formula { next } else { Block::of(next).1 };
                    in_formula ^= toggles(next);
                }
                let other = if block == Block::Quote { "blockquote" } else { "p" };
                out.wrap(if tag.is_some() { "li" } else { other }, &body);
            }
        }
    }
    out.html.extend(list.map(|tag| format!("</{tag}>")));
    out
}

/// One line, without blocks.
pub fn render_inline(text: &str) -> Rendered {
    let mut out = Rendered::default();
    out.inline(text);
    out
}

#[derive(Clone, Copy, PartialEq)]
enum Block {
    Blank,
    Text,
    Heading,
    Bullet,
    Numbered,
    Quote,
    Code,
    Table,
}

impl Block {
    /// What a line begins, and the line without that mark.
    fn of(line: &str) -> (Self, &str) {
        let line = line.trim();
        let (mark, rest) = line.split_once(' ').unwrap_or((line, ""));
        let is_number =
            |digits: &str| !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
        match mark {
            "" => (Self::Blank, ""),
            "-" | "*" => (Self::Bullet, rest),
            ">" => (Self::Quote, rest),
            _ if mark.starts_with("```") => (Self::Code, ""),
            _ if mark.starts_with('|') => (Self::Table, line),
            _ if mark.bytes().all(|byte| byte == b'#') => (Self::Heading, rest),
            _ if !rest.is_empty() && mark.strip_suffix('.').is_some_and(is_number) => {
                (Self::Numbered, rest)
            }
            _ => (Self::Text, line),
        }
    }

    fn list_tag(self) -> Option<&'static str> {
        match self {
            Self::Bullet => Some("ul"),
            Self::Numbered => Some("ol"),
            _ => None,
        }
    }
}

/// What stands between `mark` at the start of the text and the next one, and what follows.
fn between<'a>(text: &'a str, mark: &str) -> Option<(&'a str, &'a str)> {
    text.strip_prefix(mark)?.split_once(mark).filter(|(inside, _)| !inside.is_empty())
}

/// The same where the marks touch what is inside, so that `2 * 3 * 4` and `$5 or $6` stay text.
fn hugged<'a>(text: &'a str, mark: &str) -> Option<(&'a str, &'a str)> {
    between(text, mark).filter(|(inside, _)| inside.trim() == *inside)
}

/// The words and the address of `[words](address)`, and what follows.
fn link(text: &str) -> Option<(&str, &str, &str)> {
    let text = text.strip_prefix('[')?;
    let (words, rest) = text.split_at(text.find(['[', ']'])?);
    let rest = rest.strip_prefix("](")?;
    let (address, rest) = rest.split_at(rest.find([')', '[', ' ', '\n'])?);
    let allowed = ["https://", "http://", "#"].iter().any(|start| address.starts_with(start));
    Some((words, address, rest.strip_prefix(')').filter(|_| allowed && !words.is_empty())?))
}

impl Rendered {
    fn wrap(&mut self, tag: &str, text: &str) {
        self.html += &format!("<{tag}>");
        self.inline(text);
        self.html += &format!("</{tag}>");
    }

    fn table_row(&mut self, tag: &str, line: &str) {
        if !line.chars().all(|c| "|-: ".contains(c)) {
            self.html += "<tr>";
            line.trim().trim_matches('|').split('|').for_each(|cell| self.wrap(tag, cell.trim()));
            self.html += "</tr>";
        }
    }

    fn formula(&mut self, source: &str, display: bool) {
        let class = if display { "tex" } else { "tex inline" };
        match mathml::convert(source, display) {
            Ok(markup) => self.html += &format!("<span class=\"{class}\">{markup}</span>"),
            Err(fault) => {
                self.html += &format!("<code class=\"fault\">{}</code>", escaped(source));
                self.fault.get_or_insert(fault);
            }
        }
    }

    fn inline(&mut self, mut text: &str) {
        while let Some(at) = text.find(['\\', '$', '`', '*', '[']) {
            self.html += &escaped(&text[..at]);
            text = self.span(&text[at..]);
        }
        self.html += &escaped(text);
    }

    /// Writes what the mark at the start of the text begins, and returns the rest.
    fn span<'a>(&mut self, text: &'a str) -> &'a str {
        let no_price = |(_, rest): &(&str, &str)| !rest.starts_with(|c: char| c.is_ascii_digit());
        if let Some((source, rest)) = between(text, "$$") {
            self.formula(source, true);
            rest
        } else if let Some((source, rest)) = hugged(text, "$").filter(no_price) {
            self.formula(source, false);
            rest
        } else if let Some((code, rest)) = between(text, "`") {
            self.html += &format!("<code>{}</code>", escaped(code));
            rest
        } else if let Some((words, rest)) = hugged(text, "**") {
            self.wrap("strong", words);
            rest
        } else if let Some((words, rest)) = hugged(text, "*") {
            self.wrap("em", words);
            rest
        } else if let Some((words, address, rest)) = link(text) {
            let away = if address.starts_with('#') {
                ""
            } else {
                " target=\"_blank\" rel=\"noopener noreferrer\""
            };
            self.html += &format!("<a href=\"{}\"{away}>", escaped(address));
            self.inline(words);
            self.html += "</a>";
            rest
        } else {
            let quoted = text
                .strip_prefix('\\')
                .filter(|rest| rest.starts_with(|c: char| c.is_ascii_punctuation()));
            let (mark, rest) = quoted.unwrap_or(text).split_at(1);
            self.html += &escaped(mark);
            rest
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn blocks_and_spans() {
        let text = "# Title\nOne **b** *i*\n`<c>` \\$1.\n\n- a\n- b\n\n1. c\n> d\n\n| x | y |\n|--|--|\n| 1 | 2 |\n```\n*e*\n```";
        let expected = "<h3>Title</h3><p>One <strong>b</strong> <em>i</em>\n<code>&lt;c&gt;</code> $1.</p>\
            <ul><li>a</li><li>b</li></ul><ol><li>c</li></ol><blockquote>d</blockquote>\
            <table><tr><th>x</th><th>y</th></tr><tr><td>1</td><td>2</td></tr></table><pre><code>*e*</code></pre>";
        assert_eq!(render(text).html, expected);
    }

    #[test]
    fn prices_and_products_stay_text_and_a_formula_may_span_lines() {
        assert_eq!(render("$5 or $6, 2 * 3 * 4").html, "<p>$5 or $6, 2 * 3 * 4</p>");
        let formula = render("$$\na\n- b\n$$");
        assert!(formula.fault.is_none() && formula.html.contains("<mo>−</mo>"), "{}", formula.html);
    }

    #[test]
    fn only_web_addresses_become_links() {
        assert!(
            render("[a](https://example.org/?a=\"b)")
                .html
                .contains("href=\"https://example.org/?a=&quot;b\" target")
        );
        for text in ["[a](javascript:x)", "[a](data:text/html,x)", "[a](//example.org)"] {
            assert_eq!(render(text).html, format!("<p>{text}</p>"));
        }
    }

    const PIECES: &str = "$ $$ \\ { } [ ]( ) * ** ` ``` | - # > \n \n\n <img> \" & _ ^ é 1 x https:// \
        \\text{ \\mathrm{ \\mathbf \\frac \\left \\right \\begin{ array} cases} \\end{ \\\\";
    const TAGS: &str = "p h3 ul ol li blockquote pre code table tr th td strong em a span math \
        mi mn mo mrow mtext mspace msub msup msubsup mfrac mtable mtr mtd";

    proptest! {
        #![proptest_config(ProptestConfig { cases: 3000, rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..ProptestConfig::default() })]

        #[test]
        fn any_text_gives_only_known_tags_in_pairs(
            pieces in prop::collection::vec(prop::sample::select(PIECES.split(' ').collect::<Vec<_>>()), 0..24),
        ) {
            let text = pieces.concat();
            for text in [format!("$${text}$$"), text] {
                let (html, mut open) = (render(&text).html, Vec::new());
                for tag in html.split('<').skip(1).filter_map(|tag| tag.split([' ', '>']).next()) {
                    match tag.strip_prefix('/') {
                        Some(name) => prop_assert_eq!(open.pop(), Some(name)),
                        None => open.push(tag),
                    }
                    prop_assert!(TAGS.split(' ').any(|known| known == tag.trim_start_matches('/')), "{}", html);
                }
                prop_assert!(open.is_empty());
            }
        }
    }
}
