/* Gathers the entries of one map. A key of the map's own wins over one that came by a merge, and an
 * earlier merge over a later. Private to this directory. */
#ifndef IRQSIM_DOCUMENT_ENTRIES_H
#define IRQSIM_DOCUMENT_ENTRIES_H

#include "document/document.h"

#include <glib.h>

struct entries {
    struct document *document;
    GPtrArray *keys;
    GPtrArray *values;
    GHashTable *positions; /* of each key's text, counted from 1 */
};

struct entries entries_start(struct document *document);

/* Refuses a key that the map has already given itself. */
bool entries_put(struct entries *entries, struct node *key, const struct node *value,
                 struct fault *fault);

/* `from` is the value of a "<<": a map, or a list of them. */
bool entries_merge(struct entries *entries, const struct node *from, struct fault *fault);

/* Gives them to the map, and frees the rest. */
void entries_finish(struct entries *entries, struct node *map);

#endif
