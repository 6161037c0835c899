"""Bit-exact models of Toshiba TV chips: the C library of tvsim, with numpy arrays on its pins.

chip = tvsim.Chip("ta1318")
chip.set(H_FREQUENCY="45kHz")
out = chip.run(sync1_in=volts)  # a sample a clock, at chip.clock_hz
out["hd1_out"]

`tvsim.scoreboard` holds a core against its model under cocotb.
"""

from ._chip import Chip
from ._descriptor import Pin, chips
from ._library import library as _loaded
from ._outputs import Outputs

__all__ = ["Chip", "Outputs", "Pin", "chips"]
__version__: str = _loaded.tv_python_version().decode()
