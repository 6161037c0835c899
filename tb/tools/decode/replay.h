/* Writes a scenario that sends a chip the writes that were heard. */
#ifndef TVSIM_DECODE_REPLAY_H
#define TVSIM_DECODE_REPLAY_H

#include "tb/bench/traffic/interpreter.h"

typedef struct {
    FILE *to;
    const tv_chip *chip;
    uint8_t address; /* of the model */
    bool has_writes;
    double free_from; /* the capture's time at which the latest write is over on the bench */
    double seconds;   /* that the scenario lasts */
} tv_replay;

/* Writes the head. `address` is the one in the capture. */
tv_replay tv_replay_begin(FILE *to, const tv_chip *chip, int address, const char *capture_path);
/* The part of a write that the chip took, at its time. `after` has taken it in already; `fields` becomes a comment. */
void tv_replay_write(tv_replay *self, const tv_heard *message, const tv_interpreter *after, const char *fields);
/* Every register that has been written, at once. */
void tv_replay_state(tv_replay *self, const tv_interpreter *state);
/* False if the result is more than a scenario may be. */
bool tv_replay_fits(const tv_replay *self, tv_error *error);

#endif
