/* What the recorder's modulator and the set's sync separator need of yout and cout. "Line N" is of the datasheet. */
#include <math.h>

#include "tb/judges/contracts/tc90a80/deck.h"

static const double WHITE_VOLTS = 0.714, CHROMA_VPP = 0.4;

/* Lines 79 and 164. */
TV_CONTRACT(tc90a80, the_mix_mutes_chroma, TV_ALWAYS, "With `YC_MIX` on, `cout` rests within 10 mV of 3.7 V.")
{
    tv_always(judge, (tv_rule){"cout", TV_VOLTS, .low = 3.69, .high = 3.71, .when = "YC_MIX=1", .grace = 5 * TV_US});
}

/* The part of the next whole line of `pin` from `from` to `to` after the leading edge of the sync on yout. */
static tv_trace part_of_line(tv_judge *judge, tv_bench *bench, const char *pin, double from, double to)
{
    const tv_edges *sync = tv_tc90a80_arm_sync(judge, bench);
    const tv_trace *trace = tv_arm_trace(bench, pin);
    tv_acquire(bench, 2 * LINE);
    const double datum = sync->count[TV_FALLING] ? sync->at[TV_FALLING][0] : NAN;
    tv_expect(judge, datum - sync->start, 0, 1.01 * LINE, "s", "the wait for a sync on yout");
    return isnan(datum) ? *trace : tv_trace_between(trace, datum + from, datum + to);
}

static double luma_at(tv_judge *judge, tv_bench *bench, double from, double to)
{
    const tv_trace part = part_of_line(judge, bench, "yout", from, to);
    return tv_trace_level(&part).mean;
}

/* The clamp and the bias of lines 50, 53 and 57, and the windows of the rows V25, V27, GY and GC. */
TV_CONTRACT(tc90a80, levels_and_colour_return, TV_AFTER_ANYTHING,
            "One field after a picture arrives, at any offset and in any mode, the sync tip is at 2.37 to 2.63 V, the "
            "luma gain is 5.5 to 6.5 dB, and chroma has 4.5 to 5.8 dB about 3.52 to 3.88 V. `D_RANGE` takes off 6 dB.")
{
    tv_put(judge, "YC_MIX=0");
    tv_tc90a80_put_any(judge, "FUNCTION", 2);
    tv_tc90a80_put_any(judge, "SKEW", 2);
    const double offset = tv_between(judge, -0.7, 0.7), luma = tv_between(judge, 0.3, 0.7) * WHITE_VOLTS;
    const double range_db = tv_written(judge, "D_RANGE") ? -6 : 0;
    tv_tc90a80_play_tape(judge, bench, "480i flat luma=%gV chroma=%gV offset=%gV", luma, CHROMA_VPP, offset);

    const double tip = luma_at(judge, bench, 1 * TV_US, 4 * TV_US);
    const double picture = luma_at(judge, bench, 20 * TV_US, 50 * TV_US);
    tv_expect(judge, tip, 2.37, 2.63, "V", "the sync tip");
    tv_expect(judge, tv_db((picture - tip) / (luma + 0.4 * WHITE_VOLTS)) - range_db, 5.5, 6.5, "", "luma gain in dB");
    const tv_trace part = part_of_line(judge, bench, "cout", 20 * TV_US, 50 * TV_US);
    const tv_sine_fit chroma = tv_fit_sine(&part, TV_FSC_HZ);
    tv_expect(judge, tv_db(chroma.vpp / CHROMA_VPP) - range_db, 4.5, 5.8, "", "chroma gain in dB");
    tv_expect(judge, chroma.offset, 3.52, 3.88, "V", "the centre of cout");
}

/* Rows V25 and V27, which are taken with no input. */
TV_CONTRACT(tc90a80, outputs_rest_without_input, TV_AFTER_ANYTHING,
            "One field after the input goes, `yout` rests at 2.37 to 2.63 V and `cout` at 3.52 to 3.88 V.")
{
    tv_unplug(judge, &tc90a80_tape);
    tv_wait(bench, FIELD);
    tv_always(judge, (tv_rule){"yout", TV_VOLTS, .low = 2.37, .high = 2.63});
    tv_always(judge, (tv_rule){"cout", TV_VOLTS, .low = 3.52, .high = 3.88});
    tv_wait(bench, 10 * LINE);
}

