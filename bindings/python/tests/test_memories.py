"""Hopfield and BAM, against the textbook's formulas and against `run`."""

import pickle
import re
from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd
import pytest

import hopfield_lab as hl

RNG = np.random.default_rng(3)
PICTURES = RNG.choice([-1, 1], size=(4, 6, 8))
FLAT = PICTURES.reshape(4, -1)
CUES = np.tile(PICTURES, (4, 1, 1)) * RNG.choice([-1, 1], p=[0.25, 0.75], size=(16, 6, 8))
NET = hl.Hopfield().fit(PICTURES)


def text(cells: np.ndarray) -> str:
    return "".join("+" if cell > 0 else "-" for cell in cells.flat)


def test_weights_energy_and_ordered_recall_are_the_textbooks() -> None:
    weights = FLAT.T @ FLAT - 4 * np.eye(48)
    np.testing.assert_array_equal(NET.weights, weights / 48)
    states = CUES.reshape(16, -1).copy()
    np.testing.assert_allclose(NET.energy(CUES), -((states @ weights) * states).sum(1) / 96)
    for i in np.tile(range(48), 20):
        states[:, i] = np.where(states @ weights[i] * states[:, i] < 0, -1, 1) * states[:, i]
    out = NET.recall(CUES, update="ordered")
    np.testing.assert_array_equal(out.states, states.reshape(CUES.shape))
    np.testing.assert_array_equal(out.overlaps, states @ FLAT.T / 48)


@pytest.mark.parametrize(
    ("fitted", "keys"),
    [
        ({}, {}),
        ({}, {"update": "synchronous", "tie": "plus"}),
        ({"activation": "binary", "bias": np.full(48, -0.1)}, {"clamp": np.arange(48) < 9}),
        ({"rule": "projection"}, {"temperature": np.float32(0.5), "max_sweeps": np.int64(5)}),
        ({"rule": "dense", "power": 3}, {"noise": 0.1, "seed": 9}),
        ({"damage": 0.4}, {"seed": 2}),
        ({"transform": {"shift": (1, 0)}}, {"displace": 2, "max_sweeps": 4}),
    ],
)
def test_each_cue_of_a_batch_ends_as_its_scene_does(
    fitted: dict[str, Any], keys: dict[str, Any]
) -> None:
    net = hl.Hopfield(**fitted).fit(PICTURES)
    out = net.recall(CUES, **keys)
    for k, cue in enumerate(CUES):
        scene = {"lab": "memory", "width": 8, "patterns": PICTURES, "cue": cue, **fitted, **keys}
        result = hl.run(scene)
        ends = [text(out.states[k]), out.energies[k], out.sweeps[k], out.outcomes[k]]
        assert ends == [result[key] for key in ["state", "energy", "sweeps", "outcome"]]
        assert out.overlaps[k].tolist() == result["overlaps"]
    assert hl.run(net.scene(cue, **keys)) == result


@pytest.mark.parametrize(
    "form",
    [
        lambda a: a > 0,
        lambda a: (a > 0).astype(np.uint8),
        lambda a: (a > 0).astype(np.float32),
        lambda a: a.astype(np.float16),
        lambda a: a.astype(">i4"),
        lambda a: a.astype(object),
        np.asfortranarray,
        lambda a: np.repeat(a[::-1], 2, axis=2)[::-1, :, ::2],
        lambda a: a.tolist(),
        lambda a: pd.DataFrame(a.reshape(len(a), -1)),
    ],
)
def test_any_usual_array_gives_the_same(form: Callable[[np.ndarray], Any]) -> None:
    out = hl.Hopfield().fit(form(PICTURES)).recall(form(CUES))
    assert text(out.states) == text(NET.recall(CUES).states)


@pytest.mark.parametrize("net", [NET, hl.Hopfield().fit(FLAT)])
@pytest.mark.parametrize("batch", [(), (0,), (1,), (3,)])
@pytest.mark.parametrize("shape", [(6, 8), (48,)])
def test_results_take_the_shape_of_the_cues(
    net: hl.Hopfield, batch: tuple[int, ...], shape: tuple[int, ...]
) -> None:
    cues = np.ones(batch + shape)
    out = net.recall(cues)
    assert (out.states.shape, out.overlaps.shape) == (cues.shape, (*batch, 4))
    assert out.energies.shape == out.sweeps.shape == net.energy(cues).shape == batch


