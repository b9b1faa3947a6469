"""The C library's tables, which hold only doubles, as numpy records."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._library import call, text


class Table:
    """The columns to ask for, each with the type that it has in Python."""

    def __init__(self, **types: Any) -> None:
        self.columns = text(",".join(types))
        self._doubles = np.dtype([(name, np.float64) for name in types])
        self._records = np.dtype(list(types.items()))

    def room(self, *shape: int) -> NDArray[np.void]:
        """Rows for the library to fill."""
        return np.empty(shape, self._doubles)

    def records(self, rows: NDArray[np.void]) -> NDArray[np.void]:
        """A copy of rows that it has filled, with each column in its own type."""
        return rows.astype(self._records)

    def one_row(self, function: str, *arguments: object) -> dict[str, Any]:
        """Calls a function whose last parameters are the columns and a table of one row."""
        rows = self.room(1)
        call(function, *arguments, self.columns, rows)
        return dict(zip(self._records.names or (), self.records(rows)[0].item()))
