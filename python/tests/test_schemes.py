import unittest
from statistics import NormalDist

import numpy as np

import conic


class SchemeTests(unittest.TestCase):
    def test_names_give_the_groups(self):
        self.assertEqual(conic.Scheme.parse("binomial:4,2", 6).group(1).tolist(), [0, 3, 4])
        self.assertEqual(conic.Scheme.parse("blocks:2x2", 8, grid=(2, 4)).group(1).tolist(), [2, 3, 6, 7])
        with self.assertRaisesRegex(conic.ArgumentError, "64 or 256"):
            conic.Scheme.parse("base:4", 100)

    def test_clusters_gather_like_templates(self):
        templates = np.tile(np.eye(2, 32), (4, 1)) + 0.01 * np.random.default_rng(1).normal(size=(8, 32))
        for find in (conic.Scheme.clustered, conic.Scheme.medoids):
            scheme = find(templates, 4)
            self.assertEqual((f"{find.__name__}:4", 0.75), (scheme.name, scheme.compression))
            self.assertEqual(sorted(sorted(scheme.group(m)) for m in range(2)), [[0, 2, 4, 6], [1, 3, 5, 7]])

    def test_the_planner_meets_the_closed_form(self):
        planner, normal = conic.Planner(256, 10, 0.01), NormalDist()
        plan = next(each for each in planner.schemes if each.name == "partition:16")
        level = normal.inv_cdf(0.99 ** (1 / 16))
        self.assertAlmostEqual(plan.detection_rate, 1 - 0.99 ** (15 / 16) * normal.cdf(level - 2.5))
        self.assertGreaterEqual(planner.strongest(0.9).detection_rate, 0.9)
        self.assertIsNone(conic.Planner(256, 1, 0.01).strongest(0.9))

    def test_the_maximum_meets_the_closed_form(self):
        maximum, noise, signal = conic.MaxDistribution(2, 4), NormalDist(0, 2), NormalDist(3, 2)
        level = noise.inv_cdf(0.99**0.5)
        self.assertAlmostEqual(level, maximum.threshold(0.01))
        self.assertAlmostEqual(level / 2, maximum.threshold_snr(0.01))
        self.assertAlmostEqual(1 - noise.cdf(level) * signal.cdf(level), maximum.detection_rate(0.01, 3))
        self.assertAlmostEqual(2 * noise.pdf(1) * noise.cdf(1), maximum.noise_density(1))
        either_leads = noise.pdf(1) * signal.cdf(1) + signal.pdf(1) * noise.cdf(1)
        self.assertAlmostEqual(either_leads, maximum.signal_density(1, 3))
        self.assertAlmostEqual(2 * NormalDist().cdf(2**-0.5) - 1, conic.MaxDistribution(1, 1).discrimination(1))

    def test_the_optimal_statistic_and_a_label_read_alone(self):
        bank = conic.ConicBank.build(np.eye(16), conic.Scheme.parse("base:4", 16))
        detector = conic.Detector(bank, threshold=1, statistic="optimal", amplitude=10, follow_up_groups=0)
        (found,) = detector.search(20 * np.eye(16)[6:7])
        self.assertEqual(found["template_id"], 6)
        self.assertAlmostEqual(found["detection_snr"], 10, places=4)
        self.assertGreaterEqual(found["evaluations"], 8)

    def test_the_whitener_agrees_with_numpy(self):
        series, psd = np.random.default_rng(2).normal(size=(3, 64)), np.linspace(1, 9, 33)
        spectrum = np.fft.rfft(series) / np.sqrt(psd * 128 / 2)
        spectrum[:, [0, -1]] = 0
        expected = np.fft.irfft(spectrum)
        np.testing.assert_allclose(conic.NoiseWhitener(psd, 64, 128).whiten(series), expected, atol=1e-12)
