/* Inside a metric: what metric_parse.c makes of its text, and metric.c works out. */
#ifndef IRQSIM_EXPLORE_MEASURE_METRIC_TERMS_H
#define IRQSIM_EXPLORE_MEASURE_METRIC_TERMS_H

#include "explore/measure/metric.h"

enum {
    MAX_TERMS = 256,
};

enum term_kind {
    TERM_NUMBER,
    TERM_PATH,
    TERM_PARAMETER,
    TERM_OPERATOR,
};

struct term {
    enum term_kind kind;
    double number;
    size_t run;
    char **path;
    size_t parameter;
    char sign;
};

/* In postfix order. */
struct metric {
    GArray *terms;
};

#endif
