/* The design-time tool: profiles a scenario, searches for its policy, and confirms the winner.
 *
 * The result is a function of the scenario and the options alone, however the runs are spread. */
#ifndef IRQSIM_EXPLORE_DESIGN_DESIGN_H
#define IRQSIM_EXPLORE_DESIGN_DESIGN_H

#include "explore/design/search.h"

struct design_options {
    double margin;    /* from 0 to 1, as is the next */
    double miss_rate; /* 0 for no miss at all */
    double slowdown;  /* 0 for no limit */
    bool colors;      /* may choose the VMs' colors as well */
    bool survive_storms;
    bool fixed_phases; /* the offsets can be relied on */
    bool rivals;       /* also tunes MemGuard and cache coloring */
    unsigned seeds;    /* to confirm on */
    unsigned effort_percent;
};

/* The best of one family. */
struct entry {
    struct candidate *candidate; /* NULL if the family was not searched */
    bool passed;                 /* or else it is the one that came nearest */
    guint first_check;           /* the fresh tests that it was then put through */
    guint end_check;
    unsigned rejected; /* earlier winners that failed theirs */
    json_t *summary;   /* of the scenario as written */
};

/* Owns everything but the scenario and what the runner refers to. */
struct design {
    struct design_options options;
    struct bench bench;
    struct goal goal;
    struct conditions conditions;
    struct profile profile;
    struct space space;
    struct field field;
    struct search search;
    struct entry entries[FAMILIES];
    GArray *given; /* of struct entry: the scenario's own policies, with no checks */
    struct candidate *unprotected;
    const struct candidate *storm_proof; /* the best that survives storms, or NULL */
    struct candidate *near_miss;         /* keeps more than the winner but fails, or NULL */
};

/* That no policy passes is a result, not a fault. */
struct design *design_run(const struct scenario *scenario, const char *const *overrides,
                          const struct design_options *options, const struct runner *runner,
                          struct fault *fault);

/* Runs the worst of the winner's checks again, and writes its trace. */
bool design_trace_worst(struct design *design, const char *path, struct fault *fault);

void design_free(struct design *design);

#endif
