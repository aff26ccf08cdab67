/* Software as the caches see it. A routine is so many instructions over its own lines of code and
 * data; a path is routines and waits for registers, put together as one job. */
#ifndef IRQSIM_PATH_PATH_H
#define IRQSIM_PATH_PATH_H

#include "soc/memory/job.h"

enum {
    MAX_ROUTINES = 24, /* in one layout */
};

struct routine {
    uint64_t instructions;
    uint64_t accesses;
    uint64_t code_lines;
    uint64_t read_lines;    /* scattered, so that the core waits for each */
    uint64_t written_lines; /* in a row, as on a stack */
    unsigned index;         /* this and the rest are set by routine_place */
    uint64_t code_address;
    uint64_t data_address;
};

/* The bytes given out so far, of code that all CPUs share and of the data that each has. */
struct layout {
    unsigned routine_count;
    uint64_t code_bytes;
    uint64_t data_bytes;
};

/* Takes a share of each of the counts of `whole` out of it. */
struct routine routine_split(struct routine *whole, unsigned parts, unsigned of_parts);

/* So many instructions, with accesses, code and reads as dense as in `model`. */
struct routine routine_like(const struct routine *model, uint64_t instructions);

/* Each routine goes on a page of its own, as functions from different files do. */
struct routine routine_place(struct layout *layout, struct routine routine);

/* Where a CPU's data starts, once all is placed. With the number of CPUs: the size of it all. */
uint64_t layout_data_base(const struct layout *layout, unsigned cpu_index);

/* It owns its operations, and the records of each routine that it has run. */
struct path {
    struct job job;
    struct op *ops;
    size_t capacity;
    uint64_t *records[MAX_ROUTINES];
    uint64_t data_base;
    uint64_t stall_ps;
};

void path_init(struct path *path, const struct space *space, enum level level, uint64_t data_base);
void path_free(struct path *path);

void path_clear(struct path *path);
bool path_is_empty(const struct path *path);
void path_add(struct path *path, struct op op);

/* The routine's instructions `times` over. Its lines are touched once. */
void path_run(struct path *path, const struct routine *routine, unsigned times);

/* Waits are added up, and come last in the job. */
static inline void path_stall(struct path *path, uint64_t time_ps)
{
    path->stall_ps += time_ps;
}

/* Valid until the path next changes. */
struct job *path_job(struct path *path);

#endif
