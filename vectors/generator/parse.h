/* The generator's options as text, as docs/generator.md gives them. */
#ifndef TVSIM_GENERATOR_PARSE_H
#define TVSIM_GENERATOR_PARSE_H

#include "vectors/generator/source.h"

/* Builds a source from words such as {"video", "720p60", "bars", "noise=5mV"}; the first is video, pulse, sine or dc.
 * A relative PNG path starts at `folder`, which may be NULL. Returns NULL, with the cause in `error`, on failure. */
tv_source *tv_generator_parse(const char *const *words, int count, const char *folder, tv_error *error);

#endif
