#include <math.h>
#include <string.h>

#include "tb/tools/compare/comparison.h"

enum { FEWEST_EDGES = 8, FEWEST_ANSWERS = 4, FEWEST_SAMPLES = 100, MOST_BUS_EDGES_MISSED = 2, BITS_A_BYTE = 9 };
static const double LEAST_COVERAGE = 0.9;

const tv_pair *tv_first_difference(const tv_comparison *comparison)
{
    const tv_pair *first = NULL;
    for (int i = 0; i < comparison->count; i++) {
        const tv_pair *pair = &comparison->pairs[i];
        if (pair->finding.differs && (!first || pair->finding.at < first->finding.at)) first = pair;
    }
    return first;
}

static const tv_edge_list *edges_of(const tv_comparison *comparison, const char *pin)
{
    for (int i = 0; i < comparison->count; i++)
        if (strcmp(comparison->pairs[i].pin->name, pin) == 0) return &comparison->pairs[i].pin->edges;
    return NULL;
}

/* Counts SCL's falls since the latest START. */
static void print_bus_place(const tv_comparison *comparison, double time, FILE *to)
{
    const tv_edge_list *scl = edges_of(comparison, "scl"), *sda = edges_of(comparison, "sda");
    int number;
    const char *messages = tv_vector_transfer(&comparison->vector, time, &number);
    if (!scl || !sda || !messages) return;
    time += comparison->tolerance;
    for (size_t i = tv_edges_before(sda, time); i-- > 0;) {
        const size_t before = tv_edges_before(scl, sda->times[i] + 0.5 / comparison->vector.clock_hz);
        if (!tv_level_after(scl, before)) continue;
        if (tv_level_after(sda, i + 1) || tv_edges_before(scl, time) == before) return; /* a STOP, or no bit yet */
        const size_t bit = (tv_edges_before(scl, time) - before - 1) / 2;
        fprintf(to, "      in transfer %d (%s), at ", number, messages);
        if (bit % BITS_A_BYTE == 8)
            fputs("the acknowledge", to);
        else
            fprintf(to, "bit %zu", 7 - bit % BITS_A_BYTE);
        if (bit < BITS_A_BYTE)
            fputs(" of the address\n", to);
        else
            fprintf(to, " of byte %zu\n", bit / BITS_A_BYTE);
        return;
    }
}

static void print_pair(const tv_pair *pair, FILE *to)
{
    const tv_finding *finding = &pair->finding;
    fprintf(to, "%-20s %-14s ", pair->pin->name, pair->channel->name);
    if (finding->differs)
        fprintf(to, "differs at %.6f ms: %s", finding->at / TV_MS, finding->cause);
    else if (!pair->pin->is_logic)
        fprintf(to, "%zu samples, worst error %.0f mV of %.0f allowed", finding->matched, finding->worst / TV_MV,
                pair->volts / TV_MV);
    else if (finding->matched)
        fprintf(to, "%zu edges, worst timing error %.1f ns", finding->matched, finding->worst / TV_NS);
    else
        fputs("steady", to);
    if (finding->too_narrow) fprintf(to, "; %zu pulses fell between samples", finding->too_narrow / 2);
    if (finding->shift != 0) fprintf(to, "; DC offset of %.3f V ignored", finding->shift);
    fputc('\n', to);
}

/* Of the time in which the compared pins move. */
static double coverage_of(const tv_comparison *comparison)
{
    double first = INFINITY, last = -INFINITY;
    for (int i = 0; i < comparison->count; i++) {
        const tv_vector_pin *pin = comparison->pairs[i].pin;
        if (pin->is_logic && !pin->edges.count) continue;
        first = fmin(first, pin->is_logic ? pin->edges.times[0] : comparison->vector.start);
        last = fmax(last, pin->is_logic ? pin->edges.times[pin->edges.count - 1] : comparison->vector.end);
    }
    double covered = 0, from, to;
    for (size_t n = 0; tv_recorded_span(comparison, n, &from, &to); n++)
        covered += fmax(0, fmin(last, to) - fmax(first, from));
    return last > first ? covered / (last - first) : 0;
}

static bool misses_transfers(const tv_comparison *comparison)
{
    const tv_edge_list *sda = edges_of(comparison, "sda");
    size_t seen = 0;
    double from, to;
    for (size_t n = 0; sda && tv_recorded_span(comparison, n, &from, &to); n++)
        if (to > from) seen += tv_edges_before(sda, to) - tv_edges_before(sda, from);
    return sda && sda->count - seen > MOST_BUS_EDGES_MISSED;
}

