use super::*;

const POINTS: [[f64; 2]; 4] = [[1.5, 2.0], [3.0, -4.25], [1200.0, 6.0], [7.0, 8.0]];

#[track_caller]
fn cities(text: &str) -> crate::formats::Cities {
    match table(text, None).data {
        Data::Cities(cities) => cities,
        other => panic!("{text:?} gave {other:?}"),
    }
}

#[test]
fn unnamed_cities_in_many_dialects() {
    for text in [
        "1.5,2\n3,-4.25\n1200,6\n7,8",
        "1,5;2\r\n3;−4,25\r\n1.200;6\r\n7;8\r\n",
        "1,5 2\n3 -4,25\n1200 6\n7 8",
        "1.5\t2\n3\t-4.25\n1,200\t6\n7\t8",
        "sep=;\nx;y;\n1,5;2;\n3;-4,25;\n1 200;6;\n7;8;",
        "Map, 2024\n\n,y,,x\n,2,,1.5\n,,,\n,-4.25,,3\n,6,,\"1,200\"\n,8,,7\nSource: me",
        "Cities in 2024\n1.5 2\n3 -4.25\n1200 6\n7 8\n\n4 cities",
        ",0,1\n0,1.5,2\n1,3,-4.25\n2,1200,6\n3,7,8",
        "\"x\" \"y\"\n\"1\" 1.5 2\n\"2\" 3 -4.25\n\"3\" 1200 6\n\"4\" 7 8",
        "4\n1.5 2\n3 -4.25\n1200 6\n7 8",
        "1 1.5 2\n2 3 -4.25\n3 1200 6\n4 7 8",
        "# y x\n2 1.5\n-4.25 3\n6 1.2e+03\n8 7",
        "| x | y |\n|---|---|\n| 1.5 | 2 |\n| 3 | -4.25 |\n| 1200 | 6 |\n| 7 | 8 |",
        "[(1.5, 2), (3, -4.25), (1200, 6), (7, 8)]",
        "[[1.5, 2], [3, -4.25], [1200, 6], [7, 8]]",
    ] {
        let cities = cities(text);
        assert_eq!(cities.points, POINTS, "{text:?}");
        assert!(cities.names.is_empty(), "{text:?}");
    }
}

#[test]
fn named_cities_in_many_dialects() {
    for text in [
        "New York,1.5,2\nB,3,-4.25\n12,1200,6\nD,7,8",
        "x,y,city\n1.5,2,New York\n3,-4.25,B\n1200,6,12\n7,8,D",
        "```\nCity name y x\nNew York 2 1.5\nB -4.25 3\n12 6 1200\nD 8 7\n```",
        "New York: (1.5, 2)\nB: (3, -4.25)\n12: (1200, 6)\nD: (7, 8)",
        "New York 1.5 2\nB 3 -4.25\n12 1200 6\nD 7 8",
        "id,name,size,x,y\n1,New York,,1.5,2\n2,B,5,3,-4.25\n3,12,n/a,1200,6\n4,D,9,7,8",
        "name,x,y\nNew York,1.5,2\nB,3,-4.25\n12,1200,6\nD,7,8\nTotal,1211.5,11.75",
    ] {
        let cities = cities(text);
        assert_eq!(cities.points, POINTS, "{text:?}");
        assert_eq!(cities.names, ["New York", "B", "12", "D"], "{text:?}");
    }
}

#[test]
fn latitude_is_y_wherever_it_stands() {
    for header in ["City,Latitude (°),Lng", "Capital,CapitalLat,GPSLon", "A B,CITYLATITUDE,LON"] {
        let cities = cities(&format!("{header}\nA,50.1,8.7\nB,-33.9,151.2"));
        assert_eq!(cities.points, [[8.7, 50.1], [151.2, -33.9]]);
        assert!(cities.geographic);
    }
}

#[test]
fn degrees_have_no_thousands() {
    for text in
        ["Breite;Länge\n52,520;13,405\n50,938;6,960", "lat\tlon\n52.520\t13.405\n50.938\t6.960"]
    {
        assert_eq!(cities(text).points, [[13.405, 52.52], [6.96, 50.938]]);
    }
}

#[test]
fn what_is_skipped_is_reported() {
    let notes = table("My map\nx,y\n# old\n5,2\n3,4\n\nThe end", None).notes;
    let expected = [
        "Skipped line 3, \"# old\", as a comment.",
        "Skipped line 1, \"My map\", as a title.",
        "Line 2, \"x y\", holds the column headings.",
        "Skipped line 7, \"The end\", as a footer.",
    ];
    assert_eq!(notes, expected);
}

#[test]
fn damaged_rows_are_never_passed_over() {
    assert_refused(
        None,
        &[
            ("1O,2\n3,4\n5,6\n7,8", "line 1, column 1"),
            ("abc,2\n3,4\n5,6\n7,8", "line 1, column 1"),
            ("#,2\n3,4\n5,6\n7,8", "line 1, column 1"),
            ("1;2\n3,4\n5,6\n7,8", "line 1"),
            ("A 1 2\nB,3,4\nC,5,6\nD,7,8", "line 1"),
            ("A,x,2\nB,3,4\nC,5,6\nD,7,8", "line 1, column 2"),
            ("1,2\n3,4\n5,6\n7,8o", "line 4, column 2"),
            ("1,2\n3,4\n5,6\n7", "line 4, column 2"),
            ("A,1,2\nB,3,4\nC,5,6\nD,,", "line 4"),
            ("1,2\n3,4,9\n5,6\n7,8", "line 2, column 3"),
            ("x,y\n1,2\n,4\n5,6", "missing"),
            ("NaN,NaN\n3,4\n5,6\n7,8", "not a finite"),
            ("#N/A,4\n3,4\n5,6\n7,8", "not a finite"),
            ("1,2\n3,4\n5,6\n-inf,1e999", "not a finite"),
            ("x,y\n1,5,2,5\n3,5,4,5\n5,5,6,5", "header has 2 cells"),
            ("\"A,1,2\nB,3,4\nC,5,6", "not closed"),
            ("A,12 km,3 km\nB,3,4\nC,5,7\nD,1,1", "line 1, column 2"),
            ("lat,lon\n52.5 N,13.4 E\n22.9 S,43.2 W", "decimal degrees"),
            ("city,lat,lon\nA,52.5°,13.4°\nB,-22.9°,-43.2°", "line 2, column 2"),
            ("lat,lon\n151,3\n4,5", "not a latitude"),
            ("0,1\n0.5,0.25\n0.1,0.2\n0.3,0.4", "columns' numbers"),
        ],
    );
}

#[test]
fn unclear_decimal_marks_are_refused_or_reported() {
    assert_refused(
        None,
        &[
            ("1.234;2\n3;4\n5;6", "\"1.2340\""),
            ("\"1,234\",2\n3,4\n5,6", "thousands"),
            ("1,5;2\n3.5;4\n5;6", "one decimal mark"),
        ],
    );
    assert!(table("1.234,2\n3,4\n5,6", None).notes[0].contains("decimal mark"));
}
