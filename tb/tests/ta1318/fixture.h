/* What the TA1318's tests share. */
#ifndef TVSIM_TA1318_FIXTURE_H
#define TVSIM_TA1318_FIXTURE_H

#include "tb/judges/procedures/stimuli.h"
#include "tb/tests/harness/awkward_sources.h"
#include "tb/tests/harness/test.h"

enum { SYNC1, SYNC2, HD3_VD3 };

static const tv_sync_pins FIRST_PAIR = {"hd1_out", "vd1_out", TV_FALLING};

/* Puts the synchronized pulses on the first pair, and the loop and the counters on one input. */
static inline tv_bench *set_up(tv_bench *bench, int h_frequency, int v_frequency, int input)
{
    tv_write(bench, 0x00, (uint8_t)(h_frequency << 6 | 0x30));
    tv_write(bench, 0x02, (uint8_t)(v_frequency << 5 | input << 2 | input));
    return bench;
}

static inline tv_bench *synchronizing(int h_frequency, int v_frequency, int input)
{
    return set_up(tv_test_bench("ta1318"), h_frequency, v_frequency, input);
}

/* For long sweeps. */
static inline tv_bench *model_synchronizing(int h_frequency, int v_frequency, int input)
{
    return set_up(tv_test_bench_on("ta1318", TV_ON_MODEL), h_frequency, v_frequency, input);
}

typedef struct {
    int h, v;
} counts;

static inline counts read_counts(tv_bench *bench)
{
    uint8_t bytes[2];
    tv_read(bench, bytes);
    return (counts){tv_field_in(bench, bytes, "H_FREQ_DET"), tv_field_in(bench, bytes, "V_FREQ_DET")};
}

/* A read to rearm the counters, then the one that counts. */
static inline counts fresh_counts(tv_bench *bench, double field_hz)
{
    read_counts(bench);
    tv_wait(bench, 2.1 / field_hz);
    return read_counts(bench);
}

/* The datasheet's formulas, with its time unit Z and their error of +1, -0. Z is printed to four digits, and lock to a
 * 59.94 Hz signal moves it by 0.1 %. */
static inline void check_counts(counts read, int h_frequency, double line_hz, double field_hz)
{
    const double z = (h_frequency < 2 ? 476.2 : 474.1) * TV_US;
    const double h = line_hz * 5 * z, v = 1 / (field_hz * z);
    TV_CHECK_RANGE(read.h, 0.998 * h, h + 1);
    TV_CHECK_RANGE(read.v, 0.998 * v, v + 1);
}

#endif
