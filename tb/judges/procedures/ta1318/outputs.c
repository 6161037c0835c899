/* HD, the clamp pulse and the DACs: notes HA07, HA08, HB03 and HB04. */
#include <stdio.h>

#include "tb/judges/procedures/ta1318/signals.h"

static double hd_offset(tv_bench *bench, uint8_t reg03, double period)
{
    tv_write(bench, 0x03, reg03);
    tv_wait(bench, 10 * period); /* HD glides to its new phase */
    const tv_edges *input = tv_arm_edges(bench, "hd3_in"), *hd = tv_arm_edges(bench, "hd1_out");
    tv_acquire(bench, 50 * period);
    return tv_offsets(input, TV_RISING, hd, TV_FALLING).mean;
}

TV_PROCEDURE(ta1318, hd_phase_range, "dHP?_*", 0.1)
{
    static const struct {
        const char *side;
        uint8_t from, to;
    } sweeps[] = {{"minus", 0x00, 0x7c}, {"plus", 0x80, 0xfc}};

    for (int mode = 0; mode < MODES; mode++) {
        lock_to_hd3(bench, mode, SIGNAL_B_WIDTH, 0x02);
        for (size_t i = 0; i < TV_COUNT(sweeps); i++) {
            char row[16];
            snprintf(row, sizeof row, "dHP%d_%s", mode, sweeps[i].side);
            const double before = hd_offset(bench, sweeps[i].from, modes[mode].period);
            tv_report(bench, row, hd_offset(bench, sweeps[i].to, modes[mode].period) - before);
        }
    }
}

static void report_clamp(tv_bench *bench, const char *pin, tv_slope trailing, const char *start_row,
                         const char *width_row)
{
    const tv_edges *before = tv_arm_edges(bench, pin), *clamp = tv_arm_edges(bench, "cp_out");
    tv_acquire(bench, 2 * TV_MS);
    tv_report(bench, start_row, tv_delays(before, trailing, clamp, TV_RISING).mean);
    tv_report(bench, width_row, tv_widths(clamp, TV_RISING).mean);
}

TV_ADAPTED(ta1318, "CPS3", "The note's figure is lost. The time counts from the end of HD, which is a guess.");

TV_PROCEDURE(ta1318, clamp_pulse, "CPS? CPW?", 0.02)
{
    lock_to_hd3(bench, 2, SIGNAL_A_WIDTH, 0x02);
    report_clamp(bench, "hd3_in", TV_FALLING, "CPS0", "CPW0");
    tv_write(bench, 0x02, 0x12);
    report_clamp(bench, "hd3_in", TV_FALLING, "CPS1", "CPW1");
    tv_release(bench, "hd3_in");
    tv_wait(bench, 2 * TV_MS);
    report_clamp(bench, "hd1_out", TV_RISING, "CPS3", "CPW3");
}

TV_PROCEDURE(ta1318, free_run, "TH?? F[015][01]", 0.03)
{
    static const char *const width_rows[MODES] = {"TH00", "TH01", "TH10", "TH11"};
    static const char *const rate_rows[MODES] = {"F00", "F01", "F10", "F11"};
    for (int mode = 0; mode < MODES; mode++) {
        tv_write(bench, 0x00, modes[mode].reg00);
        tv_wait(bench, 0.5 * TV_MS);
        tv_report(bench, width_rows[mode], tv_pulse_width(bench, "hd1_out", TV_FALLING, 1 * TV_MS));
        tv_report(bench, rate_rows[mode], tv_frequency(bench, "hd1_out", 4 * TV_MS));
    }
    tv_write(bench, 0x00, 0x3c);
    tv_write(bench, 0x02, 0xa0);
    tv_wait(bench, 0.5 * TV_MS);
    tv_report(bench, "F50", tv_frequency(bench, "hd2_out", 4 * TV_MS));
}

TV_DECLARED(ta1318, "VDAC[12]?", "The core gives a 4-bit code; the pin's declared scale of 1 V makes it this voltage.");

TV_PROCEDURE(ta1318, dac_levels, "VDAC[12]?", 0.003)
{
    for (int dac = 1; dac <= 2; dac++) {
        for (int code = 0; code < 4; code++) {
            char row[16];
            snprintf(row, sizeof row, "VDAC%d%d", dac, code);
            tv_write(bench, 0x01, (uint8_t)(code << (dac == 1 ? 6 : 4)));
            tv_report(bench, row, tv_measure_level(bench, dac == 1 ? "dac1" : "dac2", 50 * TV_US).mean);
        }
    }
}
