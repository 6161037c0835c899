/* The kernels in model/tuned/ against their plain forms. */
#include "model/tc90a80/tc90a80_line_memory.h"
#include "model/tc90a80/tc90a80_skew.h"
#include "support/random.h"
#include "tb/tests/harness/test.h"

enum { WORDS = TV_TC90A80_MEMORY_WORDS };

TV_TEST(tc90a80_tuned, the_line_memory_reads_the_same_at_every_distance)
{
    tv_random random = {1};
    tv_sample words[WORDS];
    for (int i = 0; i < WORDS; i++)
        words[i] = (tv_sample)(WORD_MIN + tv_random_below(&random, WORD_MAX - WORD_MIN + 1));
    tv_wire_past pasts[2] = {0};
    tv_wire_room rooms[2];
    for (int distance = 1; distance < WORDS; distance++) {
        const int positions[] = {0, distance - 1, distance, WORDS - 1, tv_random_below(&random, WORDS)};
        for (size_t i = 0; i < TV_COUNT(positions); i++) {
            const int position = positions[i], longest = tv_min(distance, WORDS - position);
            tv_test_case("distance %d, position %d", distance, position);
            tv_pipeline p = {pasts, rooms, .count = i % 2 ? tv_random_below(&random, longest + 1) : longest};
            const tv_wire plain = tv_tc90a80_line_memory_read(&p, words, position, distance);
            const tv_wire tuned = tv_tc90a80_line_memory_read_tuned(&p, words, position, distance);
            TV_REQUIRE(memcmp(plain, tuned, (size_t)(p.count + 1) * sizeof *plain) == 0);
            tv_end_chunk(&p);
        }
    }
}

/* Sync that the loop can lock to, with now and then a skew, a gap, noise, or kipvin at the edge of a level. */
static void draw_tape(tv_random *random, int *phase, tv_lane *inputs)
{
    static const tv_sample levels[] = {-128, KIPVIN_MIDDLE - 1, KIPVIN_MIDDLE, KIPVIN_HIGH - 1, KIPVIN_HIGH, 127};
    enum { SKEWED, SHIFTED, GAP, NOISE, KIPVIN, KINDS = 12, SYNC_CLOCKS = TV_TICKS_IN_NS(4700) };
    const int kind = tv_random_below(random, KINDS), from = tv_random_below(random, TV_BLOCK_CLOCKS);
    const tv_sample level = levels[tv_random_below(random, TV_COUNT(levels))];
    *phase += kind == SKEWED ? SLOT_CLOCKS : kind == SHIFTED ? from : 0;
    for (int i = 0; i < TV_BLOCK_CLOCKS; i++) {
        *phase = (*phase + 1) % (2 * LINE_SAMPLES);
        const bool spike = kind == NOISE && tv_random_below(random, 20) == 0;
        inputs[TV_TC90A80_CSYNCIN].at[i] = (kind != GAP && *phase < SYNC_CLOCKS) != spike;
        inputs[TV_TC90A80_KIPVIN].at[i] = tv_pick(kind == KIPVIN && i >= from, level, 0);
    }
}

TV_TEST(tc90a80_tuned, the_skew_block_skips_no_event)
{
    tv_random random = {2};
    tv_lane *inputs = tv_test_keep(tv_alloc(TV_TC90A80_INPUTS, sizeof *inputs));
    tv_lane *hdpvout = tv_test_keep(tv_alloc(2, sizeof *hdpvout));
    tv_tc90a80_skew plain = {.timer = HD_TO}, tuned = plain;
    int phase = 0;
    for (int block = 0; block < 2000; block++) {
        tv_test_case("block %d", block);
        const int fields[WRITE_FIELDS] = {
            [SKEW] = block / 50 % 2, [SYNC_OUT] = block / 7 % 2, [PULSE_MH] = block / 31 % 2};
        draw_tape(&random, &phase, inputs);
        for (int at = 0; at < TV_BLOCK_CLOCKS;) {
            const int to = tv_min(at + 1 + tv_random_below(&random, TV_BLOCK_CLOCKS), TV_BLOCK_CLOCKS);
            const int end = tv_tc90a80_skew_run(&plain, fields, inputs, &hdpvout[0], at, to);
            TV_REQUIRE(tv_tc90a80_skew_run_tuned(&tuned, fields, inputs, &hdpvout[1], at, to) == end);
            TV_REQUIRE(plain.slot == tuned.slot && plain.killer == tuned.killer);
            at = end;
        }
        TV_REQUIRE(memcmp(hdpvout[0].at, hdpvout[1].at, sizeof hdpvout->at) == 0);
    }
}
