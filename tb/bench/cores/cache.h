/* Compiled files, kept by a digest of all that went into them: in $TVSIM_CACHE, or else in tvsim/ of the user's cache
 * folder. An entry appears whole or not at all, and of several processes that want it, one makes it. */
#ifndef TVSIM_CORE_CACHE_H
#define TVSIM_CORE_CACHE_H

#include "support/base.h"

/* Start from 0. */
uint64_t tv_digest(uint64_t digest, const void *bytes, size_t size);
uint64_t tv_digest_text(uint64_t digest, const char *text);

#define TV_CACHE_PRODUCT "product"
/* Leaves the file TV_CACHE_PRODUCT in `folder`, which is new and empty. It must be of a kind that ignores bytes after
 * its end, as ELF does. */
typedef bool tv_cache_maker(void *context, const char *folder, tv_error *error);

/* The absolute path of the entry, which is made first if it is missing or damaged. The caller frees it. */
char *tv_cache_get(uint64_t digest, const char *ending, tv_cache_maker *make, void *context, tv_error *error);

#endif
