#include "vectors/generator/parse.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "vectors/generator/basic.h"
#include "vectors/generator/options.h"
#include "vectors/generator/video.h"

typedef struct {
    const char *kind;
    const char *argument;     /* the word after the kind */
    const char *const *words; /* those after that */
    int count;
    const char *folder;
    tv_error *error;
} request;

static size_t name_length(const char *word)
{
    return strcspn(word, "=");
}

static const tv_option *find_option(const tv_option *options, const char *word, tv_hint *hint)
{
    const size_t length = name_length(word);
    for (const tv_option *option = options; option->name; option++) {
        if (strlen(option->name) == length && strncasecmp(word, option->name, length) == 0) return option;
        if (hint) tv_hint_offer(hint, option->name);
    }
    return NULL;
}

static bool is_given(const request *in, const char *name, int before)
{
    const tv_option only[] = {{.name = name}, {0}};
    for (int i = 0; i < before; i++)
        if (find_option(only, in->words[i], NULL)) return true;
    return false;
}

static bool names_png(const char *word)
{
    const size_t length = strlen(word);
    return length >= 4 && strcasecmp(word + length - 4, ".png") == 0;
}

/* Catches impairments that would do nothing, or leave no signal. */
static bool check_impairments(const request *in, const tv_impairments *impair)
{
    static const struct {
        const char *detail, *needs, *example;
    } details[] = {
        {"noise_hz", "noise", "100mV"},      {"dropout_at", "dropout", "4us"}, {"dropout_level", "dropout", "4us"},
        {"dropout_every", "dropout", "4us"}, {"ringing_hz", "ringing", "30%"},
    };
    for (size_t i = 0; i < TV_COUNT(details); i++)
        if (is_given(in, details[i].detail, in->count) && !is_given(in, details[i].needs, in->count))
            return tv_fail(in->error, "%s does nothing without %s, as in %s=%s", details[i].detail, details[i].needs,
                           details[i].needs, details[i].example);
    if (impair->dropout_every != 0 && impair->dropout_every <= impair->dropout)
        return tv_fail(in->error, "dropout_every must be longer than the dropout, %.6gus", impair->dropout / TV_US);
    return true;
}

/* Every source takes the impairments beside its own options. */
static bool set_options(const request *in, const tv_option *options, void *values, tv_impairments *impair)
{
    for (int i = 0; i < in->count; i++) {
        const char *word = in->words[i], *equals = strchr(word, '=');
        char name[64];
        snprintf(name, sizeof name, "%.*s", (int)name_length(word), word);
        tv_hint hint = {.wrong = name};
        const tv_option *own = find_option(options, word, &hint);
        const tv_option *option = own ? own : find_option(tv_impairment_options, word, &hint);
        if (!option && options == tv_video_options && !equals &&
            (names_png(word) || tv_find_choice(tv_pattern_choices, word, &hint)))
            return tv_fail(in->error, "'%s' must come straight after the format", word);
        if (!option) return tv_fail(in->error, "%s has no option '%s'%s", in->kind, name, tv_hint_text(&hint));
        if (is_given(in, option->name, i)) return tv_fail(in->error, "%s is given twice", option->name);
        if (!tv_set_option(option, equals ? equals + 1 : NULL, own ? values : impair, in->error)) return false;
    }
    return check_impairments(in, impair);
}

/* The argument is the value of the table's first option. */
static bool set_all(const request *in, const tv_option *options, void *values, tv_impairments *impair)
{
    tv_option first = options[0];
    first.name = in->kind;
    return tv_set_option(&first, in->argument, values, in->error) && set_options(in, options + 1, values, impair);
}

static tv_source *parse_dc(const request *in)
{
    static const tv_option options[] = {{.name = "volts", .unit = "V", .low = -100, .high = 100}, {0}};
    double volts = 0;
    tv_impairments impair = {0};
    if (!set_all(in, options, &volts, &impair)) return NULL;
    tv_source *level = tv_dc_source(volts);
    const double threshold = level->threshold;
    level = tv_impair(level, impair);
    level->threshold = threshold; /* it is the pin's, so gain and offset must not carry it along */
    return level;
}

static tv_source *parse_sine(const request *in)
{
    tv_sine sine = {.vpp = 1};
    tv_impairments impair = {0};
    return set_all(in, tv_sine_options, &sine, &impair) ? tv_impair(tv_sine_source(sine), impair) : NULL;
}

