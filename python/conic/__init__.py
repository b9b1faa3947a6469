"""Fast matched filtering with conic templates, on numpy arrays."""

from ._bank import ConicBank
from ._detector import Detector, Threshold
from ._errors import ArgumentError, ConicError, FileError, ForkError, InvalidDataError, LibraryError
from ._errors import NotSupportedError, OutOfMemoryError, StateError
from ._evaluator import Evaluator, LoudGroups
from ._library import isa, version
from ._noise_curve import NoiseCurve
from ._planner import PlannedScheme, Planner
from ._scheme import Scheme
from ._search_bank import SearchBank
from ._strain_search import SearchWork, StrainSearch
from ._whitener import NoiseWhitener

__all__ = [
    "Scheme", "ConicBank", "Evaluator", "LoudGroups", "Detector", "Threshold", "Planner", "PlannedScheme",
    "NoiseWhitener", "NoiseCurve", "SearchBank", "StrainSearch", "SearchWork",
    "ConicError", "ArgumentError", "FileError", "ForkError", "InvalidDataError", "LibraryError",
    "NotSupportedError", "OutOfMemoryError", "StateError",
    "isa", "version",
]
