/* The kernels of the TA1383's video path. Each runs beside its plain form, on chunks of any length. */
#include "model/ta1383/ta1383_blanking.h"
#include "model/ta1383/ta1383_input.h"
#include "model/ta1383/ta1383_luma.h"
#include "model/ta1383/ta1383_output.h"
#include "model/ta1383/ta1383_prefilter.h"
#include "tb/tests/tuned/random_runs.h"

enum { CHUNKS = 400, WIRES = 8, TOP = 8191, INPUT_LOW = -1960, INPUT_HIGH = 2142 };

typedef struct {
    tv_wire_room rooms[WIRES];
    tv_wire_past pasts[WIRES];
    tv_pipeline p;
    tv_wire in[3];
} side;

static side plain, tuned;

/* One value in two is an end of the range. */
static tv_sample harsh(tv_random *random, int low, int high)
{
    const int kind = tv_random_below(random, 4);
    return (tv_sample)(kind == 0 ? low : kind == 1 ? high : low + tv_random_below(random, high - low + 1));
}

/* Starts a chunk on both sides, with the same three inputs. Returns its length. */
static int start_chunk(tv_random *random, int low, int high)
{
    const int count = tv_min(span_end(random, 0), TV_LONGEST_CHUNK);
    plain.p = (tv_pipeline){.pasts = plain.pasts, .rooms = plain.rooms, .count = count};
    tuned.p = (tv_pipeline){.pasts = tuned.pasts, .rooms = tuned.rooms, .count = count};
    for (size_t wire = 0; wire < TV_COUNT(plain.in); wire++) {
        TV_WIRE(&plain.p, samples, harsh(random, low, high));
        plain.in[wire] = samples;
        tuned.in[wire] = tv_registered(&tuned.p, samples + 1);
    }
    return count;
}

static void end_chunk(tv_wire plain_out, tv_wire tuned_out)
{
    TV_REQUIRE(!memcmp(plain_out, tuned_out, (size_t)plain.p.count * sizeof *plain_out));
    tv_end_chunk(&plain.p);
    tv_end_chunk(&tuned.p);
    TV_REQUIRE(!memcmp(plain.pasts, tuned.pasts, sizeof plain.pasts));
}

static tv_random start_test(void)
{
    memset(&plain, 0, sizeof plain);
    memset(&tuned, 0, sizeof tuned);
    return (tv_random){1383};
}

TV_TEST(tuned, ta1383_input)
{
    tv_random random = start_test();
    static tv_lane pin, gate;
    tv_pedestal_clamp plain_clamp = {0}, tuned_clamp = {0};
    int32_t divider = 0;
    for (int chunk = 0; chunk < CHUNKS; chunk++) {
        const int count = start_chunk(&random, 0, 0), from = tv_random_below(&random, TV_BLOCK_CLOCKS - count + 1);
        const tv_ticks ticks = tv_ticks_in(&divider, tv_random_below(&random, from + 1), from + count);
        draw_runs(&pin, &random, -TOP - 1, TOP);
        draw_runs(&gate, &random, 0, 1);
        const ta1383_input in = {&pin, &gate, INPUT_LOW, INPUT_HIGH, .unused = chunk % 3 == 0};
        const tv_wire wanted = tv_ta1383_input(&plain.p, &plain_clamp, in, ticks, from);
        const tv_wire got = tv_ta1383_input_tuned(&tuned.p, &tuned_clamp, in, ticks, from);
        end_chunk(wanted, in.unused ? wanted : got); /* of an unused input, the past alone */
        TV_REQUIRE(!memcmp(&plain_clamp, &tuned_clamp, sizeof plain_clamp));
    }
}

