#include "tb/judges/runner/workers.h"

#include <errno.h>
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

static _Noreturn void give_up(const char *what)
{
    fprintf(stderr, "tvsim: cannot %s: %s\n", what, strerror(errno));
    exit(2);
}

int tv_processor_count(void)
{
    cpu_set_t allowed;
    const long count =
        sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed) : sysconf(_SC_NPROCESSORS_ONLN);
    return count < 1 ? 1 : (int)count;
}

void *tv_shared_alloc(size_t size)
{
    void *memory = mmap(NULL, size + 1, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (memory == MAP_FAILED) give_up("share memory with the workers");
    return memory;
}

void tv_shared_free(void *memory, size_t size)
{
    if (memory) munmap(memory, size + 1);
}

static _Noreturn void be_a_worker(const tv_work *work, size_t job, pid_t parent, const sigset_t *signals)
{
    sigprocmask(SIG_SETMASK, signals, NULL);
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    if (getppid() != parent) _exit(2);
    work->work(work->context, job);
    exit(0); /* not _exit: leak checks and coverage counts are written on the way out */
}

static double seconds_of(struct timeval time)
{
    return (double)time.tv_sec + (double)time.tv_usec * TV_US;
}

void tv_worker_failure(const tv_worker_end *end, tv_error *error)
{
    if (WIFSIGNALED(end->status))
        tv_fail(error, "the worker was ended by signal %d (%s)", WTERMSIG(end->status),
                strsignal(WTERMSIG(end->status)));
    else
        tv_fail(error, "the worker stopped early, with status %d", WEXITSTATUS(end->status));
}

static bool reap(const tv_work *work, size_t job, pid_t worker)
{
    tv_worker_end end = {0};
    struct rusage usage;
    const pid_t ended = wait4(worker, &end.status, WNOHANG, &usage);
    if (ended < 0) give_up("wait for a worker");
    if (ended == 0) return false;
    end.cpu_seconds = seconds_of(usage.ru_utime) + seconds_of(usage.ru_stime);
    end.peak_megabytes = (double)usage.ru_maxrss / 1024;
    if (work->ended) work->ended(work->context, job, &end);
    return true;
}

void tv_run_workers(const tv_work *work)
{
    sigset_t child_ended, signals;
    sigemptyset(&child_ended);
    sigaddset(&child_ended, SIGCHLD);
    signal(SIGCHLD, SIG_DFL); /* if it came to us ignored, there would be no status to wait for */
    sigprocmask(SIG_BLOCK, &child_ended, &signals);

    pid_t *workers = tv_alloc(work->count, sizeof *workers);
    size_t started = 0;
    for (int running = 0; running || started < work->count;) {
        while (running < work->workers && started < work->count) {
            fflush(NULL);
            const pid_t parent = getpid(), worker = fork();
            if (worker == 0) {
                free(workers);
                be_a_worker(work, started, parent, &signals);
            }
            if (worker < 0 && !running) give_up("start a worker");
            if (worker < 0) break;
            workers[started++] = worker;
            running++;
        }
        work->tick(work->context);
        sigtimedwait(&child_ended, NULL, &(struct timespec){.tv_nsec = 250000000});
        for (size_t job = 0; job < started; job++) {
            if (!workers[job] || !reap(work, job, workers[job])) continue;
            workers[job] = 0;
            running--;
        }
    }
    free(workers);
    sigprocmask(SIG_SETMASK, &signals, NULL);
}
