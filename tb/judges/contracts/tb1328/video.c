/* The video outputs, which feed a converter and a monitor socket. */
#include <math.h>

#include "tb/judges/contracts/tb1328/cables.h"

static const char *const OUTPUTS[] = {"cvbs_y_g_out", "monitor_out", "cb_b_out", "cr_r_out"};

/* The output stages run from 5 V. */
TV_CONTRACT(tb1328, video_stays_within_the_supply, TV_ALWAYS, "Each video output stays between ground and 5 V.")
{
    for (size_t i = 0; i < TV_COUNT(OUTPUTS); i++)
        tv_always(judge, (tv_rule){OUTPUTS[i], TV_VOLTS, .low = 0, .high = 5});
}

/* A sine of 6 Vpp at 100 kHz moves by 17 mV a clock, or 35 mV at the highest gain. A clamp that jumps moves it too, so
 * the input is a biased one. */
TV_CONTRACT(tb1328, overload_clips, TV_AFTER_ANYTHING,
            "At any gain and filter setting, an input of up to 6 Vpp clips and does not wrap around.")
{
    tv_put(judge, "YCBCR_OUT=7 MON_OUT=7 CLAMP1=1 CBCR_PIN1=0 GCA_V_TIMING=0");
    tv_plug(judge, &tv_tb1328_component, "sine 100kHz vpp=%gV", tv_between(judge, 1, 6));
    tv_wait(bench, 1 * TV_MS);
    for (size_t i = 0; i < TV_COUNT(OUTPUTS); i++)
        tv_always(judge, (tv_rule){OUTPUTS[i], TV_VOLTS_STEP, .high = 0.1});
    tv_wait(bench, 1 * TV_MS);
}

/* The tips are those of the chip's page, and a converter's range leaves them 50 mV. The gain rows allow 0.5 dB. */
TV_CONTRACT(tb1328, picture_has_its_levels, TV_AFTER_ANYTHING,
            "Within 2 ms of composite video at any offset, pin 2 at 0 dB has its sync tip at 0.7 V and the monitor at "
            "1.2 V, and their gains are 0 and 6 dB within 0.5 dB.")
{
    tv_put(judge, "YCBCR_OUT=6 MON_OUT=6 YC_MIX=0 CVBS_Y_GAIN=0 GCA_SW=0 GCA_V_TIMING=0");
    const char *format = tv_one_of(judge, "480i 576i");
    tv_plug(judge, &tv_tb1328_composite, "video %s ramp start_line=30 offset=%gV", format, tv_between(judge, -3, 3));
    tv_wait(bench, 2 * TV_MS);
    const tv_level *in = tv_arm_level(bench, "cvbs3_in");
    const tv_level *out[] = {tv_arm_level(bench, OUTPUTS[0]), tv_arm_level(bench, OUTPUTS[1])};
    tv_acquire(bench, 1 * TV_MS);
    for (int i = 0; i < 2; i++) {
        const double tip = i ? 1.2 : 0.7;
        tv_expect(judge, out[i]->min, tip - 0.05, tip + 0.05, "V", "the sync tip on %s", OUTPUTS[i]);
        tv_expect(judge, tv_db(out[i]->rms / in->rms), 6 * i - 0.5, 6 * i + 0.5, "", "the gain to %s in dB",
                  OUTPUTS[i]);
    }
}

/* The next stage slices sync at half its depth. Line 1440 requires -3 dB with the GCA; at +3 dB it drives sync into
 * ground. */
TV_CONTRACT(tb1328, picture_has_no_false_sync, TV_AFTER_ANYTHING,
            "At any filter setting, and any gain but the GCA on top of +3 dB, the sharpest edges from white to black "
            "leave one sync a line on pin 2 and on the monitor.")
{
    enum { MINUS_3_DB = 1, PLUS_3_DB = 2 };
    if (tv_written(judge, "GCA_SW") && tv_written(judge, "CVBS_Y_GAIN") == PLUS_3_DB)
        tv_put(judge, "CVBS_Y_GAIN=%d", MINUS_3_DB);
    tv_put(judge, "YCBCR_OUT=7 MON_OUT=7 CLAMP1=0 YC_MIX=0 GCA_V_TIMING=0");
    const char *format = tv_one_of(judge, "480i 576p 720p60 1080i50");
    const tv_video_format timing = tv_video_timing((tv_video){.format = format});
    const double line = 1 / timing.line_hz;
    const double started = tv_now(bench);
    tv_plug(judge, &tv_tb1328_component, "video %s pulse rise=10ns start_line=50", format);
    tv_wait(bench, 2 * TV_MS);
    for (int i = 0; i < 2; i++) {
        const double datum = started + line * ceil((tv_now(bench) - started) / line);
        const tv_trace *trace = tv_arm_trace(bench, OUTPUTS[i]);
        tv_acquire(bench, 2 * line);
        const tv_trace black = tv_trace_between(trace, datum + 0.2 * line, datum + 0.25 * line);
        const double half_depth = (tv_trace_level(trace).min + tv_trace_level(&black).mean) / 2;
        const tv_edges *syncs = tv_arm_crossings(bench, OUTPUTS[i], half_depth);
        tv_acquire(bench, 10 * line);
        tv_expect(judge, tv_periods(syncs, TV_FALLING).min, 0.99 * line, 1.01 * line, "s", "the period of sync on %s",
                  OUTPUTS[i]);
    }
}
