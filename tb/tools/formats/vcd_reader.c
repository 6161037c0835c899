/* A value change dump. Its channels are the one-bit and the real variables; z reads as 1, as on a bus, and x as 0. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "support/files/text_stream.h"
#include "tb/tools/formats/capture.h"
#include "tb/tools/formats/instrument_text.h"

enum { LONGEST_CODE = 15, LONGEST_SECTION = 1024, BUCKETS = 1024 };

typedef struct {
    char code[LONGEST_CODE + 1];
    int next; /* in its bucket, from 1 */
} variable;

typedef struct {
    tv_capture capture;
    tv_text_stream text;
    char *rest; /* of the line */
    variable variables[TV_MOST_CHANNELS];
    int buckets[BUCKETS];
    char scope[LONGEST_SECTION];
    double stated_hz;
    int64_t first, now; /* in units of the timescale; -1 before any time */
    bool changed;       /* since the last row */
} vcd_reader;

/* As the stream's next line, but a word. */
static int next_word(vcd_reader *self, char **word, tv_error *error)
{
    for (;;) {
        *word = self->rest ? strsep(&self->rest, " \t") : NULL;
        if (*word && **word) return 1;
        if (self->rest) continue;
        const int got = tv_text_stream_next(&self->text, error);
        if (got <= 0) return got;
        self->rest = self->text.line;
    }
}

/* The words up to $end, each followed by a space, as far as they fit. */
static bool read_section(vcd_reader *self, char *body, tv_error *error)
{
    size_t length = 0;
    char *word;
    int got;
    for (*body = '\0'; (got = next_word(self, &word, error)) > 0 && strcmp(word, "$end") != 0;)
        if (length < LONGEST_SECTION) length += (size_t)snprintf(body + length, LONGEST_SECTION - length, "%s ", word);
    return got > 0 || (got == 0 && tv_fail(error, "the file is cut short: a section has no $end"));
}

static int *bucket_of(vcd_reader *self, const char *code)
{
    uint32_t hash = 0;
    for (; *code; code++)
        hash = hash * 97 + (uint8_t)*code;
    return &self->buckets[hash % BUCKETS];
}

/* A name that is taken gets its scope in front. */
static bool declare(vcd_reader *self, char *body, tv_error *error)
{
    const char *type = strsep(&body, " "), *width = strsep(&body, " "), *code = strsep(&body, " ");
    if (!body || !*body || strlen(code) > LONGEST_CODE)
        return TV_FAIL_AT_LINE(&self->text, error, "$var needs a type, a width, a short code and a name") > 0;
    if (strcmp(width, "1") != 0 && strcmp(type, "real") != 0) return true;
    if (body[strlen(body) - 1] == ' ') body[strlen(body) - 1] = '\0';
    bool taken = false;
    for (size_t i = 0; i < self->capture.count && !taken; i++)
        taken = strcasecmp(self->capture.channels[i].name, body) == 0;
    char name[2 * LONGEST_SECTION];
    snprintf(name, sizeof name, "%s%s", taken ? self->scope : "", body);
    if (!tv_add_channel(&self->capture, name, error)) return false;
    variable *added = &self->variables[self->capture.count - 1];
    snprintf(added->code, sizeof added->code, "%s", code);
    added->next = *bucket_of(self, code);
    *bucket_of(self, code) = (int)self->capture.count;
    return true;
}

static void change_scope(vcd_reader *self, const char *body)
{
    size_t length = strlen(self->scope);
    const char *name = strchr(body, ' ');
    if (name) {
        snprintf(self->scope + length, sizeof self->scope - length, "%.*s.", (int)strcspn(name + 1, " "), name + 1);
        return;
    }
    while (length && (--length == 0 || self->scope[length - 1] != '.'))
        ;
    self->scope[length] = '\0';
}

