from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import Rows
from ._handle import Handle
from ._library import call, get_integer, get_text, int64
from ._library import text as c_text


class Scheme(Handle):
    """Which templates are summed into each conic template."""

    _kind = "scheme"

    @classmethod
    def partition(cls, template_count: int, group_size: int) -> "Scheme":
        """Groups of consecutive templates. The last may be short."""
        return cls._make("scheme_partition", int64(template_count), int64(group_size))

    @classmethod
    def parse(cls, text: str, template_count: int, *, grid: Iterable[int] = (), seed: int = 0) -> "Scheme":
        """A scheme by name, such as "base:4". Blocks are cut from the grid, whose axes are equal by default."""
        axes = np.array([int64(size).value for size in grid], np.int64)
        return cls._make("scheme_parse", c_text(text), int64(template_count), int64(axes.size), axes, int64(seed))

    @classmethod
    def clustered(cls, templates: ArrayLike, group_size: int, *, seed: int = 0) -> "Scheme":
        """Groups of similar templates, found from their overlaps."""
        return cls._from_overlaps("scheme_clustered", templates, group_size, seed)

    @classmethod
    def medoids(cls, templates: ArrayLike, group_size: int, *, seed: int = 0) -> "Scheme":
        """The coarsened bank of the best member of each cluster."""
        return cls._from_overlaps("scheme_medoids", templates, group_size, seed)

    @classmethod
    def from_groups(cls, template_count: int, groups: Iterable[Iterable[int]]) -> "Scheme":
        """Any lists of templates. They may overlap, and must cover the bank."""
        starts, members = [0], []
        for group in groups:
            members += [int64(member).value for member in group]
            starts.append(len(members))
        return cls._make("scheme_from_groups", int64(template_count), int64(len(starts) - 1),
                         np.array(starts, np.int64), np.array(members, np.int64))

    @property
    def template_count(self) -> int:
        """N."""
        return get_integer("scheme_template_count", self._handle)

    @property
    def group_count(self) -> int:
        """M."""
        return get_integer("scheme_group_count", self._handle)

    @property
    def name(self) -> str:
        """How the groups were chosen, such as "partition:16"."""
        return get_text("scheme_name", self._handle)

    @property
    def compression(self) -> float:
        """The share of the inner products that it saves: 1 - M / N."""
        return 1 - self.group_count / self.template_count

    def group(self, group: int) -> NDArray[np.int64]:
        """The templates in one group."""
        members = np.empty(get_integer("scheme_group_size", self._handle, int64(group)), np.int64)
        call("scheme_group", self._handle, int64(group), int64(members.size), members)
        return members

    @classmethod
    def _from_overlaps(cls, function: str, templates: ArrayLike, group_size: int, seed: int) -> "Scheme":
        rows = Rows(templates, "templates")
        sizes = map(int64, (rows.count, rows.length, rows.stride, group_size, seed))
        return cls._make(rows.function(function), rows.array, *sizes)
