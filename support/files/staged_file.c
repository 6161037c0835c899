#include "support/files/staged_file.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdio_ext.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "support/files/paths.h"

struct tv_staged_file {
    char *path;  /* as the user gave it */
    char *place; /* the same with links followed; NULL for a device or pipe, which gets a copy and is never replaced */
    char *temporary;
    FILE *stream;
    mode_t mode;
    pid_t owner; /* a forked worker leaves its parent's files alone */
    tv_staged_file *next;
};

static tv_staged_file *open_files; /* changed only while signals are blocked */

static void remove_temporary(const tv_staged_file *file)
{
    if (file->owner == getpid() && unlink(file->temporary) != 0) rmdir(file->temporary);
}

static void remove_own_files(void)
{
    for (const tv_staged_file *file = open_files; file; file = file->next)
        remove_temporary(file);
}

static void on_signal(int number)
{
    remove_own_files();
    raise(number); /* SA_RESETHAND has put the default action back */
}

static void on_exit_call(void)
{
    /* Or a worker would write what its parent had buffered a second time. */
    for (const tv_staged_file *file = open_files; file; file = file->next)
        if (file->stream) __fpurge(file->stream);
    remove_own_files();
}

static void watch_for_the_end(void)
{
    static const int endings[] = {SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM, SIGXCPU};
    static bool registered;
    if (!registered) registered = atexit(on_exit_call) == 0;
    for (size_t i = 0; i < TV_COUNT(endings); i++) {
        struct sigaction action;
        if (sigaction(endings[i], NULL, &action) != 0 || action.sa_handler != SIG_DFL) continue;
        action = (struct sigaction){.sa_handler = on_signal, .sa_flags = (int)SA_RESETHAND};
        sigaction(endings[i], &action, NULL);
    }
    signal(SIGXFSZ, SIG_IGN); /* a size limit then fails the write, as a full disk does */
}

static sigset_t block_signals(void)
{
    sigset_t all, before;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before);
    return before;
}

bool tv_make_folders(const char *path, tv_error *error)
{
    char *partial = tv_format("%s/", *path ? path : ".");
    bool made = true;
    for (char *slash = strchr(partial + 1, '/'); made && slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        const int cause = mkdir(partial, 0777) == 0 ? 0 : errno;
        struct stat status;
        if (stat(partial, &status) != 0 || !S_ISDIR(status.st_mode))
            made = tv_fail(error, "%s: cannot make the folder: %s", partial,
                           cause == EEXIST ? "a file of that name is in the way" : strerror(cause));
        *slash = '/';
    }
    free(partial);
    return made;
}

/* Unlike realpath, also follows a link to a file that does not exist yet. */
static char *follow_links(const char *path)
{
    char *place = tv_format("%s", path), target[PATH_MAX];
    for (ssize_t length; (length = readlink(place, target, sizeof target)) > 0;) {
        char *folder = tv_folder_of(place);
        free(place);
        place = target[0] == '/' ? tv_format("%.*s", (int)length, target)
                                 : tv_format("%s/%.*s", folder, (int)length, target);
        free(folder);
    }
    return place;
}

static bool is_standard_stream(const struct stat *status)
{
    struct stat stream;
    for (int descriptor = STDOUT_FILENO; descriptor <= STDERR_FILENO; descriptor++)
        if (fstat(descriptor, &stream) == 0 && stream.st_dev == status->st_dev && stream.st_ino == status->st_ino)
            return true;
    return false;
}

static bool cannot_write(const tv_staged_file *file, int cause, tv_error *error)
{
    return tv_fail(error, "%s: cannot write: %s", file->path, strerror(cause));
}

static bool find_place(tv_staged_file *file, tv_error *error)
{
    if (!*file->path) return tv_fail(error, "the name of an output file is empty");
    if (file->path[strlen(file->path) - 1] == '/') return cannot_write(file, EISDIR, error);
    struct stat status;
    if (stat(file->path, &status) == 0) {
        if (S_ISDIR(status.st_mode)) return cannot_write(file, EISDIR, error);
        if (access(file->path, W_OK) != 0) return cannot_write(file, errno, error);
        file->mode = status.st_mode & 0777;
        if (!S_ISREG(status.st_mode) || is_standard_stream(&status)) return true;
    } else if (errno == ENOENT || errno == ENOTDIR) {
        const mode_t mask = umask(0);
        umask(mask);
        file->mode = 0666 & ~mask;
    } else {
        return cannot_write(file, errno, error);
    }
    file->place = follow_links(file->path);
    return true;
}

