/* `tvsim exec` from outside, with other people's programs. Every transfer is on a bus whose number no machine has, so
 * that a fault of the interception cannot reach real hardware. */
#include <math.h>

#include "tb/tests/harness/each_chip.h"
#include "tb/tests/harness/test.h"

#define EXEC "tvsim exec set.scn --bus 424242 "
#define PYTHON "/usr/bin/python3 " /* the one for which Debian installs smbus2 */
#define WITH_I2C_TOOLS "PATH=$PATH:/usr/sbin; "

/* A read gives POR and the V count, then HD_IN and the H count. */
static void write_scenario(void)
{
    tv_error error;
    if (!tv_catalog_find("ta1318", &error)) tv_test_skip("this build has no ta1318");
    tv_test_file("set.scn", "chip ta1318\ndrive hd3_in pulse 45kHz width=2us\ndrive vd3_in pulse 60Hz width=200us\n");
}

static void check_outcome(tv_test_outcome outcome, int status, const char *out, const char *err)
{
    TV_CHECK_INT(outcome.status, status);
    TV_CHECK_TEXT(outcome.out, out);
    tv_check_text(__FILE__, __LINE__, "standard error", outcome.err, err, !*err);
}

static void build_static(const char *body)
{
    tv_test_file("program.c",
                 tv_test_keep(tv_format("#include <fcntl.h>\n#include <linux/i2c-dev.h>\n#include <stdio.h>\n"
                                        "#include <sys/ioctl.h>\n#include <sys/prctl.h>\n#include <unistd.h>\n"
                                        "int main(void) { %s }\n",
                                        body)));
    TV_REQUIRE(tv_test_shell("cc -static -o program program.c").status == 0);
}

/* Runs the command as a user without privilege, with a copy of tvsim alone, as it is installed. */
static tv_test_outcome run_unprivileged(const char *command)
{
    return tv_test_shell(
        "home=$(mktemp -d); cp \"$(command -v tvsim)\" ./* \"$home\"; chmod -R a+rX \"$home\"; cd \"$home\"\n"
        "[ \"$(id -u)\" != 0 ] || as='setpriv --reuid=65534 --regid=65534 --clear-groups'\n"
        "$as ./%s; status=$?; rm -r \"$home\"; exit $status",
        command);
}

TV_TEST(exec, the_children_of_a_script_share_one_chip_through_i2c_tools)
{
    write_scenario();
    tv_test_file("script", "i2cdetect -y 424242 | tail -n +2 | cut -c5- | tr -d ' \\n-'; echo\n"
                           "i2cget -y 424242 0x6c; i2cget -y 424242 0x6c | cut -c1-3 | tr 1-7 0\n"
                           "i2cset -y 424242 0x6c 0x02 0x88; i2cget -y 424242 0x6c 0x02 w >first; sleep 0.05\n"
                           "i2ctransfer -y 424242 r2@0x6c | sed 's/^0x2[34] /V /'\n"
                           "i2ctransfer -y 424242 r2@0x6d; exit 7\n");
    const tv_test_outcome outcome = tv_test_shell(WITH_I2C_TOOLS EXEC "-- sh script | sed 's/^0x[89a-f].$/POR/'");
    /* 45 kHz is 107 counts, and 60 Hz is 35 or 36. */
    check_outcome(outcome, 0, "6c\nPOR\n0x0\nV 0x6b\n", "No such device or address");
}

TV_TEST(exec, smbus2_and_plain_reads_and_writes_get_linuxs_results)
{
    write_scenario();
    tv_test_file(
        "script.py",
        "import errno, fcntl, os, time\nfrom smbus2 import SMBus, i2c_msg\n"
        "def fails(call, *arguments):\n"
        "    try: call(*arguments)\n"
        "    except OSError as error: print(errno.errorcode[error.errno], end=' ')\n"
        "    else: print('none', end=' ')\n"
        "bus = SMBus(424242)\n"
        "bus.write_byte_data(0x6c, 2, 0x88); bus.read_word_data(0x6c, 2); time.sleep(0.05)\n"
        "print(bus.read_i2c_block_data(0x6c, 2, 2)[1] & 0x7f); time.sleep(0.05)\n"
        "counts = i2c_msg.read(0x6c, 2); bus.i2c_rdwr(i2c_msg.write(0x6c, [2, 0x88]), counts)\n"
        "print(list(counts)[1] & 0x7f); time.sleep(0.05)\n"
        "file = os.open('/dev/i2c-424242', os.O_RDWR); copy = os.dup(file); fcntl.ioctl(file, 0x703, 0x6c); "
        "os.close(file)\n"
        "print(os.write(copy, b'\\2\\x88'), os.writev(copy, [b'\\2\\x88', b'\\0\\x80']), os.read(copy, 2)[1] & 0x7f)\n"
        "reader = os.open('i2c-424242', os.O_RDONLY, dir_fd=os.open('/dev', os.O_RDONLY))\n"
        "fails(os.read, reader, 1); fails(os.write, reader, b'0'); fails(bus.write_quick, 0x6d)\n"
        "fails(fcntl.ioctl, copy, 0x703, 0x80); fails(fcntl.ioctl, copy, 0x707, 0); fails(fcntl.ioctl, copy, 0x710, "
        "0)\n"
        "fails(bus.i2c_rdwr, *[counts] * 43); fails(bus.i2c_rdwr, i2c_msg.read(0x6c, 8193))\n"
        "fails(bus.read_block_data, 0x6c, 0); fails(os.read, copy, 0)\n");
    check_outcome(tv_test_shell(EXEC "-- " PYTHON "script.py"), 0,
                  "107\n107\n2 4 107\nENXIO EBADF ENXIO EINVAL EFAULT ENOTTY EINVAL EINVAL ENOTSUP ENOTSUP ", "");
}

