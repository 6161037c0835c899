#include "tb/judges/contracts/ta1318/set.h"

/* Line 113, and their close relatives. */
#define FORMATS "480i 240p 576i 288p 480i120 576i100 480p 576p 1080i 1080i59.94 1080p30 720p 720p59.94"

static const tv_cable SYNC1 = {FORMATS, {{.pin = "sync1_in"}}}, SYNC2 = {FORMATS, {{.pin = "sync2_in"}}};
static const tv_cable PAIR1 = {FORMATS, {{"hd1_in", .options = "signal=hd"}, {"vd1_in", .options = "signal=vd"}}};
static const tv_cable PAIR3 = {FORMATS, {{"hd3_in", .options = "signal=hd"}, {"vd3_in", .options = "signal=vd"}}};
static const tv_cable *const CABLES[] = {&SYNC1, &SYNC2, &PAIR3, NULL};

TV_SURROUNDINGS(ta1318, .cables = CABLES)

const double ta1318_line_hz[] = {15750, 31500, 33750, 45000};
const tv_cable *const ta1318_input[] = {&SYNC1, &SYNC2, &PAIR3};

ta1318_programme ta1318_choose(tv_judge *judge, int inputs)
{
    /* Lines 211 to 218, shortest first. */
    static const struct {
        int lines, code;
    } ranges[] = {{307, 6}, {363, 5}, {613, 4}, {637, 3}, {849, 1}, {1281, 0}};

    ta1318_programme chosen = {.input = tv_choose(judge, inputs)};
    tv_error error;
    tv_find_video_format(tv_one_of(judge, FORMATS), &chosen.format, &error);
    chosen.line = 1 / chosen.format.line_hz;
    chosen.field = 1 / chosen.format.field_hz;
    while (ta1318_line_hz[chosen.h_frequency] < 0.99 * chosen.format.line_hz)
        chosen.h_frequency++;
    size_t range = 0;
    /* VD is deaf for 48 lines, so a range that only just holds the field takes many fields to catch V sync. */
    while (ranges[range].lines < chosen.field / chosen.line + 40)
        range++;
    chosen.v_frequency = ranges[range].code;
    tv_put(judge, "H_FREQUENCY=%d V_FREQUENCY=%d INPUT_SW=%d HD_PHASE=32 HD1_VD1_OUT_SW=3 HD1_INV=0 VD1_INV=0",
           chosen.h_frequency, chosen.v_frequency, chosen.input);
    return chosen;
}

void ta1318_show(tv_judge *judge, const ta1318_programme *programme, const char *timing, const char *signal)
{
    const char *format = programme->format.name;
    const char *pattern = tv_one_of(judge, "black white bars ramp");
    const bool positive = programme->input == TA1318_PAIR_INPUT && tv_choose(judge, 2);
    /* Line 108: the sync inputs take luma. */
    tv_plug(judge, ta1318_input[programme->input], "video %s %s %s %s %s", format, pattern,
            positive ? "positive" : "chroma_gain=0", timing, signal);
    tv_plug(judge, &PAIR1, "video %s %s", format, timing);
}
