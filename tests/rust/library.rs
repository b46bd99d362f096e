//! The typed interface gives what `run` gives for the same scene, bit for bit.

use std::sync::atomic::{AtomicUsize, Ordering};

use hopfield_lab::{
    Bam, BamRecall, Error, Hopfield, Method, Outcome, Params, Recall, Rule, Salesman, Scene, Tours,
    Update, run,
};
use rand::Rng;
use rand_pcg::Pcg32;
use serde_json::{Value, json};

fn patterns(count: usize, neurons: usize) -> Vec<Vec<i8>> {
    let mut random = Pcg32::new(count as u64, neurons as u64);
    let mut cell = |_| if random.next_u32() >> 31 == 1 { 1 } else { -1 };
    (0..count).map(|_| (0..neurons).map(&mut cell).collect()).collect()
}

/// Cue k is a pattern with about k per cent of its cells flipped.
fn cues(patterns: &[Vec<i8>], count: usize) -> Vec<Vec<i8>> {
    let mut random = Pcg32::new(1, 1);
    let mut cue = |k: usize| {
        let flip = |&cell: &i8| if (random.next_u32() as usize) % 100 < k { -cell } else { cell };
        patterns[k % patterns.len()].iter().map(flip).collect()
    };
    (0..count).map(&mut cue).collect()
}

fn text(cells: &[i8]) -> String {
    cells.iter().map(|cell| ['-', '?', '+'][(cell + 1) as usize]).collect()
}

fn with_keys<M>(params: Params<M>, keys: &Value) -> Params<M> {
    keys.as_object()
        .unwrap()
        .iter()
        .fold(params, |params, (key, value)| params.set(key, value.clone()))
}

fn result(mut scene: Value, keys: &Value) -> Value {
    scene.as_object_mut().unwrap().extend(keys.as_object().unwrap().clone());
    run(&Scene::from_json(&scene.to_string()).unwrap(), &[]).unwrap()
}

#[test]
fn a_recall_is_the_run_of_its_scene_whether_a_key_is_set_before_or_after_fitting() {
    let stored = patterns(5, 36);
    let mut cue = cues(&stored, 25).remove(24);
    cue[30..].fill(0);
    let plain = Hopfield::params().fit(&stored).unwrap();
    for keys in [
        json!({}),
        json!({"rule": "storkey", "update": "random", "seed": 7, "noise": 0.2}),
        json!({"rule": "perceptron", "unknown": "zero", "clamp": "known"}),
        json!({"rule": "covariance", "activation": "binary", "bias": -0.1, "flips": 3}),
        json!({"rule": "dense", "temperature": 2, "max_sweeps": 3}),
        json!({"rule": "backprop", "backprop": {"epochs": 3}, "seed": 2}),
        json!({"damage": 0.5, "seed": 3, "update": "synchronous"}),
        json!({"width": 6, "height": 6, "transform": "rotate", "displace": 1, "max_sweeps": 4}),
    ] {
        let wanted = result(json!({"lab": "memory", "patterns": stored, "cue": text(&cue)}), &keys);
        let fitted = with_keys(Hopfield::params(), &keys).fit(&stored).unwrap();
        let reseeded = fitted.with(|it| it.seed(99)).unwrap();
        let memories = [
            plain.with(|it| with_keys(it, &keys)).unwrap(),
            reseeded.with(|it| it.set("seed", keys["seed"].clone())).unwrap(),
            fitted,
        ];
        for recall in memories.map(|memory| memory.recall(&cue).unwrap()) {
            assert_eq!(wanted["state"], text(&recall.state), "{keys}");
            assert_eq!(wanted["energy"], recall.energy, "{keys}");
            assert_eq!(wanted["sweeps"], recall.sweeps, "{keys}");
            assert_eq!(wanted["outcome"] == "stable", recall.outcome == Outcome::Stable, "{keys}");
            assert!(wanted["overlaps"].as_array().unwrap().iter().eq(&recall.overlaps), "{keys}");
        }
    }
}

#[test]
fn a_batch_gives_what_each_cue_gives_alone() {
    // Few neurons give ties and cycles. Copies of one pattern give fields past 16 bits, at once
    // or on the way.
    let copies = |count| vec![patterns(1, 1500).remove(0); count];
    for stored in [patterns(2, 10), patterns(9, 70), patterns(40, 200), copies(21), copies(30)] {
        let cues = cues(&stored, 80);
        for update in [Update::Shuffled, Update::Ordered, Update::Synchronous] {
            for keys in [
                json!({}),
                json!({"tie": "plus", "max_sweeps": 1, "normalize": false}),
                json!({"tie": "minus", "diagonal": "keep", "seed": 5}),
            ] {
                let memory =
                    with_keys(Hopfield::params().update(update), &keys).fit(&stored).unwrap();
                let alone: Vec<Recall> =
                    cues.iter().map(|cue| memory.recall(cue).unwrap()).collect();
                assert!(memory.recall_all(&cues).unwrap() == alone, "{update:?} {keys}");
            }
        }
    }
}

