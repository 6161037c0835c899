/* What the tests of the TA1383's sync processor share. */
#ifndef TVSIM_TA1383_SYNC_FIXTURE_H
#define TVSIM_TA1383_SYNC_FIXTURE_H

#include <math.h>

#include "tb/judges/procedures/stimuli.h"
#include "tb/judges/procedures/ta1383/sync_signals.h"
#include "tb/tests/harness/awkward_sources.h"
#include "tb/tests/harness/test.h"

#define NTSC_FIELD (262.5 * NTSC_LINE)
#define COUNTER_UNIT (176.54 * TV_US) /* Z */

enum { FROM_PIN_2 = 0, FROM_PIN_30 = 4, FROM_HD_VD = 6, FROM_HD_VD_RGB = 7 };                    /* INPUT_SW */
enum { MODE_525I, MODE_525P, MODE_1125I, MODE_750P, MODE_FORCED, MODE_WIDE, MODE_D5, MODE_RGB }; /* HV_FREQ */
enum { SHOW_FIELD = 2, SHOW_NOISE, SHOW_V_SYNC, SHOW_SKEW, SHOW_CLAMP, SHOW_PIN_6 };             /* MONITOR */

static const tv_sync_pins SYNC_OUTPUTS = {"hd_out", "vd_out", TV_RISING};

/* For a sweep in which only some points run in lockstep. The bus runs fast, to leave the time to the signals. */
static inline tv_bench *sync_bench_in(bool lockstep, int input, int mode)
{
    tv_bench *bench = lockstep ? tv_test_bench("ta1383") : tv_test_bench_on("ta1383", TV_ON_MODEL);
    tv_i2c_set_timing(bench, (tv_i2c_timing){.hz = 1 * TV_MHZ});
    tv_write(bench, 0x00, (uint8_t)(0x80 | input << 4 | mode << 1));
    return bench;
}

static inline tv_bench *sync_bench(int input, int mode)
{
    return sync_bench_in(true, input, mode);
}

static inline void drive_logic(tv_bench *bench, const char *pin, tv_pulse pulse, bool negative)
{
    *(negative ? &pulse.base : &pulse.top) = 5;
    tv_drive(bench, pin, tv_pulse_source(pulse));
}

static inline const tv_edges *arm_monitor(tv_bench *bench)
{
    return tv_arm_crossings(bench, "monitor_out", MONITOR_MIDDLE);
}

static inline bool monitor_is_high(tv_bench *bench)
{
    return tv_peek(bench, "monitor_out") > MONITOR_MIDDLE;
}

static inline size_t count_pulses(tv_bench *bench, const char *pin, double seconds)
{
    const tv_edges *edges = tv_arm_edges(bench, pin);
    tv_acquire(bench, seconds);
    return edges->count[TV_RISING];
}

static inline void check_spread(tv_spread spread, double expected, double tolerance)
{
    TV_CHECK_NEAR(spread.min, expected, tolerance);
    TV_CHECK_NEAR(spread.max, expected, tolerance);
}

typedef struct {
    int h, v, three_level;
} counts;

/* READ_SW must be 0. */
static inline counts read_counts(tv_bench *bench)
{
    uint8_t bytes[2];
    tv_read(bench, bytes);
    return (counts){bytes[1], bytes[0] & 0x7f, bytes[0] >> 7};
}

/* The datasheet's formulas. */
static inline void check_counts(counts read, double line_hz, double field_hz)
{
    TV_CHECK_NEAR(read.h, fmin(line_hz * 12 * COUNTER_UNIT, 255), 1);
    TV_CHECK_NEAR(read.v, fmin(1 / (field_hz * COUNTER_UNIT), 127), 1);
}

#endif
