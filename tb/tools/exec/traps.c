/* This uses the kernel directly, since libseccomp 2.5 cannot ask for WAIT_KILLABLE_RECV. Without that flag a signal
 * would restart a call that we had begun to serve, and the chip would see the transfer twice. */
#include "tb/tools/exec/traps.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/audit.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <pthread.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <sys/uio.h>
#include <unistd.h>

#ifndef SECCOMP_FILTER_FLAG_WAIT_KILLABLE_RECV /* the headers of Linux before 5.19 */
#define SECCOMP_FILTER_FLAG_WAIT_KILLABLE_RECV (1UL << 5)
#endif

#if defined(__x86_64__)
#define OWN_ARCHITECTURE AUDIT_ARCH_X86_64
#elif defined(__AARCH64EL__)
#define OWN_ARCHITECTURE AUDIT_ARCH_AARCH64
#else
#define OWN_ARCHITECTURE 0
#endif

enum { FIRST_X32_CALL = 0x40000000, SMALLEST_PAGE = 4096 };

typedef struct {
    struct sock_filter *steps;
    size_t count, capacity;
} filter;

static void add(filter *self, struct sock_filter step)
{
    self->steps = tv_grow(self->steps, self->count, &self->capacity, sizeof step);
    self->steps[self->count++] = step;
}

/* The low 32 bits of a member of seccomp_data. */
static void load(filter *self, uint32_t offset)
{
    add(self, (struct sock_filter)BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offset));
}

static void decide(filter *self, uint32_t action)
{
    add(self, (struct sock_filter)BPF_STMT(BPF_RET | BPF_K, action));
}

static void decide_if(filter *self, bool holds, int comparison, uint32_t value, uint32_t action)
{
    add(self, (struct sock_filter)BPF_JUMP(BPF_JMP | comparison | BPF_K, value, !holds, holds));
    decide(self, action);
}

static filter make_filter(const tv_trap_list *list)
{
    filter self = {0};
    load(&self, offsetof(struct seccomp_data, arch));
    decide_if(&self, false, BPF_JEQ, OWN_ARCHITECTURE, SECCOMP_RET_USER_NOTIF);
    load(&self, offsetof(struct seccomp_data, nr));
    decide_if(&self, true, BPF_JGE, FIRST_X32_CALL, SECCOMP_RET_USER_NOTIF);
    /* io_uring would open, read and write unseen. Programs take this error for an older kernel, and do without. */
    decide_if(&self, true, BPF_JEQ, SYS_io_uring_setup, SECCOMP_RET_ERRNO | ENOSYS);
    for (size_t i = 0; i < list->call_count; i++)
        decide_if(&self, true, BPF_JEQ, (uint32_t)list->calls[i], SECCOMP_RET_USER_NOTIF);
    decide_if(&self, false, BPF_JEQ, SYS_ioctl, SECCOMP_RET_ALLOW);
    load(&self, offsetof(struct seccomp_data, args[1]));
    decide_if(&self, false, BPF_JGE, list->first_ioctl, SECCOMP_RET_ALLOW);
    decide_if(&self, true, BPF_JGT, list->last_ioctl, SECCOMP_RET_ALLOW);
    decide(&self, SECCOMP_RET_USER_NOTIF);
    return self;
}

typedef struct {
    tv_trapped_program *program;
    char *const *argv;
    struct sock_fprog filter;
    posix_spawnattr_t attributes;
    int trap_error;
} launch;

/* A filter binds the thread that installs it and that thread's children, so a short-lived thread starts the program.
 * Nobody answers yet: it must not open, read or write. */
static void *trap_and_spawn(void *context)
{
    launch *self = context;
    tv_trapped_program *program = self->program;
    if (prctl(PR_SET_NO_NEW_PRIVS, 1L, 0L, 0L, 0L) == 0)
        program->traps =
            (int)syscall(SYS_seccomp, SECCOMP_SET_MODE_FILTER,
                         SECCOMP_FILTER_FLAG_NEW_LISTENER | SECCOMP_FILTER_FLAG_WAIT_KILLABLE_RECV, &self->filter);
    if (program->traps < 0)
        self->trap_error = errno;
    else
        program->start_error = posix_spawnp(&program->pid, self->argv[0], NULL, &self->attributes, self->argv, environ);
    return NULL;
}

