#include <stdlib.h>
#include <string.h>

#include "model/common/field.h"
#include "tb/tools/describe/describe.h"

const char *tv_framing_text(tv_framing framing)
{
    static const char *const texts[] = {
        [TV_FRAMING_PAIRS_OR_RUN] = "sub-address and data in pairs, or a rising run if the sub-address has bit 7 set",
        [TV_FRAMING_RUN] = "a sub-address, then a rising run",
        [TV_FRAMING_FIXED] = "no sub-address: a rising run from register 0",
    };
    return texts[framing];
}

char *tv_without_backquotes(const char *text)
{
    char *plain = tv_alloc(strlen(text) + 1, 1);
    for (char *end = plain; *text; text++)
        if (*text != '`') *end++ = *text;
    return plain;
}

char *tv_meaning_in_full(const tv_legend *legend, const tv_meaning *meaning)
{
    char first[TV_MEANING_SIZE], last[TV_MEANING_SIZE];
    tv_legend_text(legend, meaning, meaning->first, first, sizeof first);
    tv_legend_text(legend, meaning, meaning->last, last, sizeof last);
    if (meaning->formula) return tv_format("%s to %s, by `%s`", first, last, meaning->formula);
    return meaning->detail ? tv_format("%s (%s)", first, meaning->detail) : tv_format("%s", first);
}

char *tv_condition_text(const tv_meaning *meaning)
{
    char *text;
    size_t size;
    FILE *to = tv_open_text(&text, &size);
    if (meaning->when) fprintf(to, "with `%s` = ", meaning->when);
    for (uint32_t codes = meaning->when_codes; codes; codes &= codes - 1) {
        const int left = __builtin_popcount(codes);
        fprintf(to, "%d%s", __builtin_ctz(codes), left > 2 ? ", " : left == 2 ? " or " : "");
    }
    fclose(to);
    return text;
}

/* A line for each meaning, and one above each group that has a condition. The caller frees them. */
static char *code_lines(const tv_legend *legend, const char *between)
{
    char *text;
    size_t size;
    FILE *to = tv_open_text(&text, &size);
    for (int i = 0; i < legend->count; i++) {
        const tv_meaning *meaning = &legend->meanings[i];
        char *condition = tv_condition_text(meaning), *full = tv_meaning_in_full(legend, meaning);
        if (i) fputs(between, to);
        if (meaning->when && (i == 0 || meaning->when_codes != meaning[-1].when_codes))
            fprintf(to, "%s:%s", condition, between);
        fprintf(to, "%d", meaning->first);
        if (meaning->last > meaning->first)
            fprintf(to, "%s%d", meaning->last == meaning->first + 1 ? ", " : " to ", meaning->last);
        fprintf(to, ": %s", full);
        free(condition);
        free(full);
    }
    fclose(to);
    return text;
}

typedef struct {
    char text[24];
} bit_range;

static bit_range bits_of(const tv_field *field)
{
    bit_range bits;
    snprintf(bits.text, sizeof bits.text, "%d:%d", field->shift + field->bits - 1, field->shift);
    if (field->bits == 1) *strchr(bits.text, ':') = '\0';
    return bits;
}

static void print_legend(const tv_legend *legend)
{
    if (!legend->count) return;
    char *lines = code_lines(legend, "\n        "), *whole = tv_format("      %s\n        %s", legend->about, lines);
    char *plain = tv_without_backquotes(whole);
    puts(plain);
    free(lines);
    free(whole);
    free(plain);
}

/* `presets` is NULL for read fields. */
static void print_list(const tv_chip *chip, const tv_field *fields, int count, const uint8_t *presets)
{
    const char *title = presets ? "Write fields" : "Read fields";
    int width = (int)strlen(title);
    for (int i = 0; i < count; i++)
        if ((int)strlen(fields[i].name) > width) width = (int)strlen(fields[i].name);
    if (count)
        printf("\n%-*s %8s  bits  values%s\n", width + 2, title, presets ? "register" : "byte",
               presets ? "    preset" : "");
    for (int i = 0; i < count; i++) {
        const tv_field *field = &fields[i];
        printf(presets ? "  %-*s     0x%02x  %-4s  0..%-6d" : "  %-*s %8d  %-4s  0..%d", width, field->name,
               field->byte, bits_of(field).text, (1 << field->bits) - 1);
        if (presets) printf(" %d", tv_field_value(field, presets));
        if (field->page_field) printf("  while %s=%d", field->page_field, field->page);
        putchar('\n');
        print_legend(tv_field_legend(chip, field));
    }
}

void tv_print_fields(const tv_chip *chip)
{
    print_list(chip, chip->bus.write_fields, chip->bus.write_field_count, chip->bus.presets);
    print_list(chip, chip->bus.read_fields, chip->bus.read_field_count, NULL);
}

static void print_table(const tv_chip *chip, const tv_field *fields, int count, const uint8_t *presets)
{
    if (count)
        puts(presets ? "| Register | Bits | Field | Preset | Sets | Codes |\n|---|---|---|---|---|---|"
                     : "\n| Read byte | Bits | Field | Tells | Codes |\n|---|---|---|---|---|");
    for (int i = 0; i < count; i++) {
        const tv_field *field = &fields[i];
        const tv_legend *legend = tv_field_legend(chip, field);
        printf(presets ? "| 0x%02x" : "| %d", field->byte);
        if (field->page_field) printf(", with `%s` = %d", field->page_field, field->page);
        printf(" | %s | `%s` | ", bits_of(field).text, field->name);
        if (presets) printf("%d | ", tv_field_value(field, presets));
        char *lines = code_lines(legend, "<br>");
        printf("%s | %s |\n", legend->about, lines);
        free(lines);
    }
}

void tv_print_register_tables(const tv_chip *chip)
{
    print_table(chip, chip->bus.write_fields, chip->bus.write_field_count, chip->bus.presets);
    print_table(chip, chip->bus.read_fields, chip->bus.read_field_count, NULL);
}
