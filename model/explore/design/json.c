/* A design as JSON, which docs/design.md describes. */
#include "base/json.h"
#include "analysis/summary/figures.h"
#include "explore/design/outputs.h"
#include "explore/design/wording.h"

static json_t *names_json(const struct scenario_vm *vm, uint32_t irqs)
{
    json_t *names = json_array();
    for (unsigned i = 0; i < vm->irq_count; i++)
        if (set_has(irqs, i))
            json_array_append_new(names, json_text(vm->irqs[i].name));
    return names;
}

static json_t *rules_json(const struct scenario_vm *vm, const struct policy_vm *rules)
{
    json_t *json = json_pack("{so so s[]}", "colors", colors_json(rules->colors), "mask",
                             names_json(vm, rules->mask), "modes");
    for (const struct policy_mode *mode = rules->modes; mode < rules->modes + rules->mode_count;
         mode++)
        json_array_append_new(AT(json, "modes"),
                              json_pack("{so so}", "budget", json_count(mode->budget), "mask",
                                        names_json(vm, mode->mask)));
    if (rules->budget)
        put_count(json, "budget", rules->budget);
    return json;
}

static json_t *policy_json(const struct scenario *scenario, const struct entry *entry)
{
    const struct plan *plan = &entry->candidate->plan;
    json_t *json = json_pack("{ss}", "kind", TEXT_AT(entry->summary, "policy_kind"));
    if (plan->period_ns)
        put_count(json, "period_ns", plan->period_ns);
    if (plan->kind == POLICY_MEMGUARD)
        put(json, "event", json_text(counter_name((enum counter)plan->event)));
    put(json, "vms", json_object());
    for (unsigned vm = 0; vm < scenario->vm_count; vm++)
        put(AT(json, "vms"), scenario->vms[vm].name,
            rules_json(&scenario->vms[vm], &plan->vms[vm]));
    return json;
}

static json_t *evidence_json(struct evidence evidence)
{
    if (evidence.runs == 0)
        return json_null();
    return json_pack("{so so so so sb sb}", "runs", json_count(evidence.runs), "worst",
                     json_rounded(evidence.worst.value, 6), "seed", json_count(evidence.seed),
                     "deadline_misses", json_count(evidence.misses), "within_limit",
                     evidence_within_limit(&evidence), "with_margin", evidence.worst.stress <= 1);
}

static json_t *requirement_json(const struct design *design, const struct entry *entry, unsigned r)
{
    static const char *const kinds[] = {[REQUIRE_DEADLINE] = "deadline_ns",
                                        [REQUIRE_MISS_RATE] = "miss_rate",
                                        [REQUIRE_SLOWDOWN] = "slowdown",
                                        [REQUIRE_RATE] = "min_rate_hz"};
    const struct requirement *requirement = &design->goal.requirements[r];
    const struct scenario_vm *vm = &design->goal.scenario->vms[requirement->vm];
    json_t *json = json_object();
    put(json, "vm", json_text(vm->name));
    put(json, "irq",
        json_text(requirement->irq == BACKGROUND ? NULL : vm->irqs[requirement->irq].name));
    put(json, "kind", json_text(kinds[requirement->kind]));
    put(json, "limit", json_figure(requirement->limit));
    put(json, "search", evidence_json(evidence_for(design, entry, RUNS_SEARCH, r)));
    put(json, "seeds", evidence_json(evidence_for(design, entry, RUNS_SEEDS, r)));
    put(json, "phases", evidence_json(evidence_for(design, entry, RUNS_PHASES, r)));
    put(json, "storms", evidence_json(evidence_for(design, entry, RUNS_STORMS, r)));
    return json;
}