bool tv_start_trapped(tv_trapped_program *program, char *const *argv, const tv_trap_list *list, const sigset_t *blocked,
                      tv_error *error)
{
    *program = (tv_trapped_program){.traps = -1};
    if (!OWN_ARCHITECTURE) return tv_fail(error, "exec works on x86-64 and 64-bit Arm alone");
    const filter made = make_filter(list);
    launch self = {.program = program, .argv = argv, .filter = {(unsigned short)made.count, made.steps}};
    posix_spawnattr_init(&self.attributes);
    posix_spawnattr_setsigmask(&self.attributes, blocked);
    posix_spawnattr_setflags(&self.attributes, POSIX_SPAWN_SETSIGMASK);
    pthread_t thread;
    int cause = pthread_create(&thread, NULL, trap_and_spawn, &self);
    if (!cause) pthread_join(thread, NULL);
    posix_spawnattr_destroy(&self.attributes);
    free(made.steps);

    if (!cause) cause = self.trap_error;
    if (cause == EBUSY)
        return tv_fail(error,
                       "cannot intercept system calls: something else, such as another tvsim exec, does already");
    if (cause)
        return tv_fail(error, "cannot intercept system calls, which needs Linux 5.19 with seccomp: %s",
                       strerror(cause));
    if (!program->start_error) return true;
    close(program->traps);
    return tv_fail(error, "cannot run %s: %s", argv[0], strerror(program->start_error));
}

bool tv_call_receive(int traps, tv_call *call)
{
    struct seccomp_notif notice = {0};
    if (ioctl(traps, SECCOMP_IOCTL_NOTIF_RECV, &notice) != 0) return false;
    *call = (tv_call){.traps = traps,
                      .id = notice.id,
                      .pid = (pid_t)notice.pid,
                      .foreign = notice.data.arch != OWN_ARCHITECTURE || notice.data.nr >= FIRST_X32_CALL,
                      .number = notice.data.nr};
    memcpy(call->arguments, notice.data.args, sizeof call->arguments);
    return true;
}

bool tv_call_is_waiting(const tv_call *call)
{
    return ioctl(call->traps, SECCOMP_IOCTL_NOTIF_ID_VALID, &call->id) == 0;
}

static int copy(const tv_call *call, bool to_caller, uint64_t address, const void *own, size_t size)
{
    const struct iovec here = {(void *)own, size};
    const struct iovec there = {(void *)(uintptr_t)address, size}; // NOLINT(performance-no-int-to-ptr)
    const ssize_t done = (to_caller ? process_vm_writev : process_vm_readv)(call->pid, &here, 1, &there, 1, 0);
    return done < 0 ? -errno : (size_t)done < size ? -EFAULT : 0;
}

int tv_call_read(const tv_call *call, uint64_t address, void *to, size_t size)
{
    return copy(call, false, address, to, size);
}

/* Page by page, since the text may end just before one that is not mapped. */
int tv_call_read_text(const tv_call *call, uint64_t address, char *to, size_t room)
{
    for (size_t done = 0, size; done < room; done += size) {
        size = SMALLEST_PAGE - (address + done) % SMALLEST_PAGE;
        if (size > room - done) size = room - done;
        const int status = tv_call_read(call, address + done, to + done, size);
        if (status || memchr(to + done, '\0', size)) return status;
    }
    return -ENAMETOOLONG;
}

int tv_call_write(const tv_call *call, uint64_t address, const void *from, size_t size)
{
    /* The number of a caller that was killed may by now be another process's. */
    return tv_call_is_waiting(call) ? copy(call, true, address, from, size) : -ESRCH;
}

void tv_call_pass(const tv_call *call)
{
    struct seccomp_notif_resp answer = {.id = call->id, .flags = SECCOMP_USER_NOTIF_FLAG_CONTINUE};
    ioctl(call->traps, SECCOMP_IOCTL_NOTIF_SEND, &answer);
}

void tv_call_return(const tv_call *call, int64_t result)
{
    struct seccomp_notif_resp answer = {.id = call->id, .val = result, .error = result < 0 ? (int32_t)result : 0};
    ioctl(call->traps, SECCOMP_IOCTL_NOTIF_SEND, &answer);
}

void tv_call_return_file(const tv_call *call, int file, bool close_on_exec)
{
    struct seccomp_notif_addfd gift = {.id = call->id,
                                       .flags = SECCOMP_ADDFD_FLAG_SEND,
                                       .srcfd = (uint32_t)file,
                                       .newfd_flags = close_on_exec ? O_CLOEXEC : 0};
    if (ioctl(call->traps, SECCOMP_IOCTL_NOTIF_ADDFD, &gift) < 0) tv_call_return(call, -errno);
}
