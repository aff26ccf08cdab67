#include "analysis/compare/verdict.h"

#include "analysis/summary/figures.h"

#include <glib.h>
#include <math.h>

/* Over several seeds a policy is judged by its mean service and its worst of everything else. */
static double judged(const json_t *figures, const char *key, const char *over_seeds)
{
    const json_t *value =
        AT(figures, "spread") ? AT(figures, "spread", key, over_seeds) : AT(figures, key);
    return json_is_number(value) ? json_number_value(value) : INFINITY;
}

/* Below 0 if it is not known. */
static double service_of(const json_t *figures)
{
    double service = judged(figures, "service_kept", "mean");
    return isinf(service) ? -1 : service;
}

static double worst_of(const json_t *figures)
{
    return judged(figures, "worst_response_ns", "max");
}

static double misses_of(const json_t *figures)
{
    return judged(figures, "deadline_misses", "max");
}

static bool is_better(const json_t *a, const json_t *b, bool deadlines)
{
    if (misses_of(a) != misses_of(b))
        return misses_of(a) < misses_of(b);
    bool service_first = deadlines && misses_of(a) == 0;
    if (service_first ? service_of(a) != service_of(b) : worst_of(a) == worst_of(b))
        return service_of(a) > service_of(b);
    return worst_of(a) < worst_of(b);
}

/* "A, B and C miss a deadline. " */
static void name_them(GString *text, const json_t *names, const char *one, const char *several)
{
    size_t count = json_array_size(names);
    for (size_t i = 0; i < count; i++)
        g_string_append_printf(text, "%s'%s'",
                               i == 0          ? ""
                               : i + 1 < count ? ", "
                                               : " and ",
                               json_string_value(json_array_get(names, i)));
    if (count > 0)
        g_string_append_printf(text, " %s. ", count == 1 ? one : several);
}

static void describe_leader(GString *text, const json_t *summary, const json_t *figures)
{
    g_autofree char *job = critical_job_name(summary);
    double deadline_ns = NUMBER_AT(critical_irq(summary), "deadline_ns");
    if (isinf(worst_of(figures))) {
        g_string_append_printf(text, "Under it, no response of %s was seen. ", job);
        return;
    }
    g_string_append_printf(text, "Under it, %s responds in %s at worst", job,
                           show_time(worst_of(figures)).text);
    if (deadline_ns > 0)
        g_string_append_printf(text, ", against a deadline of %s", show_time(deadline_ns).text);
    if (json_object_size(AT(figures, "vms")) > 0 && service_of(figures) >= 0)
        g_string_append_printf(text, ", and the other VMs keep %s of their service",
                               show_share(service_of(figures)).text);
    g_string_append(text, ". ");
}

static bool is_incomplete(const json_t *summary)
{
    for (struct irq_walk at = {.summary = summary}; next_irq(&at);)
        if (NUMBER_AT(at.irq, "deadline_ns") > 0 && lacks_raises(at.irq))
            return true;
    return !json_is_true(AT(summary, "complete"));
}

static json_t *detail_json(const json_t *comparison, const char *leader, bool deadlines)
{
    json_t *meeting = json_array();
    json_t *missing = json_array();
    json_t *incomplete = json_array();
    const char *name;
    json_t *figures;
    json_object_foreach (AT(comparison, "figures"), name, figures) {
        if (deadlines && strcmp(name, leader) != 0)
            json_array_append_new(misses_of(figures) == 0 ? meeting : missing, json_string(name));
        if (is_incomplete(AT(comparison, "policies", name)))
            json_array_append_new(incomplete, json_string(name));
    }
    g_autoptr(GString) text = g_string_new(NULL);
    const json_t *summary = AT(comparison, "policies", leader);
    describe_leader(text, summary, AT(comparison, "figures", leader));
    name_them(text, meeting, "also meets every deadline", "also meet every deadline");
    if (misses_of(AT(comparison, "figures", leader)) == 0)
        name_them(text, missing, "does not", "do not");
    name_them(text, incomplete, "is judged on an incomplete trace",
              "are judged on incomplete traces");
    if (AT(summary, "spread"))
        g_string_append_printf(text, "This is over %zu seeds.",
                               json_array_size(AT(summary, "spread", "seeds")));
    json_decref(meeting);
    json_decref(missing);
    json_decref(incomplete);
    return json_string(g_strchomp(text->str));
}

static bool states_a_deadline(const json_t *summary)
{
    for (struct irq_walk at = {.summary = summary}; next_irq(&at);)
        if (NUMBER_AT(at.irq, "deadline_ns") > 0)
            return true;
    return false;
}

static json_t *headline_json(const json_t *comparison, const char *leader, bool deadlines,
                             size_t meeting)
{
    const json_t *all = AT(comparison, "figures");
    const json_t *figures = AT(all, leader);
    bool alone = json_object_size(all) == 1;
    struct quantity_text misses = show_count(misses_of(figures));
    const char *plural = misses_of(figures) == 1 ? "" : "s";
    if (!deadlines && states_a_deadline(AT(comparison, "policies", leader)))
        return json_string(
            "No job with a deadline was raised in the measured time; lengthen the run");
    if (!deadlines)
        return json_sprintf(alone ? "No job has a deadline to judge '%s' by"
                                  : "No job has a deadline; '%s' protects the critical VM best",
                            leader);
    if (meeting == 0)
        return json_sprintf(alone ? "'%s' misses %s deadline%s"
                                  : "No policy meets every deadline; '%s' comes nearest, missing "
                                    "%s deadline%s",
                            leader, misses.text, plural);
    if (meeting == 1)
        return json_sprintf(alone ? "'%s' meets every deadline" : "Only '%s' meets every deadline",
                            leader);
    return json_sprintf("Of the %zu policies that meet every deadline, '%s' keeps the most service",
                        meeting, leader);
}

json_t *verdict_json(const json_t *comparison)
{
    json_t *all = AT(comparison, "figures");
    bool deadlines = false;
    const char *name;
    json_t *value;
    json_object_foreach (AT(comparison, "policies"), name, value)
        deadlines |= has_deadlines(value);
    json_t *meeting = json_array();
    const char *leader = json_object_iter_key(json_object_iter(all));
    json_object_foreach (all, name, value) {
        if (misses_of(value) == 0)
            json_array_append_new(meeting, json_string(name));
        if (is_better(value, AT(all, leader), deadlines))
            leader = name;
    }
    size_t count = json_array_size(meeting);
    return json_pack("{sb so ss? so so}", "has_deadlines", deadlines, "meeting", meeting, "best",
                     deadlines && count > 0 ? leader : NULL, "headline",
                     headline_json(comparison, leader, deadlines, count), "detail",
                     detail_json(comparison, leader, deadlines));
}
