//! A lesson as a SCORM 1.2 package: one HTML file that holds the lab, and a manifest.

use super::lesson::Lesson;
use super::package;
use crate::error::{Error, Result};
use crate::formats::mathml::escaped;
use crate::formats::xml::{Xml, element, text};

const PAGE: &str = "index.html";
/// How www/js/single-file.js starts the element that holds a scene, and the one for the program.
pub const SCENE: &str = r#"<script type="application/json" id="carried-scene">"#;
const APP: &str = r#"<div id="app">"#;
const ADAPTER: &str = include_str!("../../www/scorm/adapter.js");
const STATUS: &str = include_str!("../../www/scorm/status.html");

/// `page` is the lab as a single HTML file, with any scene in it.
pub fn package(lesson: &Lesson, page: &str) -> Result<Vec<u8>> {
    let page = with_lesson(page, lesson.heading(), &lesson.to_json()?).ok_or_else(|| {
        let cause = "it is damaged, or of an earlier release that can't report scores";
        Error::new("the built site", cause, "Build it again with scripts/build")
    })?;
    Ok(package::zip(manifest(lesson.heading()), &[(PAGE.to_owned(), page.into_bytes())]))
}

fn with_lesson(page: &str, title: &str, json: &str) -> Option<String> {
    let (start, rest) = page.split_once("<title>")?;
    let (head, rest) = rest.split_once("</title>")?.1.split_once(APP)?;
    let (app, rest) = rest.split_once(SCENE)?;
    let program = rest.split_once("</script>")?.1;
    // In JSON, < can only be inside a string, where it may be written as an escape.
    let (title, json) = (escaped(title), json.replace('<', "\\u003c"));
    program.contains("hopfieldScorm").then(|| {
        format!(
            "{start}<title>{title}</title>{head}{STATUS}{APP}{app}{SCENE}{json}</script>\n<script>\n{ADAPTER}</script>{program}"
        )
    })
}

/// The identifiers never change, so a course site keeps its records when a package is replaced.
fn manifest(title: &str) -> Xml {
    let title = text("title", &[], title);
    let item = [("identifier", "lesson"), ("identifierref", "page"), ("isvisible", "true")];
    let item = element("item", &item, std::slice::from_ref(&title));
    let organization = element("organization", &[("identifier", "course")], &[title, item]);
    let resource = element(
        "resource",
        &[
            ("identifier", "page"),
            ("type", "webcontent"),
            ("adlcp:scormtype", "sco"),
            ("href", PAGE),
        ],
        &[element("file", &[("href", PAGE)], &[])],
    );
    let schema = [text("schema", &[], "ADL SCORM"), text("schemaversion", &[], "1.2")];
    element(
        "manifest",
        &[
            ("identifier", "hopfield-lab"),
            ("version", "1"),
            ("xmlns", "http://www.imsproject.org/xsd/imscp_rootv1p1p2"),
            ("xmlns:adlcp", "http://www.adlnet.org/xsd/adlcp_rootv1p2"),
        ],
        &[
            element("metadata", &[], &schema),
            element("organizations", &[("default", "course")], &[organization]),
            element("resources", &[], &[resource]),
        ],
    )
}
