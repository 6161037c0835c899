/* The files that a scenario reads and writes. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "support/files/paths.h"
#include "tb/tools/scenario/internal.h"

enum { MOST_OUTPUTS = 256 }; /* they are open all at once */

static const tv_used_file *find_use(const tv_scenario *scenario, const char *path)
{
    char *canonical = tv_canonical_path(path);
    const tv_used_file *use = NULL;
    for (size_t i = 0; i < scenario->file_count && !use; i++)
        if (strcmp(scenario->files[i].canonical, canonical) == 0) use = &scenario->files[i];
    free(canonical);
    return use;
}

static bool refuse(const tv_used_file *use, const char *path, tv_error *error)
{
    if (!use->line) return tv_fail(error, "%s is the scenario itself", path);
    return tv_fail(error, "%s is %s by line %d of the scenario: use another name", path,
                   use->written ? "written" : "read", use->line);
}

bool tv_scenario_leaves_alone(const tv_scenario *scenario, const char *path, tv_error *error)
{
    const tv_used_file *use = find_use(scenario, path);
    return !use || refuse(use, path, error);
}

bool tv_scenario_use_file(tv_scenario *scenario, const char *path, int line, bool written, tv_error *error)
{
    const tv_used_file *use = find_use(scenario, path);
    if (use) return (!written && !use->written) || refuse(use, path, error);
    int outputs = written;
    for (size_t i = 0; i < scenario->file_count; i++)
        outputs += scenario->files[i].written;
    if (outputs > MOST_OUTPUTS) return tv_fail(error, "a scenario may write at most %d files", MOST_OUTPUTS);
    scenario->files = tv_grow(scenario->files, scenario->file_count, &scenario->file_capacity, sizeof(tv_used_file));
    scenario->files[scenario->file_count++] =
        (tv_used_file){tv_scenario_keep(scenario, tv_canonical_path(path)), line, written};
    return true;
}

static const char *use(const tv_line *line, const char *name, bool written)
{
    const char *path = tv_line_keep(line, tv_path_from(line->scenario->folder, name));
    if (!*name) tv_fail(line->error, "the name of the file is empty");
    return *name && tv_scenario_use_file(line->scenario, path, line->number, written, line->error) ? path : NULL;
}

const char *tv_line_input(const tv_line *line, const char *name)
{
    return use(line, name, false);
}

/* 0 or an errno value. */
static int obstacle_to_writing(const tv_line *line, const char *path)
{
    struct stat status;
    if (stat(path, &status) == 0) {
        if (S_ISDIR(status.st_mode)) return EISDIR;
        if (access(path, W_OK) != 0) return errno;
        if (!S_ISREG(status.st_mode)) return 0;
    } else if (errno != ENOENT) {
        return errno;
    }
    const char *folder = tv_line_keep(line, tv_folder_of(tv_line_keep(line, tv_canonical_path(path))));
    return access(folder, W_OK | X_OK) == 0 ? 0 : errno;
}

const char *tv_line_output(const tv_line *line, const char *name, const char *ending)
{
    const char *path = use(line, name, true);
    if (!path) return NULL;
    const int cause = obstacle_to_writing(line, path);
    if (cause)
        tv_fail(line->error, "%s: cannot write: %s", path,
                cause == ENOENT ? "there is no such folder" : strerror(cause));
    else if (!tv_has_ending(name, ending))
        tv_fail(line->error, "%s takes a file whose name ends in %s, not '%s'", line->type->name, ending, name);
    else
        return path;
    return NULL;
}
