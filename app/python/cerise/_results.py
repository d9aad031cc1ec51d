"""What the library gives back: results, errors and warnings."""

from typing import Any

from sklearn.exceptions import ConvergenceWarning


class InputError(ValueError):
    """Bad data or options. The message names the place and the cure."""


class NumericalError(ArithmeticError):
    """A result that double precision cannot deliver reliably."""


class CeriseWarning(UserWarning):
    """Something about the data or the run that should be looked at."""


class VerdictWarning(CeriseWarning, ConvergenceWarning):  # type: ignore[misc]
    """The chains have not converged, or their graphs fit the data poorly."""


class Result(dict[str, Any]):
    """The keys of a command's JSON, also as attributes. It prints as the command does."""

    def __init__(self, values: dict[str, Any], text: str = "") -> None:
        super().__init__(values)
        self._text = text

    def __getattr__(self, key: str) -> Any:
        try:
            return self[key]
        except KeyError:
            raise AttributeError(key) from None

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self]

    def __repr__(self) -> str:
        return self._text.rstrip() or super().__repr__()

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(repr(self))


def name_of_entry(entry: dict[str, Any]) -> str:
    """Of one of the `differences`: an edge, or a variable's standard deviation given the others."""
    u, v = entry["from"], entry["to"]
    return f"{u} (sd)" if u == v else f"{u} \N{EN DASH} {v}"
