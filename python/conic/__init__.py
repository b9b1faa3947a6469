"""Fast matched filtering with conic templates, on numpy arrays.

An option that is None has its default, which conic.h lists.
"""

from ._bank import ConicBank
from ._detector import Detector, Threshold
from ._errors import ArgumentError, ConicError, FileError, ForkError, InvalidDataError, LibraryError
from ._errors import NotSupportedError, OutOfMemoryError, StateError
from ._evaluator import Evaluator
from ._library import isa, version
from ._max_distribution import MaxDistribution
from ._noise_curve import NoiseCurve
from ._noise_whitener import NoiseWhitener
from ._planner import PlannedScheme, Planner
from ._scheme import Scheme
from ._search_bank import CompressionOptions, SearchBank
from ._strain_search import SearchWork, StrainSearch

__all__ = [
    "Scheme", "ConicBank", "Evaluator", "Detector", "Threshold", "Planner", "PlannedScheme", "MaxDistribution",
    "NoiseWhitener", "NoiseCurve", "SearchBank", "CompressionOptions", "StrainSearch", "SearchWork",
    "ConicError", "ArgumentError", "FileError", "ForkError", "InvalidDataError", "LibraryError",
    "NotSupportedError", "OutOfMemoryError", "StateError",
    "isa", "version",
]
