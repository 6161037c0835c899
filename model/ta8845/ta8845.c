/* The whole chip. The bus cuts a block into spans, and the ends of lines cut those into parts with fixed gains. */
#include <string.h>

#include "model/common/tv_bus_port.h"
#include "model/ta8845/ta8845_controls.h"

_Static_assert((int)STAGES == (int)TV_TA8845_STAGES, "the state must hold every stage");

typedef struct {
    ta8845_timing timing;
    ta8845_decoded decoded;
    piece piece;
} scratch;

void tv_ta8845_reset(tv_ta8845 *chip)
{
    memset(chip, 0, sizeof *chip);
    tv_bus_port_reset(&chip->bus, &tv_ta8845_chip.bus);
    tv_ta8845_deflection_reset(&chip->deflection);
}

/* Makes the end of the piece just run the past of the next. */
TV_SIMD static void move_on(piece *p)
{
    for (int i = 0; i < STAGES; i++) {
        tv_sample latest[PAST];
        memcpy(latest, p->stages[i] + p->clocks, sizeof latest);
        memcpy(p->stages[i], latest, sizeof latest);
    }
}

static void run_video(scratch *s, ta8845_span part)
{
    piece *p = &s->piece;
    p->span = part;
    for (; p->span.from < part.to; p->span.from = p->span.to) {
        p->span.to = tv_min(part.to, p->span.from + PIECE_CLOCKS);
        p->clocks = p->span.to - p->span.from;
        p->gates = s->timing.gates.at + p->span.from;
        tv_ta8845_luma_run(p);
        tv_ta8845_aperture_run(p);
        tv_ta8845_chroma_run(p, &s->decoded);
        tv_ta8845_matrix_run(p);
        tv_ta8845_rgb_run(p);
        move_on(p);
    }
}

/* The controls go last, since the others take their old values. */
static void end_line(video_state *state, const ta8845_span *part)
{
    tv_ta8845_luma_line(state, part);
    tv_ta8845_aperture_line(state, part);
    tv_ta8845_chroma_line(state, part->fields);
    tv_ta8845_matrix_line(state, part->fields);
    tv_ta8845_rgb_line(state, part->fields);
    controls_line(state, part);
}

static void run_span(tv_ta8845 *chip, const ta8845_span *span, scratch *s)
{
    draw_bus_levels(span);
    tv_ta8845_deflection_run(&chip->deflection, span, &s->timing);
    tv_ta8845_decode(&chip->decoder, span, &s->decoded);

    ta8845_span part = *span;
    int drawn = span->from;
    for (int i = 0; i < s->timing.line_end_count; i++, part.from = part.to) {
        part.to = s->timing.line_ends[i] + 1;
        run_video(s, part);
        draw_line_levels(&chip->video, span->outputs, drawn, part.to - 1);
        drawn = part.to - 1;
        end_line(&chip->video, &part);
    }
    part.to = span->to;
    run_video(s, part);
    draw_line_levels(&chip->video, span->outputs, drawn, span->to);
}

void tv_ta8845_run(tv_ta8845 *chip, int clocks, const tv_lane *inputs, tv_lane *outputs)
{
    const tv_bus *bus = &tv_ta8845_chip.bus;
    const tv_bus_wiring wiring = {.bus = bus,
                                  .clocks_per_tick = 1,
                                  .scl = &inputs[TV_TA8845_SCL],
                                  .sda = &inputs[TV_TA8845_SDA],
                                  .sda_pull = &outputs[TV_TA8845_SDA_PULL],
                                  .address = bus->address};
    tv_lanes_prefetch(inputs, tv_ta8845_chip.input_count);
    scratch s;
    s.piece.state = &chip->video;
    for (int i = 0; i < STAGES; i++)
        memcpy(s.piece.stages[i], chip->video.past[i], sizeof chip->video.past[i]);
    for (int from = 0, to; from < clocks; from = to) {
        int fields[WRITE_FIELDS];
        tv_bus_port_fields(&chip->bus, bus, fields);
        to = tv_bus_port_run(&chip->bus, &wiring, from, clocks).end;
        run_span(chip, &(ta8845_span){fields, inputs, outputs, from, to}, &s);
    }
    for (int i = 0; i < STAGES; i++)
        memcpy(chip->video.past[i], s.piece.stages[i], sizeof chip->video.past[i]);
}
