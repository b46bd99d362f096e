//! Writing XML. Text enters only through [`text`] and attributes, which escape it.

use super::mathml::escaped;

/// Well-formed markup.
#[derive(Clone)]
pub struct Xml(String);

/// XML can't hold most control characters, even as references, so they are left out.
fn character_data(text: &str) -> String {
    let is_forbidden = |c: char| {
        c.is_ascii_control() && !"\t\n\r".contains(c) || matches!(c, '\u{fffe}' | '\u{ffff}')
    };
    escaped(&text.replace(is_forbidden, ""))
}

fn tagged(name: &str, attributes: &[(&str, &str)], inside: &str) -> Xml {
    let attribute = |(key, value): &(&str, &str)| format!(" {key}=\"{}\"", character_data(value));
    let attributes: String = attributes.iter().map(attribute).collect();
    Xml(format!("<{name}{attributes}>{inside}</{name}>\n"))
}

/// An element that holds text.
pub fn text(name: &str, attributes: &[(&str, &str)], text: &str) -> Xml {
    tagged(name, attributes, &character_data(text))
}

/// An element that holds other elements.
pub fn element(name: &str, attributes: &[(&str, &str)], children: &[Xml]) -> Xml {
    let mut inside = if children.is_empty() { String::new() } else { "\n".to_owned() };
    inside.extend(children.iter().map(|child| child.0.as_str()));
    tagged(name, attributes, &inside)
}

impl Xml {
    /// A file with this as its root.
    pub fn document(self) -> Vec<u8> {
        format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{}", self.0).into_bytes()
    }
}
