"""Keyword arguments as the C library's named settings."""

from ctypes import c_double, c_void_p
from os import PathLike
from typing import Literal, Union

from ._handle import Handle
from ._library import FilePath, call, text

Storage = Literal["float32", "int16"]
Statistic = Literal["normalized_max", "max", "optimal", "marginalized"]
Identification = Literal["standard", "bisection", "fixed_level", "relative_level"]
Blas = Literal["auto", "managed", "mkl"]
Fft = Literal["auto", "managed", "fftw", "mkl"]
Approximant = Literal["auto", "TaylorF2", "IMRPhenomD"]
Method = Literal["conic", "coarse", "flat"]


class OptionsHandle(Handle):
    """A conic_options."""

    _kind = "options"


def options(**settings: Union[float, FilePath, None]) -> c_void_p:
    """A handle that lasts as long as the pointer. A setting of None keeps its default."""
    handle = OptionsHandle._make("options_create")._handle
    for name, value in settings.items():
        if isinstance(value, (str, PathLike)):
            call("options_set_text", handle, text(name), text(value))
        elif value is not None:
            call("options_set_number", handle, text(name), c_double(value))
    return handle
