/* The policies worth trying for one scenario: its periods, the order in which to mask, and the
 * shapes that a VM's budgets can take. */
#ifndef IRQSIM_EXPLORE_DESIGN_SPACE_H
#define IRQSIM_EXPLORE_DESIGN_SPACE_H

#include "explore/design/conditions.h"

enum {
    MAX_PERIODS = 6
};

struct space_vm {
    unsigned index;
    uint32_t maskable;
    uint32_t expendable;         /* maskable, with neither a deadline nor a minimum rate */
    unsigned order[MAX_VM_IRQS]; /* the maskable, those that cost most for their value first */
    unsigned count;
};

struct space {
    const struct scenario *scenario;
    const struct profile *profile;
    struct space_vm vms[MAX_VMS]; /* all but the critical one, the most critical first */
    unsigned vm_count;
    uint64_t periods_ns[MAX_PERIODS]; /* at least one */
    unsigned period_count;
    uint64_t shortest_period_ns;
    uint64_t longest_period_ns;
};

/* Each gives a VM budgets for a fraction of the weight that it asks for in a period, but
 * for no less than one job of the interrupt that the mode masks first. */
enum shape {
    SHAPE_FLAT,  /* one mode, which masks everything */
    SHAPE_FIRST, /* the fraction limits mode 0; the later modes only stop a storm */
    SHAPE_EACH,  /* each mode has that fraction of what its own interrupt asks for */
    SHAPES,
};

void space_init(struct space *space, const struct conditions *conditions,
                const struct profile *profile);

/* The weight that these interrupts bring in a period, at their rates with no policy. */
double space_demand(const struct space *space, unsigned vm, uint32_t irqs, uint64_t period_ns);

/* Replaces the VM's modes and weights. What it masks for the whole run stays, as does the period.
 */
void space_shape(const struct space *space, const struct space_vm *vm, enum shape shape,
                 double fraction, struct plan *plan);

/* Takes the nearest round period within the limits, and scales each budget to match. */
void space_set_period(const struct space *space, double period_ns, struct plan *plan);

/* Drops empty modes, and sets the kind, missing weights and what the kind leaves unused. */
void space_tidy(const struct space *space, struct plan *plan);

/* A whole number of at least 1 that a table can hold. */
uint32_t budget_of(double amount);

#endif
