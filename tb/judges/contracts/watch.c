#include "tb/judges/contracts/watch.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "model/common/field.h"
#include "support/quantity.h"
#include "support/simd.h"
#include "tb/bench/host.h"

enum { MOST_CONDITIONS = 16 };

typedef struct {
    const tv_field *field;
    int low, high;
    int value; /* as last seen */
} condition;

typedef struct {
    tv_probe probe;
    tv_bench *bench;
    const tv_contract *contract;
    tv_rule rule;
    tv_pin_place place;
    condition conditions[MOST_CONDITIONS];
    int condition_count;
    int64_t resets;

    bool in_force;
    int64_t start;      /* the first clock that is judged */
    tv_sample before;   /* the pin on the clock before this block */
    int64_t since;      /* the clock from which the present time counts */
    bool since_an_edge; /* and not since the start, when a pulse may already have been under way */

    /* The chip acts on a write before the bench has finished it, so a breach waits for the transfer to end. */
    struct {
        bool found;
        int64_t clock, transfer;
        double value;
        bool unfinished;
    } breach;
} watch;

void tv_break_contract(tv_bench *bench, const tv_contract *contract, double time, const char *what, double value,
                       double low, double high, const char *unit)
{
    const tv_quantity_text from = tv_write_quantity(low, unit), to = tv_write_quantity(high, unit);
    char *range = low == high   ? tv_format("%s", from.text)
                  : isinf(high) ? tv_format("%s or more", from.text)
                  : isinf(low)  ? tv_format("%s or less", to.text)
                                : tv_format("%s to %s", from.text, to.text);
    tv_bench_fail(bench, "contract %s is broken: at %.4f ms, %s is %s, not %s", contract->name, time / TV_MS, what,
                  isnan(value) ? "missing" : tv_write_quantity(value, unit).text, range);
    free(range);
}

static bool is_time(tv_measure measure)
{
    return measure != TV_VOLTS && measure != TV_VOLTS_STEP;
}

static void report(const watch *self)
{
    static const char *const names[] = {
        [TV_RISE_TO_RISE] = "period", [TV_FALL_TO_FALL] = "period", [TV_TIME_HIGH] = "high time",
        [TV_TIME_LOW] = "low time",   [TV_VOLTS] = "level",         [TV_VOLTS_STEP] = "step"};
    const tv_rule *rule = &self->rule;
    char *what = tv_format("the %s of %s%s", names[rule->measure], self->place.pin->name,
                           self->breach.unfinished ? ", which has not ended," : "");
    tv_break_contract(self->bench, self->contract, (double)self->breach.clock / tv_bench_chip(self->bench)->clock_hz,
                      what, self->breach.value, rule->low, rule->high, is_time(rule->measure) ? "s" : "V");
    free(what);
}

static void note_breach(watch *self, int64_t clock, double value, bool unfinished)
{
    if (self->breach.found) return;
    self->breach.found = true;
    self->breach.clock = clock;
    self->breach.transfer = tv_bench_transfer_under_way(self->bench);
    self->breach.value = value;
    self->breach.unfinished = unfinished;
}

/* Starts afresh after a reset, or a change in a field that the rule names. */
static void follow_conditions(watch *self, int64_t now, bool afresh)
{
    afresh |= self->resets != tv_bench_resets(self->bench);
    self->resets = tv_bench_resets(self->bench);
    self->in_force = true;
    for (condition *each = self->conditions; each < self->conditions + self->condition_count; each++) {
        const int value = tv_field_value(each->field, tv_bench_registers(self->bench));
        afresh |= value != each->value;
        each->value = value;
        self->in_force &= value >= each->low && value <= each->high;
    }
    if (!afresh) return;
    /* One clock more, so that there is a sample before the first that is judged. */
    self->since = self->start = now + 1 + llround(self->rule.grace * tv_bench_chip(self->bench)->clock_hz);
    self->since_an_edge = self->breach.found = false;
}

TV_SIMD static void find_extremes(const tv_sample *codes, int count, int *lowest, int *highest, int *largest_step)
{
    int low = codes[0], high = codes[0], step = 0;
    for (int i = 1; i < count; i++) {
        const int change = abs(codes[i] - codes[i - 1]);
        low = codes[i] < low ? codes[i] : low;
        high = codes[i] > high ? codes[i] : high;
        step = change > step ? change : step;
    }
    *lowest = low, *highest = high, *largest_step = step;
}

static bool admits(const tv_rule *rule, double value)
{
    return value >= rule->low && value <= rule->high;
}