static bool create_temporary(tv_staged_file *file, tv_error *error)
{
    const char *scratch = getenv("TMPDIR");
    char *folder = file->place ? tv_folder_of(file->place) : tv_format("%s", scratch && *scratch ? scratch : "/tmp");
    file->temporary = tv_format("%s/.tvsim-XXXXXX", folder);
    const bool has_folder = tv_make_folders(folder, error);
    free(folder);
    if (!has_folder) return false;

    watch_for_the_end();
    const sigset_t signals = block_signals();
    const int descriptor = mkostemp(file->temporary, O_CLOEXEC), cause = errno;
    if (descriptor >= 0) {
        file->owner = getpid();
        file->next = open_files;
        open_files = file;
    }
    sigprocmask(SIG_SETMASK, &signals, NULL);
    if (descriptor < 0) return cannot_write(file, cause, error);
    file->stream = fdopen(descriptor, "w+b");
    if (!file->stream) close(descriptor);
    return file->stream || cannot_write(file, ENOMEM, error);
}

tv_staged_file *tv_staged_open(const char *path, tv_error *error)
{
    tv_staged_file *file = tv_alloc(1, sizeof *file);
    file->path = tv_format("%s", path);
    if (find_place(file, error) && create_temporary(file, error)) return file;
    tv_staged_discard(file);
    return NULL;
}

tv_staged_file *tv_staged_watch(const char *path)
{
    tv_staged_file *file = tv_alloc(1, sizeof *file);
    watch_for_the_end();
    const sigset_t signals = block_signals();
    *file = (tv_staged_file){.temporary = tv_format("%s", path), .owner = getpid(), .next = open_files};
    open_files = file;
    sigprocmask(SIG_SETMASK, &signals, NULL);
    return file;
}

FILE *tv_staged_stream(tv_staged_file *file)
{
    return file->stream;
}

const char *tv_staged_temporary_path(const tv_staged_file *file)
{
    return file->temporary;
}

/* Each of the next three returns 0 or an errno value. */
static int close_stream(FILE *stream)
{
    const bool failed_before = ferror(stream);
    /* The cause of an earlier failure is lost by now; one more write most likely meets it again. */
    if (failed_before) fputc('\n', stream);
    return fclose(stream) != 0 ? errno : failed_before ? EIO : 0;
}

static int copy_to_device(const tv_staged_file *file, int from)
{
    fflush(stdout);
    FILE *to = fopen(file->path, "ab");
    if (!to) return errno;
    char buffer[1 << 16];
    ssize_t length;
    while ((length = read(from, buffer, sizeof buffer)) > 0 && !ferror(to))
        fwrite(buffer, 1, (size_t)length, to);
    const int cause = close_stream(to);
    return length < 0 ? EIO : cause;
}

static int move_into_place(const tv_staged_file *file, int descriptor)
{
    fchmod(descriptor, file->mode); /* some file systems have no modes */
    if (fsync(descriptor) != 0 && errno != EINVAL) return errno;
    return rename(file->temporary, file->place) == 0 ? 0 : errno;
}

bool tv_staged_commit(tv_staged_file *file, tv_error *error)
{
    int cause = close_stream(file->stream);
    file->stream = NULL;
    if (!cause) {
        /* By name: a library may have replaced the file that the stream had open. */
        const int descriptor = open(file->temporary, O_RDONLY | O_CLOEXEC);
        cause = descriptor < 0 ? errno : (file->place ? move_into_place : copy_to_device)(file, descriptor);
        if (descriptor >= 0) close(descriptor);
    }
    if (cause) cannot_write(file, cause, error);
    tv_staged_discard(file);
    return !cause;
}

void tv_staged_discard(tv_staged_file *file)
{
    if (!file) return;
    const sigset_t signals = block_signals();
    if (file->stream) {
        __fpurge(file->stream);
        fclose(file->stream);
    }
    remove_temporary(file);
    for (tv_staged_file **link = &open_files; *link; link = &(*link)->next) {
        if (*link != file) continue;
        *link = file->next;
        break;
    }
    sigprocmask(SIG_SETMASK, &signals, NULL);
    free(file->path);
    free(file->place);
    free(file->temporary);
    free(file);
}
