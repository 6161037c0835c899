#include "tb/bench/cores/file_list.h"

#include <ctype.h>
#include <dirent.h>
#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "support/files/paths.h"
#include "support/files/text_file.h"

enum { DEEPEST_LIST = 16 };

typedef struct {
    tv_core_files *files;
    const char *folder; /* of the list */
    const char *at;
    int line, depth;
    bool nested_failure; /* whose error has its place already */
    tv_error *error;
} list_reader;

static bool read_list(tv_core_files *files, const char *path, int depth, tv_error *error);

static bool is_verilog(const char *path)
{
    static const char *const endings[] = {".v", ".sv", ".vh", ".svh", ".vg", ".vo", ".vm", ".vqm", ".vlog", ".svp"};
    for (size_t i = 0; i < TV_COUNT(endings); i++)
        if (tv_has_ending(path, endings[i])) return true;
    return false;
}

static void add_once(tv_word_list *list, char *word)
{
    for (size_t i = 0; i < list->count; i++) {
        if (strcmp(list->items[i], word) != 0) continue;
        free(word);
        return;
    }
    tv_word_list_take(list, word);
}

static bool add_source(tv_core_files *files, const char *path, tv_error *error)
{
    if (access(path, R_OK) != 0) return tv_fail(error, "%s: cannot read: %s", path, strerror(errno));
    if (tv_is_folder(path)) return tv_fail(error, "%s is a folder: name a source file, or a .f list of them", path);
    const bool vhdl = tv_has_ending(path, ".vhd") || tv_has_ending(path, ".vhdl");
    if (!vhdl && !is_verilog(path))
        return tv_fail(error, "%s: a core's file ends in .v or .sv, in .vhd or .vhdl, or in .f for a list%s", path,
                       tv_has_ending(path, ".json") ? "; Yosys writes a netlist as Verilog with write_verilog" : "");
    /* A tool would take the name for an option. */
    add_once(vhdl ? &files->vhdl : &files->verilog, tv_format("%s%s", strchr("+-", *path) ? "./" : "", path));
    if (vhdl) return true;
    char *folder = tv_folder_of(path);
    add_once(&files->options, tv_format("-I%s", folder));
    free(folder);
    return true;
}

static bool add_library(tv_core_files *files, const char *folder, tv_error *error)
{
    struct dirent **items;
    const int count = scandir(folder, &items, NULL, alphasort);
    if (count < 0) return tv_fail(error, "%s: cannot read: %s", folder, strerror(errno));
    bool added = true;
    for (int i = 0; i < count; i++) {
        char *path = tv_path_from(folder, items[i]->d_name);
        if (added && *items[i]->d_name != '.' && (tv_has_ending(path, ".v") || tv_has_ending(path, ".sv")))
            added = add_source(files, path, error);
        free(path);
        free(items[i]);
    }
    free(items);
    return added;
}

/* ---- Words ---- */

static void skip_blanks(list_reader *self)
{
    for (const char *end; *self->at; self->at = end) {
        if (*self->at == '#' || strncmp(self->at, "//", 2) == 0)
            end = self->at + strcspn(self->at, "\n");
        else if (strncmp(self->at, "/*", 2) == 0)
            end = (end = strstr(self->at + 2, "*/")) ? end + 2 : self->at + strlen(self->at);
        else if (isspace((unsigned char)*self->at) || strncmp(self->at, "\\\n", 2) == 0)
            end = self->at + 1;
        else
            return;
        for (const char *c = self->at; c != end; c++)
            self->line += *c == '\n';
    }
}

/* $NAME, ${NAME} or $(NAME) */
static bool expand_variable(list_reader *self, FILE *word)
{
    const bool bracketed = *self->at == '{' || *self->at == '(';
    const char *start = self->at + bracketed, *end = start;
    while (isalnum((unsigned char)*end) || *end == '_')
        end++;
    self->at = end + (bracketed && (*end == '}' || *end == ')'));
    char *name = tv_format("%.*s", (int)(end - start), start);
    const char *value = getenv(name);
    if (value) fputs(value, word);
    if (!value) tv_fail(self->error, "the environment variable '%s' is not set", name);
    free(name);
    return value;
}

/* NULL with an error. */
static char *next_word(list_reader *self)
{
    skip_blanks(self);
    char *word;
    size_t size;
    FILE *text = tv_open_text(&word, &size);
    bool sound = *self->at || tv_fail(self->error, "the last option lacks its value"), quoted = false;
    while (sound && *self->at && *self->at != '\n' && (quoted || !isspace((unsigned char)*self->at))) {
        const char c = *self->at++;
        const bool macro = fflush(text) == 0 && (strncmp(word, "+define+", 8) == 0 || strncmp(word, "-D", 2) == 0);
        if (c == '"') quoted = !quoted;
        if (c == '$')
            sound = expand_variable(self, text);
        else if (macro || c != '"')
            fputc(c == '\\' && !macro ? '/' : c, text); /* lists come from Windows too */
    }
    fclose(text);
    if (!sound) free(word);
    return sound ? word : NULL;
}

/* ---- Options ---- */

