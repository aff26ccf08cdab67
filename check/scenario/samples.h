/* Loads the scenarios of these tests. What is returned lives until the test ends. */
#ifndef IRQSIM_CHECK_SCENARIO_SAMPLES_H
#define IRQSIM_CHECK_SCENARIO_SAMPLES_H

#include "scenario/scenario.h"
#include "support/support.h"

/* The text of a file in this directory. */
const char *sample(const char *name);

/* small.scn with the one place that says `from` changed. */
const char *small_with(const char *from, const char *to);

#define OVERRIDES(...) ((const char *const[]){__VA_ARGS__, NULL})

/* Both name the text x.scn. The test fails if the one does not load, or the other does. */
const struct scenario *load(const char *text, const char *const *overrides);
const char *refusal(const char *text, const char *const *overrides);

/* The same for a file. */
const struct scenario *load_file(const char *path, const char *const *overrides);

#endif
