/* What is behind a SystemC module's ports: a bench whose inputs are held values, or outputs of other sockets. */
#ifndef TVSIM_SYSTEMC_SOCKET_H
#define TVSIM_SYSTEMC_SOCKET_H

#include "tb/bench/host.h"

#define TV_TICK_HZ (8 * TV_FSC_HZ) /* every chip's clock is one or four times this */

enum { TV_BLOCK_TICKS = TV_BLOCK_CLOCKS / 4 };

typedef struct tv_socket tv_socket;

tv_socket *tv_socket_open(const char *name, tv_side side, tv_error *error);
void tv_socket_close(tv_socket *socket);
tv_bench *tv_socket_bench(tv_socket *socket);

/* The pin gets (signal - rest) * gain. Call it before the input is held or linked. */
void tv_socket_couple(tv_socket *socket, int input, double rest, double gain);
void tv_socket_hold(tv_socket *socket, int input, double value);
/* Each run of `socket` must follow one of `from` for the same time; or, if `late`, go before it, which delays the
 * signal by TV_BLOCK_TICKS. */
void tv_socket_link(tv_socket *socket, int input, tv_socket *from, int output, bool late);
/* A source in the generator's words, such as "video 480i bars". */
bool tv_socket_drive(tv_socket *socket, int input, const char *text, tv_error *error);

/* At most TV_BLOCK_TICKS long. */
void tv_socket_run(tv_socket *socket, int clocks);
double tv_socket_output(const tv_socket *socket, int output);

#endif
