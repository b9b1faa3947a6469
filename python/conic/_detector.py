import math
from ctypes import c_double
from dataclasses import dataclass
from typing import Optional, Union

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import Rows
from ._bank import ConicBank
from ._errors import ArgumentError
from ._handle import Handle
from ._library import get_double, get_integer
from ._options import Blas, Identification, Statistic, options
from ._tables import Table

_THRESHOLD = Table(value=float, standard_error=float, relative_rate_error=float)


@dataclass(frozen=True)
class Threshold:
    """The level that a detection must exceed, its standard error, and that of the false-alarm rate as a share."""

    value: float
    standard_error: float = 0
    relative_rate_error: float = 0


class Detector(Handle):
    """Detects and identifies signals. It serves one caller at a time: clone() makes one for another thread."""

    _kind = "detector"

    def __init__(self, bank: ConicBank, false_alarm_rate: Optional[float] = None, *,
                 threshold: Union[Threshold, float, None] = None,
                 statistic: Optional[Statistic] = None, amplitude: Optional[float] = None,
                 identification: Optional[Identification] = None, follow_up_groups: Optional[int] = None,
                 follow_up_level: Optional[float] = None, signal_dimensions: Optional[int] = None,
                 seed: Optional[int] = None, threads: Optional[int] = None, blas: Optional[Blas] = None) -> None:
        """Takes the probability that a segment of unit white noise gives a candidate, or else a known threshold."""
        settings = options(
            statistic=statistic, amplitude=amplitude, identification=identification, follow_up_groups=follow_up_groups,
            follow_up_level=follow_up_level, signal_dimensions=signal_dimensions, seed=seed, threads=threads, blas=blas)
        if false_alarm_rate is not None and threshold is None:
            self._open("detector_create", bank._handle, c_double(false_alarm_rate), settings)
        elif threshold is not None and false_alarm_rate is None:
            level = threshold.value if isinstance(threshold, Threshold) else threshold
            self._open("detector_from_threshold", bank._handle, c_double(level), settings)
        else:
            raise ArgumentError("Give exactly one of false_alarm_rate and threshold.")
        self._length, self._candidates = bank.length, _candidates(int(signal_dimensions or 1))

    @property
    def threshold(self) -> Threshold:
        """The level in use. It can be kept, to skip the set-up next time."""
        return Threshold(**_THRESHOLD.one_row("detector_threshold", self._handle))

    @property
    def threshold_snr(self) -> Optional[float]:
        """The threshold over the deviation of one X_m, or None for the statistics that are not a maximum."""
        snr = get_double("detector_threshold_snr", self._handle)
        return None if math.isnan(snr) else snr

    def clone(self) -> "Detector":
        """Another detector with the same bank, threshold and options."""
        clone = self._make("detector_clone", self._handle)
        clone._length, clone._candidates = self._length, self._candidates
        return clone

    def search(self, segments: ArrayLike) -> NDArray[np.void]:
        """A record for each segment that passes the threshold.

        Its fields are segment, template_id, group, statistic, snr, detection_snr, identified_snr and evaluations; and
        for a signal's further components template_id_2, snr_2 and so on. One that was not found has the template -1.
        """
        rows, table = Rows(segments, "segments", self._length), self._candidates
        room = table.room(rows.count)
        count = get_integer(rows.function("detector_search"), self._handle, *rows.arguments, table.columns, room)
        return table.records(room[:count])


def _candidates(signal_dimensions: int) -> Table:
    further: dict[str, type] = {}
    for k in range(2, signal_dimensions + 1):
        further |= {f"template_id_{k}": int, f"snr_{k}": float}
    return Table(segment=int, template_id=int, group=int, statistic=float, snr=float, detection_snr=float,
                 identified_snr=float, evaluations=int, **further)
