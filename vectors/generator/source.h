/* A signal in volts, rendered a block at a time. Generators and file readers share this face. */
#ifndef TVSIM_GENERATOR_SOURCE_H
#define TVSIM_GENERATOR_SOURCE_H

#include "support/base.h"

typedef struct tv_source tv_source;

/* Embed as the first member of a struct from tv_alloc. */
struct tv_source {
    /* Optional. Called once, before the first render, with sample_hz set. */
    void (*start)(tv_source *source);
    /* Writes samples [first, first + count), counted from the source's start. Returns true if they are all equal, in
     * which case only volts[0] need be written. Generators are functions of the sample number alone, so that neither
     * block size nor going back to a checkpoint changes them; file readers only go forward. */
    bool (*render)(tv_source *source, int64_t first, int count, float *volts);
    /* Optional. Says what breaks the scan between two samples, if the user did not ask for it; otherwise NULL. */
    const char *(*flaw)(const tv_source *source, int64_t from, int64_t to);
    /* Optional. Frees what the source holds, but not the source. */
    void (*finish)(tv_source *source);
    double sample_hz;
    double threshold; /* volts; a two-level pin is high above it */
    bool direct;      /* goes straight to a biased pin, past its coupling capacitor */
    int extra_owners;
    tv_error error; /* set by a source that cannot go on, which stops the bench */
};

void tv_source_start(tv_source *source, double sample_hz);
/* As render, but always writes all `count` samples. */
void tv_source_read(tv_source *source, int64_t first, int count, float *volts);
/* A source has one owner at first. Both accept NULL. */
tv_source *tv_source_share(tv_source *source);
void tv_source_release(tv_source *source);

#endif
