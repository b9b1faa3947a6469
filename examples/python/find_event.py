"""Prints the loudest trigger in a strain file from the Gravitational Wave Open Science Center (gwosc.org).

    python find_event.py H-H1_LOSC_4_V2-1135136334-32.hdf5 bank.csv
"""

import argparse

import h5py
import numpy as np

import conic

parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
parser.add_argument("strain", help="a GWOSC .hdf5 file")
parser.add_argument("bank", help="a CSV file with the columns mass1 and mass2, and any spin1z and spin2z")
parser.add_argument("--snr-threshold", type=float, default=6.5)
parser.add_argument("--approximant", choices=["auto", "TaylorF2", "IMRPhenomD"], default="auto")
arguments = parser.parse_args()

with h5py.File(arguments.strain, "r") as file:
    dataset = file["strain/Strain"]
    strain, start_time, sample_rate = dataset[:], dataset.attrs["Xstart"], round(1 / dataset.attrs["Xspacing"])
templates = np.genfromtxt(arguments.bank, delimiter=",", names=True)

noise = conic.NoiseCurve.estimate(strain, sample_rate)
bank = conic.SearchBank.compress(
    templates, noise, approximant=arguments.approximant, snr_threshold=arguments.snr_threshold)
triggers = bank.search(strain, sample_rate, noise, start_time)

print(f"{bank.template_count} templates in {bank.group_count} groups gave {triggers.size} triggers.")
if triggers.size:
    loudest = triggers[triggers["snr"].argmax()]
    print(f"Loudest: SNR {loudest['snr']:.2f} at GPS {loudest['end_time']:.4f}, template {loudest['template_id']}")
