"""Finds the C library, and calls it. ctypes releases the GIL for the length of each call."""

import ctypes
import functools
import operator
import os
from pathlib import Path
from typing import Union

import numpy as np

from ._errors import ArgumentError, LibraryError, error_for

FilePath = Union[str, "os.PathLike[str]"]

_FILE_NAME = "libconic.so.1"


def _location() -> str:
    chosen = os.environ.get("CONIC_LIBRARY")
    if chosen:
        return os.path.join(chosen, _FILE_NAME) if os.path.isdir(chosen) else chosen
    beside = Path(__file__).with_name(_FILE_NAME)
    return str(beside) if beside.exists() else _FILE_NAME


@functools.lru_cache(maxsize=None)
def library() -> ctypes.CDLL:
    """The C library, loaded at its first use."""
    try:
        loaded = ctypes.CDLL(_location())
        for function in (loaded.conic_version, loaded.conic_isa, loaded.conic_last_error):
            function.restype = ctypes.c_char_p
    except (OSError, AttributeError) as cause:
        raise LibraryError(
            f"Conic's C library could not be loaded ({cause}). Set CONIC_LIBRARY to the path of {_FILE_NAME}, "
            f"or put its files in {Path(__file__).parent} or on the system's search path.") from None
    return loaded


def version() -> str:
    """The version of the C library."""
    return _decode(library().conic_version())


def isa() -> str:
    """The build that runs on this processor: "avx512", "avx2" or "baseline"."""
    name = _decode(library().conic_isa())
    if not name:
        raise LibraryError(_decode(library().conic_last_error()))
    return name


def call(name: str, *arguments: object) -> None:
    """Calls conic_<name> with ctypes values, arrays or None, and raises the exception for any status but success."""
    values = [ctypes.c_void_p(each.ctypes.data) if isinstance(each, np.ndarray) else each for each in arguments]
    status = getattr(library(), f"conic_{name}")(*values)
    if status != 0:
        raise error_for(status, _decode(library().conic_last_error()))


def get_integer(name: str, *arguments: object) -> int:
    """Calls a function whose last parameter receives an integer."""
    result = ctypes.c_int64()
    call(name, *arguments, ctypes.byref(result))
    return result.value


def get_double(name: str, *arguments: object) -> float:
    """Calls a function whose last parameter receives a double."""
    result = ctypes.c_double()
    call(name, *arguments, ctypes.byref(result))
    return result.value


def get_text(name: str, *arguments: object) -> str:
    """Calls a function whose last parameters are a capacity and room for a name."""
    result = name_buffer()
    call(name, *arguments, int64(len(result)), result)
    return _decode(result.value)


def name_buffer() -> "ctypes.Array[ctypes.c_char]":
    """Room for any name that the library gives."""
    return ctypes.create_string_buffer(256)


def int64(value: int) -> ctypes.c_int64:
    """An integer argument. ctypes alone would let one that is too large wrap around."""
    result = ctypes.c_int64(operator.index(value))
    if result.value != value:
        raise ArgumentError(f"{value} does not fit in 64 bits.")
    return result


def hertz(sample_rate: float) -> ctypes.c_int64:
    """A sample rate as an argument. It often comes as a float, from one over a spacing."""
    if not float(sample_rate).is_integer():
        raise ArgumentError(f"The sample rate must be a whole number of hertz, not {sample_rate}.")
    return int64(int(sample_rate))


def text(value: FilePath) -> bytes:
    """A name or path as an argument."""
    encoded = os.fsencode(value)
    if b"\0" in encoded:
        raise ArgumentError(f"{value!r} holds a zero character.")
    return encoded


def _decode(value: bytes) -> str:
    return value.decode(errors="replace")
