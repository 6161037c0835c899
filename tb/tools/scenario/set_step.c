/* set: write fields by name. */
#include <string.h>

#include "support/quantity.h"
#include "tb/tools/scenario/step.h"
#include "tb/tools/scenario/transfer_text.h"
#include "tvsim/meaning.h"

typedef struct {
    const tv_field *field;
    int value;
    const char *meaning; /* in place of `value`. It may depend on another field, so it becomes a code in the run */
} setting;

typedef struct {
    setting *settings;
    int count;
} set_step;

/* Whether the text is a meaning of the field with any code in the field that its meanings depend on. */
static bool can_mean(const tv_chip *chip, const tv_field *field, const char *text, tv_error *error)
{
    if (tv_meaning_code(chip, field, text, NULL, error->text, sizeof error->text) >= 0) return true;
    const tv_legend *legend = tv_field_legend(chip, field);
    for (int i = 0; i < legend->count; i++) {
        if (!legend->meanings[i].when) continue;
        const tv_field *condition = tv_chip_write_field(chip, legend->meanings[i].when);
        uint8_t registers[TV_MAX_REGISTERS] = {0};
        registers[condition->byte] = (uint8_t)(__builtin_ctz(legend->meanings[i].when_codes) << condition->shift);
        if (tv_meaning_code(chip, field, text, registers, NULL, 0) >= 0) return true;
    }
    return false;
}

static bool parse_setting(setting *to, const tv_line *line, const char *word)
{
    const char *equals = strchr(word, '=');
    const char *name = tv_line_keep(line, tv_format("%.*s", (int)strcspn(word, "="), word));
    to->field = tv_find_field(line->chip, name, false, line->error);
    if (!to->field) return false;
    if (!equals || !equals[1]) return tv_fail(line->error, "%s needs a value, as in %s=1", name, to->field->name);
    int64_t code;
    tv_error why;
    if (tv_parse_integer(equals + 1, &code, &why))
        return tv_line_integer(line, to->field->name, equals + 1, 0, (1 << to->field->bits) - 1, &to->value);
    to->meaning = tv_line_keep(line, tv_format("%s", equals + 1));
    return can_mean(line->chip, to->field, to->meaning, &why) || tv_fail(line->error, "%s", why.text);
}

static bool continues_meaning(const tv_line *line, const char *word)
{
    return !strchr(word, '=') && !tv_chip_write_field(line->chip, word);
}

static bool parse_set(void *data, const tv_line *line)
{
    set_step *step = data;
    step->settings = tv_line_keep(line, tv_alloc((size_t)line->count, sizeof(setting)));
    for (int i = 0; i < line->count;) {
        /* A meaning may have several words: it runs to the next field. */
        const char *words = line->words[i++];
        for (; i < line->count && strchr(words, '=') && continues_meaning(line, line->words[i]); i++)
            words = tv_line_keep(line, tv_format("%s %s", words, line->words[i]));
        if (!parse_setting(&step->settings[step->count++], line, words)) return false;
    }
    return tv_line_lasts(line, step->count * tv_longest_write_seconds(line->chip));
}

static void run_set(const void *data, tv_bench *bench, tv_run *run)
{
    (void)run;
    const set_step *step = data;
    for (const setting *one = step->settings; one < step->settings + step->count; one++) {
        tv_error why;
        const int code = one->meaning ? tv_meaning_code(tv_bench_chip(bench), one->field, one->meaning,
                                                        tv_bench_registers(bench), why.text, sizeof why.text)
                                      : one->value;
        if (code < 0)
            tv_bench_fail(bench, "%s", why.text);
        else
            tv_set(bench, one->field->name, code);
    }
}

TV_STEP(set, set_step, parse_set, run_set, 1, TV_ANY_NUMBER, "set FIELD=1 OTHER_FIELD=31.5kHz")
