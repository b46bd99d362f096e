mod cities;
mod matrices;
mod patterns;

use super::{Kind, Reading, Table, read};
use crate::formats::{Data, Limits};

#[track_caller]
fn table(text: &str, kind: Option<Kind>) -> Table {
    match read(text, kind, Limits::default()) {
        Ok(Reading::Clear(table)) => table,
        other => panic!("{text:?} gave {other:?}"),
    }
}

/// Each text must be refused with a message that contains the words beside it.
#[track_caller]
fn assert_refused(kind: Option<Kind>, cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        match read(text, kind, Limits::default()) {
            Err(error) => assert!(error.to_string().contains(expected), "{text:?}: {error}"),
            other => panic!("{text:?} gave {other:?}"),
        }
    }
}

#[test]
fn tables_that_cannot_be_told_list_their_kinds() {
    use Kind::*;
    for (text, kinds) in [
        ("0 2 3\n2 0 4\n3 4 0", &[Distances, Weights][..]),
        ("0 2 3\n2 0 4\n3 5 0", &[Distances, Weights]),
        ("1 1 0\n0 1 0\n0 1 1", &[Patterns, Picture]),
        ("[1 -1; -1 1]", &[Patterns, Picture, Weights]),
        ("1 1 0\n0 1 0\n\n0 1 1\n0 0 1", &[Picture, Patterns]),
        ("+-+\n-+-\n\n+++\n---", &[Picture, Patterns]),
        ("0,0\n1,0\n1,1\n0,1", &[Cities, Patterns, Columns]),
        ("0,1\n1,0\n0,-1\n-1,0", &[Cities, Patterns]),
        ("0,1,0\n1,0,1\n1,1,1\n1,0,1", &[Picture, Patterns, Columns]),
        ("010\n101\n111\n101", &[Picture, Patterns]),
        ("A,B\n1,1\n1,1\n-1,1\n1,-1", &[Columns, Patterns]),
        ("1,5,6\n2,7,9\n3,4,8", &[Cities, Weights]),
        ("1 -1 1\n1 11 1\n-1 1 1", &[Weights, Patterns]),
    ] {
        let reading = read(text, None, Limits::default());
        assert_eq!(reading, Ok(Reading::Ambiguous(kinds.to_vec())), "{text:?}");
    }
}

#[test]
fn limits_hold_in_every_syntax() {
    let limits = Limits { cells: 8, cities: 3 };
    for (text, expected) in [
        ("1,0,1\n".repeat(3), "more than 8 cells"),
        ("#.#\n".repeat(3), "more than 8 cells"),
        ("[1 0 1]\n".repeat(3), "more than 8 cells"),
        (format!("W =\n{}", "1 0 1\n".repeat(3)), "more than 8 cells"),
        ("5,6\n".repeat(4), "4 cities are too many"),
    ] {
        let message = read(&text, None, limits).unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn text_without_a_table_is_refused() {
    let cases = ["", "\n\n", "hello", "x,y\n", "[]"].map(|text| (text, "no table"));
    assert_refused(None, &cases);
}
