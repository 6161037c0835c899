#include "tb/tools/cli/options.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "support/quantity.h"
#include "tb/tools/cli/command.h"

static bool parse_side(const char *text, tv_side *side, tv_error *error)
{
    for (*side = TV_ON_MODEL; *side <= TV_ON_BOTH; (*side)++)
        if (strcasecmp(text, tv_side_names[*side]) == 0) return true;
    return tv_fail(error, "--on takes model, rtl or both, not '%s'", text);
}

static bool parse_time(const char *option, const char *text, double *seconds, tv_error *error)
{
    if (!tv_parse_quantity(text, "s", seconds, error)) return tv_fail(error, "%s: %s", option, error->text);
    return *seconds >= 0 || tv_fail(error, "%s: %s is before the start of the run", option, text);
}

static bool take_shared(int option, tv_options *options, tv_error *error)
{
    if (option == TV_OPTION_ON) return parse_side(optarg, &options->side, error);
    if (option == TV_OPTION_CORE) return (options->core.path = optarg);
    if (option == TV_OPTION_TOP) return (options->core.top = optarg);
    if (option == TV_OPTION_LATENCY) return (options->core.latency = optarg);
    if (option == TV_OPTION_FROM) return parse_time("--from", optarg, &options->wave.from, error);
    if (option == TV_OPTION_TO)
        return parse_time("--to", optarg, &options->wave.to, error) &&
               (options->wave.to > 0 || tv_fail(error, "--to must be after the start of the run"));
    options->wave.path = optarg;
    const char *ending = strrchr(optarg, '.');
    return (ending && (strcasecmp(ending, ".fst") == 0 || strcasecmp(ending, ".vcd") == 0)) ||
           tv_fail(error, "--wave takes a file whose name ends in .fst or .vcd, not '%s'", optarg);
}

static bool check_together(const tv_options *options, tv_error *error)
{
    const tv_wave_request *wave = &options->wave;
    const tv_core_request *core = &options->core;
    if (!core->path && (core->top || core->latency)) return tv_fail(error, "--top and --latency need --core");
    if (core->path && options->side == TV_ON_MODEL)
        return tv_fail(error, "--on model would not run the core of --core");
    if (core->latency && options->side != TV_ON_RTL)
        return tv_fail(error, "--latency needs --on rtl: in lockstep a core has the model's latency");
    if (!wave->path && (wave->from > 0 || wave->to > 0)) return tv_fail(error, "--from and --to need --wave");
    return wave->to == 0 || wave->to > wave->from || tv_fail(error, "--to must be later than --from");
}

static bool refuse_unknown(const char *argument, const struct option *known, tv_error *error)
{
    if (strncmp(argument, "--", 2) != 0) return tv_fail(error, "there is no option '-%c'", optopt);
    char name[64];
    snprintf(name, sizeof name, "%.*s", (int)strcspn(argument + 2, "="), argument + 2);
    tv_hint hint = {.wrong = name};
    for (; known->name; known++) {
        if (strcmp(known->name, name) == 0) return tv_fail(error, "--%s takes no value", name);
        tv_hint_offer(&hint, known->name);
    }
    return tv_fail(error, "there is no option '--%s'%s", name, tv_hint_text(&hint));
}

int tv_next_option(int argc, char **argv, const struct option *known, tv_options *options)
{
    tv_error error;
    for (bool good = true; good;) {
        int index = 0;
        const int option = getopt_long(argc, argv, ":", known, &index);
        if (option == -1) {
            if (check_together(options, &error)) return TV_OPTIONS_END;
            good = false;
        } else if (option == '?') {
            good = refuse_unknown(argv[optind - 1], known, &error);
        } else if (option == ':') {
            good = tv_fail(&error, "%s needs a value", argv[optind - 1]);
        } else if (!optarg || (*optarg && (option < TV_OPTION_ON || option > TV_OPTION_TO))) {
            return option;
        } else if (!*optarg) {
            good = tv_fail(&error, "--%s needs a value", known[index].name);
        } else {
            good = take_shared(option, options, &error);
        }
    }
    tv_usage_error("%s", error.text);
    return TV_OPTION_BAD;
}

bool tv_number_option(const char *name, int least, int *number)
{
    tv_error error;
    int64_t value;
    const bool sound = tv_parse_integer(optarg, &value, &error) && value >= least && value <= INT32_MAX;
    if (sound)
        *number = (int)value;
    else
        tv_usage_error("%s takes a number from %d up, not '%s'", name, least, optarg);
    return sound;
}
