/* The worst that was seen of a candidate, for each requirement and kind of run. */
#ifndef IRQSIM_EXPLORE_DESIGN_EVIDENCE_H
#define IRQSIM_EXPLORE_DESIGN_EVIDENCE_H

#include "explore/design/design.h"

enum run_kind {
    RUNS_SEARCH = 1 << 0, /* the search's own without a storm, the scenario as written among them */
    RUNS_SEEDS = 1 << 1,  /* this and the next two are an entry's checks */
    RUNS_PHASES = 1 << 2,
    RUNS_STORMS = 1 << 3,
    RUNS_CALM = RUNS_SEARCH | RUNS_SEEDS | RUNS_PHASES,
};

struct evidence {
    unsigned runs; /* that judged the requirement; if 0, the rest means nothing */
    const struct requirement *requirement;
    struct reading worst;
    uint64_t misses; /* over all the runs */
    uint64_t seed;   /* of the worst */
};

/* The kind of a test, or 0 if it is neither the search's nor one of this entry's checks. */
unsigned evidence_kind(const struct design *design, const struct entry *entry, guint test);

struct evidence evidence_for(const struct design *design, const struct entry *entry, unsigned kinds,
                             unsigned requirement);

/* For the requirement that is under the most stress. */
struct evidence evidence_worst(const struct design *design, const struct entry *entry,
                               unsigned kinds);

/* Whether the limit itself was kept, with or without the margin. */
bool evidence_within_limit(const struct evidence *evidence);

/* The greatest share of a limit on timing that was used. NaN if no run judged one. */
double evidence_load(const struct design *design, const struct entry *entry, unsigned kinds);

/* In the scenario as written, or if that was not run, in its first part. */
double evidence_service(const struct design *design, const struct candidate *candidate);

/* In the scenario as written: the share of an interrupt's raises that are served. */
double evidence_served(const struct design *design, const struct entry *entry, unsigned vm,
                       unsigned irq);
double evidence_service_of_vm(const struct design *design, const struct entry *entry, unsigned vm);

#endif
