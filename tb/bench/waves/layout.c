/* GTKWave's save file: the pins, with those that held still folded away, and the chosen inner signals. */
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "tb/bench/waves/trace.h"

/* The flags of a save file's @ lines. */
enum {
    HEX = 0x2,
    DECIMAL = 0x4,
    BINARY = 0x8,
    RIGHT_JUSTIFIED = 0x20,
    BLANK = 0x200,
    SIGNED = 0x400,
    COLLAPSED = 0x1000,
    ANALOG_STEPS = 0x8000,
    ANALOG_HEIGHT = 0x20000,
    CLOSED = 0x400000,
    GROUP_BEGIN = 0x800000,
    GROUP_END = 0x1000000,
};

enum { DEFAULT_COLOUR, RED, ORANGE, YELLOW, GREEN, VIOLET = 7 };
enum { WINDOW_WIDTH = 1440, WINDOW_HEIGHT = 900, TREE_WIDTH = 200, NAMES_WIDTH = 360, WAVES_WIDTH = 810 }; /* pixels */
enum { ANALOG_EXTRA_ROWS = 2 };

static const char too_busy[] = "too busy, see the tree";

static void begin_group(FILE *to, const char *title, bool open)
{
    fprintf(to, "@%x\n-%s\n", GROUP_BEGIN | BLANK | (open ? 0 : CLOSED), title);
}

static void end_group(FILE *to, const char *title, bool open)
{
    fprintf(to, "@%x\n-%s\n", GROUP_END | BLANK | (open ? 0 : CLOSED | COLLAPSED), title);
}

static void write_analog_height(FILE *to)
{
    for (int row = 0; row < ANALOG_EXTRA_ROWS; row++)
        fprintf(to, "@%x\n-\n", ANALOG_HEIGHT);
}

static void write_pin(const tv_trace *trace, const tv_traced_pin *traced, bool differs, FILE *to)
{
    static const int colours[] = {[TV_TRACE_INPUT] = YELLOW, [TV_TRACE_MODEL] = GREEN, [TV_TRACE_RTL] = ORANGE};
    const tv_pin *pin = traced->pin;
    const bool logic = pin->kind == TV_PIN_LOGIC, drawn = !logic && (traced->load.changes || differs);
    const char *group = tv_trace_group_name(traced->group);
    if (traced->load.too_busy) {
        fprintf(to, "@%x\n-%s%s%s: %s\n", BLANK, pin->name, traced->group == TV_TRACE_INPUT ? "" : " ",
                traced->group == TV_TRACE_INPUT ? "" : group, too_busy);
        return;
    }
    fprintf(to, "@%x\n[color] %d\n", RIGHT_JUSTIFIED | (logic ? BINARY : DECIMAL) | (drawn ? ANALOG_STEPS : 0),
            differs && traced->group == TV_TRACE_RTL ? RED : colours[traced->group]);
    fprintf(to, "+{%s%s%s%s} %s.%s.%s\n", pin->name, traced->group == TV_TRACE_INPUT ? "" : " ",
            traced->group == TV_TRACE_INPUT ? "" : group,
            logic                       ? ""
            : pin->kind == TV_PIN_VOLTS ? " (V)"
                                        : " (A)",
            trace->chip->name, group, pin->name);
    if (drawn) write_analog_height(to);
    if (trace->caption && traced->group == TV_TRACE_INPUT && strcmp(pin->name, "sda") == 0)
        fprintf(to, "@%x\n[color] %d\n+{%s} %s.%s.%s\n", HEX, YELLOW, TV_CAPTION_NAME, trace->chip->name, group,
                TV_CAPTION_NAME);
}

typedef enum { DIFFERING, MOVING, STILL } activity;

static activity activity_of(const tv_traced_pin *traced)
{
    return traced->differs ? DIFFERING : traced->load.changes ? MOVING : STILL;
}

static void write_pins(const tv_trace *trace, bool inputs, activity wanted, const char *title, FILE *to)
{
    const tv_chip *chip = trace->chip;
    const tv_traced_pin *first = inputs ? trace->pins : trace->pins + chip->input_count;
    int written = 0;
    for (int i = 0; i < (inputs ? chip->input_count : chip->output_count); i++) {
        if (activity_of(&first[i]) != wanted) continue;
        if (!written++) begin_group(to, title, wanted != STILL);
        write_pin(trace, &first[i], wanted == DIFFERING, to);
        if (!inputs && trace->side == TV_ON_BOTH)
            write_pin(trace, &first[i + chip->output_count], wanted == DIFFERING, to);
    }
    if (written) end_group(to, title, wanted != STILL);
}

