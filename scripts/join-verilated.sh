#!/usr/bin/env bash
# join-verilated.sh FOLDER NAME: makes one translation unit of Verilator's output and the shim, so that the compiler can
# inline across them, and lists the core's ports for the shim.
set -euo pipefail
cd "$1"
name=$2
printf '#include "V%s.h"\nusing Core = V%s;\n#define TV_CORE_SYMBOL tv_core_%s\n' "$name" "$name" "$name" >core.h
sed -nE '/\(&(clk|rst),/d; s/^ *VL_(IN|OUT)(8|16)?\(&([a-z0-9_]+),([0-9]+),0\);/TV_PORT(\3, \4 + 1, \1PUT)/p' "V$name.h" >ports.inc
# Verilator's Slow files construct, save and restore the core. Optimizing them would take half of the compile time.
shopt -s extglob
{
    printf '#include "%s"\n' V!(*__Slow).cpp tb/bench/device/verilated_core.cpp
    printf '#ifdef __clang__\n#pragma clang optimize off\n#else\n#pragma GCC optimize("O0")\n#endif\n'
    printf '#include "%s"\n' V*__Slow.cpp
} >core.cpp
