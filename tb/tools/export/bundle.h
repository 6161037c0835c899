/* A bundle while it is being written, for the files of this folder. */
#ifndef TVSIM_EXPORT_BUNDLE_H
#define TVSIM_EXPORT_BUNDLE_H

#include "support/files/staged_file.h"
#include "support/files/staged_folder.h"
#include "tb/tools/export/export.h"

enum { TV_INPUTS, TV_OUTPUTS, TV_DIRECTIONS };
enum { TV_REPEAT_BITS = 16 }; /* of a record's count of clocks */

typedef struct {
    const tv_pin *pin;
    int lsb, bits;  /* in a record; no bits for an input that is left out */
    bool absent;    /* a user's core has no such port */
    bool moves;     /* after it has come out of reset */
    tv_sample last; /* on the last clock */
    char *wav;      /* the file's name, or NULL */
} tv_bundle_pin;

/* The pins of one direction, and their hex file. */
typedef struct {
    const char *file;
    tv_bundle_pin *pins;
    int count;
    int bits; /* of a record without its count: whole hex digits */
    int64_t records;
} tv_pin_group;

typedef struct {
    int64_t end;           /* the first clock after it */
    double seconds;        /* no less than its length */
    char *text, *read;     /* as i2ctransfer takes and prints them, on one line */
    const tv_field *field; /* if the read is for that alone */
    bool acknowledged;
    bool reserved_address;
} tv_bundle_transfer;

typedef struct {
    char *name;
    const char *path; /* where it is being written */
} tv_bundle_file;

typedef struct {
    const tv_scenario *scenario;
    const tv_chip *chip;
    int64_t clocks;
    tv_pin_group groups[TV_DIRECTIONS];
    tv_bundle_transfer *transfers;
    size_t transfer_count, transfer_capacity;
    tv_staged_folder *folder;
    tv_bundle_file *files;
    size_t file_count, file_capacity;
} tv_bundle;

static inline const tv_lane *tv_lanes_of(const tv_block *block, int direction)
{
    return direction == TV_INPUTS ? block->inputs : block->outputs;
}

/* bundle.c */
void tv_bundle_init(tv_bundle *bundle, const tv_scenario *scenario);
/* After the survey. */
void tv_bundle_lay_out(tv_bundle *bundle);
void tv_bundle_free(tv_bundle *bundle);
/* Lists the file, and returns the path at which to write it. */
const char *tv_bundle_add(tv_bundle *bundle, const char *name);
bool tv_bundle_write(tv_bundle *bundle, const char *name, void (*write)(const tv_bundle *bundle, FILE *to),
                     tv_error *error);
bool tv_bundle_copy(tv_bundle *bundle, const char *name, const char *text, tv_error *error);

/* survey.c: has the bench's run fill in the length, the pins that move and the transfers. */
void tv_bundle_survey(tv_bundle *bundle, tv_bench *bench);

/* Writes a file as the blocks go by. Embed as the first member. */
typedef struct tv_pin_writer {
    bool (*write)(struct tv_pin_writer *writer, const tv_block *block, tv_error *error);
    /* Commits the file if `whole`, and frees the writer. True if the file is there. */
    bool (*finish)(struct tv_pin_writer *writer, bool whole, tv_error *error);
    struct tv_pin_writer *next;
} tv_pin_writer;

tv_pin_writer *tv_hex_writer(tv_bundle *bundle, int direction, tv_error *error);
tv_pin_writer *tv_logic_vcd_writer(tv_bundle *bundle, tv_error *error);
/* pin_files.c: runs the scenario again, into the hex files, logic.vcd and the WAV files. */
bool tv_write_pin_files(tv_bundle *bundle, tv_side side, tv_error *error);

bool tv_write_testbench(tv_bundle *bundle, tv_error *error);
bool tv_write_i2c_script(tv_bundle *bundle, tv_error *error);
/* Last, since it holds the checksums of the others. */
bool tv_write_manifest(tv_bundle *bundle, tv_error *error);
/* The files of the bundle in that folder, its manifest first; NULL if it holds none. Free each name and the list. */
char **tv_read_bundle_files(const char *folder, size_t *count);

#endif
