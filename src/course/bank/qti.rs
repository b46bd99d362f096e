//! A QTI 1.2 package, laid out as Canvas exports one: a quiz with a group for each question, from
//! which one version is drawn.

use super::response::{Blank, Response, distinct};
use super::{Bank, Question, Version};
use crate::course::backup::fingerprint;
use crate::course::package;
use crate::formats::xml::{Xml, element, text};
use crate::words::count;

const PICTURES: &str = "pictures";
const QUIZ: &str = "quiz.xml";
const SETTINGS: &str = "assessment_meta.xml";
const RESPONSE: &str = "response1";
/// No key is given to more decimal places than this.
const PLACES: usize = 12;

pub fn write(bank: &Bank) -> Vec<u8> {
    // Canvas replaces what has the same identifier, so each bank's follow from its texts.
    let versions = || bank.questions.iter().flat_map(|question| &question.versions);
    let texts: String = versions().map(|version| version.body(PICTURES, None)).collect();
    let id = format!("quiz{}", fingerprint(&(texts + &bank.title)));
    let group = |(at, question)| group(question, &format!("{id}_{}", at + 1));
    let groups: Vec<Xml> = bank.questions.iter().enumerate().map(group).collect();
    let root = element("section", &[("ident", "root_section")], &groups);
    let quiz = element(
        "questestinterop",
        &[("xmlns", "http://www.imsglobal.org/xsd/ims_qtiasiv1p2")],
        &[element("assessment", &[("ident", &id), ("title", &bank.title)], &[root])],
    );
    let mut files = vec![
        (format!("{id}/{QUIZ}"), quiz.document()),
        (format!("{id}/{SETTINGS}"), settings(bank, &id).document()),
    ];
    for picture in versions().flat_map(|version| &version.pictures) {
        let path = format!("{PICTURES}/{}", picture.name);
        if files.iter().all(|(other, _)| *other != path) {
            files.push((path, picture.bytes.clone()));
        }
    }
    package::zip(manifest(&id, &files), &files)
}

/// `files` are the quiz, its settings, and then the pictures.
fn manifest(id: &str, files: &[(String, Vec<u8>)]) -> Xml {
    let resource = |(at, (path, _)): (usize, &(String, Vec<u8>))| {
        let mut parts = vec![element("file", &[("href", path)], &[])];
        let (name, kind) = match at {
            0 => (id.to_owned(), "imsqti_xmlv1p2"),
            1 => (
                format!("{id}_settings"),
                "associatedcontent/imscc_xmlv1p1/learning-application-resource",
            ),
            _ => (format!("{id}_picture{at}"), "webcontent"),
        };
        if at == 0 {
            parts.push(element("dependency", &[("identifierref", &format!("{id}_settings"))], &[]));
        }
        element("resource", &[("identifier", &name), ("type", kind), ("href", path)], &parts)
    };
    let schema = [text("schema", &[], "IMS Content"), text("schemaversion", &[], "1.1.3")];
    element(
        "manifest",
        &[
            ("identifier", &format!("{id}_manifest")),
            ("xmlns", "http://www.imsglobal.org/xsd/imsccv1p1/imscp_v1p1"),
        ],
        &[
            element("metadata", &[], &schema),
            element("organizations", &[], &[]),
            element("resources", &[], &files.iter().enumerate().map(resource).collect::<Vec<_>>()),
        ],
    )
}

/// A graded quiz with one attempt, whose results stay hidden until the lecturer shows them.
fn settings(bank: &Bank, id: &str) -> Xml {
    let points: u32 = bank.questions.iter().map(|question| question.points).sum();
    let settings = [
        ("title", bank.title.as_str()),
        ("quiz_type", "assignment"),
        ("points_possible", &points.to_string()),
        ("allowed_attempts", "1"),
        ("hide_results", "always"),
        ("show_correct_answers", "false"),
    ]
    .map(|(name, value)| text(name, &[], value));
    let xmlns = "http://canvas.instructure.com/xsd/cccv1p0";
    element("quiz", &[("identifier", id), ("xmlns", xmlns)], &settings)
}

