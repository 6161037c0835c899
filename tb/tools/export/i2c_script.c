/* i2c.sh: the scenario's transfers for a Linux board. */
#include <sys/stat.h>

#include "tb/tools/export/bundle.h"

static const double SHORTEST_SLEEP = 0.1 * TV_MS; /* starting i2ctransfer takes longer than this */

static const char FUNCTIONS[] =
    "BUS=${1:?usage: i2c.sh BUS, the number that i2cdetect -l shows}\n"
    "status=0\n"
    "\n"
    "fail() {\n"
    "    echo \"FAIL: $*\" >&2\n"
    "    status=1\n"
    "}\n"
    "\n"
    "# expect BYTES COMMAND...: the command must succeed and print those bytes.\n"
    "expect() {\n"
    "    wanted=$1\n"
    "    shift\n"
    "    got=$(\"$@\") || { fail \"$*\"; return; }\n"
    "    got=$(printf %s \"$got\" | tr '\\n' ' ')\n"
    "    echo \"$got\"\n"
    "    [ \"$got\" = \"$wanted\" ] || fail \"$*: read $got, expected $wanted\"\n"
    "}\n"
    "\n"
    "command -v i2ctransfer >/dev/null || { echo 'i2c.sh needs i2ctransfer, from i2c-tools' >&2; exit 2; }\n"
    "\n";

/* Adapters report a missing acknowledge as ENXIO, EREMOTEIO or EIO. A missing bus or a timeout is none. */
static const char EXPECT_NACK[] =
    "# expect_nack COMMAND...: the command must fail for want of an acknowledge.\n"
    "expect_nack() {\n"
    "    got=$(LC_ALL=C \"$@\" 2>&1) && { fail \"$*: acknowledged, expected nack\"; return; }\n"
    "    case $got in\n"
    "    *'messages failed: No such device or address'* | *'messages failed: '*'I/O error'*) ;;\n"
    "    *'messages failed: Input/output error'*) ;;\n"
    "    *) fail \"$*: $got\" ;;\n"
    "    esac\n"
    "}\n"
    "\n";

/* The other bits of such a read may depend on timing that a Linux host cannot keep to. */
static const char EXPECT_FIELD[] =
    "# expect_field NAME BYTE MASK BYTES COMMAND...: as expect, for the masked bits of one byte, counted from 1.\n"
    "expect_field() {\n"
    "    name=$1 byte=$2 mask=$3 wanted=$4\n"
    "    shift 4\n"
    "    got=$(\"$@\") || { fail \"$*\"; return; }\n"
    "    echo \"$got\"\n"
    "    changed=$(($(echo \"$got\" | cut -d ' ' -f \"$byte\") ^ $(echo \"$wanted\" | cut -d ' ' -f \"$byte\")))\n"
    "    [ $((changed & mask)) = 0 ] || fail \"$*: read $got, expected $name as in $wanted\"\n"
    "}\n"
    "\n";

/* The user's text goes into comments alone, and nothing in it can end one. */
static void write_notes(const char *notes, FILE *to)
{
    if (*notes) fputs("#\n", to);
    while (*notes) {
        fputs(*notes == '\n' ? "#" : "#   ", to);
        for (; *notes != '\n'; notes++)
            fputc((unsigned char)*notes < ' ' || *notes == 0x7f ? ' ' : *notes, to);
        fputc(*notes++, to);
    }
}

static void write_transfer(const tv_bundle_transfer *transfer, FILE *to)
{
    const tv_field *field = transfer->field;
    if (!transfer->acknowledged)
        fputs("expect_nack ", to);
    else if (field)
        fprintf(to, "expect_field %s %d 0x%02x '%s' ", field->name, field->byte + 1,
                ((1u << field->bits) - 1) << field->shift, transfer->read);
    else if (*transfer->read)
        fprintf(to, "expect '%s' ", transfer->read);
    fprintf(to, "i2ctransfer -y%s \"$BUS\" %s", transfer->reserved_address ? " -a" : "", transfer->text);
    if (transfer->acknowledged && !*transfer->read) fputs(" || fail 'a write'", to);
    fputc('\n', to);
}

static void write_script(const tv_bundle *bundle, FILE *to)
{
    fprintf(to,
            "#!/bin/sh\n# The I2C transfers of this vector, for a freshly powered %s at address 0x%02x.\n"
            "# Exit status 1 if an acknowledge or a read differs from the model's.\n",
            bundle->chip->name, tv_scenario_address(bundle->scenario));
    write_notes(tv_scenario_notes(bundle->scenario), to);
    fprintf(to, "\n%s", FUNCTIONS);
    bool any_nack = false, any_field = false;
    for (size_t i = 0; i < bundle->transfer_count; i++) {
        any_nack |= !bundle->transfers[i].acknowledged;
        any_field |= bundle->transfers[i].field != NULL;
    }
    if (any_nack) fputs(EXPECT_NACK, to);
    if (any_field) fputs(EXPECT_FIELD, to);
    int64_t before = 0;
    for (size_t i = 0; i < bundle->transfer_count; i++) {
        const tv_bundle_transfer *transfer = &bundle->transfers[i];
        const double since = (double)(transfer->end - before) / bundle->chip->clock_hz;
        if (since - transfer->seconds >= SHORTEST_SLEEP) fprintf(to, "sleep %.4f\n", since);
        write_transfer(transfer, to);
        before = transfer->end;
    }
    fputs("exit \"$status\"\n", to);
}

bool tv_write_i2c_script(tv_bundle *bundle, tv_error *error)
{
    if (!tv_bundle_write(bundle, "i2c.sh", write_script, error)) return false;
    const char *path = bundle->files[bundle->file_count - 1].path;
    struct stat status;
    if (stat(path, &status) == 0) chmod(path, status.st_mode | (status.st_mode & 0444) >> 2); /* who reads may run */
    return true;
}
