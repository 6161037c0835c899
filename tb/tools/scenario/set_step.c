/* set: write fields by name. */
#include <string.h>

#include "tb/tools/scenario/step.h"
#include "tb/tools/scenario/transfer_text.h"

typedef struct {
    const tv_field *field;
    int value;
} setting;

typedef struct {
    setting *settings;
    int count;
} set_step;

static bool parse_setting(setting *to, const tv_line *line, const char *word)
{
    const char *equals = strchr(word, '=');
    const char *name = tv_line_keep(line, tv_format("%.*s", (int)strcspn(word, "="), word));
    to->field = tv_find_field(line->chip, name, false, line->error);
    if (!to->field) return false;
    if (!equals || !equals[1]) return tv_fail(line->error, "%s needs a value, as in %s=1", name, to->field->name);
    return tv_line_integer(line, to->field->name, equals + 1, 0, (1 << to->field->bits) - 1, &to->value);
}

static bool parse_set(void *data, const tv_line *line)
{
    set_step *step = data;
    step->count = line->count;
    step->settings = tv_line_keep(line, tv_alloc((size_t)line->count, sizeof(setting)));
    for (int i = 0; i < line->count; i++)
        if (!parse_setting(&step->settings[i], line, line->words[i])) return false;
    return tv_line_lasts(line, line->count * tv_longest_write_seconds(line->chip));
}

static void run_set(const void *data, tv_bench *bench, tv_run *run)
{
    (void)run;
    const set_step *step = data;
    for (int i = 0; i < step->count; i++)
        tv_set(bench, step->settings[i].field->name, step->settings[i].value);
}

TV_STEP(set, set_step, parse_set, run_set, 1, TV_ANY_NUMBER, "set FIELD=1 OTHER_FIELD=0x20")
