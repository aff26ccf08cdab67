/* The trials that a design is put through: how long they are, their seeds, and their storms. */
#ifndef IRQSIM_EXPLORE_DESIGN_CONDITIONS_H
#define IRQSIM_EXPLORE_DESIGN_CONDITIONS_H

#include "explore/design/goal.h"
#include "explore/design/profile.h"

struct conditions {
    const struct goal *goal;
    struct trial full;  /* the scenario as written */
    struct trial brief; /* its first part, with enough jobs of each interrupt to judge by */
    uint64_t longest_interval_ns; /* between the jobs that have a limit on their timing */
    uint64_t seeds_used;
    bool fixed_phases; /* no trial shifts them */
};

/* `reference` is the whole scenario's summary with no policy. */
struct conditions conditions_new(const struct goal *goal, const json_t *reference,
                                 bool fixed_phases);

/* Each of these adds to an array of struct trial, every one with a seed not used before. */
void conditions_add_seeds(struct conditions *conditions, unsigned count, GArray *trials);
void conditions_add_phases(struct conditions *conditions, unsigned count, GArray *trials);
void conditions_add_storms(struct conditions *conditions, const struct profile *profile,
                           GArray *trials);

#endif
