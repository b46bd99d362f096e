"""Scenes: the documents that determine a run in any lab."""

import json
import math
import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from . import _engine
from ._cells import refusal

SceneLike = Mapping[str, Any] | str | os.PathLike[str]
"""A scene as a dict, as JSON, as a link, or as the `Path` of its file."""


def run(scene: SceneLike, show: Iterable[str] = ()) -> dict[str, Any]:
    """Runs a scene of any lab to its end, with its study if it has one, on all cores.

    Args:
        scene: A dict, which may hold NumPy arrays; JSON; a link; or the `Path` of a scene's file.
        show: The result fields that are given only on request, such as "weights" and "trace".

    Returns:
        What `hopfield-lab run --json` prints.

    Raises:
        ValueError: If the scene is not valid, or is past a limit.

    >>> run({"lab": "memory", "patterns": ["+-++"], "cue": "--++"})["state"]
    '+-++'
    """
    names = [show] if isinstance(show, str) else [str(name) for name in show]
    result: dict[str, Any] = json.loads(_engine.run(scene_text(scene), names))
    return result


def study_table(result: Mapping[str, Any]) -> list[dict[str, Any]]:
    """The points of a result's study as flat rows, for `pandas.DataFrame`.

    A row has the varied settings, "trials", each measure's mean under the measure's name, and its
    standard error under that name followed by "_se".

    >>> scene = {"lab": "memory", "random": {"count": 2}, "cue": {"pattern": 0}}
    >>> result = run(scene | {"study": {"vary": {"noise": [0.1, 0.2]}, "trials": 5}})
    >>> [(row["noise"], row["overlap"], row["overlap_se"]) for row in study_table(result)]
    [(0.1, 1, 0), (0.2, 1, 0)]
    """
    if "study" not in result:
        raise refusal("result", "it has no study", 'Run a scene that has the key "study"')
    rows = []
    for point in result["study"]:
        row = {**point["settings"], "trials": point["trials"]}
        for name, measure in point["measures"].items():
            row |= {name: measure["mean"], f"{name}_se": measure["se"]}
        rows.append(row)
    return rows


def link(scene: SceneLike, base: str = "") -> str:
    """A link that holds the whole scene, and opens it on the lab's page at the address `base`.

    >>> link({"lab": "tsp"}, base="https://example.org/lab/")[:27]
    'https://example.org/lab/#s='
    """
    return _engine.link(scene_text(scene), base)


def scene_text(scene: SceneLike) -> str:
    if isinstance(scene, os.PathLike):
        return Path(scene).read_text(encoding="utf-8")
    return scene if isinstance(scene, str) else to_json(scene)


def to_json(keys: Mapping[str, Any]) -> str:
    return json.dumps(plain(keys))


def plain(value: Any, place: str = "") -> Any:
    """The value with only what JSON can hold."""
    if isinstance(value, float) and not math.isfinite(value):
        raise refusal(place, f"{value} is not allowed here", "Give a finite number")
    if value is None or isinstance(value, str | int | float):
        return value
    if isinstance(value, Mapping):
        inside = f"{place}." if place else ""
        return {str(key): plain(item, f"{inside}{key}") for key, item in value.items()}
    if hasattr(value, "__array__"):
        return _plain_array(np.asarray(value), place)
    if isinstance(value, list | tuple | range):
        return [plain(item, f"{place}[{at}]") for at, item in enumerate(value)]
    cause = f"a scene can't hold a value of type {type(value).__name__}"
    raise refusal(place or "the scene", cause, "Use dicts, lists, arrays, numbers and text")


def _plain_array(array: np.ndarray[Any, Any], place: str) -> Any:
    if array.dtype.kind == "b" and array.ndim > 0 and not place.startswith("study."):
        # A scene lists clamped cells by index, and other cells as 1 and 0.
        return (np.flatnonzero(array) if place == "clamp" else array.astype(int)).tolist()
    if array.dtype.kind == "f":
        array = array.astype(float)
    if array.dtype.kind in "biu" or (array.dtype.kind == "f" and np.isfinite(array).all()):
        return array.tolist()
    return plain(array.tolist(), place)
