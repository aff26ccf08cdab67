/* Small random changes to a plan, from which the search makes its next candidates. */
#ifndef IRQSIM_EXPLORE_DESIGN_MOVES_H
#define IRQSIM_EXPLORE_DESIGN_MOVES_H

#include "base/random.h"
#include "explore/design/space.h"

/* What a move may change. */
enum {
    MOVE_MASKS = 1 << 0, /* for the whole run */
    MOVE_MODES = 1 << 1, /* budgets, masking maps and the period */
    MOVE_COLORS = 1 << 2,
    MOVE_MEMGUARD = 1 << 3,
};

/* The result is tidy, and may be the same plan. */
struct plan moves_apply(const struct space *space, unsigned moves, const struct plan *plan,
                        struct random *random);

#endif
