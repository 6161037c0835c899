/* The AFC loop at its filter pin: notes HA01, HA02, HA09, HB01 and HB05. */
#include "tb/judges/procedures/ta1318/signals.h"

typedef struct {
    double phase; /* from the input's leading edge to the reversal of the current */
    double width; /* of both lobes together, at half height */
} burst;

static burst measure_burst(tv_bench *bench, const tv_edges *input, tv_slope leading, double period)
{
    const tv_level lobes = tv_measure_level(bench, "afc_filter_current", 2 * period);
    const tv_edges *sinking = tv_arm_crossings(bench, "afc_filter_current", lobes.min / 2);
    const tv_edges *sourcing = tv_arm_crossings(bench, "afc_filter_current", lobes.max / 2);
    const tv_edges *reversal = tv_arm_crossings(bench, "afc_filter_current", 0);
    tv_acquire(bench, 100 * period);
    return (burst){tv_delays(input, leading, reversal, TV_RISING).mean,
                   tv_delays(sinking, TV_FALLING, sourcing, TV_FALLING).mean};
}

static double sync_input_phase(tv_bench *bench, const char *pin, uint8_t reg02)
{
    const double period = modes[2].period;
    tv_write(bench, 0x00, 0xb0);
    tv_write(bench, 0x02, reg02);
    tv_drive(bench, pin, sync_pulses(period, SIGNAL_A_DEPTH));
    tv_wait(bench, LINES_TO_LOCK * period);
    const double phase =
        measure_burst(bench, tv_arm_crossings(bench, pin, -SIGNAL_A_DEPTH / 2), TV_FALLING, period).phase;
    tv_release(bench, pin);
    return phase;
}

TV_ADAPTED(ta1318, "S1PH S2PH HD3PH",
           "The note's figure is lost. The phase is taken from the leading edge of sync to the reversal of the pump "
           "current, and the core was built to that reading.");

TV_PROCEDURE(ta1318, sync_input_phases, "S1PH S2PH", 0.03)
{
    tv_report(bench, "S1PH", sync_input_phase(bench, "sync1_in", 0x60));
    tv_report(bench, "S2PH", sync_input_phase(bench, "sync2_in", 0x01));
}

TV_ADAPTED(ta1318, "WdHD", "The note's figure is lost. The width is that of both lobes of the pump current together.");

TV_PROCEDURE(ta1318, hd3_input_phase, "HD3PH WdHD", 0.02)
{
    lock_to_hd3(bench, 1, SIGNAL_B_WIDTH, 0x82);
    tv_write(bench, 0x00, 0x40);
    tv_report(bench, "HD3PH", measure_burst(bench, tv_arm_edges(bench, "hd3_in"), TV_RISING, modes[1].period).phase);
    tv_write(bench, 0x00, 0x70);
    tv_write(bench, 0x02, 0x62);
    tv_report(bench, "WdHD", measure_burst(bench, tv_arm_edges(bench, "hd3_in"), TV_RISING, modes[1].period).width);
}

static double rest_voltage(tv_bench *bench)
{
    return tv_measure_level(bench, "afc_filter", 0.2 * TV_MS).mean;
}

TV_DECLARED(ta1318, "ID[1-4]", "The core gives a small whole number; the pin's declared scale makes it this current.");

/* Holding the pin opens the loop, so the two lobes are read before the phase slips. */
TV_PROCEDURE(ta1318, pump_currents, "ID[1-4]", 0.05)
{
    const double period = 1 / 15750.0;
    tv_write(bench, 0x00, 0x00);
    tv_wait(bench, 1 * TV_MS);
    const double rest = rest_voltage(bench);
    tv_drive(bench, "sync1_in", tv_pulse_source((tv_pulse){.hz = 1 / period, .width = 4.7 * TV_US, .top = -0.286}));
    tv_wait(bench, LINES_TO_LOCK * period);

    tv_drive_dc(bench, "afc_filter", rest);
    const tv_level in_phase = tv_measure_level(bench, "afc_filter_current", 4 * period);
    tv_report(bench, "ID1", -in_phase.min);
    tv_report(bench, "ID2", in_phase.max);

    /* Too low a voltage runs fast, against which the pump sources; too high, and it sinks. */
    tv_drive_dc(bench, "afc_filter", rest - 0.1);
    tv_wait(bench, 60 * period);
    tv_report(bench, "ID3", tv_measure_level(bench, "afc_filter_current", 100 * period).max);
    tv_drive_dc(bench, "afc_filter", rest + 0.1);
    tv_report(bench, "ID4", -tv_measure_level(bench, "afc_filter_current", 100 * period).min);
}

TV_PROCEDURE(ta1318, control_slope, "BH??", 0.05)
{
    static const char *const rows[MODES] = {"BH00", "BH01", "BH10", "BH11"};
    tv_wait(bench, 1 * TV_MS);
    const double rest = rest_voltage(bench);
    for (int mode = 0; mode < MODES; mode++) {
        tv_write(bench, 0x00, modes[mode].reg00);
        double hz[2];
        for (int side = 0; side < 2; side++) {
            tv_drive_dc(bench, "afc_filter", rest + (side ? -0.05 : 0.05));
            tv_wait(bench, 0.2 * TV_MS);
            hz[side] = tv_frequency(bench, "hd1_out", 5 * TV_MS);
        }
        tv_report(bench, rows[mode], (hz[1] - hz[0]) / 0.1);
    }
}
