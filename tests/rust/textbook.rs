//! The plain formulas, with whole matrices and no cleverness: the oracle for the fast paths.

#![allow(clippy::needless_range_loop, reason = "the indices are those of the formulas")]

pub type Matrix = Vec<Vec<f64>>;

pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn outer_sum(vectors: &[Vec<f64>], n: usize) -> Matrix {
    let weight =
        |i: usize, j: usize| if i == j { 0.0 } else { vectors.iter().map(|x| x[i] * x[j]).sum() };
    (0..n).map(|i| (0..n).map(|j| weight(i, j)).collect()).collect()
}

pub fn hebb(patterns: &[Vec<f64>], n: usize) -> Matrix {
    outer_sum(patterns, n)
        .into_iter()
        .map(|row| row.iter().map(|w| w / n as f64).collect())
        .collect()
}

/// `w_ij = (1/N) sum_kl x^k_i A_kl x^l_j`.
pub fn mixed(x: &[Vec<f64>], a: &Matrix, n: usize) -> Matrix {
    let pairs = || (0..x.len()).flat_map(|k| (0..x.len()).map(move |l| (k, l)));
    let weight = |i: usize, j: usize| {
        pairs().map(|(k, l)| x[k][i] * a[k][l] * x[l][j]).sum::<f64>() / n as f64
    };
    (0..n).map(|i| (0..n).map(|j| if i == j { 0.0 } else { weight(i, j) }).collect()).collect()
}

pub fn storkey(patterns: &[Vec<f64>], n: usize) -> Matrix {
    let mut w = vec![vec![0.0; n]; n];
    for x in patterns {
        let old = w.clone();
        let g = |i: usize, j: usize| {
            (0..n).filter(|&l| l != i && l != j).map(|l| old[i][l] * x[l]).sum::<f64>()
        };
        for i in 0..n {
            for j in (0..n).filter(|&j| j != i) {
                w[i][j] += (x[i] * x[j] - x[i] * g(j, i) - g(i, j) * x[j]) / n as f64;
            }
        }
    }
    w
}

/// The projector on to the patterns' span, from an orthonormal basis of it.
pub fn projection(patterns: &[Vec<f64>], n: usize) -> Matrix {
    let mut basis: Vec<Vec<f64>> = Vec::new();
    for pattern in patterns {
        let mut rest = pattern.clone();
        for q in basis.iter().chain(&basis) {
            let along = dot(&rest, q);
            rest.iter_mut().zip(q).for_each(|(r, q)| *r -= along * q);
        }
        let length = dot(&rest, &rest).sqrt();
        if length > 1e-7 {
            basis.push(rest.iter().map(|r| r / length).collect());
        }
    }
    outer_sum(&basis, n)
}

/// In units of 1/4N until the end, so that it is exact.
pub fn perceptron(patterns: &[Vec<f64>], n: usize) -> Matrix {
    let (mut w, margin) = (vec![vec![0.0; n]; n], 4.0 * n as f64);
    for _ in 0..2000 {
        let mut corrected = false;
        for x in patterns {
            let weak: Vec<usize> = (0..n).filter(|&i| x[i] * dot(&w[i], x) < margin).collect();
            for &i in &weak {
                corrected = true;
                for j in (0..n).filter(|&j| j != i) {
                    w[i][j] += x[i] * x[j];
                    w[j][i] += x[i] * x[j];
                }
            }
        }
        if !corrected {
            break;
        }
    }
    w.into_iter().map(|row| row.iter().map(|w| w / margin).collect()).collect()
}

pub fn fields(w: &Matrix, bias: &[f64], s: &[f64]) -> Vec<f64> {
    w.iter().zip(bias).map(|(row, bias)| dot(row, s) + bias).collect()
}

pub fn energy(w: &Matrix, bias: &[f64], s: &[f64]) -> f64 {
    -w.iter().zip(s).map(|(row, si)| si * dot(row, s)).sum::<f64>() / 2.0 - dot(bias, s)
}

pub fn dense_energy(patterns: &[Vec<f64>], power: Option<i32>, s: &[f64]) -> f64 {
    match power {
        Some(n) => -patterns.iter().map(|x| dot(x, s).powi(n)).sum::<f64>(),
        None => -patterns.iter().map(|x| dot(x, s).exp()).sum::<f64>().ln(),
    }
}

pub fn sign(field: f64, state: f64, tie: &str) -> f64 {
    match tie {
        _ if field.abs() > 1e-9 => field.signum(),
        "keep" if state != 0.0 => state,
        "minus" => -1.0,
        _ => 1.0,
    }
}

pub fn text(s: &[f64]) -> String {
    s.iter().map(|&s| ['-', '?', '+'][(s + 1.0) as usize]).collect()
}
