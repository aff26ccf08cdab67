#include "explore/design/wording.h"

#include "analysis/summary/figures.h"

const char *family_title(enum family family)
{
    static const char *const titles[] = {[FAMILY_DESIGNED] = DESIGNED_POLICY,
                                         [FAMILY_FIXED_MASK] = "best fixed mask",
                                         [FAMILY_MEMGUARD] = "best MemGuard",
                                         [FAMILY_CACHE_COLORING] = "best cache coloring"};
    return titles[family];
}

char *job_name(const struct scenario *scenario, unsigned vm, unsigned irq)
{
    const struct scenario_vm *about = &scenario->vms[vm];
    return irq == BACKGROUND ? g_strconcat(about->name, "'s background work", NULL)
                             : g_strconcat(about->name, ".", about->irqs[irq].name, NULL);
}

const char *requirement_noun(const struct requirement *requirement)
{
    static const char *const nouns[] = {[REQUIRE_DEADLINE] = "deadline",
                                        [REQUIRE_MISS_RATE] = "miss-rate limit",
                                        [REQUIRE_SLOWDOWN] = "slowdown limit",
                                        [REQUIRE_RATE] = "minimum rate"};
    return nouns[requirement->kind];
}

struct quantity_text requirement_value(const struct requirement *requirement, double value)
{
    if (requirement->kind == REQUIRE_DEADLINE)
        return show_time(value);
    if (requirement->kind == REQUIRE_MISS_RATE)
        return show_share(value);
    if (requirement->kind == REQUIRE_RATE)
        return quantity_rounded(QUANTITY_HZ, value);
    struct quantity_text factor;
    snprintf(factor.text, sizeof factor.text, "%.3fx", value);
    return factor;
}

char *irq_names(const struct scenario_vm *vm, uint32_t irqs)
{
    GString *names = g_string_new(NULL);
    for (unsigned i = 0; i < vm->irq_count; i++)
        if (set_has(irqs, i))
            g_string_append_printf(names, "%s%s", names->len ? ", " : "", vm->irqs[i].name);
    return g_string_free(names, false);
}

json_t *colors_json(unsigned colors)
{
    json_t *list = json_array();
    for (unsigned color = 0; color < COLORS; color++)
        if (set_has(colors, color))
            json_array_append_new(list, json_integer(color));
    return list;
}

struct quantity_text color_names(unsigned colors)
{
    json_auto_t *list = colors_json(colors);
    return show_set(list);
}

char *plan_in_brief(const struct scenario *scenario, const struct plan *plan)
{
    if (plan->given)
        return g_strdup("as in the scenario");
    GString *text = g_string_new(NULL);
    if (plan->period_ns)
        g_string_append_printf(
            text, "; %s every %s",
            plan->kind == POLICY_MEMGUARD ? counter_name((enum counter)plan->event) : "budgets",
            show_time((double)plan->period_ns).text);
    for (unsigned v = 0; v < scenario->vm_count; v++) {
        const struct scenario_vm *vm = &scenario->vms[v];
        const struct policy_vm *rules = &plan->vms[v];
        g_autofree char *masked = irq_names(vm, rules->mask);
        if (rules->mask)
            g_string_append_printf(text, "; %s without %s", vm->name,
                                   rules->mask == all_irqs(vm) ? "any interrupt" : masked);
        if (rules->budget)
            g_string_append_printf(text, "; %s %u", vm->name, rules->budget);
        if (rules->colors != vm->colors)
            g_string_append_printf(text, "; %s in colors %s", vm->name,
                                   color_names(rules->colors).text);
    }
    if (text->len == 0)
        g_string_append(text, "; nothing restricted");
    return g_string_free(g_string_erase(text, 0, 2), false);
}

/* "steering.control took 1.3 ms against its deadline of 1.2 ms" */
static void append_evidence(GString *text, const struct design *design,
                            const struct evidence *evidence)
{
    static const char *const verbs[] = {[REQUIRE_DEADLINE] = "took",
                                        [REQUIRE_MISS_RATE] = "missed",
                                        [REQUIRE_SLOWDOWN] = "was slowed",
                                        [REQUIRE_RATE] = "ran at"};
    const struct requirement *requirement = evidence->requirement;
    g_autofree char *job = job_name(design->goal.scenario, requirement->vm, requirement->irq);
    g_string_append_printf(text, "%s %s %s against its %s of %s", job, verbs[requirement->kind],
                           requirement_value(requirement, evidence->worst.value).text,
                           requirement_noun(requirement),
                           requirement_value(requirement, requirement->limit).text);
    if (evidence->worst.stress <= 1)
        return;
    if (evidence_within_limit(evidence))
        g_string_append(text, ", inside the margin");
    else if (requirement->kind == REQUIRE_DEADLINE && evidence->worst.value <= requirement->limit)
        g_string_append(text, ", but jobs were lost");
}

static struct evidence worst_required(const struct design *design, const struct entry *entry)
{
    return evidence_worst(design, entry,
                          RUNS_CALM | (design->options.survive_storms ? RUNS_STORMS : 0));
}

