"""Detection with identification: which segments hold a signal, and of which template.

    python detect.py
"""
import numpy as np

import conic

COUNT, LENGTH = 256, 1024
templates = np.sin(2 * np.pi * np.outer(np.arange(1, COUNT + 1), np.arange(LENGTH)) / LENGTH)
segments = np.zeros((4, LENGTH))
segments[2] = templates[37]

bank = conic.ConicBank.build(templates, conic.Scheme.partition(COUNT, group_size=16))
for each in conic.Detector(bank, false_alarm_rate=1e-4).search(segments):
    print(f"segment {each['segment']}: template {each['template_id']}, SNR {each['snr']:.2f}")
