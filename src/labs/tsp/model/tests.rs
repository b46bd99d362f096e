//! Whole runs of the methods.

use super::annealed::Annealed;
use super::energy::Weights;
use super::hopfield_tank::HopfieldTank;
use super::smooth::Smooth;
use super::*;

fn plane(cities: &[[f64; 2]]) -> Distances {
    Distances::from_cities(cities, Metric::Euclidean).unwrap()
}

fn start(distances: &Distances, method: Method, run: u64) -> Network {
    Network::new(distances, method.settings(distances.cities()), 1, run)
}

fn optimum(distances: &Distances) -> f64 {
    distances.length(&Exact::new(distances).unwrap().finish())
}

/// Runs to the end, and checks now and then that all there is to show is finite.
fn watch(distances: &Distances, mut network: Network) -> Readout {
    while !network.is_done() {
        network.step();
        if network.steps() % 16 == 1 || network.is_done() {
            let (outputs, weights) = (network.outputs(), network.weights());
            assert!(outputs.values().iter().all(|&v| v == 0.0 || (1e-30..=1.0001).contains(&v)));
            assert!(weights.energy(distances, &outputs).total().is_finite());
            assert!(weights.input(distances, &outputs, 1, 2).total().is_finite());
            assert!(network.stage().is_none_or(|stage| stage.beta.is_finite()));
        }
    }
    network.finish()
}

#[test]
fn the_methods_reach_their_quality_on_ten_cities() {
    let targets = [(60..=60, 0.01), (47..=60, 0.08), (2..=15, 0.35)];
    for (method, (valid, excess)) in Method::SQUARE.into_iter().zip(targets) {
        let run = |seed| {
            let distances = plane(&Map::Random.cities(10, seed));
            let length = distances.length(start(&distances, method, seed).finish().tour()?);
            Some(length / optimum(&distances) - 1.0)
        };
        let excesses: Vec<f64> = (0..60).filter_map(run).collect();
        assert!(valid.contains(&excesses.len()), "{method:?}");
        assert!(excesses.iter().sum::<f64>() / excesses.len() as f64 <= excess, "{method:?}");
    }
}

#[test]
fn degenerate_maps_stay_finite_and_are_annealed_well() {
    let random = Map::Random.cities(9, 1);
    let moved = |scale: f64, offset: f64| {
        random.iter().map(|city| city.map(|v| v * scale + offset)).collect()
    };
    let maps: [Vec<[f64; 2]>; 12] = [
        random[..3].to_vec(),
        random[..4].to_vec(),
        vec![[2.0, 2.0]; 3],
        vec![[2.0, 2.0]; 13],
        (0..12).map(|k| random[k % 2]).collect(),
        (0..12).map(|k| random[k % 5]).collect(),
        random.iter().map(|city| [city[0], 2.0 * city[0]]).collect(),
        random.iter().copied().chain([[1e12, 0.0]]).collect(),
        moved(1e-150, 0.0),
        moved(1e-310, 0.0),
        moved(1e300, 0.0),
        moved(1.0, 1e12),
    ];
    for cities in maps {
        let distances = plane(&cities);
        let [annealed, .., multiscale] =
            Method::ALL.map(|method| watch(&distances, start(&distances, method, 0)));
        for ending in [annealed, multiscale] {
            let length = distances.length(ending.tour().unwrap());
            assert!(length <= 1.02 * optimum(&distances), "{cities:?}");
        }
        assert!(layout(&distances).iter().flatten().all(|value| value.is_finite()));
    }
}

#[test]
fn extreme_parameters_stay_finite() {
    let distances = plane(&TEN_CITIES);
    // Each bit sets one parameter to an end of its range.
    for bits in 0..512 {
        let pick = |bit: u32, low: f64, high: f64| if bits >> bit & 1 == 0 { low } else { high };
        let [a, b, c, d, m] = [0, 1, 2, 3, 4].map(|bit| pick(bit, 0.0, 1e9));
        let weights = Weights { a, b, c, d, m };
        let tau = pick(6, 1e-9, 1e9);
        let original = HopfieldTank {
            weights,
            u0: pick(5, 1e-9, 1e9),
            tau,
            time_step: pick(7, 1e-12, tau),
            noise: pick(8, 0.0, 1e3),
            max_steps: 5,
        };
        let smooth = Smooth {
            weights,
            u0: pick(5, 1e-6, 1e9),
            x0: pick(6, 0.0, 1e9),
            rate: pick(7, 1e-6, 1.0),
            sharpening: pick(8, 1.0, 1e3),
            noise: 1.0,
            sweeps: 3,
        };
        let annealed = Annealed {
            gamma: pick(0, 0.0, 100.0),
            cooling: pick(1, 1e-3, 1.0),
            rounds: pick(2, 0.0, 3.0) as u32,
        };
        let all = [
            Settings::HopfieldTank(original),
            Settings::Smooth(smooth),
            Settings::Annealed(annealed),
        ];
        for &settings in &all[..if bits < 8 { 3 } else { 2 }] {
            watch(&distances, Network::new(&distances, settings, 1, 0));
        }
    }
}

