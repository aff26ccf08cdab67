/* Replays a boot's inputs through the host's build of the RTM, and compares the decisions. */
#ifndef IRQSIM_ANALYSIS_CROSSCHECK_LOGIC_H
#define IRQSIM_ANALYSIS_CROSSCHECK_LOGIC_H

#include "rtm/table.h"
#include "trace/board/boot.h"

enum logic_verdict {
    LOGIC_IDENTICAL, /* every decision that could be checked */
    LOGIC_DIFFERENT,
    LOGIC_UNPROVEN, /* missing lines left nothing to check */
};

struct logic {
    enum logic_verdict verdict;
    uint64_t inputs; /* these two were checked, up to any difference */
    uint64_t decisions;
    uint64_t unchecked; /* records in doubt */

    /* The first difference. */
    unsigned line;
    uint64_t time_ns;
    char board[256];
    char host[256];
};

/* Marks the boot's doubt. It fails only if the RTM refuses the table at the boot's counter rate. */
bool logic_replay(struct boot *boot, const struct rtm_table *table, const struct run_info *info,
                  struct logic *logic, struct fault *fault);

#endif
