"""pack.py BUNDLE FOLDER: makes a self-test's stimulus and signature from a golden vector. Writes order.hex and
pages.hex for page_player.sv, and core.svh for signature_test.sv."""

import json
import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

TAPS, LEAST_SIGNATURE_BITS, GROUP_BITS = 0x04C11DB7, 32, 16  # as in signature.sv
OFFSET_BITS = range(1, 9)
MOST_BITS = 160 * 18 * 1024  # of the 85F's 208 block RAMs; the rest are for the core and for what rounding wastes


def each_clock(bundle: Path, file: str, pin_bits: int) -> Iterator[int]:
    for record in (bundle / file).read_text().split():
        count, pins = divmod(int(record, 16), 1 << pin_bits)
        yield from [pins] * count


def signature(words: Iterator[int], bits: int) -> int:
    folded, carry = 0, 1 << bits
    for word in words:
        folded = folded << 1 ^ word
        if folded >= carry:
            folded ^= carry | TAPS
    return folded


@dataclass(frozen=True)
class Book:
    offset_bits: int
    pages: list[tuple[int, ...]]
    order: list[int]

    def bits(self, pin_bits: int) -> int:
        return (len(self.pages) << self.offset_bits) * pin_bits + len(self.order) * (len(self.pages) - 1).bit_length()


def paginate(stimulus: list[int], offset_bits: int) -> Book:
    length = 1 << offset_bits
    padded = stimulus + stimulus[-1:] * (-len(stimulus) % length)
    numbers: dict[tuple[int, ...], int] = {}
    order = [numbers.setdefault(tuple(padded[at : at + length]), len(numbers)) for at in range(0, len(padded), length)]
    return Book(offset_bits, list(numbers), order)


def main(bundle: Path, folder: Path) -> None:
    manifest = json.loads((bundle / "manifest.json").read_text())
    inputs, outputs = manifest["stimulus"], manifest["expected"]
    stimulus = list(each_clock(bundle, inputs["file"], inputs["pin_bits"]))
    book = min((paginate(stimulus, bits) for bits in OFFSET_BITS), key=lambda book: book.bits(inputs["pin_bits"]))
    size = book.bits(inputs["pin_bits"])
    if len(book.pages) < 2:
        sys.exit(f"{bundle}: the stimulus never changes")
    if size > MOST_BITS:
        sys.exit(
            f"{bundle}: the stimulus takes {size} bits, and {MOST_BITS} fit. Use signals that repeat with the lines"
        )

    bits = max(LEAST_SIGNATURE_BITS, outputs["pin_bits"] + -outputs["pin_bits"] % GROUP_BITS)
    expected = signature(each_clock(bundle, outputs["file"], outputs["pin_bits"]), bits)
    without_tasks = re.sub(r"^task.*?^endtask\n", "", (bundle / "pins.svh").read_text(), flags=re.DOTALL | re.MULTILINE)
    (folder / "order.hex").write_text("".join(f"{page:x}\n" for page in book.order))
    (folder / "pages.hex").write_text("".join(f"{pins:x}\n" for page in book.pages for pins in page))
    (folder / "core.svh").write_text(
        f"{without_tasks}\n"
        f"localparam int OffsetBits = {book.offset_bits}, Pages = {len(book.pages)}, Turns = {len(book.order)};\n"
        f"localparam int SignatureBits = {bits};\n"
        f"localparam logic [{bits - 1}:0] Signature = {bits}'h{expected:x};\n"
    )
    print(f"{manifest['chip']}: {len(stimulus)} clocks of stimulus in {size // 1024} kbit; a signature of {bits} bits")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(Path(sys.argv[1]), Path(sys.argv[2]))
