//! SCORM packages and question banks, read with an independent XML parser. Keys are worked out again
//! from the text and pictures that a student gets. tests/browser/gradebook.test.js runs a package.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::io::Read;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use roxmltree::{Document, Node};
use serde_json::{Value, json};

use crate::support::{assert_says, cli, scratch};

const TITLE: &str = "/A & <b>\"B\"</b> ]]>";

fn unzip(path: &str) -> BTreeMap<String, Vec<u8>> {
    let mut archive = zip::ZipArchive::new(fs::File::open(path).unwrap()).unwrap();
    let indices = 0..archive.len();
    let file = |index| {
        let (mut file, mut bytes) = (archive.by_index(index).unwrap(), Vec::new());
        file.read_to_end(&mut bytes).unwrap();
        (String::from_utf8(file.name_raw().to_vec()).unwrap(), bytes)
    };
    indices.map(file).collect()
}

fn parse(bytes: &[u8]) -> Document<'_> {
    Document::parse(str::from_utf8(bytes).unwrap()).unwrap()
}

fn all<'a>(node: Node<'a, 'a>, name: &str) -> Vec<Node<'a, 'a>> {
    node.descendants().filter(|it| it.tag_name().name() == name).collect()
}

/// The first text inside each element with this name.
fn texts<'a>(node: Node<'a, 'a>, name: &str) -> Vec<&'a str> {
    let words =
        |node: Node<'a, 'a>| node.descendants().filter_map(|it| it.text()).find(|it| *it != "\n");
    all(node, name).into_iter().map(|node| words(node).unwrap_or_default()).collect()
}

/// A package's files, which must be just those that its manifest lists.
fn package(path: &str) -> BTreeMap<String, Vec<u8>> {
    let files = unzip(path);
    let manifest = parse(&files["imsmanifest.xml"]);
    let listed = all(manifest.root(), "file").into_iter().map(|it| it.attribute("href").unwrap());
    let listed: BTreeSet<&str> = listed.chain(["imsmanifest.xml"]).collect();
    assert_eq!(listed, files.keys().map(String::as_str).collect());
    files
}

struct Banks {
    moodle: Vec<u8>,
    qti: BTreeMap<String, Vec<u8>>,
    notes: String,
}

impl Banks {
    fn new(name: &str, steps: &Value, options: &[&str]) -> Self {
        let (xml, zip) = (scratch(&format!("{name}.xml")), scratch(&format!("{name}.zip")));
        let arguments = [&["lesson", "-", "--moodle", &xml, "--qti", &zip], options].concat();
        let output = cli(&arguments, json!({ "title": TITLE, "steps": steps }).to_string());
        output.text();
        Self { moodle: fs::read(xml).unwrap(), qti: package(&zip), notes: output.stderr }
    }

    fn documents(&self) -> [Document<'_>; 2] {
        let quiz = self.qti.iter().find(|(name, _)| name.ends_with("/quiz.xml")).unwrap().1;
        [parse(&self.moodle), parse(quiz)]
    }
}

/// Each version as Moodle and as Canvas have it.
fn versions<'a>([moodle, qti]: &'a [Document; 2]) -> Vec<(Node<'a, 'a>, Node<'a, 'a>)> {
    let mut questions = all(moodle.root(), "question");
    questions.retain(|it| it.attribute("type") != Some("category"));
    let items = all(qti.root(), "item");
    assert_eq!(questions.len(), items.len());
    questions.into_iter().zip(items).collect()
}

/// The numbers after the equals sign of each displayed formula.
fn givens(html: &str) -> Vec<Vec<i32>> {
    let numbers = |formula: &str| {
        let words =
            formula.split_once('=').unwrap().1.split(|c: char| c != '-' && !c.is_ascii_digit());
        words.filter_map(|word| word.parse().ok()).collect()
    };
    html.split("$$").skip(1).step_by(2).map(numbers).collect()
}

