/* The TB1328's kernels that go from edge to edge, against their plain loops. */
#include "model/tb1328/tb1328_no_signal.h"
#include "model/tb1328/tb1328_polarity.h"
#include "model/tb1328/tb1328_sync.h"
#include "tb/tests/harness/test.h"
#include "tb/tests/tuned/random_pulses.h"

static tv_lane inputs[TV_TB1328_INPUTS], plain_out[TV_TB1328_OUTPUTS], tuned_out[TV_TB1328_OUTPUTS];

/* Mostly long, sometimes a few clocks, and never across a window of the clamps. */
static span next_span(const span *last, uint32_t *random)
{
    span s = {last->fields, inputs, plain_out, .from = random_below(random, 8)};
    s.time = (last->time + last->to - last->from) % UNIT_CLOCKS;
    s.to = random_below(random, 4) ? TV_BLOCK_CLOCKS : s.from + 1 + random_below(random, 40);
    s.to = tv_min(s.to, s.from + WINDOW_CLOCKS - s.time % WINDOW_CLOCKS);
    return s;
}

static void randomize(int *fields, uint32_t *random)
{
    for (int i = 0; i < WRITE_FIELDS; i++)
        fields[i] = random_below(random, 1 << tv_tb1328_chip.bus.write_fields[i].bits);
}

/* Regular lines, or pulses of any length from a clock to a broad one. */
static void reshape(pulse_train *train, int longest_gap)
{
    train->steady = random_below(&train->random, 2);
    train->longest[0] = 1 + random_below(&train->random, longest_gap);
    train->longest[1] = 1 + random_below(&train->random, random_below(&train->random, 3) ? 600 : 9000);
    train->left = 0;
}

TV_TEST(tuned, tb1328_polarity_equals_its_plain_form)
{
    enum { LIMIT = 500 };
    polarity plain = {0}, tuned = {0};
    pulse_train train = {.random = 1};
    int differences = 0, flips = 0;
    span s = {0};
    for (int call = 0; call < 2000; call++) {
        s = next_span(&s, &train.random);
        if (call % 10 == 0) reshape(&train, 6 * LIMIT);
        draw_pulses(&train, inputs, s.from, s.to);
        const bool was_negative = plain.negative;
        tv_tb1328_polarity_run(&plain, LIMIT, inputs, plain_out, s.from, s.to);
        tv_tb1328_polarity_run_tuned(&tuned, LIMIT, inputs, tuned_out, s.from, s.to);
        differences += lane_differences(plain_out, tuned_out, s.from, s.to) + (plain.held != tuned.held);
        flips += plain.negative != was_negative;
    }
    TV_CHECK_INT(differences, 0);
    TV_CHECK(flips > 20);
}

TV_TEST(tuned, tb1328_no_signal_equals_its_plain_form)
{
    static tv_lane sync;
    no_signal plain = {.filter = SUPPLY}, tuned = plain;
    pulse_train train = {.random = 2};
    int fields[WRITE_FIELDS], differences = 0, counted = 0;
    span s = {.fields = fields};
    for (int call = 0; call < 4000; call++) {
        s = next_span(&s, &train.random);
        if (call % 100 == 0) {
            randomize(fields, &train.random);
            reshape(&train, 9000);
            tv_lane_hold(&inputs[TV_TB1328_SYNC_FILTER_CAPACITOR], call % 300 != 0);
            tv_lane_hold(&inputs[TV_TB1328_SYNC_FILTER_FORCED], call % 700 == 0);
            tv_lane_hold(&inputs[TV_TB1328_SYNC_FILTER_FORCE], (tv_sample)(call - 2048));
        }
        draw_pulses(&train, &sync, s.from, s.to);
        tv_tb1328_no_signal_run(&plain, &s, &sync);
        s.outputs = tuned_out;
        tv_tb1328_no_signal_run_tuned(&tuned, &s, &sync);
        differences +=
            lane_differences(&plain_out[TV_TB1328_SYNC_FILTER], &tuned_out[TV_TB1328_SYNC_FILTER], s.from, s.to);
        differences += plain.ticks != tuned.ticks || plain.pulses != tuned.pulses || plain.against != tuned.against;
        counted += plain.pulses > 0;
    }
    TV_CHECK_INT(differences, 0);
    TV_CHECK(counted > 100);
}

static bool same_findings(const detector *a, const detector *b)
{
    return a->meter.period == b->meter.period && a->meter.since == b->meter.since && a->h.lines == b->h.lines &&
           a->h.count == b->h.count && a->h.spoiled == b->h.spoiled && a->v.count == b->v.count &&
           a->v.width == b->v.width && a->v.wide == b->v.wide && a->format == b->format;
}

TV_TEST(tuned, tb1328_sync_equals_its_plain_form)
{
    static tv_tb1328 plain, tuned;
    static sync_wires wires;
    tv_lane *const lanes[] = {&wires.sync1, &wires.sync2, &wires.hd, &wires.vd};
    pulse_train trains[] = {{.random = 3}, {.random = 4}, {.random = 5}, {.random = 6}};
    uint32_t random = 7;
    int fields[WRITE_FIELDS], differences = 0, v_syncs = 0;
    sync_reset(&plain);
    sync_reset(&tuned);
    span s = {.fields = fields};
    for (int call = 0; call < 6000; call++) {
        s = next_span(&s, &random);
        if (call % 50 == 0) randomize(fields, &random);
        for (int i = 0; i < 4; i++) {
            if (call % 200 == 0) reshape(&trains[i], lanes[i] == &wires.vd ? 200000 : 8000);
            draw_pulses(&trains[i], lanes[i], s.from, s.to);
        }
        const int v_sync_at = tv_tb1328_sync_run(&plain.detector, &plain.sync_output, &s, &wires);
        s.outputs = tuned_out;
        differences += v_sync_at != tv_tb1328_sync_run_tuned(&tuned.detector, &tuned.sync_output, &s, &wires);
        for (int pin = TV_TB1328_HD_OUT; pin <= TV_TB1328_VD_OUT; pin++)
            differences += lane_differences(&plain_out[pin], &tuned_out[pin], s.from, s.to);
        differences += !same_findings(&plain.detector, &tuned.detector);
        v_syncs += v_sync_at < s.to;
    }
    TV_CHECK_INT(differences, 0);
    TV_CHECK(v_syncs > 10);
}
