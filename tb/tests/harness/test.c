#include "tb/tests/harness/test.h"

#include <ftw.h>
#include <inttypes.h>
#include <libgen.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/times.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tb/bench/device/catalog.h"

typedef struct cleanup {
    void (*action)(void *item);
    void *item;
    struct cleanup *next;
} cleanup;

static tv_test *first_test, **after_last_test = &first_test;

static struct {
    const tv_test *test;
    jmp_buf end;
    int checks;
    char case_name[256];
    char *folder;
    cleanup *cleanups;
} running;

void tv_test_register(tv_test *test)
{
    *after_last_test = test;
    after_last_test = &test->next;
}

const tv_test *tv_tests(void)
{
    return first_test;
}

static void *at_end(void (*action)(void *item), void *item)
{
    cleanup *entry = tv_alloc(1, sizeof *entry);
    *entry = (cleanup){action, item, running.cleanups};
    running.cleanups = entry;
    return item;
}

void *tv_test_keep(void *memory)
{
    return at_end(free, memory);
}

/* Of this process and of the commands that it has run. */
static double cpu_seconds(void)
{
    struct tms used;
    times(&used);
    return (double)(used.tms_utime + used.tms_stime + used.tms_cutime + used.tms_cstime) / (double)sysconf(_SC_CLK_TCK);
}

void tv_test_execute(const tv_test *test)
{
    const double cpu_before = cpu_seconds();
    memset(&running, 0, sizeof running);
    running.test = test;
    if (setjmp(running.end) == 0) {
        test->body();
        if (running.checks == 0) tv_gtest_fail(test->file, test->line, "this test checks nothing");
    }
    while (running.cleanups) {
        cleanup *entry = running.cleanups;
        running.cleanups = entry->next;
        entry->action(entry->item);
        free(entry);
    }
    char cpu[32];
    snprintf(cpu, sizeof cpu, "%.2f", cpu_seconds() - cpu_before);
    tv_gtest_property("cpu_seconds", cpu);
}

void tv_test_abandon(void)
{
    longjmp(running.end, 1);
}

void tv_test_skip(const char *reason)
{
    tv_gtest_skip(reason);
    tv_test_abandon();
}

/* Declares `text`, formatted from the function's own `format` and arguments. */
#define FORMAT_ARGUMENTS(text) \
    char text[8192]; \
    va_list arguments; \
    va_start(arguments, format); \
    vsnprintf(text, sizeof(text), format, arguments); \
    va_end(arguments)

void tv_test_case(const char *format, ...)
{
    FORMAT_ARGUMENTS(text);
    snprintf(running.case_name, sizeof running.case_name, "%.250s: ", text);
}

void tv_test_note(const char *format, ...)
{
    FORMAT_ARGUMENTS(text);
    printf("[ MEASURED ] %s.%s: %s\n", running.test->suite, running.test->name, text);
}

bool tv_check(const char *file, int line, bool held, const char *format, ...)
{
    running.checks++;
    if (held) return true;
    FORMAT_ARGUMENTS(text);
    tv_gtest_fail(file, line, tv_test_keep(tv_format("%s%s", running.case_name, text)));
    return false;
}

bool tv_check_int(const char *file, int line, const char *what, int64_t value, int64_t expected)
{
    return tv_check(file, line, value == expected, "%s is %" PRId64 ", not %" PRId64, what, value, expected);
}

bool tv_check_range(const char *file, int line, const char *what, double value, double low, double high)
{
    return tv_check(file, line, value >= low && value <= high, "%s is %.9g, outside %.9g..%.9g", what, value, low,
                    high);
}

bool tv_check_near(const char *file, int line, const char *what, double value, double expected, double tolerance)
{
    return tv_check_range(file, line, what, value, expected - tolerance, expected + tolerance);
}

