#include "explore/sweep/grid.h"

#include <inttypes.h>
#include <string.h>

#define POLICIES_KEY "policies."

static struct axis *axis_at(const struct grid *grid, size_t axis)
{
    return &g_array_index(grid->axes, struct axis, axis);
}

const char *grid_key(const struct grid *grid, size_t axis)
{
    return axis_at(grid, axis)->key;
}

const char *grid_value(const struct grid *grid, size_t point, size_t axis)
{
    for (size_t later = axis + 1; later < grid->axes->len; later++)
        point /= axis_at(grid, later)->values->len;
    const GPtrArray *values = axis_at(grid, axis)->values;
    return values->pdata[point % values->len];
}

char *grid_describe(const struct grid *grid, size_t point)
{
    GString *text = g_string_new(NULL);
    for (size_t axis = 0; axis < grid->axes->len; axis++)
        if (axis_at(grid, axis)->values->len > 1)
            g_string_append_printf(text, "%s%s=%s", text->len ? " " : "", grid_key(grid, axis),
                                   grid_value(grid, point, axis));
    return g_string_free(text, false);
}

static bool varies(const struct grid *grid, const char *key)
{
    for (size_t axis = 0; axis < grid->axes->len; axis++)
        if (strcmp(grid_key(grid, axis), key) == 0)
            return true;
    return false;
}

static bool add_axis(struct grid *grid, struct axis axis, struct fault *fault)
{
    bool repeated = varies(grid, axis.key);
    g_array_append_val(grid->axes, axis);
    if (repeated)
        return fault_set(fault, STATUS_INPUT,
                         "the values of '%s' are given twice; list them all in one --vary",
                         axis.key);
    grid->count *= axis.values->len;
    return grid->count <= SWEEP_MAX_POINTS ||
           fault_set(fault, STATUS_INPUT,
                     "with '%s' the sweep has %zu points, and the limit is %d; vary less, or split "
                     "it into several",
                     axis.key, grid->count, SWEEP_MAX_POINTS);
}

static bool tunes(const struct grid *grid, const struct policy *policy)
{
    g_autofree char *prefix = g_strconcat(POLICIES_KEY, policy->name, ".", NULL);
    for (size_t axis = 0; axis < grid->axes->len; axis++)
        if (g_str_has_prefix(grid_key(grid, axis), prefix))
            return true;
    return false;
}

/* Varying a policy that does not run would give the same row again and again. So by default the
 * policies whose keys are varied run, and otherwise the first. */
static bool add_policies(struct grid *grid, const struct grid_request *request, struct fault *fault)
{
    if (request->policy && request->all_policies)
        return fault_set(fault, STATUS_INPUT, "give --policy or --all-policies, not both");
    if (!request->policy && !request->all_policies && varies(grid, GRID_POLICY_KEY))
        return true;
    const struct scenario *scenario = request->scenario;
    struct axis axis = axis_new(GRID_POLICY_KEY);
    for (size_t i = 0; !request->policy && i < scenario->policy_count; i++)
        if (request->all_policies || tunes(grid, &scenario->policies[i]))
            g_ptr_array_add(axis.values, g_strdup(scenario->policies[i].name));
    if (axis.values->len == 0)
        g_ptr_array_add(axis.values,
                        g_strdup(request->policy ? request->policy : scenario->policies[0].name));
    return add_axis(grid, axis, fault);
}

static bool add_seeds(struct grid *grid, const struct grid_request *request, struct fault *fault)
{
    if (!request->seeds && varies(grid, "seed"))
        return true;
    struct axis axis = axis_new("seed");
    for (uint64_t i = 0; i < MAX(request->seeds, 1); i++)
        g_ptr_array_add(axis.values, g_strdup_printf("%" PRIu64, request->scenario->seed + i));
    return add_axis(grid, axis, fault);
}

static struct point point_at(struct grid *grid, const struct grid_request *request, size_t index,
                             bool as_reference)
{
    struct point point = {.path = request->scenario->path,
                          .text = request->scenario->text,
                          .no_policy = as_reference};
    GPtrArray *overrides = g_ptr_array_new();
    for (size_t i = 0; request->overrides && request->overrides[i]; i++)
        g_ptr_array_add(overrides, g_strdup(request->overrides[i]));
    for (size_t axis = 0; axis < grid->axes->len; axis++) {
        const char *key = grid_key(grid, axis);
        const char *value = grid_value(grid, index, axis);
        if (strcmp(key, GRID_POLICY_KEY) == 0)
            point.policy = as_reference ? NULL : value;
        else if (!as_reference || !g_str_has_prefix(key, POLICIES_KEY))
            g_ptr_array_add(overrides, g_strconcat(key, "=", value, NULL));
    }
    g_ptr_array_add(overrides, NULL);
    point.overrides = (const char *const *)overrides->pdata;
    g_ptr_array_add(grid->owned, g_ptr_array_free(overrides, false));
    return point;
}

static void lay_out(struct grid *grid, const struct grid_request *request)
{
    grid->points = g_new(struct point, grid->count);
    grid->reference_of = g_new(size_t, grid->count);
    g_autoptr(GHashTable) known = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (size_t i = 0; i < grid->count; i++) {
        grid->points[i] = point_at(grid, request, i, false);
        struct point reference = point_at(grid, request, i, true);
        guint last = grid->owned->len - 1;
        g_autofree char *identity = g_strjoinv("\n", grid->owned->pdata[last]);
        size_t number = GPOINTER_TO_SIZE(g_hash_table_lookup(known, identity));
        if (number) {
            g_ptr_array_remove_index(grid->owned, last);
        } else {
            g_array_append_val(grid->references, reference);
            number = grid->references->len;
            g_hash_table_insert(known, g_steal_pointer(&identity), GSIZE_TO_POINTER(number));
        }
        grid->reference_of[i] = number - 1;
    }
}

/* A misspelt key fails every point, and is better told once. */
static bool any_point_loads(const struct grid *grid, struct fault *fault)
{
    struct fault first;
    struct fault later;
    for (size_t i = 0; i < grid->count; i++) {
        struct scenario *scenario = point_load(&grid->points[i], i == 0 ? &first : &later);
        if (scenario) {
            scenario_free(scenario);
            return true;
        }
    }
    *fault = first;
    return false;
}

struct grid *grid_new(const struct grid_request *request, struct fault *fault)
{
    struct grid *grid = g_new0(struct grid, 1);
    grid->axes = g_array_new(false, false, sizeof(struct axis));
    grid->references = g_array_new(false, false, sizeof(struct point));
    grid->owned = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
    grid->count = 1;
    bool ok = true;
    for (size_t i = 0; ok && request->varied[i]; i++) {
        struct axis axis;
        ok = axis_parse(request->varied[i], &axis, fault) && add_axis(grid, axis, fault);
    }
    if (ok && add_policies(grid, request, fault) && add_seeds(grid, request, fault)) {
        lay_out(grid, request);
        if (any_point_loads(grid, fault))
            return grid;
    }
    grid_free(grid);
    return NULL;
}

void grid_free(struct grid *grid)
{
    for (size_t axis = 0; axis < grid->axes->len; axis++)
        axis_clear(axis_at(grid, axis));
    g_array_unref(grid->axes);
    g_array_unref(grid->references);
    g_ptr_array_unref(grid->owned);
    g_free(grid->points);
    g_free(grid->reference_of);
    g_free(grid);
}
