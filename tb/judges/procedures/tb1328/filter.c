/* Cutoffs and group delays of the pre-filter, its bypass and the GCA. */
#include <stdio.h>

#include "tb/judges/procedures/tb1328/signals.h"

typedef struct {
    int channel;
    double passband_gain;
} passband;

static response channel_response(tv_bench *bench, int channel, double hz)
{
    return response_at(bench, component_inputs[channel], video_outputs[channel], hz);
}

static bool is_cut_off(tv_bench *bench, double hz, const void *context)
{
    const passband *band = context;
    return channel_response(bench, band->channel, hz).gain < band->passband_gain / sqrt(2);
}

static double cutoff(tv_bench *bench, int channel)
{
    const passband band = {channel, channel_response(bench, channel, 100 * TV_KHZ).gain};
    return tv_search(bench, 1 * TV_MHZ, 56 * TV_MHZ, 5 * TV_KHZ, is_cut_off, &band);
}

/* At 1 MHz, pin to pin. */
static double group_delay(tv_bench *bench, int channel)
{
    const double low = 0.9 * TV_MHZ, high = 1.1 * TV_MHZ;
    const double lead = channel_response(bench, channel, low).phase_deg;
    return tv_wrap_degrees(lead - channel_response(bench, channel, high).phase_deg) / 360 / (high - low);
}

static double mismatch(const double *values, int first)
{
    double low = INFINITY, high = -INFINITY;
    for (int i = first; i < CHANNELS; i++) {
        low = least(low, values[i]);
        high = greatest(high, values[i]);
    }
    return high - low;
}

typedef struct {
    double cutoffs[CHANNELS], delays[CHANNELS];
} readings;

static const struct {
    const char *name;
    int code;
} bandwidths[] = {{"min", 0}, {"cnt", CENTRE_BANDWIDTH}, {"max", 127}};

/* The row's id is the bandwidth's name between these two. */
static void report_between(tv_bench *bench, const char *prefix, size_t bandwidth, const char *suffix,
                           const double *values, size_t count)
{
    char row[32];
    snprintf(row, sizeof row, "%s%s%s", prefix, bandwidths[bandwidth].name, suffix);
    tv_report_worst(bench, row, values, count);
}

static readings measure_filter(tv_bench *bench, bool fc_half, bool f0_sw, size_t bandwidth)
{
    readings found;
    select_biased_component(bench);
    tv_write(bench, 0x00, (uint8_t)(fc_half << 4 | 0x07));
    tv_write(bench, 0x03, (uint8_t)(f0_sw << 7 | bandwidths[bandwidth].code));
    for (int i = 0; i < CHANNELS; i++) {
        found.cutoffs[i] = cutoff(bench, i);
        found.delays[i] = group_delay(bench, i);
    }
    return found;
}

TV_ADAPTED(tb1328, "TdLm?? TdLcnt TdH??? Tdhf*",
           "The datasheet does not give the filter's circuit. Its order, and one more clock of delay, were chosen to "
           "meet these rows.");
TV_FLOOR(tb1328, "fd[HL]* Tddg* Tdd*_f0low Tdd*_cb_cr",
         "The channels are copies of one digital circuit, so they differ only by the bench's rounding.");

TV_PROCEDURE(tb1328, filter_low_range, "fL??? TdL[mc][ian][nxt] fd*_f0low fdLcnt Tdd*_f0low", 0.003)
{
    static const char *const mismatch_rows[] = {"fdHmin_f0low", "fdLcnt", "fdHmax_f0low"};
    for (size_t i = 0; i < TV_COUNT(bandwidths); i++) {
        const readings found = measure_filter(bench, false, false, i);
        report_between(bench, "fL", i, "", found.cutoffs, CHANNELS);
        report_between(bench, "TdL", i, "", found.delays, CHANNELS);
        report_between(bench, "TddH", i, "_f0low", &(double){mismatch(found.delays, 0)}, 1);
        tv_report(bench, mismatch_rows[i], mismatch(found.cutoffs, 0));
    }
}

TV_PROCEDURE(tb1328, filter_high_range, "fH??? TdH??? fd*_f0high fdHcnt", 0.003)
{
    static const char *const mismatch_rows[] = {"fdHmin_f0high", "fdHcnt", "fdHmax_f0high"};
    for (size_t i = 0; i < TV_COUNT(bandwidths); i++) {
        const readings found = measure_filter(bench, false, true, i);
        report_between(bench, "fH", i, "", found.cutoffs, CHANNELS);
        report_between(bench, "TdH", i, "", found.delays, CHANNELS);
        tv_report(bench, mismatch_rows[i], mismatch(found.cutoffs, 0));
    }
}

TV_PROCEDURE(tb1328, filter_halved, "fhf* Tdhf* Tdd*_y_c Tdd*_cb_cr", 0.006)
{
    for (size_t i = 0; i < TV_COUNT(bandwidths); i++) {
        const readings low = measure_filter(bench, true, false, i), high = measure_filter(bench, true, true, i);
        report_between(bench, "fhfL", i, "", low.cutoffs + 1, 2);
        report_between(bench, "fhfH", i, "", high.cutoffs + 1, 2);
        report_between(bench, "TdhfL", i, "", low.delays + 1, 2);
        report_between(bench, "TdhfH", i, "", high.delays + 1, 2);
        report_between(bench, "TddH", i, "_cb_cr", &(double){mismatch(low.delays, 1)}, 1);
        report_between(bench, "TddH", i, "_y_c",
                       (double[]){high.delays[1] - high.delays[0], high.delays[2] - high.delays[0]}, 2);
    }
}

TV_FLOOR(tb1328, "TdL0 TdL_*", "Net of the declared latency, the bypass takes no time at all.");

TV_PROCEDURE(tb1328, bypass_delays, "TdL0 TdL_* Tddg*", 0.001)
{
    static const char *const rows[][2] = {
        {"TdL0", "Tddg0"}, {"TdL_minus3", "Tddg_minus3"}, {"TdL_plus3", "Tddg_plus3"}};
    select_biased_component(bench);
    tv_write(bench, 0x02, 0x20);
    for (int code = 0; code < 3; code++) {
        double delays[CHANNELS];
        tv_write(bench, 0x05, (uint8_t)(code << 2 | code));
        for (int i = 0; i < CHANNELS; i++)
            delays[i] = group_delay(bench, i);
        tv_report_worst(bench, rows[code][0], delays, CHANNELS);
        tv_report(bench, rows[code][1], mismatch(delays, 0));
    }
}

TV_PROCEDURE(tb1328, gca_response, "fdgca* TgdL*", 0.003)
{
    static const int codes[] = {63, CENTRE_GCA_GAIN, 0}; /* the least gain first, as the names run */
    select_biased_component(bench);
    tv_write(bench, 0x02, 0x20);
    for (size_t i = 0; i < TV_COUNT(codes); i++) {
        set_gca(bench, codes[i]);
        report_between(bench, "fdgca", i, "", &(double){cutoff(bench, 0)}, 1);
        report_between(bench, "TgdL", i, "", &(double){group_delay(bench, 0)}, 1);
    }
}
