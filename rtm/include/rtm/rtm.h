/* The run-time mechanism (RTM): what a hypervisor calls.
 *
 * All state is in a `struct rtm` that the caller owns. Call rtm_init once, rtm_start on each CPU of
 * each VM, and the rest on the CPU where the thing happened, with interrupts off. */
#ifndef RTM_RTM_H
#define RTM_RTM_H

#include "rtm/port.h"
#include "rtm/state.h"
#include "rtm/table.h"
#include "rtm/trace.h"

/* Returns NULL, or why the table is refused. The RTM keeps the pointers of `setup`. */
const char *rtm_init(struct rtm *rtm, const struct rtm_setup *setup);

/* Before the guest runs. Each of its lines counts as disabled until rtm_guest_enable. */
void rtm_start(struct rtm *rtm, unsigned cpu);

enum rtm_verdict {
    RTM_FORWARD,
    RTM_HOLD, /* a masked SGI, which comes back once, through the port's resend_sgi */
    RTM_DROP, /* a masked SGI, under RTM_DROPS */
};

/* Before an interrupt is injected into the guest, SGIs included. Only an SGI is ever kept back: the
 * others are masked at the distributor, and one that has got this far is delivered. */
enum rtm_verdict rtm_interrupt(struct rtm *rtm, unsigned cpu, unsigned id);

/* In place of the hypervisor's own write to the distributor, when a guest enables or disables a PPI
 * or SPI. The line is on only while the guest wants it and the policy allows it. */
void rtm_guest_enable(struct rtm *rtm, unsigned cpu, unsigned id, bool enable);

/* The handlers of the EL2 timer, the PMU's overflow and a message. Each clears its own source. */
void rtm_timer(struct rtm *rtm, unsigned cpu);
void rtm_overflow(struct rtm *rtm, unsigned cpu);
void rtm_message(struct rtm *rtm, unsigned cpu);

/* Whether the policy times this interrupt's jobs. If so the hypervisor asks for a maintenance
 * interrupt at the guest's end-of-interrupt, and then calls rtm_job_end. */
bool rtm_times_job(const struct rtm *rtm, unsigned cpu, unsigned id);
void rtm_job_end(struct rtm *rtm, unsigned cpu);

/* The deciding half of each call above, which touches no hardware and needs no port: it traces the
 * input and the decisions. To replay a trace, give it each input that rtm_can_decide accepts.
 * Returns what the input's CPU now has to do, as a set of enum rtm_duty. */
unsigned rtm_decide(struct rtm *rtm, const struct rtm_record *input);

/* Whether a record is an input that this table can give rise to. */
bool rtm_can_decide(const struct rtm *rtm, const struct rtm_record *input);

#endif
