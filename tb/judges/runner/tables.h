/* Reads a chip's table of limits and its list of known deviations. */
#ifndef TVSIM_TABLES_H
#define TVSIM_TABLES_H

#include "tb/judges/runner/rows.h"

/* Adds the chip's rows, the judged ones as `untested`, from `folder`/<chip>.limits.csv, or with no folder from the
 * built-in table. A folder may have its own <chip>.deviations.csv; otherwise a built-in deviation holds for as long as
 * its row keeps the built-in window. */
bool tv_load_table(tv_rows *rows, const char *chip, const char *folder, tv_error *error);

#endif
