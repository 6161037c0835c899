#include "tb/bench/waves/dump.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "gtkwave/fstapi.h"
#include "gtkwave/lz4.h"
#include "support/files/staged_file.h"
#include "tvsim/chip.h"

enum { CHANGES_IN_MEMORY = 1 << 21 }; /* fstapi would gather 128 MB or more */

struct tv_dump {
    char *path;
    tv_staged_file *file;
    void *fst; /* one of these two */
    FILE *vcd;
    char *scope; /* the open one, with a dot after each part */
    char *digits;
    int widest;
    uint32_t variables, changes;
    int64_t time, written_time;
    bool declared;

    FILE *spool; /* the changes that are held back */
    int64_t held_from, held_changes;
    bool held, spool_failed;
};

/* In the spool, the value follows. */
typedef struct {
    int64_t time;
    uint32_t handle;
    int32_t bits;
} held_change;

static bool open_fst(tv_dump *dump)
{
    const char *temporary = tv_staged_temporary_path(dump->file);
    dump->fst = fstWriterCreate(temporary, 1);
    /* fstapi holds this side file open; without a name, an interrupt cannot leave it behind. */
    char *hierarchy = tv_format("%s.hier", temporary);
    unlink(hierarchy);
    free(hierarchy);
    if (!dump->fst) return false;
    fstWriterSetPackType(dump->fst, FST_WR_PT_LZ4);
    fstWriterSetTimescale(dump->fst, -9);
    fstWriterSetVersion(dump->fst, "tvsim " TV_VERSION);
    return true;
}

tv_dump *tv_dump_open(const char *path, tv_error *error)
{
    tv_staged_file *file = tv_staged_open(path, error);
    if (!file) return NULL;
    tv_dump *dump = tv_alloc(1, sizeof *dump);
    *dump = (tv_dump){.path = tv_format("%s", path), .file = file, .scope = tv_alloc(1, 1), .written_time = -1};
    const char *ending = strrchr(path, '.');
    if (ending && strcasecmp(ending, ".vcd") == 0) {
        dump->vcd = tv_staged_stream(file);
        fputs("$version tvsim " TV_VERSION " $end\n$timescale 1ns $end\n", dump->vcd);
    } else if (!open_fst(dump)) {
        tv_fail(error, "%s: cannot create the FST writer's scratch files", path);
        tv_dump_discard(dump);
        return NULL;
    }
    return dump;
}

/* Takes over `scope`. */
static void move_to_scope(tv_dump *dump, char *scope)
{
    size_t shared = 0;
    for (size_t i = 0; scope[i] && scope[i] == dump->scope[i]; i++)
        if (scope[i] == '.') shared = i + 1;
    for (const char *dot = strchr(dump->scope + shared, '.'); dot; dot = strchr(dot + 1, '.')) {
        if (dump->fst) fstWriterSetUpscope(dump->fst);
        if (dump->vcd) fputs("$upscope $end\n", dump->vcd);
    }
    for (char *part = scope + shared, *dot; (dot = strchr(part, '.')); part = dot + 1) {
        *dot = '\0';
        if (dump->fst) fstWriterSetScope(dump->fst, FST_ST_VCD_MODULE, part, NULL);
        if (dump->vcd) fprintf(dump->vcd, "$scope module %s $end\n", part);
        *dot = '.';
    }
    free(dump->scope);
    dump->scope = scope;
}

static void write_code(FILE *vcd, uint32_t handle, char after)
{
    enum { PRINTABLE = '~' - '!' + 1 };
    do
        putc_unlocked('!' + (int)(handle % PRINTABLE), vcd);
    while ((handle /= PRINTABLE));
    putc_unlocked(after, vcd);
}

bool tv_dump_takes_text(const tv_dump *dump)
{
    return dump->fst != NULL;
}

