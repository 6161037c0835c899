/* The three main video channels: switch, clamp, pre-filter, GCA and output amplifiers. */
#include "model/common/tv_delay_line.h"
#include "model/common/tv_low_pass.h"
#include "model/common/tv_sync_clamp.h"
#include "model/tb1328/tb1328_blocks.h"
#include "model/tb1328/tb1328_selector.h"
#include "support/simd.h"

typedef struct tv_tb1328_video_path video_path;
typedef struct tv_tb1328_channel channel;
typedef tv_sample wire[TV_BLOCK_CLOCKS + 16 + TV_LOW_PASS_TILE];

enum { LATE = STAGES(((channel *)NULL)->filtered) };
enum { UNITY = 1024, CLOCK_KHZ = 114545 };
enum { INPUT_LIMIT = 2048, OUTPUT_GROUND = -2600, OUTPUT_TOP = 4095 }; /* codes of 0.5 mV from the resting level */

typedef struct {
    const tv_lane *lanes[CHANNELS];
    const tv_lane *const *moving; /* as in the span */
    int moving_count;
} sources;

enum { SETTING_BANDWIDTH = 0x7f, SETTING_F0_SW = 0x80, SETTING_FC_HALF = 0x100 };

static int32_t filter_setting(const int *fields)
{
    return fields[FC_HALF] * SETTING_FC_HALF | fields[F0_SW] * SETTING_F0_SW | fields[BANDWIDTH];
}

/* The cutoff is linear in BANDWIDTH. */
static void tune(struct tv_tb1328_video *self, int32_t setting)
{
    const int32_t bandwidth = setting & SETTING_BANDWIDTH;
    const int32_t khz = setting & SETTING_F0_SW ? 13400 + 32600 * bandwidth / 127 : 4500 + 12000 * bandwidth / 127;
    for (int i = 0; i < CHANNELS; i++)
        tv_low_pass_tune(&self->tuning, i, i != Y && setting & SETTING_FC_HALF ? khz / 2 : khz, CLOCK_KHZ);
    self->path.tuned = setting;
}

void tv_tb1328_video_reset(struct tv_tb1328_video *self)
{
    *self = (struct tv_tb1328_video){.path = {.bypass = true, .gca_gain = UNITY}};
    tune(self, 0);
}

/* 0.7 / (0.41 + 0.018 n) from pin to pin, of which the -3 dB setting of CVBS_Y_GAIN is a part. */
static void load_gca(video_path *path, const int *fields)
{
    path->gca_on = fields[GCA_SW];
    path->gca_gain = fields[GCA_SW] ? 1012500 / (410 + 18 * fields[GCA_GAIN]) : UNITY;
}

TV_SIMD static void limit(tv_sample *restrict out, const tv_sample *restrict in, tv_sample offset, tv_sample low,
                          tv_sample high, int count)
{
    for (int i = 0; i < count; i++) {
        const tv_sample shifted = (tv_sample)(in[i] - offset), floored = (tv_sample)(shifted < low ? low : shifted);
        out[i] = (tv_sample)(floored > high ? high : floored);
    }
}

/* (in * gain + UNITY / 2) / UNITY within limits. The gain is split into a whole number and a fraction, so that both
 * products fit 16 bits. */
TV_SIMD static void amplify(tv_sample *restrict out, const tv_sample *restrict in, int32_t gain, tv_sample low,
                            tv_sample high, int count)
{
    const tv_sample whole = (tv_sample)(gain / UNITY), fraction = (tv_sample)(gain % UNITY * 32);
    for (int i = 0; i < count; i++) {
        const tv_sample product = (tv_sample)(in[i] * whole + (tv_sample)((((in[i] * fraction) >> 14) + 1) >> 1));
        const tv_sample floored = (tv_sample)(product < low ? low : product);
        out[i] = (tv_sample)(floored > high ? high : floored);
    }
}

