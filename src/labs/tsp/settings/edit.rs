//! Changes that keep the keys in step with each other.

use std::sync::Arc;

use super::{Problem, TspSettings};
use crate::labs::tsp::model::{Method, Metric};

impl TspSettings {
    /// A new map on the plane, without the old one's names or tour.
    pub fn set_cities(&mut self, points: Vec<[f64; 2]>) {
        self.problem = Problem::Cities(points.into(), Metric::Euclidean);
        (self.names, self.display, self.tour) = (Arc::default(), None, None);
        self.fit_to_size();
    }

    /// Changes the keys that the number of cities rules out.
    pub fn fit_to_size(&mut self) {
        self.set_runs(self.runs.min(self.most_runs()));
        if self.is_large() {
            self.set_method(Method::Multiscale);
            self.compare = false;
        }
    }

    fn edit_cities(&mut self, change: impl FnOnce(&mut Vec<[f64; 2]>)) {
        if let Problem::Cities(points, _) = &mut self.problem {
            let mut changed = points.to_vec();
            change(&mut changed);
            *points = changed.into();
        }
    }

    pub fn move_city(&mut self, city: usize, to: [f64; 2]) {
        self.edit_cities(|points| points[city] = to);
    }

    /// The user's tour takes the new city in where the detour is least.
    pub fn add_city(&mut self, at: [f64; 2]) {
        if let (Some(tour), Problem::Cities(points, metric)) = (&mut self.tour, &self.problem) {
            let detour = |&stop: &usize| {
                let [a, b] = [stop, (stop + 1) % tour.len()].map(|stop| points[tour[stop]]);
                metric.between(a, at) + metric.between(at, b) - metric.between(a, b)
            };
            let after = (0..tour.len()).min_by(|a, b| detour(a).total_cmp(&detour(b)));
            tour.insert(after.map_or(0, |stop| stop + 1), points.len());
        }
        self.edit_cities(|points| points.push(at));
        if !self.names.is_empty() {
            self.names = self.names.iter().cloned().chain([String::new()]).collect();
        }
        self.fit_to_size();
    }

    pub fn remove_city(&mut self, city: usize) {
        self.edit_cities(|points| _ = points.remove(city));
        let others = self.names.iter().enumerate().filter(|&(other, _)| other != city);
        self.names = others.map(|(_, name)| name.clone()).collect();
        if let Some(tour) = &mut self.tour {
            tour.retain(|&other| other != city);
            tour.iter_mut().filter(|other| **other > city).for_each(|other| *other -= 1);
        }
        if self.lacks_cities() {
            self.tour = None;
        }
        if self.size() == 0 {
            self.set_cities(Vec::new());
        }
    }

    /// Each method keeps its own parameters.
    pub fn set_method(&mut self, method: Method) {
        if method != self.method {
            let own = std::mem::take(&mut self.other_parameters[method as usize]);
            self.other_parameters[self.method as usize] =
                std::mem::replace(&mut self.parameters, own);
            self.method = method;
        }
    }

    pub fn set_parameter(&mut self, key: &str, value: f64) {
        let given = |own: &'static str| {
            let old = self.parameters.iter().find(|(old, _)| *old == own).copied();
            if own == key { Some((own, value)) } else { old }
        };
        self.parameters =
            self.method.parameters().iter().filter_map(|parameter| given(parameter.key)).collect();
    }

    pub fn set_runs(&mut self, runs: usize) {
        self.runs = runs;
        if self.replay >= runs {
            self.replay = 0;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::runtime::settings::Settings;

    #[test]
    fn a_method_keeps_its_parameters_while_another_is_chosen() {
        let mut scene = TspSettings { method: Method::Smooth, ..TspSettings::default() };
        scene.set_parameter("d", 321.0);
        let tuned = scene.clone();
        scene.set_method(Method::HopfieldTank);
        assert_eq!(scene.settings(Method::Smooth).get("d"), 321.0);
        assert_eq!(scene.settings(Method::HopfieldTank).get("d"), 500.0);
        scene.set_method(Method::Smooth);
        assert_eq!(scene, tuned);
    }

    #[test]
    fn a_map_can_be_emptied_and_drawn_again() {
        let mut scene = TspSettings { tour: Some((0..10).collect()), ..TspSettings::default() };
        while scene.size() > 0 {
            scene.remove_city(0);
            scene.check().unwrap();
        }
        for place in [[0.2, 0.3], [0.21, 0.3], [0.9, 0.1]] {
            scene.add_city(scene.chart().unwrap().point(place));
            assert_eq!(
                scene.places().unwrap().last().map(|it| it.map(|x| x as f32)),
                Some(place.map(|x| x as f32))
            );
        }
        assert!(!scene.lacks_cities());
    }
}
