"""Builds the C library inside the Python package. It is loaded by ctypes, so it needs no header of Python's, and one
wheel serves every Python 3. The chips, the version and the C dialect are read from where `make` reads them."""

import re
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.bdist_wheel import bdist_wheel
from setuptools.command.build_ext import build_ext

CHIP_LIST, MAKE_RULES = "chips.mk", "scripts/make/build.mk"
SCRATCH = "build/python"  # setuptools' own choice, build/lib, is where `make` keeps the C libraries


def found_in(path: str, pattern: str) -> list[str]:
    return re.findall(pattern, Path(path).read_text(encoding="utf-8"), re.MULTILINE)


def files(pattern: str) -> list[str]:
    return sorted(path.as_posix() for path in Path().glob(pattern))


class BuildLibrary(build_ext):
    def get_ext_filename(self, fullname: str) -> str:
        return f"{Path(*fullname.split('.'))}.so"

    def build_extension(self, ext: Extension) -> None:
        listing = Path(self.build_temp, "chips.inc")
        listing.parent.mkdir(parents=True, exist_ok=True)
        listing.write_text("".join(f"TV_CHIP({chip})\n" for chip in found_in(CHIP_LIST, r"^CHIPS \+= (\w+)")))
        self.compiler.set_include_dirs([".", "model/include", self.build_temp])
        super().build_extension(ext)


class WheelForAnyPython(bdist_wheel):
    def get_tag(self) -> tuple[str, str, str]:
        return "py3", "none", super().get_tag()[2]


library = Extension(
    "tvsim.libtvsim-python",
    sources=files("model/**/*.c"),
    depends=[*files("model/**/*.h"), "support/simd.h", CHIP_LIST, MAKE_RULES],
    # Python's own flags come first, and these undo the ones that slow the models.
    extra_compile_args=[
        *found_in(MAKE_RULES, r"^C_LANGUAGE = (.*)")[0].split(),
        *("-O3", "-g0", "-fstrict-overflow", "-fno-wrapv", "-fvisibility=hidden"),
    ],
)

Path(SCRATCH).mkdir(parents=True, exist_ok=True)
setup(
    version=found_in("model/include/tvsim/chip.h", r'^#define TV_VERSION "(.*)"')[0],
    ext_modules=[library],
    cmdclass={"build_ext": BuildLibrary, "bdist_wheel": WheelForAnyPython},
    options={"build": {"build_base": SCRATCH}},
)
