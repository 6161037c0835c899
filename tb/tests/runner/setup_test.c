/* The Makefile's package set-up, against stand-ins for apt-get, dpkg-query, sudo and id. */
#include <string.h>

#include "tb/tests/harness/test.h"

/* The stand-ins log their calls, and apt-get "installs" by adding to the file that dpkg-query prints. */
static void mock_system(int user)
{
    tv_test_shell("mkdir bin");
    tv_test_file("bin/apt-get", "#!/bin/sh\necho \"apt-get $*\" >>\"$MOCK/log\"\n[ -z \"$APT_FAILS\" ] || exit 100\n"
                                "for word; do echo \"$word installed\"; done >>\"$MOCK/installed\"\n");
    tv_test_file("bin/dpkg-query", "#!/bin/sh\ncat \"$MOCK/installed\"\n");
    tv_test_file("bin/sudo", "#!/bin/sh\nprintf 'sudo ' >>\"$MOCK/log\"\nexec \"$@\"\n");
    tv_test_file("bin/id", tv_test_keep(tv_format("#!/bin/sh\necho %d\n", user)));
    tv_test_shell("chmod +x bin/*");
    tv_test_file("log", "");
    tv_test_file("installed", "present installed\ncompiler not-installed\n");
    tv_test_file("packages",
                 "# comment\n[build]\npresent absent-command\ncompiler absent-command\n"
                 "library <absent.h>\nown-tool sh\nown-library <stdio.h>\n\n"
                 "[probe]\ncompiler absent-command\nextra absent-command\n[other]\nunused absent-command\n");
    tv_test_file("probe.mk", "probe: ; @echo job ran after $$(wc -l <\"$$MOCK/log\") calls\n");
}

static tv_test_outcome make(const char *environment, const char *arguments)
{
    return tv_test_shell("export MOCK=\"$PWD\" PATH=\"$PWD/bin:$PATH\"; unset NO_INSTALL; %s "
                         "TVSIM_PACKAGE_LIST=\"$MOCK/packages\" "
                         "make -C \"$TOP\" -s -f Makefile -f \"$MOCK/probe.mk\" BUILD=\"$MOCK/build\" %s",
                         environment, arguments);
}

static const char *calls(void)
{
    return tv_test_shell("sed 's/ -q -o [^ ]*//' log").out;
}

TV_TEST(setup, a_goal_installs_what_it_lacks_once_and_before_any_job)
{
    mock_system(0);
    const tv_test_outcome first = make("", "probe");
    TV_CHECK_TEXT(first.out, "job ran after 2 calls\n");
    TV_CHECK_CONTAINS(first.err, "Missing packages: compiler library extra\n");
    TV_CHECK_TEXT(make("", "probe").err, "");
    TV_CHECK_TEXT(calls(), "apt-get update\napt-get install -y --no-install-recommends compiler library extra\n");
}

TV_TEST(setup, an_ordinary_user_goes_through_sudo)
{
    mock_system(1000);
    TV_CHECK_INT(make("", "probe").status, 0);
    TV_CHECK_CONTAINS(calls(), "sudo apt-get update\nsudo apt-get install");
}

TV_TEST(setup, no_install_and_other_systems_get_the_list_and_a_stop)
{
    mock_system(0);
    const tv_test_outcome outcomes[] = {make("", "NO_INSTALL=1"), make("NO_INSTALL=1", "")};
    for (size_t i = 0; i < TV_COUNT(outcomes); i++) {
        TV_CHECK_INT(outcomes[i].status, 2);
        TV_CHECK_CONTAINS(outcomes[i].err, "    apt-get install compiler library\n");
    }
    const tv_test_outcome without_apt =
        tv_test_shell("mkdir bare; ln -s \"$(command -v bash)\" bare\n"
                      "PATH=\"$PWD/bare\" TVSIM_PACKAGE_LIST=packages \"$TOP/scripts/setup.sh\" build");
    TV_CHECK_INT(without_apt.status, 1);
    TV_CHECK_CONTAINS(without_apt.err, "    the command absent-command, which Debian has in compiler\n"
                                       "    the header <absent.h>, which Debian has in library\n");
    TV_CHECK_TEXT(calls(), "");
}