fn group(question: &Question, id: &str) -> Xml {
    let points = text("points_per_item", &[], &question.points.to_string());
    let selection = [text("selection_number", &[], "1"), nested("selection_extension", points)];
    let mut parts = vec![nested("selection_ordering", element("selection", &[], &selection))];
    for (at, version) in question.versions.iter().enumerate() {
        parts.push(item(question, version, &format!("{id}_{}", at + 1)));
    }
    element("section", &[("ident", id), ("title", &question.name)], &parts)
}

/// What differs between the types of question.
struct Interaction {
    kind: &'static str,
    body: String,
    fields: Vec<Xml>,
    scoring: Vec<Xml>,
}

fn item(question: &Question, version: &Version, id: &str) -> Xml {
    let Interaction { kind, body, fields, scoring } = match &version.response {
        Response::Blanks { blanks, .. } if blanks.len() == 1 => one_blank(version, &blanks[0]),
        Response::Blanks { blanks, .. } => several_blanks(version, blanks),
        Response::Choices { choices, several } => choice(version, choices, *several),
    };
    let metadata = [("question_type", kind), ("points_possible", &question.points.to_string())]
        .map(|(label, entry)| {
            let parts = [text("fieldlabel", &[], label), text("fieldentry", &[], entry)];
            element("qtimetadatafield", &[], &parts)
        });
    let score =
        [("varname", "SCORE"), ("vartype", "Decimal"), ("minvalue", "0"), ("maxvalue", "100")];
    let show = element(
        "displayfeedback",
        &[("feedbacktype", "Response"), ("linkrefid", "general_fb")],
        &[],
    );
    let always = [nested("conditionvar", element("other", &[], &[])), show];
    let outcomes = vec![
        nested("outcomes", element("decvar", &score, &[])),
        element("respcondition", &[("continue", "Yes")], &always),
    ];
    let solution = nested("flow_mat", material("text/html", &version.solution));
    element(
        "item",
        &[("ident", id), ("title", &question.name)],
        &[
            nested("itemmetadata", element("qtimetadata", &[], &metadata)),
            element("presentation", &[], &[vec![material("text/html", &body)], fields].concat()),
            element("resprocessing", &[], &[outcomes, scoring].concat()),
            element("itemfeedback", &[("ident", "general_fb")], &[solution]),
        ],
    )
}

fn one_blank(version: &Version, blank: &Blank) -> Interaction {
    let (kind, typed, tests) = match blank {
        Blank::Number { value, tolerance } => {
            let test =
                |name, number| text(name, &[("respident", RESPONSE)], &decimal(number, PLACES));
            let range = [test("vargte", value - tolerance), test("varlte", value + tolerance)];
            let either = [test("varequal", *value), element("and", &[], &range)];
            ("numerical_question", "Decimal", vec![element("or", &[], &either)])
        }
        Blank::Text(ways) => (
            "short_answer_question",
            "String",
            ways.iter().map(|way| equal(RESPONSE, way)).collect(),
        ),
    };
    let label = element("response_label", &[("ident", "answer1")], &[]);
    let field = element("render_fib", &[("fibtype", typed)], &[label]);
    let field =
        element("response_str", &[("ident", RESPONSE), ("rcardinality", "Single")], &[field]);
    let body = version.body(PICTURES, None);
    Interaction { kind, body, fields: vec![field], scoring: vec![award(&tests, 1)] }
}

