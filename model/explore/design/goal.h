/* What a design must meet, and how one run measures up to it. */
#ifndef IRQSIM_EXPLORE_DESIGN_GOAL_H
#define IRQSIM_EXPLORE_DESIGN_GOAL_H

#include "explore/design/trial.h"

enum requirement_kind {
    REQUIRE_DEADLINE,  /* the worst response, in nanoseconds */
    REQUIRE_MISS_RATE, /* the share of jobs that miss the deadline less the margin */
    REQUIRE_SLOWDOWN,  /* mean execution over that of the critical VM alone */
    REQUIRE_RATE,      /* jobs a second, at least */
};

enum {
    BACKGROUND = MAX_VM_IRQS, /* in place of an interrupt */
    MAX_REQUIREMENTS = 2 * MAX_VMS * (MAX_VM_IRQS + 1),
};

struct requirement {
    enum requirement_kind kind;
    unsigned vm;
    unsigned irq;
    double limit;   /* as the user gave it */
    double allowed; /* with the margin */
};

/* The caller sets the first four, and goal_complete the rest. */
struct goal {
    const struct scenario *scenario;
    double margin;                                     /* from 0 to 1, as is the next */
    double miss_rate;                                  /* that any deadline may have */
    double slowdown;                                   /* 0 for no limit */
    struct requirement requirements[MAX_REQUIREMENTS]; /* of the most critical VM first */
    unsigned count;
    unsigned guarded_vm;        /* the most critical that has a limit on its timing */
    double importance[MAX_VMS]; /* of each VM's service; they add up to 1 */
};

/* One requirement in one run. It is met if `stress` is at most 1. */
struct reading {
    bool judged; /* not in a storm that the VM itself is part of */
    double value;
    double stress;
    uint64_t misses;
};

/* `reference` is the scenario's summary with no policy. Fails if there is nothing to design for. */
bool goal_complete(struct goal *goal, const json_t *reference, struct fault *fault);

/* Fills in one reading for each requirement. `alone` is needed only for a slowdown. */
void goal_judge(const struct goal *goal, const struct trial *trial, const json_t *summary,
                const json_t *alone, struct reading *readings);

/* The service that the search maximises, from 0 to 1: more critical VMs count for far more. */
double goal_score(const struct goal *goal, const json_t *summary, const json_t *reference);

/* An interrupt's part of a summary, or with BACKGROUND the background's. */
json_t *summary_part(const json_t *summary, const struct scenario_vm *vm, unsigned irq);

/* Of that part: the jobs or passes, and how long each took to execute. */
double part_jobs(const json_t *part);
double part_mean_ns(const json_t *part);

#endif
