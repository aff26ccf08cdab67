#include "analysis/diff/diff.h"

#include "analysis/diff/matcher.h"
#include "analysis/diff/periods.h"
#include "analysis/summary/figures.h"
#include "analysis/summary/summary.h"
#include "base/json.h"
#include "trace/reader.h"

#include <glib.h>

struct reading {
    struct trace_reader *readers[SIDES];
    struct summary *summaries[SIDES];
    struct matcher *matcher;
    struct periods *periods;
};

static bool read_both(const struct reading *reading, struct fault *fault)
{
    struct event_sink sinks[SIDES];
    for (unsigned side = 0; side < SIDES; side++) {
        sinks[side] = summary_sink(reading->summaries[side]);
        sinks[side].begin(sinks[side].context, trace_reader_info(reading->readers[side]));
    }
    for (unsigned open = SIDES; open > 0;) {
        unsigned side = matcher_wants(reading->matcher);
        if (side == SIDES)
            side = periods_wants(reading->periods);
        struct trace_reader *reader = reading->readers[side];
        struct event event;
        enum trace_step step = trace_reader_next(reader, &event, fault);
        if (step == TRACE_FAULT)
            return false;
        if (step == TRACE_EVENT) {
            sinks[side].event(sinks[side].context, &event);
            matcher_add(reading->matcher, side, &event, trace_reader_line(reader));
            periods_add(reading->periods, side, &event);
        } else {
            trace_reader_warn(reader);
            matcher_end(reading->matcher, side);
            periods_end(reading->periods, side);
            open--;
        }
    }
    return true;
}

/* The zeros of a distribution with no samples are not figures. */
static void drop_empty_times(json_t *json)
{
    const char *key;
    json_t *value;
    void *next;
    json_object_foreach_safe (json, next, key, value)
        if (json_is_integer(AT(value, "count")) && json_integer_value(AT(value, "count")) == 0)
            json_object_del(json, key);
        else
            drop_empty_times(value);
}

/* Every number of a summary that is a result, by its path. */
static json_t *figures_of(json_t *summary)
{
    static const char *const settings[] = {"criticality", "cpus", "colors", "console"};
    const char *name;
    json_t *vm;
    json_object_foreach (AT(summary, "vms"), name, vm)
        for (size_t i = 0; i < G_N_ELEMENTS(settings); i++)
            json_object_del(vm, settings[i]);
    drop_empty_times(summary);
    json_t *flat = json_object();
    flatten(flat, NULL, summary);
    json_t *value;
    void *next;
    json_object_foreach_safe (flat, next, name, value)
        if (!json_is_number(value) || strcmp(name, "seed") == 0 || g_str_has_suffix(name, ".mode"))
            json_object_del(flat, name);
    return flat;
}

static json_t *changes_json(json_t *const summaries[SIDES])
{
    json_auto_t *a = figures_of(summaries[0]);
    json_auto_t *b = figures_of(summaries[1]);
    json_auto_t *both = json_copy(a);
    json_object_update_missing(both, b);
    json_t *changes = json_object();
    const char *path;
    json_t *value;
    json_object_foreach (both, path, value) {
        double before = NUMBER_AT(a, path);
        double after = NUMBER_AT(b, path);
        if (before != after)
            put(changes, path,
                json_pack("{sO? sO? so}", "a", AT(a, path), "b", AT(b, path), "change",
                          before != 0 && AT(b, path) ? json_rounded(after / before - 1, 9)
                                                     : json_null()));
    }
    return changes;
}

static json_t *result_json(const struct reading *reading, const char *const paths[SIDES],
                           const struct diff_options *options)
{
    static const char *const copied[] = {"scenario", "policy", "origin", "seed", "complete"};
    json_t *parting = matcher_parting_json(reading->matcher);
    json_t *json =
        json_pack("{si sb sb so}", "format", DIFF_FORMAT, "same", json_is_null(parting),
                  "decisions_only", options->decisions_only, "tolerance_ns",
                  options->tolerance_ns == NEVER ? json_null() : json_count(options->tolerance_ns));
    json_t *summaries[SIDES];
    for (unsigned side = 0; side < SIDES; side++) {
        summaries[side] = summary_json(reading->summaries[side]);
        put(json, SIDE_KEY(side), json_pack("{so}", "file", json_text(paths[side])));
        for (size_t i = 0; i < G_N_ELEMENTS(copied); i++)
            json_object_set(AT(json, SIDE_KEY(side)), copied[i], AT(summaries[side], copied[i]));
    }
    put_count(json, "events_paired", matcher_pairs(reading->matcher));
    put(json, "first_difference", parting);
    put(json, "periods", periods_json(reading->periods));
    put(json, "figures", changes_json(summaries));
    for (unsigned side = 0; side < SIDES; side++)
        json_decref(summaries[side]);
    return json;
}

json_t *diff_traces(const char *const paths[SIDES], const struct diff_options *options,
                    struct fault *fault)
{
    struct trace_reader *a = trace_reader_open(paths[0], fault);
    struct trace_reader *b = a ? trace_reader_open(paths[1], fault) : NULL;
    json_t *json = NULL;
    if (b) {
        const struct run_info *infos[SIDES] = {trace_reader_info(a), trace_reader_info(b)};
        struct reading reading = {{a, b},
                                  {summary_new(), summary_new()},
                                  matcher_new(infos, options),
                                  periods_new(infos, options->period_rows)};
        trace_reader_show_progress(a);
        if (read_both(&reading, fault))
            json = result_json(&reading, paths, options);
        periods_free(reading.periods);
        matcher_free(reading.matcher);
        for (unsigned side = 0; side < SIDES; side++)
            summary_free(reading.summaries[side]);
    }
    trace_reader_close(a);
    trace_reader_close(b);
    return json;
}
