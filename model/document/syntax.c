#include "document/syntax.h"

#include "base/text.h"

#include <glib.h>
#include <string.h>

/* By the start of libyaml's own words. */
static const char *const explanations[][2] = {
    {"mapping values are not allowed",
     "a key cannot start here; line it up with the keys beside it, end the key above with ':', or "
     "put text that has ': ' in quotes"},
    {"did not find expected key", "this does not line up with the keys before it; mend its "
                                  "indentation, or remove a stray bracket or quote"},
    {"did not find expected '-'",
     "this does not line up with the list before it; mend its indentation"},
    {"block sequence entries are not", "a list cannot start here; put each '-' on a new line"},
    {"did not find expected ',' or '}'", "expected ',' or '}'; add the comma or close the brace"},
    {"did not find expected ',' or ']'", "expected ',' or ']'; add the comma or close the bracket"},
    {"did not find expected node", "expected a value; remove a stray comma or close the bracket"},
    {"could not find expected ':'", "expected 'key: value'; add the colon and a space after it"},
    {"found unexpected end of stream", "the file ends inside quotes; close them"},
    {"found character that cannot start", "a value cannot start with this; put it in quotes"},
    {"found unknown escape", "a backslash in double quotes is an escape; use single quotes"},
};

struct place syntax_place(const struct parse_input *input, yaml_mark_t mark)
{
    if (!input->has_lines)
        return (struct place){input->file, 0, 0};
    return (struct place){input->file, (unsigned)mark.line + 1, (unsigned)mark.column + 1};
}

char *syntax_prepare(const struct parse_input *input, struct fault *fault)
{
    g_autofree char *text = g_strdup(input->text);
    yaml_mark_t mark = {0};
    for (char *line = text; *line != '\0'; mark.line++) {
        mark.column = strspn(line, " \t");
        char *first = line + mark.column;
        if (*first == '#' || *first == '\n' || *first == '\0')
            memset(line, ' ', mark.column);
        if (strncmp(first, "\u00a0", strlen("\u00a0")) == 0) {
            fault_at(fault, syntax_place(input, mark),
                     "a no-break space is used for indentation, as in text copied from a web "
                     "page; type plain spaces");
            return NULL;
        }
        /* libyaml compares each of these with all the others. */
        if (g_str_has_prefix(line, "%TAG")) {
            fault_at(fault, syntax_place(input, mark), "tags mean nothing here; remove this line");
            return NULL;
        }
        line = strchrnul(first, '\n');
        line += *line == '\n';
    }
    return g_steal_pointer(&text);
}

static yaml_mark_t mark_of_offset(const char *text, size_t offset_bytes)
{
    yaml_mark_t mark = {0};
    for (size_t i = 0; i < offset_bytes && text[i] != '\0'; i++) {
        mark.line += text[i] == '\n';
        mark.column = text[i] == '\n' ? 0 : mark.column + ((text[i] & 0xc0) != 0x80);
    }
    return mark;
}

static char character_at(const char *text, yaml_mark_t mark)
{
    for (size_t i = 0; i < mark.index && *text != '\0'; i++)
        text = text_next(text);
    return *text;
}

bool syntax_fault(const struct parse_input *input, const yaml_parser_t *parser, struct fault *fault)
{
    if (parser->error == YAML_READER_ERROR)
        return fault_at(fault,
                        syntax_place(input, mark_of_offset(input->text, parser->problem_offset)),
                        "the control character U+%04X is not allowed; remove it",
                        (unsigned)parser->problem_value);
    struct place place = syntax_place(input, parser->problem_mark);
    if (character_at(input->text, parser->problem_mark) == '\t')
        return fault_at(fault, place, "a tab is used for indentation; indent with spaces");
    const char *no_break = strstr(input->text, ":\u00a0");
    if (no_break != NULL) {
        yaml_mark_t mark = mark_of_offset(input->text, (size_t)(no_break + 1 - input->text));
        if (mark.line <= parser->problem_mark.line)
            return fault_at(fault, syntax_place(input, mark),
                            "a no-break space follows the colon; type a plain space");
    }
    if (character_at(input->text, parser->problem_mark) == '`')
        return fault_at(fault, place, "backquotes are Markdown, not YAML; remove them");

    const char *problem = parser->problem != NULL ? parser->problem : "out of memory";
    const char *explanation = NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(explanations); i++)
        if (g_str_has_prefix(problem, explanations[i][0]))
            explanation = explanations[i][1];
    if (explanation == NULL)
        return fault_at(fault, place, "this is not YAML (%s); if it is text, put it in quotes",
                        problem);
    struct place opened = syntax_place(input, parser->context_mark);
    if (parser->context == NULL || opened.line == place.line)
        return fault_at(fault, place, "%s", explanation);
    /* libyaml notices these two only further on. */
    if (strstr(parser->context, "simple key") != NULL || strstr(parser->context, "quoted") != NULL)
        return fault_at(fault, opened, "%s", explanation);
    return fault_at(fault, place, "%s (in what starts at line %u)", explanation, opened.line);
}
