/* The whole of what C tests need from GoogleTest. */
#ifndef TVSIM_GTEST_SHIM_H
#define TVSIM_GTEST_SHIM_H

#ifdef __cplusplus
extern "C" {
#endif

typedef struct tv_test {
    const char *suite, *name, *file;
    int line;
    void (*body)(void);
    struct tv_test *next;
} tv_test;

/* In the shim. */
void tv_gtest_fail(const char *file, int line, const char *message);
void tv_gtest_skip(const char *reason);
/* Goes into the test's entry in the XML. */
void tv_gtest_property(const char *name, const char *value);

/* In the C harness. */
const tv_test *tv_tests(void);
void tv_test_execute(const tv_test *test);

#ifdef __cplusplus
}
#endif

#endif
