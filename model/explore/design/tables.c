#include "explore/design/tables.h"

#include "analysis/page/page.h"
#include "analysis/summary/figures.h"
#include "explore/design/wording.h"

static void add_rules(struct table *table, const struct scenario_vm *vm,
                      const struct policy_vm *rules)
{
    if (rules->colors != vm->colors) {
        table_cell(table, "%s", vm->name);
        table_cell(table, "always");
        table_cell(table, "%s", "");
        table_cell(table, "use colors %s", color_names(rules->colors).text);
    }
    if (rules->mask) {
        g_autofree char *names = irq_names(vm, rules->mask);
        table_cell(table, "%s", vm->name);
        table_cell(table, "always");
        table_cell(table, "%s", "");
        table_cell(table, "mask %s", names);
    }
    for (unsigned mode = 0; mode < rules->mode_count; mode++) {
        g_autofree char *names = irq_names(vm, rules->modes[mode].mask);
        table_cell(table, "%s", vm->name);
        table_cell(table, "mode %u is spent", mode);
        table_cell(table, "%u", rules->modes[mode].budget);
        table_cell(table, "mask %s", names);
    }
}

static struct design_part policy_part(const struct design *design)
{
    const struct scenario *scenario = design->goal.scenario;
    const struct entry *entry = &design->entries[FAMILY_DESIGNED];
    const struct plan *plan = &entry->candidate->plan;
    struct table *table = table_new("VM", "when", ">budget", "then", NULL);
    for (unsigned vm = 0; vm < scenario->vm_count; vm++)
        add_rules(table, &scenario->vms[vm], &plan->vms[vm]);
    char *lead =
        plan->period_ns
            ? g_strdup_printf("Every %s, each VM starts again in mode 0. An interrupt "
                              "spends its weight from the mode's budget.",
                              show_time((double)plan->period_ns).text)
            : g_strdup(table_rows(table) > 1 ? "It is fixed: no budgets that were tried do better."
                                             : "It restricts nothing.");
    return (struct design_part){entry->passed ? "The policy" : "The nearest policy", lead, table};
}

static void evidence_cell(struct table *table, struct evidence evidence)
{
    if (evidence.runs == 0)
        table_cell(table, "-");
    else
        table_cell(table, "%s%s", evidence_within_limit(&evidence) ? PAGE_GOOD : PAGE_BAD,
                   requirement_value(evidence.requirement, evidence.worst.value).text);
}

static struct design_part confirmation_part(const struct design *design)
{
    static const unsigned kinds[] = {RUNS_SEARCH, RUNS_SEEDS, RUNS_PHASES, RUNS_STORMS};
    const struct entry *entry = &design->entries[FAMILY_DESIGNED];
    struct table *table =
        table_new("job", "limit", ">", ">search", ">fresh seeds", ">fresh phases", ">storms", NULL);
    for (unsigned r = 0; r < design->goal.count; r++) {
        const struct requirement *requirement = &design->goal.requirements[r];
        g_autofree char *job = job_name(design->goal.scenario, requirement->vm, requirement->irq);
        table_cell(table, "%s", job);
        table_cell(table, "%s", requirement_noun(requirement));
        table_cell(table, "%s", requirement_value(requirement, requirement->limit).text);
        for (size_t k = 0; k < G_N_ELEMENTS(kinds); k++)
            evidence_cell(table, evidence_for(design, entry, kinds[k], r));
    }
    char *lead = g_strdup_printf("The worst seen in the search, and in runs new to it: %u with "
                                 "other seeds, %u with other phases, %u with storms.",
                                 evidence_for(design, entry, RUNS_SEEDS, 0).runs,
                                 evidence_for(design, entry, RUNS_PHASES, 0).runs,
                                 evidence_for(design, entry, RUNS_STORMS, 0).runs);
    return (struct design_part){"Confirmation", lead, table};
}

static void add_alternative(struct table *table, const struct design *design, const char *title,
                            const struct entry *entry)
{
    const struct space *space = &design->space;
    table_cell(table, "%s", title);
    table_cell(table, "%s", entry->passed ? PAGE_GOOD "yes" : PAGE_BAD "no");
    evidence_cell(table, evidence_worst(design, entry, RUNS_CALM));
    evidence_cell(table, evidence_worst(design, entry, RUNS_STORMS));
    table_cell(table, "%s", show_share(evidence_service(design, entry->candidate)).text);
    for (unsigned rank = 0; space->vm_count > 1 && rank < space->vm_count; rank++)
        table_cell(table, "%s",
                   show_share(evidence_service_of_vm(design, entry, space->vms[rank].index)).text);
    g_autofree char *how = plan_in_brief(design->goal.scenario, &entry->candidate->plan);
    table_cell(table, "%s", how);
}

