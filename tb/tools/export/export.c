/* The scenario runs twice. The first run judges it and writes nothing; the second, which then knows the length and the
 * pins in use, writes the files. After lockstep it needs only the model. */
#include <stdlib.h>

#include "support/files/paths.h"
#include "tb/tools/export/bundle.h"

typedef struct {
    const char *path;
    char **earlier_files; /* of a bundle that is there already */
    size_t earlier_count;
} destination;

static bool check_destination(destination *to, const tv_scenario *scenario, tv_error *error)
{
    if (!tv_can_write_folder(to->path, error)) return false;
    if (tv_folder_is_empty(to->path)) return true;
    to->earlier_files = tv_read_bundle_files(to->path, &to->earlier_count);
    if (!to->earlier_files)
        return tv_fail(error, "%s holds other files and is not a bundle: choose a new or empty folder", to->path);
    bool safe = true;
    for (size_t i = 0; i < to->earlier_count && safe; i++) {
        char *path = tv_path_from(to->path, to->earlier_files[i]);
        safe = tv_scenario_leaves_alone(scenario, path, error);
        free(path);
    }
    return safe;
}

static tv_scenario_outcome judge(tv_bundle *bundle, tv_side side, tv_scenario_output output, tv_error *error)
{
    tv_bench *bench = tv_scenario_bench(bundle->scenario, side, false, error);
    if (!bench) return TV_SCENARIO_BAD_FILE;
    for (int direction = 0; direction < TV_DIRECTIONS; direction++)
        for (int i = 0; i < bundle->groups[direction].count; i++)
            bundle->groups[direction].pins[i].absent =
                tv_device_lacks(tv_bench_device(bench), direction == TV_OUTPUTS, i);
    tv_bundle_survey(bundle, bench);
    output.no_files = true;
    const tv_scenario_outcome outcome = tv_scenario_run(bundle->scenario, bench, output);
    const bool resets = tv_bench_resets(bench) > 0;
    tv_bench_close(bench);
    const char *path = tv_scenario_path(bundle->scenario);
    if (resets) {
        tv_fail(error,
                "%s has a reset step, and a vector resets its core only at the start: export each part by itself",
                path);
        return TV_SCENARIO_BAD_FILE;
    }
    if (outcome != TV_SCENARIO_HELD) tv_fail(error, "%s failed, so nothing was exported", path);
    if (outcome != TV_SCENARIO_HELD || bundle->clocks > 0) return outcome;
    tv_fail(error, "%s takes no time, so there is nothing to export: add a wait", path);
    return TV_SCENARIO_BAD_FILE;
}

static bool write_bundle(tv_bundle *bundle, tv_side side, const destination *to, tv_error *error)
{
    tv_bundle_lay_out(bundle);
    bundle->folder = tv_staged_folder_open(to->path, error);
    if (!bundle->folder) return false;
    const bool whole =
        tv_write_pin_files(bundle, side, error) && tv_write_i2c_script(bundle, error) &&
        tv_write_testbench(bundle, error) && tv_write_manifest(bundle, error) &&
        tv_staged_folder_commit(bundle->folder, (const char *const *)to->earlier_files, to->earlier_count, error);
    if (!whole) tv_staged_folder_explain(bundle->folder, error);
    return whole;
}

tv_scenario_outcome tv_export(const tv_scenario *scenario, tv_side side, const char *folder, tv_scenario_output output,
                              tv_error *error)
{
    destination to = {.path = folder};
    tv_bundle bundle;
    tv_bundle_init(&bundle, scenario);
    tv_scenario_outcome outcome =
        check_destination(&to, scenario, error) ? judge(&bundle, side, output, error) : TV_SCENARIO_BAD_FILE;
    if (outcome == TV_SCENARIO_HELD && !write_bundle(&bundle, side == TV_ON_BOTH ? TV_ON_MODEL : side, &to, error))
        outcome = TV_SCENARIO_BAD_FILE;
    if (outcome == TV_SCENARIO_HELD) error->text[0] = '\0';
    tv_bundle_free(&bundle);
    for (size_t i = 0; i < to.earlier_count; i++)
        free(to.earlier_files[i]);
    free(to.earlier_files);
    return outcome;
}
