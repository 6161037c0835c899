/* What the TA8845's tests share, beyond the rig of its procedures. */
#ifndef TVSIM_TA8845_FIXTURE_H
#define TVSIM_TA8845_FIXTURE_H

#include "tb/judges/procedures/ta8845/rig.h"
#include "tb/tests/harness/test.h"

#define Y_GAIN 4.37 /* to the RGB outputs, at the presets */
#define BLACK 3.3
#define BLANKED 0.8
#define MUTED 2.6

/* In lockstep, locked to a black picture. */
static inline tv_bench *locked_bench(void)
{
    tv_bench *bench = tv_test_bench("ta8845");
    lock_to_black(bench);
    return bench;
}

static inline tv_bench *linear_bench(void)
{
    tv_bench *bench = tv_test_bench("ta8845");
    lock_for_linear_y(bench);
    return bench;
}

static inline void play_picture(tv_bench *bench, tv_video video)
{
    play_sync(bench, video);
    play(bench, "y_in", TV_SIGNAL_Y, video);
    play(bench, "chroma_in", TV_SIGNAL_C, video);
}

static inline void check_rgb(tv_bench *bench, const char *what, double red, double green, double blue)
{
    double levels[CHANNELS];
    picture_levels(bench, levels);
    tv_test_case("%s", what);
    TV_CHECK_NEAR(levels[0], red, 0.02);
    TV_CHECK_NEAR(levels[1], green, 0.02);
    TV_CHECK_NEAR(levels[2], blue, 0.02);
}

static inline void check_grey(tv_bench *bench, const char *what, double level)
{
    check_rgb(bench, what, level, level, level);
}

static inline double largest_difference(const tv_trace *a, const tv_trace *b)
{
    double largest = a->count && a->count == b->count ? 0 : NAN;
    for (size_t i = 0; i < a->count && i < b->count; i++)
        largest = fmax(largest, fabsf(a->values[i] - b->values[i]));
    return largest;
}

#endif
