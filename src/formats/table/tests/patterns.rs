use super::*;

/// The patterns as "WxH name:+-+ ...".
#[track_caller]
fn summary(text: &str, kind: Option<Kind>) -> String {
    let Data::Patterns(read) = table(text, kind).data else {
        panic!("{text:?} is not patterns");
    };
    let mut parts = Vec::from_iter(read.grid.map(|(w, h)| format!("{w}x{h}")));
    for pattern in read.patterns {
        let mut part = pattern.name.map_or(String::new(), |name| name + ":");
        part.extend(pattern.cells.iter().map(|&on| if on { '+' } else { '-' }));
        parts.push(part);
    }
    parts.join(" ")
}

#[test]
fn one_pattern_a_row() {
    for text in [
        "1,0,1,1\n0,0,1,0",
        "+1 −1 +1 +1\n–1 −1 +1 −1",
        "TRUE\tFALSE\tTRUE\tTRUE\nFALSE\tFALSE\tTRUE\tFALSE",
        "0,1,2,3\n1,0,1,1\n0,0,1,0",
        ",0,1,2,3\n0,1,0,1,1\n1,0,0,1,0",
        "#######\n# mine\n1,0,1,1\n0,0,1,0",
        "[[ True False  True  True]\n [False False  True False]]",
        "+-++\n--+-",
        "+,-,+,+\n-,-,+,-",
        "1011\n0010",
        "(1, −1, 1, 1)\n(−1, −1, 1, −1)",
        "{{1, 0, 1, 1}, {0, 0, 1, 0}}",
        "1,000;-1,000;1,000;1,000\n-1,000;-1,000;1,000;-1,000",
        "１,０,１,１\n０,０,１,０",
        "r1c2,r1c1,r2c1,r2c2\n1,0,1,1\n0,0,1,0",
    ] {
        assert_eq!(summary(text, None), "+-++ --+-", "{text:?}");
    }
}

#[test]
fn named_rows() {
    for text in [
        "A,1,0,1,1\nB,0,0,1,0",
        "name,1,2,3,4\nA,1,0,1,1\nB,0,0,1,0",
        "A\n1 0 1 1\nB\n0 0 1 0",
        "A = [1 -1 1 1];\nB = [-1 -1 1 -1];",
        "A =\n 1 0 1 1\nB =\n 0 0 1 0",
        "A: +-++\nB: --+-",
        "A = (1, -1, 1, 1)\nB: (-1, -1, 1, -1)",
        "name,cells\nA,1011\nB,0010",
    ] {
        assert_eq!(summary(text, None), "A:+-++ B:--+-", "{text:?}");
    }
}

#[test]
fn one_pattern_a_column() {
    let read = |text| summary(text, Some(Kind::Columns));
    assert_eq!(read("[1 -1; -1 -1; 1 1; 1 -1]"), "+-++ --+-");
    assert_eq!(read("neuron,A,B\n1,1,0\n2,0,0\n3,1,1\n4,1,0"), "A:+-++ B:--+-");
}

#[test]
fn pictures() {
    for (text, expected) in [
        ("#.#\n.#.\n\n\n###\n…", "3x2 +-+-+- +++---"),
        ("Mine\n\nX\n# . #\n. # .\n# T\n# # #\n. . .", "3x2 X:+-+-+- T:+++---"),
        ("[[[1 0 1]\n  [0 1 0]]\n\n [[1 1 1]\n  [0 0 0]]]", "3x2 +-+-+- +++---"),
        ("X\n1,0,1\n0,1,0\n\nT\n1,1,1\n0,0,0", "3x2 X:+-+-+- T:+++---"),
        ("X = \"\"\"\nX.X\n.X.\n\"\"\"\nT = \"\"\"\nXXX\n...\n\"\"\"", "3x2 X:+-+-+- T:+++---"),
        ("⬛⬜⬛\n⬜⬛⬜", "3x2 +-+-+-"),
        ("P(:,:,1) =\n1 0 1\n0 1 0\nP(:,:,2) =\n1 1 1\n0 0 0", "3x2 +-+-+- +++---"),
    ] {
        assert_eq!(summary(text, None), expected, "{text:?}");
    }
    assert_eq!(summary("1,0,1\n0,1,0", Some(Kind::Picture)), "3x2 +-+-+-");
    assert_eq!(summary("#.#\n.#.", Some(Kind::Patterns)), "+-+ -+-");
}

