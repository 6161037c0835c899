/* What a layout shows. GTKWave reads every change of every trace in a layout, folded or not, before it draws. */
#include <stdlib.h>
#include <string.h>

#include "support/files/built_in.h"
#include "tb/bench/waves/trace.h"

/* GTKWave 3.3 keeps about 45 bytes for a change of a pin, and twice that for one of a vector. */
enum { MOST_CHANGES = 7000000, VECTOR_COST = 2 };
/* The model's copy of an output that never differs tells nothing new, so it gives way to busier traces. */
enum { TWIN_HANDICAP = 16 };

static void show(tv_trace *trace, tv_traced_signal *traced, const char *label, tv_trace_style style)
{
    if (traced->label) return;
    traced->label = tv_format("%s", label);
    traced->style = style;
    trace->shown[trace->shown_count++] = (int)(traced - trace->signals);
}

static tv_traced_signal *find_signal(const tv_trace *trace, const char *path)
{
    char *wanted = tv_format("%s.core.%s", trace->chip->name, path), *name = strrchr(wanted, '.');
    *name++ = '\0';
    tv_traced_signal *found = NULL;
    for (tv_traced_signal *it = trace->signals; it != trace->signals + trace->signal_count; it++)
        if (strcmp(it->signal->name, name) == 0 && strcmp(it->scope, wanted) == 0) found = it;
    free(wanted);
    return found;
}

static void show_listed(tv_trace *trace, const char *line)
{
    char path[256], style[16], label[64];
    if (*line == '#' || *line == '\n' || sscanf(line, "%255s %15s %63[^\n]", path, style, label) != 3) return;
    tv_traced_signal *traced = find_signal(trace, path);
    if (!traced) return; /* an outside core has other signals */
    show(trace, traced, label,
         strcmp(style, "curve") == 0          ? TV_SHOW_CURVE
         : strcmp(style, "signed-curve") == 0 ? TV_SHOW_SIGNED_CURVE
         : strcmp(style, "hex") == 0          ? TV_SHOW_HEX
                                              : TV_SHOW_NUMBER);
}

static bool is_at_top(const tv_traced_signal *traced)
{
    return !strchr(traced->signal->scope, '.');
}

void tv_choose_signals(tv_trace *trace)
{
    const tv_chip *chip = trace->chip;
    trace->shown = tv_alloc((size_t)trace->signal_count, sizeof *trace->shown);
    char *path = tv_format("rtl/%s/%s.signals", chip->name, chip->name);
    for (const char *line = tv_built_in_text(path); line && *line;) {
        show_listed(trace, line);
        line = strchr(line, '\n');
        line = line ? line + 1 : NULL;
    }
    free(path);
    if (trace->shown_count) return;
    for (tv_traced_signal *it = trace->signals; it != trace->signals + trace->signal_count; it++) {
        const char *name = it->signal->name;
        if (is_at_top(it) && tv_chip_input(chip, name) < 0 && tv_chip_output(chip, name) < 0)
            show(trace, it, name, TV_SHOW_HEX);
    }
}

typedef struct {
    int64_t cost, highest_rank;
    tv_trace_load *first_to_go;
} tally;

static void count(tally *sum, tv_trace_load *load, int cost, int handicap)
{
    if (load->too_busy) return;
    sum->cost += load->changes * cost;
    if (load->changes * handicap <= sum->highest_rank) return;
    sum->highest_rank = load->changes * handicap;
    sum->first_to_go = load;
}

/* Inner signals give way to pins, and a pin that differs to nothing. */
static tally count_layout(const tv_trace *trace)
{
    tally sum = {0};
    for (tv_traced_pin *it = trace->pins; it != trace->pins + trace->pin_count; it++) {
        const bool twin = trace->side == TV_ON_BOTH && it->group == TV_TRACE_MODEL;
        count(&sum, &it->load, 1, it->differs ? 0 : twin ? TWIN_HANDICAP : 1);
    }
    for (int i = 0; i < trace->shown_count; i++) {
        tv_traced_signal *traced = &trace->signals[trace->shown[i]];
        const int cost = traced->signal->bits > 1 ? VECTOR_COST : 1;
        count(&sum, &traced->load, cost, 2 * cost);
    }
    return sum;
}

bool tv_layout_is_overfull(const tv_trace *trace)
{
    return count_layout(trace).cost > MOST_CHANGES;
}

void tv_leave_out_busy_traces(tv_trace *trace)
{
    for (tally sum; (sum = count_layout(trace)).cost > MOST_CHANGES && sum.first_to_go;)
        sum.first_to_go->too_busy = true;
}
