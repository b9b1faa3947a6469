from typing import Literal, Optional

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import vector
from ._handle import Handle
from ._library import FilePath, call, get_doubles, get_integer, int64, text
from ._noise_curve import NoiseCurve
from ._options import Method, options


class SearchBank(Handle):
    """Binaries, grouped for a search over time and phase."""

    _kind = "search_bank"

    @classmethod
    def compress(cls, mass1: ArrayLike, mass2: ArrayLike, noise: NoiseCurve, *,
                 spin1z: Optional[ArrayLike] = None, spin2z: Optional[ArrayLike] = None,
                 approximant: Optional[str] = None, method: Optional[Method] = None,
                 low_frequency: Optional[float] = None, high_frequency: Optional[float] = None,
                 snr_threshold: Optional[float] = None, recovery: Optional[float] = None,
                 threads: int = 1) -> "SearchBank":
        """Groups templates by their match under the noise. Masses are in solar masses, and absent spins are zero.

        A setting of None takes the library's default, which conic.h lists.
        """
        primary = vector(mass1, "mass1")
        secondary = vector(mass2, "mass2", primary.size)
        spins = [None if values is None else vector(values, name, primary.size)
                 for name, values in (("spin1z", spin1z), ("spin2z", spin2z))]
        settings = options(approximant=approximant, method=method, low_frequency=low_frequency,
                           high_frequency=high_frequency, snr_threshold=snr_threshold, recovery=recovery,
                           threads=threads)
        return cls._make(
            "search_bank_compress", primary, secondary, *spins, int64(primary.size), noise._handle, settings)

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

    def parameter(self, name: Literal["mass1", "mass2", "spin1z", "spin2z"]) -> NDArray[np.float64]:
        """One parameter of every template."""
        values = np.empty(self.template_count)
        call("search_bank_parameter", self._handle, text(name), values)
        return values
