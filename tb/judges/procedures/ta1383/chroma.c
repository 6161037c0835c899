/* The chroma block: notes CH1 to CH5, and the rows that have no note. */
#include <math.h>

#include "tb/judges/procedures/procedure.h"
#include "tb/judges/procedures/ta1383/video_rig.h"
#include "vectors/generator/basic.h"

enum { RAINBOW_BARS = 10, COLOR_BARS = 8, SETTLING_LINES = 45 };

/* Burst and chroma are equally large. Cb is lowest on the second bar and highest on the seventh. */
static void feed_rainbow(const video_rig *rig, double vpp)
{
    rig_feed(rig, "c1_in", TV_SIGNAL_C,
             (tv_video){.pattern = TV_PATTERN_RAINBOW, .step_deg = 36, .chroma_deg = 72, .burst = vpp, .chroma = vpp});
    rig_settle(rig, SETTLING_LINES);
}

static double span_of_bars(const rig_line *line, const tv_trace *trace, int bars)
{
    double low = rig_bar_volts(line, trace, 0, bars), high = low;
    for (int bar = 1; bar < bars; bar++) {
        const double volts = rig_bar_volts(line, trace, bar, bars);
        low = fmin(low, volts);
        high = fmax(high, volts);
    }
    return high - low;
}

static double worst_ripple(const rig_line *line, double hz)
{
    double worst = NAN;
    for (int bar = 0; bar < RAINBOW_BARS; bar++) {
        const tv_trace cb = rig_bar(line, &line->cb, bar, RAINBOW_BARS),
                       cr = rig_bar(line, &line->cr, bar, RAINBOW_BARS);
        worst = fmax(worst, fmax(tv_fit_sine(&cb, hz).vpp, tv_fit_sine(&cr, hz).vpp));
    }
    const double cb_vpp = span_of_bars(line, &line->cb, RAINBOW_BARS);
    return tv_given_signal(fmin(cb_vpp, span_of_bars(line, &line->cr, RAINBOW_BARS)), worst);
}

TV_ADAPTED(ta1383, "F601 F301 F31 F11 A1",
           "The note's figure is lost. The rainbow has ten bars 36 degrees apart, which puts its extremes on bars 2 "
           "and 7 as the text asks.");
TV_FLOOR(ta1383, "VNE VHNE",
         "The demodulator's digital filter has a null there, so the residue is less than one code.");

TV_PROCEDURE(ta1383, acc, "F601 F301 F31 F11 A1 VNE VHNE Vfsc V26H", 0.018)
{
    static const struct {
        const char *row;
        double mvpp;
    } levels[] = {{"F11", 10}, {"F31", 30}, {"F601", 600}, {"F301", 300}};
    const video_rig rig = rig_start(bench, 0x80);
    double outputs[TV_COUNT(levels)];
    for (size_t i = 0; i < TV_COUNT(levels); i++) {
        feed_rainbow(&rig, levels[i].mvpp * TV_MV);
        const rig_line line = rig_catch(&rig, "c1_in");
        outputs[i] = span_of_bars(&line, &line.cb, RAINBOW_BARS);
        tv_report(bench, levels[i].row, outputs[i]);
    }
    tv_report(bench, "A1", outputs[1] / outputs[2]);

    const rig_line line = rig_catch(&rig, "cw_out");
    const tv_level cw = tv_trace_level(&line.in);
    tv_report(bench, "VNE", worst_ripple(&line, TV_FSC_HZ));
    tv_report(bench, "VHNE", worst_ripple(&line, 2 * TV_FSC_HZ));
    tv_report(bench, "Vfsc", cw.max - cw.min);
    tv_report(bench, "V26H", cw.mean);
}

TV_PROCEDURE(ta1383, demodulator, "V[BR]O RRB theta*", 0.008)
{
    const video_rig rig = rig_start(bench, 0x80);
    rig_feed(&rig, "c1_in", TV_SIGNAL_C, (tv_video){.pattern = TV_PATTERN_BARS_100});
    rig_settle(&rig, SETTLING_LINES);
    rig_line line = rig_catch(&rig, "c1_in");
    const double cb = span_of_bars(&line, &line.cb, COLOR_BARS), cr = span_of_bars(&line, &line.cr, COLOR_BARS);
    tv_report(bench, "VBO", cb);
    tv_report(bench, "VRO", cr);
    tv_report(bench, "RRB", cb / cr);

    /* Two bars, on the R-Y and the B-Y axis: an output's share of each gives its own axis. */
    rig_feed(&rig, "c1_in", TV_SIGNAL_C, (tv_video){.pattern = TV_PATTERN_RAINBOW, .steps = 2, .step_deg = 90});
    rig_settle(&rig, 2);
    line = rig_catch(&rig, "c1_in");
    double axes[2];
    for (int i = 0; i < 2; i++) {
        const tv_trace *trace = i ? &line.cr : &line.cb;
        axes[i] = tv_angle_deg(rig_bar_volts(&line, trace, 0, 2), rig_bar_volts(&line, trace, 1, 2));
    }
    tv_report(bench, "thetaB", axes[0]);
    tv_report(bench, "thetaR", axes[1]);
    tv_report(bench, "thetaBR", axes[1] - axes[0]);
}

static bool gives_color(tv_bench *bench, double vpp, const void *rig)
{
    feed_rainbow(rig, vpp);
    return rig_shows_color(bench);
}

