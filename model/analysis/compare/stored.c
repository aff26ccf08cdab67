#include "analysis/compare/stored.h"

#include "analysis/summary/figures.h"
#include "analysis/summary/summary.h"
#include "trace/reader.h"

#include <glib.h>

/* Appends the trace's summary to `summaries`, and its plots to `plots` unless that is NULL. */
static bool summarise(const char *path, json_t *summaries, json_t *plots, struct fault *fault)
{
    struct trace_reader *reader = trace_reader_open(path, fault);
    if (!reader)
        return false;
    trace_reader_show_progress(reader);
    struct summary *summary = summary_new();
    bool read = trace_reader_play(reader, summary_sink(summary), fault);
    if (read) {
        trace_reader_warn(reader);
        json_array_append_new(summaries, summary_json(summary));
        if (plots)
            json_array_append_new(plots, summary_plots_json(summary));
    }
    summary_free(summary);
    trace_reader_close(reader);
    return read;
}

static size_t count_alike(const json_t *summaries, const json_t *summary, const char *key)
{
    size_t count = 0;
    for (size_t i = 0; i < json_array_size(summaries); i++)
        count += json_equal(AT(json_array_get(summaries, i), key), AT(summary, key)) != 0;
    return count;
}

static bool is_reference(const json_t *summaries, const json_t *summary)
{
    static const char *const shared[] = {"scenario", "seed", "measured_ns"};
    for (size_t i = 0; i < G_N_ELEMENTS(shared); i++)
        if (count_alike(summaries, summary, shared[i]) < json_array_size(summaries))
            return false;
    const char *name;
    json_t *vm;
    json_object_foreach (AT(summary, "vms"), name, vm)
        if (json_array_size(AT(vm, "colors")) < COLORS)
            return false;
    return strcmp(TEXT_AT(summary, "policy_kind"), "none") == 0;
}

static void add_runs(struct rivals *rivals, const char *const *paths, const json_t *summaries,
                     const json_t *plots)
{
    size_t i;
    json_t *summary;
    json_array_foreach (summaries, i, summary) {
        g_autofree char *name = count_alike(summaries, summary, "policy") == 1
                                    ? g_strdup(TEXT_AT(summary, "policy"))
                                    : g_utf8_make_valid(paths[i], -1);
        while (AT(rivals->runs, name)) {
            g_autofree char *taken = name;
            name = g_strdup_printf("%s (%zu)", taken, i + 1);
        }
        rivals_add(rivals, name, json_incref(summary), json_incref(json_array_get(plots, i)));
        if (json_array_size(rivals->references) == 0 && is_reference(summaries, summary))
            json_array_append(rivals->references, summary);
    }
}

bool rivals_read(const struct stored_runs *stored, struct rivals *rivals, struct fault *fault)
{
    json_t *summaries = json_array();
    json_t *plots = json_array();
    bool read =
        (!stored->baseline || summarise(stored->baseline, rivals->baselines, NULL, fault)) &&
        (!stored->reference || summarise(stored->reference, rivals->references, NULL, fault));
    for (const char *const *path = stored->paths; read && *path; path++)
        read = summarise(*path, summaries, plots, fault);
    if (read)
        add_runs(rivals, stored->paths, summaries, plots);
    json_decref(summaries);
    json_decref(plots);
    return read;
}
