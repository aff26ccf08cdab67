#include "explore/measure/metric.h"

#include "base/suggest.h"
#include "scenario/platform_file.h"

#include <math.h>
#include <string.h>

enum {
    MAX_TERMS = 256,
    MAX_NESTING = 16,
};

static const char name_ends[] = " .:()'";

enum term_kind {
    TERM_NUMBER,
    TERM_PATH,
    TERM_PARAMETER,
    TERM_OPERATOR,
};

struct term {
    enum term_kind kind;
    double number;
    size_t run;
    char **path;
    size_t parameter;
    char sign;
};

/* In postfix order. */
struct metric {
    GArray *terms;
};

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

static const struct term *term_at(const struct metric *metric, size_t index)
{
    return &g_array_index(metric->terms, struct term, index);
}

void metric_free(struct metric *metric)
{
    if (!metric)
        return;
    for (size_t i = 0; i < metric->terms->len; i++)
        g_strfreev(term_at(metric, i)->path);
    g_array_unref(metric->terms);
    g_free(metric);
}

bool metric_reads(const struct metric *metric, size_t run)
{
    for (size_t i = 0; i < metric->terms->len; i++) {
        const struct term *term = term_at(metric, i);
        if ((term->kind == TERM_PATH || term->kind == TERM_PARAMETER) && term->run == run)
            return true;
    }
    return false;
}

bool metric_is_time(const struct metric *metric)
{
    if (metric->terms->len != 1 || term_at(metric, 0)->kind != TERM_PATH)
        return false;
    char **path = term_at(metric, 0)->path;
    size_t last = g_strv_length(path) - 1;
    return g_str_has_suffix(path[last], "_ns") ||
           (last > 0 && g_str_has_suffix(path[last - 1], "_ns") &&
            strcmp(path[last], "count") != 0);
}

static bool not_in_summary(const json_t *parent, const char *name, struct fault *fault)
{
    g_autoptr(GPtrArray) keys = g_ptr_array_new_null_terminated(16, g_free, TRUE);
    json_t *copy = json_deep_copy(parent);
    for (void *at = json_object_iter(copy); at; at = json_object_iter_next(copy, at))
        g_ptr_array_add(keys, g_strdup(json_object_iter_key(at)));
    json_decref(copy);
    return fault_set(fault, STATUS_INPUT, "the summary has no '%s' there; %s", name,
                     keys->len ? suggest(name, (const char *const *)keys->pdata).text
                               : "see what `irqsim run --json` prints");
}

/* A summary leaves out the modes in which no job ran. */
static bool is_mode(const char *name)
{
    return g_ascii_isdigit(name[0]) || strcmp(name, "fail_safe") == 0 || strcmp(name, "mixed") == 0;
}

static bool look_up(const json_t *summary, char **path, double *value, struct fault *fault)
{
    const json_t *parent = NULL;
    const json_t *node = summary;
    const char *name = NULL;
    for (size_t i = 0; path[i]; i++) {
        guint64 index = 0;
        name = path[i];
        parent = node;
        node = json_is_array(parent) && g_ascii_string_to_unsigned(name, 10, 0, 1000, &index, NULL)
                   ? json_array_get(parent, index)
                   : json_object_get(parent, name);
        if (!node && i > 0 && strcmp(path[i - 1], "by_mode") == 0 && is_mode(name)) {
            *value = NAN;
            return true;
        }
        if (!node)
            return not_in_summary(parent, name, fault);
    }
    if (!json_is_number(node))
        return fault_set(fault, STATUS_INPUT, "'%s' is not a number; go on to one, such as .mean",
                         name);
    const json_t *count = json_object_get(parent, "count");
    bool has_no_samples = count && count != node && json_number_value(count) == 0;
    *value = has_no_samples ? NAN : json_number_value(node);
    return true;
}

static double operate(char sign, double left, double right)
{
    double result = sign == '+'   ? left + right
                    : sign == '-' ? left - right
                    : sign == '*' ? left * right
                    : right == 0  ? NAN
                                  : left / right;
    return isfinite(result) ? result : NAN;
}

bool metric_value(const struct metric *metric, const struct metric_input *inputs, double *value,
                  struct fault *fault)
{
    double stack[MAX_TERMS] = {0};
    size_t depth = 0;
    for (size_t i = 0; i < metric->terms->len; i++) {
        const struct term *term = term_at(metric, i);
        switch (term->kind) {
        case TERM_NUMBER:
            stack[depth++] = term->number;
            break;
        case TERM_PARAMETER:
            stack[depth++] = (double)parameter_get(inputs[term->run].platform, term->parameter);
            break;
        case TERM_PATH:
            if (!look_up(inputs[term->run].summary, term->path, &stack[depth++], fault))
                return false;
            break;
        case TERM_OPERATOR:
            g_assert(depth >= 2);
            depth--;
            stack[depth - 1] = operate(term->sign, stack[depth - 1], stack[depth]);
            break;
        }
    }
    *value = stack[0];
    return true;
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
