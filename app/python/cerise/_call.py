"""The way into the library, and back with its errors, warnings and progress."""

import signal
import sys
import textwrap
import threading
import warnings
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import pandas as pd

from cerise import _core
from cerise._input import prepared_options
from cerise._results import CeriseWarning, InputError, NumericalError, Result, VerdictWarning

_ERRORS = {
    "input": InputError,
    "numerical": NumericalError,
    "memory": MemoryError,
    "interrupt": KeyboardInterrupt,
    "time_limit": TimeoutError,
}


def warn(kind: str, text: str) -> None:
    """Warn at the line that called the package. Notes are passed over."""
    level, frame = 1, sys._getframe()
    while frame.f_back and Path(frame.f_code.co_filename).parent == Path(__file__).parent:
        level, frame = level + 1, frame.f_back
    if kind != "note":
        warnings.warn(text, VerdictWarning if kind == "verdict" else CeriseWarning, level)


def call(
    operation: str,
    options: Mapping[str, object],
    run: bytes | None = None,
    tell: Callable[[str, str], None] = warn,
    poll: Callable[[str], bool] = lambda bar: False,
) -> dict[str, Any]:
    """The library's reply. Other threads go on meanwhile."""
    runs = [] if run is None else [run]
    reply = _core.call(operation, runs, prepared_options(options), tell, poll, pd.DataFrame)
    if reply["failure"]:
        raise _ERRORS.get(reply["failure"], RuntimeError)(reply["text"])
    return reply


def result_of(operation: str, options: Mapping[str, object], run: bytes | None = None) -> Result:
    """The reply's values with its text."""
    reply = call(operation, options, run)
    return Result(reply["values"], reply["text"])


class Console:
    """The progress bar and the notes of one run, and whether Ctrl-C has stopped it."""

    def __init__(self, progress: bool | None, verbose: bool | None) -> None:
        for name, value in ("progress", progress), ("verbose", verbose):
            if value not in (None, True, False):
                raise InputError(f"`{name}` must be True or False")
        watched = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
        self.progress = watched if progress is None else progress
        self.verbose = verbose
        self.shown = ""
        self.stopped = False

    def show(self, bar: str) -> None:
        if self.progress and bar != self.shown:
            line = bar or " " * len(self.shown) + "\r"
            print("\r" + line, end="", file=sys.stderr, flush=True)
            self.shown = bar

    def poll(self, bar: str) -> bool:
        self.show(bar)
        return self.stopped

    def tell(self, kind: str, text: str) -> None:
        if kind != "note" or self.verbose:
            self.show("")
        if kind == "note" and self.verbose:
            print(text, file=sys.stderr)
        warn(kind, text)


@contextmanager
def console(progress: bool | None, verbose: bool | None) -> Iterator[Console]:
    """In here, Ctrl-C only stops the chains: a KeyboardInterrupt would lose their draws."""
    own = Console(progress, verbose)
    takes_signal = (
        threading.current_thread() is threading.main_thread()
        and signal.getsignal(signal.SIGINT) is signal.default_int_handler
    )
    if takes_signal:
        signal.signal(signal.SIGINT, lambda number, frame: setattr(own, "stopped", True))
    try:
        yield own
    finally:
        own.show("")
        if takes_signal:
            signal.signal(signal.SIGINT, signal.default_int_handler)


def options(operation: str = "run") -> pd.DataFrame:
    """The `name`, `default`, `group` and `help` of each option, as the library defines them.

    Parameters
    ----------
    operation : str
        A command of the program, such as "run", "resume", "summarize" or "score".
    """
    table: pd.DataFrame = call("options", {"of": operation})["values"]
    return table[~table["name"].isin(["X", "covariance", "n"])].reset_index(drop=True)


def options_text(operation: str, keep: Callable[[str], bool] = lambda name: True) -> str:
    """The options as the entries of a docstring."""
    lines = []
    for option in options(operation).to_dict("records"):
        if keep(option["name"]):
            usual = f" : default={option['default']}" if option["default"] else ""
            lines.append(option["name"] + usual)
            lines += textwrap.wrap(
                option["help"], 90, initial_indent="    ", subsequent_indent="    "
            )
    return "\n".join(lines)