bool tv_check_text(const char *file, int line, const char *what, const char *text, const char *expected, bool whole)
{
    const bool held = text && expected && (whole ? strcmp(text, expected) == 0 : strstr(text, expected) != NULL);
    return tv_check(file, line, held, "%s should %s \"%s\" but is \"%s\"", what, whole ? "be" : "contain",
                    expected ? expected : "(null)", text ? text : "(null)");
}

static void close_bench(void *bench)
{
    if (tv_bench_fault(bench)) tv_gtest_fail(running.test->file, running.test->line, tv_bench_fault(bench));
    tv_bench_close(bench);
}

tv_bench *tv_test_bench_on(const char *chip, tv_side side)
{
    tv_error error;
    const tv_chip *found = tv_catalog_find(chip, &error);
    tv_device *device = found ? tv_device_open(found, side, false, &error) : NULL;
    if (!device) {
        tv_gtest_fail(running.test->file, running.test->line, error.text);
        tv_test_abandon();
    }
    return at_end(close_bench, tv_bench_open(device));
}

tv_side tv_test_side(void)
{
    const char *side = getenv("TVSIM_ON");
    tv_gtest_property("follows", "TVSIM_ON");
    return side && strcmp(side, "model") == 0 ? TV_ON_MODEL : TV_ON_BOTH;
}

tv_bench *tv_test_bench(const char *chip)
{
    return tv_test_bench_on(chip, tv_test_side());
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk)
{
    (void)status, (void)kind, (void)walk;
    return remove(path);
}

static void remove_folder(void *path)
{
    nftw(path, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
    free(path);
}

static _Noreturn void give_up(const char *cause, const char *name)
{
    tv_check(__FILE__, __LINE__, false, "%s %s", cause, name);
    tv_test_abandon();
}

const char *tv_test_path(const char *name)
{
    if (!running.folder) {
        const char *temporary = getenv("TMPDIR");
        running.folder = at_end(remove_folder, tv_format("%s/tvsim-test-XXXXXX", temporary ? temporary : "/tmp"));
        if (!mkdtemp(running.folder)) give_up("cannot make", running.folder);
    }
    return tv_test_keep(tv_format("%s/%s", running.folder, name));
}

const char *tv_test_file(const char *name, const char *text)
{
    const char *path = tv_test_path(name);
    FILE *file = fopen(path, "wb");
    if (!file || fputs(text, file) < 0 || fclose(file) != 0) give_up("cannot write", path);
    return path;
}

const char *tv_test_read(const char *path)
{
    FILE *file = fopen(path, "rb");
    if (!file) return NULL;
    char *text = NULL;
    size_t capacity = 0;
    const bool empty = getdelim(&text, &capacity, '\0', file) < 0;
    fclose(file);
    tv_test_keep(text);
    return empty ? "" : text;
}

const char *tv_test_capture(const char *name)
{
    const char *folder = getenv("TVSIM_CAPTURES");
    if (!folder || !*folder) tv_test_skip("TVSIM_CAPTURES is not set");
    char *path = realpath(tv_test_keep(tv_format("%s/%s", folder, name)), NULL);
    if (!path) give_up("TVSIM_CAPTURES lacks", name);
    return tv_test_keep(path);
}

tv_test_outcome tv_test_shell(const char *format, ...)
{
    FORMAT_ARGUMENTS(command);
    const char *build = dirname(tv_test_keep(realpath("/proc/self/exe", NULL)));
    const char *out = tv_test_path(".stdout"), *err = tv_test_path(".stderr");
    const int status = system(
        tv_test_keep(tv_format("export TOP=\"$PWD\" PATH='%s':\"$PATH\"; unset MAKEFLAGS MAKELEVEL GTEST_TOTAL_SHARDS "
                               "GTEST_SHARD_INDEX; cd '%s' && { %s\n} >'%s' 2>'%s' </dev/null",
                               build, running.folder, command, out, err)));
    return (tv_test_outcome){WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), tv_test_read(out),
                             tv_test_read(err)};
}
