"""The baseline of optimise.bench.js: simulated annealing by dwave-samplers, on one thread.

Reads {"edges", "runs", "sweeps"} as JSON, and prints the mean cut and the milliseconds of a run.
"""

import json
import sys
import time

import dimod
from dwave.samplers import SimulatedAnnealingSampler


def main() -> None:
    job = json.load(sys.stdin)
    model = dimod.BinaryQuadraticModel("SPIN")
    model.add_quadratic_from(job["edges"])
    start = time.perf_counter()
    samples = SimulatedAnnealingSampler().sample(
        model, num_reads=job["runs"], num_sweeps=job["sweeps"], seed=1
    )
    milliseconds = 1000 * (time.perf_counter() - start) / job["runs"]
    total = sum(weight for _, _, weight in job["edges"])
    print(
        json.dumps(
            {"cut": (total - samples.record.energy.mean()) / 2, "time": milliseconds}
        )
    )


if __name__ == "__main__":
    main()
