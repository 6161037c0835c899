"""The C library that was built with the package: glue.c, packing.c and tvsim/dpi.h."""

import weakref
from collections.abc import Callable
from ctypes import CDLL, CFUNCTYPE, c_bool, c_char_p, c_double, c_int, c_int64, c_size_t, c_uint16, c_void_p
from pathlib import Path

ChipVisitor = CFUNCTYPE(None, c_char_p, c_double)
BusVisitor = CFUNCTYPE(None, c_int, c_int, c_bool, c_void_p, c_int, c_int)
PinVisitor = CFUNCTYPE(None, c_bool, c_char_p, c_char_p, c_int, c_double, c_double, c_int, c_char_p)
FieldVisitor = CFUNCTYPE(None, c_bool, c_char_p, c_int, c_int, c_int, c_char_p, c_int)

library = CDLL(str(Path(__file__).with_name("libtvsim-python.so")))


def _declare(name: str, result: type | None, *arguments: type) -> None:
    function = getattr(library, name)
    function.restype, function.argtypes = result, arguments


_declare("tv_python_version", c_char_p)
_declare("tv_python_describe", c_bool, c_int, ChipVisitor, BusVisitor, PinVisitor, FieldVisitor)
_declare("tv_python_meaning", c_int, c_char_p, c_char_p, c_char_p, c_char_p, c_void_p, c_size_t)
_declare("tv_python_open", c_void_p, c_char_p)
_declare("tv_python_close", None, c_void_p)
_declare("tv_python_reset", None, c_void_p)
_declare("tv_python_clock", c_int64, c_void_p)
_declare("tv_python_strap", None, c_void_p, c_uint16)
_declare("tv_python_play", None, c_void_p, c_char_p, c_void_p, c_int64, c_bool)
_declare("tv_python_transfer", c_int, c_void_p, c_uint16, c_bool, c_void_p, c_uint16)
_declare("tv_python_all_finite", c_bool, c_void_p, c_int64)
_declare("tv_python_run", None, c_void_p, c_int64, c_void_p)
_declare("tv_python_unpack", None, c_void_p, c_int64, c_double, c_double, c_void_p, c_size_t)
_declare("tv_dpi_open", c_void_p, c_char_p)
_declare("tv_dpi_close", None, c_void_p)
_declare("tv_dpi_reset", None, c_void_p)
_declare("tv_dpi_clock", None, c_void_p, c_void_p, c_void_p)


class Handle:
    """Owns a model in C's memory. ctypes takes it in place of the pointer."""

    def __init__(self, pointer: int | None, close: Callable[[int], None]) -> None:
        if pointer is None:
            raise MemoryError("there is no memory for a model")
        self._as_parameter_ = c_void_p(pointer)
        weakref.finalize(self, close, pointer).atexit = False  # another thread may still run it at exit
