/* Platform parameters in a document: a platform file or a scenario. Private to this directory. */
#ifndef IRQSIM_SCENARIO_PARAMETER_NODES_H
#define IRQSIM_SCENARIO_PARAMETER_NODES_H

#include "document/document.h"
#include "scenario/platform_file.h"

#define SHIPPED_PLATFORM "zcu104"

bool platform_is_shipped(const char *name);

/* Checks that it is a map whose keys are parameters, or `other_key` unless that is NULL. */
bool parameter_check_keys(const struct node *map, const char *other_key, struct fault *fault);

bool parameter_read(size_t index, const struct node *node, uint64_t *value, struct fault *fault);

#endif
