//! No input panics, and what the writers write reads back.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use super::table::{self, Kind, Reading};
use super::{Cities, Data, Limits, Matrix, Pattern, Patterns, csv, text, tsplib};
use crate::runtime::export::Sheet;

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "0", "1", "2", "3", "-1", "−", "1.234", "2,5", "1e999", "nan", "\n", "\n", "\n\n", ",", ",", ";",
    "\t", " ", " ", "|", "\"", "[", "]", "]:", "#", ".", "+", "...", "é", "x", "y", "name", "Total",
    "0,1,2\n", "1,0,1\n", "x,y\n", "#.#\n", "W =\n", "Column 1\n", "Columns 2 and 3\n", "1.0e+03 *\n",
    "sep=", "r1c2", "TOUR_SECTION\n", "DIMENSION: 2\n", "EDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n",
    "EDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n",
];

fn pieces(count: std::ops::Range<usize>) -> impl Strategy<Value = String> {
    vec(select(PIECES), count).prop_map(|pieces| pieces.concat())
}

fn names() -> impl Strategy<Value = Vec<String>> {
    let name = prop_oneof![pieces(1..4), "[=@'+a-c0-2 -]{1,4}"];
    vec(name.prop_filter("blank", |name| !name.trim().is_empty()), 3)
}

fn read_every_way(text: &str) {
    for kind in Kind::ALL.map(Some).into_iter().chain([None]) {
        let _ = table::read(text, kind, Limits::default());
    }
    let _ = (tsplib::is_tsplib(text), tsplib::read(text, Limits::default()));
}

fn written(headings: &[String], names: &[String], rows: Vec<Vec<f64>>) -> String {
    Sheet { headings: headings.to_vec(), names: names.to_vec(), rows }.csv()
}

fn read_back(text: &str, kind: Option<Kind>) -> Data {
    match table::read(text, kind, Limits::default()) {
        Ok(Reading::Clear(table)) => table.data,
        other => panic!("{text:?} gave {other:?}"),
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn no_bytes_panic(bytes in vec(prop_oneof![any::<u8>(), Just(0), Just(0xFF), Just(0xFE)], 0..24)) {
        if let Ok(decoded) = text::decode(&bytes) {
            read_every_way(&decoded.text);
        }
    }

    #[test]
    fn no_text_panics(texts in vec(pieces(0..24), 8)) {
        texts.iter().for_each(|text| read_every_way(text));
    }

    #[test]
    fn cities_read_back(names in names(), points in vec([-90.0..90.0, -90.0..90.0], 3), geographic: bool) {
        let axes = if geographic { ["lon", "lat"] } else { ["x", "y"] };
        let text = written(&axes.map(String::from), &names, points.iter().map(|it| it.to_vec()).collect());
        let cities = Cities { points, names, geographic, ..Cities::default() };
        prop_assert_eq!(read_back(&text, None), Data::Cities(cities));
    }

    #[test]
    fn weights_read_back(names in names(), rows in vec(vec(-1e6..1e6, 3), 3)) {
        let text = written(&names, &names, rows.clone());
        let matrix = Matrix { rows, names, ..Matrix::default() };
        prop_assert_eq!(read_back(&text, Some(Kind::Weights)), Data::Weights(matrix));
    }

    #[test]
    fn patterns_read_back(names in names(), rows in vec(vec(any::<bool>(), 6), 1..4)) {
        let signs = |row: &Vec<bool>| row.iter().map(|&on| if on { 1.0 } else { -1.0 }).collect();
        let headings = csv::cell_headings(3, 2).collect();
        let text = Sheet { headings, names: names.clone(), rows: rows.iter().map(signs).collect() }.csv();
        let pattern = |(name, cells)| Pattern { name: Some(name), cells };
        let patterns = names.into_iter().zip(rows).map(pattern).collect();
        let patterns = Patterns { grid: Some((3, 2)), patterns };
        prop_assert_eq!(read_back(&text, None), Data::Patterns(patterns));
    }
}
