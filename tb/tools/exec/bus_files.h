/* The files that a trapped program sees: /dev/i2c-N is the simulated bus, real buses are out of reach, and all else is
 * as it is. */
#ifndef TVSIM_EXEC_BUS_FILES_H
#define TVSIM_EXEC_BUS_FILES_H

#include "tb/tools/exec/traps.h"
#include "tvsim/i2c.h"

typedef struct tv_bus_files tv_bus_files;

/* `name` is what `i2cdetect -l` shows. It and the adapter must outlast the result. NULL without a usable /proc. */
tv_bus_files *tv_bus_files_open(int bus, const char *name, const tv_i2c_adapter *adapter, tv_error *error);
void tv_bus_files_close(tv_bus_files *self);

/* The calls that must be trapped. */
tv_trap_list tv_bus_files_traps(void);
/* Answers one of them. The first refusal of each kind is explained on standard error. */
void tv_bus_files_serve(tv_bus_files *self, const tv_call *call);

#endif
