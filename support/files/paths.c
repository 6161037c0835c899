#include "support/files/paths.h"

#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

bool tv_is_folder(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool tv_has_ending(const char *path, const char *ending)
{
    const size_t length = strlen(path), tail = strlen(ending);
    return length >= tail && strcasecmp(path + length - tail, ending) == 0;
}

const char *tv_base_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

char *tv_folder_of(const char *path)
{
    char *copy = tv_format("%s", path), *folder = tv_format("%s", dirname(copy));
    free(copy);
    return folder;
}

char *tv_path_from(const char *folder, const char *name)
{
    if (name[0] == '/' || strcmp(folder, ".") == 0) return tv_format("%s", name);
    return tv_format("%s%s%s", folder, tv_has_ending(folder, "/") ? "" : "/", name);
}

char *tv_canonical_path(const char *path)
{
    char *whole = realpath(path, NULL);
    if (whole) return whole;
    char *folder = tv_folder_of(path), *real_folder = realpath(folder, NULL);
    whole = tv_path_from(real_folder ? real_folder : folder, tv_base_name(path));
    free(folder);
    free(real_folder);
    return whole;
}

void tv_add_shell_word(char **command, const char *before, const char *word)
{
    static const char plain[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+./";
    const char *quote = word[strspn(word, plain)] ? "'" : "";
    char *start = *command;
    size_t size;
    FILE *text = tv_open_text(command, &size);
    fprintf(text, "%s%s%s", start, before, quote);
    for (const char *apostrophe; (apostrophe = strchr(word, '\'')); word = apostrophe + 1)
        fprintf(text, "%.*s'\\''", (int)(apostrophe - word), word);
    fprintf(text, "%s%s", word, quote);
    fclose(text);
    free(start);
}
