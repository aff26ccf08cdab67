/* The summary as JSON. What is still going on when the run ends is counted up to that moment. */
#include "base/json.h"
#include "analysis/summary/figures.h"
#include "analysis/summary/state.h"
#include "trace/format.h"

static json_t *set_json(unsigned set)
{
    json_t *list = json_array();
    for (unsigned i = 0; set >> i != 0; i++)
        if (set >> i & 1)
            json_array_append_new(list, json_integer(i));
    return list;
}

static uint64_t unsettled_ns(const struct summary *summary, bool going_on)
{
    return going_on ? measured_since(summary, summary->settled_ns) : 0;
}

static json_t *modes_json(const struct summary *summary, unsigned vm)
{
    const struct vm_state *state = &summary->vms[vm];
    json_t *modes = json_array();
    for (unsigned mode = 0; mode < summary->info.vms[vm].mode_count; mode++) {
        uint64_t time_ns = state->mode_ns[mode] + unsettled_ns(summary, mode == state->mode);
        json_array_append_new(
            modes, json_pack("{si so}", "mode", (int)mode, "time_ns", json_count(time_ns)));
    }
    return modes;
}

/* Of the levels from `first` to `last`. */
static json_t *pmu_json(const struct vm_state *vm, enum level first, enum level last)
{
    json_t *json = json_object();
    for (unsigned counter = 0; counter < COUNTER_KINDS; counter++) {
        uint64_t count = 0;
        for (unsigned cpu = 0; cpu < MAX_CPUS; cpu++)
            for (unsigned level = first; level <= last; level++)
                count += measured_total(vm->counters[cpu][counter][level]);
        put_count(json, counter_name((enum counter)counter), count);
    }
    return json;
}

static json_t *entries_json(uint64_t entries, uint64_t time_ns)
{
    return json_pack("{so so}", "entries", json_count(entries), "time_ns", json_count(time_ns));
}

static json_t *el2_json(const struct vm_state *vm)
{
    json_t *causes = json_object();
    uint64_t entries = 0;
    uint64_t time_ns = 0;
    for (unsigned cause = 0; cause < EL2_CAUSES; cause++) {
        put(causes, el2_cause_name((enum el2_cause)cause),
            entries_json(vm->el2_entries[cause], vm->el2_ns[cause]));
        entries += vm->el2_entries[cause];
        time_ns += vm->el2_ns[cause];
    }
    json_t *json = entries_json(entries, time_ns);
    put_count(json, "rtm_ns", vm->rtm_ns);
    put(json, "causes", causes);
    return json;
}

static json_t *l2_json(const struct summary *summary, unsigned owner)
{
    const struct owner_state *state = &summary->owners[owner];
    json_t *victims = json_object();
    for (unsigned vm = 0; vm < summary->info.vm_count; vm++)
        put_count(victims, summary->info.vms[vm].name, measured_total(state->evicted[vm]));
    json_t *json = json_object();
    put(json, "mean_lines", json_rounded(share_of(state->lines, (double)state->samples), 1));
    put_count(json, "max_lines", state->most_lines);
    put(json, "evicted",
        json_pack("{so so}", "vms", victims, "hypervisor",
                  json_count(measured_total(state->evicted[OWNER_HYPERVISOR]))));
    return json;
}

/* Needs "irqs" to be in place. */
static void put_outages(json_t *json, const struct summary *summary, unsigned vm)
{
    const struct vm_state *state = &summary->vms[vm];
    uint64_t parked_ns = state->parked_ns;
    uint64_t blackout_ns = state->longest_park_ns;
    for (unsigned cpu = 0; cpu < MAX_CPUS; cpu++) {
        if (!(state->parked >> cpu & 1))
            continue;
        uint64_t open_ns = measured_since(summary, summary->cpus[cpu].parked_at_ns);
        parked_ns += open_ns;
        blackout_ns = MAX(blackout_ns, open_ns);
    }
    const char *name;
    json_t *irq;
    json_object_foreach (AT(json, "irqs"), name, irq)
        blackout_ns =
            MAX(blackout_ns, (uint64_t)json_integer_value(AT(irq, "longest_blackout_ns")));
    put_count(json, "fail_safe_entries", state->fail_safe_entries);
    put_count(json, "fail_safe_ns",
              state->fail_safe_ns + unsettled_ns(summary, summary->silenced >> vm & 1));
    put_count(json, "parked_ns", parked_ns);
    put_count(json, "longest_blackout_ns", blackout_ns);
}

