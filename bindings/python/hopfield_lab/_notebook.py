"""The live lab in a notebook: one HTML page in a frame, with no server and no network."""

import html
import json
import re
from functools import cache
from importlib.resources import files
from typing import Any, Protocol, runtime_checkable

from . import _engine
from ._scenes import SceneLike, scene_text

_NO_PAGE = (
    "This installation of hopfield-lab has the engine but not the page, as pip can't build that. "
    "In a checkout of the repository, run scripts/package, and then: "
    "pip install --force-reinstall --no-deps packages/hopfield_lab-*.whl. "
    "Or open hopfield_lab.link(scene, base=...) on a site that hosts the lab."
)
_SCENE = re.compile(r'(?<=<script type="application/json" id="carried-scene">)[^<]*')
_LAB_PART = re.compile(
    r'<script [^>]*data-part="(?:worker-(\w+)\.wasm|(\w+)-\w+\.bin)">[^<]*</script>'
)


@runtime_checkable
class Fitted(Protocol):
    def scene(self) -> dict[str, Any]: ...


class Lab:
    """What `show` returns. A notebook displays it; `html` is the page, which works on its own."""

    def __init__(self, page: str, height: int) -> None:
        self.html = page
        self._height = height

    def __repr__(self) -> str:
        return "<Hopfield Lab: it appears in a notebook that is trusted>"

    def _repr_html_(self) -> str:
        return (
            f'<iframe title="Hopfield Lab" width="100%" height="{int(self._height)}"'
            ' style="border: 0" sandbox="allow-scripts allow-downloads"'
            f' srcdoc="{html.escape(self.html)}"></iframe>'
        )


def show(scene: SceneLike | Fitted, height: int = 680) -> Lab:
    """The live lab with this scene, as a notebook cell's last line or for `display`.

    The page is carried in the cell's output, so it works offline, and in the saved notebook.

    Args:
        scene: As for `run`, or a fitted network.
        height: In pixels. Panels that do not fit scroll inside the frame.

    Raises:
        ValueError: If the scene is not valid.
        RuntimeError: If this installation lacks the page. The message says how to get it.
    """
    text = _engine.checked(scene_text(scene.scene() if isinstance(scene, Fitted) else scene))
    lab, page = json.loads(text)["lab"], _page()
    if page is None:
        raise RuntimeError(_NO_PAGE)
    # Each output is saved in the notebook, so the other labs' engines and data are left out.
    page = _LAB_PART.sub(lambda part: part[0] if lab in part.groups() else "", page)
    # In JSON, < can only be inside a string, where it may be written as an escape.
    return Lab(_SCENE.sub(lambda _: text.replace("<", "\\u003c"), page, count=1), height)


def fitted_html(network: Fitted) -> str:
    """What a notebook shows of a fitted network."""
    if _page() is None:
        return f"<p><code>{html.escape(repr(network))}</code></p><p>{html.escape(_NO_PAGE)}</p>"
    return show(network)._repr_html_()


@cache
def _page() -> str | None:
    path = files(__package__) / "page.html"
    return path.read_text(encoding="utf-8") if path.is_file() else None
