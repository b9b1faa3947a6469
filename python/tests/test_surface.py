"""What callers rely on must be what surface.txt records. `python -m tests.test_surface` prints it as it is now."""

import dataclasses
import inspect
import unittest
from pathlib import Path

import numpy as np

import conic


def signature(function):
    """Without its annotations, which each version of numpy prints in its own way."""
    parameters = inspect.signature(function).parameters.values()
    return str(inspect.Signature([each.replace(annotation=each.empty) for each in parameters]))


def members(kind):
    if issubclass(kind, Exception):
        yield f"({', '.join(base.__name__ for base in kind.__bases__)})"
        return
    if "__init__" in vars(kind):
        yield signature(kind)
    if dataclasses.is_dataclass(kind):
        yield from (f".{field.name}" for field in dataclasses.fields(kind))
    for name, member in inspect.getmembers(kind):
        if name in ("__enter__", "__exit__") or not name.startswith("_"):
            if callable(member):
                yield f".{name}{signature(member)}"
            elif isinstance(member, property):
                yield f".{name}"


def records():
    """An array from each member that gives records."""
    bank = conic.ConicBank.build(np.eye(2), conic.Scheme.partition(2, 1))
    noise = conic.NoiseCurve.from_psd([1, 1024], [1, 1])
    search_bank = conic.SearchBank.compress({"mass1": 10, "mass2": 10}, noise)
    search = conic.StrainSearch(search_bank, noise, 2048)
    return {
        "Evaluator.find_loudest": conic.Evaluator(bank).find_loudest([0, 0]),
        "Detector.search": conic.Detector(bank, threshold=1, signal_dimensions=2).search([0, 0]),
        "SearchBank.templates": search_bank.templates,
        "StrainSearch.take": search.take(),
        "StrainSearch.gates": search.gates,
        "StrainSearch.searched_spans": search.searched_spans,
    }


def surface():
    for name in sorted(name for name in vars(conic) if not name.startswith("_")):
        value = getattr(conic, name)
        yield from (name + line for line in (members(value) if inspect.isclass(value) else [signature(value)]))
    for name, array in records().items():
        yield from (f"{name}[{field!r}]: {array.dtype[field].type.__name__}" for field in array.dtype.names)


class SurfaceTests(unittest.TestCase):
    def setUp(self):
        lines = (Path(__file__).parents[1] / "surface.txt").read_text().splitlines()
        self.recorded, self.present = {line for line in lines if not line.startswith("#")}, set(surface())

    def test_nothing_has_changed_or_gone(self):
        self.assertEqual([], sorted(self.recorded - self.present), "This breaks callers.")

    def test_everything_new_is_recorded(self):
        self.assertEqual([], sorted(self.present - self.recorded), "Add these to surface.txt.")

    def test_all_lists_every_public_name(self):
        self.assertCountEqual(conic.__all__, [name for name in vars(conic) if not name.startswith("_")])


if __name__ == "__main__":
    print(*surface(), sep="\n")
