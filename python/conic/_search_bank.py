from typing import Iterable, Literal, Optional, get_args

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import Rows, vector
from ._errors import ArgumentError
from ._handle import Handle
from ._library import FilePath, call, get_doubles, get_integer, hertz, int64, text
from ._noise_curve import NoiseCurve
from ._options import Approximant, Method, options

_APPROXIMANTS: tuple[Approximant, ...] = get_args(Approximant)  # In the order of conic.h's codes.


class SearchBank(Handle):
    """Binaries, grouped for a search over time and phase."""

    _kind = "search_bank"

    @classmethod
    def compress(cls, mass1: ArrayLike, mass2: ArrayLike, noise: NoiseCurve, *,
                 spin1z: Optional[ArrayLike] = None, spin2z: Optional[ArrayLike] = None,
                 f_lower: Optional[ArrayLike] = None, approximants: Optional[Iterable[Approximant]] = None,
                 approximant: Approximant = "auto", method: Optional[Method] = None,
                 low_frequency: Optional[float] = None, high_frequency: Optional[float] = None,
                 snr_threshold: Optional[float] = None, recovery: Optional[float] = None,
                 threads: int = 1) -> "SearchBank":
        """Groups templates by their match under the noise. Masses are in solar masses, and absent spins are zero.

        f_lower is where each template starts, in hertz, if that is above low_frequency. approximants names each
        template's model, unless approximant names one for all. Where both are "auto", it is TaylorF2 below a total
        mass of 4 and IMRPhenomD from there up.

        A setting of None takes the library's default, which conic.h lists.
        """
        primary = vector(mass1, "mass1")
        secondary = vector(mass2, "mass2", primary.size)
        columns = [None if values is None else vector(values, name, primary.size)
                   for name, values in (("spin1z", spin1z), ("spin2z", spin2z), ("f_lower", f_lower))]
        codes = None if approximants is None else _codes(approximants, primary.size)
        settings = options(approximant=approximant, method=method, low_frequency=low_frequency,
                           high_frequency=high_frequency, snr_threshold=snr_threshold, recovery=recovery,
                           threads=threads)
        return cls._make("search_bank_compress_detailed", primary, secondary, *columns, codes, int64(primary.size),
                         noise._handle, settings)

    @classmethod
    def from_waveforms(cls, waveforms: ArrayLike, sample_rate: float, noise: NoiseCurve, *,
                       method: Optional[Method] = None, low_frequency: Optional[float] = None,
                       high_frequency: Optional[float] = None, snr_threshold: Optional[float] = None,
                       recovery: Optional[float] = None, threads: int = 1) -> "SearchBank":
        """Groups your own waveforms, one to a row: strain in time, not whitened, at any scale.

        A waveform's merger is the peak of its envelope, and its masses and spins read as zero.
        """
        rows = Rows(waveforms, "waveforms")
        settings = options(method=method, low_frequency=low_frequency, high_frequency=high_frequency,
                           snr_threshold=snr_threshold, recovery=recovery, threads=threads)
        return cls._make("search_bank_from_waveforms", np.ascontiguousarray(rows.array, np.float64), int64(rows.count),
                         int64(rows.length), hertz(sample_rate), noise._handle, settings)

    @classmethod
    def load(cls, path: FilePath) -> "SearchBank":
        """Reads a .conic file that holds a search bank, such as one from `conic compress`."""
        return cls._make("search_bank_load", text(path))

    def save(self, path: FilePath) -> None:
        """Writes a .conic file, which appears whole or not at all."""
        call("search_bank_save", self._handle, text(path))

    @property
    def expected_speed_up(self) -> float:
        """How many times faster than by the flat method the filtering should be, in the expected noise."""
        return get_doubles(1, "search_bank_expected_speed_up", self._handle)[0]

    @property
    def template_count(self) -> int:
        """N."""
        return get_integer("search_bank_template_count", self._handle)

    @property
    def group_count(self) -> int:
        """M."""
        return get_integer("search_bank_group_count", self._handle)

    @property
    def approximants(self) -> list[Approximant]:
        """The model that each template was given."""
        codes = np.empty(self.template_count, np.int64)
        call("search_bank_approximants", self._handle, codes)
        return [_APPROXIMANTS[code] for code in codes]

    def parameter(self, name: Literal["mass1", "mass2", "spin1z", "spin2z", "f_lower"]) -> NDArray[np.float64]:
        """One parameter of every template."""
        values = np.empty(self.template_count)
        call("search_bank_parameter", self._handle, text(name), values)
        return values


def _codes(approximants: Iterable[Approximant], size: int) -> NDArray[np.int64]:
    names = list(approximants)
    if len(names) != size:
        raise ArgumentError(f"approximants must have {size} names, but it has {len(names)}.")
    for index, name in enumerate(names):
        if name not in _APPROXIMANTS:
            raise ArgumentError(
                f"Template {index}: there is no approximant {name!r}. Choose from {', '.join(_APPROXIMANTS)}.")
    return np.array([_APPROXIMANTS.index(name) for name in names], np.int64)
