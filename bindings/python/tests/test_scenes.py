"""`run`, `link` and `show`, and long work."""

import json
import os
import re
import runpy
import signal
import subprocess
import threading
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pytest

import hopfield_lab as hl

STUDY = {
    "lab": "memory",
    "width": 6,
    "height": 6,
    "random": {"count": 5},
    "cue": {"pattern": 0},
    "study": {"vary": {"rule": ["hebb", "projection"], "noise": [0.1, 0.3]}, "trials": 4},
}


@pytest.mark.parametrize(
    ("scene", "show"),
    [
        (STUDY, ["weights"]),
        ({"lab": "tsp", "cities": [[0, 0], [1, 3], [2, 1], [4, 4]], "runs": 2}, []),
        ({"lab": "flow", "neurons": 100, "duration": 1}, []),
    ],
)
def test_run_gives_what_the_command_line_prints(
    scene: dict[str, Any], show: list[str], tmp_path: Path
) -> None:
    path = tmp_path / "scene.json"
    path.write_text(json.dumps(scene))
    command = [os.environ["PROGRAM"], "run", path, "--json", *(f"--show={name}" for name in show)]
    printed = json.loads(subprocess.check_output(command))
    for form in scene, path, path.read_text(), hl.link(scene, base="https://example.org/lab/"):
        assert hl.run(form, show=show) == printed


def test_a_study_makes_a_frame() -> None:
    result = hl.run(STUDY)
    frame = pd.DataFrame(hl.study_table(result)).set_index(["rule", "noise"])
    overlap = result["study"][1]["measures"]["overlap"]
    row = frame.loc[("hebb", 0.3)]
    assert (row["overlap"], row["overlap_se"]) == (overlap["mean"], overlap["se"])
    assert frame["trials"].tolist() == [4] * 4


@pytest.mark.parametrize("call", [hl.run, hl.link, hl.show])
@pytest.mark.parametrize(
    ("scene", "start"),
    [
        ({"lab": "memory", "noise": 2}, "noise: 2 is not allowed"),
        ({"lab": "tsp", "cities": np.array([[0, 1], [2, np.inf]])}, "cities[1][1]: inf"),
        ([1, 2], "the scene: a list is not allowed"),
        ("{", "line 1, column 1: this is not valid JSON"),
    ],
)
def test_a_bad_scene_is_refused(call: Callable[[Any], object], scene: Any, start: str) -> None:
    with pytest.raises(ValueError, match=f"^{re.escape(start)}"):
        call(scene)


def test_a_title_stays_text_in_the_page() -> None:
    title = '</script><b>"\\1'
    page = hl.show({"lab": "memory", "title": title}).html
    carried = re.search(r'id="carried-scene">(.*?)</script>', page)
    assert carried
    assert json.loads(carried[1])["title"] == title


def test_only_the_speech_lab_carries_its_data() -> None:
    part = 'data-part="speech-weights.bin"'
    assert part in hl.show({"lab": "speech"}).html
    assert part not in hl.show({"lab": "memory"}).html


BIG = np.random.default_rng(1).choice([-1, 1], size=(20, 500))
ENDLESS = {"temperature": 1, "max_sweeps": 100_000}


@pytest.mark.parametrize(
    "work",
    [
        lambda: hl.Hopfield("backprop", backprop={"epochs": 5000}).fit(BIG),
        lambda: hl.Hopfield().fit(BIG).recall(np.tile(BIG, (50, 1)), **ENDLESS),
        lambda: hl.run(STUDY | ENDLESS | {"study": {"vary": {"noise": [0]}, "trials": 1000}}),
    ],
)
def test_long_work_lets_another_thread_run_and_stops_on_ctrl_c(work: Callable[[], object]) -> None:
    """Each would take many minutes, and the timer's thread needs the GIL to send the signal."""
    timer = threading.Timer(0.3, signal.raise_signal, [signal.SIGINT])
    # A shell starts its background jobs with this signal ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    timer.start()
    try:
        with pytest.raises(KeyboardInterrupt):
            work()
    finally:
        timer.cancel()
    assert hl.Hopfield().fit(BIG).recall(BIG[0]).overlaps[0] == 1


def test_the_manuals_examples_run(tmp_path: Path) -> None:
    manual = (Path(__file__).parents[3] / "docs/python.md").read_text(encoding="utf-8")
    script = tmp_path / "manual.py"
    script.write_text("".join(re.findall(r"```python\n(.*?)```", manual, re.DOTALL)), "utf-8")
    names = runpy.run_path(str(script))
    assert names["out"].overlaps.diagonal().tolist() == [1, 1, 1]
    assert len(names["points"]) == 6
