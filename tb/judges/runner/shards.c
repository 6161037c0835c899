#include "tb/judges/runner/shards.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

static const char *const side_names[] = {[TV_ON_MODEL] = "model", [TV_ON_RTL] = "rtl", [TV_ON_BOTH] = "both"};

/* Takes over `text`. */
static uLong add_to_checksum(uLong checksum, char *text)
{
    checksum = crc32_z(checksum, (const Bytef *)text, strlen(text) + 1);
    free(text);
    return checksum;
}

/* The side, the extent, and a checksum of the plan. */
static void describe_run(tv_regression *self)
{
    uLong checksum = add_to_checksum(0, tv_format(TV_VERSION));
    if (self->request.core)
        checksum = add_to_checksum(checksum, tv_format("%s,%" PRIx64, self->request.core, self->request.core_digest));
    for (const tv_row *row = self->rows.items; row != TV_END(self->rows.items, self->rows.count); row++)
        checksum = add_to_checksum(checksum, tv_format("%s,%s,%s,%s,%s,%s,%s,%d", row->chip, row->id, row->class,
                                                       row->unit, row->low, row->high, row->deviation, row->selected));
    for (const tv_job *job = self->jobs; job != TV_END(self->jobs, self->job_count); job++)
        checksum = add_to_checksum(checksum, tv_format("%s,%g", job->procedure->name, tv_job_size(job)));
    snprintf(self->request.shard.run, sizeof self->request.shard.run, "%s %s %08lx", side_names[self->request.side],
             self->request.everything ? "everything" : "part", checksum);
}

/* Every shard deals all the jobs out in the same way, each to the least loaded. Rows without a job go to the first. */
void tv_keep_shard(tv_regression *regression)
{
    const tv_shard *shard = &regression->request.shard;
    describe_run(regression);
    double *loads = tv_alloc((size_t)shard->count, sizeof *loads);
    size_t kept = 0;
    for (size_t job = 0; job < regression->job_count; job++) {
        int lightest = 0;
        for (int i = 1; i < shard->count; i++)
            if (loads[i] < loads[lightest]) lightest = i;
        loads[lightest] += 1 + tv_job_size(&regression->jobs[job]);
        if (lightest + 1 == shard->index) regression->jobs[kept++] = regression->jobs[job];
    }
    regression->job_count = kept;
    free(loads);
    for (tv_row *row = regression->rows.items; row != TV_END(regression->rows.items, regression->rows.count); row++) {
        bool ours = !*row->procedure && shard->index == 1;
        for (size_t job = 0; job < regression->job_count; job++)
            ours |= tv_job_measures(&regression->jobs[job], row);
        row->selected &= ours;
    }
}

typedef struct {
    const char *path;
    tv_shard shard;
    tv_rows rows;
} part;

static bool read_part(part *self, tv_error *error)
{
    char *file = tv_conformance_path(self->path);
    const bool read = tv_conformance_read(file, &self->rows, &self->shard, error) &&
                      (self->shard.count || tv_fail(error, "%s was not written by 'tvsim check --shard'", file));
    free(file);
    return read;
}

static bool have_same_rows(const tv_rows *a, const tv_rows *b)
{
    bool same = a->count == b->count;
    for (size_t i = 0; same && i < a->count; i++)
        same = strcmp(a->items[i].chip, b->items[i].chip) == 0 && strcmp(a->items[i].id, b->items[i].id) == 0;
    return same;
}

static bool check_set(const part *parts, size_t count, tv_error *error)
{
    const tv_shard *first = &parts->shard;
    for (const part *it = parts; it != parts + count; it++) {
        if (it->shard.count != first->count || strcmp(it->shard.run, first->run) != 0 ||
            !have_same_rows(&it->rows, &parts->rows))
            return tv_fail(error, "%s and %s are not of one run: the shard count, side, selection or tables differ",
                           parts->path, it->path);
        for (const part *earlier = parts; earlier != it; earlier++)
            if (earlier->shard.index == it->shard.index)
                return tv_fail(error, "shard %d/%d is given twice, as %s and %s", it->shard.index, first->count,
                               earlier->path, it->path);
    }
    for (int index = 1; index <= first->count; index++) {
        bool given = false;
        for (size_t i = 0; i < count; i++)
            given |= parts[i].shard.index == index;
        if (!given) return tv_fail(error, "shard %d/%d is missing (%zu given)", index, first->count, count);
    }
    return true;
}

static void join(tv_regression *merged, part *parts, size_t count)
{
    merged->rows = parts->rows;
    parts->rows = (tv_rows){0};
    for (part *it = parts + 1; it != parts + count; it++) {
        for (size_t i = 0; i < it->rows.count; i++) {
            if (!it->rows.items[i].selected) continue;
            const tv_row measured = it->rows.items[i];
            it->rows.items[i] = merged->rows.items[i];
            merged->rows.items[i] = measured;
        }
    }
    const char *run = parts->shard.run;
    merged->request.everything = strstr(run, " everything ") != NULL;
    for (size_t side = 0; side < TV_COUNT(side_names); side++)
        if (strncmp(run, side_names[side], strlen(side_names[side])) == 0) merged->request.side = (tv_side)side;
}

bool tv_merge_shards(tv_regression *merged, const char *const *paths, size_t count, tv_error *error)
{
    *merged = (tv_regression){.request.side = TV_ON_BOTH};
    part *parts = tv_alloc(count, sizeof *parts);
    bool good = count > 0 || tv_fail(error, "there are no shards to merge");
    for (size_t i = 0; good && i < count; i++) {
        parts[i].path = paths[i];
        good = read_part(&parts[i], error);
    }
    good = good && check_set(parts, count, error);
    if (good) join(merged, parts, count);
    for (size_t i = 0; i < count; i++)
        tv_rows_free(&parts[i].rows);
    free(parts);
    return good;
}
