/* What can be said against a scenario without running it.
 *
 * The times behind a warning are the least that the work can take, with no interference: what is
 * warned of will happen, and more may. */
#ifndef IRQSIM_LINT_LINT_H
#define IRQSIM_LINT_LINT_H

#include "scenario/scenario.h"

struct warning {
    const char *kind; /* such as "overload": a word for scripts, which never changes */
    struct place place;
    const char *text;
};

/* The warning is valid during the call. */
typedef void warning_handler(void *context, const struct warning *warning);

/* Fails on what the RTM or the generator would refuse. */
bool lint_scenario(const struct scenario *scenario, warning_handler *handler, void *context,
                   struct fault *fault);

#endif
