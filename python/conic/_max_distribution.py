from ctypes import c_double
from dataclasses import dataclass

from ._library import get_double, int64


@dataclass(frozen=True)
class MaxDistribution:
    """The exact distribution of the largest X_m, for equal, disjoint groups of orthogonal templates."""

    group_count: int
    group_size: int

    def threshold(self, false_alarm_rate: float) -> float:
        """The level that noise exceeds at that rate."""
        return self._value("threshold", false_alarm_rate)

    def threshold_snr(self, false_alarm_rate: float) -> float:
        """That level over the deviation of one X_m."""
        return self._value("threshold_snr", false_alarm_rate)

    def detection_rate(self, false_alarm_rate: float, snr: float) -> float:
        """The probability that a signal passes that level."""
        return self._value("detection_rate", false_alarm_rate, snr)

    def discrimination(self, snr: float) -> float:
        """Twice the area under the ROC curve, less one."""
        return self._value("discrimination", snr)

    def noise_density(self, level: float) -> float:
        """The probability density in pure noise."""
        return self._value("noise_density", level)

    def signal_density(self, level: float, snr: float) -> float:
        """The probability density with a signal."""
        return self._value("signal_density", level, snr)

    def _value(self, name: str, *arguments: float) -> float:
        return get_double(
            f"max_distribution_{name}", int64(self.group_count), int64(self.group_size), *map(c_double, arguments))
