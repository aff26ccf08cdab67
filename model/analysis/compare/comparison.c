#include "analysis/compare/comparison.h"

#include "analysis/compare/verdict.h"
#include "analysis/summary/figures.h"
#include "analysis/summary/service.h"
#include "analysis/summary/spread.h"

#include <glib.h>

struct rivals rivals_new(void)
{
    return (struct rivals){json_object(), json_object(), json_array(), json_array()};
}

void rivals_clear(struct rivals *rivals)
{
    json_decref(rivals->runs);
    json_decref(rivals->plots);
    json_decref(rivals->baselines);
    json_decref(rivals->references);
}

void rivals_add(struct rivals *rivals, const char *name, json_t *summary, json_t *plots)
{
    if (!AT(rivals->runs, name))
        put(rivals->runs, name, json_array());
    json_array_append_new(AT(rivals->runs, name), summary);
    if (plots)
        put(rivals->plots, name, plots);
}

/* null if no job of the critical VM got that far. */
static json_t *critical_figure(const json_t *summary, const char *times, const char *figure)
{
    const json_t *distribution = critical_times(summary, times);
    return NUMBER_AT(distribution, "count") > 0 ? json_incref(AT(distribution, figure))
                                                : json_null();
}

static json_t *slowdown_json(const json_t *summary, const json_t *baseline)
{
    const json_t *times = critical_times(summary, "execution_ns");
    double alone_ns = NUMBER_AT(critical_times(baseline, "execution_ns"), "mean");
    return alone_ns > 0 && NUMBER_AT(times, "count") > 0
               ? json_rounded(NUMBER_AT(times, "mean") / alone_ns, 6)
               : json_null();
}

static void put_protection(json_t *json, const json_t *summary, const json_t *baseline)
{
    const json_t *irq = critical_irq(summary);
    put(json, "slowdown", slowdown_json(summary, baseline));
    put(json, "mean_latency_ns",
        irq ? critical_figure(summary, "latency_ns", "mean") : json_null());
    put(json, "mean_execution_ns", critical_figure(summary, "execution_ns", "mean"));
    put(json, "mean_response_ns", critical_figure(summary, "response_ns", "mean"));
    put(json, "p99_response_ns", critical_figure(summary, "response_ns", "p99"));
    put(json, "worst_response_ns",
        NUMBER_AT(irq, "worst_response_ns") > 0 ? json_incref(AT(irq, "worst_response_ns"))
                                                : critical_figure(summary, "response_ns", "max"));
    uint64_t misses = 0;
    for (struct irq_walk at = {.summary = summary}; next_irq(&at);)
        if (strcmp(at.vm, TEXT_AT(summary, "critical_vm")) == 0)
            misses += (uint64_t)json_integer_value(AT(at.irq, "deadline_misses"));
    put_count(json, "critical_deadline_misses", misses);
}

/* With no reference, service is held against the raises, which a board's log may not have. */
static json_t *service_json(const json_t *summary, const json_t *reference, const char *vm)
{
    for (struct irq_walk at = {.summary = summary}; !reference && next_irq(&at);) {
        bool counts =
            vm ? strcmp(at.vm, vm) == 0 : strcmp(at.vm, TEXT_AT(summary, "critical_vm")) != 0;
        if (counts && lacks_raises(at.irq))
            return json_null();
    }
    return json_rounded(
        vm ? service_of_vm(summary, reference, vm) : service_kept(summary, reference), 9);
}

static void put_cost(json_t *json, const json_t *summary, const json_t *reference)
{
    json_t *vms = json_object();
    json_int_t longest_ns = 0;
    const char *name;
    json_t *vm;
    json_object_foreach (AT(summary, "vms"), name, vm) {
        if (strcmp(name, TEXT_AT(summary, "critical_vm")) == 0)
            continue;
        json_t *blackout_ns = AT(vm, "longest_blackout_ns");
        longest_ns = MAX(longest_ns, json_integer_value(blackout_ns));
        put(vms, name, json_object());
        put(AT(vms, name), "service_kept", service_json(summary, reference, name));
        json_object_set(AT(vms, name), "longest_blackout_ns", blackout_ns);
    }
    put(json, "service_kept", service_json(summary, reference, NULL));
    put(json, "longest_blackout_ns", json_integer(longest_ns));
    put(json, "vms", vms);
}

static json_t *figures_of_seed(const struct rivals *rivals, const json_t *summaries, size_t seed)
{
    static const char *const copied[] = {"deadline_misses", "fail_safe_entries", "rtm_overhead"};
    const json_t *summary = json_array_get(summaries, seed);
    json_t *json = json_pack("{sb}", "meets_deadlines", NUMBER_AT(summary, "deadline_misses") == 0);
    for (size_t i = 0; i < G_N_ELEMENTS(copied); i++)
        json_object_set(json, copied[i], AT(summary, copied[i]));
    put_protection(json, summary, json_array_get(rivals->baselines, seed));
    put_cost(json, summary, json_array_get(rivals->references, seed));
    return json;
}

static json_t *figures_of(const struct rivals *rivals, const json_t *summaries)
{
    json_t *seeds = json_array();
    for (size_t seed = 0; seed < json_array_size(summaries); seed++)
        json_array_append_new(seeds, figures_of_seed(rivals, summaries, seed));
    json_t *json = json_incref(json_array_get(seeds, 0));
    if (json_array_size(seeds) > 1) {
        json_t *spread = spread_objects(seeds);
        put(json, "meets_deadlines",
            json_boolean(NUMBER_AT(spread, "deadline_misses", "max") == 0));
        put(json, "spread", spread);
    }
    json_decref(seeds);
    return json;
}

static json_t *summary_of(const json_t *summaries)
{
    size_t seeds = json_array_size(summaries);
    return seeds == 0   ? json_null()
           : seeds == 1 ? json_incref(json_array_get(summaries, 0))
                        : spread_summary(summaries);
}

json_t *comparison_json(const struct rivals *rivals)
{
    json_t *json = json_pack("{si sn s{} s{} so so}", "format", COMPARISON_FORMAT, "verdict",
                             "figures", "policies", "baseline", summary_of(rivals->baselines),
                             "reference", summary_of(rivals->references));
    const char *name;
    json_t *summaries;
    json_object_foreach (rivals->runs, name, summaries) {
        put(AT(json, "figures"), name, figures_of(rivals, summaries));
        put(AT(json, "policies"), name, summary_of(summaries));
    }
    put(json, "verdict", verdict_json(json));
    return json;
}
