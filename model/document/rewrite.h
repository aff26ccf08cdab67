/* Edits YAML as text, so that the comments and layout of what stays are kept. The caller frees the
 * results with g_free. */
#ifndef IRQSIM_DOCUMENT_REWRITE_H
#define IRQSIM_DOCUMENT_REWRITE_H

#include "document/document.h"

/* The text with the few changes that make it read as `wanted`. A key that it lacks is added after
 * the others. `path` names it in messages. */
char *rewrite_text(const char *path, const char *text, const struct node *wanted,
                   struct fault *fault);

/* The text with `comment`, which is lines without "#", above the line of a place in it. */
char *rewrite_with_comment(const char *text, struct place place, const char *comment);

#endif