uint32_t tv_dump_declare(tv_dump *dump, const char *scope, const char *name, int bits)
{
    move_to_scope(dump, tv_format("%s.", scope));
    if (bits > dump->widest) {
        dump->widest = bits;
        dump->digits = tv_realloc(dump->digits, (size_t)bits + 1, 1);
    }
    const bool real = bits == TV_DUMP_REAL, text = bits == TV_DUMP_TEXT;
    char *reference = bits > 1 ? tv_format("%s [%d:0]", name, bits - 1) : tv_format("%s", name);
    uint32_t handle = dump->variables++;
    if (dump->fst) {
        const enum fstVarType type = real ? FST_VT_VCD_REAL : text ? FST_VT_GEN_STRING : FST_VT_VCD_WIRE;
        handle = fstWriterCreateVar(dump->fst, type, FST_VD_IMPLICIT,
                                    real   ? 64
                                    : text ? 0
                                           : (uint32_t)bits,
                                    reference, 0);
    } else {
        fprintf(dump->vcd, "$var %s %d ", real ? "real" : "wire", real ? 64 : bits);
        write_code(dump->vcd, handle, ' ');
        fprintf(dump->vcd, "%s $end\n", reference);
    }
    free(reference);
    return handle;
}

void tv_dump_time(tv_dump *dump, int64_t ns)
{
    if (!dump->declared) {
        move_to_scope(dump, tv_alloc(1, 1));
        if (dump->vcd) fputs("$enddefinitions $end\n", dump->vcd);
        dump->declared = true;
    }
    dump->time = ns;
}

/* A time is written only once something changes at it. */
static void before_change(tv_dump *dump)
{
    dump->changes++;
    if (dump->time == dump->written_time) return;
    dump->written_time = dump->time;
    if (dump->vcd) {
        fprintf(dump->vcd, "#%" PRId64 "\n", dump->time);
        return;
    }
    if (dump->changes > CHANGES_IN_MEMORY) {
        fstWriterFlushContext(dump->fst);
        dump->changes = 0;
    }
    fstWriterEmitTimeChange(dump->fst, (uint64_t)dump->time);
}

static size_t size_of_value(int bits)
{
    return bits == TV_DUMP_REAL ? sizeof(double) : ((size_t)bits + 7) / 8;
}

static bool holds_back(tv_dump *dump, uint32_t handle, int bits, const void *value)
{
    if (!dump->held) return false;
    const held_change change = {dump->time, handle, bits};
    fwrite(&change, sizeof change, 1, dump->spool);
    fwrite(value, size_of_value(bits), 1, dump->spool);
    dump->held_changes++;
    return true;
}

void tv_dump_bits(tv_dump *dump, uint32_t handle, int bits, const void *value)
{
    if (holds_back(dump, handle, bits, value)) return;
    before_change(dump);
    const uint8_t *bytes = value;
    for (int bit = 0; bit < bits; bit++)
        dump->digits[bits - 1 - bit] = (char)('0' + (bytes[bit / 8] >> (bit % 8) & 1));
    if (dump->fst) {
        fstWriterEmitValueChange(dump->fst, handle, dump->digits);
        return;
    }
    if (bits > 1) putc_unlocked('b', dump->vcd);
    fwrite_unlocked(dump->digits, 1, (size_t)bits, dump->vcd);
    if (bits > 1) putc_unlocked(' ', dump->vcd);
    write_code(dump->vcd, handle, '\n');
}

void tv_dump_real(tv_dump *dump, uint32_t handle, double value)
{
    if (holds_back(dump, handle, TV_DUMP_REAL, &value)) return;
    before_change(dump);
    if (dump->fst) {
        fstWriterEmitValueChange(dump->fst, handle, &value);
        return;
    }
    fprintf(dump->vcd, "r%.9g ", value);
    write_code(dump->vcd, handle, '\n');
}

/* Without a scratch file nothing is held, and the text comes late. */
void tv_dump_hold(tv_dump *dump)
{
    if (dump->held) return;
    if (!dump->spool) dump->spool = tmpfile();
    dump->held = dump->spool != NULL;
    dump->held_from = dump->time;
}

bool tv_dump_is_held(const tv_dump *dump)
{
    return dump->held;
}

