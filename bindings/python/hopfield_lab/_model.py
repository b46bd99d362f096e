"""What the two memories have in common."""

from abc import ABC, abstractmethod
from typing import Any, Generic, TypeVar

from ._cells import Cells, refusal
from ._notebook import fitted_html
from ._scenes import plain

Engine = TypeVar("Engine")


class Model(ABC, Generic[Engine]):
    """Settings, and once it is fitted, patterns and the engine's network."""

    def __init__(self, settings: dict[str, Any]) -> None:
        self._settings: dict[str, Any] = plain(settings)
        self._patterns: tuple[Cells, ...] = ()
        self._engine: Engine | None = None

    @abstractmethod
    def scene(self) -> dict[str, Any]: ...

    @abstractmethod
    def _train(self, *patterns: Cells) -> Engine: ...

    def _fit(self, *patterns: Cells) -> None:
        self._engine, self._patterns = self._train(*patterns), patterns

    def _fitted(self) -> Engine:
        if self._engine is None:
            raise refusal(type(self).__name__, "nothing is stored yet", "Call fit first")
        return self._engine

    def _keys(self, changes: dict[str, Any]) -> dict[str, Any]:
        return {**self._settings, **plain(changes)}

    def __repr__(self) -> str:
        settings = ", ".join(f"{key}={value!r:.60}" for key, value in self._settings.items())
        shapes = ", ".join(f"<{cells.batch + cells.shape} array>" for cells in self._patterns)
        return f"{type(self).__name__}({settings})" + (f".fit({shapes})" if shapes else "")

    def _repr_html_(self) -> str | None:
        return None if self._engine is None else fitted_html(self)

    def __getstate__(self) -> dict[str, Any]:
        """Training is deterministic, so the settings and patterns are all that a pickle needs."""
        patterns = [cells.rows.reshape(cells.batch + cells.shape) for cells in self._patterns]
        return {"settings": self._settings, "patterns": patterns}

    def __setstate__(self, state: dict[str, Any]) -> None:
        Model.__init__(self, state["settings"])
        if state["patterns"]:
            self._fit(*(Cells.of_patterns("patterns", each) for each in state["patterns"]))