static void write_signal(const tv_traced_signal *traced, FILE *to)
{
    static const int styles[] = {[TV_SHOW_NUMBER] = DECIMAL,
                                 [TV_SHOW_HEX] = HEX,
                                 [TV_SHOW_CURVE] = DECIMAL | ANALOG_STEPS,
                                 [TV_SHOW_SIGNED_CURVE] = DECIMAL | SIGNED | ANALOG_STEPS};
    const tv_signal *signal = traced->signal;
    const int style = signal->bits > 1 ? styles[traced->style] : BINARY;
    fprintf(to, "@%x\n[color] %d\n+{%s} %s.%s", RIGHT_JUSTIFIED | style, VIOLET, traced->label, traced->scope,
            signal->name);
    if (signal->bits > 1) fprintf(to, "[%d:0]", signal->bits - 1);
    fputc('\n', to);
    if (style & ANALOG_STEPS) write_analog_height(to);
}

static void write_signals(const tv_trace *trace, FILE *to)
{
    if (!trace->shown_count) return;
    begin_group(to, "Inside the RTL", true);
    for (int i = 0; i < trace->shown_count; i++) {
        const tv_traced_signal *traced = &trace->signals[trace->shown[i]];
        if (traced->load.too_busy)
            fprintf(to, "@%x\n-%s: %s\n", BLANK, traced->label, too_busy);
        else
            write_signal(traced, to);
    }
    end_group(to, "Inside the RTL", true);
}

/* With both paths, GTKWave finds the dump again after the folder has moved. */
static void write_paths(const tv_trace *trace, const char *layout_path, FILE *to)
{
    char *dump = realpath(trace->path, NULL);
    if (dump && !strpbrk(dump, "\"\n") && !strpbrk(layout_path, "\"\n"))
        fprintf(to, "[dumpfile] \"%s\"\n[savefile] \"%.*s%s\"\n", dump, (int)(basename(dump) - dump), dump,
                basename(layout_path));
    free(dump);
}

/* GTKWave ignores a start time if the page would pass the end of the dump, and the page's width depends on the desktop.
 * So a view of the end leaves a page to spare. */
static void write_view(const tv_trace *trace, int64_t view_clocks, FILE *to)
{
    const double frame_pixels = 200; /* a zoom of -z puts 2^z units of time into one frame */
    int64_t first = trace->end - (trace->mismatch ? view_clocks * 3 / 4 : view_clocks * 2);
    if (first < trace->first) first = trace->first;
    const int64_t start_ns = tv_trace_ns(trace, first), span_ns = tv_trace_ns(trace, view_clocks);
    const int64_t marker_ns = tv_trace_ns(trace, trace->mismatch ? trace->end - 1 : first + view_clocks / 2);
    fprintf(to, "[timestart] %" PRId64 "\n[size] %d %d\n", start_ns, WINDOW_WIDTH, WINDOW_HEIGHT);
    fprintf(to, "*%f %" PRId64 "\n", -log2(fmax(1, (double)span_ns * frame_pixels / WAVES_WIDTH)), marker_ns);
    fprintf(to, "[treeopen] %s.\n[treeopen] %s.core.\n", trace->chip->name, trace->chip->name);
    fprintf(to, "[sst_width] %d\n[signals_width] %d\n[sst_expanded] 1\n[sst_vpaned_height] %d\n", TREE_WIDTH,
            NAMES_WIDTH, WINDOW_HEIGHT / 3);
}

void tv_write_layout(const tv_trace *trace, int64_t view_clocks, const char *layout_path, FILE *to)
{
    const char *chip = trace->chip->name;
    write_paths(trace, layout_path, to);
    write_view(trace, view_clocks, to);
    if (trace->side == TV_ON_BOTH) fprintf(to, "@%x\n[color] %d\n%s.mismatch\n", RIGHT_JUSTIFIED | BINARY, RED, chip);
    if (trace->counts_clocks)
        fprintf(to, "@%x\n%s.clock[%d:0]\n", RIGHT_JUSTIFIED | DECIMAL, chip, TV_TRACE_CLOCK_BITS - 1);
    write_pins(trace, false, DIFFERING, "Outputs that differ", to);
    write_pins(trace, true, MOVING, "Inputs", to);
    write_pins(trace, false, MOVING, "Outputs", to);
    write_pins(trace, true, STILL, "Inputs that hold still", to);
    write_pins(trace, false, STILL, "Outputs that hold still", to);
    write_signals(trace, to);
}
