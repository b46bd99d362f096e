"""The bidirectional associative memory, on arrays."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _cells, _engine
from ._cells import Cells, refusal
from ._model import Model
from ._scenes import to_json


@dataclass(frozen=True, eq=False)
class BAMRecall:
    """Where the runs ended. For a batch of cues, each array has the cues along its first axis."""

    x: NDArray[np.int32]
    """As 1 and -1."""
    y: NDArray[np.int32]
    energies: NDArray[np.float64]
    half_steps: NDArray[np.int64]
    """The updates of a whole layer in which a neuron changed."""


class BAM(Model[_engine.Bam]):
    """Kosko's bidirectional associative memory: it stores pairs, and recalls either half.

    As a notebook cell's last line, a fitted BAM shows the live lab with its pairs.

    Args:
        rule: "hebb" or "perceptron".
        **settings: Other keys of a BAM scene, as defaults for the keywords of `recall`.

    Raises:
        ValueError: Here and in every method, for input that is not valid or is past a limit.

    >>> bam = BAM().fit([[1, 0, 1, 0, 1, 0], [1, 1, 1, 0, 0, 0]], [[1, 1, 0, 0], [1, 0, 1, 0]])
    >>> bam.recall(x=[1, 0, 1, 0, 1, 0]).y.tolist()
    [1, 1, -1, -1]
    """

    def __init__(self, rule: str = "hebb", **settings: Any) -> None:
        super().__init__({"rule": rule, **settings})
        _engine.Bam.check(to_json(self._settings))

    def fit(self, xs: ArrayLike, ys: ArrayLike) -> "BAM":
        """Stores the pairs of xs[k] and ys[k] in place of any earlier ones, and returns this BAM.

        Args:
            xs: Of shape (p, n) or (p, height, width); 1 and -1, 1 and 0, or booleans.
            ys: The same, for the other layer, which may have another size.
        """
        self._fit(Cells.of_patterns("xs", xs), Cells.of_patterns("ys", ys))
        return self

    def recall(
        self, x: ArrayLike | None = None, y: ArrayLike | None = None, **settings: Any
    ) -> BAMRecall:
        """Runs from cues on one layer, exactly as `run(self.scene(x, y, **settings))` would.

        Args:
            x: One cue in the shape of that layer, or a batch. NaN or a mask marks unknown cells.
            y: The same, in place of x.
            **settings: Keys of a BAM scene, for this call: `noise`, `seed`, `tie`, `clamp` and
                `unknown`.
        """
        engine = self._fitted().changed(to_json(settings)) if settings else self._fitted()
        layer, cues = self._cues(x, y)
        xs, ys, energies, half_steps = engine.recall(cues.for_engine(), layer == "x")
        return BAMRecall(
            x=_cells.states(xs, cues.batch + (cues if layer == "x" else self._patterns[0]).shape),
            y=_cells.states(ys, cues.batch + (cues if layer == "y" else self._patterns[1]).shape),
            energies=np.array(energies, np.float64).reshape(cues.batch),
            half_steps=np.array(half_steps, np.int64).reshape(cues.batch),
        )

    @property
    def weights(self) -> NDArray[np.float64]:
        """The matrix, with a row for each neuron of x. Each use builds it anew."""
        weights = np.frombuffer(self._fitted().weights())
        return weights.reshape(self._patterns[0].rows.shape[1], -1)

    def scene(
        self, x: ArrayLike | None = None, y: ArrayLike | None = None, **settings: Any
    ) -> dict[str, Any]:
        """This BAM as a scene, for `run`, `link` and `show`.

        Args:
            x: The cue. By default, the first pair's x with 20% noise.
            y: The cue, in place of x.
            **settings: More keys of the scene, such as `study` or `title`.
        """
        self._fitted()
        (xs, ys), keys = self._patterns, self._keys(settings)
        scene: dict[str, Any] = {
            "lab": "bam",
            "x_size": xs.grid_to_draw(),
            "y_size": ys.grid_to_draw(),
            "pairs": [{"x": a, "y": b} for a, b in zip(xs.texts(), ys.texts(), strict=True)],
        }
        if x is None and y is None:
            return scene | {"cue": {"x": {"pair": 0}}, "noise": 0.2} | keys
        layer, cues = self._cues(x, y)
        if len(cues.rows) != 1:
            raise refusal(layer, f"this is a batch of {len(cues.rows)}", "Give one cue")
        return scene | {"cue": {layer: cues.texts()[0]}} | keys

    def _cues(self, x: ArrayLike | None, y: ArrayLike | None) -> tuple[str, Cells]:
        if x is not None and y is None:
            return "x", self._patterns[0].read_like("x", x)
        if y is not None and x is None:
            return "y", self._patterns[1].read_like("y", y)
        fix = "Give one of them; the other layer starts silent"
        raise refusal("cue", "a cue needs exactly one of x and y", fix)

    def _train(self, *patterns: Cells) -> _engine.Bam:
        return _engine.Bam(to_json(self._settings), *(cells.for_engine() for cells in patterns))