TV_PROCEDURE(ta1383, killer, "VCI VBI", 0.02)
{
    const video_rig rig = rig_start(bench, 0x80);
    tv_report(bench, "VCI", tv_search(bench, 1 * TV_MV, 20 * TV_MV, 0.05 * TV_MV, gives_color, &rig));
    feed_rainbow(&rig, 100 * TV_MV);
    tv_report(bench, "VBI", tv_search(bench, 1 * TV_MV, 20 * TV_MV, 0.05 * TV_MV, gives_color, &rig));
}

static double cw_hz(tv_bench *bench, double seconds)
{
    const tv_edges *edges = tv_arm_crossings(bench, "cw_out", tv_measure_level(bench, "cw_out", 10 * TV_US).mean);
    tv_acquire(bench, seconds);
    const double hz = 1 / tv_periods(edges, TV_RISING).mean;
    tv_discard_instruments(bench);
    return hz;
}

TV_DECLARED(ta1383, "V26L", "The subcarrier swings about code 0; the voltage is the pin's declared offset.");

TV_PROCEDURE(ta1383, subcarrier_oscillator, "f03 V26L betaf", 0.008)
{
    tv_wait(bench, 1 * TV_MS);
    tv_report(bench, "V26L", tv_measure_level(bench, "cw_out", RIG_LINE).mean);
    tv_report(bench, "f03", cw_hz(bench, 2 * TV_MS));
    const double centre = tv_peek(bench, "apc_filter"), step = 100 * TV_MV;
    tv_drive_dc(bench, "apc_filter", centre + step);
    const double above = cw_hz(bench, 2 * TV_MS);
    tv_drive_dc(bench, "apc_filter", centre - step);
    tv_report(bench, "betaf", (above - cw_hz(bench, 2 * TV_MS)) / (2 * step));
}

/* A steady carrier serves as burst. It stays at fsc for `rest`, then moves to `offset` within `sweep`. */
typedef struct {
    double offset, rest, sweep;
} carrier;

static double carrier_volts(const void *context, double seconds)
{
    const carrier *c = context;
    const double moving = fmax(seconds - c->rest, 0);
    const double at_offset = moving < c->sweep ? moving * moving / (2 * c->sweep) : moving - c->sweep / 2;
    const double cycles = TV_FSC_HZ * seconds + c->offset * at_offset;
    return 0.15 * sin(2 * TV_PI * (cycles - floor(cycles)));
}

static bool follows(tv_bench *bench, double offset, const void *context)
{
    carrier c = *(const carrier *)context;
    c.offset = offset;
    tv_drive(bench, "c1_in", tv_function_source(carrier_volts, &c, sizeof c));
    tv_wait(bench, 9 * TV_MS);
    return rig_shows_color(bench) && fabs(cw_hz(bench, 2 * TV_MS) - TV_FSC_HZ - offset) < 10 && rig_shows_color(bench);
}

static void apc_ranges(tv_bench *bench, double side, const char *hold_row, const char *pull_in_row)
{
    const carrier swept = {.rest = 2 * TV_MS, .sweep = 5 * TV_MS}, sudden = {0};
    rig_start(bench, 0x80);
    tv_report(bench, hold_row, tv_search(bench, side * 3200, 0, 25, follows, &swept));
    tv_report(bench, pull_in_row, tv_search(bench, side * 3200, 0, 25, follows, &sudden));
}

TV_ADAPTED(ta1383, "f3[HP][HL]",
           "The datasheet gives no method. A steady carrier stands in for the burst, and must be followed 9 ms after "
           "it appears.");

TV_PROCEDURE(ta1383, apc_above, "f3?H", 0.06)
{
    apc_ranges(bench, 1, "f3HH", "f3PH");
}

TV_PROCEDURE(ta1383, apc_below, "f3?L", 0.06)
{
    apc_ranges(bench, -1, "f3HL", "f3PL");
}

TV_ADAPTED(ta1383, "GF[HCL] GF_*",
           "The datasheet does not give the take-off filter's circuit. Its gain law was fitted to these five rows.");

TV_PROCEDURE(ta1383, take_off_filter, "GF[HCL] GF_*", 0.004)
{
    static const struct {
        const char *row;
        uint8_t reg05, reg06;
        double khz_off;
    } points[] = {{"GFC", 0x87, 0x87, 0},
                  {"GFH", 0x87, 0x87, 500},
                  {"GFL", 0x87, 0x87, -500},
                  {"GF_plus", 0x87, 0x80, 0},
                  {"GF_minus", 0x81, 0x87, 0}};
    const double vpp = 10 * TV_MV;
    tv_write(bench, 0x03, 0x82);
    tv_write(bench, 0x07, 0x30);
    for (size_t i = 0; i < TV_COUNT(points); i++) {
        const double hz = TV_FSC_HZ + points[i].khz_off * TV_KHZ;
        tv_write(bench, 0x05, points[i].reg05);
        tv_write(bench, 0x06, points[i].reg06);
        tv_drive(bench, "c1_in", tv_sine_source((tv_sine){.hz = hz, .vpp = vpp}));
        tv_wait(bench, 10 * TV_US);
        tv_report(bench, points[i].row, tv_db(tv_measure_sine(bench, "cw_out", hz, 30 * TV_US).vpp / vpp));
        tv_release(bench, "c1_in"); /* before colour can come on, which would move the pin's mean level */
    }
}
