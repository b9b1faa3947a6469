"""The exceptions that stand for the C library's statuses."""


class ConicError(Exception):
    """The base of Conic's exceptions."""


class ArgumentError(ConicError, ValueError):
    """A size or setting out of range, NaN, or a zero template."""


class OutOfMemoryError(ConicError, MemoryError):
    """An allocation failed."""


class FileError(ConicError, OSError):
    """A file could not be read or written."""


class InvalidDataError(ConicError, ValueError):
    """A file is foreign, cut, damaged or from a later version."""


class NotSupportedError(ConicError):
    """A back end is not installed."""


class StateError(ConicError, RuntimeError):
    """The object is closed or in use on another thread, or its stream has ended."""


class LibraryError(ConicError, OSError):
    """The C library could not be found or loaded."""


class ForkError(ConicError, RuntimeError):
    """This process was forked from one that had used Conic."""


_BY_STATUS: dict[int, type[ConicError]] = {
    1: ArgumentError,
    2: OutOfMemoryError,
    3: FileError,
    4: InvalidDataError,
    5: NotSupportedError,
    6: StateError,
    7: LibraryError,
    8: ForkError,
}


def error_for(status: int, message: str) -> ConicError:
    kind = _BY_STATUS.get(status, ConicError)
    if kind is ForkError:
        message += ' In Python, start workers with multiprocessing.get_context("spawn"), or use threads.'
    return kind(message)
