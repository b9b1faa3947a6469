from ctypes import c_double
from typing import NamedTuple, Optional

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import vector
from ._handle import Handle
from ._library import FilePath, call, get_doubles, get_integer, hertz, int64, text
from ._noise_curve import NoiseCurve
from ._options import Fft, options
from ._search_bank import SearchBank

_COLUMNS = ("end_time", "snr", "coa_phase", "template_id", "mass1", "mass2", "spin1z", "spin2z")
_TRIGGER_IN_C = np.dtype([(name, np.float64) for name in _COLUMNS])
_TRIGGER = np.dtype([(name, np.int64 if name == "template_id" else np.float64) for name in _COLUMNS])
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
                 snr_threshold: Optional[float] = None, recovery: Optional[float] = None, threads: int = 1,
                 fft: Fft = "auto", fftw_wisdom_path: Optional[FilePath] = None) -> None:
        """start_time is the GPS time of the first sample. The threshold and recovery are the bank's unless given."""
        settings = options(snr_threshold=snr_threshold, recovery=recovery, threads=threads, fft=fft,
                           fftw_wisdom_path=fftw_wisdom_path)
        self._open(
            "strain_search_create", bank._handle, noise._handle, hertz(sample_rate), c_double(start_time), settings)

    def run(self, strain: ArrayLike) -> NDArray[np.void]:
        """Searches the strain to its end, and returns every trigger."""
        samples = vector(strain, "strain", dtype=None)
        for start in range(0, samples.size, _SAMPLES_PER_PUSH):  # Python sees Ctrl-C only between calls.
            self.push(samples[start:start + _SAMPLES_PER_PUSH])
        self.finish()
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

        Each is a record of end_time, snr, coa_phase, template_id, mass1, mass2, spin1z and spin2z.
        """
        triggers = []
        while True:
            batch = np.empty(_TRIGGERS_PER_CALL, _TRIGGER_IN_C)
            count = get_integer("strain_search_take", self._handle, text(",".join(_COLUMNS)), int64(batch.size), batch)
            triggers.append(batch[:count])
            if count < batch.size:
                return np.array(np.concatenate(triggers), _TRIGGER)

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
