/* Writes YAML that reads back as what was written. The caller frees the results with g_free. */
#ifndef IRQSIM_DOCUMENT_EMIT_H
#define IRQSIM_DOCUMENT_EMIT_H

#include "document/document.h"

/* The text as a scalar, in quotes unless it is safe without. */
char *emit_scalar(const char *text);

/* The node on one line. */
char *emit_flow(const struct node *node);

/* "key: value" as lines at this indentation, each with its line end. What is short stays on one. */
char *emit_entry(const char *key, const struct node *value, unsigned indent);

#endif
