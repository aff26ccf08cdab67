#include "report.h"

void report_line(struct report *report, enum rtm_line line, const uint64_t *fields)
{
    report->print(rtm_console_line(&report->console, line, fields));
}

void report_start(struct report *report, const struct rtm *rtm, unsigned cpu, enum rtm_line machine,
                  uint64_t window_ticks)
{
    rtm->port->lock(rtm->port->context, cpu);
    struct rtm_trace trace = rtm->trace;
    rtm->port->unlock(rtm->port->context, cpu);

    report->print("\n"); /* a guest may have left a line unfinished */
    report->console.table_hash = rtm_table_hash(rtm->table);
    report_line(report, machine, (uint64_t[]){rtm->counter_hz, window_ticks});
    struct rtm_record record;
    while (rtm_trace_take(&trace, &record) && record.time_ticks < window_ticks) {
        report->print(rtm_console_record(&report->console, &record));
        if (record.kind == RTM_LOST)
            report->lost_records = trace.lost;
    }
}

void report_end(struct report *report)
{
    report_line(report, RTM_LINE_END, (uint64_t[]){report->lost_records, report->lost_jobs});
}