#[test]
fn a_bam_recalls_as_its_scene_does() {
    let (xs, ys) = (patterns(6, 30), patterns(6, 17));
    let pairs: Value = xs.iter().zip(&ys).map(|(x, y)| json!({"x": x, "y": y})).collect();
    let plain = Bam::params().fit(&xs, &ys).unwrap();
    for keys in [json!({"noise": 0.2, "seed": 3}), json!({"rule": "perceptron", "clamp": [16]})] {
        let bam = plain.with(|it| with_keys(it, &keys)).unwrap();
        for (cue, recall) in [
            (json!({"x": xs[1]}), bam.recall_from_x(&xs[1]).unwrap()),
            (json!({"y": ys[2]}), bam.recall_from_y(&ys[2]).unwrap()),
        ] {
            let wanted = result(json!({"lab": "bam", "pairs": pairs, "cue": cue}), &keys);
            assert_eq!([&wanted["x"], &wanted["y"]], [&text(&recall.x), &text(&recall.y)]);
            assert_eq!(wanted["energy"], recall.energy);
            assert_eq!(wanted["half_steps"], recall.half_steps);
        }
    }
}

#[test]
fn a_salesman_finds_the_tours_of_its_scene() {
    let cities = [[0.1, 0.2], [0.9, 0.3], [0.5, 0.8], [0.2, 0.7], [0.6, 0.1]];
    for (method, name) in [
        (Method::Annealed, "annealed"),
        (Method::Smooth, "smooth"),
        (Method::HopfieldTank, "hopfield-tank"),
        (Method::Multiscale, "multiscale"),
    ] {
        let salesman = Salesman::params().method(method).runs(3).seed(4).fit(&cities).unwrap();
        let keys = json!({"method": name, "runs": 3, "seed": 4});
        let wanted = result(json!({"lab": "tsp", "cities": cities}), &keys);
        let tours = salesman.solve().unwrap();
        assert_eq!(tours.runs.len(), 3);
        for (tour, wanted) in tours.runs.iter().zip(wanted["runs"].as_array().unwrap()) {
            assert_eq!(json!(tour.as_ref().map(|tour| &tour.cities)), wanted["tour"]);
        }
        assert_eq!(tours.best.map(|tour| tour.length), wanted["best"]["length"].as_f64());
    }
    let triangle = Salesman::params().fit_distances(&[[0., 3., 4.], [3., 0., 5.], [4., 5., 0.]]);
    assert_eq!(triangle.unwrap().solve().unwrap().best.unwrap().length, 12.0);
}

#[test]
fn errors_name_their_place() {
    fn place<T>(outcome: Result<T, Error>) -> String {
        outcome.err().expect("it is refused").place().to_owned()
    }
    let (params, good) = (Hopfield::params(), [[1, -1, 1]]);
    assert_eq!(place(params.fit(&[[0; 0]; 0])), "patterns");
    assert_eq!(place(params.fit(&[vec![1, -1], vec![1]])), "patterns[1]");
    assert_eq!(place(params.fit(&[[1, 0]])), "patterns[0]");
    assert_eq!(place(params.clone().noise(f64::NAN).fit(&good)), "noise");
    assert_eq!(place(params.clone().set("cue", "+-+").fit(&good)), "cue");
    assert_eq!(place(params.fit(&good).unwrap().recall_all(&[[1, 1, 1], [1, -128, 1]])), "cues[1]");
    assert_eq!(place(Bam::params().rule(Rule::Dense).fit(&good, &good)), "rule");
    assert_eq!(
        place(Salesman::params().fit(&[[0., 0.], [1., f64::NAN], [2., 0.]])),
        "cities[1][1]"
    );
    assert_eq!(place(Salesman::params().fit(&[])), "cities");

    let asked = AtomicUsize::new(0);
    let endless = params.temperature(1.0).max_sweeps(100_000);
    let memory = endless.stop_when(move || asked.fetch_add(1, Ordering::Relaxed) > 20);
    let stored = patterns(2, 1000);
    assert_eq!(place(memory.fit(&stored).unwrap().recall(&stored[0])), "stop_when");
}

#[test]
fn threads_share_a_fitted_model() {
    fn is_shared<T: Send + Sync + 'static>() {}
    is_shared::<(Scene, Error, Params<Hopfield>, Recall, Bam, BamRecall, Salesman, Tours)>();
    let stored = patterns(3, 100);
    let memory = &Hopfield::params().noise(0.1).fit(&stored).unwrap();
    std::thread::scope(|scope| {
        for pattern in &stored {
            scope.spawn(move || assert_eq!(&memory.recall(pattern).unwrap().state, pattern));
        }
    });
}
