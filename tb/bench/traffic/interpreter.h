/* Follows the messages to one chip, and says in words what they carry. */
#ifndef TVSIM_TRAFFIC_INTERPRETER_H
#define TVSIM_TRAFFIC_INTERPRETER_H

#include "tb/bench/traffic/message.h"
#include "tvsim/chip.h"

enum { TV_MOST_READ_FIELDS = 256 };

typedef struct {
    uint8_t values[TV_MAX_REGISTERS]; /* the presets, until written */
    bool written[TV_MAX_REGISTERS];
} tv_register_state;

typedef struct {
    const tv_chip *chip;
    tv_register_state registers;
    int16_t readings[TV_MOST_READ_FIELDS]; /* the latest code of each read field, or -1 */
    tv_register_state at_latest_read;
} tv_interpreter;

/* The chip as after power-on. */
tv_interpreter tv_interpreter_for(const tv_chip *chip);

/* As "write 0x6c 00 70". */
void tv_print_bytes(const tv_heard *message, FILE *to);
/* As " H_FREQUENCY=1 (31.5 kHz)". Each of the three below puts a space before whatever it prints. */
void tv_print_field(const tv_chip *chip, const tv_field *field, int code, const uint8_t *registers, FILE *to);
/* Takes in a message to the chip, and prints its fields, or only those that differ from what was last written or read.
 */
void tv_interpret(tv_interpreter *self, const tv_heard *message, bool only_changes, FILE *to);
/* A missing acknowledge, a cut, and the like, each in square brackets. */
void tv_print_marks(const tv_heard *message, FILE *to);

/* Whether the field is the one that its bits stand for, with the registers as they are. */
bool tv_is_on_page(const tv_chip *chip, const tv_field *field, const uint8_t *registers);

#endif
