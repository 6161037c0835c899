/* The Makefile's package set-up, against stand-ins for apt-get, dpkg-query, sudo and id. */
#include "tb/tests/harness/test.h"

/* The stand-ins log their calls, and apt-get "installs" by adding to the file that dpkg-query prints. */
static void mock_system(const char *os_release, int user)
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
    tv_test_file("os-release", os_release);
    tv_test_file("packages",
                 "# comment\n[build]\npresent absent-command\ncompiler absent-command\n"
                 "library <absent.h>\nown-tool sh\nown-library <stdio.h>\n\n"
                 "[probe]\ncompiler absent-command\nextra absent-command\n[other]\nunused absent-command\n");
    tv_test_file("probe.mk", "probe: ; @echo job ran after $$(wc -l <\"$$MOCK/log\") calls\n");
}

static const char debian_12[] = "ID=debian\nVERSION_ID=\"12\"\n";

static tv_test_outcome make(const char *environment, const char *arguments)
{
    return tv_test_shell("export MOCK=\"$PWD\" PATH=\"$PWD/bin:$PATH\"; unset NO_INSTALL; %s "
                         "TVSIM_PACKAGE_LIST=\"$MOCK/packages\" TVSIM_OS_RELEASE=\"$MOCK/os-release\" "
                         "make -C \"$TOP\" -s -f Makefile -f \"$MOCK/probe.mk\" BUILD=\"$MOCK/build\" %s",
                         environment, arguments);
}

static const char *calls(void)
{
    return tv_test_shell("sed 's/ -q -o [^ ]*//' log").out;
}

TV_TEST(setup, a_goal_installs_what_it_lacks_once_and_before_any_job)
{
    mock_system(debian_12, 0);
    const tv_test_outcome first = make("", "probe");
    TV_CHECK_TEXT(first.out, "job ran after 2 calls\n");
    TV_CHECK_CONTAINS(first.err, "Missing packages: compiler library extra\n");
    TV_CHECK_TEXT(make("", "probe").err, "");
    TV_CHECK_TEXT(calls(), "apt-get update\napt-get install -y --no-install-recommends compiler library extra\n");
}

TV_TEST(setup, an_ordinary_user_goes_through_sudo)
{
    mock_system(debian_12, 1000);
    TV_CHECK_INT(make("", "probe").status, 0);
    TV_CHECK_CONTAINS(calls(), "sudo apt-get update\nsudo apt-get install");
}

TV_TEST(setup, no_install_and_other_systems_get_the_list_and_a_stop)
{
    mock_system(debian_12, 0);
    const tv_test_outcome by_argument = make("", "NO_INSTALL=1"), by_environment = make("NO_INSTALL=1", "");
    tv_test_file("os-release", "ID=fedora\nVERSION_ID=12\n");
    const tv_test_outcome outcomes[] = {by_argument, by_environment, make("", "")};
    for (size_t i = 0; i < TV_COUNT(outcomes); i++) {
        TV_CHECK_INT(outcomes[i].status, 2);
        TV_CHECK_CONTAINS(outcomes[i].err, "    apt-get install compiler library\n");
    }
    TV_CHECK_TEXT(calls(), "");
}

TV_TEST(setup, a_failed_installation_stops_the_build)
{
    mock_system(debian_12, 0);
    const tv_test_outcome outcome = make("APT_FAILS=1", "probe");
    TV_CHECK_INT(outcome.status, 2);
    TV_CHECK_CONTAINS(outcome.err, "The installation failed");
    TV_CHECK_TEXT(outcome.out, "");
}

TV_TEST(setup, help_clean_and_dry_runs_install_nothing)
{
    mock_system(debian_12, 0);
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
