/* The TA1383's skew and stability detectors, and the AFC gain that they and the noise detector choose.
 * Skew is two lines in a row whose sync comes over 1.1 us from where the oscillator expects it. */
#ifndef TVSIM_TA1383_SYNC_SKEW_H
#define TVSIM_TA1383_SYNC_SKEW_H

#include "model/ta1383/ta1383_sync_field.h"

typedef struct tv_ta1383_skew ta1383_skew;

enum { SKEW_LINES = 32, UNSTABLE_LINES = 263, MOST_CALM_LINES = 511 };

typedef struct {
    bool skew, unstable; /* there was skew in the last 32 lines; in the last field */
    bool v_skew;         /* there was skew at the latest V sync, as after a VCR's head switch */
    bool distrust;       /* an edge at this phase is more likely noise or a pseudo-sync than sync */
    int32_t current;     /* of the pump, 80 uA a code */
} skew_wires;

static inline bool on_time(const line_wires *line)
{
    enum { EARLIEST = 243, LATEST = 251 }; /* 256ths of a line: sync is due half a gate before the reference edge */
    return line->phase >= EARLIEST && line->phase <= LATEST;
}

static inline int32_t pump_current(int afc_mode, bool skew, bool v_skew, bool noisy, bool locked)
{
    enum { HIGH = 8, NORMAL = 4, LOW = 1 }; /* +6, 0 and -12 dB */
    if (afc_mode == AUTO1) return skew ? HIGH : noisy ? LOW : NORMAL;
    if (afc_mode == AUTO2) return noisy && locked ? LOW : skew ? HIGH : NORMAL;
    if (afc_mode == AUTO3) return noisy && locked && !v_skew ? LOW : skew ? HIGH : NORMAL;
    if (afc_mode == AUTO4) return skew ? HIGH : v_skew ? NORMAL : LOW;
    return afc_mode == GAIN_HIGH ? HIGH : afc_mode == GAIN_NORMAL ? NORMAL : LOW;
}

static inline skew_wires skew_outputs(const ta1383_skew *self, const sync_mode *mode, const line_wires *line,
                                      const field_wires *field, bool noisy)
{
    const bool skew = mode->ntsc && self->calm_lines < SKEW_LINES;
    const bool v_skew = mode->ntsc && field->v_present && self->at_v_sync;
    /* 3/16 to 1/4 of a line early: the phase detector's widest window reaches the last pseudo-sync of a copy guard. */
    const bool far_ahead = line->phase >= 256 * 12 / 16 && line->phase < 256 * 13 / 16;
    return (skew_wires){.skew = skew,
                        .unstable = mode->ntsc && (self->calm_lines < UNSTABLE_LINES || !line->locked),
                        .v_skew = v_skew,
                        .distrust = line->locked && (far_ahead || (mode->cautious && noisy && !on_time(line))),
                        .current = pump_current(mode->fields[AFC_MODE], skew, v_skew, noisy, line->locked)};
}

/* A line is judged at mid-line, by the edges since the one before. */
static inline void skew_tick(ta1383_skew *self, const line_wires *line, const field_wires *field, bool skew)
{
    if (field->v_edge) self->at_v_sync = skew && line->locked;
    if (line->mid_line) {
        const bool astray = self->any_edge && !self->timely_edge && !field->interval;
        self->calm_lines = astray && self->astray ? 0 : tv_min(self->calm_lines + 1, MOST_CALM_LINES);
        self->astray = astray;
        self->any_edge = self->timely_edge = false;
    }
    if (line->sync_edge) self->any_edge = true;
    if (line->sync_edge && on_time(line)) self->timely_edge = true;
}

#endif
