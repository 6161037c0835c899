#include <signal.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/files/staged_file.h"
#include "tb/tests/harness/test.h"

static tv_staged_file *stage(const char *path, const char *text)
{
    tv_error error;
    tv_staged_file *file = tv_staged_open(path, &error);
    TV_REQUIRE(file);
    fputs(text, tv_staged_stream(file));
    return file;
}

static void check_no_leftovers(void)
{
    TV_CHECK_TEXT(tv_test_shell("find . -name '.tvsim-*'").out, "");
}

/* Runs `body` in a child and returns its wait status. */
static int in_child(void (*body)(const char *path), const char *path)
{
    fflush(stdout);
    const pid_t child = fork();
    if (child == 0) {
        body(path);
        _exit(0);
    }
    int status = -1;
    waitpid(child, &status, 0);
    return status;
}

TV_TEST(staged_file, appears_only_at_commit_and_keeps_the_mode)
{
    tv_error error;
    const char *path = tv_test_path("new/folders/out.txt");
    tv_staged_file *file = stage(path, "one");
    TV_CHECK(!tv_test_read(path));
    TV_CHECK(tv_staged_commit(file, &error));
    chmod(path, 0640);
    tv_staged_discard(stage(path, "two"));
    TV_CHECK_TEXT(tv_test_read(path), "one");
    TV_CHECK(tv_staged_commit(stage(path, "three"), &error));
    TV_CHECK_TEXT(tv_test_shell("stat -c %%a '%s'; cat '%s'", path, path).out, "640\nthree");
    check_no_leftovers();
}

TV_TEST(staged_file, links_and_pipes_stay_what_they_are)
{
    tv_error error;
    tv_test_shell("mkdir real && ln -s real/target link && mkfifo pipe");
    TV_CHECK(tv_staged_commit(stage(tv_test_path("link"), "through"), &error));
    TV_CHECK_TEXT(tv_test_shell("test -L link && cat real/target").out, "through");

    FILE *reader = fopen(tv_test_path("pipe"), "r+");
    TV_REQUIRE(reader);
    char line[16] = "";
    if (TV_CHECK(tv_staged_commit(stage(tv_test_path("pipe"), "piped\n"), &error)))
        TV_CHECK_TEXT(fgets(line, sizeof line, reader), "piped\n");
    fclose(reader);
    TV_CHECK_INT(tv_test_shell("test -p pipe").status, 0);
}

TV_TEST(staged_file, bad_places_are_named)
{
    tv_error error;
    tv_test_shell("mkdir folder; touch file; ln -s loop loop");
    const char *const cases[][2] = {{"folder", "folder: cannot write: Is a directory"},
                                    {"file/out", "file: cannot make the folder: a file of that name is in the way"},
                                    {"loop", "loop: cannot write: Too many levels"}};
    for (size_t i = 0; i < TV_COUNT(cases); i++) {
        TV_CHECK(!tv_staged_open(tv_test_path(cases[i][0]), &error));
        TV_CHECK_CONTAINS(error.text, cases[i][1]);
    }
}

static void overfill(const char *path)
{
    tv_error error;
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){1000, 1000});
    tv_staged_file *file = stage(path, "");
    fprintf(tv_staged_stream(file), "%100000s", "x");
    _exit(tv_staged_commit(file, &error) ? 0 : 7);
}

static void interrupt(const char *path)
{
    signal(SIGINT, SIG_DFL);
    stage(path, "half");
    raise(SIGINT);
}

TV_TEST(staged_file, no_room_or_an_interrupt_leaves_the_earlier_file)
{
    const char *path = tv_test_file("out.txt", "earlier");
    const int full = in_child(overfill, path), interrupted = in_child(interrupt, path);
    TV_CHECK_INT(WEXITSTATUS(full), 7);
    TV_CHECK(WIFSIGNALED(interrupted) && WTERMSIG(interrupted) == SIGINT);
    TV_CHECK_TEXT(tv_test_read(path), "earlier");
    check_no_leftovers();
}

static void stage_and_exit(const char *path)
{
    stage(path, "child");
    exit(0);
}

TV_TEST(staged_file, a_worker_that_exits_leaves_its_parents_file_alone)
{
    tv_error error;
    tv_staged_file *file = stage(tv_test_path("parent.txt"), "once");
    in_child(stage_and_exit, tv_test_path("child.txt"));
    TV_CHECK(tv_staged_commit(file, &error));
    TV_CHECK_TEXT(tv_test_read(tv_test_path("parent.txt")), "once");
    TV_CHECK(!tv_test_read(tv_test_path("child.txt")));
    check_no_leftovers();
}
