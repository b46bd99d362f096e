"""Our Python package and what people use today, on what recall.bench.js sends as JSON.

Each package is called in its fastest documented way. Turning the text into arrays is not timed.
Times are processor time, on one thread.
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

import hopfield_lab
import hopfieldkit
import hopfieldnetwork
import numpy as np

BATCH = 1000
# The cues that NumPy takes at a time. None of 32 to 1,000 is faster.
BLOCK = 64


def store_in_hopfield_lab(patterns: np.ndarray) -> Any:
    return hopfield_lab.Hopfield().fit(patterns)


def recall_in_hopfield_lab(network: Any, cue: np.ndarray) -> np.ndarray:
    return network.recall(cue).states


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


def recall_batch_in_numpy(patterns: np.ndarray, cues: np.ndarray) -> np.ndarray:
    """Synchronous and in pattern space. A cue leaves its block once it is stable."""
    ends = np.empty_like(cues)
    for start in range(0, len(cues), BLOCK):
        states = cues[start : start + BLOCK].copy()
        rows = start + np.arange(len(states))
        while len(rows):
            # Each field times its state, less the self-connection. A tie stays positive.
            margins = (states @ patterns.T) @ patterns
            margins *= states
            margins -= len(patterns) - 0.5
            moving = margins.min(axis=1) < 0
            if not moving.all():
                ends[rows[~moving]] = states[~moving]
                rows, states, margins = rows[moving], states[moving], margins[moving]
            states.view(np.uint32)[:] ^= margins.view(np.uint32) & np.uint32(1 << 31)
    return ends


def timed(work: Callable[..., Any], *arguments: Any) -> tuple[float, Any]:
    start = time.process_time()
    outcome = work(*arguments)
    return 1000 * (time.process_time() - start), outcome


def array(rows: list[str], number: type) -> np.ndarray:
    return np.array(
        [[1 if cell == "+" else -1 for cell in row] for row in rows], number
    )


def race(
    problem: dict[str, list[str]],
    store: Callable[[np.ndarray], Any],
    recall: Callable[[Any, np.ndarray], np.ndarray],
    number: type,
    rounds: int,
) -> dict[str, Any]:
    patterns, cues = array(problem["patterns"], number), array(problem["cues"], number)
    stored = [timed(store, patterns) for _ in range(rounds)]
    recalled = [timed(recall, stored[0][1], cue) for cue in cues]
    return {
        "store": statistics.median(spent for spent, _ in stored),
        "recall": statistics.median(spent for spent, _ in recalled),
        "ends": ["".join(np.where(end > 0, "+", "-")) for _, end in recalled],
    }


def race_batches(patterns: np.ndarray, rounds: int) -> dict[str, Any]:
    """The sides take turns, so that they meet the same disturbances."""
    cued = np.resize(patterns, (BATCH, patterns.shape[1]))
    noise = np.arange(cued.shape[1]) < round(0.2 * cued.shape[1])
    flips = np.random.default_rng(1).permuted(np.tile(noise, (BATCH, 1)), axis=1)
    cues, network = np.where(flips, -cued, cued), store_in_hopfield_lab(patterns)
    sides = {
        "NumPy": lambda: recall_batch_in_numpy(patterns, cues),
        "shuffled": lambda: network.recall(cues).states,
        "synchronous": lambda: network.recall(cues, update="synchronous").states,
    }
    ends = {name: side() for name, side in sides.items()}
    times = np.median(
        [[timed(side)[0] for side in sides.values()] for _ in range(rounds)], 0
    )
    return {
        "times": dict(zip(sides, times.tolist())),
        "leastOverlap": min(float((end * cued).mean(1).min()) for end in ends.values()),
        "agree": np.array_equal(ends["NumPy"], ends["synchronous"]),
    }


SIDES = {
    "hopfield_lab": (store_in_hopfield_lab, recall_in_hopfield_lab, float, 41),
    "hopfieldnetwork": (store_in_hopfieldnetwork, recall_in_hopfieldnetwork, float, 3),
    "hopfieldkit": (store_in_hopfieldkit, recall_in_hopfieldkit, float, 1),
    "NumPy": (store_in_numpy, recall_in_numpy, np.float32, 5),
}

if __name__ == "__main__":
    given = json.load(sys.stdin)
    single = {name: race(given, *side) for name, side in SIDES.items()}
    batch = race_batches(array(given["patterns"], np.float32), 9)
    json.dump({"single": single, "batch": batch}, sys.stdout)
