/* Changes a document's tree. What is changed is copied, so an alias of it keeps the old value. The
 * document owns the results. */
#ifndef IRQSIM_DOCUMENT_CHANGE_H
#define IRQSIM_DOCUMENT_CHANGE_H

#include "document/shape.h"

/* A scalar that is in no file. */
const struct node *node_of_text(struct document *document, struct place place, const char *text);

/* The list or map with another value at `index`, or with none there if `value` is NULL. */
const struct node *node_with_item(struct document *document, const struct node *node, size_t index,
                                  const struct node *value);

/* The map, which may be NULL or null, with `key` added last. */
const struct node *map_with_key(struct document *document, const struct node *map, const char *key,
                                const struct node *value);

/* Sets what a path such as "vms.qm.background.0.size" names under `root`, which has that shape. A
 * null value removes it. Gives the new root; a fault has the value's place. */
const struct node *node_with_path(struct document *document, const struct shape *shape,
                                  const struct node *root, const char *path,
                                  const struct node *value, struct fault *fault);

#endif
