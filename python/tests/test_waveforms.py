import unittest

import numpy as np

import conic

RATE = 2048


class WaveformTests(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.noise = conic.NoiseCurve.from_psd([1, RATE / 2], [2 / RATE] * 2)
        cls.strain = np.random.default_rng(5).normal(size=32 * RATE)

    def compress(self, **settings):
        return conic.SearchBank.compress([10], [8], self.noise, snr_threshold=3, method="flat", **settings)

    def snrs(self, **settings):
        return conic.StrainSearch(self.compress(**settings), self.noise, RATE, 0).run(self.strain)["snr"].tolist()

    def test_the_option_outranks_a_template_s_model_which_outranks_its_mass(self):
        inspiral, whole = self.snrs(approximant="TaylorF2"), self.snrs(approximant="IMRPhenomD")
        self.assertNotEqual(inspiral, whole)
        self.assertEqual(whole, self.snrs())
        self.assertEqual(inspiral, self.snrs(approximants=["TaylorF2"]))
        self.assertEqual(whole, self.snrs(approximants=["TaylorF2"], approximant="IMRPhenomD"))

    def test_a_template_starts_at_the_higher_of_the_low_frequencies(self):
        self.assertEqual(self.snrs(), self.snrs(f_lower=[20]))
        self.assertAlmostEqual(max(self.snrs(low_frequency=60)), max(self.snrs(f_lower=[60])), delta=0.1)
        self.assertNotEqual(self.snrs(), self.snrs(f_lower=[60]))

    def test_a_bank_tells_its_templates_settings(self):
        bank = self.compress(f_lower=[40], approximants=np.array(["IMRPhenomD"]))
        self.assertEqual(([40], ["IMRPhenomD"]), (bank.parameter("f_lower").tolist(), bank.approximants))
        self.assertEqual(["auto"], self.compress().approximants)

    def test_bad_settings_are_refused(self):
        for words, settings in (("'SEOBNR'", {"approximant": "SEOBNR"}), ("'SEOBNR'", {"approximants": ["SEOBNR"]}),
                                ("1 names", {"approximants": []}), ("f_lower", {"f_lower": [np.nan]})):
            self.assertRaisesRegex(conic.ArgumentError, words, self.compress, **settings)

    def test_your_own_waveform_is_found_with_its_norm_as_its_snr(self):
        time = np.arange(-0.5, 0.5, 1 / RATE)
        chirps = np.exp(-100 * time**2) * np.cos(2 * np.pi * (np.array([[400], [150]]) + 200 * time) * time)
        signal = np.pad(2 * chirps[1], 8 * RATE)
        for rows, rate in ((chirps, RATE), (np.asfortranarray(chirps, np.float32), RATE), (chirps[:, ::2], RATE / 2)):
            bank = conic.SearchBank.from_waveforms(rows, rate, self.noise)
            [trigger] = conic.StrainSearch(bank, self.noise, RATE, 0, zeros_are_gaps=False).run(signal)
            self.assertEqual(1, trigger["template_id"])
            self.assertAlmostEqual(8.5, trigger["end_time"], delta=0.002)
            self.assertAlmostEqual(1, trigger["snr"] / np.linalg.norm(signal), delta=0.01)

    def test_noise_is_no_waveform(self):
        self.assertRaisesRegex(
            conic.ArgumentError, "Waveform 0", conic.SearchBank.from_waveforms, self.strain[:RATE], RATE, self.noise)
