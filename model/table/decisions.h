/* The RTM's decisions as events, for a simulated run and a board's log alike. */
#ifndef IRQSIM_TABLE_DECISIONS_H
#define IRQSIM_TABLE_DECISIONS_H

#include "rtm/trace.h"
#include "trace/event.h"

/* Gives the number of events: none for an input, and one for each interrupt of a mask. Their times
 * are left at 0 for the caller. */
unsigned decision_events(const struct rtm_record *record, struct event events[MAX_VM_IRQS]);

#endif
