/* The plans that a search starts from. Each function appends tidy plans to an array. */
#ifndef IRQSIM_EXPLORE_DESIGN_SEEDS_H
#define IRQSIM_EXPLORE_DESIGN_SEEDS_H

#include "explore/design/space.h"

/* The plan with no modes for the VMs from `first` on, and all that they can spare masked. */
struct plan seeds_floor(const struct space *space, const struct space_vm *first, struct plan plan);

/* Every mask of the VM. If those are too many, the masks of its first few interrupts in order. */
void seeds_masks(const struct space *space, const struct space_vm *vm, const struct plan *base,
                 GArray *plans);

/* Budgets of each shape and several sizes at each period, under the VM's mask in `base`. */
void seeds_budgets(const struct space *space, const struct space_vm *vm, const struct plan *base,
                   GArray *plans);

/* The scenario's own masks and budgets of interrupts, as far as they mask only what may be. */
void seeds_given(const struct space *space, GArray *plans);

/* Each way to split the colors among the VMs, and to keep some for the critical VM alone. */
void seeds_colors(const struct space *space, const struct plan *base, GArray *plans);

/* For each event and several periods, the least budget there is for every VM. */
void seeds_memguard_floors(const struct space *space, GArray *plans);

/* Budgets for the VM, from none down to a small part of what it uses in `reference`. */
void seeds_memguard_budgets(const struct space *space, const struct space_vm *vm,
                            const struct plan *base, const json_t *reference, GArray *plans);

#endif
