from ctypes import c_double
from dataclasses import dataclass
from typing import TYPE_CHECKING, Optional

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import vector
from ._errors import ArgumentError
from ._handle import Handle
from ._library import FilePath, call, get_double, get_integer, hertz, int64
from ._noise_curve import NoiseCurve
from ._options import Fft, options
from ._tables import Table

if TYPE_CHECKING:
    from ._search_bank import SearchBank

_TRIGGERS = Table(end_time=float, snr=float, coa_phase=float, template_id=int, mass1=float, mass2=float, spin1z=float,
                  spin2z=float, chisq=float, chisq_dof=int, reweighted_snr=float)
_GATES = Table(time=float, width=float, pad=float)
_SPANS = Table(start=float, end=float)
_WORK = Table(full_length_filters=int, follow_ups=int, seconds_filtered_flat=float)
_TRIGGERS_PER_CALL = 256
_SAMPLES_PER_PUSH = 2**18


@dataclass(frozen=True)
class SearchWork:
    """The work that a search has done so far."""

    full_length_filters: int
    follow_ups: int
    seconds_filtered_flat: float


class StrainSearch(Handle):
    """Searches one stream of strain over time and phase. It serves one caller at a time."""

    _kind = "strain_search"

    def __init__(self, bank: "SearchBank", noise: NoiseCurve, sample_rate: float, start_time: float = 0, *,
                 snr_threshold: Optional[float] = None, recovery: Optional[float] = None,
                 gate_threshold: Optional[float] = None, keep_zeros: Optional[bool] = None,
                 strain_duration: Optional[float] = None, threads: Optional[int] = None,
                 fft: Optional[Fft] = None, fftw_wisdom: Optional[FilePath] = None) -> None:
        """start_time is the GPS time of the first sample. The threshold and recovery are the bank's unless given.

        Glitches are gated where the whitened strain passes gate_threshold deviations, or never if it is math.inf. NaN
        is a gap, and so are zeros that last 1/16 s unless keep_zeros is true. Templates longer than strain_duration, in
        seconds, start at a higher frequency.
        """
        settings = options(snr_threshold=snr_threshold, recovery=recovery, gate_threshold=gate_threshold,
                           keep_zeros=keep_zeros, strain_duration=strain_duration, threads=threads, fft=fft,
                           fftw_wisdom=fftw_wisdom)
        self._open(
            "strain_search_create", bank._handle, noise._handle, hertz(sample_rate), c_double(start_time), settings)

    def run(self, strain: ArrayLike) -> NDArray[np.void]:
        """Searches the strain to its end, and returns every trigger. Gaps that leave nothing are an error."""
        samples = vector(strain, "strain", dtype=None)
        for start in range(0, samples.size, _SAMPLES_PER_PUSH):  # Python sees Ctrl-C only between calls.
            self.push(samples[start:start + _SAMPLES_PER_PUSH])
        self.finish()
        if not self.searched_spans.size:
            raise ArgumentError("Nothing is left to search: no stretch of over 4 s is free of NaN and zeros.")
        return self.take()

    def push(self, strain: ArrayLike) -> None:
        """Takes the next piece of strain, of any size, and searches any segment that it completes."""
        samples = vector(strain, "strain", dtype=None)
        function = "strain_search_push_float" if samples.dtype == np.float32 else "strain_search_push"
        call(function, self._handle, samples, int64(samples.size))

    def finish(self) -> None:
        """Ends the stream, and searches what is left of it."""
        call("strain_search_finish", self._handle)

    def take(self) -> NDArray[np.void]:
        """The triggers that are ready, in order of time.

        Each is a record of end_time, snr, coa_phase, template_id, mass1, mass2, spin1z, spin2z, chisq, chisq_dof and
        reweighted_snr.
        """
        triggers = []
        while True:
            batch = _TRIGGERS.room(_TRIGGERS_PER_CALL)
            count = get_integer("strain_search_take", self._handle, _TRIGGERS.columns, int64(batch.size), batch)
            triggers.append(batch[:count])
            if count < batch.size:
                return _TRIGGERS.records(np.concatenate(triggers))

    @property
    def gates(self) -> NDArray[np.void]:
        """The glitches gated so far: a GPS time, the width zeroed to either side, and the pad that tapers beyond."""
        return self._records("strain_search_gates", _GATES)

    @property
    def searched_spans(self) -> NDArray[np.void]:
        """The GPS start and end of each span of merger times searched so far."""
        return self._records("strain_search_searched_spans", _SPANS)

    @property
    def shortened_templates(self) -> int:
        """How many templates start later than the bank says, because they are longer than strain_duration allows."""
        return get_integer("strain_search_shortened_templates", self._handle)

    @property
    def latency(self) -> float:
        """The most seconds of strain that must follow a merger before its trigger can be taken."""
        return get_double("strain_search_latency", self._handle)

    @property
    def expected_speed_up(self) -> float:
        """The expected speed-up for this noise and these settings. If it is well below the bank's, compress again."""
        return get_double("strain_search_expected_speed_up", self._handle)

    @property
    def work(self) -> SearchWork:
        """The work done so far."""
        return SearchWork(**_WORK.one_row("strain_search_work", self._handle))

    def _records(self, function: str, table: Table) -> NDArray[np.void]:
        rows = table.room(get_integer(function, self._handle, table.columns, int64(0), None))
        get_integer(function, self._handle, table.columns, int64(rows.size), rows)
        return table.records(rows)
