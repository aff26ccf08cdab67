/* One figure of a board's run beside the model's. */
#ifndef IRQSIM_ANALYSIS_CROSSCHECK_COMPARISON_H
#define IRQSIM_ANALYSIS_CROSSCHECK_COMPARISON_H

#include "analysis/summary/summary.h"
#include "base/fault.h"

enum figure {
    FIGURE_LATENCY,
    FIGURE_EXECUTION,
    FIGURE_RESPONSE,
    FIGURE_PASS,      /* of a VM's background work */
    FIGURE_DELIVERED, /* a count, not a time */
    FIGURES,
};

/* Ends with NULL. */
extern const char *const figure_names[FIGURES + 1];

/* The figure is a time or a count of a VM's interrupt, or a pass, which has no interrupt. */
struct subject {
    unsigned vm;
    unsigned irq;
    enum figure figure;
    unsigned mode; /* as summary_times takes it */
};

struct side {
    uint64_t count;
    double mean; /* in nanoseconds; or for a count, that count; NaN with no samples */
    const struct histogram *histogram; /* or NULL, where only the mean is known */
};

enum judgement {
    JUDGED_WITHIN,
    JUDGED_OUTSIDE,
    UNJUDGED_FEW,     /* too few samples on one side */
    UNJUDGED_PARTIAL, /* the board kept only its first jobs, whose mix of modes differs */
    UNJUDGED_QEMU,    /* QEMU does not model time */
};

/* Its histograms are borrowed. */
struct comparison {
    struct subject subject;
    struct side board;
    struct side model;
    enum judgement judgement;
};

struct side side_of_histogram(const struct histogram *histogram);

/* The model's mean less the board's, as a share of the board's. NaN if there is no such share. */
double comparison_error(const struct comparison *comparison);

/* A difference of up to `resolution`, which the board could not have seen, is always within. */
enum judgement comparison_judge(const struct comparison *comparison, double tolerance,
                                double resolution);

/* Kolmogorov-Smirnov, from 0 to 1, and Wasserstein. NaN unless both sides have a distribution. */
double comparison_ks_distance(const struct comparison *comparison);
double comparison_transport_ns(const struct comparison *comparison);

/* "VM.IRQ.latency" or "VM.background.pass", to be freed with g_free. */
char *subject_name(const struct run_info *info, struct subject subject);

/* The reverse, for a time. */
bool subject_parse(const struct run_info *info, const char *name, struct subject *subject,
                   struct fault *fault);

/* "all", "0", "1" ... or "fail_safe". */
const char *subject_mode(struct subject subject);

#endif
