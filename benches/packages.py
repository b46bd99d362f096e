"""What people use today, on the patterns and cues that recall.bench.js sends as JSON.

Each package is called in its fastest documented way. Turning the text into arrays is not timed.
"""

import json
import os
import statistics
import sys
import time
from collections.abc import Callable
from typing import Any

# One BLAS thread, as the worker has one. This has to come before NumPy is loaded.
os.environ.update(OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1", MKL_NUM_THREADS="1")

import hopfieldkit
import hopfieldnetwork
import numpy as np


def store_in_hopfieldnetwork(patterns: np.ndarray) -> Any:
    network = hopfieldnetwork.HopfieldNetwork(N=patterns.shape[1])
    network.train_pattern(patterns.T)
    return network


def recall_in_hopfieldnetwork(network: Any, cue: np.ndarray) -> np.ndarray:
    network.set_initial_neurons_state(cue.copy())
    network.update_neurons(0, "async", run_max=True)
    return network.S


def store_in_hopfieldkit(patterns: np.ndarray) -> Any:
    return hopfieldkit.HopfieldNetwork(patterns.shape[1]).fit(patterns)


def recall_in_hopfieldkit(network: Any, cue: np.ndarray) -> np.ndarray:
    return network.recall(cue, seed=1)


def store_in_numpy(patterns: np.ndarray) -> np.ndarray:
    weights = patterns.T @ patterns
    np.fill_diagonal(weights, 0)
    return weights


def recall_in_numpy(weights: np.ndarray, state: np.ndarray) -> np.ndarray:
    """Synchronous, which is what suits NumPy."""
    for _ in range(100):
        after = np.where(weights @ state >= 0, np.float32(1), np.float32(-1))
        if np.array_equal(after, state):
            break
        state = after
    return state


def timed(work: Callable[..., Any], *arguments: Any) -> tuple[float, Any]:
    start = time.perf_counter()
    outcome = work(*arguments)
    return 1000 * (time.perf_counter() - start), outcome


def race(
    problem: dict[str, list[str]],
    store: Callable[[np.ndarray], Any],
    recall: Callable[[Any, np.ndarray], np.ndarray],
    number: type,
    rounds: int,
) -> dict[str, Any]:
    patterns, cues = (
        np.array([[1 if cell == "+" else -1 for cell in row] for row in rows], number)
        for rows in (problem["patterns"], problem["cues"])
    )
    stored = [timed(store, patterns) for _ in range(rounds)]
    recalled = [timed(recall, stored[0][1], cue) for cue in cues]
    return {
        "store": statistics.median(spent for spent, _ in stored),
        "recall": statistics.median(spent for spent, _ in recalled),
        "ends": ["".join(np.where(end > 0, "+", "-")) for _, end in recalled],
    }


SIDES = {
    "hopfieldnetwork": (store_in_hopfieldnetwork, recall_in_hopfieldnetwork, float, 3),
    "hopfieldkit": (store_in_hopfieldkit, recall_in_hopfieldkit, float, 1),
    "NumPy": (store_in_numpy, recall_in_numpy, np.float32, 5),
}

if __name__ == "__main__":
    given = json.load(sys.stdin)
    json.dump({name: race(given, *side) for name, side in SIDES.items()}, sys.stdout)
