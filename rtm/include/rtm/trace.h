/* The RTM's trace: each input, followed by the decisions that it led to.
 *
 * Giving the inputs to rtm_decide, in order, makes the same records again. The caller owns the
 * ring's memory. A full ring keeps its oldest records, so that what it holds can be replayed. */
#ifndef RTM_TRACE_H
#define RTM_TRACE_H

#include <stdbool.h>
#include <stdint.h>

/* The numbers are part of the console format. Beside each: the fields that it uses. */
enum rtm_record_kind {
    /* Inputs. `vm` is the VM of `cpu`. */
    RTM_INPUT_START = 0,     /* the CPU joins */
    RTM_INPUT_TIMER = 1,     /* value: PMU events since the last reading, if the policy samples */
    RTM_INPUT_INTERRUPT = 2, /* value: which of the VM's interrupts is being forwarded */
    RTM_INPUT_OVERFLOW = 3,  /* value: PMU events since the counter was armed */
    RTM_INPUT_MESSAGE = 4,
    RTM_INPUT_JOB_END = 5,

    /* Decisions. `cpu` and `time_ticks` are those of the input, except as stated. */
    RTM_PERIOD = 16,    /* period number `value` starts */
    RTM_MODE = 17,      /* `vm` enters mode `value` */
    RTM_MASK = 18,      /* `vm` has the set `value` newly masked */
    RTM_UNMASK = 19,    /* `vm` has the set `value` newly unmasked */
    RTM_FAIL_SAFE = 20, /* `vm` spent its last budget; `value` is the set of VMs silenced */
    RTM_PARK = 21,      /* CPU `value` of `vm` */
    RTM_RESUME = 22,    /* CPU `value` of `vm` */

    RTM_LOST = 32, /* `value` records are missing here */
};

struct rtm_record {
    uint64_t time_ticks; /* of the system counter, since the origin */
    uint32_t value;
    uint8_t kind;
    uint8_t cpu;
    uint8_t vm;
};

enum {
    RTM_RECORDS_PER_CALL = 32 /* no call into the RTM writes more */
};

struct rtm_trace {
    struct rtm_record *records;
    uint32_t capacity;
    uint32_t oldest;
    uint32_t count;
    uint32_t gap;       /* records lost since the newest; it stops at UINT32_MAX */
    uint64_t gap_ticks; /* the time of the first of them */
    uint64_t lost;      /* in all */
};

static inline bool rtm_is_input(const struct rtm_record *record)
{
    return record->kind < RTM_PERIOD;
}

void rtm_trace_put(struct rtm_trace *trace, const struct rtm_record *record);

/* Removes the oldest record, or returns false. No other CPU may be inside the RTM meanwhile. */
bool rtm_trace_take(struct rtm_trace *trace, struct rtm_record *record);

#endif
