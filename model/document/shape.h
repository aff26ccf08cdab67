/* What a file may hold, as data. The same shapes check a document, guide `--set` and give the JSON
 * Schema, so the three cannot disagree. */
#ifndef IRQSIM_DOCUMENT_SHAPE_H
#define IRQSIM_DOCUMENT_SHAPE_H

#include "base/quantity.h"
#include "document/document.h"

#include <jansson.h>

enum {
    MAX_NAME_BYTES = 64
};

enum shape_kind {
    SHAPE_ANY, /* its reader checks it */
    SHAPE_TEXT,
    SHAPE_PROSE, /* text that may be left without a value */
    SHAPE_NAME,
    SHAPE_FLAG,
    SHAPE_KEYWORD,
    SHAPE_QUANTITY,
    SHAPE_LIST,
    SHAPE_NAMES, /* a map whose keys are the user's names */
    SHAPE_KEYS,  /* a map whose keys are ours */
};

/* The variants of a map are the choices of its first key, if that `selects`. Sets of them have a
 * bit for each. */
#define EVERY_VARIANT (~0U)

struct shape_key {
    const char *name;
    const struct shape *shape;
    const char *help;
    unsigned only;       /* the variants that have it; 0 for all */
    unsigned needed;     /* those that must */
    const char *example; /* for a key that is needed */
    bool selects;
};

struct shape {
    enum shape_kind kind;
    const char *const *choices; /* a keyword's; for any other scalar, what an editor offers */
    enum quantity quantity;
    bool unit_optional; /* a size that may be a bare number of bytes */
    uint64_t least;     /* of a quantity, or of the number of items */
    uint64_t most;
    const struct shape *item;     /* of a list or of names */
    const char *declares;         /* what the names stand for, unless they refer to others: "VM" */
    const struct shape_key *keys; /* ends with {0} */
};

bool shape_check(const struct shape *shape, const struct node *node, struct fault *fault);

/* The shape of what stands under a key or an index; NULL if there is none, or `shape` is NULL. */
const struct shape *shape_below(const struct shape *shape, const char *key);

/* The value of a node that has passed as this shape of quantity, or `otherwise` for NULL. */
uint64_t shape_value(const struct shape *shape, const struct node *node, uint64_t otherwise);

/* As JSON Schema, draft 7. The caller owns the result. */
json_t *shape_schema(const struct shape *shape);

#endif
