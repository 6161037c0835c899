"""The interface of `tvsim.Chip`, and what it says of bad input."""

import copy
from collections.abc import Callable
from importlib import metadata, resources
from typing import Any

import numpy as np
import pytest

import tvsim


def test_the_package_is_typed_and_has_the_librarys_version() -> None:
    assert resources.files("tvsim").joinpath("py.typed").is_file()
    assert tvsim.__version__ == metadata.version("tvsim")


def test_writes_and_fields_share_a_register() -> None:
    chip = tvsim.Chip("TA1318", address=0x6E)
    chip.write(0x01, 0xC0)
    chip.set(dac2=np.uint8(1))
    out = chip.run(clocks=10)
    assert (out["dac1"][-1], out["DAC2"][-1]) == (7, 3)
    assert chip.read(2) == b"\x80\x00"
    assert chip.get("POR") == 0
    chip.reset()
    chip.set(DAC2=0)
    assert (chip.run(clocks=1)["dac1"][0], chip.get("POR")) == (5, 1)


def test_a_meaning_sets_its_code() -> None:
    chip = tvsim.Chip("ta1318")
    chip.set(H_FREQUENCY="45kHz", HD1_VD1_OUT_SW=3)
    edges = np.flatnonzero(np.diff(chip.run(clocks=100_000)["hd1_out"]) > 0)
    assert chip.clock_hz / np.diff(edges).mean() == pytest.approx(45e3, rel=0.01)


def test_a_pin_holds_its_last_value_until_it_is_released() -> None:
    chip = tvsim.Chip("ta1318")
    chip.set(HD1_VD1_OUT_SW=0)
    chip.run(hd1_in=[False, True], afc_filter=6.2)
    out = chip.run(clocks=10)
    assert (out["hd1_out"][-1], out["afc_filter"][-1]) == (0, pytest.approx(6.2, abs=1e-3))
    out = chip.run(clocks=100_000, hd1_in=None, afc_filter=None)
    assert (out["hd1_out"][-1], out["afc_filter"][-1] > 6.21) == (1, True)


def test_the_rest_of_an_array_plays_on_whatever_becomes_of_the_callers() -> None:
    chip = tvsim.Chip("ta1318")
    levels = np.repeat(np.array([0, 1, 0], np.float32), 100)
    chip.run(clocks=50, hd1_in=levels)
    levels[:] = 0
    assert np.count_nonzero(chip.run(clocks=1000)["hd1_out"] == 0) == 100


def test_outputs_are_a_mapping_of_values_with_their_codes() -> None:
    chip = tvsim.Chip("ta1318")
    out = chip.run(afc_filter=np.linspace(6.2, 6.4, 200)[::2])
    pin = chip.outputs["afc_filter"]
    assert list(out) == list(chip.outputs)
    assert (out["afc_filter"].dtype.name, out["hd1_out"].dtype.name) == ("float32", "int8")
    np.testing.assert_allclose(out["afc_filter"], pin.offset + pin.per_lsb * out.codes("afc_filter"), rtol=1e-6)
    assert {len(values) for values in chip.run(clocks=0).values()} == {0}


