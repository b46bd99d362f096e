//! LaTeX formulas as MathML. Every tag and attribute comes from this file, and whatever the
//! author wrote becomes text, so the markup is safe to put in a page.

use crate::error::{Error, Result};
use crate::limits::FORMULA_DEPTH;
use crate::words::excerpt;

/// Each command is followed by its character.
const LETTERS: &str = "alpha α beta β gamma γ delta δ epsilon ϵ varepsilon ε zeta ζ eta η theta θ \
    iota ι kappa κ lambda λ mu μ nu ν xi ξ pi π rho ρ sigma σ tau τ upsilon υ phi ϕ varphi φ chi χ \
    psi ψ omega ω ell ℓ partial ∂";
const UPRIGHT: &str = "Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Phi Φ Psi Ψ Omega Ω \
    infty ∞ nabla ∇ top T dots … ldots … cdots ⋯ vdots ⋮ ddots ⋱ prime ′ % % $ $ # # & & _ _";
const OPERATORS: &str = "times × div ÷ pm ± mp ∓ ast ∗ circ ∘ otimes ⊗ odot ⊙ cup ∪ cap ∩ \
    prod ∏ int ∫ forall ∀ exists ∃ langle ⟨ rangle ⟩ lfloor ⌊ rfloor ⌋ lceil ⌈ rceil ⌉ \
    { { } } | ‖ lvert | rvert | lVert ‖ rVert ‖";
const RELATIONS: &str = "le ≤ leq ≤ ge ≥ geq ≥ ne ≠ neq ≠ approx ≈ sim ∼ simeq ≃ equiv ≡ propto ∝ \
    ll ≪ gg ≫ in ∈ notin ∉ subset ⊂ mid ∣ to → rightarrow → leftarrow ← gets ← mapsto ↦ \
    Rightarrow ⇒ implies ⟹ leftrightarrow ↔ iff ⟺";
const ACCENTS: &str = "hat ^ bar ¯ overline ¯ tilde ~ dot ˙ ddot ¨ vec →";
const SPACES: &str = ", 0.17 : 0.22 ; 0.28 ! 0 quad 1 qquad 2";
const FUNCTIONS: &str = "exp ln log sin cos tan sinh cosh tanh min max lim arg det Pr";

/// Text for an element, or for an attribute in double quotes.
pub fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('"', "&quot;").replace('<', "&lt;").replace('>', "&gt;")
}

/// MathML can't break lines, so a `display` formula is one `<math>` for each line of its source,
/// and the page may wrap between them.
pub fn convert(source: &str, display: bool) -> Result<String> {
    let mut reader = Reader { source, rest: source.trim(), depth: 0 };
    let mut out = String::new();
    while !reader.rest.is_empty() {
        let below = reader.eat("\\\\");
        // What precedes an operator decides its spacing.
        let follows = !out.is_empty() && !below && !out.ends_with(",</mo></math>");
        let (before, row) =
            (if follows { "<mi></mi>" } else { "" }, reader.row(display, !follows)?);
        if row.is_empty() && !below {
            return Err(reader.fault(&format!("\"{}\" closes nothing", excerpt(reader.rest))));
        }
        if below {
            out += "<span class=\"break\"></span>";
        }
        out += &format!("<math displaystyle=\"{display}\">{before}{row}</math>");
    }
    Ok(out)
}

/// The words of a table, two at a time.
pub(super) fn pairs(table: &'static str) -> impl Iterator<Item = (&'static str, &'static str)> {
    let mut words = table.split(' ');
    std::iter::from_fn(move || words.next().zip(words.next()))
}

fn look_up(table: &'static str, name: &str) -> Option<&'static str> {
    pairs(table).find(|pair| pair.0 == name).map(|pair| pair.1)
}

/// The name of the command that writes a symbol in math mode.
pub(super) fn command_for(symbol: char) -> Option<&'static str> {
    let mut all = [LETTERS, UPRIGHT, OPERATORS, RELATIONS].into_iter().flat_map(pairs);
    all.find(|pair| pair.1.starts_with(symbol)).map(|pair| pair.0)
}

