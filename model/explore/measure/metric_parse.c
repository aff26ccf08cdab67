/* The syntax of metrics. */
#include "base/suggest.h"
#include "explore/measure/metric_terms.h"
#include "scenario/platform_file.h"

#include <string.h>

enum {
    MAX_NESTING = 16,
};

static const char name_ends[] = " .:()'";

struct parser {
    const char *at;
    struct metric_scope scope;
    struct metric *metric;
    struct fault *fault;
};

static bool add_term(struct parser *parser, struct term term)
{
    g_array_append_val(parser->metric->terms, term);
    return parser->metric->terms->len <= MAX_TERMS ||
           fault_set(parser->fault, STATUS_INPUT, "it has more than %d terms", MAX_TERMS);
}

static void skip_spaces(struct parser *parser)
{
    parser->at += strspn(parser->at, " \t\n");
}

static bool expected(const struct parser *parser, const char *what)
{
    if (*parser->at == '\0')
        return fault_set(parser->fault, STATUS_INPUT, "it ends where %s should come", what);
    return fault_set(parser->fault, STATUS_INPUT, "expected %s at '%.40s'", what, parser->at);
}

static char *parse_name(struct parser *parser)
{
    if (*parser->at != '\'') {
        size_t length = MIN(strcspn(parser->at, name_ends), strcspn(parser->at, "\t\n"));
        if (length == 0) {
            expected(parser, "a number or a path into the summary");
            return NULL;
        }
        parser->at += length;
        return g_strndup(parser->at - length, length);
    }
    GString *name = g_string_new(NULL);
    for (parser->at++; *parser->at != '\0'; parser->at++) {
        if (*parser->at == '\'' && *++parser->at != '\'')
            return g_string_free(name, FALSE);
        g_string_append_c(name, *parser->at);
    }
    g_string_free(name, TRUE);
    expected(parser, "a closing quote");
    return NULL;
}

static bool find_run(const struct parser *parser, const char *name, size_t *run)
{
    if (!name)
        return fault_set(parser->fault, STATUS_INPUT,
                         "a path names no run: give the measurement a 'run', or write RUN:PATH");
    for (size_t i = 0; parser->scope.names[i]; i++) {
        *run = parser->scope.first + i;
        if (strcmp(parser->scope.names[i], name) == 0)
            return true;
    }
    return fault_set(parser->fault, STATUS_INPUT, "there is no run '%s'; %s", name,
                     suggest(name, parser->scope.names).text);
}

static bool add_parameter(struct parser *parser, size_t run, char **path)
{
    g_autofree char *key = g_strjoinv(".", path);
    int index = parameter_index(key);
    if (index < 0)
        return fault_set(parser->fault, STATUS_INPUT, "the platform has no parameter '%s'", key);
    return add_term(parser,
                    (struct term){.kind = TERM_PARAMETER, .run = run, .parameter = (size_t)index});
}

static bool parse_path(struct parser *parser)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new_null_terminated(8, g_free, TRUE);
    g_autofree char *run_name = NULL;
    for (;; parser->at++) {
        char *name = parse_name(parser);
        if (!name)
            return false;
        if (*parser->at == ':' && !run_name && names->len == 0) {
            run_name = name;
            continue;
        }
        g_ptr_array_add(names, name);
        if (*parser->at != '.')
            break;
    }
    size_t run = 0;
    if (!find_run(parser, run_name ? run_name : parser->scope.usual, &run))
        return false;
    char **path = (char **)names->pdata;
    if (strcmp(path[0], "platform") == 0)
        return add_parameter(parser, run, path + 1);
    return add_term(parser, (struct term){.kind = TERM_PATH, .run = run, .path = g_strdupv(path)});
}

static bool parse_chain(struct parser *parser, bool adds, unsigned depth);

static bool parse_operand(struct parser *parser, unsigned depth)
{
    skip_spaces(parser);
    if (*parser->at == '(') {
        if (depth == MAX_NESTING)
            return fault_set(parser->fault, STATUS_INPUT, "brackets nest over %d deep",
                             MAX_NESTING);
        parser->at++;
        if (!parse_chain(parser, true, depth + 1))
            return false;
        if (*parser->at != ')')
            return expected(parser, "')'");
        parser->at++;
        return true;
    }
    char *end = NULL;
    double number = g_ascii_strtod(parser->at, &end);
    if (!g_ascii_isdigit(*parser->at) || !strchr(" \t\n)", *end))
        return parse_path(parser);
    parser->at = end;
    return add_term(parser, (struct term){.kind = TERM_NUMBER, .number = number});
}

/* A sum of products if `adds`, or else one product. */
static bool parse_chain(struct parser *parser, bool adds, unsigned depth)
{
    for (char sign = '\0';; sign = *parser->at++) {
        if (!(adds ? parse_chain(parser, false, depth) : parse_operand(parser, depth)))
            return false;
        if (sign && !add_term(parser, (struct term){.kind = TERM_OPERATOR, .sign = sign}))
            return false;
        skip_spaces(parser);
        if (*parser->at == '\0' || !strchr(adds ? "+-" : "*/", *parser->at))
            return true;
    }
}

struct metric *metric_parse(const char *text, struct metric_scope scope, struct fault *fault)
{
    struct metric *metric = g_new0(struct metric, 1);
    metric->terms = g_array_new(FALSE, FALSE, sizeof(struct term));
    struct parser parser = {text, scope, metric, fault};
    if (parse_chain(&parser, true, 0) && (*parser.at == '\0' || expected(&parser, "+, -, * or /")))
        return metric;
    metric_free(metric);
    return NULL;
}

void metric_append_name(GString *path, const char *name)
{
    if (*name && !strpbrk(name, name_ends) && !strpbrk(name, "\t\n")) {
        g_string_append(path, name);
        return;
    }
    g_autoptr(GString) quoted = g_string_new(name);
    g_string_replace(quoted, "'", "''", 0);
    g_string_append_printf(path, "'%s'", quoted->str);
}
