/* Reads the entries of a measurements file. What they point to is kept by the document, except a
 * run's scenario and a measurement's metric, which the caller frees even after a failure. */
#ifndef IRQSIM_EXPLORE_MEASURE_READ_H
#define IRQSIM_EXPLORE_MEASURE_READ_H

#include "document/fields.h"
#include "explore/measure/set.h"

bool read_run(struct document *document, const struct node *node, struct measured_run *run,
              struct fault *fault);

/* `sources` is the file's map of credits, or NULL. */
bool read_measurement(const struct node *node, const struct node *sources,
                      struct metric_scope scope, struct measurement *measurement,
                      struct fault *fault);

/* A map's keys as a list that ends with NULL. The caller frees the list alone, with g_free. */
const char **keys_of(const struct node *map);

#endif
