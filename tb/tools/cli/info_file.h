/* tvsim info FILE: what tvsim makes of a capture or a sound file. */
#ifndef TVSIM_INFO_FILE_H
#define TVSIM_INFO_FILE_H

#include "tb/tools/cli/capture_options.h"

#define TV_INFO_FILE_HELP \
    "\n  FILE           in place of a chip: its layout, channels, rate and length (docs/captures.md)" TV_CAPTURE_HELP \
    "\n  --type TYPE    of raw samples: u8, s8, u16, s16 or f32" \
    "\n  --channels N   how many are interleaved in raw samples"

/* Whether the arguments of `tvsim info` name a file and no chip. */
bool tv_info_names_a_file(int argc, char **argv);
/* The whole command, for such arguments. */
int tv_info_file(int argc, char **argv);

#endif
