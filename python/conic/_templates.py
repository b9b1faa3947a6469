"""A search bank's templates, between whatever holds them by column and the C library's table."""

from typing import Any, Optional, get_args

import numpy as np
from numpy.typing import NDArray

from ._arrays import vector
from ._errors import ArgumentError
from ._options import Approximant
from ._tables import Table

_NUMBERS = ("mass1", "mass2", "spin1z", "spin2z", "f_lower")
_IN_PLANE_SPINS = ("spin1x", "spin1y", "spin2x", "spin2y")
_APPROXIMANTS = get_args(Approximant)  # In the order of conic.h's codes.
_CODES = {name.lower(): code for code, name in enumerate(_APPROXIMANTS)}
_CODES.update({"": _CODES["auto"], "spatmplt": _CODES["taylorf2"]})

TEMPLATES = Table(**dict.fromkeys(_NUMBERS, float), approximant=float)


def to_rows(templates: Any, approximant: Optional[Approximant]) -> NDArray[np.void]:
    """The rows to compress. A model that is chosen for all of them excuses any that they name and Conic lacks."""
    columns = {name: values for name in (*_NUMBERS, "approximant") if (values := _column(templates, name)) is not None}
    for name in ("mass1", "mass2"):
        if name not in columns:
            raise ArgumentError(f"templates has no column {name}. Give a dict of arrays, or a structured array.")
    for name in _IN_PLANE_SPINS:
        if np.any(_column(templates, name)):
            raise ArgumentError(f"{name} is not zero, but Conic's waveforms have only aligned spins.")
    if "approximant" in columns:
        columns["approximant"] = _codes(columns["approximant"], excused=(approximant or "auto").lower() != "auto")

    count = next((len(values) for values in columns.values() if values.ndim), 1)
    rows = TEMPLATES.room(count)
    rows[:] = 0
    for name, values in columns.items():
        rows[name] = vector(values, name, count) if values.ndim else vector(values[None], name)
    return rows


def from_rows(rows: NDArray[np.void]) -> NDArray[np.void]:
    """Records in which each approximant is a name."""
    names = np.array(_APPROXIMANTS)
    records = rows.astype([*((name, np.float64) for name in _NUMBERS), ("approximant", names.dtype)])
    records["approximant"] = names[rows["approximant"].astype(int)]
    return records


def _column(templates: Any, name: str) -> Any:
    try:
        values = templates[name]
    except (LookupError, TypeError, ValueError):  # Each kind of table has its own way to say that it has none.
        return None
    return np.asanyarray(values)


def _codes(names: NDArray[Any], excused: bool) -> NDArray[np.int64]:
    codes = np.empty(names.shape, np.int64)
    for index, each in enumerate(names.flat):
        name = each.decode(errors="replace") if isinstance(each, bytes) else str(each)
        if name.lower() not in _CODES and not excused:
            raise ArgumentError(f"Template {index}: there is no approximant {name!r}. "
                                f"Choose one for all with approximant={' or '.join(map(repr, _APPROXIMANTS[1:]))}.")
        codes.flat[index] = _CODES.get(name.lower(), _CODES["auto"])
    return codes
