#include "rtm/trace.h"

static void append(struct rtm_trace *trace, const struct rtm_record *record)
{
    uint32_t to_end = trace->capacity - trace->oldest;
    uint32_t place = trace->count < to_end ? trace->oldest + trace->count : trace->count - to_end;
    trace->records[place] = *record;
    trace->count++;
}

/* Once a record is lost so are all until the reader has reached the gap, so there is only one. */
void rtm_trace_put(struct rtm_trace *trace, const struct rtm_record *record)
{
    if (trace->gap == 0 && trace->count < trace->capacity) {
        append(trace, record);
        return;
    }
    if (trace->gap == 0)
        trace->gap_ticks = record->time_ticks;
    if (trace->gap != UINT32_MAX)
        trace->gap++;
    trace->lost++;
}

bool rtm_trace_take(struct rtm_trace *trace, struct rtm_record *record)
{
    if (trace->count != 0) {
        *record = trace->records[trace->oldest];
        trace->oldest = trace->oldest + 1 < trace->capacity ? trace->oldest + 1 : 0;
        trace->count--;
        return true;
    }
    if (trace->gap == 0)
        return false;
    *record =
        (struct rtm_record){.time_ticks = trace->gap_ticks, .value = trace->gap, .kind = RTM_LOST};
    trace->gap = 0;
    return true;
}
