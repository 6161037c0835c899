/* A value change dump. Its channels are the one-bit and the real variables, and after them the buses. */
#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "support/files/text_stream.h"
#include "tb/tools/formats/capture.h"
#include "tb/tools/formats/instrument_text.h"

enum { LONGEST_CODE = 15, LONGEST_VALUE = 127, LONGEST_SECTION = 1024, BUCKETS = 1024 };

/* An FPGA's analyser may write a timescale of 1 ps, and count samples. Its dump ends too soon to be of anything here,
 * and its times are no round numbers. */
enum { MOST_COUNTED_SAMPLES = 1 << 20, ROUND_TIME = 1000 };

typedef enum { DECLARE_NOTHING, DECLARE_SIGNALS, DECLARE_BUSES } header_pass;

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
    bool dump_is_off;
    int64_t last_change, first_off; /* times; the latter is -1 if the dump is never off */
    bool has_odd_time;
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

static bool is_taken(const tv_capture *capture, const char *name)
{
    for (size_t i = 0; i < capture->count; i++)
        if (strcasecmp(capture->channels[i].name, name) == 0) return true;
    return false;
}

/* A name that is taken gets its scope in front. */
static bool declare(vcd_reader *self, char *body, header_pass pass, tv_error *error)
{
    const char *type = strsep(&body, " "), *width = strsep(&body, " "), *code = strsep(&body, " ");
    if (!body || !*body || strlen(code) > LONGEST_CODE)
        return TV_FAIL_AT_LINE(&self->text, error, "$var needs a type, a width, a short code and a name") > 0;
    const long bits = strncmp(type, "real", 4) == 0 ? 0 : strtol(width, NULL, 10);
    if ((bits > 1) != (pass == DECLARE_BUSES)) return true;
    if (self->capture.count == TV_MOST_CHANNELS) {
        tv_capture_warn(&self->capture, "only %d of its variables are read", TV_MOST_CHANNELS);
        return true;
    }
    if (body[strlen(body) - 1] == ' ') body[strlen(body) - 1] = '\0';
    char *full_name = tv_format("%s%s", self->scope, body);
    tv_channel *channel = tv_add_channel(&self->capture, is_taken(&self->capture, body) ? full_name : body, error);
    channel->full_name = full_name;
    channel->bits = bits < 0 ? 0 : bits > TV_WIDEST_BUS ? TV_WIDEST_BUS : (int)bits;
    channel->is_signed = bits > 1 && strcmp(type, "integer") == 0;
    if (bits > TV_WIDEST_BUS) tv_note_flaw(channel, "a bus may have at most %d bits", TV_WIDEST_BUS);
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

static bool read_header(vcd_reader *self, header_pass pass, tv_error *error)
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
        if (pass == DECLARE_NOTHING) continue;
        if (strcmp(keyword, "var") == 0 && !declare(self, body, pass, error)) return false;
        if (strcmp(keyword, "scope") == 0 || strcmp(keyword, "upscope") == 0) change_scope(self, body);
        if (strcmp(keyword, "timescale") == 0) self->capture.resolution = tv_scan_setting(body, TV_UNIT_TIME);
        const char *rate = strcmp(keyword, "comment") == 0 ? strstr(body, "channels at ") : NULL; /* sigrok's */
        if (rate) self->stated_hz = tv_scan_setting(rate + strlen("channels at "), TV_UNIT_RATE);
    }
    return got == 0 && tv_fail(error, "the file is cut short, or is no VCD: it has no $enddefinitions");
}

/* `value` is a change without its code, as in "1", "b10x" or "r0.5". */
static void set_value(const vcd_reader *self, tv_channel *channel, const char *value)
{
    tv_printed_number number;
    uint64_t code, unknown;
    if (strchr("rR", *value) && tv_scan_number(value + 1, &number))
        tv_set_level(channel, (float)number.value);
    else if (tv_scan_code(value + (*value == 'b' || *value == 'B'), 2, channel->bits ? channel->bits : 1, &code,
                          &unknown))
        tv_set_code(channel, code, unknown);
    else
        tv_note_flaw(channel, "line %" PRId64 ": '%.40s' is not a level, or a code of its width", self->text.number,
                     value);
}

static int take_change(vcd_reader *self, char *word, tv_error *error)
{
    const bool is_scalar = strchr("01xXzZuUwWlLhH-", *word);
    if (is_scalar ? !word[1] : !strchr("bBrRsS", *word))
        return TV_FAIL_AT_LINE(&self->text, error, "'%.40s' is not a change of value", word);
    char value[LONGEST_VALUE + 1], *code = word + 1; /* the code may be on the next line, which replaces the word */
    const size_t length = is_scalar ? 1 : strnlen(word, LONGEST_VALUE);
    memcpy(value, word, length);
    value[length] = '\0';
    const int got = is_scalar ? 1 : next_word(self, &code, error);
    if (got <= 0) return got < 0 ? got : TV_FAIL_AT_LINE(&self->text, error, "the file is cut short");
    if (self->now < 0) self->first = self->now = 0; /* values before any time are those of time 0 */
    for (int i = *bucket_of(self, code); i && !self->dump_is_off; i = self->variables[i - 1].next) {
        if (strcmp(self->variables[i - 1].code, code) != 0) continue;
        set_value(self, &self->capture.channels[i - 1], value);
        self->changed = true;
    }
    return 1;
}