/// The alternatives of each cloze field of one type.
fn cloze<'a>(html: &'a str, kind: &str) -> Vec<&'a str> {
    html.split(&format!("{{1:{kind}:")).skip(1).map(|it| it.split('}').next().unwrap()).collect()
}

fn dot(a: &[i32], b: &[i32]) -> i32 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

#[test]
fn the_keys_of_exercises_follow_from_what_students_read() {
    let steps = ["weights", "energy", "stable-states"].map(|kind| json!({ "exercise": kind }));
    let banks = Banks::new("keys", &json!(steps), &["--copies", "6", "--seed", "1"]);
    let documents = banks.documents();
    let versions = versions(&documents);
    let bodies: BTreeSet<_> = versions.iter().map(|it| texts(it.0, "questiontext")).collect();
    assert_eq!((versions.len(), bodies.len()), (18, 18));
    for (at, &(question, item)) in versions.iter().enumerate() {
        let (html, shown) = (texts(question, "questiontext")[0], texts(item, "presentation")[0]);
        let given = givens(html);
        assert_eq!(given, givens(shown));
        if at < 6 {
            let weight = |k: usize| {
                given.iter().map(|x| x[k / 4] * x[k % 4] * i32::from(!k.is_multiple_of(5))).sum()
            };
            let weights: Vec<i32> = (0..16).map(weight).collect();
            let fields: Vec<_> = weights.iter().map(|weight| format!("={weight}:0")).collect();
            assert_eq!(cloze(html, "NUMERICAL"), fields);
            assert_eq!(all(item, "response_lid").len(), 16);
            for (blank, weight) in all(item, "response_lid").into_iter().zip(weights) {
                assert!(shown.contains(&format!("[{}]", texts(blank, "material")[0])));
                let read = |way: &str| way.replace('−', "-").parse::<f64>().unwrap();
                assert!(
                    texts(blank, "response_label").iter().all(|way| read(way) == f64::from(weight))
                );
            }
        } else if at < 12 {
            let [weights, bias, state] = &given[..] else { panic!("{html}") };
            let fields: Vec<i32> = weights.chunks(4).map(|row| dot(row, state)).collect();
            let energy = (-dot(&fields, state) / 2 - dot(bias, state)).to_string();
            assert_eq!(texts(question, "answer"), [&energy]);
            assert_eq!(
                ["varequal", "vargte", "varlte"].map(|name| texts(item, name)[0]),
                [&energy; 3]
            );
        } else {
            let is_stable = |cells: &str| {
                let state: Vec<i32> =
                    cells.chars().map(|c| if c == '+' { 1 } else { -1 }).collect();
                given[0].chunks(4).zip(&state).all(|(row, own)| dot(row, &state) * own >= 0)
            };
            let offered: Vec<_> = cloze(html, "MULTIRESPONSE")[0].split('~').collect();
            assert_eq!([offered.len(), all(item, "varequal").len()], [16; 2]);
            assert!(
                offered
                    .iter()
                    .all(|it| it.starts_with('=') == is_stable(it.trim_start_matches('=')))
            );
            for (cells, test) in texts(item, "response_label").iter().zip(all(item, "varequal")) {
                assert_eq!(test.parent().unwrap().has_tag_name("and"), is_stable(cells));
            }
        }
    }
}