static tv_source *parse_pulse(const request *in)
{
    tv_pulse pulse = {0};
    tv_impairments impair = {0};
    if (!set_all(in, tv_pulse_options, &pulse, &impair)) return NULL;
    const double period = 1 / pulse.hz;
    if (pulse.width == 0) pulse.width = period / 2;
    if (pulse.top == 0 && pulse.base == 0) pulse.top = 5;
    if (pulse.width >= period) {
        tv_fail(in->error, "width must be less than the period, %.6gus", period / TV_US);
        return NULL;
    }
    if (pulse.rise > pulse.width || pulse.rise > period - pulse.width) {
        tv_fail(in->error, "rise may not be longer than a pulse or the gap between two");
        return NULL;
    }
    return tv_impair(tv_pulse_source(pulse), impair);
}

/* Takes the word after the format if it is a pattern or a picture. *path is the caller's to free. */
static bool take_pattern(request *in, tv_video *video, char **path)
{
    if (!in->count) return true;
    const char *word = in->words[0];
    tv_hint hint = {.wrong = word};
    const tv_choice *pattern = tv_find_choice(tv_pattern_choices, word, &hint);
    if (pattern) {
        video->pattern = (tv_video_pattern)pattern->value;
    } else if (names_png(word)) {
        const bool relative = word[0] != '/' && in->folder && *in->folder;
        video->png = *path = tv_format("%s%s%s", relative ? in->folder : "", relative ? "/" : "", word);
    } else {
        return strchr(word, '=') || find_option(tv_video_options, word, &hint) ||
               find_option(tv_impairment_options, word, NULL) ||
               tv_fail(in->error, "'%s' is neither a pattern nor a .png file%s", word, tv_hint_text(&hint));
    }
    in->words++;
    in->count--;
    return !is_given(in, "pattern", in->count) || tv_fail(in->error, "pattern is given twice");
}

/* Catches options that would otherwise do nothing. */
static bool complete_video(const request *in, tv_video *video)
{
    const bool colored =
        is_given(in, "color", in->count) || is_given(in, "luma", in->count) || is_given(in, "chroma", in->count);
    if (colored && video->pattern == TV_PATTERN_BLACK && !video->png) video->pattern = TV_PATTERN_FLAT;
    if (video->phase_step != 0 && !is_given(in, "phase_step_at", in->count))
        return tv_fail(in->error, "phase_step needs its time, as in phase_step_at=50ms");
    return true;
}

static tv_source *parse_video(const request *whole)
{
    request in = *whole;
    tv_video video = {.format = in.argument};
    tv_video_format format;
    char *path = NULL;
    const bool parsed = tv_find_video_format(video.format, &format, in.error) && take_pattern(&in, &video, &path) &&
                        set_options(&in, tv_video_options, &video, &video.impair) && complete_video(&in, &video);
    tv_source *source = parsed ? tv_video_source(video) : NULL;
    free(path);
    if (!source || !source->error.text[0]) return source;
    *in.error = source->error;
    tv_source_release(source);
    return NULL;
}

tv_source *tv_generator_parse(const char *const *words, int count, const char *folder, tv_error *error)
{
    static const struct {
        const char *name, *usage;
        tv_source *(*parse)(const request *in);
    } kinds[] = {
        {"video", "a format, as in 'video 480i bars'", parse_video},
        {"pulse", "a frequency, as in 'pulse 31.5kHz width=2.35us'", parse_pulse},
        {"sine", "a frequency, as in 'sine 1MHz vpp=0.7V'", parse_sine},
        {"dc", "a voltage, as in 'dc 2.5V'", parse_dc},
    };
    tv_hint hint = {.wrong = count > 0 ? words[0] : ""};
    for (size_t i = 0; i < TV_COUNT(kinds); i++) {
        tv_hint_offer(&hint, kinds[i].name);
        if (strcasecmp(hint.wrong, kinds[i].name) != 0) continue;
        if (count < 2 || strchr(words[1], '=')) {
            tv_fail(error, "%s needs %s", kinds[i].name, kinds[i].usage);
            return NULL;
        }
        return kinds[i].parse(&(request){kinds[i].name, words[1], words + 2, count - 2, folder, error});
    }
    tv_fail(error, "'%s' is not a generator: use video, pulse, sine or dc%s", hint.wrong, tv_hint_text(&hint));
    return NULL;
}
