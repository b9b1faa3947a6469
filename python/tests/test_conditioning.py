import unittest

import numpy as np

import conic

RATE, START = 2048, 1_000_000_000


class ConditioningTests(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.noise = conic.NoiseCurve.from_psd([1, RATE / 2], [2 / RATE] * 2)
        cls.bank = conic.SearchBank.compress({"mass1": [10, 1.4], "mass2": [10, 1.4]}, cls.noise)
        cls.strain = np.random.default_rng(4).normal(size=48 * RATE)
        cls.strain[10 * RATE] += 2000
        cls.strain[20 * RATE:21 * RATE] = np.nan
        cls.strain[30 * RATE:31 * RATE] = 0

    def search(self, **settings):
        return conic.StrainSearch(self.bank, self.noise, RATE, START, **settings)

    def test_gaps_are_searched_around(self):
        for keep_zeros, spans in ((False, [(2, 18), (23, 28), (33, 46)]), (True, [(2, 18), (23, 46)])):
            search = self.search(keep_zeros=keep_zeros)
            search.run(self.strain)
            np.testing.assert_allclose(np.subtract(search.searched_spans.tolist(), START), spans, atol=0.01)

    def test_strain_with_nothing_to_search_is_refused(self):
        for strain in (np.zeros(16 * RATE), np.full(16 * RATE, np.nan), self.strain[:3 * RATE], []):
            self.assertRaisesRegex(conic.ArgumentError, "Nothing is left", self.search().run, strain)

    def test_a_glitch_is_gated(self):
        search = self.search(snr_threshold=8, gate_threshold=None)
        self.assertEqual(0, search.run(self.strain).size)
        [gate] = search.gates
        np.testing.assert_allclose([gate["time"] - START, gate["width"], gate["pad"]], [10, 0.25, 0.25], atol=0.01)

    def test_a_glitch_that_is_left_in_is_reweighted(self):
        for threshold in (np.inf, 5000):
            search = self.search(gate_threshold=threshold)
            loudest = np.sort(search.run(self.strain), order="snr")[-1]
            reduced = loudest["chisq"] / loudest["chisq_dof"]
            self.assertEqual(0, search.gates.size)
            self.assertGreater(reduced, 10)
            self.assertAlmostEqual(loudest["snr"] / ((1 + reduced**3) / 2)**(1 / 6), loudest["reweighted_snr"])

    def test_only_templates_longer_than_the_strain_are_shortened(self):
        counts = [self.search(strain_duration=seconds).shortened_templates for seconds in (None, 100, 48)]
        self.assertEqual([0, 0, 1], counts)

    def test_a_bank_s_own_search_knows_the_duration(self):
        expected = self.search(snr_threshold=4, strain_duration=48).run(self.strain)
        self.assertGreater(expected.size, 0)
        np.testing.assert_array_equal(self.bank.search(self.strain, RATE, self.noise, START, snr_threshold=4), expected)
        self.assertRaisesRegex(conic.ArgumentError, "sample_rate", self.bank.search, self.strain, 0, self.noise)

    def test_settings_out_of_range_are_refused(self):
        for value in (1, np.nan, -np.inf):
            self.assertRaisesRegex(conic.ArgumentError, "gate", self.search, gate_threshold=value)
            self.assertRaisesRegex(conic.ArgumentError, "duration", self.search, strain_duration=value)
