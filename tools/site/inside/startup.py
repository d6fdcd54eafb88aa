"""Run by JupyterLite's kernel as it starts. Its stop button cannot interrupt a cell, so each gets a time limit."""

from __future__ import annotations

CELL_SECONDS = 120


def _limit_cells() -> None:
    import signal

    import pyodide_js  # type: ignore[import-not-found]
    from IPython import get_ipython
    from pyodide.code import run_js  # type: ignore[import-not-found]

    class TimeLimit(BaseException):
        def _render_traceback_(self) -> list[str]:
            return [str(self)]

    # Pyodide polls item 0 of this object for a signal number. Reading the clock each time would slow Python down.
    alarm = run_js("""({
      deadline: Infinity, polls: 0,
      set(seconds) { this.deadline = Date.now() + 1000 * seconds; },
      get 0() { return ++this.polls % 256 || Date.now() < this.deadline ? 0 : 2; },
      set 0(signal) {},
    })""")
    shell = get_ipython()
    assert shell

    default = CELL_SECONDS

    def limit() -> float:
        return float(shell.user_ns.get("CELL_SECONDS", default))  # %reset removes the name

    def stop(*_: object) -> None:
        alarm.set(5)  # ring again, in case this lands in a destructor, which swallows it
        raise TimeLimit(f"Stopped after {limit():g} seconds. To allow more, run CELL_SECONDS = 600 in a cell.")

    signal.signal(signal.SIGINT, stop)
    pyodide_js.setInterruptBuffer(alarm)
    shell.events.register("pre_run_cell", lambda _: alarm.set(limit()))
    shell.events.register("post_run_cell", lambda _: alarm.set(float("inf")))


_limit_cells()
