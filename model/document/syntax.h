/* What people get wrong in YAML, in their words and not libyaml's. Private to this directory. */
#ifndef IRQSIM_DOCUMENT_SYNTAX_H
#define IRQSIM_DOCUMENT_SYNTAX_H

#include "document/parser.h"

#include <yaml.h>

struct place syntax_place(const struct parse_input *input, yaml_mark_t mark);

/* The text for libyaml, which the caller frees with g_free: tabs in front of nothing but a comment
 * become spaces. Refuses indentation that only looks like spaces. */
char *syntax_prepare(const struct parse_input *input, struct fault *fault);

/* Explains why the parser stopped. Returns false. */
bool syntax_fault(const struct parse_input *input, const yaml_parser_t *parser,
                  struct fault *fault);

#endif
