import unittest

import numpy as np

import conic

RATE = 2048


class WaveformTests(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.noise = conic.NoiseCurve.from_psd([1, RATE / 2], [2 / RATE] * 2)
        cls.strain = np.random.default_rng(5).normal(size=32 * RATE)

    def compress(self, columns, **settings):
        return conic.SearchBank.compress({"mass1": 10, "mass2": 8, **columns}, self.noise, method="flat", **settings)

    def snrs(self, columns, **settings):
        return self.compress(columns, **settings).search(self.strain, RATE, self.noise, snr_threshold=3)["snr"].tolist()

    def test_the_option_outranks_a_template_s_model_which_outranks_its_mass(self):
        inspiral, whole = self.snrs({}, approximant="TaylorF2"), self.snrs({}, approximant="IMRPhenomD")
        self.assertNotEqual(inspiral, whole)
        self.assertEqual(whole, self.snrs({}))
        self.assertEqual(inspiral, self.snrs({"approximant": ["TaylorF2"]}))
        for overridden in ("TaylorF2", "SEOBNR"):
            self.assertEqual(whole, self.snrs({"approximant": overridden}, approximant="IMRPhenomD"))

    def test_a_template_starts_at_the_higher_of_the_low_frequencies(self):
        self.assertEqual(self.snrs({}), self.snrs({"f_lower": 20}))
        self.assertAlmostEqual(max(self.snrs({}, low_frequency=60)), max(self.snrs({"f_lower": 60})), delta=0.1)
        self.assertNotEqual(self.snrs({}), self.snrs({"f_lower": 60}))

    def test_a_bank_gives_back_templates_that_it_can_take_again(self):
        columns = {"f_lower": [40, 0, 0], "approximant": ["IMRPhenomD", b"SPAtmplt", ""], "spin1x": 0, "hash": "text"}
        templates = self.compress(columns).templates
        expected = [(10, 8, 0, 0, 40, "IMRPhenomD"), (10, 8, 0, 0, 0, "TaylorF2"), (10, 8, 0, 0, 0, "auto")]
        self.assertEqual(expected, templates.tolist())
        self.assertEqual(expected, conic.SearchBank.compress(templates, self.noise).templates.tolist())

    def test_bad_templates_are_refused(self):
        for words, columns in (("'SEOBNR'", {"approximant": ["SEOBNR"]}), ("f_lower", {"f_lower": np.nan}),
                               ("mass2 must have 2", {"mass1": [5, 6], "mass2": [5]}), ("spin2y", {"spin2y": [0, 0.1]}),
                               ("one dimension", {"mass1": [[5, 6]]}), ("real numbers", {"mass1": "heavy"})):
            self.assertRaisesRegex(conic.ArgumentError, words, self.compress, columns)
        for templates in ({"mass1": 5}, [(5, 6)], np.ones((3, 2)), np.ones(3, [("m1", float)]), "bank.csv", None):
            self.assertRaisesRegex(conic.ArgumentError, "column mass", conic.SearchBank.compress, templates, self.noise)
        self.assertRaisesRegex(conic.ArgumentError, "'SEOBNR'", self.compress, {}, approximant="SEOBNR")

    def test_your_own_waveform_is_found_with_its_norm_as_its_snr(self):
        time = np.arange(-0.5, 0.5, 1 / RATE)
        chirps = np.exp(-100 * time**2) * np.cos(2 * np.pi * (np.array([[400], [150]]) + 200 * time) * time)
        signal = np.pad(2 * chirps[1], 8 * RATE)
        for rows, rate in ((chirps, RATE), (np.asfortranarray(chirps, np.float32), RATE), (chirps[:, ::2], RATE / 2)):
            bank = conic.SearchBank.from_waveforms(rows, rate, self.noise)
            [trigger] = bank.search(signal, RATE, self.noise, keep_zeros=True)
            self.assertEqual(1, trigger["template_id"])
            self.assertAlmostEqual(8.5, trigger["end_time"], delta=0.002)
            self.assertAlmostEqual(1, trigger["snr"] / np.linalg.norm(signal), delta=0.01)

    def test_noise_is_no_waveform(self):
        self.assertRaisesRegex(
            conic.ArgumentError, "Waveform 0", conic.SearchBank.from_waveforms, self.strain[:RATE], RATE, self.noise)
