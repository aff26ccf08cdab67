#include "explore/rivals/contest.h"

#include <errno.h>
#include <glib.h>

/* The points of one seed: the policies first, and then whichever of the two others are needed. */
struct plan {
    GArray *points;
    GStringChunk *paths;
    unsigned policies;
    unsigned reference;
    unsigned baseline;
};

static struct point *point_at(const struct plan *plan, unsigned index)
{
    return &g_array_index(plan->points, struct point, index);
}

static bool does_nothing(const struct scenario *scenario, const struct policy *policy)
{
    for (unsigned vm = 0; vm < scenario->vm_count; vm++)
        if (policy->vms[vm].colors != scenario->vms[vm].colors)
            return false;
    return policy->kind == POLICY_NONE;
}

/* Escaping keeps any name within the directory. Only policies end in ".trace", so that a wildcard
 * picks just those. */
static void add_point(struct plan *plan, const struct contest *contest, struct point point,
                      const char *role)
{
    if (contest->trace_directory) {
        g_autofree char *name = role ? g_strdup(role) : g_uri_escape_string(point.policy, "", TRUE);
        g_autofree char *path =
            g_strdup_printf("%s/%s%s", contest->trace_directory, name, role ? "" : ".trace");
        point.trace_path = g_string_chunk_insert(plan->paths, path);
    }
    g_array_append_val(plan->points, point);
}

static void make_plan(struct plan *plan, const struct contest *contest)
{
    const struct scenario *scenario = contest->scenario;
    const struct point common = {.path = scenario->path,
                                 .text = scenario->text,
                                 .overrides = contest->overrides,
                                 .has_seed = true,
                                 .seed = scenario->seed};
    bool all = !contest->policies || !contest->policies[0];
    plan->reference = UINT_MAX;
    for (size_t i = 0; i < scenario->policy_count; i++) {
        const struct policy *policy = &scenario->policies[i];
        if (!all && !g_strv_contains(contest->policies, policy->name))
            continue;
        if (does_nothing(scenario, policy))
            plan->reference = MIN(plan->reference, plan->points->len);
        struct point point = common;
        point.policy = policy->name;
        point.plots = contest->plots;
        add_point(plan, contest, point, NULL);
    }
    plan->policies = plan->points->len;
    struct point point = common;
    point.no_policy = true;
    if (plan->reference == UINT_MAX) {
        plan->reference = plan->points->len;
        add_point(plan, contest, point, "no-policy.reference");
    }
    plan->baseline = plan->points->len;
    point.idle_vms = ((1U << scenario->vm_count) - 1) & ~(1U << scenario->critical_vm);
    add_point(plan, contest, point, "alone.baseline");
}

static bool run_plan(struct plan *plan, unsigned seeds, const struct runner *runner,
                     struct rivals *rivals, struct fault *fault)
{
    unsigned each = plan->points->len;
    for (unsigned i = each; i < each * seeds; i++) {
        struct point point = *point_at(plan, i - each);
        point.seed++;
        point.plots = false;
        point.trace_path = NULL;
        g_array_append_val(plan->points, point);
    }
    g_autofree struct point_result *results = g_new0(struct point_result, plan->points->len);
    if (!runner_run_all(runner, point_at(plan, 0), plan->points->len, results, fault))
        return false;
    for (unsigned i = 0; i < plan->points->len; i++) {
        struct point_result *result = &results[i];
        if (i % each < plan->policies)
            rivals_add(rivals, point_at(plan, i)->policy, json_incref(result->summary),
                       point_at(plan, i)->plots ? json_incref(result->findings) : NULL);
        if (i % each == plan->reference)
            json_array_append(rivals->references, result->summary);
        if (i % each == plan->baseline)
            json_array_append(rivals->baselines, result->summary);
        point_result_clear(result);
    }
    return true;
}

bool contest_prepare(const struct contest *contest, struct fault *fault)
{
    for (const char *const *name = contest->policies; name && *name; name++)
        if (!scenario_policy(contest->scenario, *name, fault))
            return false;
    if (contest->trace_directory && g_mkdir_with_parents(contest->trace_directory, 0777) != 0)
        return fault_errno(fault, errno, contest->trace_directory, "make the directory");
    return true;
}

bool contest_run(const struct contest *contest, const struct runner *runner, struct rivals *rivals,
                 struct fault *fault)
{
    struct plan plan = {.points = g_array_new(FALSE, FALSE, sizeof(struct point)),
                        .paths = g_string_chunk_new(256)};
    make_plan(&plan, contest);
    bool done = run_plan(&plan, contest->seeds, runner, rivals, fault);
    g_array_unref(plan.points);
    g_string_chunk_free(plan.paths);
    return done;
}
