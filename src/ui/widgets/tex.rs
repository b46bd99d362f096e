//! Shows the program's own LaTeX as MathML. It knows the few commands that the program writes.

use yew::prelude::*;

/// A formula that wraps where its source has a newline; MathML can't break lines by itself.
pub fn tex(source: &str) -> Html {
    let mut continues = false;
    let piece = |piece: &str| {
        // What precedes a sign decides its spacing.
        let before =
            if std::mem::replace(&mut continues, !piece.ends_with(',')) { "<mi></mi>" } else { "" };
        let markup = format!("<math displaystyle=\"true\">{before}{}</math>", Reader(piece).row());
        Html::from_html_unchecked(markup.into())
    };
    html!(<div class="tex">{ for source.lines().map(piece) }</div>)
}

/// What is left to read.
struct Reader<'a>(&'a str);

impl<'a> Reader<'a> {
    fn eat(&mut self, prefix: &str) -> bool {
        self.0.trim_start().strip_prefix(prefix).map(|rest| self.0 = rest).is_some()
    }

    fn take(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let (taken, rest) = self.0.split_at(self.0.find(|c| !wanted(c)).unwrap_or(self.0.len()));
        self.0 = rest;
        taken
    }

    /// Letters in braces.
    fn word(&mut self) -> &'a str {
        self.eat("{");
        let word = self.take(|c| c.is_ascii_alphabetic());
        self.eat("}");
        word
    }

    /// Up to the end of the text, of a group, or of a matrix's entry.
    fn row(&mut self) -> String {
        let (mut out, mut leading) = (String::new(), false);
        loop {
            self.0 = self.0.trim_start();
            if self.0.is_empty()
                || ["}", "&", "\\\\", "\\end"].iter().any(|end| self.0.starts_with(end))
            {
                return out;
            }
            let opens = ["(", "=", ","].iter().any(|mark| self.0.starts_with(mark));
            let mut atom = self.atom(leading);
            for (mark, tag) in [("_", "msub"), ("^", "msup")] {
                if self.eat(mark) {
                    atom = format!("<{tag}>{atom}{}</{tag}>", self.atom(true));
                }
            }
            leading = opens || atom.contains('←');
            out += &atom;
        }
    }

    /// A sign is a prefix if it is `leading`.
    fn atom(&mut self, leading: bool) -> String {
        let digits = self.take(|c| c.is_ascii_digit() || c == '.');
        if !digits.is_empty() {
            return format!("<mn>{digits}</mn>");
        }
        let mut rest = self.0.trim_start().chars();
        let next = rest.next().unwrap_or(' ');
        self.0 = rest.as_str();
        match next {
            '{' => {
                let row = self.row();
                self.eat("}");
                format!("<mrow>{row}</mrow>")
            }
            '\\' => self.command(),
            '(' | ')' => format!("<mo stretchy=\"false\">{next}</mo>"),
            '+' | '-' => {
                let form = if leading { " form=\"prefix\"" } else { "" };
                format!("<mo{form}>{}</mo>", if next == '-' { '−' } else { '+' })
            }
            '=' | ',' | '/' => format!("<mo>{next}</mo>"),
            _ if next.is_ascii_alphabetic() => format!("<mi>{next}</mi>"),
            _ => String::new(),
        }
    }

    fn command(&mut self) -> String {
        match self.take(|c| c.is_ascii_alphabetic()) {
            "frac" => format!("<mfrac>{}{}</mfrac>", self.atom(true), self.atom(true)),
            "mathbf" => format!("<mi class=\"vector\" mathvariant=\"normal\">{}</mi>", self.word()),
            "operatorname" => format!("<mi>{}</mi>", self.word()),
            "left" => self.matrix(),
            "quad" => "<mspace width=\"1em\"></mspace>".to_owned(),
            "sum" => "<mo largeop=\"false\">∑</mo>".to_owned(),
            "cdot" => "<mo lspace=\"0.1em\" rspace=\"0.1em\">·</mo>".to_owned(),
            "times" => "<mo>×</mo>".to_owned(),
            "leftarrow" => "<mo stretchy=\"false\">←</mo>".to_owned(),
            "top" => "<mi mathvariant=\"normal\">T</mi>".to_owned(),
            "Delta" => "<mi mathvariant=\"normal\">Δ</mi>".to_owned(),
            function => format!("<mi>{function}</mi>"),
        }
    }

    /// The stylesheet draws the brackets, since few systems have a font that can stretch them.
    fn matrix(&mut self) -> String {
        self.eat("[\\begin{array}");
        self.word();
        let mut cells = self.row();
        while let Some(gap) = [("&", "</mtd><mtd>"), ("\\\\", "</mtd></mtr><mtr><mtd>")]
            .iter()
            .find(|gap| self.eat(gap.0))
        {
            cells += gap.1;
            cells += &self.row();
        }
        self.eat("\\end{array}\\right]");
        format!("<mrow class=\"bracketed\"><mtable><mtr><mtd>{cells}</mtd></mtr></mtable></mrow>")
    }
}
