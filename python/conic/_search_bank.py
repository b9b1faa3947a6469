from dataclasses import dataclass
from typing import Any, Optional, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import Rows, vector
from ._handle import Handle
from ._library import FilePath, call, get_double, get_integer, get_text, hertz, int64, text
from ._noise_curve import NoiseCurve
from ._options import Approximant, Fft, Method, OptionsHandle, options
from ._strain_search import StrainSearch
from ._templates import TEMPLATES, from_rows, to_rows


@dataclass(frozen=True)
class CompressionOptions:
    """The search that a bank was compressed for."""

    approximant: Approximant
    method: Method
    low_frequency: float
    high_frequency: float
    snr_threshold: float
    recovery: float


class SearchBank(Handle):
    """Binaries, grouped for a search over time and phase."""

    _kind = "search_bank"

    @classmethod
    def compress(cls, templates: Any, noise: NoiseCurve, *, approximant: Optional[Approximant] = None,
                 method: Optional[Method] = None, low_frequency: Optional[float] = None,
                 high_frequency: Optional[float] = None, snr_threshold: Optional[float] = None,
                 recovery: Optional[float] = None, threads: Optional[int] = None) -> "SearchBank":
        """Groups templates by their match under the noise.

        templates is anything that gives a column for its name: a dict, a structured array, a DataFrame, or a PyCBC bank
        open in h5py. It needs mass1 and mass2, in solar masses, and may have spin1z, spin2z, f_lower and approximant.
        A single value stands for every template. Other columns are ignored, but in-plane spins must be zero.
        """
        rows = to_rows(templates, approximant)
        settings = options(approximant=approximant, method=method, low_frequency=low_frequency,
                           high_frequency=high_frequency, snr_threshold=snr_threshold, recovery=recovery,
                           threads=threads)
        return cls._make("search_bank_compress", TEMPLATES.columns, rows, int64(rows.size), noise._handle, settings)

    @classmethod
    def from_waveforms(cls, samples: ArrayLike, waveform_rate: float, noise: NoiseCurve, *,
                       method: Optional[Method] = None, low_frequency: Optional[float] = None,
                       high_frequency: Optional[float] = None, snr_threshold: Optional[float] = None,
                       recovery: Optional[float] = None, threads: Optional[int] = None) -> "SearchBank":
        """Groups your own waveforms, one to a row: strain in time, not whitened, at any scale.

        A waveform's merger is the peak of its envelope, and its masses and spins read as zero.
        """
        rows = Rows(samples, "samples")
        settings = options(method=method, low_frequency=low_frequency, high_frequency=high_frequency,
                           snr_threshold=snr_threshold, recovery=recovery, threads=threads)
        return cls._make("search_bank_from_waveforms", np.require(rows.array, np.float64, ["C"]), int64(rows.count),
                         int64(rows.length), hertz(waveform_rate), noise._handle, settings)

    @classmethod
    def load(cls, path: FilePath) -> "SearchBank":
        """Reads a .conic file that holds a search bank, such as one from `conic compress`."""
        return cls._make("search_bank_load", text(path))

    def save(self, path: FilePath) -> None:
        """Writes a .conic file, which appears whole or not at all."""
        call("search_bank_save", self._handle, text(path))

    def search(self, strain: ArrayLike, sample_rate: float, noise: NoiseCurve, start_time: float = 0, *,
               snr_threshold: Optional[float] = None, recovery: Optional[float] = None,
               gate_threshold: Optional[float] = None, keep_zeros: Optional[bool] = None,
               strain_duration: Optional[float] = None, threads: Optional[int] = None,
               fft: Optional[Fft] = None, fftw_wisdom: Optional[FilePath] = None) -> NDArray[np.void]:
        """Every trigger in the strain, in order of time. Templates that are longer than it start at a higher frequency.

        The options and the triggers are those of a StrainSearch, which also tells what was gated and searched.
        """
        samples = vector(strain, "strain", dtype=None)
        if strain_duration is None and sample_rate > 0:  # Any other rate is refused below.
            strain_duration = samples.size / sample_rate
        with StrainSearch(self, noise, sample_rate, start_time, snr_threshold=snr_threshold, recovery=recovery,
                          gate_threshold=gate_threshold, keep_zeros=keep_zeros, strain_duration=strain_duration,
                          threads=threads, fft=fft, fftw_wisdom=fftw_wisdom) as search:
            return search.run(samples)

    @property
    def templates(self) -> NDArray[np.void]:
        """A record of mass1, mass2, spin1z, spin2z, f_lower and approximant for each template, in the order given."""
        rows = TEMPLATES.room(self.template_count)
        call("search_bank_templates", self._handle, TEMPLATES.columns, rows)
        return from_rows(rows)

    @property
    def options(self) -> CompressionOptions:
        """The search that the bank was compressed for."""
        handle = OptionsHandle._make("search_bank_options", self._handle)._handle
        approximant, method = (get_text("options_get_text", handle, name) for name in (b"approximant", b"method"))
        numbers = {name: get_double("options_get_number", handle, text(name))
                   for name in ("low_frequency", "high_frequency", "snr_threshold", "recovery")}
        return CompressionOptions(cast(Approximant, approximant), cast(Method, method), **numbers)

    @property
    def expected_speed_up(self) -> float:
        """How many times faster than by the flat method the filtering should be, in the expected noise."""
        return get_double("search_bank_expected_speed_up", self._handle)

    @property
    def template_count(self) -> int:
        """N."""
        return get_integer("search_bank_template_count", self._handle)

    @property
    def group_count(self) -> int:
        """M."""
        return get_integer("search_bank_group_count", self._handle)
