#include "tb/bench/cores/tool.h"

#include <errno.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static const struct {
    const char *variable, *command, *package;
} tools[] = {[TV_VERILATOR] = {"VERILATOR", "verilator", "verilator"},
             [TV_COMPILER] = {"CXX", "c++", "g++"},
             [TV_GHDL] = {"GHDL", "ghdl", "ghdl"}};

char *tv_read_stream(FILE *stream, size_t *size)
{
    char *text, block[4096];
    size_t length;
    FILE *copy = tv_open_text(&text, &length);
    bool more = fseek(stream, 0, SEEK_SET) == 0;
    while (more) {
        const size_t count = fread(block, 1, sizeof block, stream);
        more = fwrite(block, 1, count, copy) == sizeof block && !feof(stream) && !ferror(stream);
    }
    fclose(copy);
    if (size) *size = length;
    return text;
}

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

/* Keeps Verilator's errors, each with its excerpt of the source, and drops its warnings and advice. */
static void keep_errors(char *log)
{
    char *to = log;
    bool in_error = false;
    for (char *line = log, *next; *line; line = next) {
        next = line + strcspn(line, "\n");
        next += *next == '\n';
        if (*line == '%')
            in_error = starts_with(line, "%Error") && !starts_with(line, "%Error: Exiting") &&
                       !starts_with(line, "%Error: Command Failed") &&
                       !memmem(line, (size_t)(next - line), "search path", 11);
        if (starts_with(line + strspn(line, " "), "... Looked in")) in_error = false;
        if (!in_error || starts_with(line + strspn(line, " "), "... ") ||
            starts_with(line + strspn(line, " "), "design.sv:"))
            continue;
        const char *from = *line == '%' ? line + strcspn(line, " \n") + 1 : line;
        if (from > next) continue;
        memmove(to, from, (size_t)(next - from));
        to += next - from;
    }
    if (to != log) *to = '\0';
}

static void explain(tv_tool tool, int status, char *log, tv_error *error)
{
    enum { NOT_FOUND = 127 };
    if (WIFEXITED(status) && WEXITSTATUS(status) == NOT_FOUND) {
        const char *chosen = getenv(tools[tool].variable);
        tv_fail(error,
                "building a core needs %s, which was not found: install the package %s, or set %s to the program",
                chosen && *chosen ? chosen : tools[tool].command, tools[tool].package, tools[tool].variable);
        return;
    }
    if (tool == TV_VERILATOR) keep_errors(log);
    for (char *space = log; (space = strstr(space, TV_NO_BREAK_SPACE)); *space = ' ')
        memmove(space, space + 1, strlen(space));
    size_t length = strnlen(log, sizeof error->text * 3 / 4);
    const char *line_end = memrchr(log, '\n', length);
    if (line_end) length = (size_t)(line_end - log);
    if (WIFSIGNALED(status))
        tv_fail(error, "%s was ended by signal %d (%s)", tools[tool].command, WTERMSIG(status),
                strsignal(WTERMSIG(status)));
    else
        tv_fail(error, "%s cannot compile the core:\n%.*s", tools[tool].command, (int)length, log);
}

/* The shell splits the variable, which may hold a launcher or options, as make does. */
static int spawn(tv_tool tool, const char *folder, const char *options, const tv_word_list *arguments,
                 FILE *const streams[2], pid_t *child)
{
    char *script = tv_format("set -f; exec ${%s:-%s} %s \"$@\"", tools[tool].variable, tools[tool].command, options);
    const size_t count = arguments ? arguments->count : 0;
    const char *const shell[] = {"sh", "-c", script, "sh"};
    char **argv = tv_alloc(TV_COUNT(shell) + count + 1, sizeof *argv);
    memcpy(argv, shell, sizeof shell);
    if (count) memcpy(argv + TV_COUNT(shell), arguments->items, count * sizeof *argv);

    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, fileno(streams[0]), STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, fileno(streams[1]), STDERR_FILENO);
    if (folder) posix_spawn_file_actions_addchdir_np(&actions, folder);
    const int failure = posix_spawn(child, "/bin/sh", &actions, NULL, argv, environ);
    posix_spawn_file_actions_destroy(&actions);
    free(argv);
    free(script);
    return failure;
}

char *tv_tool_run(tv_tool tool, const char *folder, const char *options, const tv_word_list *arguments, tv_error *error)
{
    signal(SIGCHLD, SIG_DFL); /* if it came to us ignored, there would be no status to wait for */
    FILE *const streams[] = {tmpfile(), tmpfile()};
    char *output = NULL;
    pid_t child = 0;
    int status = 0,
        failure = streams[0] && streams[1] ? spawn(tool, folder, options, arguments, streams, &child) : errno;
    if (!failure && waitpid(child, &status, 0) < 0) failure = errno;
    if (failure || !streams[0] || !streams[1]) {
        tv_fail(error, "cannot run %s: %s", tools[tool].command, strerror(failure));
    } else if (status == 0) {
        output = tv_read_stream(streams[0], NULL);
    } else {
        char *log = tv_read_stream(streams[1], NULL);
        explain(tool, status, log, error);
        free(log);
    }
    for (size_t i = 0; i < TV_COUNT(streams); i++)
        if (streams[i]) fclose(streams[i]);
    return output;
}