TV_TEST(exec, the_script_of_each_smoke_vector_passes)
{
    const tv_chip *chip;
    for (int i = 0; (chip = tv_each_chip(&i));) {
        tv_test_case("%s", chip->name);
        const tv_test_outcome outcome = tv_test_shell(
            WITH_I2C_TOOLS "smoke=$TOP/vectors/scenarios/%s/smoke.scn; rm -rf vector; set -e\n"
                           "tvsim export \"$smoke\" --out vector; grep -c '^[^#]*i2ctransfer -y' vector/i2c.sh\n"
                           "grep -E '^(chip|drive) ' \"$smoke\" >set.scn; " EXEC "-- vector/i2c.sh 424242",
            chip->name);
        TV_CHECK_INT(outcome.status, 0);
        TV_CHECK_TEXT(outcome.err, "");
    }
}

TV_TEST(exec, a_static_program_is_served_without_root)
{
    write_scenario();
    build_static("unsigned char status; int bus = open(\"/dev/i2c-424242\", O_RDWR);"
                 "return ioctl(bus, I2C_SLAVE, 0x6c) || read(bus, &status, 1) != 1 ? 1 : 40 + (status >> 7);");
    check_outcome(run_unprivileged(EXEC "-- env -i ./program"), 41, "", "");
}

TV_TEST(exec, the_bus_is_number_one_unless_another_is_chosen_and_no_other_exists)
{
    write_scenario();
    tv_test_file("script",
                 "i2cdetect -l | tr -s ' \\t' ' '; stat -c '%F %t:%T' /dev/i2c-$1\n"
                 "[ -c /dev/i2c-$1 ] && [ -w /dev/../dev/i2c-$1 ] && ! [ -e /dev/i2c-$2 ] && ! [ -e i2c-$1 ]\n");
    check_outcome(tv_test_shell(WITH_I2C_TOOLS "LC_ALL=C tvsim exec set.scn -- sh script 1 0"), 0,
                  "i2c-1 i2c ta1318 tvsim\ncharacter special file 59:1\n", "");
    check_outcome(tv_test_shell(WITH_I2C_TOOLS "LC_ALL=C tvsim exec set.scn --bus 0 -- sh script 0 1"), 0,
                  "i2c-0 i2c ta1318 tvsim\ncharacter special file 59:0\n", "");
}

/* The node has i2c-dev's major number, and a minor one with no adapter behind it. A descriptor from O_PATH reaches no
 * driver, so the kernel's own answer to its use is EBADF. */
TV_TEST(exec, a_real_bus_is_refused_under_any_name_and_as_an_inherited_descriptor)
{
    write_scenario();
    if (tv_test_shell("mknod node c 89 1048575 && ln -s node link").status) tv_test_skip("mknod needs root");
    check_outcome(tv_test_shell(EXEC "-- cat link"), 1, "",
                  "was kept from a real I2C bus\ncat: link: Permission denied");
    tv_test_file("inherit.py",
                 "import os, sys\nos.dup2(os.open('node', os.O_PATH), 9); os.execvp(sys.argv[1], sys.argv[1:])\n");
    tv_test_file("use.py",
                 "import errno, fcntl, os\n"
                 "for call, argument in (os.write, b'0'), (os.writev, [b'0']), (os.read, 1), (fcntl.ioctl, 0x707):\n"
                 "    try: call(9, argument)\n"
                 "    except OSError as error: print(errno.errorcode[error.errno])\n");
    check_outcome(tv_test_shell(PYTHON "inherit.py " PYTHON "use.py"), 0, "EBADF\nEBADF\nEBADF\nEBADF\n", "");
    check_outcome(tv_test_shell(PYTHON "inherit.py " EXEC "-- " PYTHON "use.py"), 0, "EACCES\nEACCES\nEACCES\nEACCES\n",
                  "was kept from a real I2C bus");
}

