#include "workload/recorded/replays.h"

#include "base/quantity.h"
#include "workload/recorded/fold.h"
#include "workload/recorded/recording.h"

struct loaded {
    struct recording *recording;
    const struct space *spaces[MAX_CPUS];
};

struct replays {
    struct guest_setup setup;
    GHashTable *files; /* by path */
};

static void unload(void *loaded)
{
    recording_free(((struct loaded *)loaded)->recording);
    g_free(loaded);
}

struct replays *replays_create(const struct guest_setup *setup)
{
    struct replays *replays = g_new(struct replays, 1);
    *replays =
        (struct replays){*setup, g_hash_table_new_full(g_str_hash, g_str_equal, g_free, unload)};
    return replays;
}

void replays_destroy(struct replays *replays)
{
    g_hash_table_unref(replays->files);
    g_free(replays);
}

static struct loaded *load(struct replays *replays, const struct step *step, struct fault *fault)
{
    g_autofree char *key = g_canonicalize_filename(step->file, NULL);
    struct loaded *loaded = g_hash_table_lookup(replays->files, key);
    if (loaded)
        return loaded;
    struct fault cause;
    struct recording *recording = recording_load(step->file, &cause);
    if (!recording) {
        fault_at(fault, step->place, "%s", cause.text);
        return NULL;
    }
    loaded = g_new(struct loaded, 1);
    *loaded = (struct loaded){.recording = recording};
    g_hash_table_insert(replays->files, g_steal_pointer(&key), loaded);
    return loaded;
}

static bool report_missing(const struct recording *recording, const struct step *step,
                           struct fault *fault)
{
    g_autoptr(GString) names = g_string_new(NULL);
    for (unsigned i = 0; i < recording->handlers->len; i++) {
        const struct recorded_handler *handler = recording->handlers->pdata[i];
        g_string_append_printf(names, "%s%s", i > 0 ? ", " : "", handler->name);
    }
    return fault_at(fault, step->place, "%s has no handler '%s'; set 'handler' to one of: %s",
                    step->file, step->handler, names->str);
}

bool replays_check(struct replays *replays, const struct step *step, struct fault *fault)
{
    const struct loaded *loaded = load(replays, step, fault);
    return loaded && (recording_find(loaded->recording, step->handler) ||
                      report_missing(loaded->recording, step, fault));
}

bool replays_prepare(struct replays *replays, const struct step *step, unsigned cpu,
                     struct path *path, struct fault *fault)
{
    if (!replays_check(replays, step, fault))
        return false;
    struct loaded *loaded = load(replays, step, fault);
    const struct recorded_handler *handler = recording_find(loaded->recording, step->handler);
    const struct guest_setup *setup = &replays->setup;
    uint64_t span_bytes = loaded->recording->span_bytes;
    if (!loaded->spaces[cpu])
        loaded->spaces[cpu] =
            cluster_allocate(setup->cluster, setup->vm, span_bytes, setup->colors);
    if (!loaded->spaces[cpu])
        return fault_at(
            fault, step->place,
            "this recording spans %s, more than the DRAM that is left in the VM's colors; "
            "give it more colors",
            quantity_rounded(QUANTITY_BYTES, (double)span_bytes).text);
    path_init(path, loaded->spaces[cpu], LEVEL_GUEST, 0);
    fold_records(path, &g_array_index(handler->records, uint64_t, 0), handler->records->len);
    return true;
}