/// Canvas compares each of several blanks as text, so numbers are listed in their usual spellings.
fn several_blanks(version: &Version, blanks: &[Blank]) -> Interaction {
    let mut body = version.body(PICTURES, Some(&|at| format!("[blank{}]", at + 1)));
    let (mut fields, mut scoring, mut rounding) = (Vec::new(), Vec::new(), None);
    for (at, blank) in blanks.iter().enumerate() {
        let ways = match blank {
            Blank::Text(ways) => ways.clone(),
            Blank::Number { value, tolerance } => {
                let places =
                    (0..=PLACES).find(|&places| 0.5 / 10f64.powi(places as i32) <= *tolerance);
                rounding = places.or(rounding);
                spellings(*value, places)
            }
        };
        let (name, id) =
            (format!("blank{}", at + 1), |nth: usize| (100 * (at + 1) + nth).to_string());
        let label = |(nth, way): (usize, &String)| {
            element("response_label", &[("ident", &id(nth))], &[material("text/plain", way)])
        };
        let labels: Vec<Xml> = ways.iter().enumerate().map(label).collect();
        let (parts, response) = (
            [material("text/plain", &name), element("render_choice", &[], &labels)],
            format!("response_{name}"),
        );
        fields.push(element("response_lid", &[("ident", &response)], &parts));
        scoring.push(award(&[equal(&response, &id(0))], blanks.len()));
    }
    if let Some(places) = rounding {
        body += &format!(
            "<p>Round numbers that are not exact to {}.</p>",
            count(places, "decimal place")
        );
    }
    Interaction { kind: "fill_in_multiple_blanks_question", body, fields, scoring }
}

/// The number itself, rounded to `places` or a few more, and as a simple fraction.
fn spellings(value: f64, places: Option<usize>) -> Vec<String> {
    let mut ways = vec![decimal(value, places.unwrap_or(PLACES)), decimal(value, PLACES)];
    for places in places.into_iter().flat_map(|places| places..places + 3) {
        ways.extend([decimal(value, places), format!("{value:.places$}")]);
    }
    let is_whole = |times: f64| (value * times - (value * times).round()).abs() < 1e-9;
    match (1..=100).map(f64::from).find(|&below| is_whole(below)) {
        Some(1.0) => ways.push(format!("{value:.1}")),
        Some(below) => ways.push(format!("{}/{below}", (value * below).round())),
        None => {}
    }
    ways.push(if value > 0.0 { format!("+{}", ways[0]) } else { ways[0].replace('-', "−") });
    distinct(&ways)
}

/// Without trailing zeros, or a sign before zero.
fn decimal(value: f64, places: usize) -> String {
    (format!("{value:.places$}").parse().unwrap_or(value) + 0.0).to_string()
}

fn choice(version: &Version, choices: &[(String, bool)], several: bool) -> Interaction {
    let (mut labels, mut tests) = (Vec::new(), Vec::new());
    for (at, (html, is_right)) in choices.iter().enumerate() {
        let id = (at + 1).to_string();
        labels.push(element("response_label", &[("ident", &id)], &[material("text/html", html)]));
        match is_right {
            true => tests.push(equal(RESPONSE, &id)),
            false => tests.extend(several.then(|| nested("not", equal(RESPONSE, &id)))),
        }
    }
    let (kind, cardinality, tests) = match several {
        true => ("multiple_answers_question", "Multiple", vec![element("and", &[], &tests)]),
        false => ("multiple_choice_question", "Single", tests),
    };
    let attributes = [("ident", RESPONSE), ("rcardinality", cardinality)];
    let field = element("response_lid", &attributes, &[element("render_choice", &[], &labels)]);
    let body = version.body(PICTURES, None);
    Interaction { kind, body, fields: vec![field], scoring: vec![award(&tests, 1)] }
}

/// Gives the score of one of so many equal `parts`, if the tests hold.
fn award(tests: &[Xml], parts: usize) -> Xml {
    let (action, goes_on) = if parts == 1 { ("Set", "No") } else { ("Add", "Yes") };
    let share = decimal(100.0 / parts as f64, 4);
    let score = text("setvar", &[("varname", "SCORE"), ("action", action)], &share);
    element(
        "respcondition",
        &[("continue", goes_on)],
        &[element("conditionvar", &[], tests), score],
    )
}

fn equal(response: &str, value: &str) -> Xml {
    text("varequal", &[("respident", response)], value)
}

fn material(media_type: &str, words: &str) -> Xml {
    nested("material", text("mattext", &[("texttype", media_type)], words))
}

fn nested(name: &str, child: Xml) -> Xml {
    element(name, &[], &[child])
}