static void judge_volts(watch *self, const tv_lane *lane, int64_t first, int from, int to)
{
    const tv_pin *pin = self->place.pin;
    const bool steps = self->rule.measure == TV_VOLTS_STEP;
    int lowest, highest, step;
    find_extremes(lane->at + from, lane->still ? 1 : to - from, &lowest, &highest, &step);
    const bool all_hold = steps ? admits(&self->rule, step * pin->per_lsb)
                                : admits(&self->rule, tv_pin_value(pin, (tv_sample)lowest)) &&
                                      admits(&self->rule, tv_pin_value(pin, (tv_sample)highest));
    /* The first clock's step is from the block before, which the extremes do not cover. */
    for (int at = from; at < (all_hold ? from + 1 : to); at++) {
        const tv_sample before = at ? lane->at[at - 1] : self->before;
        const double value = steps ? abs(lane->at[at] - before) * pin->per_lsb : tv_pin_value(pin, lane->at[at]);
        if (!admits(&self->rule, value)) note_breach(self, first + at, value, false);
    }
}

static void judge_times(watch *self, const tv_lane *lane, int64_t first, int from, int to)
{
    const tv_pin *pin = self->place.pin;
    const tv_measure measure = self->rule.measure;
    const bool two_level = pin->kind == TV_PIN_LOGIC, period = measure == TV_RISE_TO_RISE || measure == TV_FALL_TO_FALL;
    const bool begins_high = measure == TV_RISE_TO_RISE || measure == TV_TIME_HIGH;
    const double threshold = two_level ? 0.5 : (self->rule.threshold - pin->offset) / pin->per_lsb;
    const double clock_hz = tv_bench_chip(self->bench)->clock_hz;

    bool high = (from ? lane->at[from - 1] : self->before) > threshold;
    for (int at = from; at < to; at = two_level || lane->still ? tv_lane_run_end(lane, at, to) : at + 1) {
        if ((lane->at[at] > threshold) == high) continue;
        high = !high;
        const bool begins = high == begins_high, ends = period ? begins : !begins;
        const double time = (double)(first + at - self->since) / clock_hz;
        if (ends && (time > self->rule.high || (self->since_an_edge && time < self->rule.low)))
            note_breach(self, first + at, time, false);
        if (begins) self->since = first + at, self->since_an_edge = true;
    }
    const double so_far = (double)(first + to - self->since) / clock_hz;
    if ((period || high == begins_high) && so_far > self->rule.high) note_breach(self, first + to, so_far, true);
}

static void observe(tv_probe *probe, const tv_block *block)
{
    watch *self = (watch *)probe;
    const tv_lane *lane = &(self->place.is_output ? block->outputs : block->inputs)[self->place.index];
    const int64_t transfer = tv_bench_transfer_under_way(self->bench);
    if (self->breach.found && self->breach.transfer != transfer) report(self);

    follow_conditions(self, block->first, false);
    if (self->in_force && self->start < block->first + block->clocks) {
        const int from = self->start > block->first ? (int)(self->start - block->first) : 0;
        (is_time(self->rule.measure) ? judge_times : judge_volts)(self, lane, block->first, from, block->clocks);
    }
    self->before = lane->at[block->clocks - 1];
    if (self->breach.found && (!transfer || !self->condition_count)) report(self);
}

/* NAME, NAME=1 or NAME=1..3 */
static bool add_condition(watch *self, char *word, tv_error *error)
{
    if (self->condition_count == MOST_CONDITIONS) return tv_fail(error, "a rule has too many conditions");
    condition *added = &self->conditions[self->condition_count++];
    added->field = tv_find_field(tv_bench_chip(self->bench), strsep(&word, "="), false, error);
    added->low = word ? (int)strtol(word, &word, 0) : 0;
    added->high = !word ? INT32_MAX : *word ? (int)strtol(word + strlen(".."), NULL, 0) : added->low;
    return added->field;
}

static void destroy(tv_probe *probe)
{
    free(probe);
}

tv_probe *tv_watch(tv_bench *bench, const tv_contract *contract, tv_rule rule)
{
    watch *self = tv_alloc(1, sizeof *self);
    *self = (watch){{.observe = observe, .destroy = destroy}, bench, contract, .rule = rule};
    tv_error error;
    bool sound = tv_find_pin(tv_bench_chip(bench), rule.pin, &self->place, &error);
    if (sound && !tv_need_port(bench, self->place)) sound = tv_fail(&error, "no port");
    char *words = tv_format("%s", rule.when ? rule.when : ""), *rest = words;
    for (char *word; sound && (word = strsep(&rest, " "));)
        sound = !*word || add_condition(self, word, &error);
    free(words);
    if (!sound) {
        tv_bench_fail(bench, "contract %s: %s", contract->name, error.text);
        free(self);
        return NULL;
    }
    follow_conditions(self, llround(tv_now(bench) * tv_bench_chip(bench)->clock_hz), true);
    tv_probe_add(bench, &self->probe);
    return &self->probe;
}
