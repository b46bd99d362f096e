//! A small Markdown, with formulas, as HTML. It has no raw HTML and no images, and whatever it
//! doesn't know stays text, so an author's words can neither run script nor load anything.

mod dialect;
#[cfg(feature = "cli")]
pub mod print;

use dialect::{NEWLINE, SLOT, Slot, Source, is_safe_address};
use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

use super::mathml::{self, escaped as html_escaped};
use crate::error::Result;

/// Markup that is safe to put in a page. A formula that can't be read is shown as its source.
pub fn render(text: &str) -> String {
    render_with(text, as_mathml)
}

/// The same, with `formula` to write each formula that can be read, given its source and whether
/// it is displayed.
pub fn render_with(text: &str, formula: fn(&str, bool) -> String) -> String {
    written(Source::of_blocks(text), true, formula)
}

/// One line, without blocks.
pub fn render_inline(text: &str) -> String {
    written(Source::of_line(text), false, as_mathml)
}

/// Refuses a text with a formula that can't be read. It needs no parser, so the page can check a
/// lesson before it has fetched one.
pub fn check(text: &str) -> Result<()> {
    check_formulas(&Source::of_blocks(text))
}

pub fn check_inline(text: &str) -> Result<()> {
    check_formulas(&Source::of_line(text))
}

fn check_formula(source: &str, display: bool) -> Result<()> {
    mathml::convert(source, display).map(drop)
}

fn check_formulas(source: &Source) -> Result<()> {
    source.slots.iter().try_for_each(|slot| match slot {
        Slot::Formula(source, display) => check_formula(source, *display),
        _ => Ok(()),
    })
}

/// Markdown for one line of plain words.
pub fn escaped(words: &str) -> String {
    let quoted =
        |c: char| if "\\`*_[]<>$#&|~!".contains(c) { format!("\\{c}") } else { c.to_string() };
    words.replace(char::is_control, " ").chars().map(quoted).collect()
}

fn as_mathml(source: &str, display: bool) -> String {
    let class = if display { "tex" } else { "tex inline" };
    let markup = mathml::convert(source, display).unwrap_or_default();
    format!("<span class=\"{class}\">{markup}</span>")
}

fn written(source: Source, has_paragraphs: bool, formula: fn(&str, bool) -> String) -> String {
    let filled = |slot| match slot {
        Slot::Empty => String::new(),
        Slot::Character(c) => c.to_string(),
        Slot::Code(code) => format!("<code>{}</code>", html_escaped(&code)),
        Slot::Formula(source, display) => match check_formula(&source, display) {
            Ok(()) => formula(&source, display),
            Err(_) => format!("<code class=\"fault\">{}</code>", html_escaped(&source)),
        },
    };
    let Source { commonmark, slots } = source;
    let (mut html, mut slots) = (String::new(), slots.into_iter().map(filled));
    // Each open element, with the names of the tags that were written for it.
    let mut open: Vec<(TagEnd, &[&str])> = Vec::new();
    let mut events = Parser::new_ext(&commonmark, Options::ENABLE_TABLES).peekable();
    while let Some(event) = events.next() {
        let parent = open.last().map(|(parent, _)| *parent);
        match event {
            Event::Start(tag) => {
                let names: &[&str] = match &tag {
                    Tag::Paragraph if has_paragraphs && parent.is_none() => &["p"],
                    Tag::TableCell if matches!(events.peek(), Some(Event::End(_))) => &[],
                    Tag::TableCell if parent == Some(TagEnd::TableHead) => &["th"],
                    tag => names_of(tag),
                };
                html.extend(names.iter().map(|name| format!("<{name}{}>", attributes(&tag))));
                open.push((tag.to_end(), names));
            }
            Event::End(tag) => {
                if tag == TagEnd::CodeBlock && html.ends_with('\n') {
                    html.pop();
                }
                let names = open.pop().map(|(_, names)| names).unwrap_or_default();
                html.extend(names.iter().rev().map(|name| format!("</{name}>")));
            }
            Event::Text(code) if parent == Some(TagEnd::CodeBlock) => html += &html_escaped(&code),
            Event::Text(text) | Event::Html(text) | Event::InlineHtml(text) => {
                for c in html_escaped(&text).chars() {
                    match c {
                        SLOT => html.extend(slots.next()),
                        NEWLINE => html.push('\n'),
                        _ => html.push(c),
                    }
                }
            }
            _ => {}
        }
    }
    // A table that begins with its ruler has no head.
    html.replace("<tr></tr>", "")
}

