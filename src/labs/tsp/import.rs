//! From what the file readers give to a checked scene.

use super::settings::{Problem, TspSettings};
use crate::error::{Error, Result};
use crate::formats::{Cities, Matrix, tsplib};
use crate::labs::tsp::model::Metric;
use crate::runtime::import::{Added, Asked, Data};
use crate::runtime::settings::Settings;

pub fn open(data: &Data, _: Asked<&TspSettings>) -> Option<Result<TspSettings>> {
    match data {
        Data::Instance { instance, .. } => Some(from_instance(instance.clone())),
        Data::Cities(cities) => Some(from_cities(cities.clone())),
        Data::Distances(matrix) => Some(from_distances(matrix.clone())),
        _ => None,
    }
}

pub fn add(scene: &mut TspSettings, data: &Data) -> Option<Result<Added>> {
    let Data::Tour(tour) = data else {
        return None;
    };
    Some(apply_tour(scene, tour.clone()).map(|()| None))
}

fn from_instance(instance: tsplib::Instance) -> Result<TspSettings> {
    let problem = match instance.distances {
        tsplib::Distances::Explicit(rows) => Problem::Distances(rows.into()),
        tsplib::Distances::Coordinates { metric, points } => {
            Problem::Cities(points.into(), of_tsplib(metric))
        }
    };
    checked(TspSettings {
        problem,
        display: instance.display.map(Into::into),
        ..TspSettings::default()
    })
}

fn of_tsplib(metric: tsplib::Metric) -> Metric {
    match metric {
        tsplib::Metric::Euc2d => Metric::Euc2d,
        tsplib::Metric::Ceil2d => Metric::Ceil2d,
        tsplib::Metric::Att => Metric::Att,
        tsplib::Metric::Geo => Metric::Geo,
    }
}

/// Longitudes and latitudes are measured in kilometres over the Earth.
fn from_cities(cities: Cities) -> Result<TspSettings> {
    let plain = if cities.geographic { Metric::GreatCircle } else { Metric::Euclidean };
    let metric = cities.metric.map_or(plain, of_tsplib);
    let problem = Problem::Cities(cities.points.into(), metric);
    checked(TspSettings {
        problem,
        names: cities.names.into(),
        tour: cities.tour,
        ..TspSettings::default()
    })
}

fn from_distances(matrix: Matrix) -> Result<TspSettings> {
    let problem = Problem::Distances(matrix.rows.into());
    checked(TspSettings {
        problem,
        names: matrix.names.into(),
        tour: matrix.tour,
        ..TspSettings::default()
    })
}

/// Makes a file's tour the scene's own, if it fits. Messages count from 1, as the file does.
fn apply_tour(scene: &mut TspSettings, tour: Vec<usize>) -> Result<()> {
    if tour.len() != scene.size() {
        let cause = format!("it visits {} cities, but the map has {}", tour.len(), scene.size());
        return Err(Error::new("tour", cause, "Open the instance that it belongs to first"));
    }
    scene.distances()?.check_tour(&tour).map_err(|fault| scene.refusal(&fault, 1))?;
    scene.tour = Some(tour);
    Ok(())
}

fn checked(mut scene: TspSettings) -> Result<TspSettings> {
    scene.fit_to_size();
    scene.check()?;
    // A map that is being drawn may have too few cities for a tour, but a file may not.
    scene.distances()?;
    Ok(scene)
}
