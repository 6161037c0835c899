"""cocotbext-i2c's master, written elsewhere, talks to a core. The model says what must come of it."""

import cocotb
from cocotb.clock import Clock
from cocotb.triggers import Timer
from cocotbext.i2c import I2cMaster

from core import Core, half_period_ps, reset
from golden import CHIP, Bus, Pin, play

BUS = Bus()
IDLE = play("wait 1us")
SETTLE_US = 100


class OpenDrain:
    """The SDA wire, as the master's output: low while the master or the core pulls it."""

    def __init__(self, core: Core) -> None:
        self._core = core
        self._released = True
        cocotb.start_soon(self._follow_core())

    def setimmediatevalue(self, released: int) -> None:
        self._released = bool(released)
        self._core.sda.value = self._released and not self._core.sda_pull.value

    value = property(fset=setimmediatevalue)

    async def _follow_core(self) -> None:
        while True:
            await self._core.sda_pull.value_change
            self.setimmediatevalue(self._released)


async def power_on(core: Core) -> I2cMaster:
    await reset(core, IDLE)
    Clock(core.clk, 2 * half_period_ps(IDLE), "ps").start()
    await Timer(5, "us")
    # A bit of this master lasts two periods of its `speed`.
    return I2cMaster(sda=core.sda, sda_o=OpenDrain(core), scl=core.scl, speed=2 * BUS.max_hz)


async def send(master: I2cMaster, first: int, data: bytes = b"") -> list[bool]:
    """A START and bytes; gives each byte's acknowledge, which the master's own write() only logs."""
    await master.send_start()
    return [not await master.send_byte(byte) for byte in (first, *data)]


def model_after(data: bytes) -> dict[Pin, int]:
    write = f"i2c w{len(data)}@{BUS.address} {' '.join(map(str, data))}"
    return play(write, f"wait {3 * SETTLE_US}us").steady_outputs(2.5 * SETTLE_US * 1e-6)


def visible_write() -> tuple[int, Pin, dict[int, int]]:
    """A register, the narrowest output that the model moves when it is inverted, and that output's code by value."""
    found = []
    for register, preset in enumerate(BUS.presets):
        values = (preset ^ 0xFF, preset)
        inverted, plain = (model_after(BUS.writes(register, value)[0]) for value in values)
        found += [
            (register, pin, dict(zip(values, (inverted[pin], code), strict=True)))
            for pin, code in plain.items()
            if inverted.get(pin, code) != code
        ]
        if any(pin.bits == 1 for _, pin, _ in found):
            break
    assert found, f"no register of {CHIP} moves a steady output"
    return min(found, key=lambda write: write[1].bits)


@cocotb.test()
async def answers_its_own_address_alone(core: Core) -> None:
    master = await power_on(core)
    for address in (BUS.address ^ 0x01, BUS.address ^ 0x40, BUS.address):  # repeated STARTs
        assert await send(master, address << 1) == [address == BUS.address], hex(address)
    await master.send_stop()


@cocotb.test()
async def reads_as_the_model_does(core: Core) -> None:
    master = await power_on(core)
    if BUS.read_bytes:
        first, second = play(*2 * [f"i2c r{BUS.read_bytes}@{BUS.address}"]).printed.splitlines()
        for line in (first, second):
            assert await master.read(BUS.address, BUS.read_bytes) == bytes(int(word, 16) for word in line.split())
            await master.send_stop()
            cocotb.log.info("read %s", line)
    else:
        assert await send(master, BUS.address << 1 | 1) == [False], "a write-only chip answers a read"


@cocotb.test()
async def a_write_reaches_a_pin(core: Core) -> None:
    register, pin, codes = visible_write()
    master = await power_on(core)
    for writes in zip(*(BUS.writes(register, value) for value in codes), strict=True):
        for data in writes:
            assert all(await send(master, BUS.address << 1, data)), f"a byte of {data.hex(' ')} got no acknowledge"
            await master.send_stop()
            await Timer(SETTLE_US, "us")
            assert int(core[pin.name].value) == codes[data[-1]], f"{pin.name} after {data.hex(' ')}"
            cocotb.log.info("wrote %s: %s is %d", data.hex(" "), pin.name, codes[data[-1]])
