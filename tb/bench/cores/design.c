#include "tb/bench/cores/design.h"

#include <ctype.h>
#include <string.h>

#include "support/files/built_in.h"
#include "tb/bench/cores/cache.h"
#include "tb/bench/cores/tool.h"
#include "tb/bench/cores/vhdl.h"

#define LINE_DIRECTIVE "`line "

/* ---- The words of the text, each with its place ---- */

typedef struct {
    const char *word, *file;
    int length, file_length, line;
} cursor;

static bool is_directive(const char *text)
{
    return strncmp(text, LINE_DIRECTIVE, strlen(LINE_DIRECTIVE)) == 0;
}

static const char *after_directive(cursor *self, const char *at)
{
    char *end;
    self->line = (int)strtol(at + strlen(LINE_DIRECTIVE), &end, 10) - 1;
    self->file = end + strspn(end, " \"");
    self->file_length = (int)strcspn(self->file, "\"\n");
    return at + strcspn(at, "\n");
}

static const char *after_string(const char *at)
{
    for (at++; *at && *at != '"' && *at != '\n'; at++)
        at += *at == '\\' && at[1] && at[1] != '\n';
    return at + (*at == '"');
}

static bool next_word(cursor *self)
{
    const char *at = self->word + self->length;
    while (*at && !isalnum((unsigned char)*at) && *at != '_' && *at != '\\') {
        self->line += *at == '\n';
        at = is_directive(at)            ? after_directive(self, at)
             : *at == '"'                ? after_string(at)
             : strncmp(at, "//", 2) == 0 ? at + strcspn(at, "\n")
                                         : at + 1;
    }
    self->word = at;
    while (*self->word == '\\' ? *at && !isspace((unsigned char)*at)
                               : isalnum((unsigned char)*at) || *at == '_' || *at == '$')
        at++;
    self->length = (int)(at - self->word);
    return self->length;
}

static bool word_is(const cursor *self, const char *word)
{
    return strncmp(self->word, word, (size_t)self->length) == 0 && !word[self->length];
}

/* Stops at the module's name. */
static bool next_module(cursor *self)
{
    while (next_word(self)) {
        if (!word_is(self, "module") && !word_is(self, "macromodule")) continue;
        return next_word(self) && ((!word_is(self, "automatic") && !word_is(self, "static")) || next_word(self));
    }
    return false;
}

static cursor start_of(const tv_design *design)
{
    return (cursor){.word = design->text, .file = "", .line = 1};
}

/* ---- The top module ---- */

/* A module's name stands for an instance when parameters or another name follow it. */
static bool is_used(const tv_design *design, const char *module)
{
    const size_t length = strlen(module);
    for (cursor at = start_of(design), before = at; next_word(&at); before = at) {
        if (*at.word != *module || !word_is(&at, module) || word_is(&before, "module") ||
            word_is(&before, "endmodule") || word_is(&before, "automatic"))
            continue;
        const char next = at.word[length + strspn(at.word + length, " \t\r\n")];
        if (next == '#' || next == '\\' || next == '_' || next == '`' || isalpha((unsigned char)next)) return true;
    }
    return false;
}

static bool check_top(tv_design *design, const tv_word_list *modules, const char *path, const char *top,
                      tv_error *error)
{
    tv_hint hint = {.wrong = top};
    for (size_t i = 0; i < modules->count && !design->top; i++) {
        const bool any_case = design->files.vhdl.count;
        if ((any_case ? strcasecmp : strcmp)(modules->items[i], top) == 0)
            design->top = tv_format("%s", modules->items[i]);
        tv_hint_offer(&hint, modules->items[i]);
    }
    return design->top || tv_fail(error, "%s has no module '%s'%s", path, top, tv_hint_text(&hint));
}

