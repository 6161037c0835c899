#include "tb/bench/waves/trace.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "support/files/staged_file.h"

int64_t tv_trace_ns(const tv_trace *trace, int64_t clock)
{
    return llround((double)clock / trace->chip->clock_hz / TV_NS);
}

const char *tv_trace_group_name(tv_trace_group group)
{
    return group == TV_TRACE_INPUT ? "inputs" : group == TV_TRACE_MODEL ? "model" : "rtl";
}

static void declare_pins(tv_trace *trace, tv_trace_group group, const tv_pin *pins, int count)
{
    char *scope = tv_format("%s.%s", trace->chip->name, tv_trace_group_name(group));
    for (int i = 0; i < count; i++) {
        const int bits = pins[i].kind == TV_PIN_LOGIC ? 1 : TV_DUMP_REAL;
        trace->pins[trace->pin_count++] =
            (tv_traced_pin){.pin = &pins[i],
                            .group = group,
                            .index = i,
                            .handle = tv_dump_declare(trace->dump, scope, pins[i].name, bits)};
    }
    if (group == TV_TRACE_INPUT && !trace->counts_clocks)
        trace->caption = tv_caption_open(trace->dump, trace->chip, scope);
    free(scope);
}

static size_t size_of(const tv_signal *signal)
{
    return ((size_t)signal->bits + 7) / 8;
}

static void declare_signals(tv_trace *trace, const tv_device *device)
{
    trace->signals = tv_alloc((size_t)device->signal_count, sizeof *trace->signals);
    for (int i = 0; i < device->signal_count; i++) {
        const tv_signal *signal = &device->signals[i];
        /* Seen once a clock, the clock itself would only look stuck. */
        if (strcmp(signal->name, "clk") == 0 || strcmp(signal->name, "clk_i") == 0) continue;
        const char *below_top = strchr(signal->scope, '.');
        char *scope = tv_format("%s.core%s", trace->chip->name, below_top ? below_top : "");
        trace->signals[trace->signal_count++] =
            (tv_traced_signal){.signal = signal,
                               .scope = scope,
                               .handle = tv_dump_declare(trace->dump, scope, signal->name, signal->bits),
                               .last = tv_alloc(size_of(signal), 1)};
    }
    tv_choose_signals(trace);
}

tv_trace *tv_trace_open(const tv_device *device, const char *path, bool before_mismatch, tv_error *error)
{
    tv_dump *dump = tv_dump_open(path, error);
    if (!dump) return NULL;
    const tv_chip *chip = device->chip;
    tv_trace *trace = tv_alloc(1, sizeof *trace);
    *trace = (tv_trace){.path = tv_format("%s", path),
                        .chip = chip,
                        .side = device->side,
                        .dump = dump,
                        .counts_clocks = before_mismatch};
    if (trace->side == TV_ON_BOTH) trace->mismatch_handle = tv_dump_declare(dump, chip->name, "mismatch", 1);
    if (trace->counts_clocks) trace->clock_handle = tv_dump_declare(dump, chip->name, "clock", TV_TRACE_CLOCK_BITS);
    trace->pins = tv_alloc((size_t)chip->input_count + 2 * (size_t)chip->output_count, sizeof *trace->pins);
    declare_pins(trace, TV_TRACE_INPUT, chip->inputs, chip->input_count);
    if (trace->side != TV_ON_RTL) declare_pins(trace, TV_TRACE_MODEL, chip->outputs, chip->output_count);
    if (trace->side != TV_ON_MODEL) declare_pins(trace, TV_TRACE_RTL, chip->outputs, chip->output_count);
    for (tv_traced_pin *traced = trace->pins; traced != trace->pins + trace->pin_count; traced++)
        traced->absent = traced->group == TV_TRACE_RTL && tv_device_lacks(device, true, traced->index);
    if (!before_mismatch) declare_signals(trace, device);
    return trace;
}

static const tv_lane *lane_of(const tv_traced_pin *traced, const tv_block *block)
{
    if (traced->group == TV_TRACE_INPUT) return &block->inputs[traced->index];
    const bool beside_rtl = traced->group == TV_TRACE_MODEL && block->model_outputs;
    return &(beside_rtl ? block->model_outputs : block->outputs)[traced->index];
}

