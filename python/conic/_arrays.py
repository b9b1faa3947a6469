"""numpy arrays as the C library's rows and vectors, copied only where their layout leaves no choice."""

from ctypes import c_int64
from typing import Any, Optional

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import ArgumentError


def real(values: ArrayLike, name: str) -> NDArray[Any]:
    """The values as float32 if they are that, and otherwise as float64."""
    if isinstance(values, np.ma.MaskedArray) and values.mask.any():
        raise ArgumentError(f"{name} has masked values.")
    array = np.asarray(values)
    if array.dtype.kind not in "fiub":
        raise ArgumentError(f"{name} must hold real numbers, not {array.dtype}.")
    return array.astype(np.float32 if array.dtype.type is np.float32 else np.float64, copy=False)


def vector(values: ArrayLike, name: str, size: Optional[int] = None,
           dtype: Optional[type] = np.float64) -> NDArray[Any]:
    """A contiguous vector. A dtype of None keeps float32 as it is."""
    array = real(values, name)
    if array.ndim != 1:
        raise ArgumentError(f"{name} must have one dimension, but its shape is {array.shape}.")
    if size is not None and array.size != size:
        raise ArgumentError(f"{name} must have {size} values, but it has {array.size}.")
    return np.require(array, dtype, ["C", "A"])


class Rows:
    """One row, or a matrix of them. Each is contiguous, and they lie a fixed stride apart."""

    def __init__(self, values: ArrayLike, name: str, length: Optional[int] = None) -> None:
        array = real(values, name)
        if array.ndim not in (1, 2):
            raise ArgumentError(f"{name} must have one or two dimensions, but its shape is {array.shape}.")
        if length is not None and array.shape[-1] != length:
            raise ArgumentError(f"Rows of {name} must have {length} samples, but its shape is {array.shape}.")
        self.leading_shape = array.shape[:-1]
        array = np.atleast_2d(array)
        self.count, self.length = array.shape
        between_rows, between_samples = array.strides
        if between_samples != array.itemsize or between_rows <= 0 or not array.flags.aligned:
            array = np.require(array, requirements=["C", "A"])
        self.array = array
        self.stride = self.length if array.flags.c_contiguous else between_rows // array.itemsize
        self.is_double = array.dtype == np.float64

    @property
    def arguments(self) -> tuple[object, ...]:
        """The segments, their count and their stride."""
        return self.array, c_int64(self.count), c_int64(self.stride)

    def function(self, name: str) -> str:
        """The name of the function that takes these rows."""
        return f"{name}_double" if self.is_double else name

    def output(self, columns: int, out: Optional[NDArray[np.float32]]) -> NDArray[np.float32]:
        """An array with so many values for each row: the caller's, once it is known to be safe to write."""
        shape = (*self.leading_shape, columns)
        if out is None:
            return np.empty(shape, np.float32)
        if not isinstance(out, np.ndarray) or out.dtype != np.float32 or out.shape != shape or not out.flags.carray:
            raise ArgumentError(f"out must be a writable, C-contiguous float32 array of shape {shape}.")
        if np.may_share_memory(out, self.array):
            raise ArgumentError("out must not overlap the segments.")
        return out
