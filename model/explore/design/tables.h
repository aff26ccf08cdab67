/* A design's findings as tables, for the terminal and the report alike. */
#ifndef IRQSIM_EXPLORE_DESIGN_TABLES_H
#define IRQSIM_EXPLORE_DESIGN_TABLES_H

#include "base/table.h"
#include "explore/design/design.h"

/* The caller frees `lead` with g_free, and the table. */
struct design_part {
    const char *heading;
    char *lead;
    struct table *table;
};

enum {
    PART_POLICY,
    PART_CONFIRMATION,
    PART_ALTERNATIVES,
    PART_PROFILE,
    DESIGN_PARTS,
};

void design_parts(const struct design *design, struct design_part parts[DESIGN_PARTS]);

/* The whole explanation, as text. */
void design_print(const struct design *design, FILE *stream);

#endif
