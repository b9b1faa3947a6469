import ctypes
from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from ._handle import Handle
from ._library import call, get_integer, int64


class Scheme(Handle):
    """Which templates are summed into each conic template."""

    _kind = "scheme"

    @classmethod
    def partition(cls, template_count: int, group_size: int) -> "Scheme":
        """Groups of consecutive templates. The last may be short."""
        return cls._make("scheme_partition", int64(template_count), int64(group_size))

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
        name = ctypes.create_string_buffer(256)
        call("scheme_name", self._handle, int64(len(name)), name)
        return name.value.decode()

    def group(self, index: int) -> NDArray[np.int64]:
        """The templates in one group."""
        members = np.empty(get_integer("scheme_group_size", self._handle, int64(index)), np.int64)
        call("scheme_group", self._handle, int64(index), int64(members.size), members)
        return members
