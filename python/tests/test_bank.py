import tempfile
import tracemalloc
from pathlib import Path

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

import conic
from .sample_bank import COUNT, GROUP_COUNT, LENGTH, BankTestCase


def layouts(matrix):
    """The ways in which a matrix can lie in memory, each with whether the C library can take it as it is."""
    count, length = matrix.shape
    for dtype in (np.float32, np.float64):
        plain = matrix.astype(dtype)
        yield "contiguous", plain, True
        yield "padded rows", np.hstack([plain, plain])[:, 3:length + 3], True
        yield "every other row", plain[::2], True
        yield "overlapping rows", sliding_window_view(plain[:2].ravel(), length)[:count * 7:7], True
        yield "reversed rows", plain[::-1], False
        yield "reversed samples", plain[:, ::-1], False
        yield "one row repeated", np.broadcast_to(plain[0], matrix.shape), False
        yield "column-major", np.asfortranarray(plain), False
        yield "byte-swapped", plain.astype(plain.dtype.newbyteorder()), False
        yield "misaligned", np.frombuffer(b"x" + plain.tobytes(), dtype, offset=1).reshape(matrix.shape), False


class EvaluateTests(BankTestCase):
    def test_a_basis_has_the_rank_of_the_templates(self):
        random = np.random.default_rng(1)
        templates, segments = random.normal(size=(40, 5)) @ random.normal(size=(5, 96)), random.normal(size=(3, 96))
        unit = templates / np.linalg.norm(templates, axis=1, keepdims=True)
        with conic.ConicBank.build(templates, conic.Scheme.partition(40, 4), kept_share=0.9999) as bank:
            self.assertEqual(5, bank.rank)
            np.testing.assert_allclose(bank.evaluate(segments), segments @ unit.reshape(10, 4, 96).sum(1).T, atol=1e-4)

    def test_every_layout_of_segments_agrees_with_numpy(self):
        for name, segments, _ in layouts(self.segments):
            with self.subTest(name, dtype=segments.dtype):
                self.assert_statistics(self.bank.evaluate(segments), segments)

    def test_every_layout_of_templates_agrees_with_numpy(self):
        for name, templates, _ in layouts(self.templates):
            with self.subTest(name, dtype=templates.dtype):
                bank = conic.ConicBank.build(templates, conic.Scheme.partition(len(templates), 1))
                self.sums = templates / np.linalg.norm(templates, axis=1, keepdims=True)
                self.assert_statistics(bank.evaluate(self.segments), self.segments)

    def test_numpy_copies_only_what_the_library_cannot_take(self):
        for name, segments, in_place in layouts(self.random.normal(size=(40, LENGTH))):
            tracemalloc.start()
            self.bank.evaluate(segments)
            peak = tracemalloc.get_traced_memory()[1]
            tracemalloc.stop()
            self.assertEqual(in_place, peak < segments.nbytes / 2, name)

    def test_one_segment_no_segments_and_lists(self):
        for segments in (self.segments[0], self.segments[:0], self.segments.tolist(), [1] + [0] * (LENGTH - 1)):
            self.assert_statistics(self.bank.evaluate(segments), segments)

    def test_out_is_filled_and_returned(self):
        out = np.empty((13, GROUP_COUNT), np.float32)
        self.assertIs(out, self.bank.evaluate(self.segments, out=out))
        self.assert_statistics(out, self.segments)

    def test_an_out_that_is_unsafe_to_write_is_refused(self):
        shape = (13, GROUP_COUNT)
        frozen = np.frombuffer(bytes(4 * 13 * GROUP_COUNT), np.float32).reshape(shape)
        inside = self.segments.ravel()[:13 * GROUP_COUNT].reshape(shape)
        for out in (np.empty(shape), np.empty((12, GROUP_COUNT), "f"), np.empty(shape, "f", "F"), frozen, inside, []):
            self.assertRaisesRegex(conic.ArgumentError, "^out must", self.bank.evaluate, self.segments, out=out)

    def test_bad_segments_are_refused(self):
        masked = np.ma.masked_greater(self.segments, 1)
        for segments in (self.segments[:, 1:], self.segments[None], self.segments * 1j, 1.0, "text", None, masked):
            self.assertRaisesRegex(conic.ArgumentError, "segments", self.bank.evaluate, segments)
        self.segments[7, 2] = np.nan
        self.assertRaisesRegex(ValueError, "7", self.bank.evaluate, self.segments)


class BuildTests(BankTestCase):
    def test_sizes_and_norms(self):
        bank = self.bank
        self.assertEqual((LENGTH, COUNT, GROUP_COUNT), (bank.length, bank.template_count, bank.group_count))
        self.assertEqual(("float32", "partition:8"), (bank.storage, bank.scheme.name))
        np.testing.assert_allclose(bank.conic_norms, self.norms, rtol=1e-6)

    def test_overlapping_groups(self):
        groups = [range(30), np.arange(20, COUNT), [3]]
        scheme = conic.Scheme.from_groups(COUNT, groups)
        self.assertEqual([list(group) for group in groups], [list(scheme.group(m)) for m in range(scheme.group_count)])
        self.sums = np.array([self.unit[list(group)].sum(axis=0) for group in groups])
        self.assert_statistics(conic.ConicBank.build(self.templates, scheme).evaluate(self.segments), self.segments)

    def test_16_bit_storage(self):
        bank = conic.ConicBank.build(self.templates, self.scheme, storage="int16")
        self.assertEqual("int16", bank.storage)
        self.assert_statistics(bank.evaluate(self.segments), self.segments, tolerance=1e-3)

    def test_bad_templates_and_sizes_are_refused(self):
        build = conic.ConicBank.build
        self.assertRaisesRegex(conic.ArgumentError, "39", build, self.templates[1:], self.scheme)
        self.assertRaisesRegex(conic.ArgumentError, "bits8", build, self.templates, self.scheme, storage="bits8")
        self.templates[17] = 0
        self.assertRaisesRegex(conic.ArgumentError, "17", build, self.templates, self.scheme)
        for count in (-1, 2**40, 2**64 + 8):
            self.assertRaises(conic.ArgumentError, conic.Scheme.partition, count, 2)
        self.assertRaises(TypeError, conic.Scheme.partition, 8.5, 2)


class FileTests(BankTestCase):
    def setUp(self):
        super().setUp()
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.path = Path(folder.name, "bänk.conic")

    def test_a_saved_bank_loads(self):
        self.bank.save(self.path)
        self.assert_statistics(conic.ConicBank.load(self.path).evaluate(self.segments), self.segments)

    def test_a_bank_is_built_into_a_file(self):
        conic.ConicBank.build_file(self.path, lambda index: self.templates[index], LENGTH, self.scheme)
        self.assert_statistics(conic.ConicBank.load(self.path).evaluate(self.segments), self.segments)

    def test_a_source_that_raises_leaves_no_file(self):
        with self.assertRaises(IndexError):
            conic.ConicBank.build_file(self.path, lambda index: self.templates[:5][index], LENGTH, self.scheme)
        self.assertEqual([], list(self.path.parent.iterdir()))

    def test_bad_files_are_named(self):
        self.assertRaisesRegex(conic.FileError, "bänk", conic.ConicBank.load, self.path)
        self.path.write_text("not a bank" * 100)
        self.assertRaisesRegex(conic.InvalidDataError, "bänk", conic.ConicBank.load, self.path)
        self.assertRaises(conic.ArgumentError, self.bank.save, f"{self.path}\0.old")
