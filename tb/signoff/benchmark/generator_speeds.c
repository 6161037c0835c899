/* NTSC colour bars at 4 fsc, from the generator and from hacktv. */
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tb/signoff/benchmark/speeds.h"
#include "vectors/generator/video.h"

enum { ROUND_BLOCKS = 2048, ROUND_SAMPLES = ROUND_BLOCKS * TV_BLOCK_CLOCKS };

typedef struct {
    pid_t pid;
    clockid_t cpu_clock; /* of all its threads */
    FILE *samples;
} encoder;

static bool start_hacktv(encoder *self)
{
    char *const arguments[] = {"hacktv",          "-m", "ntsc", "-s", "14318182", "-t", "int16", "-o", "-",
                               "test:colourbars", NULL};
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0) return false;
    fcntl(ends[0], F_SETPIPE_SZ, 1 << 20); /* fewer waits, which would count against it */
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
    const bool started = posix_spawnp(&self->pid, arguments[0], &actions, NULL, arguments, environ) == 0;
    posix_spawn_file_actions_destroy(&actions);
    close(ends[1]);
    if (!started) {
        close(ends[0]);
        return false;
    }
    self->samples = fdopen(ends[0], "rb");
    clock_getcpuclockid(self->pid, &self->cpu_clock);
    return true;
}

static void stop_hacktv(const encoder *self)
{
    kill(self->pid, SIGKILL);
    waitpid(self->pid, NULL, 0);
    fclose(self->samples);
}

/* 0 if the stream ends. */
static double hacktv_round(const encoder *self)
{
    static int16_t samples[ROUND_SAMPLES / 16];
    const double start = tv_seconds_on(self->cpu_clock);
    for (size_t taken = 0; taken < ROUND_SAMPLES; taken += TV_COUNT(samples))
        if (fread(samples, sizeof samples, 1, self->samples) != 1) return 0;
    return ROUND_SAMPLES / (tv_seconds_on(self->cpu_clock) - start);
}

static double generator_round(tv_source *source, int round)
{
    float volts[TV_BLOCK_CLOCKS];
    const double start = tv_cpu_seconds();
    for (int block = 0; block < ROUND_BLOCKS; block++)
        tv_source_read(source, ((int64_t)round * ROUND_BLOCKS + block) * TV_BLOCK_CLOCKS, TV_BLOCK_CLOCKS, volts);
    return ROUND_SAMPLES / (tv_cpu_seconds() - start);
}

void tv_time_generator(double cpu_seconds, tv_generator_speeds *speeds)
{
    double ours[TV_MOST_ROUNDS], theirs[TV_MOST_ROUNDS] = {0};
    encoder hacktv = {0};
    const bool has_hacktv = start_hacktv(&hacktv);
    tv_source *source = tv_video_source((tv_video){.format = "480i", .pattern = TV_PATTERN_BARS});
    tv_source_start(source, 4 * TV_FSC_HZ);
    int round = 0;
    for (double deadline = tv_cpu_seconds() + cpu_seconds; tv_wants_round(round, deadline); round++) {
        ours[round] = generator_round(source, round);
        if (has_hacktv) theirs[round] = hacktv_round(&hacktv);
        if (theirs[round] > 0) deadline -= ROUND_SAMPLES / theirs[round];
    }
    *speeds = (tv_generator_speeds){tv_median(ours, round), tv_median(theirs, round), round};
    tv_source_release(source);
    if (has_hacktv) stop_hacktv(&hacktv);
}