static bool read_header(vcd_reader *self, bool declaring, tv_error *error)
{
    char *word, keyword[24], body[LONGEST_SECTION];
    int got;
    while ((got = next_word(self, &word, error)) > 0) {
        if (strcmp(word, "META") == 0) self->rest = NULL; /* sigrok-cli may print such a line first */
        if (strcmp(word, "META") == 0) continue;
        if (*word != '$') return TV_FAIL_AT_LINE(&self->text, error, "'%.40s' has no place in a VCD header", word) > 0;
        snprintf(keyword, sizeof keyword, "%s", word + 1);
        if (!read_section(self, body, error)) return false;
        if (strcmp(keyword, "enddefinitions") == 0) return true;
        if (!declaring) continue;
        if (strcmp(keyword, "var") == 0 && !declare(self, body, error)) return false;
        if (strcmp(keyword, "scope") == 0 || strcmp(keyword, "upscope") == 0) change_scope(self, body);
        if (strcmp(keyword, "timescale") == 0) self->capture.resolution = tv_scan_setting(body, TV_UNIT_TIME);
        const char *rate = strcmp(keyword, "comment") == 0 ? strstr(body, "channels at ") : NULL; /* sigrok's */
        if (rate) self->stated_hz = tv_scan_setting(rate + strlen("channels at "), TV_UNIT_RATE);
    }
    return got == 0 && tv_fail(error, "the file is cut short, or is no VCD: it has no $enddefinitions");
}

static float level_of(char digit)
{
    return strchr("1zZhH", digit) ? 1 : 0;
}

static int take_change(vcd_reader *self, char *word, tv_error *error)
{
    const bool is_real = *word == 'r' || *word == 'R', is_scalar = strchr("01xXzZuUwWlLhH-", *word);
    tv_printed_number number = {.value = level_of(word[is_scalar ? 0 : strlen(word) - 1])};
    if (is_real ? !tv_scan_number(word + 1, &number) : is_scalar ? !word[1] : !strchr("bBsS", *word))
        return TV_FAIL_AT_LINE(&self->text, error, "'%.40s' is not a change of value", word);
    char *code = word + 1;
    const int got = is_scalar ? 1 : next_word(self, &code, error);
    if (got <= 0) return got < 0 ? got : TV_FAIL_AT_LINE(&self->text, error, "the file is cut short");
    for (int i = *bucket_of(self, code); i; i = self->variables[i - 1].next) {
        if (strcmp(self->variables[i - 1].code, code) != 0) continue;
        self->capture.channels[i - 1].value = (float)number.value;
        self->changed = true;
    }
    return 1;
}

static int take_time(vcd_reader *self, const char *word, tv_error *error)
{
    char *end;
    errno = 0;
    const int64_t time = strtoll(word + 1, &end, 10);
    if (errno || *end || end == word + 1 || time < 0)
        return TV_FAIL_AT_LINE(&self->text, error, "'%.40s' is not a time", word);
    if (time < self->now) return TV_FAIL_AT_LINE(&self->text, error, "time goes back at '%.40s'", word);
    if (self->first < 0) self->first = time;
    self->now = time;
    return 1;
}

static int next_row(tv_capture *capture, tv_error *error)
{
    vcd_reader *self = (vcd_reader *)capture;
    char *word, body[LONGEST_SECTION];
    for (int got = 1; got > 0;) {
        const int64_t before = self->now;
        capture->time = (double)(before - self->first) * capture->resolution;
        got = next_word(self, &word, error);
        if (got > 0 && *word == '#')
            got = take_time(self, word, error);
        else if (got > 0 && *word != '$')
            got = take_change(self, word, error);
        else if (got > 0 && strcmp(word, "$comment") == 0)
            got = read_section(self, body, error) ? 1 : -1;
        if (got < 0) return -1;
        if (self->changed && (got == 0 || (before >= 0 && self->now > before))) {
            self->changed = false;
            return 1;
        }
    }
    return 0;
}

static bool start(vcd_reader *self, bool declaring, tv_error *error)
{
    tv_text_stream_rewind(&self->text);
    self->rest = NULL;
    self->first = self->now = -1;
    self->changed = false;
    for (size_t i = 0; i < self->capture.count; i++)
        self->capture.channels[i].value = 0;
    return read_header(self, declaring, error);
}

static bool rewind_rows(tv_capture *capture, tv_error *error)
{
    return start((vcd_reader *)capture, false, error);
}

static void finish(tv_capture *capture)
{
    tv_text_stream_close(&((vcd_reader *)capture)->text);
}

tv_capture *tv_open_vcd(const tv_sample_file *file, tv_error *error)
{
    vcd_reader *self = tv_alloc(1, sizeof *self);
    self->capture = (tv_capture){.next = next_row, .rewind = rewind_rows, .finish = finish, .edge_list = true};
    if (tv_text_stream_open(&self->text, file->path, error) && start(self, true, error) &&
        self->capture.resolution == 0)
        tv_fail(error, "it has no $timescale, such as 1ns");
    const double hz = file->sample_hz > 0 ? file->sample_hz : self->stated_hz;
    if (hz > 0) self->capture.step = 1 / hz;
    return &self->capture;
}
