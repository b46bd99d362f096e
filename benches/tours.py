"""The multiscale network beside two classical methods, for tours.bench.js.

Reads `{"program": PATH, "jobs": [{"scene": SCENE, "solvers": [NAME, ...]}]}`, and prints for each
job the length that each solver finds, its processor seconds, and for a network its peak memory.
A scene has `distances`, or `cities` under the metric `euc-2d`.
"""

import json
import subprocess
import sys
import time
from typing import Any

import elkai
import numpy as np

Scene = dict[str, Any]


def distances(scene: Scene) -> np.ndarray:
    if "distances" in scene:
        return np.array(scene["distances"], dtype=float)
    x, y = np.array(scene["cities"], dtype=float).T
    return np.floor(np.hypot(x[:, None] - x, y[:, None] - y) + 0.5)


def lkh(scene: Scene) -> list[int]:
    """One run of Helsgaun's Lin-Kernighan, with its default settings."""
    if "distances" in scene:
        return elkai.DistanceMatrix(scene["distances"]).solve_tsp(runs=1)[:-1]
    cities = {str(city): tuple(point) for city, point in enumerate(scene["cities"])}
    return [int(city) for city in elkai.Coordinates2D(cities).solve_tsp(runs=1)[:-1]]


def two_opt(scene: Scene) -> list[int]:
    """From the nearest-neighbour tour, reverses stretches until none shortens it."""
    d = distances(scene)
    order, left = [0], list(range(1, len(d)))
    while left:
        order.append(left.pop(d[order[-1], left].argmin()))
    tour, improved = np.array([*order, 0]), True
    while improved:
        improved = False
        for first in range(1, len(d) - 1):
            a, b, c, e = (
                tour[first - 1],
                tour[first],
                tour[first + 1 : -1],
                tour[first + 2 :],
            )
            gains = d[a, b] + d[c, e] - d[a, c] - d[b, e]
            if gains.max() > 0:
                end = first + 2 + gains.argmax()
                tour[first:end] = tour[first:end][::-1]
                improved = True
    return tour[:-1].tolist()


def classical(solver: str, scene: Scene) -> dict[str, float]:
    start = time.process_time()
    tour = {"LKH": lkh, "2-opt": two_opt}[solver](scene)
    seconds = time.process_time() - start
    return {
        "length": distances(scene)[tour, np.roll(tour, 1)].sum(),
        "seconds": seconds,
    }


def network(program: str, method: str, scene: Scene) -> dict[str, float]:
    given = json.dumps({**scene, "method": method, "polish": True})
    # A child's peak memory starts from its parent's, so GNU time, which is small, reads it.
    command = ["/usr/bin/time", "-f", "%U %S %M", program, "run", "-", "--json"]
    ran = subprocess.run(
        command, input=given, capture_output=True, text=True, check=True
    )
    best = json.loads(ran.stdout)["best"]
    user, system, kilobytes = map(float, ran.stderr.split()[-3:])
    lengths = {"length": best["length"], "polished": best["polished_length"]}
    return {**lengths, "seconds": user + system, "megabytes": kilobytes / 1000}


def main() -> None:
    task = json.load(sys.stdin)

    def solve(solver: str, scene: Scene) -> dict[str, float]:
        if solver in ("LKH", "2-opt"):
            return classical(solver, scene)
        return network(task["program"], solver, scene)

    json.dump(
        [{s: solve(s, job["scene"]) for s in job["solvers"]} for job in task["jobs"]],
        sys.stdout,
    )


if __name__ == "__main__":
    main()
