import multiprocessing
import pickle
import sys
import tempfile
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np

import conic
from .sample_bank import BankTestCase


def count_groups():
    return conic.Scheme.partition(10, 2).group_count


class LifetimeTests(BankTestCase):
    def test_a_closed_bank_refuses_calls_and_its_evaluator_lives_on(self):
        with self.bank:
            evaluator = conic.Evaluator(self.bank)
        self.bank.close()
        self.assertRaisesRegex(conic.StateError, "ConicBank is closed", self.bank.evaluate, self.segments)
        self.assertRaises(conic.StateError, conic.Evaluator, self.bank)
        self.assert_statistics(evaluator.evaluate(self.segments), self.segments)

    def test_closing_or_dropping_a_bank_unmaps_its_file(self):
        with tempfile.NamedTemporaryFile(suffix=".conic") as file:
            self.bank.save(file.name)
            for release in (lambda banks: banks[0].close(), list.clear):
                banks = [conic.ConicBank.load(file.name)]
                self.assertIn(file.name, Path("/proc/self/maps").read_text())
                release(banks)
                self.assertNotIn(file.name, Path("/proc/self/maps").read_text())

    def test_closing_lets_running_calls_finish(self):
        segments = np.tile(self.segments, (200, 1))
        expected = self.bank.evaluate(segments)
        running = threading.Barrier(4)

        def evaluate_until_closed():
            running.wait()
            while True:
                np.testing.assert_array_equal(self.bank.evaluate(segments), expected)

        with ThreadPoolExecutor(3) as pool:
            workers = [pool.submit(evaluate_until_closed) for _ in range(3)]
            running.wait()
            self.bank.evaluate(segments)
            self.bank.close()
        for worker in workers:
            self.assertIsInstance(worker.exception(), conic.StateError)

    def test_another_thread_runs_during_a_call(self):
        self.addCleanup(sys.setswitchinterval, sys.getswitchinterval())
        sys.setswitchinterval(1000)  # Now a thread loses the GIL only by releasing it.
        worker = threading.Thread(target=lambda: [self.bank.length for _ in range(100_000)])
        worker.start()
        self.assertTrue(worker.is_alive())
        worker.join()

    def test_pickling_is_refused(self):
        self.assertRaisesRegex(TypeError, "each process", pickle.dumps, self.bank)

    def test_a_forked_worker_is_told_to_spawn(self):
        with multiprocessing.get_context("fork").Pool(1) as pool:
            self.assertRaisesRegex(conic.ForkError, "spawn", pool.apply_async(count_groups).get, timeout=60)

    def test_a_spawned_worker_works(self):
        with multiprocessing.get_context("spawn").Pool(1) as pool:
            self.assertEqual(5, pool.apply_async(count_groups).get(timeout=60))
