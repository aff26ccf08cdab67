/* Prints a run, in the format of rtm/console.h. The caller owns the struct, and keeps other CPUs
 * out of these functions meanwhile. */
#ifndef RTM_PORTS_AARCH64_REPORT_H
#define RTM_PORTS_AARCH64_REPORT_H

#include "rtm/console.h"
#include "rtm/rtm.h"

struct report {
    void (*print)(const char *text);
    struct rtm_console console;
    uint64_t lost_records;
    uint64_t lost_jobs;
};

/* The first line, and the records of the window. The RTM may run on, since only a copy of its
 * ring's state is taken; so this works once. */
void report_start(struct report *report, const struct rtm *rtm, unsigned cpu, enum rtm_line machine,
                  uint64_t window_ticks);

void report_line(struct report *report, enum rtm_line line, const uint64_t *fields);
void report_end(struct report *report);

#endif
