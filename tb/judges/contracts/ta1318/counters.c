/* Firmware picks the set's scan mode from the TA1318's counters. */
#include "tb/judges/contracts/ta1318/set.h"

#include <math.h>

#define SETTLING (30 * TV_MS) /* of the clamp, the polarity detectors and the loop */

enum { NO_V = 12, LARGEST_COUNT = 127, H_GATE = 5 /* Z */ };

typedef struct {
    int v, h;
} counts;

/* Line 285 asks for more than three fields between reads. */
static counts read_after(tv_judge *judge, tv_bench *bench, double field)
{
    uint8_t bytes[2];
    tv_wait(bench, tv_between(judge, 3.05, 3.5) * field);
    tv_read(bench, bytes);
    return (counts){tv_field_in(bench, bytes, "V_FREQ_DET"), tv_field_in(bench, bytes, "H_FREQ_DET")};
}

/* Line 286: the first reading is not to be used. */
static void start_counting(tv_bench *bench)
{
    tv_wait(bench, SETTLING);
    tv_get(bench, "POR");
}

/* Lines 265 and 266. */
static double nominal_z(int h_frequency)
{
    return h_frequency < 2 ? 476.2 * TV_US : 474.1 * TV_US;
}

/* Lines 268 and 278: the error is +1, -0. Z is printed to four digits, which leaves 0.1 % either way. */
static void expect_counts(tv_judge *judge, tv_bench *bench, const tv_video_format *format, double z)
{
    const double v = 1 / (format->field_hz * z), h = fmin(format->line_hz * H_GATE * z, LARGEST_COUNT);
    start_counting(bench);
    for (int poll = 0; poll < 2; poll++) {
        const counts read = read_after(judge, bench, 1 / format->field_hz);
        tv_expect(judge, read.v, 0.999 * v, 1.001 * v + 1, "", "V_FREQ_DET of %s", format->name);
        tv_expect(judge, read.h, 0.999 * h, 1.001 * h + 1, "", "H_FREQ_DET of %s", format->name);
    }
}

/* Line 799: Z comes from the loop's oscillator. */
TV_CONTRACT(ta1318, counts_the_signal_that_it_is_locked_to, TV_AFTER_ANYTHING,
            "Reads more than three fields apart give both counts of the loop's own input, never under the formula and "
            "at most 1 over it.")
{
    const ta1318_programme programme = ta1318_choose(judge, TA1318_INPUTS);
    tv_put(judge, "FREQ_DET_SW=%d", programme.input);
    ta1318_show(judge, &programme, "", !programme.format.tri_level && tv_choose(judge, 2) ? "copy_guard" : "");
    expect_counts(judge, bench, &programme.format,
                  nominal_z(programme.h_frequency) * ta1318_line_hz[programme.h_frequency] * programme.line);
}

/* Line 796. Line 388 allows a VD of up to 400 us, and line 269 needs broad pulses of over 9 us. */
TV_CONTRACT(ta1318, counts_an_unknown_signal, TV_AFTER_ANYTHING,
            "With the loop on an idle input and in any mode, the counts of a signal of 24 to 120 Hz on another input "
            "are never under the formula and at most 1 over it.")
{
    const int input = tv_choose(judge, TA1318_INPUTS), idle = (input + 1) % TA1318_INPUTS;
    tv_video_format format;
    tv_error error;
    tv_find_video_format(tv_one_of(judge, "480i 240p 576i 288p 480i120 576i100 480p 576p 720p 720p50 1080i 1080i50 "
                                          "1080p30 1080p25 1080p24 1080p60 vga svga xga"),
                         &format, &error);
    tv_put(judge, "V_FREQUENCY=0 FREQ_DET_SW=%d INPUT_SW=%d", input, idle);
    tv_unplug(judge, ta1318_input[idle]);
    tv_plug(judge, ta1318_input[input], "video %s bars chroma_gain=0", format.name);
    expect_counts(judge, bench, &format, nominal_z(tv_written(judge, "H_FREQUENCY")));
}

/* Lines 260, 271 and 278. */
TV_CONTRACT(ta1318, counts_nothing_without_v_sync, TV_AFTER_ANYTHING,
            "When a signal is unplugged, shrinks to a few millivolts or loses its V sync, a read more than three "
            "fields after the next one says that there is no V and no H.")
{
    const ta1318_programme programme = ta1318_choose(judge, TA1318_INPUTS);
    const tv_cable *cable = ta1318_input[programme.input];
    tv_put(judge, "FREQ_DET_SW=%d", programme.input);
    ta1318_show(judge, &programme, "", "");
    start_counting(bench);
    read_after(judge, bench, programme.field);

    const int loss = tv_choose(judge, programme.input == TA1318_PAIR_INPUT ? 2 : 3);
    if (loss == 0) tv_unplug(judge, cable);
    if (loss == 1) tv_plug(judge, cable, "video %s v_sync=none", programme.format.name);
    if (loss == 2) tv_plug(judge, cable, "video %s gain=0.02 noise=2mV", programme.format.name);
    tv_get(bench, "POR");
    const counts read = read_after(judge, bench, programme.field);
    tv_expect(judge, read.v, 0, NO_V, "", "V_FREQ_DET");
    tv_expect(judge, read.h, 0, 0, "", "H_FREQ_DET");
}
