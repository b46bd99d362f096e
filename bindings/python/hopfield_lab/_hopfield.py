"""The Hopfield memory, on arrays."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _cells, _engine
from ._cells import Cells, refusal
from ._model import Model
from ._scenes import to_json


@dataclass(frozen=True, eq=False)
class Recall:
    """Where the runs ended. For a batch of cues, each array has the cues along its first axis."""

    states: NDArray[np.int32]
    """In the cues' shape, as 1 and -1."""
    energies: NDArray[np.float64]
    sweeps: NDArray[np.int64]
    """The sweeps in which a neuron changed."""
    overlaps: NDArray[np.float64]
    """With each stored pattern: 1 for the pattern itself, and -1 for its inverse."""
    outcomes: NDArray[np.str_]
    """Each is "stable", "cycle", or "limit" for a run that reached `max_sweeps`."""


class Hopfield(Model[_engine.Hopfield]):
    """A Hopfield network: it stores patterns, and recalls them from damaged cues.

    As a notebook cell's last line, a fitted network shows the live lab with its patterns.

    Args:
        rule: "hebb", "covariance", "storkey", "projection", "perceptron", "dense", "backprop" or
            "unlearning".
        **settings: Other keys of a memory scene, such as `diagonal="keep"`, `activation="binary"`,
            `bias`, `damage` or `power`, and defaults for the keywords of `recall`.

    Raises:
        ValueError: Here and in every method, for input that is not valid or is past a limit.

    >>> patterns = np.random.default_rng(0).choice([-1, 1], size=(5, 10, 10))
    >>> out = Hopfield().fit(patterns).recall(patterns, noise=0.1)
    >>> np.array_equal(out.states, patterns), out.overlaps.shape
    (True, (5, 5))
    """

    def __init__(self, rule: str = "hebb", **settings: Any) -> None:
        super().__init__({"rule": rule, **settings})
        _engine.Hopfield.check(to_json(self._settings))

    def fit(self, patterns: ArrayLike) -> "Hopfield":
        """Stores patterns in place of any earlier ones, and returns this network.

        Args:
            patterns: Of shape (p, N) or (p, height, width); 1 and -1, 1 and 0, or booleans.
        """
        self._fit(Cells.of_patterns("patterns", patterns))
        return self

    def recall(self, cues: ArrayLike, **settings: Any) -> Recall:
        """Runs from each cue, exactly as `run(self.scene(cue, **settings))` would.

        All the cues of a batch run under the same seed.

        Args:
            cues: One cue in the shape of a pattern, or a batch. NaN or a mask marks unknown cells.
            **settings: Keys of a memory scene, for this call: `update` ("shuffled", "ordered",
                "random" or "synchronous"), `seed`, `noise`, `temperature`, `max_sweeps`, `tie`,
                `clamp`, `unknown` and others. If the weights depend on one, it trains again.
        """
        engine = self._fitted().changed(to_json(settings)) if settings else self._fitted()
        given = self._patterns[0].read_like("cues", cues)
        states, overlaps, energies, sweeps, outcomes = engine.recall(given.for_engine())
        return Recall(
            states=_cells.states(states, given.batch + given.shape),
            energies=np.array(energies, np.float64).reshape(given.batch),
            sweeps=np.array(sweeps, np.int64).reshape(given.batch),
            overlaps=np.frombuffer(overlaps).reshape(given.batch + self._patterns[0].batch),
            outcomes=np.array(outcomes, np.str_).reshape(given.batch),
        )

    def energy(self, states: ArrayLike) -> NDArray[np.float64]:
        """The energy of one state, or of each in a batch. NaN marks a silent neuron."""
        engine, given = self._fitted(), self._patterns[0].read_like("states", states)
        return np.array(engine.energies(given.for_engine()), np.float64).reshape(given.batch)

    @property
    def weights(self) -> NDArray[np.float64]:
        """The N by N matrix, in which [i, j] is from neuron j to i. Each use builds it anew."""
        weights = np.frombuffer(self._fitted().weights())
        return weights.reshape(self._patterns[0].rows.shape[1], -1)

    @property
    def converged(self) -> bool | None:
        """Whether training succeeded, under a rule that repeats until it does; otherwise None."""
        return self._fitted().converged()

    def scene(self, cue: ArrayLike | None = None, **settings: Any) -> dict[str, Any]:
        """This network as a scene, for `run`, `link` and `show`.

        Args:
            cue: By default, the first pattern with 20% noise.
            **settings: More keys of the scene, such as `study` or `title`.
        """
        self._fitted()
        patterns, keys = self._patterns[0], self._keys(settings)
        # Only a transform makes the grid matter to a run.
        grid = patterns.grid() if keys.get("transform") else patterns.grid_to_draw()
        scene: dict[str, Any] = {"lab": "memory", **_sides(grid, keys)}
        scene["patterns"] = patterns.texts()
        if cue is None:
            return scene | {"cue": {"pattern": 0}, "noise": 0 if "flips" in keys else 0.2} | keys
        cues = patterns.read_like("cue", cue).texts()
        if len(cues) != 1:
            raise refusal("cue", f"this is a batch of {len(cues)}", "Give one cue")
        return scene | {"cue": cues[0]} | keys

    def _train(self, *patterns: Cells) -> _engine.Hopfield:
        keys = _sides(patterns[0].grid(), self._settings) | self._settings
        return _engine.Hopfield(to_json(keys), patterns[0].for_engine())


def _sides(grid: list[int] | None, keys: dict[str, Any]) -> dict[str, int]:
    """The scene's keys for a grid, unless the caller has given a side."""
    is_given = "width" in keys or "height" in keys
    return {} if grid is None or is_given else {"width": grid[0], "height": grid[1]}
