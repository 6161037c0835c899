/* A new folder arrives by one rename. One that exists is filled in place, since it may be a mount point or a shell's
 * current folder, and may hold files of the user's. */
#include "support/files/staged_folder.h"

#include <dirent.h>
#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "support/files/paths.h"
#include "support/files/staged_file.h"

static const char HIDDEN[] = ".tvsim-";

typedef struct {
    char *from, *to;
} move;

typedef struct {
    move *items;
    size_t count, capacity;
} moves;

struct tv_staged_folder {
    char *path;
    bool existed;
    char *scratch; /* holds `fresh`, and the replaced files until all is well */
    char *fresh;
    moves arrivals;
    tv_staged_file **watched;
    size_t watched_count, watched_capacity;
};

static bool cannot_write(const char *path, int cause, tv_error *error)
{
    return tv_fail(error, "%s: cannot write: %s", path, strerror(cause));
}

bool tv_can_write_folder(const char *path, tv_error *error)
{
    struct stat status;
    char *nearest = tv_format("%s", path);
    while (lstat(nearest, &status) != 0 && errno == ENOENT && strcmp(nearest, ".") != 0) {
        char *parent = tv_folder_of(nearest);
        free(nearest);
        nearest = parent;
    }
    const int cause = stat(nearest, &status) != 0         ? errno
                      : !S_ISDIR(status.st_mode)          ? ENOTDIR
                      : access(nearest, W_OK | X_OK) != 0 ? errno
                                                          : 0;
    free(nearest);
    return !cause || cannot_write(path, cause, error);
}

bool tv_folder_is_empty(const char *path)
{
    DIR *folder = opendir(path);
    if (!folder) return errno == ENOENT;
    bool empty = true;
    for (const struct dirent *entry; empty && (entry = readdir(folder));)
        empty = strcmp(entry->d_name, ".") == 0 || strcmp(entry->d_name, "..") == 0 ||
                strncmp(entry->d_name, HIDDEN, strlen(HIDDEN)) == 0;
    closedir(folder);
    return empty;
}

static void watch(tv_staged_folder *folder, const char *path)
{
    folder->watched = tv_grow(folder->watched, folder->watched_count, &folder->watched_capacity, sizeof(void *));
    folder->watched[folder->watched_count++] = tv_staged_watch(path);
}

/* Takes over both paths. */
static void add_move(moves *list, char *from, char *to)
{
    list->items = tv_grow(list->items, list->count, &list->capacity, sizeof(move));
    list->items[list->count++] = (move){from, to};
}

static void free_moves(moves *list)
{
    for (size_t i = 0; i < list->count; i++) {
        free(list->items[i].from);
        free(list->items[i].to);
    }
    free(list->items);
}

tv_staged_folder *tv_staged_folder_open(const char *path, tv_error *error)
{
    tv_staged_folder *folder = tv_alloc(1, sizeof *folder);
    folder->path = tv_format("%s", path);
    folder->existed = access(path, F_OK) == 0;
    char *home = folder->existed ? tv_format("%s", path) : tv_folder_of(path);
    folder->scratch = tv_format("%s/%sXXXXXX", home, HIDDEN);
    const bool made = tv_make_folders(home, error) && (mkdtemp(folder->scratch) || cannot_write(path, errno, error));
    free(home);
    if (!made) {
        tv_staged_folder_close(folder);
        return NULL;
    }
    folder->fresh = tv_format("%s/new", folder->scratch);
    watch(folder, folder->scratch);
    watch(folder, folder->fresh);
    return folder;
}

