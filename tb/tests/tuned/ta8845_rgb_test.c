#include "model/ta8845/ta8845_rgb.h"
#include "tb/tests/tuned/random_runs.h"

TV_TEST(tuned, ta8845_with_past)
{
    static tv_lane lane;
    static tv_wire_room rooms[2];
    tv_wire_past pasts[2] = {0};
    tv_random random = {8845};
    int uncopied = 0;
    for (int call = 0; call < 400; call++) {
        draw_runs(&lane, &random, 0, 1);
        for (int from = 0, count; from < TV_BLOCK_CLOCKS; from += count) {
            count = tv_min(span_end(&random, from) - from, TV_LONGEST_CHUNK);
            tv_pipeline plain = {&pasts[0], &rooms[0], .count = count}, tuned = {&pasts[1], &rooms[1], .count = count};
            const tv_wire wanted = tv_ta8845_with_past(&plain, &lane, from) - TV_WIRE_PAST;
            const tv_wire got = tv_ta8845_with_past_tuned(&tuned, &lane, from) - TV_WIRE_PAST;
            TV_REQUIRE(!memcmp(wanted, got, (size_t)(TV_WIRE_PAST + count) * sizeof *got));
            uncopied += got != rooms[1].at;
            tv_end_chunk(&plain);
            tv_end_chunk(&tuned);
            TV_REQUIRE(!memcmp(&pasts[0], &pasts[1], sizeof *pasts));
        }
    }
    TV_CHECK(uncopied > 400);
}
