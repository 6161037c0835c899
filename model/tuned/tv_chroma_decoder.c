/* The loops change only a few times a line. Between their events the signal path runs with fixed settings, one stage at
 * a time. */
#include "model/common/tv_chroma_decoder.h"

#include "model/common/tv_apc_filter.h"
#include "model/common/tv_chroma_demodulator.h"
#include "model/common/tv_subcarrier_oscillator.h"
#include "model/tuned/skipping.h"

enum { HALF_CYCLE = TV_TICKS_PER_CYCLE / 2 };

static void oscillator_skip(tv_subcarrier_oscillator *self, int32_t step, int ticks)
{
    const uint32_t count = self->count + (uint32_t)ticks;
    self->drift = (self->drift + count / TV_SUBCARRIER_FRAME * (uint32_t)step) % TV_DRIFT_TURN;
    self->count = count % TV_SUBCARRIER_FRAME;
}

/* The sine, `lead` ahead, over the next `ticks` ticks: within a frame it repeats. Writes up to a frame past the end. */
static void draw_sine(tv_subcarrier_oscillator oscillator, int32_t step, uint32_t lead, tv_sample *sine, int ticks)
{
    tv_sample cycle[TV_TICKS_PER_CYCLE];
    uint32_t drawn = UINT32_MAX;
    for (int at = 0; at < ticks;) {
        const uint32_t phase = (tv_subcarrier_phase(&oscillator) + lead) % TV_SINE_TURN;
        if (phase != drawn) {
            for (uint32_t i = 0; i < HALF_CYCLE; i++) {
                cycle[i] = tv_sine_rom(phase + TV_SINE_TURN / TV_TICKS_PER_CYCLE * i);
                cycle[i + HALF_CYCLE] = (tv_sample)-cycle[i];
            }
            drawn = phase;
        }
        for (int i = 0; i < TV_SUBCARRIER_FRAME; i += TV_TICKS_PER_CYCLE)
            memcpy(sine + at + i, cycle, sizeof cycle);
        at += TV_SUBCARRIER_FRAME - (int)oscillator.count;
        oscillator = (tv_subcarrier_oscillator){0, oscillator.drift + (uint32_t)step};
    }
}

TV_SIMD static void band_pass(const tv_sample *restrict chroma, tv_sample *restrict band, int count)
{
    for (int i = 0; i < count; i++)
        band[i] = (tv_sample)((chroma[i + HALF_CYCLE] - chroma[i]) >> 1);
}

TV_SIMD static void detect(const tv_sample *restrict chroma, const tv_sample *restrict carrier, int32_t *restrict mixed,
                           int count)
{
    for (int i = 0; i < count; i++)
        mixed[i] = tv_chroma_product(chroma[i], carrier[i]);
}

/* The two means, one after the other. */
TV_SIMD static void low_pass(const int32_t *restrict mixed, tv_sample *restrict baseband, int count)
{
    int32_t fours[TV_BLOCK_CLOCKS + 7];
    for (int i = 0; i < count + 7; i++)
        fours[i] = mixed[i] + mixed[i + 1] + mixed[i + 2] + mixed[i + 3];
    for (int i = 0; i < count; i++) {
        int32_t sum = 64;
        for (int tap = 0; tap < 8; tap++)
            sum += fours[i + tap]; /* NOLINT(clang-analyzer-core.uninitialized.Assign): filled above */
        baseband[i] = (tv_sample)tv_saturate(sum >> 7, 16);
    }
}

TV_SIMD static void amplify(const tv_sample *restrict baseband, int32_t gain, tv_sample *restrict color, int count)
{
    for (int i = 0; i < count; i++)
        color[i] = tv_chroma_amplified(baseband[i], gain);
}

static void demodulator_run(tv_chroma_demodulator *self, const tv_sample *chroma, const tv_sample *carrier,
                            int32_t gain, tv_sample *baseband, tv_sample *color, int ticks)
{
    int32_t mixed[TV_DEMODULATOR_HISTORY + TV_BLOCK_CLOCKS];
    memcpy(mixed, self->mixed, sizeof self->mixed);
    detect(chroma, carrier, mixed + TV_DEMODULATOR_HISTORY, ticks);
    memcpy(self->mixed, mixed + ticks, sizeof self->mixed);
    low_pass(mixed, baseband, ticks);

    tv_sample amplified[2 + TV_BLOCK_CLOCKS];
    amplified[0] = self->color;
    amplified[1] = self->amplified;
    amplify(baseband, gain, amplified + 2, ticks);
    /* NOLINTBEGIN(clang-analyzer-core.uninitialized.Assign): filled above */
    self->color = amplified[ticks];
    self->amplified = amplified[ticks + 1];
    /* NOLINTEND(clang-analyzer-core.uninitialized.Assign) */
    memcpy(color, amplified, (size_t)ticks * sizeof *color);
}

/* With a still input and nothing left in the filters, the demodulators give zeros and stay as they are. */
static bool at_rest(const tv_chroma_decoder *self, const tv_lane *chroma)
{
    if (!chroma->still) return false;
    int32_t any = self->u.color | self->u.amplified | self->v.color | self->v.amplified;
    for (int i = 0; i < HALF_CYCLE; i++)
        any |= self->history[i] - chroma->at[0];
    for (int i = 0; i < TV_DEMODULATOR_HISTORY; i++)
        any |= self->u.mixed[i] | self->v.mixed[i];
    return !any;
}

