#include "tb/tools/cli/capture_options.h"

#include "support/quantity.h"

bool tv_take_capture_option(int option, tv_sample_file *file, tv_error *error)
{
    if (option == TV_OPTION_TIME) file->time = optarg;
    if (option == TV_OPTION_ROWS) file->rows = optarg;
    if (option != TV_OPTION_RATE) return true;
    if (!tv_parse_quantity(optarg, "Hz", &file->sample_hz, error)) return tv_fail(error, "--rate: %s", error->text);
    return (file->sample_hz >= 1 && file->sample_hz <= 100e9) || tv_fail(error, "--rate must be from 1Hz to 100GHz");
}
