use super::*;

const TRIANGLE: &str = "NAME : tri\nTYPE: TSP (a remark)\nCOMMENT: a: b\nDIMENSION : 3\n\
                        EDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n 2 3e0 4\n1\t1.5 2\n3 5 -6\n";

fn content(text: &str) -> Content {
    assert!(is_tsplib(text));
    read(text, Limits::default()).unwrap().content
}

fn explicit(format: &str, numbers: &str) -> String {
    format!(
        "DIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: {format} \n\
         EDGE_WEIGHT_SECTION\n{numbers}\nDISPLAY_DATA_SECTION\n1 0 0\n2 0 1\n3 1 1\n4 1 0\nEOF"
    )
}

#[test]
fn coordinates_come_in_the_order_of_their_nodes() {
    for (word, metric) in [
        ("EUC_2D", Metric::Euc2d),
        ("CEIL_2D", Metric::Ceil2d),
        ("att", Metric::Att),
        ("GEO", Metric::Geo),
    ] {
        let points = vec![[1.5, 2.0], [3.0, 4.0], [5.0, -6.0]];
        let distances = Distances::Coordinates { metric, points };
        let expected = File {
            name: Some("tri".into()),
            comment: Some("a: b".into()),
            content: Content::Instance(Instance { distances, display: None }),
        };
        assert_eq!(read(&TRIANGLE.replace("EUC_2D", word), Limits::default()), Ok(expected));
    }
}

#[test]
fn every_layout_gives_the_same_matrix() {
    let rows = [[0., 1., 2., 3.], [1., 0., 4., 5.], [2., 4., 0., 6.], [3., 5., 6., 0.]];
    let expected = Content::Instance(Instance {
        distances: Distances::Explicit(rows.map(Vec::from).into()),
        display: Some(vec![[0., 0.], [0., 1.], [1., 1.], [1., 0.]]),
    });
    for (format, numbers) in [
        ("FULL_MATRIX", "0 1 2 3 1 0 4\n5 2 4 0 6 3 5 6 9999"),
        ("UPPER_ROW", "1 2 3\n4 5\n6"),
        ("LOWER_ROW", "1\n2 4\n3 5 6"),
        ("UPPER_COL", "1\n2 4\n3 5 6"),
        ("LOWER_COL", "1 2 3\n4 5\n6"),
        ("UPPER_DIAG_ROW", "0 1 2 3 0 4 5 0 6 0"),
        ("LOWER_DIAG_ROW", "0 1 0 2 4 0 3 5 6 0"),
        ("UPPER_DIAG_COL", "0 1 0 2 4 0 3 5 6 0"),
        ("LOWER_DIAG_COL", "0 1 2 3 0 4 5 0 6 0"),
    ] {
        assert_eq!(content(&explicit(format, numbers)), expected, "{format}");
    }
}

#[test]
fn tours_count_from_zero() {
    for text in [
        &write_tour("a\nEOF", Some("b\rTYPE: ATSP"), &[2, 0, 1]),
        "TOUR_SECTION\n3 1 2 -1\n-1",
        "TYPE: TOUR\nDIMENSION: 3\nTOUR_SECTION\n2 0 1 2",
    ] {
        assert_eq!(content(text), Content::Tour(vec![2, 0, 1]), "{text}");
    }
}

#[test]
fn a_titled_table_is_not_tsplib() {
    assert!(!is_tsplib("Name: my cities\nType: capitals\nx,y\n1,2"));
}

#[test]
fn faults_are_named() {
    let changed = |from, to| TRIANGLE.replace(from, to);
    for (text, expected) in [
        (changed("TSP", "ATSP"), "asymmetric"),
        (changed("TSP", "CVRP"), "is not supported"),
        (changed("EUC_2D", "EUC_3D"), "line 5"),
        (changed(": 3", ": 4"), "node 4 is missing"),
        (changed(": 3", ": 2"), "from 1 to 2"),
        (changed(": 3", ": 85900"), "too many"),
        (changed("3 5", "2 5"), "already on line 7"),
        (changed(" -6", ""), "this line has 2"),
        (changed("-6", "nan"), "line 9, column 3"),
        (changed("NODE_COORD_SECTION\n", ""), "in no section"),
        (explicit("UPPER_ROW", "1 2 3 4 5"), "needs 6 numbers, not 5"),
        (explicit("LOWER_DIAG_ROW", "0 1 2 3 0 4 5 0 6 0"), "itself"),
        (explicit("FULL_MATRIX", "0 1 2 3 9 0 4 5 2 4 0 6 3 5 6 0"), "symmetric"),
        ("TOUR_SECTION\n1 2 3 -1 3 2 1 -1".into(), "second tour"),
    ] {
        let message = read(&text, Limits::default()).unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
}