#[test]
fn a_clone_replays_the_run() {
    let distances = plane(&Map::Clusters.cities(11, 1));
    for method in Method::ALL {
        let mut network = start(&distances, method, 3);
        (0..50).for_each(|_| network.step());
        let mut checkpoint = network.clone();
        network.finish();
        checkpoint.finish();
        checkpoint.step();
        assert_eq!(
            (network.steps(), network.outputs()),
            (checkpoint.steps(), checkpoint.outputs())
        );
    }
}

#[test]
fn every_kept_tour_was_first_shown_in_v() {
    let distances = plane(&Map::Clusters.cities(40, 2));
    // A hasty cooling leaves the later rounds something to improve.
    let hasty = Annealed { cooling: 0.1, ..Annealed::for_cities(40) };
    let mut network = Network::new(&distances, Settings::Annealed(hasty), 1, 0);
    let mut lengths = Vec::new();
    while !network.is_done() {
        let (before, shown) = (network.stage().unwrap(), network.outputs().readout());
        network.step();
        let kept = network.stage().unwrap().kept_length;
        if kept != before.kept_length {
            assert_eq!(kept, shown.tour().map(|tour| distances.length(tour)));
            lengths.extend(kept);
        }
    }
    assert!(lengths.len() > 1 && lengths.is_sorted_by(|a, b| a > b));
    assert_eq!(lengths.pop(), network.finish().tour().map(|tour| distances.length(tour)));
}

#[test]
fn a_multiscale_tour_changes_only_to_what_a_network_has_read_out() {
    let distances = plane(&Map::Clusters.cities(150, 2));
    let (mut network, mut changes) = (start(&distances, Method::Multiscale, 0), 0);
    let edges = |tour: &[usize]| {
        let pairs = tour.iter().zip(tour.iter().cycle().skip(1));
        pairs.map(|(&x, &y)| [x.min(y), x.max(y)]).collect::<Vec<_>>()
    };
    while !network.is_done() {
        let before = network.multiscale().unwrap().clone();
        network.step();
        let after = network.multiscale().unwrap();
        assert!((after.length() / distances.length(after.tour()) - 1.0).abs() < 1e-9);
        if before.tour().len() == after.tour().len() {
            assert!(after.length() <= before.length());
        }
        // A level's first round goes one relaxation at a time.
        if before.relaxations() == 1 && before.tour() != after.tour() {
            let on = before.round().unwrap().edges(0.5);
            let is_on = |[x, y]: [usize; 2]| on.iter().any(|it| it.0 == [x, y] || it.0 == [y, x]);
            let old = edges(before.tour());
            assert!(edges(after.tour()).into_iter().all(|edge| old.contains(&edge) || is_on(edge)));
            changes += 1;
        }
    }
    assert!(changes > 1);
}

/// Saved links replay these runs, so their bits must be the same in every release and on every
/// target.
#[test]
fn runs_keep_their_bits() {
    let distances = plane(&Map::Random.cities(13, 1));
    let fingerprints = Method::SQUARE.map(|method| {
        let mut network = start(&distances, method, 0);
        let mut hash = 0u32;
        while !network.is_done() {
            network.step();
            let outputs = network.outputs();
            hash = outputs
                .values()
                .iter()
                .fold(hash, |hash, v| hash.wrapping_mul(31).wrapping_add(v.to_bits()));
        }
        hash
    });
    assert_eq!(fingerprints, [2709627708, 2280004518, 1184901152]);
}

#[test]
fn one_cooling_parts_many_identical_cities() {
    let settings = Annealed { cooling: 0.5, rounds: 0, ..Annealed::for_cities(120) };
    let mut network = Network::new(&plane(&[[1.0, 1.0]; 120]), Settings::Annealed(settings), 1, 0);
    assert!(network.finish().tour().is_some());
}
