/* A contract is a promise that a set relies on, whatever the input and the history. It is written from the datasheet's
 * prose and from what the next stage needs, and it sees pins and the bus alone, so it holds for anyone's core.
 *
 * A broken contract is a fault of the bench, which stops the run. */
#ifndef TVSIM_CONTRACT_H
#define TVSIM_CONTRACT_H

#include "tb/bench/instruments/instruments.h"
#include "tb/judges/contracts/surroundings.h"

/* One run of one contract: its random choices, and the steps that it took, for the message if it breaks. */
typedef struct tv_judge tv_judge;

typedef enum {
    /* Only states rules, and takes no time. The rules are watched from then on, through any history. */
    TV_ALWAYS,
    /* Starts from whatever the history left: registers, sources and state, but with the knobs released. It sets up
     * only what its promise depends on, and never resets the chip. Its rules and instruments end with it. */
    TV_AFTER_ANYTHING,
} tv_contract_kind;

typedef struct tv_contract {
    const char *chip;
    const char *name; /* public: scenarios name it */
    tv_contract_kind kind;
    const char *promise; /* whole sentences with the figures, as the chip's page and the report show them */
    void (*run)(tv_judge *judge, tv_bench *bench);
    struct tv_contract *next;
} tv_contract;

void tv_contract_register(tv_contract *contract);

#define TV_CONTRACT(chip, name, kind, promise) \
    static void name(tv_judge *judge, tv_bench *bench); \
    __attribute__((constructor)) static void register_##name(void) \
    { \
        static tv_contract contract = {#chip, #name, kind, promise, name, NULL}; \
        tv_contract_register(&contract); \
    } \
    static void name(tv_judge *judge, __attribute__((unused)) tv_bench *bench)

/* ---- Choices, from the run's seed. Make one a statement: C leaves the order of arguments open. ---- */

/* From 0 to count - 1. */
int tv_choose(tv_judge *judge, int count);
double tv_between(tv_judge *judge, double low, double high);
/* One of the words between spaces. It lasts as long as the run. */
const char *tv_one_of(tv_judge *judge, const char *words);

/* ---- Steps, in the words of a scenario. The bench's own calls work too, but a message does not list them. ---- */

/* tv_play(judge, "hd3_in", "pulse %gHz width=2us", hz) */
void tv_play(tv_judge *judge, const char *pin, const char *source, ...) TV_PRINTF(3, 4);
/* tv_plug(judge, &COMPONENT, "video %s bars", format) */
void tv_plug(tv_judge *judge, const tv_cable *cable, const char *source, ...) TV_PRINTF(3, 4);
void tv_unplug(tv_judge *judge, const tv_cable *cable);
/* tv_put(judge, "INPUT_SW=0 H_FREQUENCY=%d", mode). A field that already holds its value is not written. */
void tv_put(tv_judge *judge, const char *settings, ...) TV_PRINTF(2, 3);
/* What was last written to a field, or its preset. */
int tv_written(tv_judge *judge, const char *field);

/* ---- Verdicts ---- */

/* Breaks the contract unless low <= value <= high; NaN breaks it. `unit` is "s", "Hz", "V", "deg" or "". */
void tv_expect(tv_judge *judge, double value, double low, double high, const char *unit, const char *what, ...)
    TV_PRINTF(6, 7);

typedef enum {
    TV_RISE_TO_RISE,
    TV_FALL_TO_FALL,
    TV_TIME_HIGH,
    TV_TIME_LOW,
    TV_VOLTS,      /* of every sample */
    TV_VOLTS_STEP, /* the size of the change from one clock to the next: a wrap-around is a huge one */
} tv_measure;

/* Every single period, pulse or sample of a pin lies from `low` to `high`, which may be INFINITY. A time that outlasts
 * `high` breaks the rule at once, so a stuck pin does too. */
typedef struct {
    const char *pin;
    tv_measure measure;
    double low, high;
    double threshold; /* volts, for times on an analogue pin */
    /* Optional: the rule holds only while these write fields do, as in "MODE=1 SWITCH=2..3 POLARITY". A bare name may
     * hold any value. The rule starts afresh after a reset, and after a write that changes a field named here. */
    const char *when;
    double grace; /* seconds that pass unjudged after each start */
} tv_rule;

/* tv_always(judge, (tv_rule){"h_out", TV_RISE_TO_RISE, .low = 58 * TV_US, .high = 69 * TV_US}) */
void tv_always(tv_judge *judge, tv_rule rule);

#endif
