/* Tests in C, run by GoogleTest from the top of the source tree. A test that checks nothing fails. */
#ifndef TVSIM_TEST_H
#define TVSIM_TEST_H

#include "tb/bench/host.h"
#include "tb/bench/instruments/instruments.h"
#include "tb/tests/harness/gtest_shim.h"

#define TV_TEST(suite, name) \
    static void suite##_##name(void); \
    __attribute__((constructor)) static void register_##suite##_##name(void) \
    { \
        static tv_test test = {#suite, #name, __FILE__, __LINE__, suite##_##name, NULL}; \
        tv_test_register(&test); \
    } \
    static void suite##_##name(void)

/* Each is true if it held. NaN is in no range. */
#define TV_CHECK(condition) tv_check(__FILE__, __LINE__, (condition), "%s is false", #condition)
#define TV_CHECK_INT(value, expected) tv_check_int(__FILE__, __LINE__, #value, (int64_t)(value), (int64_t)(expected))
#define TV_CHECK_RANGE(value, low, high) tv_check_range(__FILE__, __LINE__, #value, (double)(value), (low), (high))
#define TV_CHECK_NEAR(value, expected, tolerance) \
    tv_check_near(__FILE__, __LINE__, #value, (double)(value), (expected), (tolerance))
#define TV_CHECK_TEXT(text, expected) tv_check_text(__FILE__, __LINE__, #text, (text), (expected), true)
#define TV_CHECK_CONTAINS(text, part) tv_check_text(__FILE__, __LINE__, #text, (text), (part), false)
/* Ends the test if the condition is false. */
#define TV_REQUIRE(condition) \
    do { \
        const bool required = (condition); \
        tv_check(__FILE__, __LINE__, required, "%s is false", #condition); \
        if (!required) tv_test_abandon(); \
    } while (0)

/* Names the case of a table-driven test in the failures that follow. */
void tv_test_case(const char *format, ...) TV_PRINTF(1, 2);
/* Prints a measured figure beside the test's result. */
void tv_test_note(const char *format, ...) TV_PRINTF(1, 2);
_Noreturn void tv_test_skip(const char *reason);

/* Everything below lasts until the test ends. */

/* Where behaviour tests run: on the model alone if TVSIM_ON is "model", and otherwise in lockstep. */
tv_side tv_test_side(void);
/* A freshly reset chip on that side. A fault of the bench fails the test. */
tv_bench *tv_test_bench(const char *chip);
tv_bench *tv_test_bench_on(const char *chip, tv_side side);
/* A path in a scratch folder of this test's own. */
const char *tv_test_path(const char *name);
/* Writes a scratch file and returns its path. */
const char *tv_test_file(const char *name, const char *text);
/* The file's text, or NULL. */
const char *tv_test_read(const char *path);
/* The path of a real capture. Skips the test if TVSIM_CAPTURES is not set. */
const char *tv_test_capture(const char *name);
/* Frees `memory` when the test ends, and returns it. */
void *tv_test_keep(void *memory);

typedef struct {
    int status; /* 128 + the signal, if one ended it */
    const char *out, *err;
} tv_test_outcome;

/* Runs a shell command in the scratch folder, with this build's tvsim on the PATH and the source tree in $TOP. */
tv_test_outcome tv_test_shell(const char *format, ...) TV_PRINTF(1, 2);

/* For the macros. */
void tv_test_register(tv_test *test);
_Noreturn void tv_test_abandon(void);
bool tv_check(const char *file, int line, bool held, const char *format, ...) TV_PRINTF(4, 5);
bool tv_check_int(const char *file, int line, const char *what, int64_t value, int64_t expected);
bool tv_check_range(const char *file, int line, const char *what, double value, double low, double high);
bool tv_check_near(const char *file, int line, const char *what, double value, double expected, double tolerance);
bool tv_check_text(const char *file, int line, const char *what, const char *text, const char *expected, bool whole);

#endif