#[test]
fn a_key_follows_from_the_pictures_and_no_scene_or_seed_goes_with_it() {
    let step = json!({
        "text": "Where does the cue end?", "scene": { "lab": "memory", "width": 5, "height": 3, "patterns": ["++++++---++++++"], "cue": { "pattern": 0 }, "noise": 0.2 },
        "question": { "ask": "state", "vary": { "patterns": "random" }, "given": ["patterns"], "points": 3, "hints": ["Count."] },
    });
    let banks = Banks::new("pictures", &json!([step]), &["--copies", "4"]);
    let documents = banks.documents();
    assert_eq!(versions(&documents).len(), 4);
    for (question, item) in versions(&documents) {
        let file = all(question, "file")[0];
        let (name, png) = (
            file.attribute("name").unwrap(),
            BASE64_STANDARD.decode(file.text().unwrap()).unwrap(),
        );
        assert_eq!(banks.qti[&format!("pictures/{name}")], png);
        let image = image::load_from_memory(&png).unwrap().to_luma8();
        let side = image.width() / 5;
        let cell = |at: u32| image[(at % 5 * side + side / 2, at / 5 * side + side / 2)].0[0];
        // One stored pattern is recalled from any cue that is more than half right.
        let pattern: String = (0..15).map(|at| if cell(at) < 128 { '+' } else { '-' }).collect();
        assert_eq!([texts(question, "answer")[0], texts(item, "varequal")[0]], [&pattern; 2]);
        assert_says(texts(question, "questiontext")[0], &[&format!("\"@@PLUGINFILE@@/{name}\"")]);
        assert_says(texts(item, "presentation")[0], &[&format!("\"pictures/{name}\"")]);
        assert_eq!(
            [texts(question, "defaultgrade"), texts(question, "hint")],
            [["3"], ["<p>Count.</p>"]]
        );
    }
    assert_eq!(texts(documents[1].root(), "points_per_item"), ["3"]);
    for text in documents.map(|document| document.input_text().to_lowercase()) {
        assert!(["seed", "#s=", "&quot;lab&quot;"].iter().all(|secret| !text.contains(secret)));
    }
}

#[test]
fn typed_answers_keep_their_tolerance_and_an_authors_text_stays_text() {
    let text = "<img src=x> {1:SA:=a} {#1} [blank1] \u{1} $a<b$";
    let steps = json!([
        { "title": TITLE, "text": text, "question": { "answer": [[0.3333333333, -1]], "tolerance": 0.01 } },
        { "text": "How many?", "question": { "answer": 0.3, "tolerance": "10%" } },
        { "text": "Which?", "question": { "choices": ["<i>", "$x$"], "answer": 1 } },
        { "text": "Type it.", "example": "blinking", "question": { "answer": "a*b" } },
    ]);
    let banks = Banks::new("typed", &steps, &[]);
    assert_says(&banks.notes, &["“Step 2” has only 1 version", "“Step 4” goes without its scene"]);
    let documents = banks.documents();
    let [matrix, number, choice, word] = versions(&documents)[..] else { panic!("four versions") };
    let path = format!("$course$/top/ {0}/Step 1: {0} (1 point)", TITLE.replace('/', "//"));
    assert_eq!(texts(documents[0].root(), "category")[0], path);
    assert_eq!(matrix.1.attribute("title"), Some(&*format!("Step 1: {TITLE}")));
    let (html, shown) = (texts(matrix.0, "questiontext")[0], texts(matrix.1, "presentation")[0]);
    assert_says(html, &["&lt;img src=x&gt; &#123;1:SA:=a} &#123;#1}", "\\(a&lt;b\\)"]);
    assert_eq!(cloze(html, "NUMERICAL"), ["=0.3333333333:0.01", "=-1:0.01"]);
    assert_eq!(shown.matches("[blank1]").count(), 1);
    assert_says(shown, &["to 2 decimal places"]);
    let ways = texts(matrix.1, "response_label");
    assert!(
        ["0.33", "0.333", "1/3", "-1", "-1.00"].iter().all(|way| ways.contains(way)),
        "{ways:?}"
    );
    assert_eq!([texts(number.0, "answer"), texts(number.0, "tolerance")], [["0.3"], ["0.03"]]);
    assert_eq!([texts(number.1, "vargte"), texts(number.1, "varlte")], [["0.27"], ["0.33"]]);
    assert_eq!(texts(choice.0, "answer"), ["<p>&lt;i&gt;</p>", "<p>\\(x\\)</p>"]);
    let fractions: Vec<_> =
        all(choice.0, "answer").iter().map(|it| it.attribute("fraction").unwrap()).collect();
    assert_eq!(fractions, ["0", "100"]);
    assert_eq!(
        all(choice.1, "response_label")[1].attribute("ident"),
        Some(texts(choice.1, "varequal")[0])
    );
    assert_eq!([texts(word.0, "answer"), texts(word.1, "varequal")], [["a\\*b"], ["a*b"]]);
}

