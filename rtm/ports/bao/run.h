/* What the Bao port needs from the rest of a configuration directory: the run, which
 * `irqsim generate` writes as table.c, and the machine that it is built for. */
#ifndef RTM_PORTS_BAO_RUN_H
#define RTM_PORTS_BAO_RUN_H

#include "rtm/console.h"
#include "rtm/table.h"

struct rtm_run {
    const struct rtm_table *table; /* its VMs are the first of Bao's, in order */
    uint64_t settle_ns;            /* from the end of Bao's boot to the origin */
    uint64_t window_ns;            /* 0: the run never ends, and nothing is printed */
    uint32_t calling_cpus;         /* those whose guests make the calls of calls.h */
    uint32_t record_capacity;
};

extern const struct rtm_run rtm_run;

/* `own` below is the CPU that calls. */

/* RTM_LINE_BOARD or RTM_LINE_QEMU. */
extern const enum rtm_line machine_line;

unsigned machine_pmu_id(unsigned own);

/* On each CPU, after rtm_start. */
void machine_start(unsigned own, uint64_t origin_ticks);

/* When EL2_ALARM_MACHINE is due. */
void machine_alarm(unsigned own);

/* After the last line has been printed. */
void machine_end(void);

#endif
