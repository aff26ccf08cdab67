#include "scenario/edit.h"

#include "document/change.h"
#include "document/fields.h"
#include "document/rewrite.h"
#include "scenario/parameter_nodes.h"
#include "scenario/policy_text.h"

#include <glib.h>
#include <string.h>

struct move {
    const struct scenario *scenario;
    const char *new_path;
};

/* `resolved` is the file that the node was found to name. */
static const struct node *moved_path(const struct move *move, const struct node *node,
                                     const char *resolved)
{
    g_autofree char *beside = path_beside(move->scenario->path, node->text);
    bool built_in = strcmp(resolved, beside) != 0 && strcmp(resolved, node->text) != 0;
    if (built_in || g_path_is_absolute(node->text))
        return node;
    g_autofree char *path = path_relative(move->new_path, resolved);
    return node_of_text(move->scenario->document, node->place, path);
}

/* The map with another value under a key that it has. */
static const struct node *with(const struct move *move, const struct node *map, const char *key,
                               const struct node *value)
{
    return node_with_item(move->scenario->document, map, (size_t)map_index(map, key), value);
}

static const struct node *moved_key(const struct move *move, const struct node *map,
                                    const char *key, const char *resolved)
{
    const struct node *node = map_get(map, key);
    return node != NULL ? with(move, map, key, moved_path(move, node, resolved)) : map;
}

static const struct node *moved_work(const struct move *move, const struct node *map,
                                     const char *key, const struct work *work)
{
    const struct node *list = map_get(map, key);
    for (size_t i = 0; i < work->count; i++)
        list = node_with_item(move->scenario->document, list, i,
                              moved_key(move, list->items[i], "file", work->steps[i].file));
    return list != NULL ? with(move, map, key, list) : map;
}

static const struct node *moved_vm(const struct move *move, const struct node *node,
                                   const struct scenario_vm *vm)
{
    const struct node *irqs = map_get(node, "irqs");
    for (unsigned i = 0; i < vm->irq_count; i++)
        irqs = node_with_item(move->scenario->document, irqs, i,
                              moved_work(move, irqs->items[i], "work", &vm->irqs[i].work));
    node =
        moved_work(move, moved_key(move, node, "guest", vm->guest), "background", &vm->background);
    return irqs != NULL ? with(move, node, "irqs", irqs) : node;
}

static const struct node *moved_root(const struct move *move)
{
    const struct scenario *scenario = move->scenario;
    const struct node *root = document_root(scenario->document);
    const struct node *vms = map_get(root, "vms");
    for (unsigned i = 0; i < scenario->vm_count; i++)
        vms = node_with_item(scenario->document, vms, i,
                             moved_vm(move, vms->items[i], &scenario->vms[i]));
    root = with(move, root, "vms", vms);
    const struct node *platform = map_get(root, "platform");
    if (platform_is_shipped(scenario->platform_path))
        return root;
    if (platform->kind != NODE_MAP)
        return moved_key(move, root, "platform", scenario->platform_path);
    return with(move, root, "platform", moved_key(move, platform, "base", scenario->platform_path));
}

static const struct node *with_policy(const struct scenario *scenario, const struct node *policies,
                                      const struct policy *policy, struct fault *fault)
{
    g_autofree char *text = policy_text(scenario, policy);
    const struct node *node =
        document_parse_value(scenario->document, scenario->path, policy->name, text, fault);
    return node != NULL ? map_with_key(scenario->document, policies, policy->name, node) : NULL;
}

static char *rewrite_policies(const struct move *move, const char *text, const struct node *root,
                              const struct node *policies, struct fault *fault)
{
    if (map_get(root, "policies") != NULL)
        root = with(move, root, "policies", policies);
    else if (policies != NULL)
        root = map_with_key(move->scenario->document, root, "policies", policies);
    return rewrite_text(move->scenario->path, text, root, fault);
}

/* Any policy of that name goes first, so that the new one comes last and under its own comment. */
static char *rewrite(const struct move *move, const struct policy *policy, struct fault *fault)
{
    const struct scenario *scenario = move->scenario;
    const struct node *root = moved_root(move);
    const struct node *policies = map_get(root, "policies");
    /* The policy that a scenario has by default stays its first. */
    if (node_count(policies) == 0 &&
        (policies = with_policy(scenario, NULL, scenario->policies, fault)) == NULL)
        return NULL;
    long old = map_name_index(policies, policy->name);
    if (old >= 0)
        policies = node_with_item(scenario->document, policies, (size_t)old, NULL);
    g_autofree char *without =
        rewrite_policies(move, scenario->text, root, policies->count > 0 ? policies : NULL, fault);
    if (without == NULL || (policies = with_policy(scenario, policies, policy, fault)) == NULL)
        return NULL;
    return rewrite_policies(move, without, root, policies, fault);
}

char *scenario_with_policy(const struct scenario *scenario, const struct policy *policy,
                           const char *comment, const char *new_path, struct fault *fault)
{
    struct move move = {scenario, new_path};
    g_autofree char *text = rewrite(&move, policy, fault);
    struct scenario *result =
        text != NULL ? scenario_parse(new_path, text, strlen(text), NULL, fault) : NULL;
    if (result == NULL)
        return NULL;
    struct place place = scenario_policy(result, policy->name, fault)->place;
    char *commented = rewrite_with_comment(text, place, comment != NULL ? comment : "");
    scenario_free(result);
    return commented;
}
