from ctypes import byref, c_double

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import real, vector
from ._handle import Handle
from ._library import call, hertz, int64


class NoiseCurve(Handle):
    """A detector's one-sided spectrum, interpolated log-log."""

    _kind = "noise_curve"

    @classmethod
    def from_psd(cls, frequencies: ArrayLike, values: ArrayLike) -> "NoiseCurve":
        """From ascending frequencies in hertz, and power spectral densities."""
        return cls._from_table("noise_curve_from_psd", frequencies, values)

    @classmethod
    def from_asd(cls, frequencies: ArrayLike, values: ArrayLike) -> "NoiseCurve":
        """From ascending frequencies in hertz, and amplitude spectral densities."""
        return cls._from_table("noise_curve_from_asd", frequencies, values)

    @classmethod
    def estimate(cls, strain: ArrayLike, sample_rate: float) -> "NoiseCurve":
        """Measures the curve of 16 s or more of strain."""
        samples = vector(strain, "strain")
        return cls._make("noise_curve_estimate", samples, int64(samples.size), hertz(sample_rate))

    @property
    def min_frequency(self) -> float:
        """The lowest frequency with a measurement."""
        return self._band()[0]

    @property
    def max_frequency(self) -> float:
        """The highest frequency with a measurement."""
        return self._band()[1]

    def psd(self, frequencies: ArrayLike) -> NDArray[np.float64]:
        """The power spectral density at each frequency. It is infinite outside the measured band."""
        wanted = real(frequencies, "frequencies")
        values = np.empty(wanted.shape)
        call("noise_curve_psd", self._handle, vector(wanted.ravel(), "frequencies"), int64(values.size), values)
        return values

    def _band(self) -> tuple[float, float]:
        lowest, highest = c_double(), c_double()
        call("noise_curve_band", self._handle, byref(lowest), byref(highest))
        return lowest.value, highest.value

    @classmethod
    def _from_table(cls, function: str, frequencies: ArrayLike, values: ArrayLike) -> "NoiseCurve":
        points = vector(frequencies, "frequencies")
        return cls._make(function, points, vector(values, "values", points.size), int64(points.size))
