/* Picks from a list of candidates, and runs no more of their tests than it takes to be sure. */
#ifndef IRQSIM_EXPLORE_DESIGN_RACE_H
#define IRQSIM_EXPLORE_DESIGN_RACE_H

#include "explore/design/field.h"

/* Of those that pass every test of the search, the one with the best score in the brief trial, and
 * the first among equals. NULL if none passes. */
struct candidate *race_best(struct field *field, const GPtrArray *among, struct rule rule);

/* The same by the score in the full trial, which the leaders are given. */
struct candidate *race_winner(struct field *field, const GPtrArray *among, struct rule rule);

/* The one under the least stress over every test of the search. `among` is not empty. */
struct candidate *race_nearest(struct field *field, const GPtrArray *among, bool storms);

/* Up to `most` of those that fail but score higher than `leader`, which may be NULL: the least
 * stressed first, and one for each score. */
GPtrArray *race_near_misses(const struct field *field, const GPtrArray *among, struct rule rule,
                            const struct candidate *leader, guint most);

#endif