/* A sync separator slices as little as 10 IRE below blanking, and takes whatever goes lower for sync. */
TV_CONTRACT(tc90a80, picture_makes_no_false_sync, TV_AFTER_ANYTHING,
            "At any setting of the enhancer, the equalizer and the noise reducers, only sync takes the luma on `yout` "
            "more than 10 IRE below blanking.")
{
    static const char *const pictures[] = {"window", "pulse_bar", "bars100", "multiburst amplitude=714mV luma=357mV",
                                           "zone_plate hz=4.2MHz amplitude=714mV luma=357mV"};
    tv_put(judge, "YC_MIX=0");
    tv_tc90a80_put_any(judge, "FUNCTION", 2);
    tv_tc90a80_put_any(judge, "Y_EQ_GAIN", 4);
    tv_tc90a80_put_any(judge, "V_EMPH_GAIN", 8); /* YNR_GAIN too */
    tv_tc90a80_put_any(judge, "V_EMPH_NL", 8);
    tv_tc90a80_play_tape(judge, bench, "480i %s chroma_gain=0", pictures[tv_choose(judge, TV_COUNT(pictures))]);
    const double slice = tv_tc90a80_luma_volts(judge, -10);
    tv_always(judge, (tv_rule){"yout", TV_TIME_LOW, .low = 4.2 * TV_US, .high = 5.2 * TV_US, .threshold = slice});
    tv_always(judge, (tv_rule){"yout", TV_FALL_TO_FALL, .low = 0.99 * LINE, .high = 1.01 * LINE, .threshold = slice});
    tv_wait(bench, 225 * LINE);
}

/* Line 293 gives 1.3 V as the most. Beyond it a converter clips; a sum that wrapped around would turn white to sync. */
TV_CONTRACT(
    tc90a80, overload_clips, TV_AFTER_ANYTHING,
    "A white window of up to twice the standard level leaves as white, with no dip below 90 IRE, at any setting.")
{
    tv_tc90a80_put_any(judge, "YC_MIX", 2);
    const double gain = tv_between(judge, 1, 2);
    tv_tc90a80_play_tape(judge, bench, "480i window no_burst gain=%g", gain);
    tv_wait(bench, 100 * LINE);
    const tv_trace white = part_of_line(judge, bench, "yout", 25 * TV_US, 45 * TV_US);
    tv_expect(judge, tv_trace_level(&white).min, tv_tc90a80_luma_volts(judge, 90), 5, "V", "the least of the window");
}

/* Tapes and discs have dropouts, and the eye sees a step of 2 IRE in the black level. The comb spreads one over three
 * lines, and the fourth is the first that it cannot reach. */
TV_CONTRACT(tc90a80, a_dropout_leaves_the_clamp_alone, TV_AFTER_ANYTHING,
            "From the fourth line after a dropout of 2 to 60 us to as low as -714 mV, every sync is there and the "
            "picture is within 2 IRE of its level. That holds for one dropout, and for one every 1 to 3 ms.")
{
    tv_put(judge, "SKEW=0 YC_MIX=0 V_EMPH_GAIN=0"); /* YNR_GAIN too: its recursion is meant to have a memory */
    tv_tc90a80_put_any(judge, "FUNCTION", 2);
    const double length = tv_between(judge, 2, 60) * TV_US, level = tv_between(judge, -0.714, -0.43);
    const int lines_apart = tv_choose(judge, 2) ? 16 + tv_choose(judge, 32) : 1000;
    const double first = (270 + tv_between(judge, 0, 1)) * LINE;
    tv_tc90a80_play_tape(judge, bench,
                         "480i flat luma=357mV dropout=%gs dropout_at=%.9gs dropout_level=%gV "
                         "dropout_every=%.9gs",
                         length, first, level, lines_apart * LINE);
    const double start = tv_now(bench), before = luma_at(judge, bench, 20 * TV_US, 50 * TV_US);
    const double two_ire = tv_tc90a80_luma_volts(judge, 2) - tv_tc90a80_luma_volts(judge, 0);
    for (int line = 4; line < 200; line += 2) {
        if (line % lines_apart < 4 || line % lines_apart > lines_apart - 4) continue;
        tv_wait(bench, fmax(0, start + (9 + line) * LINE - tv_now(bench)));
        tv_expect(judge, luma_at(judge, bench, 20 * TV_US, 50 * TV_US) - before, -two_ire, two_ire, "V",
                  "the change of level %d lines after the first dropout", line);
    }
}
