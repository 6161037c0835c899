"""Locks a TA1318 to lines of 31.2 kHz, and reads the loop at its pins and over the bus."""

import numpy as np

import tvsim

chip = tvsim.Chip("ta1318")
seconds = np.arange(round(0.03 * chip.clock_hz)) / chip.clock_hz
volts = np.where(seconds % (1 / 31.2e3) < 2.35e-6, -0.3, 0.0)

chip.write(0x00, 0x70)  # H_FREQUENCY is 31.5 kHz, and HD1 comes from the loop
out = chip.run(sync1_in=volts)

last_edges = np.flatnonzero(np.diff(out["hd1_out"]) > 0)[-200:]
print(f"hd1_out runs at {chip.clock_hz / np.diff(last_edges).mean() / 1e3:.2f} kHz")
print(f"afc_filter stands at {out['afc_filter'][last_edges[0] :].mean():.2f} V")
print(f"HD_IN = {chip.get('HD_IN')}")
