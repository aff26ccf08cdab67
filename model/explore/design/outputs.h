/* What a design leaves behind for people and programs. */
#ifndef IRQSIM_EXPLORE_DESIGN_OUTPUTS_H
#define IRQSIM_EXPLORE_DESIGN_OUTPUTS_H

#include "explore/design/design.h"

enum {
    DESIGN_FORMAT = 1
};

/* `output_path` is where the scenario was written, or NULL. */
json_t *design_json(const struct design *design, const char *output_path);

/* The report, to be freed with g_free. */
char *design_html(const struct design *design);

#endif
