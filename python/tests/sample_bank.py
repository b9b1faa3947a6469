"""A small seeded bank, and what plain numpy makes of it."""

import unittest

import numpy as np

import conic

COUNT, LENGTH, GROUP_SIZE, GROUP_COUNT = 40, 300, 8, 5


class BankTestCase(unittest.TestCase):
    def setUp(self):
        self.random = np.random.default_rng(1)
        self.templates = self.random.normal(size=(COUNT, LENGTH)) * self.random.uniform(0.1, 10, (COUNT, 1))
        self.unit = self.templates / np.linalg.norm(self.templates, axis=1, keepdims=True)
        self.sums = self.unit.reshape(GROUP_COUNT, GROUP_SIZE, LENGTH).sum(axis=1)
        self.norms = np.linalg.norm(self.sums, axis=1)
        self.scheme = conic.Scheme.partition(COUNT, GROUP_SIZE)
        self.bank = conic.ConicBank.build(self.templates, self.scheme)
        self.segments = self.random.normal(size=(13, LENGTH)).astype(np.float32)

    def assert_statistics(self, statistics, segments, tolerance=2e-5):
        expected = np.asarray(segments, np.float64) @ self.sums.T
        self.assertEqual(expected.shape, statistics.shape)
        np.testing.assert_allclose(statistics, expected, rtol=0, atol=tolerance)
