/* A figure worked out from the summaries of one or more runs, such as
 *
 *     loaded:vms.a.irqs.tick.latency_ns.mean / alone:vms.a.irqs.tick.latency_ns.mean
 *
 * Terms are numbers, dotted paths into a summary, and platform.KEY in the parameter's base unit.
 * Names may hold "-", so operators stand between spaces. A name with other marks goes in single
 * quotes, with a quote doubled. */
#ifndef IRQSIM_EXPLORE_MEASURE_METRIC_H
#define IRQSIM_EXPLORE_MEASURE_METRIC_H

#include "base/fault.h"
#include "scenario/platform.h"

#include <glib.h>
#include <jansson.h>

struct metric;

/* The runs that a metric may name. names[i] is run number `first + i`. */
struct metric_scope {
    const char *const *names; /* ends with NULL */
    size_t first;
    const char *usual; /* the run of a path that names none; or NULL */
};

/* What one run gave. */
struct metric_input {
    const json_t *summary;
    const struct platform *platform;
};

/* The caller adds the place to a fault, here and in metric_value. */
struct metric *metric_parse(const char *text, struct metric_scope scope, struct fault *fault);
void metric_free(struct metric *metric);

bool metric_reads(const struct metric *metric, size_t run);

/* Whether it is one path, to a time in nanoseconds. */
bool metric_is_time(const struct metric *metric);

/* `inputs` is indexed by run. The value is NaN where a distribution has no samples or a divisor is
 * 0. A path that is not in the summary is a fault. */
bool metric_value(const struct metric *metric, const struct metric_input *inputs, double *value,
                  struct fault *fault);

/* Appends a name as one part of a path, in quotes if it needs them. */
void metric_append_name(GString *path, const char *name);

#endif