#[test]
fn sizes_rules_and_blanks_around_pictures() {
    for text in [
        "3 2 2\n\n#.#\n.#.\n\n###\n#..",
        "3 2 2\n101\n010\n111\n100",
        "2\n#.#\n.#.\n\n###\n#..",
        "#.#\n.#.\n---\n###\n#..",
        "=====\n#.#\n.#.\n=====\n###\n#..\n=====",
        "# #\n # \n\n###\n#  ",
        "# # \n #  \n \n### \n#   ",
        "* *\n *\n\n***\n*",
    ] {
        assert_eq!(summary(text, None), "3x2 +-+-+- ++++--", "{text:?}");
    }
    for text in ["2 3\n1 0 1\n0 1 0\n\n1 1 1\n1 0 0", "1 0 1\n0 1 0\n-----\n1 1 1\n1 0 0"] {
        assert_eq!(summary(text, Some(Kind::Picture)), "3x2 +-+-+- ++++--", "{text:?}");
    }
    assert_eq!(summary("#-#\n---\n###", None), "3x3 +-+---+++");
    assert_eq!(summary("2\n#.#\n.#.", None), "3x2 2:+-+-+-");
}

#[test]
fn an_index_or_a_label_is_no_cell() {
    for (text, expected) in [
        (",0,1,2,3\n5,1,0,1,1\n2,0,0,1,0", "5:+-++ 2:--+-"),
        ("0,1,-1,1,1\n1,-1,-1,1,-1", "+-++ --+-"),
        ("p0,p1,p2,p3,target\n1,0,1,1,0\n0,0,1,0,1", "0:+-++ 1:--+-"),
        ("0,1,2,3,y\n1,0,1,1,7\n0,0,1,0,1", "7:+-++ 1:--+-"),
        ("7,1,0,1,1,0,0,0,0,1\n3,0,0,1,0,0,0,0,0,1", "7:+-++----+ 3:--+-----+"),
    ] {
        assert_eq!(summary(text, None), expected, "{text:?}");
    }
    let doubtful = "0,1,0,0,0,0,1,1,1,0\n1,0,0,0,1,0,0,0,1,1";
    let kinds = vec![Kind::Labelled, Kind::Patterns];
    assert_eq!(read(doubtful, None, Limits::default()), Ok(Reading::Ambiguous(kinds)));
    assert_eq!(summary(doubtful, Some(Kind::Labelled)), "+----+++- ---+---++");
}

#[test]
fn greys_lie_in_rows_or_in_a_block() {
    let greys = |text: &str| match table(text, None).data {
        Data::Greys(greys) => greys,
        other => panic!("{text:?} gave {other:?}"),
    };
    let row =
        |from: usize| Vec::from_iter((0..16).map(|i| (i * 17 * from % 256).to_string())).join(",");
    for text in [format!("7,{}\n3,{}", row(1), row(2)), format!("{},7\n{},3", row(1), row(2))] {
        let read = greys(&text).patterns;
        assert_eq!((read[1].name.as_deref(), read[0].cells.len()), (Some("3"), 16));
        assert_eq!([read[0].cells[0], read[0].cells[3], read[0].cells[15]], [-1.0, -0.6, 1.0]);
    }
    for height in [12, 16] {
        let picture = Vec::from_iter((2..height + 2).map(row)).join("\n");
        assert_eq!(greys(&picture).grid, Some((16, height)));
        assert_eq!(greys(&(picture.replace('\n', ",0\n") + ",0")).grid, Some((17, height)));
    }
}

#[test]
fn a_wrapped_vector_or_a_column_is_one_pattern() {
    let text = format!("[{}\n{}]", "-1 ".repeat(24).trim_end(), "  1".repeat(6));
    assert_eq!(summary(&text, None), "-".repeat(24) + "++++++");
    assert_eq!(summary("array([1, 0,\n 1, 1])", None), "+-++");
    assert_eq!(summary("1\n-1\n1\n1", None), "+-++");
}

#[test]
fn slips_are_refused() {
    assert_refused(
        None,
        &[
            ("l,0,1,1\n0,0,1,0\n1,1,1,0", "line 1, column 1"),
            ("1,0,1\n0,0,1,0\n1,1,1,0", "line 1, column 4"),
            ("0,1,1\n0,0,1,0\n1,1,1,0", "line 1, column 4"),
            ("1,0,1,1\n0,0,1,0\n1,1,1,O", "line 3, column 4"),
            ("1,0,1,1\n0,0,2,0", "neither 1 nor 0"),
            ("1,-1,1,1\n-1,0,1,-1", "neither 1 nor -1"),
            ("#.#\nooo\n###", "line 2"),
            ("oo#\n#.#\n###", "line 1"),
            ("#o#.\n.#..\n####", "line 1, column 2"),
            ("#.#.\n.#..\n##3#", "line 3, column 3"),
            ("#.#.\n.#.\n####", "line 2, column 4"),
            ("#.\n.#\n\n##", "has 1 row where"),
            ("# #\n# #", "blanks"),
            (",#,#\n#,#,", "blanks"),
            ("###  #..\n.#.  ###", "side by side"),
            ("A: +-++\nB: -=+-", "line 2"),
            ("p0,p1,p2,target\nbit,bit,bit,class\n1,0,1,1", "line 2"),
            ("1011\n0010\n1021", "line 3, column 3"),
        ],
    );
}
