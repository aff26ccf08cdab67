/* A YAML file as a tree, with the place of everything in it and its aliases and merges resolved.
 *
 * The document owns its nodes, and whatever else a reader asks it to keep. Nodes never change once
 * built, because aliases share them. */
#ifndef IRQSIM_DOCUMENT_DOCUMENT_H
#define IRQSIM_DOCUMENT_DOCUMENT_H

#include "base/fault.h"

#include <stddef.h>

enum {
    MAX_DOCUMENT_BYTES = 1 << 20,
    MAX_DOCUMENT_DEPTH = 32,
    MAX_DOCUMENT_NODES = 200000, /* counted with every alias expanded */
    TEXT_BYTES_PER_NODE = 64,    /* long text counts as several */
};

enum node_kind {
    NODE_NULL,
    NODE_SCALAR,
    NODE_LIST,
    NODE_MAP,
};

struct node {
    enum node_kind kind;
    struct place place;
    const char *label; /* for messages: the key that it, or its list, stands under */
    const char *text;  /* a scalar's or a null's, as written */
    size_t count;
    const struct node **items; /* a list's items, or a map's values, in the file's order */
    const struct node **keys;  /* a map's; all scalars, and no two the same */

    /* How it was written, for editing the text. Offsets count characters. */
    size_t start; /* at any anchor */
    size_t end;
    bool quoted;
    bool flow;
    bool borrowed; /* an alias, or a key that came by a merge */
};

struct document;

/* `text` is as base/text.h gives it. An empty file is refused, as `what`: "a scenario". */
struct document *document_parse(const char *path, const char *text, const char *what,
                                struct fault *fault);
struct document *document_load(const char *path, const char *what, struct fault *fault);

const struct node *document_root(const struct document *document);
void document_set_root(struct document *document, const struct node *root);

/* Makes the document free `memory`, which is GLib's, and gives it back. */
void *document_keep(struct document *document, void *memory);

/* A copy that the document owns, and that shares the node's children. */
struct node *document_copy(struct document *document, const struct node *node);

/* Parses one more value into the document: YAML if it starts with a bracket or a quote, and else a
 * scalar as it stands. Its nodes have `origin`, and no line, as their place. */
const struct node *document_parse_value(struct document *document, const char *origin,
                                        const char *label, const char *text, struct fault *fault);

void document_free(struct document *document);

#endif
