/* One run of one contract: its choices, its steps and its verdicts. */
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "model/common/field.h"
#include "support/random.h"
#include "tb/bench/host.h"
#include "tb/judges/contracts/session.h"
#include "tb/judges/contracts/watch.h"
#include "vectors/generator/parse.h"

enum { MOST_WORDS = 40 };

struct tv_judge {
    const tv_contract *contract;
    tv_bench *bench;
    tv_random random;
    tv_error steps; /* as text, for the message */
    void **kept;    /* memory to free at the end */
    size_t kept_count, kept_capacity;
    tv_probe **watches;
    size_t watch_count, watch_capacity;
};

static char *keep(tv_judge *judge, char *text)
{
    judge->kept = tv_grow(judge->kept, judge->kept_count, &judge->kept_capacity, sizeof(void *));
    return judge->kept[judge->kept_count++] = text;
}

/* Declares `text` as the function's format `last`, filled in with the arguments after it. */
#define FILL_IN(text, last) \
    char text[512]; \
    va_list arguments; \
    va_start(arguments, last); \
    vsnprintf(text, sizeof(text), last, arguments); \
    va_end(arguments)

int tv_choose(tv_judge *judge, int count)
{
    return tv_random_below(&judge->random, count);
}

double tv_between(tv_judge *judge, double low, double high)
{
    return tv_random_between(&judge->random, low, high);
}

const char *tv_one_of(tv_judge *judge, const char *words)
{
    return keep(judge, tv_random_part(&judge->random, words, ' '));
}

static void note_step(tv_judge *judge, const char *step, const char *subject, const char *words)
{
    if (tv_bench_fault(judge->bench)) return;
    tv_fail(&judge->steps, "%s\n    at %.4f ms: %s %s%s%s", judge->steps.text, tv_now(judge->bench) / TV_MS, step,
            subject, *words ? " " : "", words);
}

static void drive(tv_judge *judge, const char *pin, char *source)
{
    const char *words[MOST_WORDS];
    int count = 0;
    for (char *word; count < MOST_WORDS && (word = strsep(&source, " "));)
        if (*word) words[count++] = word;
    tv_error error;
    tv_source *parsed = tv_generator_parse(words, count, NULL, &error);
    if (parsed)
        tv_drive(judge->bench, pin, parsed);
    else
        tv_bench_fail(judge->bench, "contract %s: %s", judge->contract->name, error.text);
}

void tv_play(tv_judge *judge, const char *pin, const char *source, ...)
{
    FILL_IN(words, source);
    note_step(judge, "drive", pin, words);
    drive(judge, pin, words);
}

static const char *pins_of(tv_judge *judge, const tv_cable *cable)
{
    const char *pins = cable->wires[0].pin;
    for (int i = 1; i < tv_wire_count(cable); i++)
        pins = keep(judge, tv_format("%s,%s", pins, cable->wires[i].pin));
    return pins;
}

void tv_plug(tv_judge *judge, const tv_cable *cable, const char *source, ...)
{
    FILL_IN(words, source);
    note_step(judge, "drive", pins_of(judge, cable), words);
    for (int i = 0; i < tv_wire_count(cable); i++)
        drive(judge, cable->wires[i].pin, keep(judge, tv_wire_source(&cable->wires[i], words)));
}

void tv_unplug(tv_judge *judge, const tv_cable *cable)
{
    note_step(judge, "release", pins_of(judge, cable), "");
    for (int i = 0; i < tv_wire_count(cable); i++)
        tv_release(judge->bench, cable->wires[i].pin);
}

int tv_written(tv_judge *judge, const char *field)
{
    tv_error error;
    const tv_field *found = tv_find_field(tv_bench_chip(judge->bench), field, false, &error);
    if (!found) tv_bench_fail(judge->bench, "contract %s: %s", judge->contract->name, error.text);
    return found ? tv_field_value(found, tv_bench_registers(judge->bench)) : 0;
}

void tv_put(tv_judge *judge, const char *settings, ...)
{
    FILL_IN(words, settings);
    note_step(judge, "set", words, "");
    for (char *rest = words, *word; (word = strsep(&rest, " "));) {
        if (!*word) continue;
        const char *field = strsep(&word, "=");
        const int value = word ? (int)strtol(word, NULL, 0) : -1;
        if (tv_written(judge, field) != value) tv_set(judge->bench, field, value);
    }
}

void tv_expect(tv_judge *judge, double value, double low, double high, const char *unit, const char *what, ...)
{
    if (value >= low && value <= high) return;
    FILL_IN(subject, what);
    tv_break_contract(judge->bench, judge->contract, tv_now(judge->bench), subject, value, low, high, unit);
}

void tv_always(tv_judge *judge, tv_rule rule)
{
    tv_probe *watch = tv_watch(judge->bench, judge->contract, rule);
    if (!watch || judge->contract->kind == TV_ALWAYS) return;
    judge->watches = tv_grow(judge->watches, judge->watch_count, &judge->watch_capacity, sizeof(tv_probe *));
    judge->watches[judge->watch_count++] = watch;
}

static void release_knobs(tv_bench *bench)
{
    const tv_surroundings *surroundings = tv_surroundings_of(tv_bench_chip(bench)->name);
    for (const tv_knob *knob = surroundings ? surroundings->knobs : NULL; knob && knob->pin; knob++)
        tv_release(bench, knob->pin);
}

void tv_contract_run(const tv_contract *contract, tv_bench *bench, int seed)
{
    if (tv_bench_fault(bench)) return;
    tv_judge judge = {contract, bench, .random = {tv_scramble((uint64_t)seed)}};
    const double start = tv_now(bench);
    if (contract->kind == TV_AFTER_ANYTHING) release_knobs(bench);
    contract->run(&judge, bench);
    if (tv_now(bench) - start > TV_LONGEST_CONTRACT_SECONDS)
        tv_bench_fail(bench, "contract %s takes more than %d s", contract->name, TV_LONGEST_CONTRACT_SECONDS);
    if (tv_bench_fault(bench)) tv_bench_add_to_fault(bench, judge.steps.text);

    tv_discard_instruments(bench);
    for (size_t i = 0; i < judge.watch_count; i++)
        tv_probe_remove(bench, judge.watches[i]);
    for (size_t i = 0; i < judge.kept_count; i++)
        free(judge.kept[i]);
    free(judge.watches);
    free(judge.kept);
}
