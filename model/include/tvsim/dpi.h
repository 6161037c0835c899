/* A model that runs one clock a call, for a simulator. The types are those that DPI-C (IEEE 1800, annex H) gives to
 * chandle, string, int and arrays of shortint, so no simulator's header is needed. The SystemVerilog modules in
 * share/tvsim/dpi and Python's scoreboard call these. Unlike the rest of the library, they allocate. */
#ifndef TVSIM_DPI_H
#define TVSIM_DPI_H

#ifdef __cplusplus
extern "C" {
#endif

/* A model that has just been reset. NULL if the library has no such chip, or memory has run out. */
void *tv_dpi_open(const char *chip);
void tv_dpi_close(void *model);
void tv_dpi_reset(void *model);
/* One rising edge: the codes that it samples, and the codes just after it, in the order of the chip's descriptor. No
 * link of the application circuit is in place. */
void tv_dpi_clock(void *model, const short *inputs, short *outputs);
/* "" past the last output. */
const char *tv_dpi_output_name(const char *chip, int output);

#ifdef __cplusplus
}
#endif

#endif
