/* Fills the field with plans of one family: first those that the profile suggests, one VM at a time
 * from the most critical down, and then small changes to the best and to those that nearly pass. */
#ifndef IRQSIM_EXPLORE_DESIGN_SEARCH_H
#define IRQSIM_EXPLORE_DESIGN_SEARCH_H

#include "explore/design/moves.h"
#include "explore/design/race.h"

enum family {
    FAMILY_DESIGNED, /* IRQ coloring, of which a fixed mask is the simplest case */
    FAMILY_FIXED_MASK,
    FAMILY_MEMGUARD,
    FAMILY_CACHE_COLORING,
    FAMILIES,
};

struct search {
    struct field *field;
    const struct space *space;
    bool may_recolor; /* in FAMILY_DESIGNED */
    unsigned effort_percent;
    struct random random;
    unsigned samples_taken;
};

/* The candidates so far that belong to the family. */
GPtrArray *search_members(const struct search *search, enum family family);

void search_explore(struct search *search, enum family family, struct rule rule);

/* Only the small changes, and fewer of them: for when a test has been added. */
void search_refine(struct search *search, enum family family, struct rule rule);

#endif
