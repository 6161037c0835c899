/* The options that say what a capture leaves open, for every command that reads one. */
#ifndef TVSIM_CAPTURE_OPTIONS_H
#define TVSIM_CAPTURE_OPTIONS_H

#include <getopt.h>

#include "tb/tools/formats/sample_reader.h"

enum { TV_OPTION_RATE = 512, TV_OPTION_TIME, TV_OPTION_ROWS };

// clang-format off
#define TV_CAPTURE_OPTIONS \
    {"rate", required_argument, NULL, TV_OPTION_RATE}, \
    {"time", required_argument, NULL, TV_OPTION_TIME}, \
    {"rows", required_argument, NULL, TV_OPTION_ROWS}
// clang-format on

#define TV_CAPTURE_HELP \
    "\n  --rate HZ      the sample rate, where the file does not say" \
    "\n  --time UNIT    the file's times are in s, ms, us, ns or ps; or they are an index; or it has none" \
    "\n  --rows KIND    the rows of a CSV file are samples, or edges"

/* Takes optarg if the option is one of these, and passes over any other. Start from {.dashed = true}. */
bool tv_take_capture_option(int option, tv_sample_file *file, tv_error *error);

#endif
