from ctypes import c_double
from typing import NamedTuple, Optional

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import Rows
from ._bank import ConicBank
from ._errors import ArgumentError
from ._handle import Handle
from ._library import get_doubles, get_integer
from ._options import Blas, Identification, Statistic, options

_CANDIDATE = [("segment", np.int64), ("template", np.int64), ("group", np.int64),
              ("statistic", np.float32), ("snr", np.float32),
              ("detection_snr", np.float32), ("identified_snr", np.float32), ("evaluations", np.int64)]


class Threshold(NamedTuple):
    """The level that a detection must exceed, its standard error, and that of the false-alarm rate as a share."""

    value: float
    standard_error: float
    relative_rate_error: float


class Detector(Handle):
    """Detects and identifies signals. It serves one caller at a time: clone() makes one for another thread."""

    _kind = "detector"

    def __init__(self, bank: ConicBank, false_alarm_rate: Optional[float] = None, *, threshold: Optional[float] = None,
                 statistic: Statistic = "normalized_max", follow_up_groups: int = 1, seed: int = 0, threads: int = 1,
                 blas: Blas = "auto", amplitude: Optional[float] = None, identification: Identification = "standard",
                 follow_up_level: Optional[float] = None, signal_dimensions: int = 1) -> None:
        """Takes the probability that a segment of unit white noise gives a candidate, or else a known threshold."""
        self._length = bank.length
        settings = options(
            statistic=statistic, follow_up_groups=follow_up_groups, seed=seed, threads=threads, blas=blas,
            amplitude=amplitude, identification=identification, follow_up_level=follow_up_level,
            signal_dimensions=signal_dimensions)
        if false_alarm_rate is not None and threshold is None:
            self._open("detector_create", bank._handle, c_double(false_alarm_rate), settings)
        elif threshold is not None and false_alarm_rate is None:
            self._open("detector_from_threshold", bank._handle, c_double(threshold), settings)
        else:
            raise ArgumentError("Give exactly one of false_alarm_rate and threshold.")

    @property
    def threshold(self) -> Threshold:
        """The level in use. Its value can be kept, to skip the set-up next time."""
        return Threshold(*get_doubles(3, "detector_threshold", self._handle))

    def clone(self) -> "Detector":
        """Another detector with the same bank, threshold and options."""
        clone = self._make("detector_clone", self._handle)
        clone._length = self._length
        return clone

    def search(self, segments: ArrayLike) -> NDArray[np.void]:
        """A record for each segment that passes the threshold.

        Its fields are segment, template, group, statistic, snr, detection_snr, identified_snr and evaluations.
        """
        rows = Rows(segments, "segments", self._length)
        columns = {name: np.empty(rows.count, kind) for name, kind in _CANDIDATE}
        count = get_integer(
            rows.function("detector_search_detailed"), self._handle, *rows.arguments, *columns.values())
        candidates = np.empty(count, _CANDIDATE)
        for name, column in columns.items():
            candidates[name] = column[:count]
        return candidates
