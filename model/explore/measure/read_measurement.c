#include "explore/measure/read.h"

#include "base/suggest.h"

#include <math.h>

enum {
    MAX_UNIT_BYTES = 24
};

#define FIT_TARGET 0.05
#define PREDICT_TARGET 0.15

const char **keys_of(const struct node *map)
{
    const char **keys = g_new0(const char *, node_count(map) + 1);
    for (size_t i = 0; i < node_count(map); i++)
        keys[i] = map->keys[i]->text;
    return keys;
}

/* A number that is not negative, and the word after it, which may be empty. */
static bool read_number(const struct node *node, double *number, const char **unit,
                        struct fault *fault)
{
    const char *text = "";
    if (!node_text(node, &text, fault))
        return false;
    g_autoptr(GString) digits = g_string_new_len(text, (gssize)strspn(text, "0123456789._"));
    *unit = text + digits->len;
    *unit += strspn(*unit, " ");
    g_string_replace(digits, "_", "", 0);
    char *end = NULL;
    *number = g_ascii_strtod(digits->str, &end);
    if (**unit == ',')
        return node_fault(node, fault, "the comma in '%.40s' is ambiguous; write 1.5 or 1500",
                          text);
    if (end == digits->str || *end != '\0' || !isfinite(*number) || strpbrk(*unit, "0123456789") ||
        strlen(*unit) > MAX_UNIT_BYTES)
        return node_fault(node, fault,
                          "'%.40s' is not a plain number and its unit; write it as 547us or 188",
                          text);
    return true;
}

static bool read_tolerance(const struct node *node, bool may_be_zero, struct tolerance *tolerance,
                           struct fault *fault)
{
    double number = 0;
    const char *unit = "";
    if (!node)
        return true;
    if (!read_number(node, &number, &unit, fault))
        return false;
    if (strcmp(unit, "%") == 0 && (number > 0 || may_be_zero))
        *tolerance = (struct tolerance){.given = true, .limit = number / 100};
    else if (g_ascii_strcasecmp(unit, "x") == 0 && number > 1)
        *tolerance = (struct tolerance){.given = true, .is_factor = true, .limit = number};
    else
        return node_fault(node, fault, "write a share above 0, as 5%%, or a factor above 1, as 2x");
    return true;
}

/* 0 if it is no unit of time. */
static double nanoseconds_in(const char *unit)
{
    g_autofree char *one = g_strconcat("1", unit, NULL);
    uint64_t time_ns = 0;
    struct fault ignored;
    return quantity_parse(QUANTITY_NS, one, &time_ns, &ignored) ? (double)time_ns : 0;
}

static bool read_scale(const struct node *map, const struct node *value,
                       struct measurement *measurement, struct fault *fault)
{
    const struct node *node = map_get(map, "scale");
    const char *unit = measurement->unit;
    measurement->scale = measurement->board;
    if (node && !read_number(node, &measurement->scale, &unit, fault))
        return false;
    if (strcmp(unit, measurement->unit) != 0)
        return node_fault(node, fault, "write it in the same unit as the board's value");
    return measurement->scale > 0 ||
           node_fault(node ? node : value, fault,
                      "an error cannot be a share of 0; say what counts as 100 %%, as 'scale: 1'");
}

static bool read_value(const struct node *map, struct measurement *measurement, struct fault *fault)
{
    static const char *const keys[] = {
        [RELATION_EQUAL] = "board", [RELATION_BELOW] = "below", [RELATION_ABOVE] = "above"};
    const struct node *node = NULL;
    for (unsigned relation = 0; relation < G_N_ELEMENTS(keys); relation++) {
        const struct node *given = map_get(map, keys[relation]);
        if (!given)
            continue;
        if (node)
            return node_fault(given, fault, "give only one of 'board', 'below' and 'above'");
        node = given;
        measurement->relation = (enum relation)relation;
    }
    if (!node)
        return map_needs(map, "board", "547us", fault);
    if (!read_number(node, &measurement->board, &measurement->unit, fault))
        return false;
    double unit_ns = nanoseconds_in(measurement->unit);
    measurement->per_unit = unit_ns > 0 ? unit_ns : 1;
    if (unit_ns == 0 && measurement->metric && metric_is_time(measurement->metric))
        return node_fault(node, fault, "the metric is a time; give the value in ns, us, ms or s");
    return read_scale(map, node, measurement, fault);
}

static bool read_choice(const struct node *node, const char *const *choices, const char *what,
                        const char **name, struct fault *fault)
{
    if (!node_text(node, name, fault))
        return false;
    if (!node || g_strv_contains(choices, *name))
        return true;
    return node_fault(node, fault, "'%s' is not under '%s'; %s", *name, what,
                      choices[0] ? suggest(*name, choices).text : "add it there");
}

static bool read_credit(const struct node *map, const struct node *sources,
                        struct measurement *measurement, struct fault *fault)
{
    g_autofree const char **names = keys_of(sources);
    if (!read_choice(map_get(map, "source"), names, "sources", &measurement->source, fault))
        return false;
    return !measurement->source ||
           node_text(map_get(sources, measurement->source), &measurement->credit, fault);
}

static bool read_metric(const struct node *map, struct metric_scope scope,
                        struct measurement *measurement, struct fault *fault)
{
    const struct node *node = map_get(map, "metric");
    const char *text = NULL;
    if (!read_choice(map_get(map, "run"), scope.names, "runs", &scope.usual, fault) ||
        !node_text(node, &text, fault))
        return false;
    if (!text)
        return (measurement->use == USE_CONTEXT && measurement->note) ||
               map_needs(map, "metric", "vms.VM.irqs.IRQ.latency_ns.mean", fault);
    struct fault cause;
    measurement->metric_place = node->place;
    measurement->metric = metric_parse(text, scope, &cause);
    return measurement->metric || node_fault(node, fault, "%s", cause.text);
}

bool read_measurement(const struct node *node, const struct node *sources,
                      struct metric_scope scope, struct measurement *measurement,
                      struct fault *fault)
{
    static const char *const keys[] = {"description", "source", "use",    "board", "below",
                                       "above",       "scale",  "spread", "run",   "metric",
                                       "target",      "bound",  "note",   NULL};
    unsigned use = 0;
    measurement->description = measurement->name;
    if (!node_map(node, keys, fault) || !map_needs(node, "use", "fit", fault) ||
        !node_keyword(map_get(node, "use"), use_names, &use, fault))
        return false;
    measurement->use = (enum use)use;
    measurement->target = (struct tolerance){.given = use != USE_CONTEXT,
                                             .limit = use == USE_FIT ? FIT_TARGET : PREDICT_TARGET};
    return node_text(map_get(node, "description"), &measurement->description, fault) &&
           node_text(map_get(node, "spread"), &measurement->spread, fault) &&
           node_text(map_get(node, "note"), &measurement->note, fault) &&
           read_credit(node, sources, measurement, fault) &&
           read_metric(node, scope, measurement, fault) && read_value(node, measurement, fault) &&
           read_tolerance(map_get(node, "target"), false, &measurement->target, fault) &&
           read_tolerance(map_get(node, "bound"), true, &measurement->bound, fault);
}
