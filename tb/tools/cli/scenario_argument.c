#include "tb/tools/cli/scenario_argument.h"

#include <getopt.h>

#include "tb/tools/cli/command.h"

tv_scenario *tv_load_scenario_argument(int argc, char **argv)
{
    if (argc - optind != 1) {
        tv_usage_error("%s needs one scenario", argv[0]);
        return NULL;
    }
    tv_error error;
    tv_scenario *scenario = tv_scenario_load(argv[optind], &error);
    if (!scenario) fprintf(stderr, "%s\n", error.text);
    return scenario;
}
