/* One run of an image, as far as its console lines arrived whole. What is missing is counted. */
#ifndef IRQSIM_TRACE_BOARD_BOOT_H
#define IRQSIM_TRACE_BOARD_BOOT_H

#include "base/fault.h"
#include "trace/board/console_line.h"
#include "trace/event.h"

#include <glib.h>

struct logged_record {
    struct rtm_record record;
    unsigned line;
    uint32_t missing_before; /* lines, since the record before it */
    bool in_doubt;           /* a missing line may have changed the state that it comes from */
};

struct logged_job {
    uint64_t raise_ticks; /* NEVER if the guest could not know */
    uint64_t enter_ticks;
    uint64_t exit_ticks;
    unsigned line;
    uint8_t vm;
    uint8_t irq;
    uint8_t cpu;
};

/* A `delivered` line, or a `passes` line. */
struct logged_count {
    bool is_passes;
    uint8_t vm;
    uint8_t irq;
    uint8_t cpu;
    unsigned line;
    uint64_t count;
    uint64_t ticks;
};

/* It owns its arrays. */
struct boot {
    struct place place; /* of its first whole line */
    uint32_t table_hash;
    bool has_header; /* without it the counter's rate is unknown, and nothing else is kept */
    bool under_qemu;
    bool ended;
    uint32_t counter_hz;
    uint64_t window_ticks;
    GArray *records;
    GArray *jobs;
    GArray *counts;
    bool records_closed; /* a line that is no record came straight after the last of them */

    uint64_t next_number;
    uint64_t whole_lines;
    uint64_t damaged_lines;
    uint64_t lost_lines;   /* by their numbers, with no sign of them in the log */
    uint64_t lost_records; /* these two found no room on the board */
    uint64_t lost_jobs;
};

struct boot *boot_new(struct place place, uint32_t table_hash);
void boot_free(struct boot *boot);

/* `damaged` lines were seen since the last whole one. */
bool boot_add(struct boot *boot, const struct console_line *line, struct place place,
              uint64_t damaged, struct fault *fault);

/* Refuses a line that names a VM, interrupt, CPU or mode that the run does not have. */
bool boot_check(const struct boot *boot, const struct run_info *info, struct fault *fault);

/* Doubt starts at a missing line. If the policy `forgets` all at each period, it ends with the
 * input that starts the next one; otherwise it lasts. */
void boot_mark_doubt(struct boot *boot, bool forgets);

uint64_t boot_ns(const struct boot *boot, uint64_t ticks);

static inline struct logged_record *boot_record(const struct boot *boot, size_t index)
{
    return &g_array_index(boot->records, struct logged_record, index);
}

#endif
