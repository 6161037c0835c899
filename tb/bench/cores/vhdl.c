/* The Verilog that GHDL 2.0 writes does not always mean what its own netlist does, and most of its slips compile. They
 * are mended here, line by line. */
#include "tb/bench/cores/vhdl.h"

#include <ctype.h>
#include <regex.h>
#include <string.h>

#include "support/files/text_file.h"
#include "tb/bench/cores/tool.h"

#define SYNTHESIZE "--synth --std=08 -fsynopsys -frelaxed --no-formal"
#define REMAINDER "$signed(\\2) % $signed(\\3)"

enum { GROUPS = 5 };

static const struct {
    const char *pattern, *replacement;
} slips[] = {
    {"^(.* = \\$signed\\([^ ]+\\)) >> (.*)$", "\\1 >>> \\2"},
    {"^(.*) = ([^ ]+) / ([^ ]+); // sdiv$", "\\1 = $signed(\\2) / $signed(\\3);"},
    {"^(.*) = ([^ ]+) % ([^ ]+); // srem$", "\\1 = " REMAINDER ";"},
    {"^(.*) = ([^ ]+) % ([^ ]+); // smod$",
     "\\1 = " REMAINDER " != 0 && ($signed(\\2) < 0) != ($signed(\\3) < 0) ? " REMAINDER " + $signed(\\3) : " REMAINDER
     ";"},
    {"^  ([^ ]+) <= ([^ ]+) when (.+) else ([^ ]+);$", "  assign \\1 = \\3 ? \\2 : \\4;"},
    {"^  ([^ ]+) <= std_logic_vector\\(abs (.+)\\);$", "  assign \\1 = \\2 < 0 ? -\\2 : \\2;"},
};

/* The words of Verilog-2005 that VHDL allows as names, and that someone might choose. */
static const char KEYWORDS[] =
    " always assign automatic buf cell config deassign default design disable edge event force"
    " forever fork highz0 highz1 include initial input instance join large medium module output"
    " parameter primitive pull0 pull1 pulldown pullup reg repeat small specify supply0 supply1"
    " table task tran tri wand wire wor ";

static bool search(const char *text, const char *pattern, regmatch_t match[GROUPS])
{
    regex_t compiled;
    if (regcomp(&compiled, pattern, REG_EXTENDED | REG_ICASE | REG_NEWLINE) != 0) return false;
    const bool found = regexec(&compiled, text, GROUPS, match, 0) == 0;
    regfree(&compiled);
    return found;
}

static bool is_name_character(char c)
{
    return isalnum((unsigned char)c) || c == '_';
}

/* GHDL's own keywords begin a line, and no assignment follows them. */
static bool is_name_like_keyword(const char *line, const char *word, size_t length)
{
    char spaced[32];
    snprintf(spaced, sizeof spaced, " %.*s ", (int)length, word);
    for (char *c = spaced; *c; c++)
        *c = (char)tolower((unsigned char)*c);
    if (!strstr(KEYWORDS, spaced)) return false;
    const char *after = word + length;
    return word != line + strspn(line, " (") || *after == '[' || strncmp(after, " = ", 3) == 0 ||
           strncmp(after, " <= ", 4) == 0;
}

/* Gives wide constants as numbers and not as strings, and keywords an ending that no VHDL name has. */
static void write_line(const char *line, FILE *to)
{
    for (const char *at = line; *at;) {
        const size_t digits = *at == '"' ? strspn(at + 1, "01XZ") : 0;
        if (digits && at[digits + 1] == '"') {
            fprintf(to, "%zu'b%.*s", digits, (int)digits, at + 1);
            at += digits + 2;
            continue;
        }
        size_t length = 1;
        while (is_name_character(*at) && is_name_character(at[length]))
            length++;
        for (size_t i = 0; i < length; i++)
            fputc(tolower((unsigned char)at[i]), to);
        if (is_name_like_keyword(line, at, length)) fputc('_', to);
        at += length;
    }
    fputc('\n', to);
}

static void write_mended(const char *line, const regex_t *patterns, FILE *to)
{
    regmatch_t match[GROUPS];
    size_t slip = 0;
    while (slip < TV_COUNT(slips) && regexec(&patterns[slip], line, GROUPS, match, 0) != 0)
        slip++;
    if (slip == TV_COUNT(slips)) {
        write_line(line, to);
        return;
    }
    char *mended;
    size_t size;
    FILE *text = tv_open_text(&mended, &size);
    for (const char *at = slips[slip].replacement; *at; at++) {
        const regmatch_t *group = *at == '\\' ? &match[*++at - '0'] : NULL;
        fwrite(group ? line + group->rm_so : at, 1, group ? (size_t)(group->rm_eo - group->rm_so) : 1, text);
    }
    fclose(text);
    write_line(mended, to);
    free(mended);
}

