/* A set of measurements beside what the model gives for them: as text, as JSON and as a plot. */
#ifndef IRQSIM_EXPLORE_VALIDATE_VALIDATION_H
#define IRQSIM_EXPLORE_VALIDATE_VALIDATION_H

#include "explore/measure/evaluate.h"

enum {
    VALIDATION_FORMAT = 1
};

/* The caller owns what it points to. */
struct validation {
    const struct measurement_set *set;
    const struct estimate *estimates;
    const char *platform;
};

/* Of the measurements of one use that the model can give. Errors are absolute. */
struct tally {
    size_t count;
    size_t with_target;
    size_t on_target;
    size_t past_bound;
    double mean_error;
    double worst_error;
};

/* How each use is shown. */
extern const char *const use_words[USES];

double validation_error(const struct validation *validation, size_t index);
struct tally validation_tally(const struct validation *validation, enum use use);

/* Whether no error is past its bound. */
bool validation_passes(const struct validation *validation);

json_t *validation_json(const struct validation *validation);

/* The table of figures alone, and the table with its totals, notes, credits and verdict. */
void validation_print_table(const struct validation *validation, FILE *stream);
void validation_print(const struct validation *validation, FILE *stream);

/* The errors of the fitted and predicted figures, as an SVG file, to be freed with g_free. */
char *validation_plot(const struct validation *validation);

#endif
