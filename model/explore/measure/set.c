#include "explore/measure/set.h"

#include "base/data.h"
#include "base/suggest.h"
#include "explore/measure/read.h"

static const char what[] = "a measurements file";

static bool check_entries(const struct node *map, struct fault *fault)
{
    return node_map(map, NULL, fault) &&
           (node_count(map) <= MAX_MEASUREMENTS ||
            node_fault(map, fault, "more than %d entries; split the file", MAX_MEASUREMENTS));
}

static bool add_runs(struct measurement_set *set, struct document *document, const struct node *map,
                     struct fault *fault)
{
    set->runs = g_renew(struct measured_run, set->runs, set->run_count + node_count(map));
    for (size_t i = 0; i < node_count(map); i++) {
        struct measured_run *run = &set->runs[set->run_count++];
        *run = (struct measured_run){.name = map->keys[i]->text, .place = map->keys[i]->place};
        if (!read_run(document, map->items[i], run, fault))
            return false;
    }
    return true;
}

static bool add_measurements(struct measurement_set *set, const struct node *root,
                             struct metric_scope scope, struct fault *fault)
{
    const struct node *map = map_get(root, "measurements");
    if (node_count(map) == 0)
        return node_fault(map, fault, "there is none; add one, as 'NAME: {use: fit, board: ...}'");
    set->items = g_renew(struct measurement, set->items, set->count + node_count(map));
    for (size_t i = 0; i < node_count(map); i++) {
        struct measurement *item = &set->items[set->count++];
        *item = (struct measurement){.name = map->keys[i]->text, .place = map->keys[i]->place};
        if (!read_measurement(map->items[i], map_get(root, "sources"), scope, item, fault))
            return false;
    }
    return true;
}

static bool add_file(struct measurement_set *set, const char *path, struct fault *fault)
{
    static const char *const keys[] = {"format", "description",  "sources",
                                       "runs",   "measurements", NULL};
    struct document *document = document_load(path, what, fault);
    if (!document)
        return false;
    g_ptr_array_add(set->documents, document);
    const struct node *root = document_root(document);
    if (!document_format(root, MEASUREMENTS_FORMAT, what, fault) || !node_map(root, keys, fault) ||
        !map_needs(root, "measurements", "{NAME: {use: fit, board: 547us, ...}}", fault) ||
        !check_entries(map_get(root, "sources"), fault) ||
        !check_entries(map_get(root, "runs"), fault) ||
        !check_entries(map_get(root, "measurements"), fault))
        return false;
    g_autofree const char **names = keys_of(map_get(root, "runs"));
    struct metric_scope scope = {
        .names = names,
        .first = set->run_count,
        .usual = names[0] && !names[1] ? names[0] : NULL,
    };
    return add_runs(set, document, map_get(root, "runs"), fault) &&
           add_measurements(set, root, scope, fault);
}

static void free_document(void *document)
{
    document_free(document);
}

struct measurement_set *measurement_set_load(const char *const *paths, struct fault *fault)
{
    struct measurement_set *set = g_new0(struct measurement_set, 1);
    set->documents = g_ptr_array_new_with_free_func(free_document);
    bool good = true;
    if (!paths[0]) {
        g_autofree char *published = data_path("scenarios/board/measurements.yaml", fault);
        good = published && add_file(set, published, fault);
    }
    for (size_t i = 0; good && paths[i]; i++)
        good = add_file(set, paths[i], fault);
    if (good)
        return set;
    measurement_set_free(set);
    return NULL;
}

void measurement_set_free(struct measurement_set *set)
{
    if (!set)
        return;
    for (size_t i = 0; i < set->run_count; i++)
        scenario_free(set->runs[i].scenario);
    for (size_t i = 0; i < set->count; i++)
        metric_free(set->items[i].metric);
    g_ptr_array_unref(set->documents);
    g_free(set->runs);
    g_free(set->items);
    g_free(set);
}

bool measurement_set_keep(struct measurement_set *set, unsigned uses, const char *const *names,
                          struct fault *fault)
{
    g_autofree const char **known = g_new0(const char *, set->count + 1);
    for (size_t i = 0; i < set->count; i++)
        known[i] = set->items[i].name;
    for (size_t i = 0; names[i]; i++)
        if (!g_strv_contains(known, names[i]))
            return fault_set(fault, STATUS_INPUT, "there is no measurement '%s'; %s", names[i],
                             suggest(names[i], known).text);
    size_t kept = 0;
    for (size_t i = 0; i < set->count; i++) {
        const struct measurement *item = &set->items[i];
        if ((uses >> item->use & 1) && (!names[0] || g_strv_contains(names, item->name)))
            set->items[kept++] = *item;
        else
            metric_free(item->metric);
    }
    set->count = kept;
    return kept > 0 || fault_set(fault, STATUS_INPUT,
                                 "no measurement is left: see that each has the right 'use'");
}