/* A case statement comes without its `when others`, which the same netlist has when it is written as VHDL. */
static bool write_default(const char *last_choice, const char *as_vhdl, FILE *to)
{
    char net[128], choice[4096];
    if (sscanf(last_choice, " %4095[^:]: %127s <=", choice, net) != 2) return false;
    if (strcmp(choice, "default") == 0) return true;
    char *heading = tv_format(" select %s <=\n", net);
    const char *select = strstr(as_vhdl, heading), *end = select ? strstr(select, " when others;") : NULL;
    free(heading);
    if (!end) return false;
    const char *value = (const char *)memrchr(select, '\n', (size_t)(end - select)) + 1;
    value += strspn(value, " ");
    if (strncmp(value, "wrap_", 5) == 0) value += 5;              /* a port of the top entity */
    const char *bit = memchr(value, '\'', (size_t)(end - value)); /* '1', or (7 downto 0 => '1') */
    char *line = bit ? tv_format("      default: %s <= %s;", net, bit[1] == '1' ? "-1" : "0")
                     : tv_format("      default: %s <= %.*s;", net, (int)(end - value), value);
    write_line(line, to);
    free(line);
    return true;
}

/* GHDL writes a clock edge that it could not make a register of as a constant, so what it guards would never happen. */
static bool uses_lost_edge(const char *line, const char *rest)
{
    char net[128], edge[8];
    if (sscanf(line, " assign %127s = 1'b0; // %7s", net, edge) != 2 || !strstr(edge, "edge")) return false;
    char *use = tv_format(" %s", net);
    const bool used = rest && strstr(rest, use);
    free(use);
    return used;
}

static char *mend(char *verilog, const char *as_vhdl, tv_error *error)
{
    regex_t patterns[TV_COUNT(slips)];
    for (size_t i = 0; i < TV_COUNT(slips); i++)
        regcomp(&patterns[i], slips[i].pattern, REG_EXTENDED);
    char *mended, place[512] = "the core";
    size_t size;
    FILE *to = tv_open_text(&mended, &size);
    fputs("`line 1 \"GHDL's netlist\" 0\n`begin_keywords \"1364-2005\"\n", to);
    bool sound = true;
    const char *before = "";
    for (char *line; sound && (line = strsep(&verilog, "\n")); before = line) {
        if (sscanf(line, " /* %511[^*]", place) == 1) {
            for (size_t end = strlen(place); end && place[end - 1] == ' '; end--)
                place[end - 1] = '\0';
            continue;
        }
        if (uses_lost_edge(line, verilog))
            sound = tv_fail(error,
                            "%s: this GHDL makes no register of an assignment under this clock edge, such as one to a "
                            "bit with a variable index; assign to a variable, and that to the signal",
                            place);
        if (strcmp(line + strspn(line, " "), "endcase") == 0 && !write_default(before, as_vhdl, to))
            sound = tv_fail(error, "%s: this GHDL has lost the `when others` of the case statement", place);
        write_mended(line, patterns, to);
    }
    fputs("`end_keywords\n", to);
    fclose(to);
    for (size_t i = 0; i < TV_COUNT(slips); i++)
        regfree(&patterns[i]);
    if (!sound) free(mended);
    return sound ? mended : NULL;
}

char *tv_vhdl_to_verilog(const tv_word_list *files, const char *top, tv_error *error)
{
    tv_word_list arguments = {0};
    for (size_t i = 0; i < files->count; i++)
        tv_word_list_add(&arguments, "%s", files->items[i]);
    tv_word_list_add(&arguments, "-e");
    if (top) tv_word_list_add(&arguments, "%s", top);
    char *verilog = tv_tool_run(TV_GHDL, NULL, SYNTHESIZE " --out=verilog", &arguments, error);
    char *as_vhdl = verilog ? tv_tool_run(TV_GHDL, NULL, SYNTHESIZE, &arguments, error) : NULL;
    char *mended = as_vhdl ? mend(verilog, as_vhdl, error) : NULL;
    if (!verilog && strstr(error->text, "no top unit")) tv_fail(error, "%s\n--top names the entity", error->text);
    free(as_vhdl);
    free(verilog);
    tv_word_list_free(&arguments);
    return mended;
}

static char *place_in(const char *path, char *text, const char *entity, const char *port)
{
    for (char *comment = text; (comment = strstr(comment, "--"));)
        memset(comment, ' ', strcspn(comment, "\n"));
    regmatch_t match[GROUPS];
    char *heading = tv_format("\\<entity[[:space:]]+%s[[:space:]]+is\\>", entity),
         *name = tv_format("\\<%s\\>", port ? port : "entity");
    const char *at = search(text, heading, match) ? text + match->rm_so : NULL;
    if (at && search(at, name, match)) at += match->rm_so;
    free(name);
    free(heading);
    int line = 1;
    for (const char *c = text; at && c != at; c++)
        line += *c == '\n';
    return at ? tv_format("%s:%d", path, line) : NULL;
}

char *tv_vhdl_place(const tv_word_list *files, const char *entity, const char *port)
{
    char *place = NULL;
    for (size_t i = 0; i < files->count && !place; i++) {
        tv_error unreadable;
        char *text = tv_read_text_file(files->items[i], &unreadable);
        if (text) place = place_in(files->items[i], text, entity, port);
        free(text);
    }
    return place;
}
