//! Graphs, QUBOs and Sudokus as people have them.

use serde_json::{Value, json};

use crate::support::{assert_within, cli};

const GRID: &str =
    "53..7....6..195....98....6.8...6...34..8.3..17...2...6.6....28....419..5....8..79";
const IN_LAB: &[&str] = &["--set", "lab=optimise"];

fn opened(text: &str, options: &[&str]) -> Value {
    cli(&[&["scene", "-"], options].concat(), text).json()
}

#[test]
fn graphs_and_qubos() {
    let path = json!({ "problem": "max-cut", "edges": [[0, 1], [1, 2]] });
    let weighted =
        json!({ "problem": "max-cut", "vertices": 3, "edges": [[0, 1, 2.5], [1, 2, -1]] });
    let named = json!({ "names": ["New York", "Boston", "Albany, NY"], "edges": [[0, 1], [1, 2]] });
    let qubo = json!({ "problem": "qubo", "matrix": [[-1, 2], [0, -3]] });
    let entries = json!({ "problem": "qubo", "edges": [[0, 0, -1], [0, 1, 2]] });
    for (text, options, expected) in [
        ("3 2 \r\n1 2 2.5\r\n2 3 -1\r\n", &[][..], &weighted),
        ("5 2\n1 2 1\n2 3 1\n", &[], &json!({ "vertices": 5 })),
        (
            "c a path, drawn twice\np edge 3 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n",
            &[],
            &json!({ "problem": "colouring", "colours": 2, "edges": [[0, 1], [1, 2]] }),
        ),
        ("p edge 3 2\ne 1 2\ne 2 3\n", &["--set", "problem=max-cut"], &path),
        ("p edge 3 2\ne 1 2 2.5\ne 2 3 -1\n", &[], &weighted),
        (
            "%%MatrixMarket matrix coordinate real symmetric\n% x\n9 9 3\n2 1 2.5\n7 2 -1\n9 7 1\n",
            &[],
            &json!({ "vertices": 9, "edges": [[1, 0, 2.5], [6, 1, -1], [8, 6]] }),
        ),
        ("0 1 {'weight': 2.5}\n1 2 {'weight': -1}\n", &[], &weighted),
        ("0 1\n1 2\n", &["--as", "graph"], &path),
        ("3 2\n1 2\n2 3\n", IN_LAB, &path),
        ("[0, 1]\n[1, 2]\n", &["--as", "edges", "--set", "problem=max-cut"], &path),
        (",source,target,weight\n0,1,2,2.5\n1,2,3,-1\n", IN_LAB, &weighted),
        ("sep=;\nsource;target;weight\n1;2;2,5\n2;3;-1\n", IN_LAB, &weighted),
        ("Roads of the north\n\nfrom,to,weight\n1,2,2.5\n2,3,-1\n", IN_LAB, &weighted),
        ("weight,id,source,target\n2.5,a,1,2\n-1,b,2,3\n", IN_LAB, &weighted),
        ("Source,Target,Type,Weight\n1,2,Undirected,2.5\n2,3,Undirected,-1\n", IN_LAB, &weighted),
        ("source,target,label\n1,2,road\n2,3,rail\n", IN_LAB, &path),
        ("von;nach;Gewicht\n1;2;2,5\n2;3;-1\n", IN_LAB, &weighted),
        ("from,to\nNew York,Boston\nBoston,\"Albany, NY\"\n", &["--set", "colours=2"], &named),
        ("0 1 0\n1 0 1\n0 1 0\n", IN_LAB, &path),
        ("-1,2\n0,-3\n", &["--as", "qubo"], &qubo),
        ("[[-1, 2], [0, -3]]", &["--set", "problem=qubo"], &qubo),
        ("p qubo 0 2 1 1\n0 0 -1\n0 1 2\n", &[], &entries),
    ] {
        let scene = opened(text, options);
        assert_eq!(scene["lab"], "optimise", "{text}");
        assert_within(&scene, expected, 0.0, text);
    }
    cli(&["scene", "-", "--as", "graph"], "weight,from,to\n2,1,2\n,2,3\n")
        .assert_refused(&["line 3, column 1", "weight is missing"]);
    let ring: String = (0..2000).map(|i| format!("{i},{}\n", (i + 1) % 2000)).collect();
    assert_eq!(opened(&format!("source,target\n{ring}"), &[])["vertices"], 2000);
}

#[test]
fn sudokus() {
    let rows: Vec<&str> = (0..9).map(|row| &GRID[9 * row..][..9]).collect();
    let parted = |mark: &str, blank: &str| {
        let line = |row: &&str| {
            row.chars().map(|it| it.to_string().replace('.', blank)).collect::<Vec<_>>().join(mark)
        };
        rows.iter().map(line).collect::<Vec<_>>().join("\n")
    };
    let ruled =
        rows.iter().map(|row| format!("{}|{}|{}\n---+---+---\n", &row[..3], &row[3..6], &row[6..]));
    for (text, options) in [
        (GRID.to_owned(), &[][..]),
        (format!("quizzes,level\r\n{},easy\r\n{GRID},easy\r\n", GRID.replace('.', "0")), &[]),
        (format!("Grid 01\n{}\nGrid 02\n{}\n", parted("", "0"), parted("", "0")), &[]),
        (ruled.collect(), &[]),
        (parted(" ", "."), &[]),
        (parted(",", ""), &[]),
        (parted(" ", "0"), IN_LAB),
    ] {
        assert_eq!(opened(&text, options)["grid"], GRID, "{text}");
    }
    let digits = GRID.replace('.', "0");
    assert_eq!(
        opened("{\"lab\": \"optimise\"}", &["--set", &format!("grid={digits}")])["grid"],
        digits
    );
}

#[test]
fn tables_of_other_labs_stay_there_unless_this_one_is_named() {
    for (text, lab) in [
        ("from,to,weight\n0,1,0.5\n1,2,2\n", "network"),
        ("0 -2\n-2 0\n", "network"),
        ("5 4\n1 2\n2 3\n3 1\n4 5\n", "tsp"),
        (&"10".repeat(41)[1..], "memory"),
    ] {
        assert_eq!(opened(text, &[])["lab"], lab, "{text}");
    }
    assert_eq!(opened("0 -2\n-2 0\n", IN_LAB)["problem"], "qubo");
}

#[test]
fn faults_are_named_with_their_line() {
    for (text, words) in [
        ("9 5\n1 2 1\n2 3 1\n", &["line 1", "states 5 edges", "has 2"][..]),
        ("4 4\n1 2 1\n2 7 1\n3 4 1\n1 4 1\n", &["line 3, column 2", "4 vertices"]),
        ("4 4\n1 2 1\n2 3 x\n3 4 1\n1 4 1\n", &["line 3, column 3"]),
        ("p edge 3 3\ne 1 2\ne 0 3\n", &["line 3, column 2", "from 1"]),
        ("p edge 3 9\ne 1 2\n", &["line 1", "states 9 edges"]),
        ("p edge 2000000000 1\ne 1 2\n", &["line 1", "limit of 100,000"]),
        (&GRID[1..], &["line 1", "80 squares"]),
        (&GRID.replacen('6', "b", 1), &["line 1", "square 10"]),
    ] {
        cli(&["scene", "-"], text).assert_refused(words);
    }
}
