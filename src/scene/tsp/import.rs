//! From what the file readers give to a checked scene.

use super::{Problem, TspScene};
use crate::model::tsp::Metric;
use crate::scene::error::{Error, Result};
use crate::scene::formats::{Cities, Matrix, tsplib};
use crate::scene::labs::LabScene;

pub fn from_instance(instance: tsplib::Instance) -> Result<TspScene> {
    let problem = match instance.distances {
        tsplib::Distances::Explicit(rows) => Problem::Distances(rows.into()),
        tsplib::Distances::Coordinates { metric, points } => {
            let metric = match metric {
                tsplib::Metric::Euc2d => Metric::Euc2d,
                tsplib::Metric::Ceil2d => Metric::Ceil2d,
                tsplib::Metric::Att => Metric::Att,
                tsplib::Metric::Geo => Metric::Geo,
            };
            Problem::Cities(points.into(), metric)
        }
    };
    checked(TspScene { problem, display: instance.display.map(Into::into), ..TspScene::default() })
}

/// Longitudes and latitudes are measured in kilometres over the Earth.
pub fn from_cities(cities: Cities) -> Result<TspScene> {
    let metric = if cities.geographic { Metric::GreatCircle } else { Metric::Euclidean };
    let problem = Problem::Cities(cities.points.into(), metric);
    checked(TspScene { problem, names: cities.names.into(), ..TspScene::default() })
}

pub fn from_distances(matrix: Matrix) -> Result<TspScene> {
    let problem = Problem::Distances(matrix.rows.into());
    checked(TspScene { problem, names: matrix.names.into(), ..TspScene::default() })
}

/// Makes a file's tour the scene's own, if it fits. Messages count from 1, as the file does.
pub fn apply_tour(scene: &mut TspScene, tour: Vec<usize>) -> Result<()> {
    if tour.len() != scene.size() {
        let cause = format!("it visits {} cities, but the map has {}", tour.len(), scene.size());
        return Err(Error::new("tour", cause, "Open the instance that it belongs to first"));
    }
    scene.distances()?.check_tour(&tour).map_err(|fault| scene.refusal(&fault, 1))?;
    scene.tour = Some(tour);
    Ok(())
}

fn checked(scene: TspScene) -> Result<TspScene> {
    scene.check().map(|()| scene)
}
