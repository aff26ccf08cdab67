/* One figure that was measured on a board, and how far a value of the model is from it. */
#ifndef IRQSIM_EXPLORE_MEASURE_MEASUREMENT_H
#define IRQSIM_EXPLORE_MEASURE_MEASUREMENT_H

#include "explore/measure/metric.h"

enum use {
    USE_FIT,     /* calibration moves parameters to match it */
    USE_PREDICT, /* it only judges the result */
    USE_CONTEXT, /* background: shown, and left out of both */
    USES,
};

/* Ends with NULL. */
extern const char *const use_names[USES + 1];

/* A claim gives a limit in place of a value. */
enum relation {
    RELATION_EQUAL,
    RELATION_BELOW,
    RELATION_ABOVE,
};

struct tolerance {
    bool given;
    bool is_factor; /* "2x" allows from half to double; otherwise `limit` is a share either way */
    double limit;
};

/* Values are in `unit`, as the file writes them. Its set owns all that it points to. */
struct measurement {
    const char *name;
    struct place place;
    const char *description;
    const char *source; /* or NULL, as are the next three */
    const char *credit;
    const char *spread;
    const char *note;
    enum use use;
    enum relation relation;
    double board;
    double scale;     /* what an error is a share of: the board's value, unless the file says */
    const char *unit; /* may be empty */
    double per_unit;  /* nanoseconds in a unit of time; 1 for any other unit */
    struct tolerance target;
    struct tolerance bound;
    struct metric *metric; /* NULL if the model cannot give this figure */
    struct place metric_place;
};

/* Signed, as a share of the scale; 0 for a claim that holds; NaN if `model` is. */
double measurement_error(const struct measurement *measurement, double model);

/* The error in units of the tolerance, so that from -1 to 1 is within it. */
double tolerance_residual(struct tolerance tolerance, double error);

/* True if none was given. NaN is within no other. */
bool tolerance_allows(struct tolerance tolerance, double error);

struct figure_text {
    char text[80];
};

/* "5 %", "2x", or "-" if none was given. */
struct figure_text tolerance_text(struct tolerance tolerance);

/* A value to four digits with the measurement's unit, and an error as "+1.2 %". NaN is "-". */
struct figure_text measurement_text(const struct measurement *measurement, double value);
struct figure_text error_text(double error);

#endif
