/* VHDL, as the Verilog netlist that GHDL synthesizes from it. */
#ifndef TVSIM_CORE_VHDL_H
#define TVSIM_CORE_VHDL_H

#include "tb/bench/cores/words.h"

/* All names come out in lower case. With `top` NULL, it is the entity that no other uses. The caller frees it. */
char *tv_vhdl_to_verilog(const tv_word_list *files, const char *top, tv_error *error);
/* "FILE:LINE" of an entity, or of its port unless `port` is NULL; NULL if no file has it. The caller frees it. */
char *tv_vhdl_place(const tv_word_list *files, const char *entity, const char *port);

#endif