#[test]
fn a_bank_names_what_it_leaves_out_and_is_the_same_only_under_one_seed() {
    let lesson = crate::support::read_json("www/lessons/20-exercises.json");
    let make = |options: &[&str]| {
        Banks::new("all", &lesson["steps"], &[&["--copies", "2"], options].concat())
    };
    let banks = make(&["--seed", "5"]);
    let documents = banks.documents();
    assert_eq!(texts(documents[1].root(), "selection_number"), ["1"; 6]);
    assert_eq!((all(documents[0].root(), "category").len(), versions(&documents).len()), (6, 12));
    assert_eq!(banks.notes.matches("is left out: it has many right answers").count(), 3);
    assert!(make(&["--seed", "5"]).qti == banks.qti && make(&[]).moodle != make(&[]).moodle);

    let out = scratch("refused.xml");
    let refused = |kind: &str, options: &[&str]| {
        let lesson = json!({ "steps": [{ "exercise": kind }] }).to_string();
        cli(&[&["lesson", "-", "--moodle"], options].concat(), lesson)
    };
    refused("tour", &[&out]).assert_refused(&["no question that a course site can mark", "Step 1"]);
    refused("field", &[&out, "--copies", "5001"]).assert_refused(&["5,000", "fewer"]);
    refused("field", &[&out, "--qti", &out]).assert_refused(&["already uses"]);
    refused("field", &[&format!("{out}/a.xml")]).assert_refused(&["can't be written"]);
    assert!(fs::metadata(out).is_err());
}

#[test]
fn a_scorm_package_holds_the_lesson_and_refuses_a_site_that_cannot_report() {
    let (site, out) = (scratch("site"), scratch("scorm.zip"));
    let lesson = json!({ "title": TITLE, "steps": [{ "text": "</script><!--" }] });
    let make =
        |site: &str| cli(&["lesson", "-", "--scorm", &out, "--site", site], lesson.to_string());
    make(&scratch("no-site")).assert_refused(&["not a built site", "scripts/build"]);
    fs::create_dir_all(format!("{site}/course")).unwrap();
    let scene = r#"<script type="application/json" id="carried-scene">"#;
    let build = |program: &str| {
        let page = format!(
            "<title>A</title><div id=\"app\"></div>{scene}{{}}</script><script>{program}</script>"
        );
        fs::write(format!("{site}/course/recall.html"), page).unwrap();
    };
    build("");
    make(&site).assert_refused(&["earlier release"]);
    build("hopfieldScorm");
    make(&site).text();
    let files = package(&out);
    let manifest = parse(&files["imsmanifest.xml"]);
    assert_eq!(texts(manifest.root(), "title"), [TITLE; 2]);
    assert_eq!(texts(manifest.root(), "schemaversion"), ["1.2"]);
    let (item, resource) = (all(manifest.root(), "item")[0], all(manifest.root(), "resource")[0]);
    assert_eq!(item.attribute("identifierref"), resource.attribute("identifier"));
    assert_eq!(
        resource.attribute(("http://www.adlnet.org/xsd/adlcp_rootv1p2", "scormtype")),
        Some("sco")
    );
    let page = str::from_utf8(&files[resource.attribute("href").unwrap()]).unwrap();
    let json = page.split_once(scene).unwrap().1.split_once('<').unwrap().0;
    assert_eq!(serde_json::from_str::<Value>(json).unwrap()["steps"], lesson["steps"]);
    assert!(!page.contains("<b>") && !page.contains("<!--"));
}
