"""X_m over a stream: float32 segments in, M float32 statistics for each out.

    python stream.py bank.conic < segments.f32 > statistics.f32
"""
import sys

import numpy as np

import conic

BATCH = 48  # A batch reads each conic template once for all its segments.
bank = conic.ConicBank.load(sys.argv[1])
while batch := sys.stdin.buffer.read(BATCH * bank.length * 4):
    segments = np.frombuffer(batch, np.float32).reshape(-1, bank.length)
    sys.stdout.buffer.write(bank.evaluate(segments))
