/* The whole `tvsim run` process on the model, with every driven pin of the benchmark scenario read from a WAV file. */
#include <fcntl.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/files/text_file.h"
#include "tb/signoff/benchmark/speeds.h"

static const double LOOP_SECONDS = 4 * 1001.0 / 60000; /* NTSC colour repeats after four fields */
static const double LONG_RUN_SECONDS = 1;
enum { ROUNDS = 3, MOST_PINS = 64 };

typedef struct {
    const char *program;
    char *folder, *scenario;
    const char *load; /* the benchmark scenario's text */
    char *recordings[MOST_PINS];
    int recording_count;
} workshop;

static bool starts_with(const char *line, const char *step)
{
    return strncmp(line, step, strlen(step)) == 0;
}

/* Either the load's sources alone, recorded; or its set-up, with the recordings for sources. */
static void write_steps(workshop *self, FILE *file, bool recording)
{
    for (const char *line = self->load; *line; line += strspn(line, "\n")) {
        const int length = (int)strcspn(line, "\n");
        char pin[64];
        if (sscanf(line, "drive %63s", pin) != 1) {
            if (starts_with(line, "chip") || (!recording && (starts_with(line, "set") || starts_with(line, "i2c"))))
                fprintf(file, "%.*s\n", length, line);
        } else if (!recording) {
            fprintf(file, "drive %s file %s.wav loop\n", pin, pin);
        } else if (self->recording_count < MOST_PINS) {
            fprintf(file, "%.*s\nrecord %s %s.wav\n", length, line, pin, pin);
            self->recordings[self->recording_count++] = tv_format("%s/%s.wav", self->folder, pin);
        }
        line += length;
    }
}

static bool run(workshop *self, bool recording, double seconds, struct rusage *usage, tv_error *error)
{
    FILE *file = fopen(self->scenario, "w");
    if (!file) return tv_fail(error, "cannot write %s", self->scenario);
    write_steps(self, file, recording);
    fprintf(file, "wait %.9fs\n", seconds);
    if (fclose(file) != 0) return tv_fail(error, "cannot write %s", self->scenario);

    char *const arguments[] = {(char *)self->program, "run", self->scenario, "--on", "model", NULL};
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    /* A source at another field rate warns that its loop has a seam, which is no matter for its speed. */
    if (!recording) posix_spawn_file_actions_adddup2(&actions, STDOUT_FILENO, STDERR_FILENO);
    pid_t child;
    int status = -1;
    if (posix_spawn(&child, self->program, &actions, NULL, arguments, environ) == 0) wait4(child, &status, 0, usage);
    posix_spawn_file_actions_destroy(&actions);
    return status == 0 || tv_fail(error, "%s run %s failed", self->program, self->scenario);
}

static double cpu_seconds_of(const struct rusage *usage)
{
    return (double)(usage->ru_utime.tv_sec + usage->ru_stime.tv_sec) +
           (double)(usage->ru_utime.tv_usec + usage->ru_stime.tv_usec) * TV_US;
}

static bool time_runs(workshop *self, const tv_chip *chip, tv_process_speeds *speeds, tv_error *error)
{
    struct rusage usage = {0};
    if (!run(self, true, LOOP_SECONDS, &usage, error) || !run(self, false, LONG_RUN_SECONDS / 10, &usage, error))
        return false;
    const long short_run_kb = usage.ru_maxrss;
    double rates[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
        if (!run(self, false, LONG_RUN_SECONDS, &usage, error)) return false;
        rates[round] = LONG_RUN_SECONDS * chip->clock_hz / cpu_seconds_of(&usage);
    }
    *speeds = (tv_process_speeds){tv_median(rates, ROUNDS), self->recording_count, short_run_kb, usage.ru_maxrss};
    return true;
}

bool tv_time_process(const char *program, const tv_chip *chip, tv_process_speeds *speeds, tv_error *error)
{
    char *path = tv_format("vectors/scenarios/%s/benchmark.scn", chip->name), *load = tv_read_text_file(path, error);
    free(path);
    if (!load) return false;
    const char *temporary = getenv("TMPDIR");
    workshop self = {program, tv_format("%s/tvsim-bench-XXXXXX", temporary ? temporary : "/tmp"), .load = load};
    bool timed = mkdtemp(self.folder) || tv_fail(error, "cannot make %s", self.folder);
    self.scenario = tv_format("%s/load.scn", self.folder);
    timed = timed && time_runs(&self, chip, speeds, error);

    for (int i = 0; i < self.recording_count; i++) {
        remove(self.recordings[i]);
        free(self.recordings[i]);
    }
    remove(self.scenario);
    remove(self.folder);
    free(self.scenario);
    free(self.folder);
    free(load);
    return timed;
}
