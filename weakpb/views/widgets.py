"""An explorer's controls as ipywidgets."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

from ..support.optional import require

_WIDGETS = {
    "text": "Text",
    "lines": "Textarea",
    "number": "IntText",
    "slider": "IntSlider",
    "amount": "IntSlider",  # its read-out can be typed in
    "choice": "Dropdown",
}
_SLIDERS = "slider", "amount"


def _update(widget: Any, control: Mapping[str, Any]) -> None:
    """What the reader types is left as it is."""
    if control["kind"] in _SLIDERS:
        widget.max = control["max"]
        widget.disabled = control["min"] == control["max"]
    if control["kind"] in (*_SLIDERS, "choice"):
        widget.value = control["value"]
    if control["kind"] == "lines":
        widget.rows = control["value"].count("\n") + 2


class Panel:
    """Shows what `state` returns, and asks again at each edit. `controls` holds the widgets by name."""

    def __init__(self, state: Callable[[Mapping[str, Any]], dict[str, Any]]) -> None:
        self._widgets = require("ipywidgets", "notebooks")
        self._state = state
        self._edits: dict[str, Any] = {}
        self._made: dict[str, Any] = {}
        self._updating = False
        self.controls: dict[str, Any] = {}
        self.page = self._widgets.HTML()
        self.box = self._widgets.VBox()
        self.reset = self._widgets.Button(description="Reset")
        self.reset.on_click(self._start_again)
        self._refresh()

    def _start_again(self, button: Any) -> None:
        self._edits.clear()
        self._made.clear()
        self._refresh()

    def _make(self, control: Mapping[str, Any]) -> Any:
        widget = getattr(self._widgets, _WIDGETS[control["kind"]])(description=control["label"])
        widget.layout.width = "min(97%, 34em)"
        widget.style.description_width = "5em"
        if control["kind"] == "choice":
            widget.options = control["options"]
        elif control["kind"] in _SLIDERS:
            widget.min = control["min"]
        else:
            widget.continuous_update = True
            widget.value = control["value"]
        widget.observe(lambda change: self._edited(control["name"], change["new"]), "value")
        return widget

    def _edited(self, name: str, value: Any) -> None:
        """Only the reader's own edits are kept, so a need that a half-typed budget lowered springs back."""
        if not self._updating:
            self._edits[name] = value
            self._refresh()

    def _refresh(self) -> None:
        state = self._state(self._edits)
        self._updating = True
        try:
            for control in state["controls"]:
                if control["name"] not in self._made:
                    self._made[control["name"]] = self._make(control)
                _update(self._made[control["name"]], control)
        finally:
            self._updating = False
        self.controls = {control["name"]: self._made[control["name"]] for control in state["controls"]}
        self.box.children = [*self.controls.values(), self.reset, self.page]
        self.page.value = f'<div class="jp-RenderedHTMLCommon" style="line-height:1.4;padding:0">{state["html"]}</div>'