/// The only tags that are ever written.
fn names_of(tag: &Tag) -> &'static [&'static str] {
    match tag {
        Tag::Heading { .. } => &["h3"],
        Tag::BlockQuote(_) => &["blockquote"],
        Tag::CodeBlock(_) => &["pre", "code"],
        Tag::List(None) => &["ul"],
        Tag::List(Some(_)) => &["ol"],
        Tag::Item => &["li"],
        Tag::Table(_) => &["table"],
        Tag::TableHead | Tag::TableRow => &["tr"],
        Tag::TableCell => &["td"],
        Tag::Emphasis => &["em"],
        Tag::Strong => &["strong"],
        Tag::Link { dest_url, .. } if is_safe_address(dest_url) => &["a"],
        _ => &[],
    }
}

fn attributes(tag: &Tag) -> String {
    let Tag::Link { dest_url: address, .. } = tag else {
        return String::new();
    };
    let away =
        if address.starts_with('#') { "" } else { r#" target="_blank" rel="noopener noreferrer""# };
    format!(" href=\"{}\"{away}", html_escaped(address))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    /// FNV-1a.
    fn hash(html: &str) -> String {
        let step = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
        format!("{:016x}", html.bytes().fold(0xcbf2_9ce4_8422_2325, step))
    }

    /// The samples are version 1's lessons and exercises, and texts that CommonMark reads otherwise.
    /// Each has the hashes of version 1's HTML for it, as blocks and as a line.
    #[test]
    fn released_texts_render_as_they_did() {
        let samples: Vec<[String; 3]> =
            serde_json::from_str(include_str!("../../../tests/compatibility/markdown-v1.json"))
                .unwrap();
        assert!(samples.len() > 300);
        let differs = |[blocks, line, text]: &[String; 3]| {
            let now = [render(text), render_inline(text)];
            (hash(&now[0]) != *blocks || hash(&now[1]) != *line)
                .then(|| format!("{text:?}: {now:?}"))
        };
        assert_eq!(samples.iter().filter_map(differs).collect::<Vec<_>>(), [""; 0]);
    }

    #[test]
    fn checking_finds_the_formula_that_is_shown_as_its_source() {
        let text = "`$\\bad$` $x$\n\n- $\\worse$";
        assert!(check(text).unwrap_err().to_string().contains("\\worse"));
        assert_eq!(render(text).matches("class=\"fault\"").count(), 1);
        assert!(check("```\n$\\bad$\n```").is_ok() && check_inline("a $\\bad$").is_err());
    }

    #[test]
    fn blocks_and_spans() {
        let text = "# Title\nOne **b** *i*\n`<c>` \\$1.\n\n- a\n- b\n\n1. c\n> d\n\n| x | y |\n|--|--|\n| 1 | 2 |\n```\n*e*\n```";
        let expected = "<h3>Title</h3><p>One <strong>b</strong> <em>i</em>\n<code>&lt;c&gt;</code> $1.</p>\
            <ul><li>a</li><li>b</li></ul><ol><li>c</li></ol><blockquote>d</blockquote>\
            <table><tr><th>x</th><th>y</th></tr><tr><td>1</td><td>2</td></tr></table><pre><code>*e*</code></pre>";
        assert_eq!(render(text), expected);
    }

    #[test]
    fn prices_and_products_stay_text_and_a_formula_may_span_lines() {
        assert_eq!(render("$5 or $6, 2 * 3 * 4"), "<p>$5 or $6, 2 * 3 * 4</p>");
        let formula = render("$$\na\n- b\n$$");
        assert!(!formula.contains("fault") && formula.contains("<mo>−</mo>"), "{formula}");
    }

    #[test]
    fn only_web_addresses_become_links() {
        assert!(
            render("[a](https://example.org/?a=\"b)")
                .contains("href=\"https://example.org/?a=&quot;b\" target")
        );
        for text in ["[a](javascript:x)", "[a](data:text/html,x)", "[a](//example.org)"] {
            assert_eq!(render(text), format!("<p>{text}</p>"));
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
                let (html, mut open) = (render(&text), Vec::new());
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