TV_TEST(tuned, ta1383_luma)
{
    tv_random random = start_test();
    for (int chunk = 0; chunk < CHUNKS; chunk++) {
        start_chunk(&random, -858, INPUT_HIGH);
        int fields[WRITE_FIELDS] = {0};
        fields[Y_DL2] = tv_random_below(&random, 4);
        fields[C_TRAP] = tv_random_below(&random, 2);
        end_chunk(tv_ta1383_luma(&plain.p, fields, plain.in[0]), tv_ta1383_luma_tuned(&tuned.p, fields, tuned.in[0]));
    }
}

TV_TEST(tuned, ta1383_matrix_row)
{
    tv_random random = start_test();
    for (int chunk = 0; chunk < CHUNKS; chunk++) {
        start_chunk(&random, -TOP - 1, TOP);
        tv_ta1383_weights w = {0};
        if (chunk % 4) w.y = harsh(&random, -5000, 5000);
        w.blue = harsh(&random, -5000, 5000);
        w.red = harsh(&random, -5000, 5000);
        end_chunk(tv_ta1383_matrix_row(&plain.p, w, plain.in[0], plain.in[1], plain.in[2]),
                  tv_ta1383_matrix_row_tuned(&tuned.p, w, tuned.in[0], tuned.in[1], tuned.in[2]));
    }
}

TV_TEST(tuned, ta1383_prefilter)
{
    tv_random random = start_test();
    tv_wire_past plain_taps[2] = {0}, tuned_taps[2] = {0};
    for (int chunk = 0, bandwidth = 0; chunk < CHUNKS; chunk++) {
        start_chunk(&random, -TOP - 1, TOP);
        if (chunk % 4 == 0) bandwidth = tv_random_below(&random, 4);
        const prefilter_weights *filters = tv_random_below(&random, 2) ? LUMA_FILTERS : COLOR_FILTERS;
        end_chunk(tv_ta1383_prefilter(&plain.p, plain_taps, filters, bandwidth, plain.in[0]),
                  tv_ta1383_prefilter_tuned(&tuned.p, tuned_taps, filters, bandwidth, tuned.in[0]));
        TV_REQUIRE(!memcmp(plain_taps, tuned_taps, sizeof plain_taps));
    }
}

TV_TEST(tuned, ta1383_output)
{
    tv_random random = start_test();
    static tv_lane blank, plain_pin, tuned_pin;
    for (int chunk = 0; chunk < CHUNKS; chunk++) {
        start_chunk(&random, -TOP - 1, TOP);
        draw_runs(&blank, &random, 0, 1);
        tv_ta1383_amplifier a = {.gain = harsh(&random, 0, INT16_MAX)};
        a.other_gain = harsh(&random, -2000, 2000);
        a.offset = harsh(&random, -1000, 1000);
        const tv_wire blanked = chunk % 2 ? blank.at : NULL;
        tv_ta1383_output(&plain.p, a, plain.in[0], plain.in[1], blanked, plain_pin.at);
        tv_ta1383_output_tuned(&tuned.p, a, tuned.in[0], tuned.in[1], blanked, tuned_pin.at);
        end_chunk(plain_pin.at, tuned_pin.at);
        TV_REQUIRE(same_over(&plain_pin, &tuned_pin, 0, TV_BLOCK_CLOCKS)); /* nothing past the chunk is touched */
    }
}

TV_TEST(tuned, ta1383_blanking)
{
    tv_random random = start_test();
    static tv_lane pin, plain_blank, tuned_blank;
    int32_t plain_left = 0, tuned_left = 0;
    for (int chunk = 0; chunk < CHUNKS; chunk++) {
        const int count = span_end(&random, 0), spread = chunk % 2 ? 1 : 1000;
        draw_runs(&pin, &random, BLANKING_SYNC_LEVEL - spread, BLANKING_SYNC_LEVEL + 2 * spread);
        tv_ta1383_blanking(&plain_left, pin.at, plain_blank.at, count);
        tv_ta1383_blanking_tuned(&tuned_left, pin.at, tuned_blank.at, count);
        TV_REQUIRE(same_over(&plain_blank, &tuned_blank, 0, count) && plain_left == tuned_left);
    }
}
