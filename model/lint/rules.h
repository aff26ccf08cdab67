/* The parts of the linter. Private to this directory. */
#ifndef IRQSIM_LINT_RULES_H
#define IRQSIM_LINT_RULES_H

#include "lint/lint.h"

struct lint {
    const struct scenario *scenario;
    warning_handler *handler;
    void *context;
};

void lint_warn(const struct lint *lint, const char *kind, struct place place, const char *format,
               ...) __attribute__((format(printf, 4, 5)));

/* Overload, starved lines and deadlines that cannot be met. */
void lint_load(const struct lint *lint, const struct scenario_vm *vm);

/* Modes of irq-coloring that cannot be reached. */
void lint_modes(const struct lint *lint, const struct policy *policy, unsigned vm);

#endif