TV_TEST(setup, a_verilator_that_is_too_old_is_named_before_anything_is_installed)
{
    static const struct {
        const char *own, *offered, *refusal;
    } cases[] = {{"Verilator 4.228 2022-10-01 rev", "5.006-3", "bin/own is 4.228.\n"},
                 {"Verilator 5.004 2022-12-14 rev", "5.006-3", "bin/own is 5.004.\n"},
                 {NULL, "4.038-1", "needs Verilator 5.006 or newer, and the one that apt offers is 4.038.\n"},
                 {"Verilator 5.008 2023-03-04 rev", "4.038-1", NULL},
                 {NULL, "5.032-1+b2", NULL}};
    for (size_t i = 0; i < TV_COUNT(cases); i++) {
        tv_test_case("case %zu", i);
        tv_test_shell("rm -rf bin");
        mock_system(0);
        tv_test_file("packages", "[build]\nverilator absent-command\n");
        tv_test_file("bin/apt-cache", tv_test_keep(tv_format("#!/bin/sh\necho '  Candidate: %s'\n", cases[i].offered)));
        if (cases[i].own) tv_test_file("bin/own", tv_test_keep(tv_format("#!/bin/sh\necho '%s'\n", cases[i].own)));
        const tv_test_outcome outcome = make("chmod +x bin/*;", "VERILATOR=\"$MOCK/bin/own\" probe");
        TV_CHECK_INT(outcome.status, cases[i].refusal ? 2 : 0);
        TV_CHECK_INT(strstr(calls(), "install") == NULL, cases[i].refusal != NULL);
        if (cases[i].refusal) TV_CHECK_CONTAINS(outcome.err, cases[i].refusal);
    }
}

TV_TEST(setup, a_failed_installation_stops_the_build)
{
    mock_system(0);
    const tv_test_outcome outcome = make("APT_FAILS=1", "probe");
    TV_CHECK_INT(outcome.status, 2);
    TV_CHECK_CONTAINS(outcome.err, "The installation failed");
    TV_CHECK_TEXT(outcome.out, "");
}

TV_TEST(setup, help_clean_and_dry_runs_install_nothing)
{
    mock_system(0);
    TV_CHECK_CONTAINS(make("", "help").out, "make sim");
    TV_CHECK_INT(make("", "clean").status, 0);
    TV_CHECK_INT(make("", "-n probe").status, 0);
    TV_CHECK_TEXT(calls(), "");
}

/* .ci/run in a tree whose `make sim` measures "new", and whose make fails for the goal in $BROKEN. */
static tv_test_outcome run_ci(const char *committed, const char *broken)
{
    tv_test_shell("mkdir -p bin tree/.ci tree/scripts tree/results shared/captures; cp \"$TOP/.ci/run\" tree/.ci");
    tv_test_file("tree/scripts/setup.sh", "#!/bin/sh\n");
    tv_test_file("tree/results/conformance.csv", committed);
    tv_test_file("bin/make",
                 "#!/bin/sh\nfor goal; do :; done\necho \"$* with ${TVSIM_CAPTURES##*/}\"\n"
                 "mkdir -p results/tests; printf '9 a.long follows-ON\\n1 a.short\\n' >results/tests/cpu-seconds.txt\n"
                 "[ $goal != sim ] || echo new >results/conformance.csv\n[ $goal != $BROKEN ]\n");
    return tv_test_shell("chmod +x bin/* tree/scripts/*; BROKEN=%s PATH=\"$PWD/bin:$PATH\" bash tree/.ci/run", broken);
}

TV_TEST(setup, ci_fails_on_any_stage_and_on_a_stale_table)
{
    const tv_test_outcome sound = run_ci("new\n", "none");
    TV_CHECK_INT(sound.status, 0);
    TV_CHECK_CONTAINS(sound.out, "ON=both FILTER=a.long: test with");
    const tv_test_outcome stale = run_ci("old\n", "none");
    TV_CHECK_INT(stale.status, 1);
    TV_CHECK_CONTAINS(stale.out, "results/conformance.csv is stale");
    const char *const goals[] = {"lint", "test", "sim"};
    for (size_t i = 0; i < TV_COUNT(goals); i++) {
        const tv_test_outcome broken = run_ci("new\n", goals[i]);
        TV_CHECK_INT(broken.status, 1);
        TV_CHECK_CONTAINS(broken.out, "sim with captures\n");
    }
}
