#include "support/files/built_in.h"

#include <string.h>

const char *tv_built_in_text(const char *path)
{
    for (const tv_built_in_file *file = tv_built_in_files; file->path; file++)
        if (strcmp(file->path, path) == 0) return file->text;
    return NULL;
}
