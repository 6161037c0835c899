#include <inttypes.h>
#include <string.h>

#include "tb/tools/compare/window.h"

enum { FEWEST_ANSWERS = 2 }; /* changes: a lone edge fits wherever it is put */

const tv_probe *tv_first_wrong(const tv_window *window, int64_t *clock)
{
    const tv_probe *first = NULL;
    for (const tv_probe *probe = window->probes; probe < window->probes + window->count; probe++) {
        const tv_mismatch found = tv_count_wrong(probe, window->place, 1);
        const int64_t at = tv_first_clock(probe, window->place) + found.first;
        if (!found.wrong || (first && (at > *clock || (at == *clock && !probe->pair->pin->is_input)))) continue;
        first = probe;
        *clock = at;
    }
    return first;
}

static void print_codes(const tv_probe *probe, int64_t sample, int64_t clock, FILE *to)
{
    const tv_pair *pair = probe->pair;
    const int32_t got = probe->captured.codes[sample], expected = probe->expected.codes[clock];
    const int digits = (pair->bits + 3) / 4;
    const char *prefix = pair->bits > 1 ? "0x" : "";
    if (got == TV_CODE_X)
        fputs("is x", to);
    else
        fprintf(to, "is %s%0*x", prefix, digits, (unsigned)got);
    fprintf(to, ", and should be %s%0*x", prefix, digits, (unsigned)expected);
    const unsigned wrong = (unsigned)(got ^ expected);
    if (got != TV_CODE_X && pair->pin->bits > 1 && !(wrong & (wrong - 1)))
        fprintf(to, ": bit %d differs", pair->lsb + __builtin_ctz(wrong));
}

/* Returns how many of its samples are wrong. */
static int64_t print_probe(const tv_window *window, const tv_probe *probe, int name_width, FILE *to)
{
    const tv_mismatch found = tv_count_wrong(probe, window->place, INT64_MAX);
    fprintf(to, "%-20s %-*s ", probe->pair->pin->name, name_width, probe->pair->channel->name);
    if (found.wrong)
        fprintf(to, "differs on %" PRId64 " of the clocks, first on %" PRId64 "\n", found.wrong,
                tv_first_clock(probe, window->place) + found.first);
    else if (probe->changes)
        fprintf(to, "equal, with %" PRId64 " change%s\n", probe->changes, probe->changes > 1 ? "s" : "");
    else
        fputs("equal, and steady\n", to);
    return found.wrong;
}

/* A capture that is longer than the vector may move where nothing is compared. */
static int64_t changes_compared(const tv_window *window, const tv_probe *probe)
{
    const int64_t shift = tv_first_clock(probe, window->place);
    const int32_t *codes = probe->captured.codes;
    int64_t changes = 0;
    for (int64_t at = (shift < 0 ? -shift : 0) + 1; at < probe->captured.length && at + shift < probe->expected.length;
         at++)
        changes += codes[at] != codes[at - 1] && codes[at] >= 0 && codes[at - 1] >= 0;
    return changes;
}

static void print_place(const tv_window *window, FILE *to)
{
    const tv_comparison *comparison = window->comparison;
    bool moves[2] = {false, false}; /* an output, an input */
    for (const tv_probe *probe = window->probes; probe < window->probes + window->count; probe++)
        moves[probe->pair->pin->is_input] |= probe->changes > 0;
    fprintf(to, "%" PRId64 " samples, taken as one a clock and compared bit for bit; waveform in %s\n",
            window->probes->captured.length, comparison->request->wave);
    tv_print_left_out(comparison, to);
    fprintf(to, "sample 0 is at clock %" PRId64 " of the vector's %" PRId64 "%s\n", window->place.start,
            comparison->vector.clocks,
            window->place.lag ? ", with the outputs of the clock before, as an analyser sees them"
                              : ", with the outputs of that same clock, as the vector has them");
    if (!window->place.lag && moves[0] && moves[1])
        fputs("an analyser on the core's ports would see the outputs one sample later\n", to);
    if (window->has_rival)
        fprintf(to,
                "it fits just as well at clock %" PRId64
                ": go by the sample numbers, or probe a pin that does not repeat\n",
                window->rival.start);
}

bool tv_print_window_verdict(const tv_window *window, FILE *to)
{
    const tv_probe *const end = window->probes + window->count;
    size_t name_width = 0;
    for (const tv_probe *probe = window->probes; probe < end; probe++)
        if (strlen(probe->pair->channel->name) > name_width) name_width = strlen(probe->pair->channel->name);
    print_place(window, to);
    int64_t answers = 0, clock = 0;
    bool anchored = false, inputs_fit = true; /* the former by a pin that moves and is nearly right */
    for (const tv_probe *probe = window->probes; probe < end; probe++) {
        const tv_vector_pin *pin = probe->pair->pin;
        const int64_t wrong = print_probe(window, probe, (int)name_width, to);
        const bool nearly_right = wrong <= 1 + probe->changes / 4;
        anchored |= probe->changes && nearly_right;
        inputs_fit &= nearly_right || !pin->is_input;
        if (!pin->is_input || strcmp(pin->name, "sda") == 0) answers += changes_compared(window, probe);
    }
    const tv_probe *first = tv_first_wrong(window, &clock);
    if (first) {
        const int64_t sample = clock - tv_first_clock(first, window->place);
        fprintf(to, "FAIL: %s at clock %" PRId64 " (%.6f ms; sample %" PRId64 " of the capture) ",
                first->pair->pin->name, clock, (double)clock / window->comparison->vector.clock_hz / TV_MS, sample);
        print_codes(first, sample, clock, to);
        fputc('\n', to);
        if (!anchored || !inputs_fit)
            fputs("      the window fits badly everywhere: check that it lies wholly within this vector, and if it "
                  "is not one sample a clock, give --rate\n",
                  to);
    } else if (answers < FEWEST_ANSWERS) {
        fputs("FAIL: nothing differs, but the capture is too idle: it needs two changes on the chip's outputs or sda\n",
              to);
    } else {
        const bool is_longer = window->probes->captured.length > window->probes->expected.length;
        fprintf(to, "PASS: every bit of the %s matches\n", is_longer ? "vector" : "capture");
    }
    return !first && answers >= FEWEST_ANSWERS;
}