static int take_keyword(vcd_reader *self, const char *word, tv_error *error)
{
    char body[LONGEST_SECTION];
    if (strcmp(word, "$comment") == 0) return read_section(self, body, error) ? 1 : -1;
    const bool off = strcmp(word, "$dumpoff") == 0;
    if (!off && strcmp(word, "$dumpon") != 0) return 1;
    if (self->now < 0) self->first = self->now = 0;
    if (off && self->first_off < 0) self->first_off = self->now;
    self->changed |= off != self->dump_is_off;
    self->dump_is_off = off;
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
    self->has_odd_time |= time % ROUND_TIME != 0;
    return 1;
}

static int next_row(tv_capture *capture, tv_error *error)
{
    vcd_reader *self = (vcd_reader *)capture;
    char *word;
    for (int got = 1; got > 0;) {
        const int64_t before = self->now;
        capture->time = (double)(before - self->first) * capture->resolution;
        got = next_word(self, &word, error);
        if (got > 0 && *word == '#')
            got = take_time(self, word, error);
        else if (got > 0 && *word != '$')
            got = take_change(self, word, error);
        else if (got > 0)
            got = take_keyword(self, word, error);
        if (got < 0) return -1;
        if (self->changed && (got == 0 || (before >= 0 && self->now > before))) {
            self->changed = false;
            self->last_change = before;
            capture->in_gap = self->dump_is_off;
            return 1;
        }
    }
    capture->time = fmax(capture->time, capture->duration);
    return 0;
}

static bool start(vcd_reader *self, header_pass pass, tv_error *error)
{
    tv_text_stream_rewind(&self->text);
    self->rest = NULL;
    self->first = self->now = -1;
    self->changed = self->dump_is_off = false;
    self->scope[0] = '\0';
    return read_header(self, pass, error);
}

static bool rewind_rows(tv_capture *capture, tv_error *error)
{
    return start((vcd_reader *)capture, DECLARE_NOTHING, error);
}

static bool seems_counted(const vcd_reader *self)
{
    return fabs(self->capture.resolution - 1e-12) < 1e-15 && self->stated_hz == 0 && self->now < MOST_COUNTED_SAMPLES &&
           self->has_odd_time;
}

/* The last change lasts a sample too. */
static bool count_samples(vcd_reader *self, tv_error *error)
{
    tv_capture *capture = &self->capture;
    if (self->stated_hz == 0) capture->step = tv_count_samples(capture, error);
    capture->resolution = capture->step;
    capture->duration = ((double)(self->now - self->first) + (self->last_change == self->now)) * capture->step;
    snprintf(capture->layout, sizeof capture->layout, "its times count samples");
    return capture->step > 0;
}

static bool settle(tv_capture *capture, tv_error *error)
{
    vcd_reader *self = (vcd_reader *)capture;
    const char *time = capture->file.time;
    snprintf(capture->layout, sizeof capture->layout, "its times are in units of %g s", capture->resolution);
    if (time && tv_scan_unit(time).kind == TV_UNIT_INDEX && !count_samples(self, error)) return false;
    if (!time && seems_counted(self) && !count_samples(self, error))
        return tv_fail(error,
                       "it lasts only %" PRId64 " ps: if its times count samples, as an FPGA's analyser "
                       "writes them, give their rate, as in rate=24MHz; if not, say time=ps",
                       self->now - self->first);
    if (self->first_off >= 0)
        tv_capture_warn(capture, "$dumpoff stops the recording at #%" PRId64 ", and the levels hold while it is off",
                        self->first_off);
    return true;
}

static void finish(tv_capture *capture)
{
    tv_text_stream_close(&((vcd_reader *)capture)->text);
}

static bool prepare(vcd_reader *self, const tv_sample_file *file, tv_error *error)
{
    tv_capture *capture = &self->capture;
    if (!tv_text_stream_open(&self->text, file->path, error) || !start(self, DECLARE_SIGNALS, error) ||
        !start(self, DECLARE_BUSES, error))
        return false;
    const double hz = file->sample_hz > 0 ? file->sample_hz : self->stated_hz;
    if (hz > 0) capture->step = 1 / hz;
    const tv_printed_unit given = tv_scan_unit(file->time ? file->time : "");
    if ((file->time && given.kind == TV_UNIT_UNKNOWN) || (file->rows && strcasecmp(file->rows, "edges") != 0))
        return tv_fail(error, "a VCD is a list of edges, each with its time: leave out %s",
                       given.kind || !file->time ? "rows=samples" : "time=none");
    if (file->time) capture->resolution = given.factor;
    return capture->resolution > 0 ||
           tv_fail(error, "it has no $timescale: give the unit of its times, as in time=ns, or if they count samples, "
                          "time=index with rate=");
}

tv_capture *tv_open_vcd(const tv_sample_file *file, tv_error *error)
{
    static const tv_capture_format format = {"VCD", next_row, rewind_rows, settle, finish};
    vcd_reader *self = tv_alloc(1, sizeof *self);
    tv_init_capture(&self->capture, &format, file);
    self->capture.edge_list = true;
    self->first_off = -1;
    prepare(self, file, error);
    return &self->capture;
}