/* Why a capture without a difference still proves nothing, or NULL. */
static const char *lack_of_proof(const tv_comparison *comparison)
{
    size_t edges = 0, answers = 0;
    for (int i = 0; i < comparison->count; i++) {
        const tv_pair *pair = &comparison->pairs[i];
        const tv_finding *finding = &pair->finding;
        if (finding->too_narrow > finding->matched)
            return "most pulses of a pin are narrower than a sample: sample faster";
        const bool moves = finding->matched >= FEWEST_SAMPLES && finding->swing > 2 * pair->volts;
        const size_t evidence = pair->pin->is_logic ? finding->matched : moves * FEWEST_EDGES;
        edges += evidence;
        if (!pair->pin->is_input || strcmp(pair->pin->name, "sda") == 0) answers += evidence;
    }
    if (edges < FEWEST_EDGES) return "the capture is too short or too idle to prove anything";
    if (answers < FEWEST_ANSWERS) return "the capture is too idle: it needs an output of the chip that moves, or sda";
    if (comparison->request->partial) return NULL;
    if (coverage_of(comparison) < LEAST_COVERAGE)
        return "the capture is too short: it must cover 90 % of the vector, unless --partial is given";
    return misses_transfers(comparison)
               ? "the capture is too short: it must cover every transfer, unless --partial is given"
               : NULL;
}

static void print_unaligned(const tv_comparison *comparison, FILE *to)
{
    bool expects_edges = false, has_edges = false;
    for (int i = 0; i < comparison->count; i++) {
        const tv_pair *pair = &comparison->pairs[i];
        fprintf(to, "%-20s %-14s %zu edges, and %zu in the vector\n", pair->pin->name, pair->channel->name,
                pair->captured.count, pair->pin->edges.count);
        expects_edges |= pair->aligns;
        has_edges |= pair->captured.count > 0;
    }
    fprintf(to, "FAIL: %s\n",
            !expects_edges ? "these pins are too idle in the vector to prove anything: capture one that moves"
            : !has_edges   ? "the capture is too short or too idle to prove anything"
                           : "no part of the capture fits the vector: check --map, the sample rate and the polarities");
}

void tv_print_left_out(const tv_comparison *comparison, FILE *to)
{
    enum { MOST_LISTED = 16 };
    int listed = 0;
    for (size_t i = 0; i < comparison->capture->count; i++) {
        const tv_channel *channel = &comparison->capture->channels[i];
        bool used = false;
        for (int k = 0; k < comparison->count; k++)
            used |= comparison->pairs[k].channel == channel || comparison->pairs[k].channel->bus == channel;
        if (!used && listed++ < MOST_LISTED)
            fprintf(to, "%s%s", listed > 1 ? ", " : "channels not compared: ", channel->name);
    }
    if (listed) fputs(listed > MOST_LISTED ? ", ...\n" : "\n", to);
}

bool tv_print_verdict(const tv_comparison *comparison, FILE *to)
{
    const tv_alignment alignment = comparison->alignment;
    fprintf(to, "sample period %.4g ns, tolerance %.4g ns, waveform in %s\n", comparison->capture->step / TV_NS,
            comparison->tolerance / TV_NS, comparison->request->wave);
    tv_print_left_out(comparison, to);
    if (!comparison->aligned) {
        print_unaligned(comparison, to);
        return false;
    }
    fprintf(to, "offset %.6f ms, clock error %+.0f ppm; compared %.6f to %.6f ms of the vector's %.6f\n",
            alignment.offset / TV_MS, alignment.skew * 1e6, comparison->from / TV_MS, comparison->to / TV_MS,
            comparison->vector.end / TV_MS);
    for (int i = 0; i < comparison->count; i++)
        print_pair(&comparison->pairs[i], to);
    const tv_pair *first = tv_first_difference(comparison);
    const char *lack = lack_of_proof(comparison);
    if (first) {
        const double at = first->finding.at;
        fprintf(to, "FAIL: %s at %.6f ms (clock %.0f; %.6f ms into the capture) %s\n", first->pin->name, at / TV_MS,
                at * comparison->vector.clock_hz, tv_capture_time(alignment, at) / TV_MS, first->finding.cause);
        if (strncmp(first->pin->name, "sda", 3) == 0) print_bus_place(comparison, at, to);
    } else if (lack) {
        fprintf(to, "FAIL: nothing differs, but %s\n", lack);
    } else {
        fprintf(to, "PASS: the capture matches over %.0f %% of the vector\n", 100 * coverage_of(comparison));
    }
    return !first && !lack;
}
