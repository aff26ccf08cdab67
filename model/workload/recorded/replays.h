/* The recordings that one VM's `replay` steps play. Each file is read once. On each CPU its
 * handlers share memory with each other, as they did when they were recorded. */
#ifndef IRQSIM_WORKLOAD_REPLAYS_H
#define IRQSIM_WORKLOAD_REPLAYS_H

#include "path/path.h"
#include "workload/guest.h"

struct replays;

struct replays *replays_create(const struct guest_setup *setup);
void replays_destroy(struct replays *replays);

/* Whether the step's file is good and has its handler. This needs nothing of the setup. */
bool replays_check(struct replays *replays, const struct step *step, struct fault *fault);

/* Makes a new path of the step, which is good for as long as `replays`. */
bool replays_prepare(struct replays *replays, const struct step *step, unsigned cpu,
                     struct path *path, struct fault *fault);

#endif