fn operator(sign: &str) -> String {
    format!("<mo stretchy=\"false\">{}</mo>", escaped(sign))
}

struct Reader<'a> {
    source: &'a str,
    rest: &'a str,
    depth: usize,
}

impl<'a> Reader<'a> {
    fn fault(&self, cause: &str) -> Error {
        let place = format!("the formula {}", excerpt(self.source.trim()));
        Error::new(place, cause, "Correct it, or write \\$ for a dollar sign")
    }

    fn eat(&mut self, prefix: &str) -> bool {
        self.rest.trim_start().strip_prefix(prefix).map(|rest| self.rest = rest).is_some()
    }

    fn expect(&mut self, mark: &str) -> Result<()> {
        if self.eat(mark) { Ok(()) } else { Err(self.fault(&format!("{mark} is missing"))) }
    }

    fn take(&mut self, wanted: fn(char) -> bool) -> &'a str {
        let (taken, rest) =
            self.rest.split_at(self.rest.find(|c| !wanted(c)).unwrap_or(self.rest.len()));
        self.rest = rest;
        taken
    }

    fn character(&mut self) -> &'a str {
        let (taken, rest) = self.rest.split_at(self.rest.chars().next().map_or(0, char::len_utf8));
        self.rest = rest;
        taken
    }

    /// Plain text in braces.
    fn word(&mut self) -> Result<&'a str> {
        self.expect("{")?;
        let word = self.take(|c| c != '}');
        self.expect("}").map(|()| word)
    }

    fn at_an_end(&self) -> bool {
        let ends_with = |end: &str| {
            let is_word = end.len() > 2;
            self.rest
                .strip_prefix(end)
                .is_some_and(|rest| !(is_word && rest.starts_with(char::is_alphabetic)))
        };
        self.rest.is_empty() || ["}", "&", "\\\\", "\\end", "\\right"].into_iter().any(ends_with)
    }

    /// Up to the end of the text, of a group, of a matrix's entry or, `by_line`, of the line.
    /// A sign is a prefix if it is `leading`.
    fn row(&mut self, by_line: bool, mut leading: bool) -> Result<String> {
        let mut out = String::new();
        loop {
            let new_line = self.take(char::is_whitespace).contains('\n');
            if self.at_an_end() || by_line && new_line && !out.is_empty() {
                return Ok(out);
            }
            let command = self
                .rest
                .strip_prefix('\\')
                .and_then(|rest| rest.split(|c: char| !c.is_alphabetic()).next());
            let opens = self.rest.starts_with(['(', '[', '=', ',', '<', '>'])
                || command.is_some_and(|name| look_up(RELATIONS, name).is_some());
            let atom = match self.rest.starts_with(|c: char| c.is_ascii_digit()) {
                true => format!("<mn>{}</mn>", self.take(|c| c.is_ascii_digit() || c == '.')),
                false => self.atom(leading)?,
            };
            out += &self.with_scripts(atom)?;
            leading = opens;
        }
    }

    fn with_scripts(&mut self, base: String) -> Result<String> {
        let (mut under, mut over) = (None, None);
        loop {
            if under.is_none() && self.eat("_") {
                under = Some(self.atom(true)?);
            } else if over.is_none() && self.eat("^") {
                over = Some(self.atom(true)?);
            } else {
                break;
            }
        }
        Ok(match (under, over) {
            (Some(under), Some(over)) => format!("<msubsup>{base}{under}{over}</msubsup>"),
            (Some(under), None) => format!("<msub>{base}{under}</msub>"),
            (None, Some(over)) => format!("<msup>{base}{over}</msup>"),
            (None, None) => base,
        })
    }

    /// One character, command or group, as exactly one element.
    fn atom(&mut self, leading: bool) -> Result<String> {
        self.rest = self.rest.trim_start();
        if self.at_an_end() || self.rest.starts_with(['_', '^']) {
            return Err(self.fault("a symbol or a group in braces is missing"));
        }
        if self.depth == FORMULA_DEPTH {
            return Err(
                self.fault(&format!("its nesting is past the limit of {FORMULA_DEPTH} levels"))
            );
        }
        self.depth += 1;
        let atom = match self.character() {
            "{" => {
                let row = self.row(false, true)?;
                self.expect("}")?;
                format!("<mrow>{row}</mrow>")
            }
            "\\" => self.command()?,
            sign @ ("+" | "-" | "−") => {
                let form = if leading { " form=\"prefix\"" } else { "" };
                format!("<mo{form}>{}</mo>", if sign == "+" { "+" } else { "−" })
            }
            "'" => "<mi>′</mi>".to_owned(),
            "~" => "<mspace width=\"0.3em\"></mspace>".to_owned(),
            bar @ ("|" | "/") => {
                format!("<mo stretchy=\"false\" lspace=\"0.05em\" rspace=\"0.05em\">{bar}</mo>")
            }
            digit if digit.starts_with(|c: char| c.is_ascii_digit() || c == '.') => {
                format!("<mn>{digit}</mn>")
            }
            letter if letter.starts_with(char::is_alphabetic) => format!("<mi>{letter}</mi>"),
            sign => operator(sign),
        };
        self.depth -= 1;
        Ok(atom)
    }

    fn command(&mut self) -> Result<String> {
        let name = match self.take(|c| c.is_ascii_alphabetic()) {
            "" => self.character(),
            name => name,
        };
        let upright = |text: &str| format!("<mi mathvariant=\"normal\">{}</mi>", escaped(text));
        Ok(match name {
            "frac" | "tfrac" | "dfrac" => {
                format!("<mfrac>{}{}</mfrac>", self.atom(true)?, self.atom(true)?)
            }
            "sqrt" if self.rest.starts_with('[') => {
                return Err(self.fault("only square roots are known"));
            }
            "sqrt" => format!("<msqrt>{}</msqrt>", self.atom(true)?),
            "mathbf" => {
                let letters = self.atom(true)?.replace("<mi>", "<mi mathvariant=\"normal\">");
                format!("<mrow class=\"vector\">{letters}</mrow>")
            }
            "boldsymbol" => format!("<mrow class=\"vector\">{}</mrow>", self.atom(true)?),
            "mathrm" | "operatorname" => upright(self.word()?),
            "text" | "textrm" => {
                format!("<mtext>{}</mtext>", escaped(self.word()?).replace(' ', "\u{a0}"))
            }
            "sum" => "<mo largeop=\"false\" movablelimits=\"false\">∑</mo>".to_owned(),
            "cdot" => "<mo lspace=\"0.1em\" rspace=\"0.1em\">·</mo>".to_owned(),
            " " => "<mspace width=\"0.3em\"></mspace>".to_owned(),
            "left" => self.fenced()?,
            "begin" => self.table()?,
            _ if let Some(letter) = look_up(LETTERS, name) => format!("<mi>{letter}</mi>"),
            _ if let Some(letter) = look_up(UPRIGHT, name) => upright(letter),
            _ if let Some(sign) = look_up(OPERATORS, name).or(look_up(RELATIONS, name)) => {
                operator(sign)
            }
            _ if let Some(mark) = look_up(ACCENTS, name) => {
                format!("<mover accent=\"true\">{}<mo>{mark}</mo></mover>", self.atom(true)?)
            }
            _ if let Some(width) = look_up(SPACES, name) => {
                format!("<mspace width=\"{width}em\"></mspace>")
            }
            _ if FUNCTIONS.split(' ').any(|function| function == name) => {
                let gap =
                    if self.rest.trim_start().starts_with(['(', '_', '^']) { 0.0 } else { 0.17 };
                format!(
                    "<mo lspace=\"0.17em\" rspace=\"{gap}em\" movablelimits=\"false\">{name}</mo>"
                )
            }
            _ => {
                return Err(
                    self.fault(&format!("\\{} is not a command that is known here", excerpt(name)))
                );
            }
        })
    }

    fn fence(&mut self) -> Result<String> {
        if self.eat(".") {
            return Ok(String::new());
        }
        Ok(self.atom(true)?.replace(" stretchy=\"false\"", ""))
    }

    /// The stylesheet draws a matrix's brackets, since few systems have a font that stretches them.
    fn fenced(&mut self) -> Result<String> {
        let (open, inside) = (self.fence()?, self.row(false, true)?);
        self.expect("\\right")?;
        let close = self.fence()?;
        Ok(match open.as_str() {
            "<mo>[</mo>" if inside.starts_with("<mtable") => {
                format!("<mrow class=\"bracketed\">{inside}</mrow>")
            }
            "<mo>(</mo>" if inside.starts_with("<mtable") => {
                format!("<mrow class=\"rounded\">{inside}</mrow>")
            }
            _ => format!("<mrow>{open}{inside}{close}</mrow>"),
        })
    }

    fn table(&mut self) -> Result<String> {
        let name = self.word()?;
        let class = match name {
            "array" => self.word().map(|_| "")?,
            "matrix" => "",
            "bmatrix" => "bracketed",
            "pmatrix" => "rounded",
            "cases" | "aligned" => name,
            _ => {
                return Err(self.fault(&format!(
                    "{} is not an environment that is known here",
                    excerpt(name)
                )));
            }
        };
        let mut cells = self.row(false, true)?;
        let gaps = [("&", "</mtd><mtd>"), ("\\\\", "</mtd></mtr><mtr><mtd>")];
        while let Some((mark, gap)) = gaps.iter().find(|gap| self.eat(gap.0)) {
            let follows = name == "aligned" && *mark == "&";
            cells = cells
                + gap
                + if follows { "<mi></mi>" } else { "" }
                + &self.row(false, !follows)?;
        }
        self.expect(&format!("\\end{{{name}}}"))?;
        let table = format!("<mtable><mtr><mtd>{cells}</mtd></mtr></mtable>");
        Ok(if class.is_empty() { table } else { format!("<mrow class=\"{class}\">{table}</mrow>") })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn inside(source: &str) -> String {
        convert(source, false)
            .unwrap()
            .replace("<math displaystyle=\"false\">", "")
            .replace("</math>", "")
    }

    #[test]
    fn scripts_and_fractions_take_one_symbol_as_in_latex() {
        assert_eq!(inside("x^k_i"), "<msubsup><mi>x</mi><mi>i</mi><mi>k</mi></msubsup>");
        assert_eq!(inside(r"\frac12 34"), "<mfrac><mn>1</mn><mn>2</mn></mfrac><mn>34</mn>");
        assert!(
            inside(r"a \rightarrow -b").ends_with("→</mo><mo form=\"prefix\">−</mo><mi>b</mi>")
        );
    }

    #[test]
    fn a_display_wraps_between_lines_but_not_inside_a_matrix() {
        let out = convert("W\n= \\begin{bmatrix} 0 & 1 \\\\\n 1 & 0 \\end{bmatrix}", true).unwrap();
        assert_eq!(["<math ", "<mtr>", "<mtd>"].map(|tag| out.matches(tag).count()), [2, 2, 4]);
    }

    #[test]
    fn faults_are_named() {
        let deep = "{".repeat(5000);
        for (source, cause) in [
            (r"\href{x}{y}", r"\href is not a command"),
            ("{x", "} is missing"),
            ("x}", "closes nothing"),
            ("x^", "missing"),
            (r"\begin{bmatrix} 1 \end{cases}", r"\end{bmatrix} is missing"),
            (&deep, "limit of 32 levels"),
        ] {
            let error = convert(source, true).unwrap_err().to_string();
            assert!(error.contains(cause), "{error}");
        }
    }
}
