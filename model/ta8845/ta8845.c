/* The whole chip. docs/ta8845.md has the block diagram. */
#include "model/common/tv_bus_port.h"
#include "model/ta8845/ta8845_aperture.h"
#include "model/ta8845/ta8845_black.h"
#include "model/ta8845/ta8845_chroma.h"
#include "model/ta8845/ta8845_controls.h"
#include "model/ta8845/ta8845_deflection.h"
#include "model/ta8845/ta8845_enhancer.h"
#include "model/ta8845/ta8845_flesh.h"
#include "model/ta8845/ta8845_gamma.h"
#include "model/ta8845/ta8845_matrix.h"
#include "model/ta8845/ta8845_rgb.h"

void tv_ta8845_reset(tv_ta8845 *chip)
{
    memset(chip, 0, sizeof *chip);
    tv_bus_port_reset(&chip->bus, &tv_ta8845_chip.bus);
    vertical_reset(&chip->deflection.loops.vertical);
}

/* Each block takes its new gains as it ends a line. So what one takes from another is read first, and the controls
 * go last. */
static void run_video(struct tv_ta8845_video *self, const ta8845_span *span, const ta8845_gates *gates)
{
    tv_wire_room rooms[TV_TA8845_WIRES];
    tv_pipeline pipeline = {.pasts = self->pasts, .rooms = rooms, .count = span->to - span->from}, *p = &pipeline;
    const int32_t uni_gain = self->controls.uni_gain, dc_shift = self->gamma.dc_shift;
    const tv_wire inhibit = gates->inhibit.at + span->from, porch = gates->porch.at + span->from;
    tv_wire detail, differences[3];

    tv_wire y = clamp_run(&self->y_clamp, p, span, &span->inputs[TV_TA8845_Y_IN]);
    y = black_run(&self->black, p, span, y, inhibit);
    y = gamma_run(&self->gamma, p, span, y, inhibit, uni_gain);
    y = aperture_run(&self->aperture, p, span, y, dc_shift, uni_gain, &detail);

    const ta8845_iq demodulated = chroma_run(&self->chroma, p, span, porch, uni_gain);
    const ta8845_iq iq = flesh_run(self->iq_clamps, p, span, demodulated);
    matrix_run(&self->matrix, p, span, iq, differences);

    y = enhancer_run(p, span->fields, y, detail, iq.i, differences);
    rgb_run(&self->rgb, p, span, y, differences, &gates->v_blank, &self->controls);
    controls_run(&self->controls, span);
    tv_end_chunk(p);
}

/* The video path takes the span in chunks, none of which goes past the end of a line. */
static void run_span(tv_ta8845 *chip, const ta8845_span *span)
{
    ta8845_gates gates;
    drive_register_pins(span);
    tv_ta8845_deflection_run(&chip->deflection, span, &gates);
    for (ta8845_span chunk = *span; chunk.from < span->to; chunk.from = chunk.to) {
        const int limit = tv_min(span->to, chunk.from + TV_LONGEST_CHUNK);
        const tv_lane *line_end = &gates.line_end;
        const int next_end = line_end->at[chunk.from] ? chunk.from : tv_lane_run_end(line_end, chunk.from, limit);
        chunk.line_ends = next_end < limit;
        chunk.to = tv_min(next_end + 1, limit);
        run_video(&chip->video, &chunk, &gates);
    }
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
    TV_FASTEST(tv_lanes_expect)(inputs, TV_TA8845_INPUTS);
    for (int from = 0, to; from < clocks; from = to) {
        int fields[WRITE_FIELDS];
        tv_bus_port_fields(&chip->bus, bus, fields);
        to = tv_bus_port_run(&chip->bus, &wiring, from, clocks).end;
        run_span(chip, &(ta8845_span){fields, inputs, outputs, from, to, .line_ends = false});
    }
}
