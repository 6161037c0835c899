/* Reads a scenario and has each step check its line. */
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "support/files/paths.h"
#include "support/files/text_file.h"
#include "tb/tools/scenario/internal.h"
#include "tb/tools/scenario/words.h"

static tv_step_type *step_types; /* by name */

void tv_step_register(tv_step_type *type)
{
    tv_step_type **link = &step_types;
    while (*link && strcmp((*link)->name, type->name) < 0)
        link = &(*link)->next;
    type->next = *link;
    *link = type;
}

static const tv_step_type *find_type(const char *name, tv_error *error)
{
    tv_hint hint = {.wrong = name};
    for (const tv_step_type *type = step_types; type; type = type->next) {
        if (strcasecmp(type->name, name) == 0) return type;
        tv_hint_offer(&hint, type->name);
    }
    const char *guess = tv_hint_text(&hint);
    tv_fail(error, "there is no step '%.80s'%s", name, guess);
    for (const tv_step_type *type = step_types; type && !*guess; type = type->next)
        tv_fail(error, "%s%s%s", error->text, type == step_types ? "; the steps are " : ", ", type->name);
    return NULL;
}

void *tv_scenario_keep(tv_scenario *scenario, void *memory)
{
    scenario->kept = tv_grow(scenario->kept, scenario->kept_count, &scenario->kept_capacity, sizeof(void *));
    scenario->kept[scenario->kept_count++] = memory;
    return memory;
}

static bool add_step(tv_scenario *scenario, const tv_words *words, int number, tv_error *error)
{
    const tv_step_type *type = find_type(words->at[0], error);
    if (!type) return false;
    if (!scenario->chip && strcmp(type->name, "chip") != 0)
        return tv_fail(error, "the first step must be 'chip NAME'; 'tvsim info' lists the chips");

    const char **kept = tv_scenario_keep(scenario, tv_alloc((size_t)words->count, sizeof *kept));
    for (int i = 1; i < words->count; i++)
        kept[i - 1] = tv_scenario_keep(scenario, tv_format("%s", words->at[i]));
    const tv_line line = {scenario, scenario->chip, kept, words->count - 1, number, type, error};
    if (line.count < type->fewest_words) return tv_line_misused(&line, "%s needs more", type->name);
    if (line.count > type->most_words)
        return tv_line_misused(&line, "'%s' is one word too many", kept[type->most_words]);
    void *data = tv_scenario_keep(scenario, tv_alloc(1, type->size));
    if (!type->parse(data, &line)) return false;

    scenario->steps = tv_grow(scenario->steps, scenario->step_count, &scenario->step_capacity, sizeof(tv_step));
    scenario->steps[scenario->step_count++] = (tv_step){type, data, number};
    return true;
}

/* Returns the new end of the notes. */
static char *add_note(char *end, const char *line)
{
    const char *mark = strchr(line, '#');
    return mark ? stpcpy(stpcpy(end, mark + 1 + (mark[1] == ' ')), "\n") : end;
}

static bool add_steps(tv_scenario *scenario, char *text, tv_error *error)
{
    tv_words *words = tv_scenario_keep(scenario, tv_alloc(1, sizeof *words));
    char *notes_end = scenario->notes = tv_scenario_keep(scenario, tv_alloc(strlen(text) + 1, 1));
    for (int number = 1; text; number++) {
        const char *line = strsep(&text, "\n");
        if (!tv_split_words(line, words, error) || (words->count && !add_step(scenario, words, number, error)))
            return tv_fail(error, "%s:%d: %s", scenario->path, number, error->text);
        if (!scenario->chip) notes_end = add_note(notes_end, line);
    }
    return scenario->chip ||
           tv_fail(error, "%s:1: the scenario has no steps; the first must be 'chip NAME'", scenario->path);
}

tv_scenario *tv_scenario_parse(const char *path, char *text, tv_error *error)
{
    tv_scenario *scenario = tv_alloc(1, sizeof *scenario);
    scenario->path = tv_scenario_keep(scenario, tv_format("%s", path));
    scenario->folder = tv_scenario_keep(scenario, tv_folder_of(path));
    if (tv_scenario_use_file(scenario, path, 0, false, error) && add_steps(scenario, text, error)) return scenario;
    tv_scenario_free(scenario);
    return NULL;
}

tv_scenario *tv_scenario_load(const char *path, tv_error *error)
{
    char *text = tv_read_text_file(path, error);
    tv_scenario *scenario = text ? tv_scenario_parse(path, text, error) : NULL;
    free(text);
    return scenario;
}

void tv_scenario_free(tv_scenario *scenario)
{
    if (!scenario) return;
    for (size_t i = 0; i < scenario->kept_count; i++)
        free(scenario->kept[i]);
    free(scenario->kept);
    free(scenario->files);
    free(scenario->steps);
    free(scenario);
}

const char *tv_scenario_path(const tv_scenario *scenario)
{
    return scenario->path;
}

const tv_chip *tv_scenario_chip(const tv_scenario *scenario)
{
    return scenario->chip;
}

uint8_t tv_scenario_address(const tv_scenario *scenario)
{
    return scenario->address;
}

const char *tv_scenario_notes(const tv_scenario *scenario)
{
    return scenario->notes;
}
