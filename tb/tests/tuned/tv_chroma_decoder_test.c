#include "model/common/tv_chroma_decoder.h"
#include "model/common/tv_sine_rom.h"
#include "tb/tests/tuned/random_runs.h"

enum { CHROMA, GATE, APC_FORCED, APC_FORCE, KILLER_FORCED, KILLER_FORCE, INPUTS, OUTPUTS = 6 };
enum { LOCKING, RAILS, FORCING, SILENCE, SCENES, SCENE_BLOCKS = 40 /* over the wait for an empty burst */ };

static tv_chroma_wiring wiring_of(const tv_lane *in, uint32_t axis, tv_lane *out)
{
    return (tv_chroma_wiring){&in[CHROMA],
                              &in[GATE],
                              axis,
                              &in[APC_FORCED],
                              &in[APC_FORCE],
                              &in[KILLER_FORCED],
                              &in[KILLER_FORCE],
                              &out[0],
                              &out[1],
                              &out[2],
                              &out[3],
                              &out[4],
                              &out[5]};
}

/* A block stands for a line. */
static void draw_inputs(tv_lane *in, int scene, tv_random *random)
{
    for (int i = 0; i < INPUTS; i++)
        tv_lane_hold(&in[i], 0);
    if (scene == SILENCE) return;
    tv_lane_fill(&in[GATE], 100, 150, 1);
    for (int at = 0; at < TV_BLOCK_CLOCKS; at++) {
        const int32_t carrier = tv_sine_rom((uint32_t)at * TV_SINE_TURN / TV_TICKS_PER_CYCLE + 100);
        tv_lane_put(&in[CHROMA], at,
                    scene == RAILS ? tv_saturate(100 * carrier, 16) : carrier + tv_random_below(random, 200));
    }
    if (scene != FORCING) return;
    draw_runs(&in[GATE], random, 0, 1);
    for (int pin = APC_FORCED; pin < INPUTS; pin += 2) {
        draw_runs(&in[pin], random, 0, 1);
        draw_runs(&in[pin + 1], random, -2048, 2047);
    }
}

TV_TEST(tuned, chroma_decoder)
{
    static const tv_chroma_values values = {23, 156, 1600, 7, 2, 75, 700, 64, 1};
    static tv_lane in[INPUTS], plain_out[OUTPUTS], tuned_out[OUTPUTS];
    tv_random random = {1};
    tv_chroma_decoder plain = {0}, tuned = {0};
    int blocks_in_color = 0;
    for (int block = 0; block < 2 * SCENES * SCENE_BLOCKS; block++) {
        draw_inputs(in, block / SCENE_BLOCKS % SCENES, &random);
        const uint32_t axis = (uint32_t)(block / SCENE_BLOCKS) * 129;
        const tv_chroma_wiring to_plain = wiring_of(in, axis, plain_out), to_tuned = wiring_of(in, axis, tuned_out);
        for (int from = 0, to; from < TV_BLOCK_CLOCKS; from = to) {
            to = span_end(&random, from);
            tv_chroma_decoder_ticks(&plain, &values, &to_plain, from, to);
            tv_chroma_decoder_ticks_tuned(&tuned, &values, &to_tuned, from, to);
        }
        for (int i = 0; i < OUTPUTS; i++)
            TV_REQUIRE(same_over(&plain_out[i], &tuned_out[i], 0, TV_BLOCK_CLOCKS));
        blocks_in_color += tv_chroma_color(&plain, &values);
    }
    TV_CHECK(blocks_in_color > SCENE_BLOCKS);
}
