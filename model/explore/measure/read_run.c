#include "explore/measure/read.h"

#include "base/suggest.h"
#include "document/emit.h"

enum {
    MAX_SETTINGS = 256
};

static void find_pinned(struct measured_run *run)
{
    const struct node *platform = map_get(document_root(run->scenario->document), "platform");
    for (size_t i = 0; platform && platform->kind == NODE_MAP && i < platform->count; i++) {
        int index = parameter_index(platform->keys[i]->text);
        if (index >= 0)
            run->pinned[index] = true;
    }
}

static bool read_settings(struct document *document, const struct node *map,
                          struct measured_run *run, struct fault *fault)
{
    if (!node_map(map, NULL, fault))
        return false;
    size_t count = node_count(map);
    if (count > MAX_SETTINGS)
        return node_fault(map, fault, "more than %d keys; put them in the scenario", MAX_SETTINGS);
    const char **overrides = document_keep(document, g_new0(const char *, count + 1));
    for (size_t i = 0; i < count; i++) {
        g_autofree char *value = emit_flow(map->items[i]);
        overrides[i] = document_keep(document, g_strconcat(map->keys[i]->text, "=", value, NULL));
    }
    run->overrides = overrides;
    return true;
}

static bool read_idle(const struct node *list, struct measured_run *run, struct fault *fault)
{
    const char *names[MAX_VMS + 1] = {NULL};
    for (unsigned vm = 0; vm < run->scenario->vm_count; vm++)
        names[vm] = run->scenario->vms[vm].name;
    if (!node_list(list, MAX_VMS, fault))
        return false;
    for (size_t i = 0; i < node_count(list); i++) {
        const char *name = "";
        if (!node_text(list->items[i], &name, fault))
            return false;
        unsigned vm = 0;
        while (names[vm] && strcmp(names[vm], name) != 0)
            vm++;
        if (!names[vm])
            return node_fault(list->items[i], fault, "the scenario has no VM '%s'; %s", name,
                              suggest(name, names).text);
        run->idle_vms |= 1U << vm;
    }
    return true;
}

/* Names the entry that led to a fault elsewhere. */
static bool blame(const struct node *node, struct fault *fault)
{
    return fault_prefix(fault, "%s:%u:%u", node->place.file, node->place.line, node->place.column);
}

bool read_run(struct document *document, const struct node *node, struct measured_run *run,
              struct fault *fault)
{
    static const char *const keys[] = {"scenario", "policy", "set", "idle", "seeds", NULL};
    const char *path = "";
    uint32_t seeds = 1;
    if (!node_map(node, keys, fault) || !map_needs(node, "scenario", "latency.scn", fault) ||
        !node_text(map_get(node, "scenario"), &path, fault) ||
        !node_text(map_get(node, "policy"), &run->policy, fault) ||
        !node_count32(map_get(node, "seeds"), 1, MAX_RUN_SEEDS, &seeds, fault) ||
        !read_settings(document, map_get(node, "set"), run, fault))
        return false;
    run->seeds = seeds;
    g_autofree char *resolved = path_beside(node->place.file, path);
    run->scenario = scenario_load(resolved, run->overrides, fault);
    if (!run->scenario || !scenario_policy(run->scenario, run->policy, fault))
        return blame(node, fault);
    find_pinned(run);
    return read_idle(map_get(node, "idle"), run, fault);
}
