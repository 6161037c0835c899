#include "tvsim/meaning.h"

#include <stdio.h>
#include <string.h>

#include "model/common/field.h"

const tv_legend *tv_field_legend(const tv_chip *chip, const tv_field *field)
{
    static const tv_legend none = {.about = ""};
    const tv_bus *bus = &chip->bus;
    const uintptr_t write = ((uintptr_t)field - (uintptr_t)bus->write_fields) / sizeof *field;
    const uintptr_t read = ((uintptr_t)field - (uintptr_t)bus->read_fields) / sizeof *field;
    if (chip->write_legends && write < (uintptr_t)bus->write_field_count) return &chip->write_legends[write];
    return chip->read_legends && read < (uintptr_t)bus->read_field_count ? &chip->read_legends[read] : &none;
}

static int code_of_condition(const tv_chip *chip, const tv_meaning *meaning, const uint8_t *registers)
{
    return tv_field_value(tv_chip_write_field(chip, meaning->when), registers ? registers : chip->bus.presets);
}

static bool holds(const tv_chip *chip, const tv_meaning *meaning, const uint8_t *registers)
{
    return !meaning->when || meaning->when_codes >> code_of_condition(chip, meaning, registers) & 1;
}

static double magnitude(double x)
{
    return x < 0 ? -x : x;
}

static int ten_to_the(int power)
{
    int result = 1;
    while (power-- > 0)
        result *= 10;
    return result;
}

static bool goes_below_zero(const tv_legend *legend)
{
    for (const tv_meaning *meaning = legend->meanings; meaning < legend->meanings + legend->count; meaning++)
        if (meaning->value && (meaning->value(meaning->first) < 0 || meaning->value(meaning->last) < 0)) return true;
    return false;
}

void tv_legend_text(const tv_legend *legend, const tv_meaning *meaning, int code, char *text, size_t size)
{
    if (meaning->text) {
        snprintf(text, size, "%s", meaning->text);
        return;
    }
    /* In whole numbers, since printf's decimal point follows the locale. */
    const double value = meaning->value(code), half_up = 0.500001;
    const int one = ten_to_the(meaning->decimals), digits = (int)(magnitude(value) * one + half_up);
    const char *sign = !digits ? "" : value < 0 ? "-" : goes_below_zero(legend) ? "+" : "";
    snprintf(text, size, "%s%d%s%.*d %s", sign, digits / one, meaning->decimals ? "." : "", meaning->decimals,
             digits % one, meaning->unit);
}

bool tv_meaning_text(const tv_chip *chip, const tv_field *field, int code, const uint8_t *registers, char *text,
                     size_t size)
{
    const tv_legend *legend = tv_field_legend(chip, field);
    for (int i = 0; i < legend->count; i++) {
        const tv_meaning *meaning = &legend->meanings[i];
        if (code < meaning->first || code > meaning->last || !holds(chip, meaning, registers)) continue;
        tv_legend_text(legend, meaning, code, text, size);
        return true;
    }
    if (size) *text = '\0';
    return false;
}

/* A text in the form in which two are compared. */
typedef struct {
    bool has_number;
    double number;               /* that it starts with, in the unit without its prefix */
    char words[TV_MEANING_SIZE]; /* the rest */
} phrase;

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

/* Returns what follows the number, which may be missing. */
static const char *scan_number(const char *text, phrase *to)
{
    const char *at = text + (*text == '+' || *text == '-');
    to->has_number = is_digit(at[*at == '.']);
    if (!to->has_number) return text;
    double one = 1;
    for (; is_digit(*at); at++)
        to->number = to->number * 10 + (*at - '0');
    for (at += *at == '.'; is_digit(*at); at++) {
        to->number = to->number * 10 + (*at - '0');
        one *= 10;
    }
    to->number /= *text == '-' ? -one : one;
    return at;
}

/* Letter case is free, so an m is mega before Hz and milli elsewhere. */
static void take_out_prefix(phrase *self)
{
    static const struct {
        const char *prefixed, *unit;
        double factor;
    } units[] = {{"khz", "hz", 1e3},     {"mhz", "hz", 1e6},     {"mv", "v", 1e-3}, {"mvpp", "vpp", 1e-3},
                 {"kohm", "ohm", 1e3},   {"ms", "s", 1e-3},      {"us", "s", 1e-6}, {"\u00b5s", "s", 1e-6},
                 {"\u03bcs", "s", 1e-6}, {"\u00b0", "deg", 1.0}, {"ns", "s", 1e-9}};
    for (size_t i = 0; i < sizeof units / sizeof *units; i++) {
        if (strcmp(self->words, units[i].prefixed) != 0) continue;
        snprintf(self->words, sizeof self->words, "%s", units[i].unit);
        self->number *= units[i].factor;
    }
}

