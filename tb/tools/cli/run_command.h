/* The work of `tvsim run`, for the commands that go on from a scenario. */
#ifndef TVSIM_RUN_COMMAND_H
#define TVSIM_RUN_COMMAND_H

#include "tb/tools/cli/options.h"
#include "tb/tools/scenario/scenario.h"

/* Returns the exit status. An error, if there is one, has not been printed yet. */
int tv_run_with_options(const tv_scenario *scenario, const tv_options *options, tv_scenario_output output,
                        tv_error *error);

#endif
