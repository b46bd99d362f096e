//! The native side of benchmarks: `stopwatch ROUNDS < scene.json` prints the median milliseconds
//! from a scene's text to its result, and that result.

use std::error::Error;
use std::time::Instant;

use hopfield_lab::Scene;
use serde_json::{Value, json};

fn main() -> Result<(), Box<dyn Error>> {
    let rounds: usize = std::env::args().nth(1).ok_or("give the number of rounds")?.parse()?;
    let scene = std::io::read_to_string(std::io::stdin())?;
    let (mut times, mut result) = (Vec::new(), Value::Null);
    for _ in 0..rounds {
        let start = Instant::now();
        result = hopfield_lab::run(&Scene::from_json(&scene)?, &[])?;
        times.push(start.elapsed().as_secs_f64() * 1000.0);
    }
    times.sort_by(f64::total_cmp);
    println!("{}", json!({ "time": times[rounds / 2], "result": result }));
    Ok(())
}