const char *tv_staged_folder_add(tv_staged_folder *folder, const char *name)
{
    char *path = tv_path_from(folder->fresh, name);
    for (char *slash = path + strlen(folder->fresh); (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        watch(folder, path);
        *slash = '/';
    }
    watch(folder, path);
    add_move(&folder->arrivals, path, tv_path_from(folder->path, name));
    return path;
}

void tv_staged_folder_explain(const tv_staged_folder *folder, tv_error *error)
{
    if (strncmp(error->text, folder->fresh, strlen(folder->fresh)) == 0)
        tv_fail(error, "%s%s", folder->path, error->text + strlen(folder->fresh));
}

/* False if a link or a ".." in the path leads out of the folder. */
static bool is_inside(const tv_staged_folder *folder, const char *path)
{
    char *parent = tv_folder_of(path), *real = tv_canonical_path(parent), *root = tv_canonical_path(folder->path);
    const size_t length = strlen(root);
    const bool inside = strncmp(real, root, length) == 0 && (real[length] == '/' || !real[length]);
    free(parent);
    free(real);
    free(root);
    return inside;
}

static bool arrive(const tv_staged_folder *folder, const move *file, tv_error *error)
{
    struct stat status;
    if (lstat(file->to, &status) == 0)
        return tv_fail(error, "%s is in the way: move it, or choose another folder", file->to);
    char *parent = tv_folder_of(file->to);
    const bool has_parent = tv_make_folders(parent, error);
    free(parent);
    if (has_parent && !is_inside(folder, file->to))
        return tv_fail(error, "%s lies behind a link that leads out of %s", file->to, folder->path);
    return has_parent && (rename(file->from, file->to) == 0 || cannot_write(file->to, errno, error));
}

/* Removes the folders of a file that has gone, as far as they are empty. */
static void prune(const tv_staged_folder *folder, char *path)
{
    for (char *slash; (slash = strrchr(path, '/')) && slash > path + strlen(folder->path);) {
        *slash = '\0';
        if (rmdir(path) != 0) return;
    }
}

static bool move_all(const tv_staged_folder *folder, const moves *departures, tv_error *error)
{
    const move *leaving = departures->items, *coming = folder->arrivals.items;
    size_t left = 0, come = 0;
    while (left < departures->count &&
           (rename(leaving[left].from, leaving[left].to) == 0 || cannot_write(leaving[left].from, errno, error)))
        left++;
    while (left == departures->count && come < folder->arrivals.count && arrive(folder, &coming[come], error))
        come++;
    const bool whole = come == folder->arrivals.count;
    while (!whole && come-- > 0) {
        unlink(coming[come].to);
        if (left == 0) prune(folder, coming[come].to);
    }
    while (left-- > 0) {
        if (!whole) {
            rename(leaving[left].to, leaving[left].from);
        } else {
            unlink(leaving[left].to);
            prune(folder, leaving[left].from);
        }
    }
    return whole;
}

static bool fill_in_place(const tv_staged_folder *folder, const char *const *replaced, size_t count, tv_error *error)
{
    moves departures = {0};
    for (size_t i = 0; i < count; i++) {
        char *path = tv_format("%s/%s", folder->path, replaced[i]);
        struct stat status;
        if (lstat(path, &status) == 0 && !S_ISDIR(status.st_mode) && is_inside(folder, path))
            add_move(&departures, path, tv_format("%s/old-%zu", folder->scratch, i));
        else
            free(path);
    }
    sigset_t all, before;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before);
    const bool whole = move_all(folder, &departures, error);
    sigprocmask(SIG_SETMASK, &before, NULL);
    free_moves(&departures);
    return whole;
}

bool tv_staged_folder_commit(tv_staged_folder *folder, const char *const *replaced, size_t count, tv_error *error)
{
    if (folder->existed) return fill_in_place(folder, replaced, count, error);
    return rename(folder->fresh, folder->path) == 0 || cannot_write(folder->path, errno, error);
}

void tv_staged_folder_close(tv_staged_folder *folder)
{
    if (!folder) return;
    while (folder->watched_count > 0)
        tv_staged_discard(folder->watched[--folder->watched_count]);
    free(folder->watched);
    free_moves(&folder->arrivals);
    free(folder->path);
    free(folder->scratch);
    free(folder->fresh);
    free(folder);
}
