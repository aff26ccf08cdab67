/* Four in-order cores with their caches, the shared L2, the bus and DRAM.
 *
 * The cluster runs jobs in time order and knows nothing of interrupts. Its caller stops it at
 * each kernel event and changes what the cores run. "Now" is the time of the last stop. */
#ifndef IRQSIM_SOC_MEMORY_CLUSTER_H
#define IRQSIM_SOC_MEMORY_CLUSTER_H

#include "base/limits.h"
#include "scenario/platform.h"
#include "soc/memory/job.h"

struct cluster;

/* `count` passes of a repeating job have ended by `time_ps`, each `pass_ps` long. It is called
 * from inside the functions below, and `time_ps` never goes back. */
struct pass_listener {
    void *context;
    void (*passed)(void *context, unsigned cpu, uint64_t time_ps, uint64_t count, uint64_t pass_ps);
};

enum stop_reason {
    STOP_HORIZON,  /* the time asked for has come */
    STOP_JOB_DONE, /* the core is idle from now */
    STOP_WATCH,    /* a watched count was reached; that watch is cleared */
};

struct cluster_stop {
    enum stop_reason reason;
    unsigned cpu;
    uint64_t time_ps;
};

enum {
    CLUSTER_WATCHES = 7, /* for each core: one for each PMU counter */
};

struct cluster *cluster_create(const struct platform *platform, uint64_t seed,
                               struct pass_listener listener);
void cluster_destroy(struct cluster *cluster);

/* Gives an owner memory in the given colors, as Bao does: in one piece with large pages if it has
 * every color, and in 4 KiB pages if not. NULL if it does not fit. The cluster owns the space. */
const struct space *cluster_allocate(struct cluster *cluster, unsigned owner, uint64_t size_bytes,
                                     unsigned colors);

/* The core leaves its job, which keeps its place, and runs this one; NULL leaves it idle. An
 * access that is under way ends first. */
void cluster_start(struct cluster *cluster, unsigned cpu, struct job *job);

/* Runs until the first thing to report, and no later than `until_ps`. */
struct cluster_stop cluster_run(struct cluster *cluster, uint64_t until_ps);

/* Reports the passes that have ended by now and are not yet reported. */
void cluster_report_passes(struct cluster *cluster);

/* The total up to now. Cycles count only while the core has a job. */
uint64_t cluster_count(struct cluster *cluster, unsigned cpu, enum counter counter,
                       enum level level);

/* For what the cluster cannot see: exceptions. The next run stops if that reaches a watch. */
void cluster_add_count(struct cluster *cluster, unsigned cpu, enum counter counter,
                       enum level level, uint64_t amount);

/* Stops a run when the counter's sum over `levels` (a set) reaches `total`. NEVER clears it. */
void cluster_watch(struct cluster *cluster, unsigned cpu, unsigned watch, enum counter counter,
                   unsigned levels, uint64_t total);

uint64_t cluster_l2_occupancy(struct cluster *cluster, unsigned owner);
uint64_t cluster_l2_evictions(struct cluster *cluster, unsigned by_owner, unsigned of_owner);

#endif