TV_SIMD static void roll_off(tv_sample *restrict out, const tv_sample *restrict in, int count)
{
    for (int i = 0; i < count; i++)
        out[i] = (tv_sample)((tv_sample)(in[i] + 6 * in[i + 1] + in[i + 2]) >> 3);
}

/* Switch, limiter and pre-filter. Writes the wire after them from filtered[i][LATE] on. */
static void take_inputs(struct tv_tb1328_video *self, const sources *set, wire filtered[CHANNELS], int from, int count)
{
    enum { HELD = STAGES(self->path.channels[0].limited), TAP = TV_LOW_PASS_LATENCY - 1 };
    video_path *path = &self->path;
    const tv_sample offsets[CHANNELS] = {[Y] = (tv_sample)path->offset};
    wire limited[CHANNELS]; /* as the bypass gives it; the filter's input is TAP samples further */
    for (int i = 0; i < CHANNELS; i++) {
        channel *each = &path->channels[i];
        memcpy(limited[i], each->limited, sizeof each->limited);
        limit(&limited[i][HELD], &each->selected, offsets[i], -INPUT_LIMIT, INPUT_LIMIT - 1, 1);
    }
    for (int at = 0; at < count; at += PIECE_CLOCKS) {
        const int clocks = tv_min(count - at, PIECE_CLOCKS);
        const tv_sample *in[TV_LOW_PASS_CHANNELS] = {0};
        tv_sample *out[TV_LOW_PASS_CHANNELS] = {0};
        for (int i = 0; i < CHANNELS; i++) {
            limit(&limited[i][HELD + 1 + at], &set->lanes[i]->at[from + at], offsets[i], -INPUT_LIMIT, INPUT_LIMIT - 1,
                  clocks);
            in[i] = &limited[i][TAP + at];
            out[i] = &filtered[i][LATE + at];
            if (path->bypass) memcpy(out[i], &limited[i][at], (size_t)clocks * sizeof(tv_sample));
        }
        const tv_low_pass_errand next_piece = {set->moving, set->moving_count, from + at + PIECE_CLOCKS};
        if (!path->bypass) TV_FASTEST(tv_low_pass_run)(&path->filters, &self->tuning, in, out, clocks, next_piece);
    }
    if (path->bypass) path->filters = (tv_low_pass){0};
    for (int i = 0; i < CHANNELS; i++) {
        channel *each = &path->channels[i];
        memcpy(each->limited, &limited[i][count], sizeof each->limited);
        each->selected = set->lanes[i]->at[from + count - 1];
    }
}

/* Replaces `video`, which comes LATE clocks late, by the GCA's output. */
static void control_gain(video_path *path, tv_sample *video, int count)
{
    enum { HELD = STAGES(path->controlled) };
    const tv_sample *one_late = video + LATE - 1, *three_late = video + LATE - 3;
    wire soft;
    if (path->gca_on)
        roll_off(soft + 1, three_late, count);
    else
        memcpy(soft + 1, one_late, (size_t)count * sizeof *video);
    tv_delay_line_shift(&path->soft, 1, soft, count);
    amplify(video + HELD, soft, path->gca_gain, INT16_MIN, INT16_MAX, count);
    tv_delay_line_shift(path->controlled, HELD, video, count);
}

/* The output amplifier. Its last two products stay in it. */
static void put_out(channel *self, const tv_sample *video, tv_sample *out, int count)
{
    enum { HELD = STAGES(self->scaled) };
    const int kept = tv_min(count, HELD), passed = count - kept;
    memcpy(out, self->scaled, (size_t)kept * sizeof *out);
    amplify(out + kept, video, self->gain, OUTPUT_GROUND, OUTPUT_TOP, passed);
    self->scaled[0] = self->scaled[1];
    amplify(self->scaled + HELD - kept, video + passed, self->gain, OUTPUT_GROUND, OUTPUT_TOP, kept);
}

