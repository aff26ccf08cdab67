#include "analysis/summary/spread.h"

#include "analysis/summary/figures.h"

#include <glib.h>
#include <math.h>

json_t *spread_of(const json_t *numbers)
{
    size_t count = json_array_size(numbers);
    json_t *least = json_array_get(numbers, 0);
    json_t *most = least;
    double sum = 0;
    double squares = 0;
    size_t i;
    json_t *number;
    json_array_foreach (numbers, i, number) {
        sum += json_number_value(number);
        least = json_number_value(number) < json_number_value(least) ? number : least;
        most = json_number_value(number) > json_number_value(most) ? number : most;
    }
    double mean = share_of(sum, (double)count);
    json_array_foreach (numbers, i, number)
        squares += (json_number_value(number) - mean) * (json_number_value(number) - mean);
    double stddev = count > 1 ? sqrt(squares / (double)(count - 1)) : 0;
    return json_pack("{sO? so sO? so}", "min", least, "mean", json_rounded(mean, 6), "max", most,
                     "stddev", json_rounded(stddev, 6));
}

/* The value under a key in each object that has one. Times with no samples are left out, since
 * their zeros are not figures. */
static json_t *gather(const json_t *objects, const char *key)
{
    json_t *values = json_array();
    size_t i;
    json_t *object;
    json_array_foreach (objects, i, object) {
        const json_t *count = AT(object, "count");
        bool no_samples = json_is_integer(count) && json_integer_value(count) == 0;
        if (AT(object, key) && !json_is_null(AT(object, key)) &&
            (!no_samples || strcmp(key, "count") == 0))
            json_array_append(values, AT(object, key));
    }
    return values;
}

static json_t *spread_alike(const json_t *values);

json_t *spread_objects(const json_t *objects)
{
    json_t *spread = json_object();
    size_t i;
    json_t *object;
    json_array_foreach (objects, i, object) {
        const char *key;
        json_t *value;
        json_object_foreach (object, key, value) {
            if (AT(spread, key) || json_is_string(value))
                continue;
            json_t *values = gather(objects, key);
            bool is_label = json_is_integer(value) && strcmp(key, "mode") == 0;
            json_t *figure = is_label ? json_incref(value) : spread_alike(values);
            if (figure)
                put(spread, key, figure);
            json_decref(values);
        }
    }
    return spread;
}

static json_t *spread_lists(const json_t *lists)
{
    json_t *spread = json_array();
    for (size_t index = 0; index < json_array_size(json_array_get(lists, 0)); index++) {
        json_t *entries = json_array();
        size_t i;
        json_t *list;
        json_array_foreach (lists, i, list)
            json_array_append(entries, json_array_get(list, index));
        json_array_append_new(spread, spread_objects(entries));
        json_decref(entries);
    }
    return spread;
}

/* Of the same part of each summary. NULL if that part holds no figures. */
static json_t *spread_alike(const json_t *values)
{
    const json_t *first = json_array_get(values, 0);
    if (json_is_number(first))
        return spread_of(values);
    if (json_is_object(first))
        return spread_objects(values);
    return json_is_object(json_array_get(first, 0)) ? spread_lists(values) : NULL;
}

json_t *spread_summary(const json_t *summaries)
{
    static const char *const keys[] = {"deadline_misses", "fail_safe_entries", "rtm_overhead",
                                       "system_modes", "vms"};
    json_t *spread = json_pack("{so}", "seeds", gather(summaries, "seed"));
    for (size_t i = 0; i < G_N_ELEMENTS(keys); i++) {
        json_t *values = gather(summaries, keys[i]);
        put(spread, keys[i], spread_alike(values));
        json_decref(values);
    }
    json_t *summary = json_deep_copy(json_array_get(summaries, 0));
    put(summary, "spread", spread);
    return summary;
}
