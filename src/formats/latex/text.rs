//! Anybody's words as LaTeX's text, in the default fonts and with no package.

use crate::formats::mathml;

/// A word may be broken after this many characters.
const LONGEST_WORD: usize = 24;

/// In these tables each character is followed by what stands for it.
const COMMANDS: &str =
    "\\ textbackslash ^ textasciicircum ~ textasciitilde < textless > textgreater | textbar";
const MATH: &str = "− - ′ {}' ς \\varsigma ϑ \\vartheta ϱ \\varrho ο o ∑ \\Sigma ∆ \\Delta √ \\surd \
    ⋅ \\cdot ∅ \\emptyset ∧ \\wedge ∨ \\vee ⊕ \\oplus ⊤ \\top ↑ \\uparrow ↓ \\downarrow ⟹ \\Longrightarrow";
const LOOKALIKES: &str = "Α A Β B Ε E Ζ Z Η H Ι I Κ K Μ M Ν N Ο O Ρ P Τ T Υ Y Χ X ‐ - ‑ - ʼ '";
const SUPERSCRIPTS: &str =
    "⁰ 0 ¹ 1 ² 2 ³ 3 ⁴ 4 ⁵ 5 ⁶ 6 ⁷ 7 ⁸ 8 ⁹ 9 ⁺ + ⁻ -- ⁽ ( ⁾ ) ⁱ i ⁿ n ᵏ k ᵀ T";
const SUBSCRIPTS: &str = "₀ 0 ₁ 1 ₂ 2 ₃ 3 ₄ 4 ₅ 5 ₆ 6 ₇ 7 ₈ 8 ₉ 9 ₊ + ₋ -- ᵢ i ⱼ j ₖ k ₙ n";
/// The default font encoding lacks these and the ogonek, so they are taken from T1.
const T1_SYMBOLS: &str = "« guillemotleft » guillemotright ‹ guilsinglleft › guilsinglright \
    „ quotedblbase ‚ quotesinglbase Ð DH ð dh Þ TH þ th Đ DJ đ dj Ŋ NG ŋ ng";
const WITH_OGONEK: &str = "Ą A ą a Ę E ę e Į I į i Ų U ų u Ǫ O ǫ o";
const OGONEK: char = '\u{328}';
const COMBINING: &str = "\u{300} ` \u{301} ' \u{302} ^ \u{303} ~ \u{304} = \u{306} u \u{307} . \
    \u{308} \" \u{30a} r \u{30b} H \u{30c} v \u{323} d \u{327} c";

fn look_up(table: &'static str, c: char) -> Option<&'static str> {
    mathml::pairs(table).find(|(key, _)| key.starts_with(c)).map(|(_, value)| value)
}

/// Words for LaTeX's text mode, whatever they contain. Letters of other scripts stay as they are:
/// see [`engine_note`].
pub fn escaped(words: &str) -> String {
    let (mut out, mut unbroken, mut chars) = (String::new(), 0, words.chars().peekable());
    while let Some(c) = chars.next() {
        unbroken = if c == ' ' { 0 } else { unbroken + 1 };
        if unbroken > LONGEST_WORD {
            (out, unbroken) = (out + "\\allowbreak{}", 1);
        }
        let mark = chars.peek().copied().filter(|_| c.is_ascii_alphabetic());
        match mark.and_then(|mark| accented(c, mark)) {
            Some(letter) => {
                chars.next();
                out += &letter;
            }
            None => out += &character(c),
        }
    }
    out
}

/// A letter under a combining mark.
fn accented(letter: impl std::fmt::Display, mark: char) -> Option<String> {
    match mark {
        OGONEK => Some(format!("{{\\fontencoding{{T1}}\\selectfont\\k{{{letter}}}}}")),
        _ => look_up(COMBINING, mark).map(|accent| format!("\\{accent}{{{letter}}}")),
    }
}

fn character(c: char) -> String {
    let of = |table| look_up(table, c);
    match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        _ if let Some(command) = of(COMMANDS) => format!("\\{command}{{}}"),
        '\u{a0}' | '\u{202f}' => "~".to_owned(),
        // An empty line would end a formula.
        _ if c.is_control() || c.is_whitespace() => " ".to_owned(),
        '\u{200b}' | '\u{feff}' => String::new(),
        _ if c.is_ascii() => c.to_string(),
        _ if let Some(letter) = of(LOOKALIKES) => letter.to_owned(),
        _ if let Some(symbol) = of(MATH) => format!("\\ensuremath{{{symbol}}}"),
        _ if let Some(name) = mathml::command_for(c) => format!("\\ensuremath{{\\{name}}}"),
        _ if let Some(sign) = of(SUPERSCRIPTS) => format!("\\textsuperscript{{{sign}}}"),
        _ if let Some(sign) = of(SUBSCRIPTS) => format!("\\textsubscript{{{sign}}}"),
        _ if let Some(name) = of(T1_SYMBOLS) => format!("\\UseTextSymbol{{T1}}{{\\{name}}}"),
        _ => {
            of(WITH_OGONEK).and_then(|base| accented(base, OGONEK)).unwrap_or_else(|| c.to_string())
        }
    }
}

fn pdflatex_sets(c: char) -> bool {
    c <= 'ž' && !"ĦħĸĿŀŉŦŧ".contains(c) || "ȘșȚț–—‘’“”†‡•‰€™№".contains(c)
}

/// Says which engine to use, if LaTeX's source has a character that pdflatex can't set.
pub fn engine_note(source: &str) -> Option<String> {
    let c = source.chars().find(|&c| !pdflatex_sets(c))?;
    Some(format!(
        "pdflatex can't set “{c}”. Use xelatex or lualatex, with the package fontspec and a font that has it."
    ))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn greek_scripts_and_accents_become_commands() {
        assert_eq!(escaped("ξ¹ x₂"), r"\ensuremath{\xi}\textsuperscript{1} x\textsubscript{2}");
        assert_eq!(escaped("ę"), escaped("e\u{328}"));
        assert_eq!(escaped("c\u{301}ć"), r"\'{c}ć");
    }

    #[test]
    fn only_other_scripts_ask_for_another_engine() {
        assert_eq!(engine_note(&escaped("ξ¹ α pamięć « » Öl")), None);
        for (words, first) in [("a память", "“п”"), ("記憶", "“記”"), ("μνήμη", "“ή”")]
        {
            let note = engine_note(&escaped(words)).unwrap();
            assert!(note.contains(first) && note.contains("xelatex"), "{note}");
        }
    }
}
