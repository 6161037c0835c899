/* Golden vectors: a scenario as a folder that stands alone. docs/vectors.md gives the format. */
#ifndef TVSIM_EXPORT_H
#define TVSIM_EXPORT_H

#include "tb/tools/scenario/scenario.h"

#define TV_BUNDLE_FORMAT "tvsim-vectors"
#define TV_BUNDLE_MANIFEST "manifest.json"
enum { TV_BUNDLE_VERSION = 1 };

/* Runs the scenario on `side` and, if it held, writes the bundle. The scenario's own failures go to `output`; `error`
 * gets any other, and is otherwise left empty. */
tv_scenario_outcome tv_export(const tv_scenario *scenario, tv_side side, const char *folder, tv_scenario_output output,
                              tv_error *error);

#endif
