/* A board's log against the model, in three steps: read the log, which refuses a wrong one early;
 * give the model's events to `model`; and judge. */
#ifndef IRQSIM_ANALYSIS_CROSSCHECK_CROSSCHECK_H
#define IRQSIM_ANALYSIS_CROSSCHECK_CROSSCHECK_H

#include "analysis/crosscheck/logic.h"
#include "analysis/crosscheck/observer.h"
#include "scenario/scenario.h"
#include "trace/board/column.h"

enum {
    CROSSCHECK_FORMAT = 1
};

enum verdict {
    VERDICT_PASS,
    VERDICT_FAIL,
    VERDICT_INCONCLUSIVE, /* the log holds too little to judge by */
};

/* The scenario and the policy must outlive it. It owns the rest. */
struct crosscheck {
    const struct scenario *scenario;
    const struct policy *policy;
    struct run_info info;
    double tolerance; /* a share of the board's mean */
    char *log_name;
    struct observer model;
    GArray *comparisons;

    /* Of irqsim's own console lines. */
    GPtrArray *boots;
    struct boot *boot; /* the one judged; NULL for a table */
    unsigned boot_number;
    struct logic logic;
    struct observer board;
    struct observer board_by_mode;

    /* Of a table. */
    struct column column;
    struct subject subject;
    double unit_ns;
    struct histogram samples_ns;
};

struct crosscheck *crosscheck_new(const struct scenario *scenario, const struct policy *policy,
                                  double tolerance);
void crosscheck_free(struct crosscheck *check);

/* Boots count from 1. With 0 it takes the last whole one, or failing that the last that started. */
bool crosscheck_read_console(struct crosscheck *check, struct lines *lines, unsigned boot_number,
                             struct fault *fault);

/* `subject` and `unit_ns` must be set. */
bool crosscheck_read_table(struct crosscheck *check, struct lines *lines,
                           const char *const *columns, struct fault *fault);

void crosscheck_judge(struct crosscheck *check);

size_t crosscheck_count(const struct crosscheck *check, enum judgement judgement);
enum verdict crosscheck_verdict(const struct crosscheck *check);

static inline struct comparison *crosscheck_at(const struct crosscheck *check, size_t index)
{
    return &g_array_index(check->comparisons, struct comparison, index);
}

#endif