static void run_path(struct tv_tb1328_video *self, const sources *set, tv_sample *const out[CHANNELS], int from,
                     int count)
{
    video_path *path = &self->path;
    wire filtered[CHANNELS];
    take_inputs(self, set, filtered, from, count);
    for (int i = 0; i < CHANNELS; i++) {
        tv_delay_line_shift(path->channels[i].filtered, LATE, filtered[i], count);
        if (i == Y) control_gain(path, filtered[Y], count);
        put_out(&path->channels[i], filtered[i], out[i], count);
    }
}

/* One clock of the registers between the bus and the path. The filter's setting passes two, and the others one. */
static void take_controls(struct tv_tb1328_video *self, const int *fields, const selection *chosen, bool loads_gca)
{
    static const tv_sample gains[] = {UNITY, 725, 1446, UNITY}; /* 0, -3 and +3 dB */
    video_path *path = &self->path;
    path->offset = chosen->tip ? self->clamp.tip + TIP_TO_BIAS : 0;
    path->bypass = fields[FILPASS] || chosen->pins[Y] == MUTED;
    if (path->tuned != path->looked_up) tune(self, path->looked_up);
    path->looked_up = filter_setting(fields);
    if (loads_gca) load_gca(path, fields);
    for (int i = 0; i < CHANNELS; i++)
        path->channels[i].gain =
            (tv_sample)(chosen->pins[i] == MUTED ? 0 : gains[fields[i == Y ? CVBS_Y_GAIN : CBCR_GAIN]]);
}

/* Clocks run one by one until the controls have settled. If such a clock changes nothing and the inputs are still,
 * neither will the others. */
static void run_stretch(struct tv_tb1328_video *self, const span *s, int from, int to, bool loads_gca)
{
    const selection chosen = selection_for(s->fields, s->fields[YCBCR_OUT]);
    sources set = {.moving = s->moving, .moving_count = s->moving_count};
    for (int i = 0; i < CHANNELS; i++)
        set.lanes[i] = selected_lane(s->inputs, chosen.pins[i]);
    const bool still = set.lanes[Y]->still && set.lanes[CB]->still && set.lanes[CR]->still;
    tv_lane *out = &s->outputs[TV_TB1328_CVBS_Y_G_OUT];
    do {
        const video_path before = self->path;
        tv_sample given[CHANNELS];
        run_path(self, &set, (tv_sample *[]){&given[Y], &given[CB], &given[CR]}, from, 1);
        take_controls(self, s->fields, &chosen, loads_gca);
        const int held_to = still && memcmp(&before, &self->path, sizeof before) == 0 ? to : from + 1;
        for (int i = 0; i < CHANNELS; i++)
            tv_lane_fill(&out[i], from, held_to, given[i]);
        from = held_to;
    } while (from < to && self->path.tuned != self->path.looked_up);
    if (from == to) return;
    out[Y].still = out[CB].still = out[CR].still = false;
    run_path(self, &set, (tv_sample *[]){&out[Y].at[from], &out[CB].at[from], &out[CR].at[from]}, from, to - from);
}

bool tv_tb1328_video_waits(const int *fields)
{
    return fields[GCA_V_TIMING] && !(fields[TEST1] && fields[TEST2] & fields[TEST3] & 0x80);
}

void tv_tb1328_video_run(struct tv_tb1328_video *self, const span *s, int v_sync_at)
{
    const int *fields = s->fields;
    if (s->from < v_sync_at) run_stretch(self, s, s->from, v_sync_at, !tv_tb1328_video_waits(fields));
    if (v_sync_at < s->to) run_stretch(self, s, v_sync_at, s->to, true);

    const tv_sync_clamp_settings settings = tv_clamp_for_picture();
    const tv_lane *luma = selected_lane(s->inputs, selection_for(fields, fields[YCBCR_OUT]).pins[Y]);
    tv_sync_clamp_run(&self->clamp, &settings, luma, s->from, s->to);
}
