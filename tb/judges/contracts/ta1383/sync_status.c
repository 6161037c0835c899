/* What the firmware reads to choose an input and a mode. */

#include "tb/judges/contracts/ta1383/sync_reception.h"

/* Datasheet lines 186 to 189: "At small signal, NG". */
TV_CONTRACT(ta1383, input_flags_tell_a_signal_from_noise, TV_AFTER_ANYTHING,
            "Within 60 ms, each of the four input flags reads 1 for a signal of full size, and then stays 0 for no "
            "signal, for up to 100 mV of noise alone, or for a signal of under a tenth of its size.")
{
    static const struct {
        const char *pin, *flag, *formats;
        int input_sw;
    } INPUTS[] = {
        {"y1_sync1_in", "Y12_IN", "480i", 0},
        {"y2_sync2_in", "Y12_IN", "480i", 2},
        {"d_sync1_y3_g_in", "Y3_IN", "480i 480p 1080i 720p", 4},
        {"d_sync2_in", "D_SYNC2", "480i 480p 1080i 720p 1080p", -1},
    };
    const int input = tv_choose(judge, sizeof INPUTS / sizeof INPUTS[0]);
    const char *pin = INPUTS[input].pin;
    const bool feeds_the_loop = INPUTS[input].input_sw >= 0;
    tv_put(judge, "READ_SW=1 H_SEP_LVL=0 V_SEP_LVL=0 D_SY2_SEP_LVL=0");
    if (feeds_the_loop) tv_put(judge, "INPUT_SW=%d", INPUTS[input].input_sw);
    const char *format = tv_one_of(judge, INPUTS[input].formats);
    const char *pattern = tv_one_of(judge, "black white bars");

    for (int present = 1; present >= 0; present--) {
        const int absence = tv_choose(judge, 3);
        if (present)
            tv_play(judge, pin, "video %s %s noise=%.1fmV", format, pattern, tv_between(judge, 0, 10));
        else if (absence == 0)
            tv_play(judge, pin, "video %s %s gain=%.3f", format, pattern, tv_between(judge, 0.02, 0.1));
        else
            tv_play(judge, pin, "dc 0V noise=%.1fmV%s", tv_between(judge, 0, 100),
                    absence == 1 ? "" : " noise_hz=4.2MHz");
        tv_wait(bench, 60 * TV_MS);
        for (int poll = 0; poll < 8; poll++) {
            ta1383_expect_flag(judge, bench, INPUTS[input].flag, present);
            if (feeds_the_loop) ta1383_expect_flag(judge, bench, "SYNC_IN", present);
            tv_wait(bench, 2 * TV_MS);
        }
    }
}

/* Datasheet lines 196 to 200. Z is 176.54 us. */
TV_CONTRACT(ta1383, counters_tell_the_truth, TV_AFTER_ANYTHING,
            "Read three fields apart, the V count is within 1 of the datasheet's formula and the H count within -1 to "
            "+2, on every input. After unplugging, the second read gives no V and no H.")
{
    static const struct {
        const char *name;
        double line_hz, field_hz;
        int three_level;
    } FORMATS[] = {{"480i", 15734.27, 59.94, 0}, {"576i", 15625, 50, 0},  {"480p", 31468.53, 59.94, 0},
                   {"576p", 31250, 50, 0},       {"1080i", 33750, 60, 1}, {"1080i50", 28125, 50, 1},
                   {"720p", 45000, 60, 1},       {"1080p", 67500, 60, 1}};
    static const tv_cable *const CABLES[] = {&ta1383_composite_1, &ta1383_composite_1, &ta1383_counted_y,
                                             &ta1383_hd_vd};
    const double z = 176.54 * TV_US, interval = 61 * TV_MS;
    const int source = tv_choose(judge, 4);
    const int format = source < 2 ? 0 : tv_choose(judge, sizeof FORMATS / sizeof FORMATS[0]); /* line 139 */
    tv_put(judge, "READ_SW=0 FREQ_DET_SW=%d D_SY2_SEP_LVL=0", source);
    if (source < 2) tv_put(judge, "INPUT_SW=0 HV_FREQ=0 H_SEP_LVL=0 V_SEP_LVL=0");
    tv_plug(judge, CABLES[source], "video %s bars", FORMATS[format].name);
    tv_wait(bench, tv_between(judge, 40 * TV_MS, 60 * TV_MS));

    uint8_t bytes[2];
    tv_read(bench, bytes);
    tv_wait(bench, interval);
    tv_read(bench, bytes);
    const double v = 1 / (FORMATS[format].field_hz * z), h = FORMATS[format].line_hz * 12 * z;
    tv_expect(judge, tv_field_in(bench, bytes, "V_FREQ_DET"), v - 1, v + 1, "", "V_FREQ_DET");
    tv_expect(judge, tv_field_in(bench, bytes, "H_FREQ_DET"), h - 1, h + 2, "", "H_FREQ_DET");
    if (source == 2)
        tv_expect(judge, tv_field_in(bench, bytes, "C_SYNC"), FORMATS[format].three_level, FORMATS[format].three_level,
                  "", "C_SYNC");

    tv_wait(bench, tv_between(judge, 0, 20 * TV_MS));
    tv_unplug(judge, CABLES[source]);
    for (int read = 0; read < 2; read++) {
        tv_wait(bench, interval);
        tv_read(bench, bytes);
    }
    tv_expect(judge, tv_field_in(bench, bytes, "V_FREQ_DET"), 0, 28, "", "V_FREQ_DET without input");
    tv_expect(judge, tv_field_in(bench, bytes, "H_FREQ_DET"), 0, 0, "", "H_FREQ_DET without input");
}