/* Also adds what falls in the burst detector's window to its sums. */
static void demodulate(tv_chroma_decoder *self, const tv_chroma_values *values, const tv_chroma_wiring *wiring,
                       int32_t step, int at, int ticks)
{
    tv_sample scratch[TV_BLOCK_CLOCKS + TV_SUBCARRIER_FRAME], band[TV_BLOCK_CLOCKS], u[TV_BLOCK_CLOCKS],
        v[TV_BLOCK_CLOCKS];
    memcpy(scratch, self->history, sizeof self->history);
    memcpy(scratch + HALF_CYCLE, wiring->chroma->at + at, (size_t)ticks * sizeof *scratch);
    memcpy(self->history, scratch + ticks, sizeof self->history);
    band_pass(scratch, band, ticks);

    const int32_t gain = tv_chroma_color(self, values) ? self->acc.gain : 0;
    wiring->u->still = wiring->v->still = false;
    draw_sine(self->oscillator, step, wiring->axis, scratch, ticks);
    demodulator_run(&self->u, band, scratch, gain, u, wiring->u->at + at, ticks);
    draw_sine(self->oscillator, step, wiring->axis + TV_SINE_TURN / 4, scratch, ticks);
    demodulator_run(&self->v, band, scratch, gain, v, wiring->v->at + at, ticks);

    if (!self->burst.timer || self->burst.empty) return;
    const int32_t opens = values->gate_delay + 1 - self->burst.timer;
    for (int32_t i = tv_max(opens, 0); i < tv_min(opens + TV_BURST_WINDOW, ticks); i++) {
        self->burst.u_sum += u[i]; /* NOLINT(clang-analyzer-core.uninitialized.Assign): demodulated above */
        self->burst.v_sum += v[i];
    }
}

static void run_signal_path(tv_chroma_decoder *self, const tv_chroma_values *values, const tv_chroma_wiring *wiring,
                            int at, int ticks)
{
    const int32_t limit = values->control_limit;
    const int32_t step = tv_clamp(self->apc.control, -limit, limit) * values->step_per_code;
    if (at_rest(self, wiring->chroma)) {
        tv_lane_fill(wiring->u, at, at + ticks, 0);
        tv_lane_fill(wiring->v, at, at + ticks, 0);
    } else {
        demodulate(self, values, wiring, step, at, ticks);
    }
    tv_sample cw[1 + TV_BLOCK_CLOCKS + TV_SUBCARRIER_FRAME];
    cw[0] = self->cw;
    draw_sine(self->oscillator, step, 0, cw + 1, ticks);
    self->cw = cw[ticks];
    wiring->cw->still = false;
    memcpy(wiring->cw->at + at, cw, (size_t)ticks * sizeof *cw);
    oscillator_skip(&self->oscillator, step, ticks);

    tv_lane_fill(wiring->color, at, at + ticks, tv_chroma_color(self, values));
    tv_lane_fill(wiring->apc, at, at + ticks, (tv_sample)self->apc.control);
    if (wiring->killer) tv_lane_fill(wiring->killer, at, at + ticks, (tv_sample)self->killer);
}

/* How many ticks from `at`, with the inputs held, do nothing in the loops but count. */
static int32_t loops_quiet(const tv_chroma_decoder *self, const tv_chroma_values *values,
                           const tv_chroma_wiring *wiring, int at)
{
    const tv_apc_settings set = {values->control_limit, values->loop_gain, wiring->apc_forced->at[at],
                                 wiring->apc_force->at[at]};
    tv_apc_filter next = self->apc;
    tv_apc_tick(&next, set, (tv_burst_report){0});
    if (next.control != self->apc.control || next.store != self->apc.store) return 0;
    if (wiring->killer_forced && wiring->killer_forced->at[at] && self->killer != wiring->killer_force->at[at])
        return 0;
    const tv_burst_detector *burst = &self->burst;
    if (burst->gate != (bool)wiring->gate->at[at]) return 0;

    int32_t quiet =
        burst->timer ? values->gate_delay + TV_BURST_DONE - burst->timer : TV_BURST_SILENCE - burst->silence;
    if (self->apc.kick_left) quiet = tv_min(quiet, self->apc.kick_left - 1);
    return self->acc.left ? tv_min(quiet, self->acc.left - 1) : quiet;
}

static void loops_skip(tv_chroma_decoder *self, int32_t ticks)
{
    *(self->burst.timer ? &self->burst.timer : &self->burst.silence) += ticks;
    if (self->apc.kick_left) self->apc.kick_left -= ticks;
    if (self->acc.left) self->acc.left -= ticks;
}

void tv_chroma_decoder_ticks_tuned(tv_chroma_decoder *self, const tv_chroma_values *values,
                                   const tv_chroma_wiring *wiring, int from, int to)
{
    tv_reader readers[] = {{wiring->gate, 0},
                           {wiring->apc_forced, 0},
                           {wiring->apc_force, 0},
                           {wiring->killer_forced, 0},
                           {wiring->killer_force, 0}};
    const size_t wired = sizeof readers / sizeof *readers - (wiring->killer_forced ? 0 : 2);
    for (int at = from; at < to; at++) {
        int32_t quiet = loops_quiet(self, values, wiring, at);
        for (size_t i = 0; i < wired; i++)
            quiet = tv_min(quiet, tv_reader_steady(&readers[i], at, to) - 1);
        run_signal_path(self, values, wiring, at, quiet + 1);
        loops_skip(self, quiet);
        at += quiet;
        tv_chroma_loops_tick(self, values, wiring, at, 0, 0); /* the baseband is in the sums already */
    }
}
