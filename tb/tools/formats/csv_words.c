#include "tb/tools/formats/csv_words.h"

#include <ctype.h>
#include <string.h>

static const char *const WORDS[] = {
    [TV_WORD_TIME] = " time times timestamp t ",
    [TV_WORD_AXIS] = " x xaxis ",
    [TV_WORD_TICKS] = " timeunit ",
    [TV_WORD_INDEX] = " # sampleinbuffer ",
    [TV_WORD_WINDOW] = " sampleinwindow ",
    [TV_WORD_DECODED] = " packetid acknak readwrite starttime ",
    [TV_WORD_RATE] = " samplerate samplingrate ",
    [TV_WORD_STEP] = (" sampleinterval samplinginterval timeinterval sampleperiod samplingperiod increment xincrement"
                      " tinc deltat "),
    [TV_WORD_TIME_UNIT] = " horizontalunits horizontalunit ",
    [TV_WORD_LEVEL_UNIT] = " verticalunits verticalunit ",
    [TV_WORD_MILLIVOLTS] = " voltbase ",
};

tv_word tv_meaning_of(const char *text)
{
    char key[40] = " ";
    size_t length = 1;
    if (strcmp(text, "#") == 0) key[length++] = '#';
    for (; *text && !strchr("([:=", *text) && length < sizeof key - 2; text++)
        if (isalnum((unsigned char)*text)) key[length++] = (char)tolower((unsigned char)*text);
    key[length] = ' ';
    for (size_t word = TV_WORD_TIME; word < TV_COUNT(WORDS); word++)
        if (strstr(WORDS[word], key)) return (tv_word)word;
    return TV_WORD_UNKNOWN;
}

tv_heading tv_scan_heading(const char *cell)
{
    tv_heading heading = {.unit = tv_scan_unit(cell)};
    snprintf(heading.name, sizeof heading.name, "%s", strcmp(cell, "#") == 0 ? cell : cell + strspn(cell, "# "));
    for (char *at = heading.name + (*heading.name != '\0'); *at; at++) {
        if (!strchr(" _/:([", *at)) continue;
        const tv_printed_unit unit = tv_scan_unit(at + (strchr("_/:", *at) != NULL));
        const bool bracketed = strchr("([", at[strspn(at, " ")]) || strncmp(at, " in ", 4) == 0;
        if (strcmp(at + 1, "mV") == 0 || strcmp(at + 1, "uV") == 0) heading.unit = unit;
        if (unit.kind == TV_UNIT_UNKNOWN || !(bracketed || unit.kind == TV_UNIT_TIME)) continue;
        const char joint = *at;
        *at = '\0';
        /* Without brackets, "h_s" is a name and no time in seconds. */
        if (bracketed || tv_meaning_of(heading.name) != TV_WORD_UNKNOWN || strlen(at + 1) > 1) {
            heading.unit = unit;
            break;
        }
        *at = joint;
    }
    return heading;
}
