/* Chooses a family's winner, and puts it through tests that the search has not used. */
#ifndef IRQSIM_EXPLORE_DESIGN_CONFIRM_H
#define IRQSIM_EXPLORE_DESIGN_CONFIRM_H

#include "explore/design/design.h"

/* Whether any designed policy passes the search's tests, storms apart. */
bool confirm_has_winner(struct design *design);

/* Fills in all of the entry but its summary. A test that a winner fails joins the search, and the
 * next winner gets fresh ones. */
void confirm_winner(struct design *design, enum family family, struct entry *entry);

#endif