static json_t *entry_json(const struct design *design, const struct entry *entry)
{
    const struct scenario *scenario = design->goal.scenario;
    json_t *json = json_pack("{sb}", "passed", entry->passed);
    if (!entry->candidate->plan.given)
        put(json, "policy", policy_json(scenario, entry));
    put_share(json, "service", evidence_service(design, entry->candidate));
    put(json, "service_by_vm", json_object());
    for (unsigned rank = 0; rank < design->space.vm_count; rank++) {
        unsigned vm = design->space.vms[rank].index;
        put_share(AT(json, "service_by_vm"), scenario->vms[vm].name,
                  evidence_service_of_vm(design, entry, vm));
    }
    put(json, "limits", json_array());
    for (unsigned r = 0; r < design->goal.count; r++)
        json_array_append_new(AT(json, "limits"), requirement_json(design, entry, r));
    put_count(json, "rejected_winners", entry->rejected);
    return json;
}

static json_t *profile_json(const struct design *design, unsigned vm, unsigned irq)
{
    const struct scenario *scenario = design->goal.scenario;
    const struct irq_profile *profile = &design->profile.irqs[vm][irq];
    json_t *json = json_object();
    put(json, "rate_hz", json_rounded(profile->rate_hz, 1));
    put(json, "execution_ns", json_rounded(profile->execution_ns, 1));
    put_count(json, "worst_execution_ns", (uint64_t)profile->worst_execution_ns);
    put_count(json, "l2_footprint_bytes", (uint64_t)profile->footprint_bytes);
    put(json, "l2d_cache_refill", json_rounded(profile->l2_refills, 1));
    put(json, "bus_access", json_rounded(profile->bus_accesses, 1));
    put(json, "cost_ns", json_object());
    for (unsigned victim = 0; victim < scenario->vm_count; victim++)
        if (outranks(scenario, victim, vm))
            put(AT(json, "cost_ns"), scenario->vms[victim].name,
                json_rounded(profile->cost_ns[victim], 1));
    put_count(json, "weight", profile->weight);
    return json;
}

json_t *design_json(const struct design *design, const char *output_path)
{
    static const char *const keys[] = {[FAMILY_DESIGNED] = DESIGNED_POLICY,
                                       [FAMILY_FIXED_MASK] = "fixed_mask",
                                       [FAMILY_MEMGUARD] = "memguard",
                                       [FAMILY_CACHE_COLORING] = "cache_coloring"};
    const struct scenario *scenario = design->goal.scenario;
    g_autofree char *headline = design_headline(design);
    json_t *json = json_pack("{si sb so so}", "format", DESIGN_FORMAT, "found",
                             design->entries[FAMILY_DESIGNED].passed, "verdict",
                             json_text(headline), "output", json_text(output_path));
    put_share(json, "margin", design->options.margin);
    for (unsigned family = 0; family < FAMILIES; family++)
        if (design->entries[family].candidate)
            put(json, keys[family], entry_json(design, &design->entries[family]));
    put(json, "given", json_object());
    for (guint i = 0; i < design->given->len; i++) {
        const struct entry *entry = &g_array_index(design->given, struct entry, i);
        put(AT(json, "given"), TEXT_AT(entry->summary, "policy"), entry_json(design, entry));
    }
    put_count(json, "weight_unit_ns", design->profile.unit_ns);
    put(json, "profile", json_object());
    for (unsigned rank = 0; rank < design->space.vm_count; rank++) {
        unsigned vm = design->space.vms[rank].index;
        json_t *irqs = json_object();
        for (unsigned irq = 0; irq < scenario->vms[vm].irq_count; irq++)
            put(irqs, scenario->vms[vm].irqs[irq].name, profile_json(design, vm, irq));
        put(AT(json, "profile"), scenario->vms[vm].name, irqs);
    }
    put_count(json, "policies_tried", design->field.candidates->len);
    put_count(json, "runs", design->bench.runs);
    put_count(json, "simulated_ns", design->bench.simulated_ns);
    json_object_set(json, "summary", design->entries[FAMILY_DESIGNED].summary);
    return json;
}
