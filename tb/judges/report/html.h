/* The one way by which text gets into the page. */
#ifndef TVSIM_HTML_H
#define TVSIM_HTML_H

#include <stdio.h>

#include "support/base.h"

/* As fprintf, but the format alone is markup: every %s is escaped, for an element or a quoted attribute. The other
 * conversions are %zu, and %f and %g with any precision. */
void tv_html(FILE *to, const char *format, ...) TV_PRINTF(2, 3);

/* Copies the rest of a file. */
void tv_html_base64(FILE *to, FILE *from);

#endif
