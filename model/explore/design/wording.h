/* A design's findings as sentences. The caller frees each with g_free. */
#ifndef IRQSIM_EXPLORE_DESIGN_WORDING_H
#define IRQSIM_EXPLORE_DESIGN_WORDING_H

#include "base/quantity.h"
#include "explore/design/evidence.h"

const char *family_title(enum family family);

/* "steering.control" */
char *job_name(const struct scenario *scenario, unsigned vm, unsigned irq);

/* "deadline", "slowdown limit" and so on, and a value in that requirement's unit. */
const char *requirement_noun(const struct requirement *requirement);
struct quantity_text requirement_value(const struct requirement *requirement, double value);

/* "video, maps", or "0-3, 6". */
char *irq_names(const struct scenario_vm *vm, uint32_t irqs);
struct quantity_text color_names(unsigned colors);
json_t *colors_json(unsigned colors);

/* On one line: "mask infotainment: video, maps". */
char *plan_in_brief(const struct scenario *scenario, const struct plan *plan);

/* The verdict, and then the facts behind it with a sentence on each line. */
char *design_headline(const struct design *design);
char *design_findings(const struct design *design);

/* Why nothing keeps more, or what might make a design possible. A sentence on each line. */
char *design_reasons(const struct design *design);

#endif