char *design_headline(const struct design *design)
{
    const struct entry *entry = &design->entries[FAMILY_DESIGNED];
    struct quantity_text margin = quantity_rounded(QUANTITY_PPM, design->options.margin * 1e6);
    if (entry->passed)
        return g_strdup_printf(
            "Policy '" DESIGNED_POLICY "' meets every limit with a margin of %s, "
            "and keeps %s of the service.",
            margin.text, show_share(evidence_service(design, entry->candidate)).text);
    const struct requirement *broken = worst_required(design, entry).requirement;
    g_autofree char *job = job_name(design->goal.scenario, broken->vm, broken->irq);
    return g_strdup_printf("No policy was found that meets the %s of %s (%s) with a margin of %s.",
                           requirement_noun(broken), job,
                           requirement_value(broken, broken->limit).text, margin.text);
}

char *design_findings(const struct design *design)
{
    const struct entry *entry = &design->entries[FAMILY_DESIGNED];
    struct evidence calm = evidence_worst(design, entry, RUNS_CALM);
    struct evidence storms = evidence_worst(design, entry, RUNS_STORMS);
    GString *text = g_string_new(NULL);
    if (!entry->passed)
        g_string_append_printf(text, "The nearest keeps %s of the service.\n",
                               show_share(evidence_service(design, entry->candidate)).text);
    g_string_append_printf(text, "At worst in %u runs, ", calm.runs);
    append_evidence(text, design, &calm);
    if (storms.runs > 0) {
        g_string_append_printf(text, ".\n%s worst in %u storm%s, ",
                               evidence_within_limit(&storms) ? "At" : "Storms break it: at",
                               storms.runs, storms.runs == 1 ? "" : "s");
        append_evidence(text, design, &storms);
    }
    g_string_append(text, ".\nThese are observations of the model, not bounds.");
    return g_string_free(text, false);
}

static void append_candidate(GString *text, const struct design *design, const char *subject,
                             struct candidate *candidate)
{
    struct entry entry = {.candidate = candidate};
    struct evidence worst = evidence_worst(design, &entry, RUNS_SEARCH);
    g_string_append_printf(text, "%s, ", subject);
    append_evidence(text, design, &worst);
    g_string_append(text, ".\n");
}

static void explain_choice(GString *text, const struct design *design)
{
    const struct entry *entry = &design->entries[FAMILY_DESIGNED];
    if (design->near_miss)
        append_candidate(text, design, "Under the nearest policy that would serve more",
                         design->near_miss);
    const struct entry *fixed = &design->entries[FAMILY_FIXED_MASK];
    const struct observation *ours = candidate_seen(entry->candidate, design->field.full);
    const struct observation *theirs = candidate_seen(fixed->candidate, design->field.full);
    if (fixed->passed && theirs->service > ours->service && theirs->score < ours->score)
        g_string_append(
            text, "The best fixed mask keeps more on average, but less of a more critical VM.\n");
    if (entry->rejected > 0)
        g_string_append_printf(text,
                               "%u earlier winner%s failed on fresh seeds, phases or storms.\n",
                               entry->rejected, entry->rejected == 1 ? "" : "s");
    if (evidence_worst(design, entry, RUNS_STORMS).worst.stress <= 1)
        return;
    if (design->storm_proof)
        g_string_append_printf(
            text,
            "The best policy that keeps the margin in storms too keeps about %s; "
            "--survive-storms asks for that.\n",
            show_share(evidence_service(design, design->storm_proof)).text);
    else
        g_string_append(text, "No policy was found that keeps the margin in storms too.\n");
}

static void suggest_mends(GString *text, const struct design *design)
{
    const struct entry *entry = &design->entries[FAMILY_DESIGNED];
    struct evidence worst = worst_required(design, entry);
    if (evidence_within_limit(&worst))
        g_string_append(text, "The limit itself was kept, so a smaller --margin may do.\n");
    for (unsigned rank = 0; rank < design->space.vm_count; rank++) {
        const struct space_vm *vm = &design->space.vms[rank];
        const struct scenario_vm *about = &design->goal.scenario->vms[vm->index];
        g_autofree char *kept = irq_names(about, all_irqs(about) & ~vm->expendable);
        if (*kept)
            g_string_append_printf(text,
                                   "In %s, maskable, min_rate or a deadline keeps %s running.\n",
                                   about->name, kept);
        if (about->background.count > 0)
            g_string_append_printf(text,
                                   "No mask stops the background work of %s; MemGuard can, "
                                   "and --rivals tunes it.\n",
                                   about->name);
    }
    if (!design->options.colors && design->space.vm_count > 0)
        g_string_append(text, "With --colors the search may also partition the L2.\n");
}

char *design_reasons(const struct design *design)
{
    const struct entry *entry = &design->entries[FAMILY_DESIGNED];
    GString *text = g_string_new(NULL);
    append_candidate(text, design, "With no policy", design->unprotected);
    if (entry->passed)
        explain_choice(text, design);
    else
        suggest_mends(text, design);
    g_string_append_printf(text, "Policies tried: %u, in %s runs and %s of simulated time.",
                           design->field.candidates->len,
                           show_count((double)design->bench.runs).text,
                           show_time((double)design->bench.simulated_ns).text);
    return g_string_free(text, false);
}
