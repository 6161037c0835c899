/* The kernels of the TA1383's sync processor and frequency counter against their plain loops. */
#include <string.h>

#include "model/common/tv_frequency_counter.h"
#include "model/ta1383/ta1383_sync.h"
#include "support/random.h"
#include "tb/tests/harness/test.h"

typedef struct {
    tv_ta1383_sync sync;
    ta1383_sync_wires wires;
    tv_lane outputs[TV_TA1383_OUTPUTS];
} side;

/* Line syncs and a broad pulse every 40 lines, with noise. Times are in clocks, levels in codes. */
typedef struct {
    int period, width, depth, noise;
} pulse_train;

static pulse_train random_train(tv_random *random, bool extreme)
{
    static const int line_clocks[] = {7280, 3636, 3394, 2545};
    if (extreme)
        return (pulse_train){2 + tv_random_below(random, 900), 1 + tv_random_below(random, 90), 1 << 14, 1 << 13};
    const int period = line_clocks[tv_random_below(random, 4)] + tv_random_below(random, 9);
    return (pulse_train){period, period / 14, 600, 1 + tv_random_below(random, 200)};
}

static void fill_inputs(tv_lane *inputs, tv_random *random, pulse_train train, int start, int clocks)
{
    for (int at = 0; at < clocks; at++) {
        const bool vd = (start + at) / train.period % 40 < 2, hd = (start + at) % train.period < train.width;
        const int video = tv_random_below(random, 2 * train.noise) - train.noise - (hd != vd) * train.depth;
        for (int pin = TV_TA1383_Y1_SYNC1_IN; pin <= TV_TA1383_D_SYNC2_IN; pin++)
            tv_lane_put(&inputs[pin], at, tv_saturate(video >> (pin & 1), VIDEO_BITS));
        tv_lane_put(&inputs[TV_TA1383_HD_IN], at, hd);
        tv_lane_put(&inputs[TV_TA1383_VD_IN], at, vd);
    }
    tv_lane_hold(&inputs[TV_TA1383_AFC_FILTER_FORCED], tv_random_below(random, 2000) == 0);
    tv_lane_hold(&inputs[TV_TA1383_AFC_FILTER_FORCE], (tv_sample)(tv_random_below(random, 2048) - 1024));
}

static bool same_samples(const tv_lane *a, const tv_lane *b, int count)
{
    return memcmp(a->at, b->at, (size_t)count * sizeof *a->at) == 0;
}

static bool agree(const side *plain, const side *tuned, const ta1383_span *span)
{
    const ta1383_sync_wires *a = &plain->wires, *b = &tuned->wires;
    const int ticks = span->ticks.count;
    bool same = same_samples(&a->clamp_gate, &b->clamp_gate, ticks) &&
                same_samples(&a->burst_gate, &b->burst_gate, ticks) &&
                same_samples(&a->counted_h, &b->counted_h, ticks) && same_samples(&a->counted_v, &b->counted_v, ticks);
    for (int pin = TV_TA1383_HD_OUT; pin <= TV_TA1383_AFC_FILTER_CURRENT; pin++)
        same = same && same_samples(&plain->outputs[pin], &tuned->outputs[pin], span->to);
    uint8_t plain_status[2], tuned_status[2];
    tv_ta1383_sync_status(&plain->sync, span->fields, false, false, false, plain_status);
    tv_ta1383_sync_status(&tuned->sync, span->fields, false, false, false, tuned_status);
    return same && memcmp(plain_status, tuned_status, sizeof plain_status) == 0;
}

TV_TEST(tuned, ta1383_sync_equals_its_plain_loop)
{
    enum { ROUNDS = 16, SPANS = 900 };
    side *plain = tv_test_keep(tv_alloc(1, sizeof(side))), *tuned = tv_test_keep(tv_alloc(1, sizeof(side)));
    tv_lane *inputs = tv_test_keep(tv_alloc(TV_TA1383_INPUTS, sizeof(tv_lane)));
    tv_ta1383_sync_reset(&plain->sync);
    tv_ta1383_sync_reset(&tuned->sync);
    tv_random random = {1383};
    int32_t divider = 0;
    tv_sample cycles[TV_BLOCK_TICKS];
    for (int i = 0; i < TV_BLOCK_TICKS; i++)
        cycles[i] = tv_random_below(&random, 8) == 0;

    for (int round = 0; round < ROUNDS; round++) {
        const pulse_train train = random_train(&random, round % 4 == 3);
        int fields[WRITE_FIELDS];
        for (int i = 0; i < WRITE_FIELDS; i++)
            fields[i] = tv_random_below(&random, 1 << tv_ta1383_chip.bus.write_fields[i].bits);
        fields[HV_FREQ] = round / 2;
        tv_frequency_counter_rearm(&plain->sync.counter.counts);
        tv_frequency_counter_rearm(&tuned->sync.counter.counts);
        for (int i = 0, start = 0; i < SPANS; i++) {
            const int clocks = 1 + tv_random_below(&random, i % 3 ? TV_BLOCK_CLOCKS : 6);
            fields[READ_SW] = i % 2;
            fields[MONITOR] = i / 20 % 8;
            fill_inputs(inputs, &random, train, start, clocks);
            ta1383_span span = {fields, inputs, plain->outputs, 0, clocks, tv_ticks_in(&divider, 0, clocks)};
            tv_ta1383_sync_run(&plain->sync, &span, &plain->wires);
            tv_ta1383_count_run(&plain->sync.counter.counts, &plain->wires, cycles, span.ticks.count);
            span.outputs = tuned->outputs;
            tv_ta1383_sync_run_tuned(&tuned->sync, &span, &tuned->wires);
            tv_ta1383_count_run_tuned(&tuned->sync.counter.counts, &tuned->wires, cycles, span.ticks.count);
            tv_test_case("round %d, span %d", round, i);
            TV_REQUIRE(agree(plain, tuned, &span));
            start += clocks;
        }
    }
}
