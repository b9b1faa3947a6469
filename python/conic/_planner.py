from ctypes import c_double
from dataclasses import dataclass
from typing import Optional

from ._handle import Handle
from ._library import get_integer, int64, name_buffer
from ._tables import Table

_PLAN = Table(group_count=int, compression=float, threshold_snr=float, detection_rate=float, is_exact=bool)


@dataclass(frozen=True)
class PlannedScheme:
    """What one scheme would cost and find. Scheme.parse takes its name."""

    name: str
    group_count: int
    compression: float
    threshold_snr: float
    detection_rate: float
    is_exact: bool


class Planner(Handle):
    """Weighs compression against detection for a bank of orthogonal templates."""

    _kind = "planner"

    def __init__(self, template_count: int, snr: float, false_alarm_rate: float) -> None:
        self._open("planner_create", int64(template_count), c_double(snr), c_double(false_alarm_rate))

    @property
    def schemes(self) -> list[PlannedScheme]:
        """Partitions by powers of two, and the base, binary and binomial schemes that fit."""
        count = get_integer("planner_scheme_count", self._handle)
        return [self._describe("planner_scheme", int64(index)) for index in range(count)]

    def strongest(self, detection_rate: float) -> Optional[PlannedScheme]:
        """The scheme with the fewest groups that keeps the rate, if any does."""
        plan = self._describe("planner_strongest", c_double(detection_rate))
        return plan if plan.name else None

    def _describe(self, function: str, which: object) -> PlannedScheme:
        name = name_buffer()
        figures = _PLAN.one_row(function, self._handle, which, int64(len(name)), name)
        return PlannedScheme(name.value.decode(), **figures)