static bool choose_top(tv_design *design, const tv_word_list *modules, const char *path, const char *chip,
                       tv_error *error)
{
    const char *chosen = NULL;
    size_t unused = 0;
    tv_error names = {""};
    for (size_t i = 0; i < modules->count; i++) {
        const char *module = modules->items[i];
        if (is_used(design, module)) continue;
        if (!chosen || strcmp(module, chip) == 0) chosen = module;
        tv_fail(&names, "%.200s%s%s", names.text, unused++ ? ", " : "", module);
    }
    if (!modules->count) return tv_fail(error, "%s holds no module", path);
    if (!chosen) return tv_fail(error, "%s: every module is used by another, so --top must name the core", path);
    if (unused > 1 && strcmp(chosen, chip) != 0)
        return tv_fail(error, "%s has %zu modules that no other uses (%s), so --top must name the core", path, unused,
                       names.text);
    design->top = tv_format("%s", chosen);
    return true;
}

static bool find_top(tv_design *design, const char *path, const char *top, const tv_chip *chip, tv_error *error)
{
    tv_word_list modules = {0};
    for (cursor at = start_of(design); next_module(&at);)
        tv_word_list_add(&modules, "%.*s", at.length, at.word);
    const bool found =
        top ? check_top(design, &modules, path, top, error) : choose_top(design, &modules, path, chip->name, error);
    tv_word_list_free(&modules);
    return found;
}

/* ---- Reading ---- */

/* The last figure of a directive: 1 as a file is entered, 2 as it is left, and otherwise 0. */
static char level_of(const char *directive)
{
    return directive[strcspn(directive, "\n") - 1];
}

/* Once a file has included another, Verilator 5.006 cuts both names at their first space. Takes over `text`. */
static char *restore_names(char *text)
{
    char *restored;
    size_t size;
    FILE *to = tv_open_text(&restored, &size);
    tv_word_list open = {0};
    for (char *rest = text, *line; (line = strsep(&rest, "\n"));) {
        cursor named = {0};
        if (is_directive(line)) after_directive(&named, line);
        if (named.file && level_of(line) == '1') tv_word_list_add(&open, "%.*s", named.file_length, named.file);
        const char *name = named.file && open.count ? open.items[open.count - 1] : NULL;
        const bool cut =
            name && strncmp(name, named.file, (size_t)named.file_length) == 0 && name[named.file_length] == ' ';
        const bool left =
            name && (level_of(line) == '2' || (cut && rest && is_directive(rest) && level_of(rest) == '0'));
        if (cut)
            fprintf(to, LINE_DIRECTIVE "%d \"%s\" %d\n", named.line + 1, name, left ? 2 : 0);
        else
            fprintf(to, "%s\n", line);
        if (left) free(open.items[--open.count]);
    }
    fclose(to);
    tv_word_list_free(&open);
    free(text);
    return restored;
}

static char *preprocess(const tv_core_files *files, tv_error *error)
{
    if (!files->verilog.count) return tv_format("%s", "");
    tv_word_list arguments = {0};
    for (size_t i = 0; i < files->options.count; i++)
        tv_word_list_add(&arguments, "%s", files->options.items[i]);
    for (size_t i = 0; i < files->verilog.count; i++)
        tv_word_list_add(&arguments, "%s", files->verilog.items[i]);
    char *text = tv_tool_run(TV_VERILATOR, NULL, "-E -Wno-fatal -DTV_PORTS_V2", &arguments, error);
    tv_word_list_free(&arguments);
    return text ? restore_names(text) : NULL;
}

static char *translate(const tv_core_files *files, const char *top, tv_error *error)
{
    if (!files->vhdl.count) return tv_format("%s", "");
    /* Among Verilog, the top may be a module that has the VHDL inside it. */
    char *entity = top ? tv_vhdl_place(&files->vhdl, top, NULL) : NULL;
    char *text = tv_vhdl_to_verilog(&files->vhdl, entity || !files->verilog.count ? top : NULL, error);
    free(entity);
    return text;
}

