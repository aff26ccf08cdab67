#include "explore/design/evidence.h"

#include "analysis/summary/figures.h"
#include "analysis/summary/service.h"

#include <math.h>

unsigned evidence_kind(const struct design *design, const struct entry *entry, guint test)
{
    const struct test *about = field_test(&design->field, test);
    bool storm = trial_has_storm(&about->trial);
    if (test < entry->first_check || test >= entry->end_check)
        return about->in_search && !storm ? RUNS_SEARCH : 0;
    if (storm)
        return RUNS_STORMS;
    return about->trial.shifts_phases ? RUNS_PHASES : RUNS_SEEDS;
}

static bool is_worse(const struct requirement *requirement, const struct reading *a,
                     const struct reading *b)
{
    if (a->stress != b->stress)
        return a->stress > b->stress;
    return requirement->kind == REQUIRE_RATE && a->value < b->value;
}

struct evidence evidence_for(const struct design *design, const struct entry *entry, unsigned kinds,
                             unsigned requirement)
{
    struct evidence evidence = {.requirement = &design->goal.requirements[requirement]};
    for (guint test = 0; test < entry->candidate->observations->len; test++) {
        const struct observation *seen = candidate_seen(entry->candidate, test);
        if (!seen || !seen->readings[requirement].judged ||
            !(evidence_kind(design, entry, test) & kinds))
            continue;
        const struct reading *reading = &seen->readings[requirement];
        evidence.misses += reading->misses;
        if (evidence.runs++ == 0 || is_worse(evidence.requirement, reading, &evidence.worst)) {
            evidence.worst = *reading;
            evidence.seed = field_test(&design->field, test)->trial.seed;
        }
    }
    return evidence;
}

struct evidence evidence_worst(const struct design *design, const struct entry *entry,
                               unsigned kinds)
{
    struct evidence worst = evidence_for(design, entry, kinds, 0);
    for (unsigned r = 1; r < design->goal.count; r++) {
        struct evidence next = evidence_for(design, entry, kinds, r);
        if (next.worst.stress > worst.worst.stress)
            worst = next;
    }
    return worst;
}

bool evidence_within_limit(const struct evidence *evidence)
{
    switch (evidence->requirement->kind) {
    case REQUIRE_DEADLINE:
        return evidence->misses == 0 && evidence->worst.value <= evidence->requirement->limit;
    case REQUIRE_SLOWDOWN:
        return evidence->worst.value <= evidence->requirement->limit;
    default:
        return evidence->worst.stress <= 1;
    }
}

double evidence_load(const struct design *design, const struct entry *entry, unsigned kinds)
{
    double load = NAN;
    for (unsigned r = 0; r < design->goal.count; r++) {
        struct evidence evidence = evidence_for(design, entry, kinds, r);
        if (evidence.runs > 0 && evidence.requirement->kind != REQUIRE_RATE)
            load = fmax(load, evidence.worst.value / evidence.requirement->limit);
    }
    return load;
}

double evidence_service(const struct design *design, const struct candidate *candidate)
{
    const struct observation *full = candidate_seen(candidate, design->field.full);
    return (full ? full : candidate_seen(candidate, design->field.brief))->service;
}

double evidence_served(const struct design *design, const struct entry *entry, unsigned vm,
                       unsigned irq)
{
    const json_t *part = summary_part(entry->summary, &design->goal.scenario->vms[vm], irq);
    double served = NUMBER_AT(part, "delivered");
    return share_of(served, served + NUMBER_AT(part, "merged") + NUMBER_AT(part, "dropped"));
}

double evidence_service_of_vm(const struct design *design, const struct entry *entry, unsigned vm)
{
    return service_of_vm(entry->summary, field_test(&design->field, design->field.full)->reference,
                         design->goal.scenario->vms[vm].name);
}
