import ctypes
from collections.abc import Callable
from typing import Optional, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import Rows, vector
from ._errors import ArgumentError, ConicError
from ._handle import Handle
from ._library import FilePath, call, get_integer, get_text, int64, text
from ._options import Storage, options
from ._scheme import Scheme

_TemplateSource = ctypes.CFUNCTYPE(
    ctypes.c_int32, ctypes.c_void_p, ctypes.c_int64, ctypes.POINTER(ctypes.c_double), ctypes.c_int64)


class ConicBank(Handle):
    """Whitened templates and their sums. It is immutable, and any number of threads can use it."""

    _kind = "bank"

    @classmethod
    def build(cls, templates: ArrayLike, scheme: Scheme, *, storage: Optional[Storage] = None,
              kept_share: Optional[float] = None) -> "ConicBank":
        """Scales each row of templates to unit norm, and sums each group.

        With kept_share, the bank works inside the fewest singular vectors that keep that share of every template.
        """
        rows = Rows(templates, "templates")
        if rows.count != scheme.template_count:
            raise ArgumentError(f"The scheme is for {scheme.template_count} templates, but there are {rows.count}.")
        return cls._make("bank_create_double" if rows.is_double else "bank_create_strided", scheme._handle,
                         rows.array, int64(rows.length), int64(rows.stride),
                         options(storage=storage, kept_share=kept_share))

    @staticmethod
    def build_file(path: FilePath, templates: Callable[[int], ArrayLike], length: int, scheme: Scheme, *,
                   storage: Optional[Storage] = None, kept_share: Optional[float] = None) -> None:
        """Builds a bank too large for memory into a file. templates(index) returns each one, in order."""
        raised: list[BaseException] = []

        def fill(context: object, index: int, samples: "ctypes._Pointer[ctypes.c_double]", count: int) -> int:
            try:
                np.ctypeslib.as_array(samples, (count,))[:] = vector(templates(index), f"Template {index}", count)
                return 0
            except BaseException as error:  # Even Ctrl-C, which cannot pass through C.
                raised.append(error)
                return 1

        try:
            call("bank_build_file", text(path), scheme._handle, _TemplateSource(fill), None, int64(length),
                 options(storage=storage, kept_share=kept_share))
        except ConicError:
            if not raised:
                raise
        if raised:
            raise raised.pop()

    @classmethod
    def load(cls, path: FilePath) -> "ConicBank":
        """Checks a .conic file, and maps it into memory."""
        return cls._make("bank_load", text(path))

    def save(self, path: FilePath) -> None:
        """Writes a .conic file, which appears whole or not at all."""
        call("bank_save", self._handle, text(path))

    @property
    def length(self) -> int:
        """The samples in a template or segment."""
        return get_integer("bank_length", self._handle)

    @property
    def template_count(self) -> int:
        """N."""
        return get_integer("bank_template_count", self._handle)

    @property
    def group_count(self) -> int:
        """M."""
        return get_integer("bank_group_count", self._handle)

    @property
    def rank(self) -> int:
        """The number of vectors in the singular-value basis, or the length if there is none."""
        return get_integer("bank_rank", self._handle)

    @property
    def storage(self) -> Storage:
        """How the conic templates are stored."""
        return cast(Storage, get_text("bank_storage", self._handle))

    @property
    def scheme(self) -> Scheme:
        """The bank's groups."""
        return Scheme._make("bank_scheme", self._handle)

    @property
    def conic_norms(self) -> NDArray[np.float64]:
        """The norm of each conic template, which is the deviation of its statistic in unit white noise."""
        norms = np.empty(self.group_count)
        call("bank_conic_norms", self._handle, norms)
        return norms

    def evaluate(self, segments: ArrayLike, *, out: Optional[NDArray[np.float32]] = None) -> NDArray[np.float32]:
        """X_m: the inner product of each segment with each conic template. Pass many segments at once."""
        rows = Rows(segments, "segments", self.length)
        statistics = rows.output(self.group_count, out)
        call("bank_evaluate_double" if rows.is_double else "bank_evaluate_strided", self._handle,
             *rows.arguments, statistics)
        return statistics
