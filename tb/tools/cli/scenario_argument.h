/* For the commands whose one argument is a scenario. */
#ifndef TVSIM_SCENARIO_ARGUMENT_H
#define TVSIM_SCENARIO_ARGUMENT_H

#include "tb/tools/scenario/scenario.h"

/* Call after the options. NULL comes after an error has been printed. */
tv_scenario *tv_load_scenario_argument(int argc, char **argv);

#endif
