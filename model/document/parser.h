/* Builds the nodes of a document from libyaml's events. Private to this directory. */
#ifndef IRQSIM_DOCUMENT_PARSER_H
#define IRQSIM_DOCUMENT_PARSER_H

#include "document/document.h"

struct parse_input {
    const char *file; /* lives as long as the document */
    const char *text;
    const char *label; /* of the root */
    bool has_lines;    /* false for a value from the command line */
};

/* A text with nothing in it gives a null node. */
const struct node *parse_nodes(struct document *document, struct parse_input input,
                               struct fault *fault);

/* Whether a scalar without quotes stands for no value. */
bool is_null_text(const char *text);

#endif