/* Returns the next clock of the block at which a pin moves, or `to`. next[] holds the same for each pin. */
static int add_pins(tv_trace *trace, const tv_block *block, int at, int to, int *next, bool opening)
{
    int earliest = to;
    for (int i = 0; i < trace->pin_count; i++) {
        if (next[i] <= at) {
            tv_traced_pin *traced = &trace->pins[i];
            const tv_lane *lane = lane_of(traced, block);
            const tv_sample code = lane->at[at];
            next[i] = at + 1 < to && lane->at[at + 1] == code ? tv_lane_run_end(lane, at, to) : at + 1;
            if (opening || code != traced->last) {
                if (traced->pin->kind == TV_PIN_LOGIC)
                    tv_dump_bits(trace->dump, traced->handle, 1, &code);
                else
                    tv_dump_real(trace->dump, traced->handle, tv_pin_value(traced->pin, code));
                traced->load.changes += !opening;
                traced->last = code;
            }
        }
        if (next[i] < earliest) earliest = next[i];
    }
    return earliest;
}

static void add_mismatch(tv_trace *trace, bool opening)
{
    const int outputs = trace->chip->output_count;
    bool mismatch = false;
    for (tv_traced_pin *model = trace->pins + trace->chip->input_count; model->group == TV_TRACE_MODEL; model++)
        if (model->last != model[outputs].last && !model[outputs].absent)
            mismatch = model->differs = model[outputs].differs = true;
    if (opening || mismatch != trace->mismatch) tv_dump_bits(trace->dump, trace->mismatch_handle, 1, &mismatch);
    trace->mismatch = mismatch;
}

static void add_signals(const tv_trace *trace, bool opening)
{
    for (int i = 0; i < trace->signal_count; i++) {
        tv_traced_signal *traced = &trace->signals[i];
        const uint8_t *value = traced->signal->value;
        bool changed = opening;
        for (size_t byte = 0, size = size_of(traced->signal); byte < size; byte++) {
            changed |= traced->last[byte] != value[byte];
            traced->last[byte] = value[byte];
        }
        if (!changed) continue;
        tv_dump_bits(trace->dump, traced->handle, traced->signal->bits, value);
        traced->load.changes += !opening;
    }
}

void tv_trace_add(tv_trace *trace, const tv_block *block, int from, int to)
{
    tv_caption_skip(trace->caption, block, from);
    if (from >= to) return;
    bool opening = trace->end == 0;
    if (opening) trace->first = block->elapsed + from;
    trace->end = block->elapsed + to;
    int next[trace->pin_count];
    memset(next, 0, sizeof next);
    for (int at = from; at < to; opening = false) {
        const int64_t clock = block->elapsed + at;
        tv_dump_time(trace->dump, tv_trace_ns(trace, clock));
        const int next_move = add_pins(trace, block, at, to, next, opening);
        if (trace->side == TV_ON_BOTH) add_mismatch(trace, opening);
        if (trace->counts_clocks) tv_dump_bits(trace->dump, trace->clock_handle, TV_TRACE_CLOCK_BITS, &clock);
        add_signals(trace, opening);
        tv_caption_add(trace->caption, block, at);
        at = trace->counts_clocks ? at + 1 : next_move;
    }
}

bool tv_trace_commit(tv_trace *trace, int64_t view_clocks, tv_error *error)
{
    const char *ending = strrchr(basename(trace->path), '.');
    char *layout_path = tv_format("%.*s.gtkw", (int)(strlen(trace->path) - (ending ? strlen(ending) : 0)), trace->path);
    tv_staged_file *layout = tv_staged_open(layout_path, error);
    bool written = layout != NULL;
    if (written) {
        tv_caption_end(trace->caption);
        /* A mismatch ends the run; its values are held a while, or they would lie on the very edge of the screen. */
        tv_dump_time(trace->dump, tv_trace_ns(trace, trace->end + (trace->mismatch ? 2 * view_clocks : 0)));
        written = tv_dump_commit(trace->dump, error);
        trace->dump = NULL;
    }
    if (written) {
        tv_leave_out_busy_traces(trace);
        tv_write_layout(trace, view_clocks, layout_path, tv_staged_stream(layout));
        written = tv_staged_commit(layout, error);
    } else {
        tv_staged_discard(layout);
    }
    free(layout_path);
    tv_trace_discard(trace);
    return written;
}

void tv_trace_discard(tv_trace *trace)
{
    if (trace->dump) tv_dump_discard(trace->dump);
    for (int i = 0; i < trace->signal_count; i++) {
        free(trace->signals[i].scope);
        free(trace->signals[i].last);
        free(trace->signals[i].label);
    }
    free(trace->shown);
    free(trace->signals);
    free(trace->caption);
    free(trace->pins);
    free(trace->path);
    free(trace);
}
