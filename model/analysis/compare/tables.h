/* A comparison as tables, which a terminal and the report both show. The caller owns them. */
#ifndef IRQSIM_ANALYSIS_COMPARE_TABLES_H
#define IRQSIM_ANALYSIS_COMPARE_TABLES_H

#include "base/table.h"

#include <jansson.h>

/* The summary of the first run. */
json_t *first_run(const json_t *comparison);

/* One row for each policy: protection, and its cost in all. */
struct table *table_of_policies(const json_t *comparison);

/* These have rows only over several seeds, and only if some policy has modes. */
struct table *table_of_seeds(const json_t *comparison);
struct table *table_of_policy_modes(const json_t *comparison);

/* One row for each policy and VM: service, blackout, and traffic in the memory system. */
struct table *table_of_costs(const json_t *comparison);

/* The tables above and the verdict, for a terminal. */
void comparison_print(const json_t *comparison, FILE *stream);

/* One row for each policy, with every figure in full. */
void comparison_csv(const json_t *comparison, FILE *stream);

#endif
