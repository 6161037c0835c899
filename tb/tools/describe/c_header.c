/* The register map as macros that need no other header, and no int of more than 16 bits. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "model/common/field.h"
#include "tb/tools/describe/describe.h"

typedef struct {
    char text[3 * TV_MEANING_SIZE];
} identifier;

/* "+6 dB" becomes PLUS_6_DB, and "12.5 %" 12_5_PERCENT. */
static identifier identifier_for(const char *text)
{
    identifier name;
    char *end = name.text + sprintf(name.text, "%s", *text == '+' ? "PLUS_" : *text == '-' ? "MINUS_" : "");
    for (; *text && end < name.text + TV_MEANING_SIZE; text++) {
        if (*text == '%')
            end += sprintf(end, "PERCENT");
        else if (isalnum((unsigned char)*text))
            *end++ = (char)toupper((unsigned char)*text);
        else if (end > name.text && end[-1] != '_')
            *end++ = '_';
    }
    *end = '\0';
    return name;
}

static bool deserves_name(const tv_legend *legend, const tv_meaning *meaning)
{
    if (!meaning->text || strcmp(meaning->text, "undefined") == 0) return false;
    for (const tv_meaning *earlier = legend->meanings; earlier < meaning; earlier++)
        if (earlier->text && strcmp(earlier->text, meaning->text) == 0 && earlier->when_codes == meaning->when_codes)
            return false;
    return true;
}

static void print_code(const char *stem, const tv_legend *legend, const tv_meaning *meaning)
{
    char *full = tv_meaning_in_full(legend, meaning), *condition = tv_condition_text(meaning);
    char *marked = tv_format("%s%s%s", full, *condition ? ", " : "", condition), *note = tv_without_backquotes(marked);
    if (meaning->formula) printf("/* %d to %d: %s */\n", meaning->first, meaning->last, note);
    if (deserves_name(legend, meaning)) {
        printf("#define %s_%s", stem, identifier_for(meaning->text).text);
        if (meaning->when) printf("_IF_%s_%d", meaning->when, __builtin_ctz(meaning->when_codes));
        printf(" %d /* %s", meaning->first, note);
        if (meaning->last > meaning->first) printf("; so are the codes up to %d", meaning->last);
        puts(" */");
    }
    free(full);
    free(condition);
    free(marked);
    free(note);
}

static void print_field(const tv_chip *chip, const char *prefix, const tv_field *field, bool is_read)
{
    const tv_legend *legend = tv_field_legend(chip, field);
    char *stem = tv_format("%s_%s", prefix, field->name), *about = tv_without_backquotes(legend->about);
    printf("\n/* %s, %s", field->name, is_read ? "read" : "written");
    if (field->page_field) printf(" while %s is %d", field->page_field, field->page);
    printf(". %s */\n", about);
    printf(is_read ? "#define %s_BYTE %d\n" : "#define %s_REGISTER 0x%02x\n", stem, field->byte);
    printf("#define %s_SHIFT %d\n", stem, field->shift);
    printf("#define %s_MASK 0x%02x\n", stem, ((1 << field->bits) - 1) << field->shift);
    if (!is_read) printf("#define %s_PRESET %d\n", stem, tv_field_value(field, chip->bus.presets));
    for (int i = 0; i < legend->count; i++)
        print_code(stem, legend, &legend->meanings[i]);
    free(stem);
    free(about);
}

static void print_bus(const char *prefix, const tv_bus *bus)
{
    puts("/* Addresses have 7 bits. On the wire they are shifted left, with 1 added for a read. */");
    for (int i = 0; i < bus->address_count; i++) {
        printf("#define %s_I2C_ADDRESS", prefix);
        if (i) printf("_%d", i);
        printf(" 0x%02x", bus->address + i);
        if (bus->address_pin) printf(" /* with %s at %g V */", bus->address_pin, bus->address_volts[i]);
        putchar('\n');
    }
    printf("#define %s_I2C_MAX_HZ %.0fUL\n", prefix, bus->max_hz);
    printf("\n/* A write has %s. */\n", tv_framing_text(bus->framing));
    if (bus->framing == TV_FRAMING_PAIRS_OR_RUN) printf("#define %s_AUTO_INCREMENT 0x80\n", prefix);
    printf("#define %s_REGISTER_COUNT %d\n#define %s_PRESETS {", prefix, bus->register_count, prefix);
    for (int i = 0; i < bus->register_count; i++)
        printf("%s0x%02x", i ? ", " : "", bus->presets[i]);
    printf("}\n#define %s_READ_BYTES %d\n", prefix, bus->read_bytes);
}

static void print_accessors(const char *prefix)
{
    printf("\n/* A field's code out of its byte, and the byte with a new code in the field. */\n"
           "#define %s_GET(field, byte) (((byte) & %s_##field##_MASK) >> %s_##field##_SHIFT)\n",
           prefix, prefix, prefix);
    printf("#define %s_PUT(field, byte, code) \\\n"
           "    ((unsigned char)(((byte) & ~%s_##field##_MASK) | \\\n"
           "                     (((code) << %s_##field##_SHIFT) & %s_##field##_MASK)))\n",
           prefix, prefix, prefix, prefix);
}

void tv_print_c_header(const tv_chip *chip)
{
    const identifier prefix = identifier_for(chip->name);
    printf("/* %s: %s.\n * Made by 'tvsim info %s --header', version " TV_VERSION ".\n"
           " * A mask is in place in its byte, and a code is not shifted. In a formula, n is the code and dB(x) is\n"
           " * 20 log10(x). */\n",
           prefix.text, chip->about, chip->name);
    printf("#ifndef %s_REGISTER_MAP_H\n#define %s_REGISTER_MAP_H\n\n", prefix.text, prefix.text);
    print_bus(prefix.text, &chip->bus);
    print_accessors(prefix.text);
    for (int i = 0; i < chip->bus.write_field_count; i++)
        print_field(chip, prefix.text, &chip->bus.write_fields[i], false);
    for (int i = 0; i < chip->bus.read_field_count; i++)
        print_field(chip, prefix.text, &chip->bus.read_fields[i], true);
    puts("\n#endif");
}
