/* A program whose chosen system calls stop and wait for our answer: seccomp_unotify(2). The kernel does the stopping,
 * so it holds for static programs and for every descendant, and needs no privilege. */
#ifndef TVSIM_EXEC_TRAPS_H
#define TVSIM_EXEC_TRAPS_H

#include <signal.h>
#include <sys/types.h>

#include "support/base.h"

typedef struct {
    const int *calls; /* the numbers of the system calls that always stop */
    size_t call_count;
    uint32_t first_ioctl, last_ioctl; /* ioctl stops for these requests alone */
} tv_trap_list;

typedef struct {
    pid_t pid;
    int traps;       /* can be read when a call waits */
    int start_error; /* the errno, if it was the program itself that could not be started */
} tv_trapped_program;

/* Searches the PATH for argv[0], and starts it with these signals blocked. */
bool tv_start_trapped(tv_trapped_program *program, char *const *argv, const tv_trap_list *list, const sigset_t *blocked,
                      tv_error *error);

typedef struct {
    int traps;
    uint64_t id;
    pid_t pid;
    bool foreign; /* made for another instruction set, such as 32-bit code on a 64-bit machine; all such calls stop */
    int number;
    uint64_t arguments[6];
} tv_call;

/* False if the caller has gone meanwhile. */
bool tv_call_receive(int traps, tv_call *call);
bool tv_call_is_waiting(const tv_call *call);

/* These reach the caller's memory, and return 0 or a negative errno. */
int tv_call_read(const tv_call *call, uint64_t address, void *to, size_t size);
int tv_call_read_text(const tv_call *call, uint64_t address, char *to, size_t room);
int tv_call_write(const tv_call *call, uint64_t address, const void *from, size_t size);

/* Each call gets one of these three answers. The first lets the kernel carry it out. */
void tv_call_pass(const tv_call *call);
/* A negative result is an errno. */
void tv_call_return(const tv_call *call, int64_t result);
/* Returns a copy of our descriptor. */
void tv_call_return_file(const tv_call *call, int file, bool close_on_exec);

#endif
