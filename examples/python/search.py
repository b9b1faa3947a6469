"""A search over time and phase, on strain in memory: float64 samples at 4096 Hz.

    python search.py strain.f64
"""
import sys

import numpy as np

import conic

strain = np.fromfile(sys.argv[1])
templates = {"mass1": 10 + 0.05 * np.arange(200), "mass2": 7.5}

noise = conic.NoiseCurve.estimate(strain, sample_rate=4096)
bank = conic.SearchBank.compress(templates, noise, snr_threshold=7)
for each in bank.search(strain, 4096, noise):
    print(f"{each['end_time']:.3f} s: template {each['template_id']}, SNR {each['snr']:.2f}")