static json_t *vm_json(const struct summary *summary, unsigned vm)
{
    const struct run_vm *info = &summary->info.vms[vm];
    const struct vm_state *state = &summary->vms[vm];
    json_t *json = json_pack("{ss so so s{}}", "criticality", info->criticality, "cpus",
                             set_json(info->cpus), "colors", set_json(info->colors), "irqs");
    for (unsigned irq = 0; irq < info->irq_count; irq++)
        put(AT(json, "irqs"), info->irqs[irq].name, irq_json(summary, vm, irq));
    put(json, "background",
        json_pack("{so so}", "passes", json_count(state->pass_ps.count), "pass_ns",
                  histogram_json(&state->pass_ps, PS_PER_NS)));
    put(json, "modes", modes_json(summary, vm));
    put_outages(json, summary, vm);
    put(json, "pmu", pmu_json(state, LEVEL_GUEST, LEVEL_HYPERVISOR));
    put(json, "pmu_guest", pmu_json(state, LEVEL_GUEST, LEVEL_GUEST));
    put(json, "pmu_el2", pmu_json(state, LEVEL_HYPERVISOR, LEVEL_HYPERVISOR));
    put(json, "el2", el2_json(state));
    put(json, "l2", l2_json(summary, vm));
    put(json, "console", json_copy(state->console));
    put_count(json, "console_lines", state->console_lines);
    return json;
}

static json_t *system_modes_json(const struct summary *summary)
{
    json_t *modes = json_object();
    for (unsigned mode = 0; mode < SUMMARY_MIXED; mode++) {
        uint64_t time_ns = summary->mode_ns[mode] + unsettled_ns(summary, mode == summary->mode);
        if (time_ns != 0)
            put(modes, mode_key(mode), json_pack("{so}", "time_ns", json_count(time_ns)));
    }
    return modes;
}

static void put_totals(json_t *json, const struct summary *summary, const json_t *vms)
{
    uint64_t misses = 0;
    uint64_t fail_safe_entries = 0;
    uint64_t rtm_ns = 0;
    for (unsigned vm = 0; vm < summary->info.vm_count; vm++) {
        const char *name;
        json_t *irq;
        json_object_foreach (AT(vms, summary->info.vms[vm].name, "irqs"), name, irq)
            misses += (uint64_t)json_integer_value(AT(irq, "deadline_misses"));
        fail_safe_entries += summary->vms[vm].fail_safe_entries;
    }
    for (unsigned cpu = 0; cpu < MAX_CPUS; cpu++)
        rtm_ns = MAX(rtm_ns, summary->cpus[cpu].rtm_ns);
    put_count(json, "deadline_misses", misses);
    put_count(json, "fail_safe_entries", fail_safe_entries);
    put_count(json, "periods", summary->periods);
    put_share(json, "rtm_overhead", share_of((double)rtm_ns, (double)measured_since(summary, 0)));
}

json_t *summary_json(const struct summary *summary)
{
    static const char *const from_header[] = {"scenario", "description", "platform",    "origin",
                                              "version",  "policy",      "policy_kind", "seed"};
    const struct run_info *info = &summary->info;
    const struct run_vm *critical = &info->vms[info->critical_vm];
    json_t *vms = json_object();
    for (unsigned vm = 0; vm < info->vm_count; vm++)
        put(vms, info->vms[vm].name, vm_json(summary, vm));

    json_t *json = json_pack("{si}", "format", SUMMARY_FORMAT);
    for (size_t i = 0; i < G_N_ELEMENTS(from_header); i++)
        json_object_set(json, from_header[i], AT(summary->header, from_header[i]));
    put_count(json, "simulated_ns", summary->now_ns);
    put_count(json, "warmup_ns", info->warmup_ns);
    put_count(json, "measured_ns", measured_since(summary, 0));
    put(json, "complete", json_boolean(summary->ended && summary->lost_records == 0));
    put_count(json, "lost_records", summary->lost_records);
    put(json, "critical_vm", json_text(critical->name));
    put(json, "critical_irq",
        json_text(summary->critical_irq == NO_IRQ ? NULL
                                                  : critical->irqs[summary->critical_irq].name));
    put_totals(json, summary, vms);
    put(json, "system_modes", system_modes_json(summary));
    put_count(json, "l2_lines", info->l2_lines);
    put(json, "hypervisor", json_pack("{so}", "l2", l2_json(summary, OWNER_HYPERVISOR)));
    put(json, "vms", vms);
    return json;
}

json_t *summary_plots_json(const struct summary *summary)
{
    const struct run_info *info = &summary->info;
    json_t *plots = timeline_json(summary->timeline, info, summary->now_ns);
    for (unsigned vm = 0; vm < info->vm_count; vm++) {
        json_t *curves = json_object();
        for (unsigned irq = 0; irq < info->vms[vm].irq_count; irq++)
            put(curves, info->vms[vm].irqs[irq].name,
                histogram_curve_json(
                    &summary_times(summary, vm, irq, SUMMARY_ANY_MODE)->response_ns, 1));
        json_t *json = AT(plots, "vms", info->vms[vm].name);
        put(json, "response_curves", curves);
        put(json, "pass_curve", histogram_curve_json(&summary->vms[vm].pass_ps, PS_PER_NS));
    }
    return plots;
}
