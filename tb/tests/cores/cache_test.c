/* The cache of compiled cores, with a maker that costs nothing. */
#include <signal.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tb/bench/cores/cache.h"
#include "tb/tests/harness/test.h"

typedef enum { FINISHES, FAILS, IS_KILLED } fate;

/* Leaves a mark in `attempts` each time. */
static bool make(void *context, const char *folder, tv_error *error)
{
    tv_test_shell("printf x >>attempts; printf content >'%s/" TV_CACHE_PRODUCT "'; sleep 0.1", folder);
    if (*(fate *)context == IS_KILLED) raise(SIGKILL);
    return *(fate *)context == FINISHES || tv_fail(error, "failed");
}

static bool get(fate end)
{
    setenv("TVSIM_CACHE", tv_test_path("cache"), 1);
    tv_error error;
    char *path = tv_cache_get(1, ".so", make, &end, &error);
    unsetenv("TVSIM_CACHE");
    const bool got = path;
    free(path);
    return got;
}

static pid_t get_in_a_child(fate end)
{
    tv_test_path(""); /* the scratch folder must be the parent's */
    const pid_t child = fork();
    if (child == 0) _exit(!get(end));
    return child;
}

static int status_of(pid_t child)
{
    int status = -1;
    waitpid(child, &status, 0);
    return status;
}

static const char *attempts(void)
{
    return tv_test_read(tv_test_path("attempts"));
}

TV_TEST(core_cache, one_of_several_processes_makes_an_entry)
{
    pid_t children[4];
    for (size_t i = 0; i < TV_COUNT(children); i++)
        children[i] = get_in_a_child(FINISHES);
    for (size_t i = 0; i < TV_COUNT(children); i++)
        TV_CHECK_INT(status_of(children[i]), 0);
    TV_CHECK_TEXT(attempts(), "x");
}

TV_TEST(core_cache, a_killed_or_failed_build_leaves_nothing_to_load)
{
    TV_CHECK_INT(status_of(get_in_a_child(IS_KILLED)), SIGKILL);
    TV_CHECK(!get(FAILS));
    TV_CHECK(get(FINISHES));
    TV_CHECK_TEXT(attempts(), "xxx");
    TV_CHECK_TEXT(tv_test_shell("ls cache/cores").out, "0000000000000001.so\n0000000000000001.so.lock\n");
}

TV_TEST(core_cache, a_damaged_entry_is_made_again_and_only_old_entries_are_swept)
{
    TV_CHECK(get(FINISHES));
    tv_test_shell("cd cache/cores; truncate -s -1 *.so; touch 0000000000000003.so; touch -d '40 days ago' "
                  "0000000000000002.so notes.txt");
    TV_CHECK(get(FINISHES));
    TV_CHECK(get(FINISHES));
    TV_CHECK_TEXT(attempts(), "xx");
    TV_CHECK_TEXT(tv_test_shell("ls cache/cores | grep -v 1.so").out, "0000000000000003.so\nnotes.txt\n");
}
