/* The one way in for text that people write: scenarios and tables. */
#ifndef TVSIM_TEXT_FILE_H
#define TVSIM_TEXT_FILE_H

#include "support/base.h"

enum { TV_LARGEST_TEXT_MB = 16 };

/* The whole file as UTF-8 with LF line ends and no byte-order mark, whichever of UTF-8, UTF-16 and Windows-1252 it was
 * saved in. The caller frees it. NULL, with an error that names the file, if it is unreadable, binary or too large. */
char *tv_read_text_file(const char *path, tv_error *error);
/* The same for bytes in memory; NULL if they are not text. */
char *tv_decode_text(char *bytes, size_t size);
/* The bytes in the character at `text`, or 0 if XML and HTML cannot hold it. A path need not be UTF-8. */
size_t tv_character_size(const char *text);

#endif
