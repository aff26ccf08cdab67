/* Keeps each line on only while its guest wants it and the policy allows it. Call under the lock.
 */
#ifndef RTM_CORE_LINES_H
#define RTM_CORE_LINES_H

#include "rtm/rtm.h"

/* Brings this CPU's PPIs and SGIs, and its VM's SPIs, into line with the masks that are wanted. */
void rtm_lines_apply(struct rtm *rtm, unsigned cpu);

/* `irq` is the index of `id` in the CPU's VM, or RTM_MAX_IRQS if the table does not list it. */
void rtm_lines_guest_enable(struct rtm *rtm, unsigned cpu, unsigned irq, unsigned id, bool enable);

/* Keeps back an SGI that is masked. */
enum rtm_verdict rtm_lines_admit(struct rtm *rtm, unsigned cpu, unsigned irq);

#endif
