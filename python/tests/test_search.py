import os
import tempfile
import unittest
from pathlib import Path

import h5py
import numpy as np

import conic

RATE, START = 2048, 1_000_000_000
DATA = os.environ.get("CONIC_TEST_DATA")


class NoiseCurveTests(unittest.TestCase):
    def test_a_power_law_is_interpolated_exactly(self):
        points, wanted = np.array([10.0, 100, 1000]), np.array([[20.0, 50], [300, 999]])
        for noise in (conic.NoiseCurve.from_psd(points, points**-2), conic.NoiseCurve.from_asd(points, 1 / points)):
            np.testing.assert_allclose(noise.psd(wanted), wanted**-2)
            np.testing.assert_allclose([noise.min_frequency, noise.max_frequency, noise.psd(5)], [10, 1000, np.inf])

    def test_white_noise_is_measured(self):
        noise = conic.NoiseCurve.estimate(np.random.default_rng(2).normal(size=64 * RATE), float(RATE))
        self.assertAlmostEqual(1, noise.psd(np.arange(50, 900)).mean() / (2 / RATE), delta=0.05)

    def test_bad_input_is_refused(self):
        self.assertRaisesRegex(conic.ArgumentError, "3 values", conic.NoiseCurve.from_psd, [1, 2, 3], [1, 1])
        self.assertRaisesRegex(conic.ArgumentError, "whole", conic.NoiseCurve.estimate, np.ones(10), 2048.5)


class StrainSearchTests(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.noise = conic.NoiseCurve.from_psd([1, RATE / 2], [2 / RATE] * 2)
        cls.mass1 = np.linspace(6, 12, 40)
        templates = {"mass1": cls.mass1, "mass2": 5, "spin2z": 0.25}
        cls.bank = conic.SearchBank.compress(templates, cls.noise, snr_threshold=3, method="flat")
        cls.strain = np.random.default_rng(3).normal(size=160 * RATE).astype(np.float32)

    def test_pieces_give_the_triggers_of_one_run(self):
        whole = conic.StrainSearch(self.bank, self.noise, RATE, START).run(self.strain)
        self.assertGreater(whole.size, 1000)
        search, pieces = conic.StrainSearch(self.bank, self.noise, RATE, START), []
        for piece in np.array_split(self.strain.astype(float), 37):
            search.push(piece)
            pieces.append(search.take())
        search.finish()
        np.testing.assert_array_equal(np.concatenate([*pieces, search.take()]), whole)
        self.assertGreater(search.work.full_length_filters, 0)
        self.assertRaises(conic.StateError, search.push, self.strain)

    def test_triggers_carry_their_template_s_parameters(self):
        triggers = conic.StrainSearch(self.bank, self.noise, RATE, START, snr_threshold=4).run(self.strain)
        self.assertGreaterEqual(triggers["snr"].min(), 4)
        np.testing.assert_array_equal(triggers["mass1"], self.mass1[triggers["template_id"]])
        np.testing.assert_array_equal(self.bank.templates["mass1"], self.mass1)
        self.assertEqual({(5, 0, 0.25)}, set(triggers[["mass2", "spin1z", "spin2z"]].tolist()))

    def test_a_loaded_bank_gives_the_same_triggers(self):
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "bank.conic")
            self.bank.save(path)
            loaded = conic.SearchBank.load(path)
            self.assertRaisesRegex(conic.ConicError, "search-bank", conic.ConicBank.load, path)
        self.assertEqual(self.bank.expected_speed_up, loaded.expected_speed_up)
        self.assertEqual(conic.CompressionOptions("auto", "flat", 30, 1000, 3, 0.99), loaded.options)
        np.testing.assert_array_equal(
            *(conic.StrainSearch(bank, self.noise, RATE, START).run(self.strain) for bank in (self.bank, loaded)))

    def test_a_lower_recovery_needs_fewer_follow_ups(self):
        bank = conic.SearchBank.compress({"mass1": np.linspace(8, 8.5, 200), "mass2": 5}, self.noise)
        self.assertGreater(bank.expected_speed_up, 1)
        strict, lax = (conic.StrainSearch(bank, self.noise, RATE, START, recovery=share) for share in (0.999, 0.8))
        self.assertGreater(lax.expected_speed_up, strict.expected_speed_up)
        strict.run(self.strain)
        lax.run(self.strain)
        self.assertLess(lax.work.follow_ups, strict.work.follow_ups)

    def test_no_trigger_is_later_than_the_latency(self):
        search, waits = conic.StrainSearch(self.bank, self.noise, RATE, START), []
        for second, piece in enumerate(self.strain.reshape(-1, RATE)):
            search.push(piece)
            waits.extend(START + second - search.take()["end_time"])
        self.assertTrue(search.latency / 2 < max(waits) <= search.latency)


@unittest.skipUnless(DATA, "CONIC_TEST_DATA is not set")
class RealDataTests(unittest.TestCase):
    def test_gw151226_has_the_snr_and_time_of_an_independent_flat_filter(self):
        templates = np.genfromtxt(f"{DATA}/banks/near-gw151226.csv", delimiter=",", names=True)
        for site, snr, time, template in (("H-H1", 9.63, 1135136350.647, 1485), ("L-L1", 7.25, 1135136350.632, 511)):
            with h5py.File(f"{DATA}/strain/{site}_LOSC_4_V2-1135136334-32.hdf5") as file:
                strain = file["strain/Strain"][:]
            noise = conic.NoiseCurve.estimate(strain, 4096)
            bank = conic.SearchBank.compress(templates, noise, approximant="TaylorF2", snr_threshold=6.5)
            loudest = np.sort(bank.search(strain, 4096, noise, start_time=1135136334), order="snr")[-1]
            self.assertAlmostEqual(snr, loudest["snr"], delta=0.03 * snr)
            self.assertAlmostEqual(time, loudest["end_time"], delta=0.002)
            self.assertEqual(template, loudest["template_id"])

    def test_a_pycbc_bank_is_read_from_h5py(self):
        noise = conic.NoiseCurve.from_psd([1, 1024], [1, 1])
        with h5py.File(f"{DATA}/banks/gw170817_single_template.hdf") as file:
            [template] = conic.SearchBank.compress(file, noise).templates.tolist()
            numbers = [file[name][0] for name in ("mass1", "mass2", "spin1z", "spin2z", "f_lower")]
        self.assertEqual((*numbers, "IMRPhenomD"), template)