static phrase phrase_of(const char *text)
{
    phrase self = {0};
    size_t length = 0;
    for (text = scan_number(text + strspn(text, " "), &self); *text && length + 1 < sizeof self.words; text++)
        if (!strchr(" _-", *text))
            self.words[length++] = (char)(*text >= 'A' && *text <= 'Z' ? *text - 'A' + 'a' : *text);
    if (self.has_number) take_out_prefix(&self);
    return self;
}

static bool has_same_words(const phrase *a, const phrase *b)
{
    return a->has_number == b->has_number && strcmp(a->words, b->words) == 0;
}

static int code_by_words(const tv_chip *chip, const tv_legend *legend, const phrase *wanted, const uint8_t *registers)
{
    for (int i = 0; i < legend->count; i++) {
        const tv_meaning *meaning = &legend->meanings[i];
        if (!meaning->text || !holds(chip, meaning, registers)) continue;
        const phrase own = phrase_of(meaning->text);
        if (has_same_words(&own, wanted) && magnitude(own.number - wanted->number) <= 1e-9 * magnitude(own.number))
            return meaning->first;
    }
    return -1;
}

/* An end of the range counts as it is printed, so a value may lie half a digit beyond it. */
static int code_by_formula(const tv_chip *chip, const tv_legend *legend, const phrase *wanted, const uint8_t *registers)
{
    int nearest = -1;
    double least_error = 0;
    bool some_below = false, some_above = false;
    for (int i = 0; i < legend->count; i++) {
        const tv_meaning *meaning = &legend->meanings[i];
        if (!meaning->value || !holds(chip, meaning, registers)) continue;
        char one_unit[TV_MEANING_SIZE];
        snprintf(one_unit, sizeof one_unit, "1 %s", meaning->unit);
        const phrase unit = phrase_of(one_unit);
        if (!has_same_words(&unit, wanted)) continue;
        const double half_digit = 0.50001 / ten_to_the(meaning->decimals);
        for (int code = meaning->first; code <= meaning->last; code++) {
            const double error = meaning->value(code) - wanted->number / unit.number;
            some_below = some_below || error <= half_digit;
            some_above = some_above || error >= -half_digit;
            if (nearest >= 0 && magnitude(error) >= least_error) continue;
            nearest = code;
            least_error = magnitude(error);
        }
    }
    return some_below && some_above ? nearest : -1;
}

static void append(char *text, size_t size, const char *before, const char *more)
{
    const size_t length = strlen(text);
    snprintf(text + length, size - length, "%s%s", before, more);
}

static void list_choices(const tv_chip *chip, const tv_field *field, const char *wrong, const uint8_t *registers,
                         char *why, size_t size)
{
    const tv_legend *legend = tv_field_legend(chip, field);
    const tv_meaning *conditional = NULL;
    snprintf(why, size, "'%.60s' is no meaning of %s, which takes a code from 0 to %d", wrong, field->name,
             (1 << field->bits) - 1);
    for (int i = 0, listed = 0; i < legend->count; i++) {
        const tv_meaning *meaning = &legend->meanings[i];
        if (!holds(chip, meaning, registers)) continue;
        if (meaning->when) conditional = meaning;
        if (meaning->text) {
            const phrase own = phrase_of(meaning->text);
            if (code_by_words(chip, legend, &own, registers) != meaning->first) continue;
        }
        char text[TV_MEANING_SIZE];
        tv_legend_text(legend, meaning, meaning->first, text, sizeof text);
        append(why, size, listed++ ? ", " : " or one of: ", text);
        tv_legend_text(legend, meaning, meaning->last, text, sizeof text);
        if (meaning->value) append(why, size, " to ", text);
    }
    if (!conditional) return;
    char condition[TV_MEANING_SIZE];
    snprintf(condition, sizeof condition, "%s=%d)", conditional->when, code_of_condition(chip, conditional, registers));
    append(why, size, " (while ", condition);
}

int tv_meaning_code(const tv_chip *chip, const tv_field *field, const char *text, const uint8_t *registers, char *why,
                    size_t why_size)
{
    const tv_legend *legend = tv_field_legend(chip, field);
    const phrase wanted = phrase_of(text);
    int code = code_by_words(chip, legend, &wanted, registers);
    if (code < 0) code = code_by_formula(chip, legend, &wanted, registers);
    if (code < 0 && why_size) list_choices(chip, field, text, registers, why, why_size);
    return code;
}
