/* The program has a clock of its own, which runs with the wall's but stands while a transfer is simulated. The bench
 * follows that clock in idle moments, and catches up with it before each transfer. */
#include "tb/tools/exec/exec.h"

#include <errno.h>
#include <math.h>
#include <poll.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "tb/tools/exec/bus_files.h"

enum { CANNOT_RUN = 126, NOT_FOUND = 127, SIGNALLED = 128 };

/* A call that comes during a slice of simulation has to wait for its end, and that counts as the program's time. So
 * slices are short in wall time, and start only after a lull. */
static const double LONGEST_SLICE = 0.25 * TV_MS;
enum { LULL_MS = 1 };

typedef struct {
    tv_bench *bench;
    double lead; /* the program's clock less the wall's */
    int64_t slice_clocks;
    tv_trapped_program program;
    const tv_call *call; /* the one being served */
    int signals;         /* a signalfd */
    int status;          /* negative while the program runs */
    bool interrupted, warned;
} session;

static double wall_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * TV_NS;
}

static double program_seconds(const session *self)
{
    return wall_seconds() + self->lead;
}

/* Runs one slice towards that time. Returns whether the bench has reached it. */
static bool run_towards(session *self, double seconds)
{
    const int64_t owed = llround((seconds - tv_now(self->bench)) * tv_bench_chip(self->bench)->clock_hz);
    if (owed <= self->slice_clocks) {
        tv_run_clocks(self->bench, owed);
        return true;
    }
    const double start = wall_seconds();
    tv_run_clocks(self->bench, self->slice_clocks);
    if (wall_seconds() - start > LONGEST_SLICE)
        self->slice_clocks -= self->slice_clocks / 2;
    else
        self->slice_clocks += self->slice_clocks / 4 + 1;
    return false;
}

static bool asked_to_end(void)
{
    sigset_t pending;
    sigpending(&pending);
    return sigismember(&pending, SIGINT) || sigismember(&pending, SIGQUIT) || sigismember(&pending, SIGTERM) ||
           sigismember(&pending, SIGHUP);
}

static int transfer(void *context, tv_i2c_msg *messages, int count)
{
    session *self = context;
    const double due = program_seconds(self);
    bool caught_up = run_towards(self, due);
    while (!caught_up && !asked_to_end() && tv_call_is_waiting(self->call))
        caught_up = run_towards(self, due);
    const int status = caught_up ? tv_i2c_adapter_transfer(self->bench, messages, count) : -EINTR;
    self->lead = fmax(due, tv_now(self->bench)) - wall_seconds();
    if (!tv_bench_fault(self->bench)) return status;
    if (!self->warned) fputs("tvsim: the simulation has stopped, so every transfer fails from now on\n", stderr);
    self->warned = true;
    return -EIO;
}

/* Returns whether any process is left. */
static bool reap(session *self)
{
    pid_t ended;
    for (int status; (ended = waitpid(-1, &status, WNOHANG)) > 0;)
        if (ended == self->program.pid)
            self->status = WIFEXITED(status) ? WEXITSTATUS(status) : SIGNALLED + WTERMSIG(status);
    return ended == 0;
}

/* Returns whether to go on. While the program runs, it decides what a signal means. */
static bool take_signal(session *self)
{
    struct signalfd_siginfo heard;
    if (read(self->signals, &heard, sizeof heard) != sizeof heard) return true;
    if (heard.ssi_signo == SIGCHLD) return reap(self);
    self->interrupted = true;
    if (self->status >= 0) return false;
    const bool from_keyboard =
        heard.ssi_code == SI_KERNEL && heard.ssi_signo != SIGHUP; /* the program has had it too */
    if (!from_keyboard) kill(self->program.pid, (int)heard.ssi_signo);
    return true;
}

static void serve(session *self, tv_bus_files *files)
{
    struct pollfd events[] = {{self->signals, POLLIN, 0}, {self->program.traps, POLLIN, 0}};
    for (bool going = true, behind = false; going;) {
        const bool idle = poll(events, TV_COUNT(events), behind ? 0 : LULL_MS) == 0;
        behind = idle && !run_towards(self, program_seconds(self));
        if (events[0].revents) going = take_signal(self);
        tv_call call;
        if (!(events[1].revents & POLLIN) || !tv_call_receive(self->program.traps, &call)) continue;
        self->call = &call;
        tv_bus_files_serve(files, &call);
        self->call = NULL;
    }
}

static int run_program(session *self, tv_bus_files *files, char *const *argv, const sigset_t *usual_mask,
                       tv_error *error)
{
    const tv_trap_list traps = tv_bus_files_traps();
    fflush(NULL);
    prctl(PR_SET_CHILD_SUBREAPER, 1L, 0L, 0L, 0L); /* orphans become our children, to be served and waited for */
    if (!tv_start_trapped(&self->program, argv, &traps, usual_mask, error))
        return !self->program.start_error ? -1 : self->program.start_error == ENOENT ? NOT_FOUND : CANNOT_RUN;
    self->lead = tv_now(self->bench) - wall_seconds();
    serve(self, files);
    close(self->program.traps);
    const double end = program_seconds(self);
    while (!self->interrupted && !asked_to_end() && !run_towards(self, end)) {
    }
    return self->status;
}

int tv_exec(tv_bench *bench, int bus, char *const *argv, tv_error *error)
{
    session self = {.bench = bench, .slice_clocks = 1, .status = -1};
    const tv_i2c_adapter adapter = {.transfer = transfer, .context = &self};
    tv_bus_files *files = tv_bus_files_open(bus, tv_bench_chip(bench)->name, &adapter, error);
    if (!files) return -1;

    sigset_t heard, usual_mask;
    sigemptyset(&heard);
    for (const int *number = (const int[]){SIGCHLD, SIGINT, SIGQUIT, SIGTERM, SIGHUP, 0}; *number; number++)
        sigaddset(&heard, *number);
    signal(SIGCHLD, SIG_DFL); /* if it were ignored, the status would be lost */
    sigprocmask(SIG_BLOCK, &heard, &usual_mask);
    self.signals = signalfd(-1, &heard, SFD_CLOEXEC | SFD_NONBLOCK);
    int status = -1;
    if (self.signals < 0) {
        tv_fail(error, "cannot listen for signals: %s", strerror(errno));
    } else {
        status = run_program(&self, files, argv, &usual_mask, error);
        /* A late signal must not cost the recordings. */
        for (struct signalfd_siginfo late; read(self.signals, &late, sizeof late) > 0;) {
        }
        close(self.signals);
    }
    sigprocmask(SIG_SETMASK, &usual_mask, NULL);
    tv_bus_files_close(files);
    return status;
}