MISUSES: list[tuple[Callable[[Any], object], type[Exception], str]] = [
    (lambda chip: tvsim.Chip("ta1319"), ValueError, "no chip 'ta1319'; the chips are ta1318"),
    (lambda chip: tvsim.Chip("ta1318", address=0x44), ValueError, "address of ta1318 takes 0x6c to 0x6e, not 0x44"),
    (lambda chip: tvsim.Chip("ta8845").read(1), ValueError, "ta8845 cannot be read"),
    (lambda chip: chip.write(4, 0), ValueError, "register number of ta1318 takes 0x0 to 0x3, not 0x4"),
    (lambda chip: chip.write(1, 256), ValueError, "register 0x01 takes 0x0 to 0xff, not 0x100"),
    (lambda chip: chip.read(0), ValueError, "count of bytes takes 1 to"),
    (lambda chip: chip.set(DAC1=0, H_FREQENCY=1), ValueError, "no field 'H_FREQENCY' (did you mean 'H_FREQUENCY'?)"),
    (lambda chip: chip.set(DAC1=0, H_FREQUENCY=4), ValueError, "H_FREQUENCY takes 0 to 3, not 4"),
    (lambda chip: chip.set(H_FREQUENCY=1.0), TypeError, "H_FREQUENCY takes a whole number, not 1.0"),
    (lambda chip: chip.set(DAC1=0, H_FREQUENCY="90kHz"), ValueError, "H_FREQUENCY"),
    (lambda chip: chip.set(HD_IN=1), ValueError, "HD_IN of ta1318 can only be read"),
    (lambda chip: chip.get("DAC1"), ValueError, "DAC1 of ta1318 can only be written"),
    (lambda chip: chip.get(0), TypeError, "a field goes by its name"),
    (lambda chip: chip.run(), TypeError, "run needs an array on an input, or clocks="),
    (lambda chip: chip.run(hd1_in=1), TypeError, "run needs an array"),
    (lambda chip: chip.run(clocks=-1), ValueError, "clocks takes 0 or more, not -1"),
    (lambda chip: chip.run(clocks=6e5), TypeError, "clocks takes a whole number, not 600000.0"),
    (lambda chip: chip.run(clocks=2**59, hd1_in=1), MemoryError, ""),
    (lambda chip: chip.run(hd1_in=[1], sync_in=[0]), ValueError, "no input 'sync_in' (did you mean 'sync"),
    (lambda chip: chip.run(hd1_out=[0]), ValueError, "hd1_out is an output"),
    (lambda chip: chip.run(scl=[0]), ValueError, "scl belongs to the bus"),
    (lambda chip: chip.run(hd1_in=[1], HD1_IN=[1]), ValueError, "hd1_in is driven twice"),
    (lambda chip: chip.run(hd1_in=[1], sync1_in=[0, 0]), ValueError, "hd1_in has 1, sync1_in has 2"),
    (lambda chip: chip.run(clocks=3, sync1_in=[0, 0]), ValueError, "sync1_in has 2 samples, too few for 3 clocks"),
    (lambda chip: chip.run(sync1_in=[]), ValueError, "sync1_in has no samples"),
    (lambda chip: chip.run(sync1_in=[0, np.nan]), ValueError, "sync1_in is nan at sample 1"),
    (lambda chip: chip.run(sync1_in=[0, 0, -1e300]), ValueError, "sync1_in is -1e+300 at sample 2"),
    (lambda chip: chip.run(clocks=1, sync1_in=np.inf), ValueError, "sync1_in is inf"),
    (lambda chip: chip.run(sync1_in=np.zeros((5, 2))), ValueError, "sync1_in takes an array of one dimension"),
    (lambda chip: chip.run(sync1_in=[0, [1, 2]]), ValueError, "sync1_in takes an array of one dimension"),
    (lambda chip: chip.run(sync1_in=[1j]), TypeError, "sync1_in takes real numbers, not complex128"),
    (lambda chip: chip.run(sync1_in="bars.wav"), TypeError, "sync1_in takes real numbers, not 'bars.wav'"),
    (lambda chip: chip.run(sync1_in=np.ma.masked), ValueError, "sync1_in has masked samples"),
    (lambda chip: chip.run(clocks=0)["hd_out"], KeyError, "no output 'hd_out' (did you mean 'hd"),
    (copy.copy, TypeError, "cannot be copied"),
]


@pytest.mark.parametrize(("misuse", "kind", "message"), MISUSES, ids=[case[2] for case in MISUSES])
def test_bad_input_is_named_and_changes_nothing(
    misuse: Callable[[Any], object], kind: type[Exception], message: str
) -> None:
    chip = tvsim.Chip("ta1318")
    with pytest.raises(kind) as caught:
        misuse(chip)
    assert message in str(caught.value)
    assert chip.clock == 0
    fresh = tvsim.Chip("ta1318")
    for each in (chip, fresh):
        each.set(DAC2=1)
    np.testing.assert_equal(dict(chip.run(clocks=10)), dict(fresh.run(clocks=10)))


def test_a_missing_acknowledge_is_an_os_error() -> None:
    chip = tvsim.Chip("ta1318")
    chip.run(clocks=10, address_sw=9.0)
    with pytest.raises(OSError, match="ta1318 did not acknowledge a write at address 0x6c"):
        chip.write(0, 0)