static struct design_part alternatives_part(const struct design *design)
{
    const struct scenario *scenario = design->goal.scenario;
    const struct space *space = &design->space;
    struct table *table = table_new("policy", "passes", ">worst", ">in storms", ">service", NULL);
    for (unsigned rank = 0; space->vm_count > 1 && rank < space->vm_count; rank++) {
        g_autofree char *heading =
            g_strconcat(">", scenario->vms[space->vms[rank].index].name, NULL);
        table_column(table, heading);
    }
    table_column(table, "how");
    for (unsigned family = 0; family < FAMILIES; family++)
        if (design->entries[family].candidate)
            add_alternative(table, design, family_title((enum family)family),
                            &design->entries[family]);
    for (guint i = 0; i < design->given->len; i++) {
        const struct entry *entry = &g_array_index(design->given, struct entry, i);
        add_alternative(table, design, TEXT_AT(entry->summary, "policy"), entry);
    }
    return (struct design_part){"Alternatives",
                                g_strdup("The best of each kind, or the nearest; then the "
                                         "scenario's own, in the search's runs."),
                                table};
}

static bool is_victim(const struct design *design, unsigned victim)
{
    for (unsigned rank = 0; rank < design->space.vm_count; rank++)
        if (outranks(design->goal.scenario, victim, design->space.vms[rank].index))
            return true;
    return false;
}

static void add_profile(struct table *table, const struct design *design, unsigned vm, unsigned irq)
{
    const struct scenario *scenario = design->goal.scenario;
    const struct irq_profile *profile = &design->profile.irqs[vm][irq];
    g_autofree char *job = job_name(scenario, vm, irq);
    table_cell(table, "%s", job);
    table_cell(table, "%s", show_time(profile->execution_ns).text);
    table_cell(table, "%s", quantity_rounded(QUANTITY_BYTES, profile->footprint_bytes).text);
    table_cell(table, "%s", show_count(profile->bus_accesses).text);
    for (unsigned victim = 0; victim < scenario->vm_count; victim++)
        if (is_victim(design, victim))
            table_cell(table, "%s",
                       outranks(scenario, victim, vm) ? show_time(profile->cost_ns[victim]).text
                                                      : "-");
    table_cell(table, "%u", profile->weight);
    table_cell(table, "%u", scenario->vms[vm].irqs[irq].value);
    table_cell(
        table, "%s",
        show_share(evidence_served(design, &design->entries[FAMILY_DESIGNED], vm, irq)).text);
}

static struct design_part profile_part(const struct design *design)
{
    const struct scenario *scenario = design->goal.scenario;
    struct table *table =
        table_new("interrupt", ">time alone", ">L2 footprint", ">bus accesses", NULL);
    for (unsigned victim = 0; victim < scenario->vm_count; victim++) {
        g_autofree char *heading = g_strconcat(">cost to ", scenario->vms[victim].name, NULL);
        if (is_victim(design, victim))
            table_column(table, heading);
    }
    table_column(table, ">weight");
    table_column(table, ">value");
    table_column(table, ">served");
    for (unsigned rank = 0; rank < design->space.vm_count; rank++) {
        unsigned vm = design->space.vms[rank].index;
        for (unsigned irq = 0; irq < scenario->vms[vm].irq_count; irq++)
            add_profile(table, design, vm, irq);
    }
    if (table_rows(table) == 1)
        return (struct design_part){"Profile", g_strdup("No less critical VM has an interrupt."),
                                    table};
    char *lead = g_strdup_printf("For one job. Its weight is the time that it costs more critical "
                                 "VMs, in units of %s.",
                                 show_time((double)design->profile.unit_ns).text);
    return (struct design_part){"Profile", lead, table};
}

void design_parts(const struct design *design, struct design_part parts[DESIGN_PARTS])
{
    parts[PART_POLICY] = policy_part(design);
    parts[PART_CONFIRMATION] = confirmation_part(design);
    parts[PART_ALTERNATIVES] = alternatives_part(design);
    parts[PART_PROFILE] = profile_part(design);
}

void design_print(const struct design *design, FILE *stream)
{
    g_autofree char *headline = design_headline(design);
    g_autofree char *findings = design_findings(design);
    g_autofree char *reasons = design_reasons(design);
    fprintf(stream, "%s\n%s\n\n%s\n", headline, findings, reasons);
    struct design_part parts[DESIGN_PARTS];
    design_parts(design, parts);
    for (struct design_part *part = parts; part < parts + DESIGN_PARTS; part++) {
        fprintf(stream, "\n%s\n  %s\n", part->heading, part->lead);
        g_free(part->lead);
        if (table_rows(part->table) > 1)
            table_finish(part->table, stream, 2);
        else
            table_free(part->table);
    }
}