def test_nan_and_masks_mark_unknown_cells() -> None:
    hidden = np.arange(48) >= 30
    result = hl.run({"lab": "memory", "patterns": FLAT, "cue": text(FLAT[1, :30]) + "?" * 18})
    for cue in np.where(hidden, np.nan, FLAT[1]), np.ma.array(FLAT[1] > 0, mask=hidden):
        out = NET.recall(cue)
        assert (text(out.states), out.sweeps) == (result["state"], result["sweeps"])


def test_a_bam_follows_its_formula_and_its_scene() -> None:
    ys = np.random.default_rng(5).choice([-1, 1], size=(4, 40))
    bam = hl.BAM().fit(PICTURES, ys)
    np.testing.assert_array_equal(bam.weights, FLAT.T @ ys)
    np.testing.assert_array_equal(bam.recall(x=PICTURES).y, ys)
    assert bam.recall(y=ys[0]).x.shape == (6, 8)
    for cue in {"x": CUES[0], "clamp": [0, 47]}, {"y": ys[2], "noise": 0.3, "seed": 4}:
        out, result = bam.recall(**cue), hl.run(bam.scene(**cue))
        ends = [text(out.x), text(out.y), out.energies, out.half_steps]
        assert ends == [result[key] for key in ["x", "y", "energy", "half_steps"]]


def test_networks_pickle() -> None:
    net, bam = hl.Hopfield("storkey", seed=5).fit(PICTURES), hl.BAM().fit(PICTURES, FLAT[:, :9])
    for original in net, bam:
        copy = pickle.loads(pickle.dumps(original))
        assert copy.scene() == original.scene()
        np.testing.assert_array_equal(copy.weights, original.weights)
    assert repr(pickle.loads(pickle.dumps(hl.BAM()))) == "BAM(rule='hebb')"


@pytest.mark.parametrize(
    ("call", "start"),
    [
        (lambda: hl.Hopfield(rule="heb"), 'rule: "heb" is not known'),
        (lambda: hl.Hopfield(temprature=1), "temprature: unknown key"),
        (lambda: hl.Hopfield(patterns=FLAT), "patterns: this key of a scene is not a parameter"),
        (lambda: hl.Hopfield("modern").fit(FLAT), "rule: the rule modern"),
        (lambda: hl.Hopfield("dense").fit(FLAT).weights, "weights: the dense rule"),
        (lambda: hl.Hopfield().fit(np.ones((1, 10_000))).weights, "weights: 100,000,000"),
        (lambda: hl.Hopfield().recall(CUES), "Hopfield: nothing is stored yet"),
        (lambda: hl.Hopfield().fit([]), "patterns: its shape is (0,)"),
        (lambda: hl.Hopfield().fit(1), "patterns: its shape is ()"),
        (lambda: hl.Hopfield().fit([[1, -1], [1]]), "patterns: this is not an array"),
        (lambda: hl.Hopfield().fit([[1, -1], [1, 257]]), "patterns[1, 1]: this cell is 257"),
        (lambda: hl.Hopfield().fit([[1, np.nan]]), "patterns[0, 1]: this cell is nan"),
        (lambda: hl.Hopfield().fit(["+-"]), "patterns: its dtype is"),
        (lambda: hl.Hopfield().fit(np.ones((5000, 2))), "patterns: 5,000 patterns"),
        (lambda: NET.recall(np.ones((8, 6))), "cues: its shape is (8, 6)"),
        (lambda: NET.recall([1, 0, -1] * 16), "cues: the array has both 0 and -1"),
        (lambda: NET.recall(CUES, noise=np.nan), "noise: nan is not allowed"),
        (lambda: NET.recall(CUES, seed=-1), "seed: -1 is not allowed"),
        (lambda: NET.recall(CUES, seed=RNG), "seed: a scene can't hold"),
        (lambda: NET.recall(CUES, clamp=[48]), "clamp[0]: 48 is not allowed"),
        (lambda: NET.recall(CUES, bias=[1, 2]), "bias: it has 2 numbers"),
        (lambda: hl.BAM().fit(FLAT, FLAT[:3]), "ys: it has 3 patterns"),
        (lambda: hl.BAM().fit(FLAT, FLAT).recall(), "cue: a cue needs exactly one"),
    ],
)
def test_bad_input_is_refused_with_its_place(call: Callable[[], object], start: str) -> None:
    with pytest.raises(ValueError, match=f"^{re.escape(start)}"):
        call()
