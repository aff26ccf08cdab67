/* Every plan that has been tried, the trials, and what was seen of each plan in each.
 *
 * A new plan runs one brief trial. It runs the others only while it leads the field, the hardest
 * first, so most plans cost one run. Nothing depends on how many run at once. */
#ifndef IRQSIM_EXPLORE_DESIGN_FIELD_H
#define IRQSIM_EXPLORE_DESIGN_FIELD_H

#include "explore/design/bench.h"
#include "explore/design/goal.h"

struct observation {
    double stress; /* the greatest among the readings */
    /* Only in the field's brief and full trials. */
    double score;
    double service;
    struct reading readings[];
};

struct candidate {
    struct plan plan;
    GPtrArray *observations; /* by the number of the test; NULL or missing if not run */
};

struct test {
    struct trial trial;
    bool in_search; /* or else it is kept for confirming */
    unsigned failures;
    json_t *alone;     /* the critical VM's summary, if a slowdown is required */
    json_t *reference; /* the summary with no policy, in the brief and the full trial */
};

/* Owns its candidates and tests. */
struct field {
    struct bench *bench;
    const struct goal *goal;
    GArray *tests;
    guint brief; /* numbers of tests, which may be the same */
    guint full;
    GPtrArray *candidates;
    GHashTable *by_plan;
};

/* What a candidate must do to pass. */
struct rule {
    bool storms; /* whether the tests with a storm count */
    double most_stress;
};

void field_init(struct field *field, struct bench *bench, const struct goal *goal,
                const struct trial *brief, const struct trial *full);
void field_clear(struct field *field);

/* `trials` holds struct trial. Gives the number of the first. */
guint field_add_tests(struct field *field, const GArray *trials, bool in_search);
struct test *field_test(const struct field *field, guint number);

/* `plans` holds struct plan. Appends their candidates to `entered`, unless that is NULL. */
void field_enter(struct field *field, const GArray *plans, GPtrArray *entered);
struct candidate *field_enter_one(struct field *field, const struct plan *plan);

bool field_knows(const struct field *field, const struct plan *plan);

/* Runs what has not been run of each candidate in each of the tests. */
void field_observe(struct field *field, struct candidate *const *candidates, size_t candidate_count,
                   const guint *tests, size_t test_count);

/* NULL if it has not been run. */
const struct observation *candidate_seen(const struct candidate *candidate, guint test);

/* The worst so far, in the tests of the search. */
double field_stress(const struct field *field, const struct candidate *candidate, bool storms);

#endif
