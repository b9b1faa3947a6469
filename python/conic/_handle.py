"""The lifetime of the C library's handles."""

import ctypes
import weakref
from typing import ClassVar, NoReturn, Optional, TypeVar

from ._errors import StateError
from ._library import call, library

Self = TypeVar("Self", bound="Handle")


class Handle:
    """Owns a handle, which is released by close(), at the end of a with block, or when it is collected."""

    _kind: ClassVar[str]
    _pointer: Optional[ctypes.c_void_p] = None

    def __init__(self) -> None:
        raise TypeError(f"A {type(self).__name__} is made by one of its class methods.")

    def close(self) -> None:
        """Releases the memory and threads. Calls that are running finish first, and later ones raise StateError."""
        self._pointer = None

    def __enter__(self: Self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __reduce__(self) -> NoReturn:
        raise TypeError(f"A {type(self).__name__} cannot be pickled or copied. Load or build one in each process.")

    @property
    def _handle(self) -> ctypes.c_void_p:
        pointer = self._pointer
        if pointer is None:
            raise StateError(f"The {type(self).__name__} is closed.")
        return pointer

    def _open(self, function: str, *arguments: object) -> None:
        pointer = ctypes.c_void_p()
        call(function, *arguments, ctypes.byref(pointer))
        # The handle lives as long as the pointer, which a running call holds too. So closing needs no lock.
        destroy = getattr(library(), f"conic_{self._kind}_destroy")
        destroy.restype = None
        finalizer = weakref.finalize(pointer, destroy, ctypes.c_void_p(pointer.value))
        finalizer.atexit = False  # A daemon thread may still be inside a call.
        self._pointer = pointer

    @classmethod
    def _make(cls: type[Self], function: str, *arguments: object) -> Self:
        made = cls.__new__(cls)
        made._open(function, *arguments)
        return made
