/* Measurements files (docs/calibration.md): figures from a board, and the runs that model them. */
#ifndef IRQSIM_EXPLORE_MEASURE_SET_H
#define IRQSIM_EXPLORE_MEASURE_SET_H

#include "explore/measure/measurement.h"
#include "scenario/platform_file.h"
#include "scenario/scenario.h"

enum {
    MEASUREMENTS_FORMAT = 1,
    MAX_MEASUREMENTS = 2000, /* in one file, and as many runs */
    MAX_RUN_SEEDS = 100,
};

struct measured_run {
    const char *name;
    struct place place;
    struct scenario *scenario;
    const char *const *overrides;
    const char *policy; /* or NULL */
    unsigned idle_vms;
    unsigned seeds; /* the scenario's seed and those after it */
    /* The scenario or `set` gives these parameters, whichever platform is being tried. */
    bool pinned[PARAMETER_COUNT];
};

/* It owns all that it points to. */
struct measurement_set {
    struct measured_run *runs;
    size_t run_count;
    struct measurement *items;
    size_t count;
    GPtrArray *documents;
};

/* Reads the files, a list that ends with NULL, and their scenarios. With no file, it reads the
 * published figures that come with the program. */
struct measurement_set *measurement_set_load(const char *const *paths, struct fault *fault);
void measurement_set_free(struct measurement_set *set);

/* Keeps the measurements whose use is in the bit set `uses`, and whose name, unless the list is
 * empty, is in `names`. Refuses an unknown name, and a choice that leaves none. */
bool measurement_set_keep(struct measurement_set *set, unsigned uses, const char *const *names,
                          struct fault *fault);

#endif