bool tv_design_read(tv_design *design, const char *path, const char *top, const tv_chip *chip, tv_error *error)
{
    if (!tv_core_files_read(&design->files, path, error)) return false;
    if (!top) top = design->files.top;
    char *verilog = preprocess(&design->files, error), *vhdl = verilog ? translate(&design->files, top, error) : NULL;
    if (vhdl) design->text = tv_format("%s\n%s", verilog, vhdl);
    free(vhdl);
    free(verilog);
    return design->text && find_top(design, path, top, chip, error);
}

bool tv_design_built_in(tv_design *design, const tv_chip *chip, tv_error *error)
{
    char *list_path = tv_format("rtl/%s/%s.f", chip->name, chip->name);
    const char *list = tv_built_in_text(list_path);
    free(list_path);
    if (!list) return tv_fail(error, "this build does not carry the RTL of %s", chip->name);
    size_t size;
    FILE *text = tv_open_text(&design->text, &size);
    fputs("`define TV_PORTS_V2\n", text);
    for (size_t length; (length = strcspn(list += strspn(list, " \n"), " \n")); list += length) {
        char *path = tv_format("rtl/%.*s", (int)length, list);
        fprintf(text, LINE_DIRECTIVE "1 \"%s\" 0\n%s\n", path, tv_built_in_text(path));
        free(path);
    }
    fclose(text);
    design->top = tv_format("%s", chip->name);
    return true;
}

void tv_design_free(tv_design *design)
{
    tv_core_files_free(&design->files);
    free(design->top);
    free(design->text);
}

/* ---- Questions ---- */

uint64_t tv_design_digest(const tv_design *design)
{
    uint64_t digest = tv_digest_text(0, design->top);
    for (const char *line = design->text, *end; *line; line = end + (*end == '\n')) {
        end = line + strcspn(line, "\n");
        const char *slash = is_directive(line) ? memrchr(line, '/', (size_t)(end - line)) : NULL;
        const char *quote = slash ? memchr(line, '"', (size_t)(slash - line)) : NULL;
        if (quote) {
            digest = tv_digest(digest, line, (size_t)(quote + 1 - line));
            line = slash + 1;
        }
        digest = tv_digest(digest, line, (size_t)(end + 1 - line));
    }
    return digest;
}

char *tv_design_place(const tv_design *design, const char *port)
{
    char *in_vhdl = tv_vhdl_place(&design->files.vhdl, design->top, port);
    if (in_vhdl) return in_vhdl;
    cursor place = start_of(design);
    while (next_module(&place) && !word_is(&place, design->top)) {
    }
    /* In the older style the header only names a port, and its direction and width follow. */
    bool declaring = false;
    for (cursor at = place; port && next_word(&at) && !word_is(&at, "endmodule");) {
        declaring |= word_is(&at, "input") || word_is(&at, "output") || word_is(&at, "inout");
        if (!declaring || !word_is(&at, port)) continue;
        place = at;
        break;
    }
    return tv_format("%.*s:%d", place.file_length, place.file, place.line);
}

char *tv_design_for_verilator(const tv_design *design)
{
    char *text;
    size_t size;
    FILE *to = tv_open_text(&text, &size);
    cursor named = {.file = design->text};
    for (const char *at = design->text; *at; at++) {
        if (*at == '`' && is_directive(at)) after_directive(&named, at);
        if (*at == ' ' && at >= named.file && at < named.file + named.file_length)
            fputs(TV_NO_BREAK_SPACE, to);
        else
            fputc(*at, to);
    }
    fclose(to);
    return text;
}

void tv_design_write(const tv_design *design, FILE *to)
{
    for (const char *line = design->text, *end; *line; line = end + (*end == '\n')) {
        end = line + strcspn(line, "\n");
        const char *start = line + strspn(line, " \t\r");
        if (start != end && !is_directive(start)) fprintf(to, "%.*s\n", (int)(end - line), line);
    }
}
