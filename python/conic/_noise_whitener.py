from ctypes import c_double

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import Rows, vector
from ._handle import Handle
from ._library import call, int64


class NoiseWhitener(Handle):
    """Whitens raw series, so that their dot product is the noise-weighted inner product."""

    _kind = "noise_whitener"

    def __init__(self, psd: ArrayLike, length: int, sample_rate: float) -> None:
        """Takes the one-sided PSD at numpy.fft.rfftfreq(length, 1 / sample_rate)."""
        self._length = length
        self._open("noise_whitener_create", vector(psd, "psd", length // 2 + 1), int64(length), c_double(sample_rate))

    @property
    def length(self) -> int:
        """The samples in a series."""
        return self._length

    def whiten(self, series: ArrayLike) -> NDArray[np.float64]:
        """A whitened copy of one series, or of each row."""
        rows = Rows(series, "series", self._length)
        whitened = np.array(rows.array, np.float64, order="C")
        call("noise_whitener_whiten", self._handle, whitened, int64(rows.count), whitened)
        return whitened.reshape(*rows.leading_shape, self._length)
