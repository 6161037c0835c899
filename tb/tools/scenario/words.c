#include "tb/tools/scenario/words.h"

#include <stdio.h>
#include <string.h>

#include "support/quantity.h"

/* With what word processors and PDF files put in place of the plain ones. */
static const char *const spaces[] = {" ", "\t", "\f", "\v", "\u00a0", "\u2009", "\u202f", "\u3000", "\ufeff", NULL};
static const char *const double_quotes[] = {"\"", "\u201c", "\u201d", NULL};
static const char *const single_quotes[] = {"'", "\u2018", "\u2019", NULL};
static const char *const minus_signs[] = {"\u2212", NULL};

/* Steps over one of the marks, if it comes next. */
static bool skip(const char **text, const char *const *marks)
{
    for (; *marks; marks++) {
        if (strncmp(*text, *marks, strlen(*marks)) != 0) continue;
        *text += strlen(*marks);
        return true;
    }
    return false;
}

/* A quote opens only at the start of a word or of a value, so that a name may hold an apostrophe. */
static bool scan_word(const char **text, char *word, bool *quoted, tv_error *error)
{
    const char *const *closing = NULL;
    char *end = word;
    *quoted = false;
    while (**text && (closing || !skip(text, spaces))) {
        const bool may_open = !closing && (end == word || end[-1] == '=');
        if (closing && skip(text, closing)) {
            closing = NULL;
        } else if (may_open && skip(text, double_quotes)) {
            closing = double_quotes;
        } else if (may_open && skip(text, single_quotes)) {
            closing = single_quotes;
        } else if (!closing && skip(text, minus_signs)) {
            *end++ = '-';
        } else if ((unsigned char)**text < ' ' && **text != '\t') {
            return tv_fail(error, "the line holds the control character 0x%02x", **text);
        } else {
            *end++ = *(*text)++;
        }
        *quoted = *quoted || closing;
    }
    *end = '\0';
    return !closing || tv_fail(error, "a quote is not closed");
}

static bool starts_number(const char *text)
{
    text += *text == '-' || *text == '+';
    text += *text == '.';
    return *text >= '0' && *text <= '9';
}

static bool ends_in_number(const char *word)
{
    const char *equals = strrchr(word, '='), *dots = strstr(word, "..");
    double value;
    tv_error unused;
    return tv_parse_quantity(dots ? dots + 2 : equals ? equals + 1 : word, "", &value, &unused);
}

static bool starts_with_unit(const char *word)
{
    static const char *const units[] = {"s", "Hz", "V", "A", "dB", "deg", "%"};
    const char *dots = strstr(word, "..");
    char quantity[16];
    snprintf(quantity, sizeof quantity, "1e0%.*s", dots ? (int)(dots - word) : (int)strlen(word), word);
    double value;
    tv_error unused;
    for (size_t i = 0; i < TV_COUNT(units) && !starts_number(word); i++)
        if (tv_parse_quantity(quantity, units[i], &value, &unused)) return true;
    return false;
}

static bool belong_together(const char *before, const char *word)
{
    const size_t length = strlen(before);
    if (strcmp(word, "=") == 0) return true;
    if (length >= 2 && strcmp(before + length - 2, "..") == 0) return starts_number(word);
    if (strncmp(word, "..", 2) == 0) return starts_number(before) && (!word[2] || starts_number(word + 2));
    return ends_in_number(before) && starts_with_unit(word);
}

bool tv_split_words(const char *line, tv_words *words, tv_error *error)
{
    words->count = 0;
    if (strlen(line) > TV_LONGEST_LINE) return tv_fail(error, "a line may hold at most %d bytes", TV_LONGEST_LINE);
    char *word = words->text;
    for (bool after_equals = false;;) {
        while (skip(&line, spaces))
            continue;
        if (!*line || *line == '#') return true;
        bool quoted;
        if (!scan_word(&line, word, &quoted, error)) return false;
        const bool joins =
            words->count > 1 && (after_equals || (!quoted && belong_together(words->at[words->count - 1], word)));
        after_equals = joins && strcmp(word, "=") == 0;
        if (joins)
            word = memmove(word - 1, word, strlen(word) + 1);
        else
            words->at[words->count++] = word;
        word += strlen(word) + 1;
    }
}
