"""Arrays of cells, from the caller's form to the engine's and back."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Shape = tuple[int, ...]

_OFF = "Use 1 and -1, or 1 and 0, or booleans"


def refusal(place: str, cause: str, fix: str) -> ValueError:
    """An error in the form of the engine's own."""
    return ValueError(f"{place}: {cause}. {fix}.")


@dataclass(frozen=True)
class Cells:
    """Any number of patterns or cues, as 1, -1, and 0 for unknown."""

    rows: NDArray[np.int8]
    batch: Shape
    """(count,), or () for one that was given alone."""
    shape: Shape
    """That of each one."""

    @classmethod
    def of_patterns(cls, place: str, given: ArrayLike) -> "Cells":
        signs = _signs(place, given, may_be_unknown=False)
        if not 1 <= signs.ndim <= 3 or signs.size == 0:
            fix = "Give at least one pattern, as (patterns, neurons) or (patterns, height, width)"
            raise refusal(place, f"its shape is {signs.shape}", fix)
        signs = np.atleast_2d(signs)
        return cls(signs.reshape(len(signs), -1), signs.shape[:1], signs.shape[1:])

    def read_like(self, place: str, given: ArrayLike) -> "Cells":
        """One or a batch of cues for these patterns: of their shape, or flat."""
        signs, neurons = _signs(place, given, may_be_unknown=True), self.rows.shape[1]
        shapes = [self.shape, (neurons,)]
        if len(self.shape) == 1 and math.prod(signs.shape[-2:]) == neurons:
            shapes.append(signs.shape[-2:])
        for shape in shapes:
            batch = signs.shape[: -len(shape)]
            if len(batch) <= 1 and signs.shape == batch + shape:
                return Cells(signs.reshape(-1, neurons), batch, shape)
        cause = f"its shape is {signs.shape}, and that of a stored pattern is {self.shape}"
        raise refusal(place, cause, "Give one of that shape, or a batch along the first axis")

    def for_engine(self) -> tuple[bytes, int]:
        return self.rows.tobytes(), self.rows.shape[1]

    def texts(self) -> list[str]:
        """Each row as a scene writes it."""
        marks = np.frombuffer(b"-?+", np.uint8)[self.rows + 1]
        return [row.tobytes().decode() for row in marks]

    def grid(self) -> list[int] | None:
        """[width, height], if they were given as pictures."""
        return list(self.shape[::-1]) if len(self.shape) == 2 else None

    def grid_to_draw(self) -> list[int]:
        """[width, height]. Flat patterns are drawn square, if they can be."""
        neurons = self.rows.shape[1]
        side = math.isqrt(neurons)
        return self.grid() or ([side, side] if side * side == neurons else [neurons, 1])


def states(engine_bytes: bytearray, shape: Shape) -> NDArray[np.int32]:
    """In 32 bits, since a dot product of int8 arrays would overflow without a warning."""
    return np.frombuffer(engine_bytes, np.int8).astype(np.int32).reshape(shape)


def _numbers(place: str, given: ArrayLike) -> NDArray[Any]:
    if np.ma.isMaskedArray(given):
        given = np.ma.filled(np.ma.asarray(given, float), np.nan)
    try:
        values = np.asarray(given)
        if values.dtype.kind == "O":
            values = values.astype(float)
    except (TypeError, ValueError):
        fix = "Give numbers, in rows that are equally long"
        raise refusal(place, "this is not an array of numbers", fix) from None
    if values.dtype.kind not in "biuf":
        raise refusal(place, f"its dtype is {values.dtype}", _OFF)
    return values


def _signs(place: str, given: ArrayLike, *, may_be_unknown: bool) -> NDArray[np.int8]:
    values = _numbers(place, given)
    # An unsigned array holds no -1, and older versions of NumPy would widen it to compare.
    on, off = values == 1, values == (0 if values.dtype.kind in "bu" else -1)
    if np.count_nonzero(on) + np.count_nonzero(off) < values.size:
        zero = values == 0
        wrong = ~(on | off | zero | (np.isnan(values) & may_be_unknown))
        if wrong.any():
            at = tuple(np.argwhere(wrong)[0].tolist())
            fix = f"{_OFF}. To cut a grey picture at its mean, write picture > picture.mean()"
            fix = "Only a cue may have unknown cells" if np.isnan(values[at]) else fix
            raise refusal(f"{place}{list(at) or ''}", f"this cell is {values[at]}", fix)
        if zero.any() and off.any():
            fix = "Use one of them for off. In a cue, write NaN for an unknown cell"
            raise refusal(place, "the array has both 0 and -1", fix)
        off = off | zero
    return np.asarray(on.view(np.int8) - off.view(np.int8), np.int8)
