#include "tb/judges/report/html.h"

#include <stdarg.h>
#include <string.h>

#include "support/files/text_file.h"

/* U+202A to U+202E and U+2066 to U+2069, which would turn the text after them around. */
static bool is_direction_control(const unsigned char *at)
{
    return at[0] == 0xe2 &&
           ((at[1] == 0x80 && at[2] >= 0xaa && at[2] <= 0xae) || (at[1] == 0x81 && at[2] >= 0xa6 && at[2] <= 0xa9));
}

static void write_text(FILE *to, const char *text)
{
    while (*text) {
        const size_t size = tv_character_size(text);
        if (strchr("<>&\"'", *text))
            fprintf(to, "&#%d;", *text);
        else if (!size || is_direction_control((const unsigned char *)text))
            fputs("&#xfffd;", to);
        else
            fwrite(text, 1, size, to);
        text += size ? size : 1;
    }
}

void tv_html(FILE *to, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    for (const char *at = format; *at; at++) {
        if (*at != '%') {
            fputc(*at, to);
            continue;
        }
        const int length = 1 + (int)strcspn(at + 1, "%sufg");
        char conversion[16];
        snprintf(conversion, sizeof conversion, "%.*s", length + 1, at);
        at += length;
        if (*at == '%') fputc('%', to);
        if (*at == 's') write_text(to, va_arg(arguments, const char *));
        if (*at == 'u') fprintf(to, "%zu", va_arg(arguments, size_t));
        if (*at == 'f' || *at == 'g') fprintf(to, conversion, va_arg(arguments, double));
    }
    va_end(arguments);
}

void tv_html_base64(FILE *to, FILE *from)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t count = 3; count == 3;) {
        uint8_t bytes[3] = {0};
        count = fread(bytes, 1, sizeof bytes, from);
        const int group = bytes[0] << 16 | bytes[1] << 8 | bytes[2];
        for (size_t i = 0; count && i < 4; i++)
            fputc(i <= count ? digits[group >> (18 - 6 * i) & 63] : '=', to);
    }
}
