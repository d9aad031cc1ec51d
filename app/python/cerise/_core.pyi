"""The compiled module, module.cpp."""

from collections.abc import Callable
from typing import Any

from cerise._types import Floats

class Table:
    def __init__(
        self, cells: Floats, names: list[str], levels: list[tuple[list[str], bool]], /
    ) -> None: ...

def call(
    operation: str,
    runs: list[bytes],
    options: dict[str, object],
    tell: Callable[[str, str], None],
    poll: Callable[[str], bool],
    make_frame: Callable[[dict[str, list[Any]]], object],
    /,
) -> dict[str, Any]: ...
