#include "base/suggest.h"
#include "rtm/table.h"
#include "scenario/reader.h"

enum {
    PPM_PER_PERCENT = 10000,
    DEFAULT_DEGRADE_BELOW_PERCENT = 80,
    DEFAULT_RESTORE_ABOVE_PERCENT = 90,
    DEFAULT_RESTORE_AFTER_PERIODS = 4,
};

/* Reads what a policy says of one VM under one key. */
typedef bool read_rule(const struct reader *reader, const struct scenario_vm *vm,
                       const struct node *node, struct policy_vm *rules);

static bool read_colors(const struct reader *reader, const struct scenario_vm *vm,
                        const struct node *node, struct policy_vm *rules)
{
    (void)vm;
    return read_number_set(reader, node, "color", &rules->colors);
}

static bool read_mask(const struct reader *reader, const struct scenario_vm *vm,
                      const struct node *node, struct policy_vm *rules)
{
    return read_irq_set(reader, vm, node, &rules->mask);
}

static bool read_modes(const struct reader *reader, const struct scenario_vm *vm,
                       const struct node *node, struct policy_vm *rules)
{
    for (size_t i = 0; i < node->count; i++) {
        struct policy_mode *mode = &rules->modes[rules->mode_count++];
        mode->budget = (uint32_t)map_quantity(node->items[i], "budget", QUANTITY_COUNT, 0);
        if (!read_irq_set(reader, vm, map_get(node->items[i], "mask"), &mode->mask))
            return false;
    }
    return true;
}

static bool read_weights(const struct reader *reader, const struct scenario_vm *vm,
                         const struct node *node, struct policy_vm *rules)
{
    for (size_t i = 0; i < node->count; i++) {
        unsigned irq = 0;
        if (!read_irq_name(reader, vm, node->keys[i], &irq) ||
            !node_count32(node->items[i], 1, UINT32_MAX, &rules->weights[irq], reader->fault))
            return false;
    }
    return true;
}

static bool read_budget(const struct reader *reader, const struct scenario_vm *vm,
                        const struct node *node, struct policy_vm *rules)
{
    (void)vm;
    return node_count32(node, 1, UINT32_MAX, &rules->budget, reader->fault);
}

static bool read_by_vm(const struct reader *reader, const struct node *map, read_rule *read,
                       struct policy *policy)
{
    const struct scenario *scenario = reader->scenario;
    for (size_t i = 0; i < node_count(map); i++) {
        const struct node *name = map->keys[i];
        long index = map_name_index(reader->vms, name->text);
        if (index < 0) {
            g_autofree const char **names = map_names(reader->vms);
            return node_fault(name, reader->fault, "unknown VM '%s'; %s", name->text,
                              suggest(name->text, names).text);
        }
        struct policy_vm *rules = &policy->vms[index];
        if (!read(reader, &scenario->vms[index], map->items[i], rules))
            return false;
        if (index == scenario->critical_vm && (rules->mask | rules->budget | rules->mode_count))
            return node_fault(name, reader->fault,
                              "'%s' is the most critical VM, which is never masked or held back; "
                              "remove it here, or give another VM a higher criticality",
                              name->text);
    }
    return true;
}

/* By name or by number. `names` is what the key takes, for the mend. */
static bool read_event(const struct reader *reader, const struct node *node,
                       const char *const *names, struct policy *policy)
{
    uint64_t number = 0;
    int index = keyword_index(node->text, count_names + 1);
    policy->counts_event = true;
    policy->event = index >= 0 ? (enum counter)index : COUNTER_KINDS;
    if (quantity_parse_within(QUANTITY_COUNT, node->text, 0, 0xffff, &number, &(struct fault){0}))
        policy->event = counter_by_event_number((unsigned)number);
    return policy->event != COUNTER_KINDS ||
           node_fault(node, reader->fault, "the model does not count the PMU event '%.60s'; %s",
                      node->text, suggest(node->text, names).text);
}

static bool read_counting(const struct reader *reader, const struct node *node,
                          struct policy *policy)
{
    const struct node *count = map_get(node, "count");
    const struct node *event = map_get(node, "event");
    if (policy->kind == POLICY_MEMGUARD) {
        policy->counts_event = true;
        policy->event = COUNTER_L2_REFILL;
    }
    if (count != NULL && keyword_index(count->text, count_names) != 0)
        return read_event(reader, count, count_names, policy);
    return event == NULL || read_event(reader, event, count_names + 1, policy);
}

static bool read_percent(const struct reader *reader, const struct node *node, const char *key,
                         uint32_t otherwise, uint32_t *percent)
{
    uint64_t ppm = map_quantity(node, key, QUANTITY_PPM, otherwise * PPM_PER_PERCENT);
    *percent = (uint32_t)(ppm / PPM_PER_PERCENT);
    return ppm % PPM_PER_PERCENT == 0 ||
           node_fault(map_get(node, key), reader->fault, "this is not a whole percent; round it");
}