TV_TEST(exec, a_program_that_cannot_be_followed_is_refused)
{
    write_scenario();
    build_static("prctl(PR_SET_DUMPABLE, 0); return (open(\"set.scn\", O_RDONLY) < 0) + (write(1, \"x\", 1) < 0);");
    check_outcome(run_unprivileged(EXEC "-- ./program"), 2, "", "may not be inspected");
    build_static("syscall(0x40000000 + 39); return 0;"); /* getpid, as x32 code calls it */
    check_outcome(tv_test_shell(EXEC "-- ./program"), 137, "", "is built for another instruction set");
    check_outcome(tv_test_shell("ASAN_OPTIONS=detect_leaks=0 " EXEC "-- " EXEC "-- touch ran; echo $?; ls ran"), 2,
                  "2\n", "such as another tvsim exec");
}

TV_TEST(exec, the_status_is_the_programs)
{
    write_scenario();
    check_outcome(tv_test_shell(EXEC "-- sh -c 'echo \"$1\"; exit 7' - --help"), 7, "--help\n", "");
    check_outcome(tv_test_shell(EXEC "-- sh -c 'kill -USR1 $$'"), 138, "", "");
    check_outcome(tv_test_shell(EXEC "-- no-such-program"), 127, "", "cannot run no-such-program: No such file");
    check_outcome(tv_test_shell(EXEC "-- ./set.scn"), 126, "", "cannot run ./set.scn: Permission denied");
    check_outcome(tv_test_shell(EXEC "-- sh -c 'trap \"exit 9\" TERM; kill $PPID; while :; do sleep 0.01; done' 2>err"),
                  9, "", "");
    check_outcome(tv_test_shell(EXEC "-- sh -c '{ sleep 0.05; echo orphan; } & exit 3'"), 3, "orphan\n", "");
}

TV_TEST(exec, bad_usage_or_a_failed_scenario_starts_nothing)
{
    write_scenario();
    check_outcome(tv_test_shell("tvsim exec set.scn echo ran"), 2, "", "exec needs '--' and then a command");
    check_outcome(tv_test_shell("tvsim exec set.scn --"), 2, "", "exec needs '--' and then a command");
    check_outcome(tv_test_shell("tvsim exec -- echo ran"), 2, "", "exec needs one scenario");
    check_outcome(tv_test_shell("tvsim exec set.scn --bus 1048576 -- echo ran"), 2, "", "--bus takes at most 1048575");
    check_outcome(tv_test_shell("echo expect POR 0 >>set.scn; " EXEC "-- echo ran"), 1, "", "set.scn:4: ");
}

TV_TEST(exec, waves_and_recordings_cover_the_program_and_the_time_that_it_lets_pass)
{
    write_scenario();
    tv_test_file("script", "sleep 0.02; i2cset -y 424242 0x6c 0x01 0x88; sleep 0.02\n"); /* pulls dac3 low */
    check_outcome(
        tv_test_shell(WITH_I2C_TOOLS "echo record dac3 dac3.wav >>set.scn; " EXEC "--wave bus.vcd -- sh script"), 0, "",
        "");
    tv_test_file("replay.scn",
                 "chip ta1318\ndrive hd3_in file dac3.wav threshold=0.5V\nexpect hd3_in level 1 gate=20ms\n");
    TV_CHECK_INT(tv_test_shell("tvsim run replay.scn --on model").status, 0);
    const long low_bytes =
        lround(20 * TV_MS * tv_catalog_find("ta1318", &(tv_error){""})->clock_hz) * (long)sizeof(float);
    TV_CHECK_TEXT(tv_test_shell("tail -c %ld dac3.wav | tr -d '\\0' | wc -c", low_bytes).out, "0\n");
    const char *acknowledges =
        "awk '$5 == \"sda_pull\" { rise = 1 $4 } $0 \"\" == rise \"\" && rise { n++ } END { print n }' bus.vcd";
    TV_CHECK_TEXT(tv_test_shell("%s", acknowledges).out, "3\n");
}

TV_TEST(exec, the_core_answers_in_lockstep)
{
    write_scenario();
    build_static("int bus = open(\"/dev/i2c-424242\", O_RDWR); ioctl(bus, I2C_SLAVE, 0x6c); return write(bus, "
                 "\"\\1\\210\", 2);");
    check_outcome(tv_test_shell(EXEC "--on both -- ./program"), 2, "", "");
}
