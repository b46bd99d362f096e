use super::*;

#[test]
fn weights_as_programs_print_them() {
    for text in [
        "0,-1,250\n-1,0,3\n250,3,0",
        "0,1,2\n0,-1,250\n-1,0,3\n250,3,0",
        "     0  1    2\n0  0 -1 250\n1 -1 0 3\n2 250 3 0\n\n[3 rows x 3 columns]",
        "     [,1] [,2] [,3]\n[1,] 0 -1 250\n[2,] -1 0 3\n[3,] 250 3 0",
        "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",0,-1,250\n\"2\",-1,0,3\n\"3\",250,3,0",
        ">>> print(W)\n[[ -0.  -1.\n  250.]\n [ -1.   0.   3.]\n [250.   3.   0.]]",
        "Out[3]: array([[0, -1, 250],\n [-1, 0, 3],\n [250, 3, 0]], dtype=int16)",
        "W = 3×3\n 0 -1 250\n -1 0 3\n 250 3 0",
        "3×3 Matrix{Int64}:\n 0 -1 250\n -1 0 3\n 250 3 0",
        "import numpy as np\nW = np.array([[0, -1, 250], [-1, 0, 3], [250, 3, 0]])\nprint(W)",
        "W = [0 -1 250; -1, 0, 3; 250 ...\n 3 0];",
        "W = [0 -1 250 % first\n -1 0 3\n 250 3 0]",
        ">> W\n\nW =\n\n   1.0e+02 *\n\n  Columns 1 through 2\n\n 0 -0.0100\n -0.0100 0\n \
         2.5000 0.0300\n\n  Column 3\n\n 2.5000\n 0.0300\n 0\n",
        "W =\n\n Columns 1 and 2:\n\n 0 -1\n -1 0\n 250 3\n\n Column 3:\n\n 250\n 3\n 0",
    ] {
        let Data::Weights(matrix) = table(text, None).data else {
            panic!("{text:?} is not weights");
        };
        let rows = [[0.0, -1.0, 250.0], [-1.0, 0.0, 3.0], [250.0, 3.0, 0.0]];
        assert_eq!(matrix.rows, rows, "{text:?}");
        assert!(matrix.names.is_empty(), "{text:?}");
    }
}

#[test]
fn a_column_of_biases_or_thresholds() {
    for text in ["s1,s2,bias\n0,1,-0.5\n1,0,2", ",A,B,Threshold\nA,0,1,0.5\nB,1,0,-2"] {
        let Data::Weights(matrix) = table(text, None).data else {
            panic!("{text:?} is not weights");
        };
        assert_eq!(matrix.rows, [[0.0, 1.0], [1.0, 0.0]]);
        assert_eq!(matrix.biases, Some(vec![-0.5, 2.0]));
    }
    assert_refused(None, &[("a,b,bias\n0,1,2\n1,0,", "line 3, column 3")]);
}

#[test]
fn edges_are_never_a_matrix_as_they_stand() {
    let rows = |text, kind| match table(text, kind).data {
        Data::Weights(matrix) | Data::Distances(matrix) => matrix.rows,
        other => panic!("{text:?} gave {other:?}"),
    };
    let both_ways = [[0.0, 0.5, 3.0], [0.5, 0.0, 2.0], [3.0, 2.0, 0.0]];
    let bare = "1 2 0.5\n1 3 3\n2 3 2";
    for (text, kind) in [
        ("from,to,weight\n0,1,0.5\n0,2,3\n1,2,2", None),
        ("Source;Target;Weight\nA;B;0,5\nA;C;3\nC;B;2", None),
        ("from,to,km\nA,B,0.5\nA,C,3\nB,C,2", None),
        (bare, Some(Kind::Edges)),
    ] {
        assert_eq!(rows(text, kind), both_ways, "{text:?}");
    }
    assert_eq!(rows("from,to,w\n1,2,5\n2,1,-1", None), [[0.0, -1.0], [5.0, 0.0]]);
    let kinds = vec![Kind::Edges, Kind::Weights];
    assert_eq!(read(bare, None, Limits::default()), Ok(Reading::Ambiguous(kinds)));
    assert_refused(
        None,
        &[
            ("from,to,weight\n0,1,2\n0,1,3", "twice"),
            ("from,to,weight\n0,1,2\n0,1.5,3", "line 3, column 2"),
            ("from,to,weight\n0,1,2\n0,99999,3", "limit"),
            ("from,to,distance\nA,B,2\nA,C,3", "from \"B\" to \"C\""),
        ],
    );
}

#[test]
fn distances_take_names_from_either_side() {
    for text in [
        ",A,B,C\nA,0,1,2\nB,1,0,4\nC,2,4,0",
        "A\tB\tC\n0\t1\t2\n1\t0\t4\n2\t4\t0",
        "A;0;1;2\nB;1;0;4\nC;2;4;0",
        "  A B C\nA 0 1 2\nB 1 0 4\nC 2 4 0",
    ] {
        let Data::Distances(matrix) = table(text, Some(Kind::Distances)).data else {
            panic!("{text:?} is not distances");
        };
        assert_eq!(matrix.rows, [[0., 1., 2.], [1., 0., 4.], [2., 4., 0.]]);
        assert_eq!(matrix.names, ["A", "B", "C"], "{text:?}");
    }
}

#[test]
fn faulty_distances_are_refused() {
    assert_refused(
        Some(Kind::Distances),
        &[
            ("0 2 3\n2 0 4\n3 5 0", "line 3, column 2"),
            ("0 2 3\n2 1 4\n3 4 0", "from itself"),
            (",5,7\n5,0,3\n7,3,0", "missing"),
            ("0 -2\n-2 0", "negative"),
            ("0 2 3\n2 0 4", "2 rows and 3 columns"),
            (",B,A\nA,0,5\nB,5,0", "same order"),
        ],
    );
}

#[test]
fn partial_print_outs_are_refused() {
    assert_refused(
        None,
        &[
            ("[[0 1 ... 2]\n [1 0 ... 3]]", "not printed"),
            ("array([[0, 1],\n ...,\n [1, 0]])", "not printed"),
            ("[[0 -1]\n [-1 0]", "not closed"),
            ("[[0 nan]\n [-1 0]]", "line 1, column 5"),
            ("[[0 -1]\n [-1]]", "line 2"),
            ("[0 -1; -1 0] / 3", "would change"),
            ("W = 0.5 * [0 -1; -1 0]", "would change"),
            ("W = -np.array([[0, -2], [-2, 0]])", "would change"),
            ("W = 2*np.array([[0, -2], [-2, 0]])", "would change"),
            ("np.transpose([[1, -1, 1], [1, 1, -1]])", "would change"),
            ("W = np.array([[0, -2], [-2, 0]])\nW = W / 3", "line 2"),
            ("W = np.array([[2, -2], [-2, 2]])\nnp.fill_diagonal(W, 0)", "line 2"),
            ("W = 0.25 x\n[0 -2\n-2 0]", "would change"),
            ("(1, 2), (3, 4), (5, 7)", "would change"),
            ("0 1/3\n1/3 0", "as a decimal"),
            ("0,(1),2\n(1),0,3\n2,3,0", "minus sign"),
            ("[1 -1 1]'", "would change"),
            ("Columns 3 through 4\n0 -1\n-1 0", "column 1 should come"),
            ("Column 1\n0\n-1\nColumn 2\n-1", "these have 1"),
        ],
    );
}
