//! What a refusal, an accepted scene and rendered text each promise. A broken promise panics.

use crate::error::Result;
use crate::labs::WITH_ENGINES as LABS;
use crate::math::work::Work;
use crate::runtime::scene::Scene;

const LONGEST_MESSAGE: usize = 2000;
const TAGS: &str = "p h3 ul ol li blockquote pre code table tr th td strong em a span math mi mn \
    mo mrow mtext mspace msub msup msubsup mfrac msqrt mover mtable mtr mtd";
const ATTRIBUTES: &str = "class href target rel displaystyle stretchy form width lspace rspace \
    mathvariant largeop movablelimits accent";

/// A refusal is one short line that a terminal can print.
pub fn accepted<T>(result: Result<T>) -> Option<T> {
    let check = |message: String| {
        let is_short = message.chars().count() <= LONGEST_MESSAGE;
        assert!(is_short && !message.contains(char::is_control), "{message:?}");
    };
    result.map_err(|error| check(error.to_string())).ok()
}

/// What is saved reads back the same.
pub fn saves(scene: &Scene) {
    let saved = scene.to_json();
    let read = LABS.read_json(&saved).unwrap();
    assert_eq!(read.to_json(), saved);
    assert!(read == *scene, "{saved} has lost something");
}

/// Each stage of the run gets up to `pieces` pieces of work, and gives only real numbers.
pub fn plays(scene: &Scene, pieces: usize) {
    let mut player = LABS.start(scene, &[], &mut None).unwrap();
    let mut stages = (0..pieces).map(|_| accepted(player.prepare()));
    if !matches!(
        stages.find(|stage| !matches!(stage, Some(Work::Going(_)))),
        Some(Some(Work::Done(())))
    ) {
        return;
    }
    let mut seek = |step| (0..pieces).any(|_| player.seek(step));
    let ended = seek(1) && seek(0) && (0..10).any(|_| seek(u64::MAX));
    if !ended {
        return;
    }
    assert!(player.timeline().now.iter().all(|measure| !measure.is_infinite()));
    player.frame();
    if (0..pieces).any(|_| !player.survey().is_going()) {
        player.analysis();
        let verdict = player.verdict();
        let said = [verdict.sentence, verdict.details.join(" "), player.summary()].join(" ");
        let is_quoted = |word: &str| scene.to_json().contains(word);
        let mut words = said.split(|c: char| !c.is_alphabetic());
        assert!(!words.any(|word| ["NaN", "inf"].contains(&word) && !is_quoted(word)), "{said}");
        player.result();
    }
}

/// The markup has only known tags, in pairs, and known attributes. So it runs no script and loads
/// nothing, and its links lead to the web or within the page.
pub fn is_inert(html: &str) {
    let among = |list: &str, name: &str| list.split(' ').any(|known| known == name);
    let mut open = Vec::new();
    for piece in html.split('<').skip(1) {
        let (tag, _) = piece.split_once('>').expect("a tag is closed");
        if let Some(name) = tag.strip_prefix('/') {
            assert_eq!(open.pop(), Some(name), "{html}");
            continue;
        }
        let (name, mut attributes) = tag.split_once(' ').unwrap_or((tag, ""));
        assert!(among(TAGS, name), "{html}");
        open.push(name);
        while !attributes.is_empty() {
            let (key, rest) = attributes.split_once("=\"").expect("an attribute is quoted");
            let (value, rest) = rest.split_once('"').expect("an attribute is closed");
            let is_address = ["https://", "http://", "#"].iter().any(|to| value.starts_with(to));
            assert!(among(ATTRIBUTES, key) && (key != "href" || is_address), "{html}");
            attributes = rest.trim_start();
        }
    }
    assert!(open.is_empty(), "{html}");
}