static bool write_held_changes(tv_dump *dump)
{
    double *value = tv_alloc(size_of_value(dump->widest + 1) / sizeof *value + 1, sizeof *value);
    bool whole = !ferror(dump->spool) && fseek(dump->spool, 0, SEEK_SET) == 0;
    for (held_change change; whole && dump->held_changes > 0; dump->held_changes--) {
        whole = fread(&change, sizeof change, 1, dump->spool) == 1 &&
                fread(value, size_of_value(change.bits), 1, dump->spool) == 1;
        if (!whole) break;
        dump->time = change.time;
        if (change.bits == TV_DUMP_REAL)
            tv_dump_real(dump, change.handle, *value);
        else
            tv_dump_bits(dump, change.handle, change.bits, value);
    }
    free(value);
    return whole && fseek(dump->spool, 0, SEEK_SET) == 0;
}

void tv_dump_release(tv_dump *dump, uint32_t handle, const char *text)
{
    const int64_t now = dump->time;
    const bool was_held = dump->held;
    dump->held = false;
    if (was_held) dump->time = dump->held_from;
    before_change(dump);
    fstWriterEmitVariableLengthValueChange(dump->fst, handle, text, (uint32_t)strlen(text));
    if (was_held && !dump->spool_failed) dump->spool_failed = !write_held_changes(dump);
    dump->time = now;
}

double tv_dump_megabytes(const tv_dump *dump)
{
    struct stat status;
    return stat(tv_staged_temporary_path(dump->file), &status) == 0 ? (double)status.st_size / 1e6 : 0;
}

/* A big-endian 64-bit length; -1 if there is none, or none that a block could have. */
static int read_length(FILE *file)
{
    uint8_t bytes[8];
    if (fread(bytes, sizeof bytes, 1, file) != 1) return -1;
    uint64_t length = 0;
    for (size_t i = 0; i < sizeof bytes; i++)
        length = length << 8 | bytes[i];
    return length < INT32_MAX ? (int)length : -1;
}

static bool unpacks(FILE *file, int packed_size, int size)
{
    if (packed_size < 0 || size < 0) return false;
    char *packed = tv_alloc((size_t)packed_size, 1), *unpacked = tv_alloc((size_t)size, 1);
    const bool whole = fread(packed, (size_t)packed_size, 1, file) == 1 &&
                       LZ4_decompress_safe(packed, unpacked, packed_size, size) == size;
    free(packed);
    free(unpacked);
    return whole;
}

/* fstapi reports no write error. A whole file is a chain of blocks, each a tag and a length that counts itself, and
 * the last of them is the packed hierarchy. */
static bool is_whole_fst(const char *path)
{
    FILE *file = fopen(path, "rb");
    if (!file) return false;
    int tag, length;
    do {
        tag = fgetc(file);
        length = read_length(file);
    } while (tag != FST_BL_HIER_LZ4 && tag != FST_BL_SKIP && length >= 8 && fseek(file, length - 8, SEEK_CUR) == 0);
    const bool whole = tag == FST_BL_HIER_LZ4 && unpacks(file, length - 16, read_length(file));
    fclose(file);
    return whole;
}

bool tv_dump_commit(tv_dump *dump, tv_error *error)
{
    before_change(dump);
    if (dump->fst) fstWriterClose(dump->fst);
    dump->fst = NULL;
    bool whole = (!dump->spool_failed && (dump->vcd || is_whole_fst(tv_staged_temporary_path(dump->file)))) ||
                 tv_fail(error, "%s: cannot write the whole waveform; is the disk full?", dump->path);
    if (whole) {
        whole = tv_staged_commit(dump->file, error);
        dump->file = NULL;
    }
    tv_dump_discard(dump);
    return whole;
}

void tv_dump_discard(tv_dump *dump)
{
    if (dump->fst) fstWriterClose(dump->fst);
    if (dump->spool) fclose(dump->spool);
    tv_staged_discard(dump->file);
    free(dump->path);
    free(dump->scope);
    free(dump->digits);
    free(dump);
}
