#include "analysis/summary/figures.h"

#include "base/json.h"

#include <glib.h>
#include <math.h>

double share_of(double part, double whole)
{
    return whole == 0 ? 0 : part / whole;
}

json_t *json_rounded(double value, int decimals)
{
    double scale = 1;
    while (decimals-- > 0)
        scale *= 10;
    return json_figure(round(value * scale) / scale);
}

void put(json_t *object, const char *key, json_t *value)
{
    json_object_set_new(object, key, value);
}

void put_count(json_t *object, const char *key, uint64_t count)
{
    put(object, key, json_count(count));
}

void put_share(json_t *object, const char *key, double share)
{
    put(object, key, json_rounded(share, 9));
}

json_t *value_at(const json_t *json, const char *key, ...)
{
    json_t *value = json_object_get(json, key);
    va_list keys;
    va_start(keys, key);
    while ((key = va_arg(keys, const char *)) != NULL)
        value = json_object_get(value, key);
    va_end(keys);
    return value;
}

const char *text_or_empty(const json_t *json)
{
    return json_is_string(json) ? json_string_value(json) : "";
}

static void flatten_part(json_t *flat, const char *prefix, const char *key, json_t *part)
{
    g_autofree char *path = prefix ? g_strjoin(".", prefix, key, NULL) : g_strdup(key);
    flatten(flat, path, part);
}

void flatten(json_t *flat, const char *prefix, json_t *json)
{
    const char *key;
    size_t i;
    json_t *part;
    json_object_foreach (json, key, part)
        flatten_part(flat, prefix, key, part);
    json_array_foreach (json, i, part) {
        g_autofree char *index = g_strdup_printf("%zu", i);
        flatten_part(flat, prefix, index, part);
    }
    if (!json_is_object(json) && !json_is_array(json))
        json_object_set(flat, prefix, json);
}

struct quantity_text show_time(double time_ns)
{
    return quantity_rounded(QUANTITY_NS, time_ns);
}

struct quantity_text show_count(double count)
{
    return quantity_rounded(QUANTITY_COUNT, round(count));
}

struct quantity_text show_factor(double factor)
{
    struct quantity_text shown;
    g_snprintf(shown.text, sizeof shown.text, "%.2fx", factor);
    return shown;
}

struct quantity_text show_share(double share)
{
    struct quantity_text shown;
    double percent = share * 100;
    if (share == 0 || share == 1)
        g_snprintf(shown.text, sizeof shown.text, "%.0f %%", percent);
    else if (percent < 0.01)
        g_strlcpy(shown.text, "<0.01 %", sizeof shown.text);
    else
        g_snprintf(shown.text, sizeof shown.text, "%.*f %%", percent < 1 ? 2 : 1,
                   share < 1 ? fmin(percent, 99.9) : percent);
    return shown;
}

struct quantity_text show_mode(const char *key)
{
    struct quantity_text shown;
    g_snprintf(shown.text, sizeof shown.text, "%s%s", g_ascii_isdigit(*key) ? "mode " : "", key);
    g_strdelimit(shown.text, "_", '-');
    return shown;
}

struct quantity_text show_set(const json_t *list)
{
    struct quantity_text shown = {""};
    int used = 0;
    for (size_t first = 0, next = 1; first < json_array_size(list); first = next++) {
        int from = (int)json_integer_value(json_array_get(list, first));
        int to = from;
        for (; json_integer_value(json_array_get(list, next)) == to + 1; next++)
            to++;
        used += g_snprintf(shown.text + used, sizeof shown.text - (size_t)used,
                           to > from ? "%s%d-%d" : "%s%d", first > 0 ? ", " : "", from, to);
    }
    return shown;
}

char *show_seed(const json_t *summary)
{
    const json_t *seed = AT(summary, "seed");
    return json_is_string(seed) ? g_strdup(json_string_value(seed))
                                : g_strdup_printf("%lld", json_integer_value(seed));
}

char *show_span(const json_t *summary)
{
    struct quantity_text whole = show_time(NUMBER_AT(summary, "simulated_ns"));
    double warmup_ns = NUMBER_AT(summary, "warmup_ns");
    return warmup_ns == 0 ? g_strdup(whole.text)
                          : g_strdup_printf("%s, of which %s are warm-up", whole.text,
                                            show_time(warmup_ns).text);
}

/* The key after `key`, or the first if that is NULL. NULL after the last. */
static const char *key_after(json_t *object, const char *key)
{
    return json_object_iter_key(key ? json_object_iter_next(object, json_object_key_to_iter(key))
                                    : json_object_iter(object));
}

bool next_irq(struct irq_walk *at)
{
    json_t *vms = AT(at->summary, "vms");
    if (!at->vm)
        at->vm = key_after(vms, NULL);
    for (; at->vm; at->vm = key_after(vms, at->vm)) {
        at->name = key_after(AT(vms, at->vm, "irqs"), at->name);
        if (at->name) {
            at->irq = AT(vms, at->vm, "irqs", at->name);
            return true;
        }
    }
    return false;
}

bool lacks_raises(const json_t *irq)
{
    return NUMBER_AT(irq, "delivered") > NUMBER_AT(irq, "latency_ns", "count");
}

bool has_deadlines(const json_t *summary)
{
    for (struct irq_walk at = {.summary = summary}; next_irq(&at);)
        if (NUMBER_AT(at.irq, "deadline_ns") > 0 && NUMBER_AT(at.irq, "raised") +
                                                            NUMBER_AT(at.irq, "delivered") +
                                                            NUMBER_AT(at.irq, "deadline_misses") >
                                                        0)
            return true;
    return false;
}

json_t *critical_irq(const json_t *summary)
{
    const char *irq = json_string_value(AT(summary, "critical_irq"));
    return irq ? AT(summary, "vms", TEXT_AT(summary, "critical_vm"), "irqs", irq) : NULL;
}

json_t *critical_times(const json_t *summary, const char *key)
{
    const json_t *irq = critical_irq(summary);
    return irq ? AT(irq, key)
               : AT(summary, "vms", TEXT_AT(summary, "critical_vm"), "background", "pass_ns");
}

char *critical_job_name(const json_t *summary)
{
    const char *vm = TEXT_AT(summary, "critical_vm");
    return critical_irq(summary) ? g_strdup_printf("%s.%s", vm, TEXT_AT(summary, "critical_irq"))
                                 : g_strdup_printf("%s's background work", vm);
}
