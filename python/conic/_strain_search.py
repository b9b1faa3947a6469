from ctypes import c_double
from typing import NamedTuple, Optional

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import vector
from ._errors import ArgumentError
from ._handle import Handle
from ._library import FilePath, call, get_doubles, get_integer, hertz, int64, text
from ._noise_curve import NoiseCurve
from ._options import Fft, options
from ._search_bank import SearchBank

_COLUMNS = ("end_time", "snr", "coa_phase", "template_id", "mass1", "mass2", "spin1z", "spin2z",
            "chisq", "chisq_dof", "reweighted_snr")
_TRIGGER_IN_C = np.dtype([(name, np.float64) for name in _COLUMNS])
_TRIGGER = np.dtype([(name, np.int64 if name in ("template_id", "chisq_dof") else np.float64) for name in _COLUMNS])
_GATE = np.dtype([(name, np.float64) for name in ("time", "width", "pad")])
_SPAN = np.dtype([(name, np.float64) for name in ("start", "end")])
_TRIGGERS_PER_CALL = 256
_SAMPLES_PER_PUSH = 2**18


class SearchWork(NamedTuple):
    """The work that a search has done so far."""

    full_length_filters: float
    follow_ups: float
    seconds_filtered_flat: float


class StrainSearch(Handle):
    """Searches one stream of strain over time and phase. It serves one caller at a time."""

    _kind = "strain_search"

    def __init__(self, bank: SearchBank, noise: NoiseCurve, sample_rate: float, start_time: float, *,
                 snr_threshold: Optional[float] = None, recovery: Optional[float] = None,
                 gate_threshold: Optional[float] = 50, zeros_are_gaps: bool = True,
                 strain_duration: Optional[float] = None, threads: int = 1,
                 fft: Fft = "auto", fftw_wisdom: Optional[FilePath] = None) -> None:
        """start_time is the GPS time of the first sample. The threshold and recovery are the bank's unless given.

        Glitches are gated where the whitened strain passes gate_threshold deviations, or never if it is None. NaN is a
        gap, and so are zeros that last 1/16 s unless zeros_are_gaps is false. Templates longer than strain_duration,
        in seconds, start at a higher frequency.
        """
        settings = options(snr_threshold=snr_threshold, recovery=recovery,
                           gate_threshold=np.inf if gate_threshold is None else gate_threshold,
                           zeros_are_gaps=zeros_are_gaps, strain_duration=strain_duration, threads=threads, fft=fft,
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
            batch = np.empty(_TRIGGERS_PER_CALL, _TRIGGER_IN_C)
            count = get_integer("strain_search_take", self._handle, text(",".join(_COLUMNS)), int64(batch.size), batch)
            triggers.append(batch[:count])
            if count < batch.size:
                return np.array(np.concatenate(triggers), _TRIGGER)

    @property
    def gates(self) -> NDArray[np.void]:
        """The glitches gated so far: a GPS time, the width zeroed to either side, and the pad that tapers beyond."""
        return self._records("strain_search_gates", _GATE)

    @property
    def searched_spans(self) -> NDArray[np.void]:
        """The GPS start and end of each span of merger times searched so far."""
        return self._records("strain_search_searched_spans", _SPAN)

    @property
    def shortened_templates(self) -> int:
        """How many templates start later than the bank says, because they are longer than strain_duration allows."""
        return get_integer("strain_search_shortened_templates", self._handle)

    @property
    def latency(self) -> float:
        """The most seconds of strain that must follow a merger before its trigger can be taken."""
        return get_doubles(1, "strain_search_latency", self._handle)[0]

    @property
    def expected_speed_up(self) -> float:
        """The expected speed-up for this noise and these settings. If it is well below the bank's, compress again."""
        return get_doubles(1, "strain_search_expected_speed_up", self._handle)[0]

    @property
    def work(self) -> SearchWork:
        """The work done so far."""
        counts = (get_doubles(1, "strain_search_work", self._handle, text(name))[0] for name in SearchWork._fields)
        return SearchWork(*counts)

    def _records(self, function: str, dtype: np.dtype[np.void]) -> NDArray[np.void]:
        records = np.empty(get_integer(function, self._handle, int64(0), None), dtype)
        get_integer(function, self._handle, int64(records.size), records)
        return records
