import math
from ctypes import c_double
from typing import Literal, Optional

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import Rows
from ._bank import ConicBank
from ._errors import ArgumentError
from ._handle import Handle
from ._library import call, int64, text
from ._options import Blas, options
from ._tables import Table

_LOUD_GROUPS = Table(group=int, statistic=float)


class Evaluator(Handle):
    """Runs a bank on several threads or on another back end. It serves one caller at a time."""

    _kind = "evaluator"

    def __init__(self, bank: ConicBank, *, threads: Optional[int] = None, blas: Optional[Blas] = None) -> None:
        self._length, self._group_count = bank.length, bank.group_count
        self._open("evaluator_create", bank._handle, options(threads=threads, blas=blas))

    def evaluate(self, segments: ArrayLike, *, out: Optional[NDArray[np.float32]] = None) -> NDArray[np.float32]:
        """The same values as ConicBank.evaluate."""
        rows = Rows(segments, "segments", self._length)
        statistics = rows.output(self._group_count, out)
        call(rows.function("evaluator_evaluate"), self._handle, *rows.arguments, statistics)
        return statistics

    def find_loudest(self, segments: ArrayLike, groups_per_segment: int = 1, *,
                     statistic: Optional[Literal["normalized_max", "max"]] = None,
                     threshold: Optional[float] = None) -> NDArray[np.void]:
        """Records of group and statistic: a row for each segment, loudest first. No other X_m is stored.

        A place that no group above the threshold takes has the group -1.
        """
        if not 1 <= groups_per_segment <= 2**30:
            raise ArgumentError(f"groups_per_segment must be from 1 to 2^30, not {groups_per_segment}.")
        rows = Rows(segments, "segments", self._length)
        loudest = _LOUD_GROUPS.room(*rows.leading_shape, groups_per_segment)
        call(rows.function("evaluator_find_loudest"), self._handle, *rows.arguments, int64(groups_per_segment),
             text(statistic or "normalized_max"), c_double(-math.inf if threshold is None else threshold),
             _LOUD_GROUPS.columns, loudest)
        return _LOUD_GROUPS.records(loudest)
