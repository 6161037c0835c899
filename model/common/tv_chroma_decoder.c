/* The loops change only a few times a line. Between their events the signal path runs with fixed settings. */
#include "model/common/tv_chroma_decoder.h"

#include <string.h>

#include "model/common/tv_acc.h"
#include "model/common/tv_apc_filter.h"
#include "model/common/tv_chroma_demodulator.h"
#include "model/common/tv_color_killer.h"
#include "model/common/tv_subcarrier_oscillator.h"
#include "support/simd.h"

enum { GATE, APC_FORCED, APC_FORCE, KILLER_FORCED, KILLER_FORCE, READERS };

bool tv_chroma_color(const tv_chroma_decoder *decoder, const tv_chroma_values *values)
{
    return tv_killer_color(decoder->killer, values->killer_step);
}

bool tv_chroma_acc_reducing(const tv_chroma_decoder *decoder, const tv_chroma_values *values)
{
    return decoder->acc.level > tv_burst_size(values->knee);
}

/* Half a cycle apart: unity at fsc, zeros at DC and 2 fsc. */
TV_SIMD static void band_pass(const tv_sample *restrict chroma, tv_sample *restrict band, int count)
{
    for (int i = 0; i < count; i++)
        band[i] = (tv_sample)((chroma[i + 4] - chroma[i]) >> 1);
}

static bool at_rest(const tv_chroma_decoder *decoder, const tv_lane *chroma)
{
    bool rest = chroma->still;
    for (int i = 0; i < 4; i++)
        rest = rest && decoder->history[i] == chroma->at[0];
    return rest && tv_chroma_demodulator_at_rest(&decoder->u) && tv_chroma_demodulator_at_rest(&decoder->v);
}

static void demodulate(tv_chroma_decoder *decoder, const tv_chroma_values *values, const tv_chroma_wiring *wiring,
                       int32_t step, int at, int ticks)
{
    tv_sample scratch[TV_BLOCK_CLOCKS + TV_SUBCARRIER_FRAME], band[TV_BLOCK_CLOCKS], u[TV_BLOCK_CLOCKS],
        v[TV_BLOCK_CLOCKS];
    memcpy(scratch, decoder->history, sizeof decoder->history);
    memcpy(scratch + 4, wiring->chroma->at + at, (size_t)ticks * sizeof *scratch);
    memcpy(decoder->history, scratch + ticks, sizeof decoder->history);
    band_pass(scratch, band, ticks);

    const int32_t gain = tv_chroma_color(decoder, values) ? decoder->acc.gain : 0;
    wiring->u->still = wiring->v->still = false;
    tv_subcarrier_draw(decoder->oscillator, step, wiring->axis, scratch, ticks);
    tv_chroma_demodulator_run(&decoder->u, band, scratch, gain, u, wiring->u->at + at, ticks);
    tv_subcarrier_draw(decoder->oscillator, step, wiring->axis + 256, scratch, ticks);
    tv_chroma_demodulator_run(&decoder->v, band, scratch, gain, v, wiring->v->at + at, ticks);
    tv_burst_listen(&decoder->burst, values->gate_delay, u, v, ticks);
}

static void run_signal_path(tv_chroma_decoder *decoder, const tv_chroma_values *values, const tv_chroma_wiring *wiring,
                            int at, int ticks)
{
    const int32_t limit = values->control_limit;
    const int32_t step = tv_clamp(decoder->apc.control, -limit, limit) * values->step_per_code;
    if (at_rest(decoder, wiring->chroma)) {
        tv_lane_fill(wiring->u, at, at + ticks, 0);
        tv_lane_fill(wiring->v, at, at + ticks, 0);
    } else {
        demodulate(decoder, values, wiring, step, at, ticks);
    }
    tv_sample cw[1 + TV_BLOCK_CLOCKS + TV_SUBCARRIER_FRAME];
    cw[0] = decoder->cw;
    tv_subcarrier_draw(decoder->oscillator, step, 0, cw + 1, ticks);
    decoder->cw = cw[ticks];
    wiring->cw->still = false;
    memcpy(wiring->cw->at + at, cw, (size_t)ticks * sizeof *cw);
    tv_subcarrier_skip(&decoder->oscillator, step, ticks);

    tv_lane_fill(wiring->color, at, at + ticks, tv_chroma_color(decoder, values));
    tv_lane_fill(wiring->apc, at, at + ticks, (tv_sample)decoder->apc.control);
    if (wiring->killer) tv_lane_fill(wiring->killer, at, at + ticks, (tv_sample)decoder->killer);
}

static tv_burst_report report_burst(const tv_chroma_decoder *decoder, const tv_chroma_values *values, uint32_t axis)
{
    if (!tv_burst_measured(&decoder->burst, values->gate_delay)) return (tv_burst_report){0};
    const tv_burst burst = tv_burst_result(&decoder->burst);
    return (tv_burst_report){.measured = true,
                             .burst = burst.size >= tv_burst_size(values->color_off),
                             .color = tv_chroma_color(decoder, values),
                             .size = burst.size,
                             .error = (int32_t)(((uint32_t)burst.angle + 4 * axis + 2048) & 4095) - 2048};
}

void tv_chroma_decoder_run(tv_chroma_decoder *decoder, const tv_chroma_values *values, const tv_chroma_wiring *wiring,
                           int from, int to)
{
    tv_reader readers[READERS] = {{wiring->gate, 0},
                                  {wiring->apc_forced, 0},
                                  {wiring->apc_force, 0},
                                  {wiring->killer_forced, 0},
                                  {wiring->killer_force, 0}};
    for (int at = from; at < to;) {
        int32_t in[READERS] = {0}, quiet = to - at - 1;
        for (int i = 0; i < READERS && readers[i].lane; i++) {
            in[i] = readers[i].lane->at[at];
            quiet = tv_min(quiet, tv_reader_steady(&readers[i], at, to) - 1);
        }
        const tv_apc_settings apc = {values->control_limit, values->loop_gain, in[APC_FORCED], in[APC_FORCE]};
        quiet = tv_min(quiet, tv_burst_quiet(&decoder->burst, values->gate_delay, in[GATE]));
        quiet = tv_min(quiet, tv_min(tv_apc_quiet(&decoder->apc, apc), tv_acc_quiet(&decoder->acc)));
        if (in[KILLER_FORCED] && decoder->killer != in[KILLER_FORCE]) quiet = 0;

        run_signal_path(decoder, values, wiring, at, quiet + 1);
        at += quiet + 1;
        tv_burst_skip(&decoder->burst, quiet);
        tv_apc_skip(&decoder->apc, quiet);
        tv_acc_skip(&decoder->acc, quiet);

        const tv_burst_report report = report_burst(decoder, values, wiring->axis);
        tv_burst_tick(&decoder->burst, values->gate_delay, in[GATE]);
        tv_apc_tick(&decoder->apc, apc, report);
        tv_acc_tick(&decoder->acc, tv_burst_size(values->knee), values->burst_out * TV_BURST_SIZE_OF_16_CODES * 256,
                    report);
        if (in[KILLER_FORCED])
            decoder->killer = in[KILLER_FORCE];
        else if (report.measured)
            decoder->killer =
                tv_killer_next(decoder->killer, values->killer_step, tv_burst_size(values->color_on), report);
    }
}