static bool read_qos(const struct reader *reader, const struct node *node, struct policy *policy)
{
    struct policy_qos *qos = &policy->qos;
    const struct scenario_vm *critical = &reader->scenario->vms[reader->scenario->critical_vm];
    const struct node *job = map_get(node, "job");
    qos->watches_job = job != NULL;
    qos->restore_after_periods = (uint32_t)map_quantity(node, "restore_after", QUANTITY_COUNT,
                                                        DEFAULT_RESTORE_AFTER_PERIODS);
    if (qos->watches_job == policy->counts_event)
        return node_fault(node, reader->fault,
                          "say what to watch in VM '%s': either 'job: IRQ' or 'event: EVENT'",
                          critical->name);
    if ((job != NULL && !read_irq_name(reader, critical, job, &qos->irq)) ||
        !node_quantity(map_get(node, "reference"), job != NULL ? QUANTITY_NS : QUANTITY_COUNT, 1,
                       job != NULL ? MAX_TIME_NS : UINT32_MAX, &qos->reference, reader->fault) ||
        !read_percent(reader, node, "degrade_below", DEFAULT_DEGRADE_BELOW_PERCENT,
                      &qos->degrade_below_percent) ||
        !read_percent(reader, node, "restore_above",
                      MAX(DEFAULT_RESTORE_ABOVE_PERCENT, qos->degrade_below_percent),
                      &qos->restore_above_percent))
        return false;
    return qos->restore_above_percent >= qos->degrade_below_percent ||
           node_fault(map_get(node, "restore_above"), reader->fault,
                      "this would restore where it degrades; give at least degrade_below's %u%%",
                      qos->degrade_below_percent);
}

static uint64_t memory_of(const struct scenario_vm *vm)
{
    uint64_t size_bytes = 0;
    for (unsigned buffer = 0; buffer < vm->buffer_count; buffer++)
        size_bytes += vm->buffer_bytes[buffer] * (unsigned)__builtin_popcount(vm->cpus);
    return vm->guest != NULL ? vm->memory_bytes : size_bytes;
}

/* Each color is an eighth of the DRAM's pages. They hold every VM that has no other colors, and
 * some room must be left for code. */
static bool check_memory(const struct reader *reader, const struct policy *policy)
{
    const struct scenario *scenario = reader->scenario;
    for (unsigned i = 0; i < scenario->vm_count; i++) {
        unsigned colors = policy->vms[i].colors;
        uint64_t have_bytes =
            scenario->platform.dram_bytes / COLORS * (unsigned)__builtin_popcount(colors);
        uint64_t need_bytes = 0;
        const struct scenario_vm *largest = &scenario->vms[i];
        for (unsigned other = 0; other < scenario->vm_count; other++) {
            if ((policy->vms[other].colors & ~colors) != 0)
                continue;
            need_bytes += memory_of(&scenario->vms[other]);
            if (memory_of(&scenario->vms[other]) > memory_of(largest))
                largest = &scenario->vms[other];
        }
        if (need_bytes >= have_bytes)
            return fault_at(reader->fault, largest->place,
                            "under policy '%s', VM '%s' is in colors that hold %s, and what lives "
                            "in them needs %s "
                            "besides its code; shrink or share buffers, or give it more colors",
                            policy->name, largest->name,
                            quantity_rounded(QUANTITY_BYTES, (double)have_bytes).text,
                            quantity_rounded(QUANTITY_BYTES, (double)need_bytes).text);
    }
    return true;
}

#define POLICY_KEYS(enumerator, name, word, keys) (enum policy_kind)(keys),
static const enum policy_kind keys_of[] = {RTM_POLICIES(POLICY_KEYS)};

/* A NULL node gives the policy that does nothing. */
static bool read_policy(const struct reader *reader, const struct node *node, struct policy *policy)
{
    unsigned row = map_keyword(node, "kind", policy_kind_names);
    policy->kind = keys_of[row];
    policy->variant = row != policy->kind ? row : 0;
    policy->period_ns = map_quantity(node, "period", QUANTITY_NS, 0);
    policy->drops = map_keyword(node, "masked", masked_names) != 0;
    policy->fail_safe = map_keyword(node, "fail_safe", fail_safe_names);
    policy->budget_per_cpu = map_keyword(node, "per", per_names) != 0;
    for (unsigned vm = 0; vm < reader->scenario->vm_count; vm++)
        policy->vms[vm].colors = reader->scenario->vms[vm].colors;
    return read_by_vm(reader, map_get(node, "colors"), read_colors, policy) &&
           read_by_vm(reader, map_get(node, "mask"), read_mask, policy) &&
           read_by_vm(reader, map_get(node, "modes"), read_modes, policy) &&
           read_by_vm(reader, map_get(node, "weights"), read_weights, policy) &&
           read_by_vm(reader, map_get(node, "budgets"), read_budget, policy) &&
           read_counting(reader, node, policy) &&
           (policy->kind != POLICY_QOS_FEEDBACK || read_qos(reader, node, policy)) &&
           check_memory(reader, policy);
}

bool read_policies(const struct reader *reader, const struct node *policies)
{
    struct scenario *scenario = reader->scenario;
    bool given = node_count(policies) > 0;
    scenario->policy_count = given ? policies->count : 1;
    scenario->policies = reader_array(reader, scenario->policy_count, sizeof(struct policy));
    for (size_t i = 0; i < scenario->policy_count; i++) {
        struct policy *policy = &scenario->policies[i];
        policy->name = reader_copy(reader, given ? policies->keys[i]->text : "none");
        policy->place = given ? policies->keys[i]->place : document_root(scenario->document)->place;
        if (!read_policy(reader, given ? policies->items[i] : NULL, policy))
            return false;
    }
    return true;
}
