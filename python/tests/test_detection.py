from statistics import NormalDist

import numpy as np

import conic
from .sample_bank import GROUP_COUNT, GROUP_SIZE, BankTestCase


class EvaluatorTests(BankTestCase):
    def test_threads_agree_with_numpy(self):
        with conic.Evaluator(self.bank, threads=2) as evaluator:
            for segments in (self.segments, self.segments.astype(float)[::2]):
                self.assert_statistics(evaluator.evaluate(segments), segments)

    def test_the_loudest_groups_are_those_of_a_sort(self):
        for statistic, scale, dtype in (("max", 1, np.float32), ("normalized_max", self.norms, np.float64)):
            values = self.segments @ self.sums.T / scale
            order = np.argsort(-values)[:, :3]
            ranked = np.take_along_axis(values, order, axis=1)
            evaluator = conic.Evaluator(self.bank)
            loudest = evaluator.find_loudest(self.segments.astype(dtype), 3, statistic=statistic, threshold=0.5)
            np.testing.assert_array_equal(loudest["group"], np.where(ranked > 0.5, order, -1))
            np.testing.assert_allclose(loudest["statistic"], np.where(ranked > 0.5, ranked, -np.inf), atol=2e-5)


class DetectorTests(BankTestCase):
    def test_orthogonal_groups_have_the_closed_form_threshold(self):
        bank = conic.ConicBank.build(np.eye(self.scheme.template_count), self.scheme)
        expected = NormalDist().inv_cdf((1 - 1e-3) ** (1 / GROUP_COUNT))
        self.assertAlmostEqual(expected, conic.Detector(bank, 1e-3).threshold.value, places=5)
        self.assertAlmostEqual(expected, conic.Detector(bank, 1e-3, statistic="max").threshold_snr, places=5)
        self.assertIsNone(conic.Detector(bank, threshold=1, statistic="optimal").threshold_snr)

    def test_injections_are_identified(self):
        self.segments[[2, 9]] += 40 * self.unit[[31, 4]]
        detector = conic.Detector(self.bank, false_alarm_rate=1e-6)
        known = conic.Detector(self.bank, threshold=detector.threshold)
        for each, dtype in ((detector, np.float32), (detector.clone(), np.float64), (known, np.float32)):
            found = each.search(self.segments.astype(dtype))
            places = found[["segment", "template_id", "group"]].tolist()
            self.assertEqual([(2, 31, 31 // GROUP_SIZE), (9, 4, 0)], places)
            loud = self.segments[[2, 9]]
            np.testing.assert_allclose(found["snr"], (loud * self.unit[[31, 4]]).sum(axis=1), rtol=1e-5)
            np.testing.assert_allclose(found["statistic"], (loud @ self.sums.T / self.norms).max(axis=1), rtol=1e-5)

    def test_a_signal_s_further_components_are_named(self):
        signal = 60 * self.unit[31] + 40 * self.unit[4]
        [found] = conic.Detector(self.bank, threshold=6, signal_dimensions=2).clone().search(signal)
        self.assertEqual((31, 4), (found["template_id"], found["template_id_2"]))
        np.testing.assert_allclose([found["snr"], found["snr_2"]], self.unit[[31, 4]] @ signal, rtol=1e-5)
        self.assertAlmostEqual(np.hypot(found["snr"], found["snr_2"]), found["identified_snr"], places=4)

    def test_bad_settings_are_refused(self):
        for settings in ({}, {"false_alarm_rate": 2}, {"false_alarm_rate": 0.1, "threshold": 3},
                         {"threshold": 3, "threads": 0}, {"threshold": 3, "statistic": "mean"}):
            self.assertRaises(conic.ArgumentError, conic.Detector, self.bank, **settings)
