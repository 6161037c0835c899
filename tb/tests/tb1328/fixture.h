/* What the TB1328's tests share. */
#ifndef TVSIM_TB1328_FIXTURE_H
#define TVSIM_TB1328_FIXTURE_H

#include <math.h>

#include "tb/judges/procedures/stimuli.h"
#include "tb/tests/harness/awkward_sources.h"
#include "tb/tests/harness/test.h"

#define V_UNIT (286.07 * TV_US)
#define H_GATE (3 * TV_MS)
#define LEAD_IN (3 * TV_MS) /* for the clamp and the line period */
/* From the middle of a sync edge: Thdp1 and the path's latency, and more for a slow edge. */
#define HD_EARLIEST (0.12 * TV_US)
#define HD_LATEST (0.22 * TV_US)

enum { AUTOMATIC = 0x80 }; /* register 0D */
enum {
    MASK_OFF = 0x40,
    SLOW_RATES = 0x20,
    NARROW = 0x10,
    NEGATIVE = 0x08,
    DETECT_HD_VD = 0x02,
    PASS_HD_VD = 0x01
};                                       /* 0E */
enum { H_DUMMY = 0x80, V_DUMMY = 0x40 }; /* 0F */
enum { NO_V_INPUT = 255 };

static const tv_sync_pins SYNC_OUTPUTS = {"hd_out", "vd_out", TV_RISING};

static inline tv_bench *automatic_on(tv_side side, uint8_t reg0e)
{
    tv_bench *bench = tv_test_bench_on("tb1328", side);
    tv_write(bench, 0x0d, AUTOMATIC);
    tv_write(bench, 0x0e, reg0e);
    return bench;
}

/* Starts the video a lead-in before its first V sync. */
static inline tv_video before_v_sync(tv_video video)
{
    const tv_video_format timing = tv_video_timing(video);
    video.start_line = timing.lines - (int)(LEAD_IN * timing.line_hz);
    return video;
}

/* Three V syncs, and time for the last to end. */
static inline double time_to_identify(double field_hz)
{
    return LEAD_IN + 2 / field_hz + 1 * TV_MS;
}

/* About the pin's resting level, past any capacitor. */
static inline void drive_tone(tv_bench *bench, const char *pin, double hz, double vpp)
{
    const tv_chip *chip = tv_bench_chip(bench);
    const tv_sine sine = {.hz = hz, .vpp = vpp, .offset = chip->inputs[tv_chip_input(chip, pin)].idle};
    tv_drive(bench, pin, tv_impair(tv_sine_source(sine), (tv_impairments){.direct = true}));
}

typedef struct {
    int h_in, v_in, h_unknown, v_unknown, narrow, hd_negative, vd_negative;
    int h_format, v_format, format, h_count, v_count;
} status;

static inline status read_status(tv_bench *bench)
{
    uint8_t b[9] = {0};
    tv_read(bench, b);
    return (status){.h_unknown = b[0] >> 6 & 1,
                    .v_unknown = b[0] >> 5 & 1,
                    .h_in = b[0] >> 4 & 1,
                    .v_in = b[0] >> 3 & 1,
                    .narrow = b[0] >> 2 & 1,
                    .hd_negative = b[0] >> 1 & 1,
                    .vd_negative = b[0] & 1,
                    .h_format = b[1] >> 4,
                    .v_format = b[1] >> 1 & 7,
                    .format = b[2] & 0x1f,
                    .h_count = b[7],
                    .v_count = b[8]};
}

typedef struct {
    int h_format, v_format, format;
} format_codes;

static inline void check_codes(status read, format_codes codes)
{
    TV_CHECK_INT(read.h_format, codes.h_format);
    TV_CHECK_INT(read.v_format, codes.v_format);
    TV_CHECK_INT(read.format, codes.format);
}

/* Returns the larger error, in counts. */
static inline double check_counts(status read, double line_hz, double field_hz)
{
    TV_CHECK(read.h_in && read.v_in);
    TV_CHECK_NEAR(read.h_count, line_hz * H_GATE, 1);
    TV_CHECK_NEAR(read.v_count, 1 / (field_hz * V_UNIT), 1);
    return fmax(fabs(read.h_count - line_hz * H_GATE), fabs(read.v_count - 1 / (field_hz * V_UNIT)));
}

static inline void check_identified(status read, format_codes codes)
{
    TV_CHECK(read.h_in && read.v_in && !read.h_unknown && !read.v_unknown);
    check_codes(read, codes);
}

#endif
