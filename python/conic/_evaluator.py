import math
from ctypes import c_double
from typing import NamedTuple, Optional

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import Rows
from ._bank import ConicBank
from ._errors import ArgumentError
from ._handle import Handle
from ._library import call, int64
from ._options import Blas, Statistic, options


class LoudGroups(NamedTuple):
    """Each segment's loudest groups, loudest first. A place that no group takes has group -1."""

    group: NDArray[np.int64]
    statistic: NDArray[np.float32]


class Evaluator(Handle):
    """Runs a bank on several threads or on another back end. It serves one caller at a time."""

    _kind = "evaluator"

    def __init__(self, bank: ConicBank, *, threads: int = 1, blas: Blas = "auto",
                 statistic: Statistic = "normalized_max") -> None:
        self._length, self._group_count = bank.length, bank.group_count
        self._open("evaluator_create", bank._handle, options(threads=threads, blas=blas, statistic=statistic))

    def evaluate(self, segments: ArrayLike, *, out: Optional[NDArray[np.float32]] = None) -> NDArray[np.float32]:
        """The same values as ConicBank.evaluate."""
        rows = Rows(segments, "segments", self._length)
        statistics = rows.output(self._group_count, out)
        call(rows.function("evaluator_evaluate"), self._handle, *rows.arguments, statistics)
        return statistics

    def find_loudest(self, segments: ArrayLike, groups_per_segment: int = 1, *,
                     threshold: float = -math.inf) -> LoudGroups:
        """Ranks the groups above the threshold by the evaluator's statistic, without storing every X_m."""
        if not 1 <= groups_per_segment <= 2**30:
            raise ArgumentError(f"groups_per_segment must be from 1 to 2^30, not {groups_per_segment}.")
        rows = Rows(segments, "segments", self._length)
        statistics = rows.output(groups_per_segment, None)
        groups = np.empty(statistics.shape, np.int64)
        call(rows.function("evaluator_find_loudest"), self._handle, *rows.arguments, int64(groups_per_segment),
             c_double(threshold), groups, statistics)
        return LoudGroups(groups, statistics)
