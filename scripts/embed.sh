#!/usr/bin/env bash
# Prints C source that builds the given files into the program (support/files/built_in.h).
set -euo pipefail
echo '#include "support/files/built_in.h"'
index=0
for file in "$@"; do
    printf '__asm__(".pushsection .rodata\\nfile%d: .incbin \\"%s\\"\\n.byte 0\\n.popsection");\n' "$index" "$file"
    printf 'extern const char file%d[] __attribute__((visibility("hidden")));\n' "$index"
    index=$((index + 1))
done
echo 'const tv_built_in_file tv_built_in_files[] = {'
index=0
for file in "$@"; do
    printf '    {"%s", file%d},\n' "$file" "$index"
    index=$((index + 1))
done
echo '    {0, 0}};'
