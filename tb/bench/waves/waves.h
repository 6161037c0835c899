/* Waveforms of a bench, for GTKWave. Times count from the bench's opening and never go back with a checkpoint. */
#ifndef TVSIM_WAVES_H
#define TVSIM_WAVES_H

#include "tb/bench/host.h"

typedef struct {
    const char *path; /* .fst or .vcd; a .gtkw layout is written beside it */
    double from, to;  /* seconds; to = 0 for the end of the run */
} tv_wave_request;

typedef struct tv_wave tv_wave;

/* Records every pin, and the RTL's signals if the device was opened with internals. */
tv_wave *tv_wave_open(tv_bench *bench, const tv_wave_request *request, tv_error *error);
/* Call before tv_bench_close, after a fault too. */
bool tv_wave_close(tv_wave *wave, tv_error *error);

/* Keeps the latest pins of a lockstep bench at little cost. At a mismatch it writes them to `path` (.fst) and its
 * layout, and adds the path to the bench's fault. */
void tv_wave_on_mismatch(tv_bench *bench, const char *path);

#endif
