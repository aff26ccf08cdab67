#include "explore/measure/metric.h"

#include "base/suggest.h"
#include "explore/measure/metric_terms.h"
#include "scenario/platform_file.h"

#include <math.h>
#include <string.h>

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