static bool add_include_folder(list_reader *self, const char *name)
{
    char *folder = tv_path_from(self->folder, name);
    const bool found = tv_is_folder(folder) || tv_fail(self->error, "there is no folder %s", folder);
    add_once(&self->files->options, tv_format("-I%s", folder));
    free(folder);
    return found;
}

/* The lists of the built-in cores lie one folder below where their names start from. */
static char *find(const list_reader *self, const char *name)
{
    char *path = tv_path_from(self->folder, name);
    if (access(path, F_OK) == 0 || *name == '/' || !strchr(name, '/')) return path;
    char *above = tv_format("%s/../%s", self->folder, name);
    const bool found_above = access(above, F_OK) == 0;
    free(found_above ? path : above);
    return found_above ? above : path;
}

/* `option` is -f, -F, -v or -y, or "" for a plain name. */
static bool add_path(list_reader *self, const char *option, const char *name)
{
    char *path = find(self, name);
    bool added;
    if (strcmp(option, "-y") == 0) {
        added = add_library(self->files, path, self->error);
    } else if (tv_has_ending(option, "-f") || tv_has_ending(path, ".f")) {
        self->nested_failure = self->depth < DEEPEST_LIST && access(path, R_OK) == 0;
        added = self->depth < DEEPEST_LIST ? read_list(self->files, path, self->depth + 1, self->error)
                                           : tv_fail(self->error, "the lists name each other without end");
        self->nested_failure &= !added;
    } else {
        added = tv_has_ending(path, ".vlt") || add_source(self->files, path, self->error); /* waivers of lint */
    }
    free(path);
    return added;
}

static bool is_one_of(const char *word, const char *const *choices)
{
    while (*choices && strcmp(word, *choices) != 0)
        choices++;
    return *choices;
}

static bool take_option_with_value(list_reader *self, const char *option)
{
    char *value = next_word(self);
    if (value && strstr(option, "top")) {
        free(self->files->top);
        self->files->top = value;
        return true;
    }
    const bool taken = value && add_path(self, option, value);
    free(value);
    return taken;
}

static bool take_word(list_reader *self, char *word)
{
    static const char *const with_value[] = {"-f", "-F", "-v", "-y", "--top-module", "--top", "-top", NULL};
    static const char *const needless[] = {"-sv", "--sv", "-sverilog", "+v2k", NULL};
    if (*word != '-' && *word != '+') return add_path(self, "", word);
    if (is_one_of(word, with_value)) return take_option_with_value(self, word);
    if (is_one_of(word, needless) || strncmp(word, "-W", 2) == 0 || strncmp(word, "+libext+", 8) == 0) return true;
    if (strncmp(word, "-I", 2) == 0 && word[2]) return add_include_folder(self, word + 2);
    if (strncmp(word, "-D", 2) == 0 && word[2]) {
        tv_word_list_add(&self->files->options, "%s", word);
        return true;
    }
    const bool folders = strncmp(word, "+incdir+", 8) == 0;
    if (!folders && strncmp(word, "+define+", 8) != 0)
        return tv_fail(self->error,
                       "a list takes files, +incdir+, +define+, -I, -D, -f, -F, -v, -y and --top-module, not '%s'",
                       word);
    for (char *rest = word + 8, *item; (item = strsep(&rest, "+"));) {
        if (*item && !folders) tv_word_list_add(&self->files->options, "-D%s", item);
        if (*item && folders && !add_include_folder(self, item)) return false;
    }
    return true;
}

/* A name with spaces in it needs no quotes if it has a line to itself. */
static char *whole_line_name(list_reader *self)
{
    size_t length = strcspn(self->at, "\n");
    while (length && isspace((unsigned char)self->at[length - 1]))
        length--;
    char *name = tv_format("%.*s", (int)length, self->at), *path = tv_path_from(self->folder, name);
    const bool exists = access(path, F_OK) == 0;
    free(path);
    if (exists) self->at += length;
    if (!exists) free(name);
    return exists ? name : NULL;
}

static bool read_list(tv_core_files *files, const char *path, int depth, tv_error *error)
{
    char *text = tv_read_text_file(path, error);
    if (!text) return false;
    char *folder = tv_folder_of(path);
    list_reader self = {files, folder, text, 1, depth, .error = error};
    bool sound = true;
    for (skip_blanks(&self); sound && *self.at; skip_blanks(&self)) {
        char *name = whole_line_name(&self), *word = name ? name : next_word(&self);
        sound = word && (name ? add_path(&self, "", name) : take_word(&self, word));
        if (!sound && !self.nested_failure) tv_fail(error, "%s:%d: %s", path, self.line, error->text);
        free(word);
    }
    add_once(&files->options, tv_format("-I%s", folder));
    free(folder);
    free(text);
    return sound;
}

bool tv_core_files_read(tv_core_files *files, const char *path, tv_error *error)
{
    if (!tv_has_ending(path, ".f")) return add_source(files, path, error);
    return read_list(files, path, 0, error) &&
           (files->verilog.count || files->vhdl.count || tv_fail(error, "%s lists no source file", path));
}

void tv_core_files_free(tv_core_files *files)
{
    tv_word_list_free(&files->verilog);
    tv_word_list_free(&files->vhdl);
    tv_word_list_free(&files->options);
    free(files->top);
}
