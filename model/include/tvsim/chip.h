/* What every chip has in common: lanes of samples, and a descriptor from which a program learns the chip.
 *
 * Timing: inputs[pin].at[i] is what clock edge i samples, and outputs[pin].at[i] is the pin just after that edge.
 * Headers under tvsim/detail/ exist only because state is caller-owned; they are not part of the interface. */
#ifndef TVSIM_CHIP_H
#define TVSIM_CHIP_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define TV_VERSION "0.2.0"

#define TV_FSC_HZ (315e6 / 88) /* NTSC subcarrier, SMPTE 170M */

enum { TV_BLOCK_CLOCKS = 2048 }; /* the most that one call runs */

/* 0 or 1 on a two-level pin; on an analogue pin a two's complement code within the pin's width. */
typedef int16_t tv_sample;

/* One pin over one block. Start from all zeros. */
typedef struct {
    tv_sample at[TV_BLOCK_CLOCKS];
    bool still;       /* the whole of `at` holds one value, so readers may skip it; clear it when you write `at` */
    bool looped;      /* input of a TV_LINK_WIRE only: ignore `at` and take the linked output of the clock before */
    char padding[62]; /* keeps lanes off each other's cache sets */
} tv_lane;

/* Makes the lane still at `value`. Free when it already is. */
void tv_lane_hold(tv_lane *lane, tv_sample value);
/* Sets clocks [from, to). A lane that is already still at `value` is left alone. */
void tv_lane_fill(tv_lane *lane, int from, int to, tv_sample value);
/* The first clock in (from, to) at which the lane differs from clock `from`, or `to`. */
int tv_lane_run_end(const tv_lane *lane, int from, int to);

typedef enum { TV_PIN_LOGIC, TV_PIN_VOLTS, TV_PIN_AMPS } tv_pin_kind;

/* A loop-filter pin NAME is the output NAME (and NAME_current), with the inputs NAME_force and NAME_forced.
 * The open-drain bus line is the input `sda`, the level on the wire, and the output `sda_pull`, 1 to pull it low. */
typedef struct {
    const char *name; /* also the port of the RTL core */
    tv_pin_kind kind;
    int bits;       /* 1 for logic, up to 16 */
    double per_lsb; /* value = offset + code * per_lsb, in volts or amperes; 1 for logic */
    double offset;
    double idle; /* inputs: the value when nothing drives the pin */
    const char *about;
} tv_pin;

double tv_pin_value(const tv_pin *pin, tv_sample code);
/* The nearest code, saturating. */
tv_sample tv_pin_code(const tv_pin *pin, double value);

typedef enum {
    TV_LINK_WIRE,     /* the input takes the output's code one clock later; the output resets to code 0 */
    TV_LINK_ONE_SHOT, /* an edge of the output starts a high pulse on the input */
} tv_link_kind;

/* A path of the application circuit from an output back to an input, in place while nothing else drives the input. */
typedef struct {
    tv_link_kind kind;
    int output, input;
    bool on_rise; /* one-shot: the edge that fires it */
    double delay_s, width_s;
    double recovery_s; /* after the pulse, before an edge can fire it again; the longer, the faster the bench runs */
} tv_link;

/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): ordered for the reader */
typedef struct {
    const char *name;
    int byte; /* sub-address, or position in a read */
    int shift, bits;
    const char *page_field; /* the write field that must hold `page` for this one to be read or to act, or NULL */
    int page;
} tv_field;

typedef enum {
    TV_FRAMING_PAIRS_OR_RUN, /* sub-address and data in pairs; with bit 7 of the sub-address set, a rising run */
    TV_FRAMING_RUN,          /* a sub-address, then a rising run */
    TV_FRAMING_FIXED,        /* no sub-address: a rising run from register 0 */
} tv_framing;

enum { TV_MAX_REGISTERS = 32, TV_MAX_READ_BYTES = 16 };

typedef struct {
    uint8_t address;   /* 7-bit, with the address pin undriven */
    int address_count; /* the addresses rise from `address` */
    const char *address_pin;
    const double *address_volts; /* on address_pin, for each address; both NULL if there is one address */
    double max_hz;
    tv_framing framing;
    int register_count;
    const uint8_t *presets;
    int read_bytes; /* 0: write only */
    const tv_field *write_fields, *read_fields;
    int write_field_count, read_field_count;
} tv_bus;

typedef enum {
    TV_PICTURE_LUMA,
    TV_PICTURE_YC, /* luma, and NTSC chroma with its burst */
    TV_PICTURE_YCBCR,
    TV_PICTURE_YPBPR,
    TV_PICTURE_RGB,
} tv_picture_kind;

/* Where a frame grabber finds the picture. A pulse on `hd` or `vd` is the shorter of the pin's two states, so either
 * polarity will do. The delays are against the picture as it leaves the chip, and negative for a pulse that leads. */
typedef struct {
    tv_picture_kind kind;
    const char *pins[3];   /* outputs, in the order of the kind's name */
    double white_volts;    /* above black */
    double color_volts;    /* the span of a colour difference, or the white that chroma is scaled to; 0: white_volts */
    double black_volts;    /* of a pin whose blanking is not black; 0: the level of the back porch */
    const char *hd, *vd;   /* two-level outputs; both NULL if pins[0] carries sync */
    double hd_delay_s;     /* from a line's datum, the leading edge of its sync, to that of HD */
    double vd_delay_lines; /* from the start of V sync to the leading edge of VD, within a quarter of a line */
} tv_picture_outputs;

/* Paths whose latency is not that of the main signal path. */
typedef struct {
    const char *inputs, *outputs; /* names between spaces; a * at the end of one stands for any ending */
    int latency_clocks;
} tv_path;

typedef struct {
    const char *name;
    const char *about;
    double clock_hz;
    int latency_clocks; /* of the main path: what enters on clock i leaves on clock i + latency_clocks */
    const tv_pin *inputs, *outputs;
    int input_count, output_count;
    const tv_link *links;
    int link_count;
    tv_bus bus;

    /* The model. Its state holds no pointers, so a copy of state_size bytes is a checkpoint. */
    size_t state_size;
    void (*reset)(void *state);
    void (*run)(void *state, int clocks, const tv_lane *inputs, tv_lane *outputs);

    /* Optional: the picture outputs while the chip's registers hold these values. */
    tv_picture_outputs (*picture)(const uint8_t *registers);

    /* Optional: the inputs that rest at their idle voltage behind a coupling capacitor, which the core does not hold.
     */
    const int *coupled_inputs;
    int coupled_input_count;

    /* Optional. The first that fits a pair of pins counts. */
    const tv_path *paths;
    int path_count;

    /* Optional: what the codes mean, an entry for each of the bus's fields. See tvsim/meaning.h. */
    const struct tv_legend *write_legends, *read_legends;
} tv_chip;

/* Look-ups ignore letter case. They return -1 or NULL for an unknown name. */
int tv_chip_input(const tv_chip *chip, const char *name);
int tv_chip_output(const tv_chip *chip, const char *name);
const tv_field *tv_chip_write_field(const tv_chip *chip, const char *name);
const tv_field *tv_chip_read_field(const tv_chip *chip, const char *name);
/* In clocks, from an input to an output. */
int tv_chip_latency(const tv_chip *chip, const char *input, const char *output);

#ifdef __cplusplus
}
#endif

#endif
