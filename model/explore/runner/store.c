#include "explore/runner/store.h"

#include "base/inputs.h"
#include "explore/runner/wire.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

static char *read_digest(const char *path)
{
    FILE *file = fopen(path, "rbe");
    if (!file)
        return NULL;
    g_autoptr(GChecksum) sum = g_checksum_new(G_CHECKSUM_SHA256);
    guchar bytes[1 << 16];
    for (size_t size; (size = fread(bytes, 1, sizeof bytes, file)) > 0;)
        g_checksum_update(sum, bytes, (gssize)size);
    bool whole = !ferror(file);
    fclose(file);
    return whole ? g_strdup(g_checksum_get_string(sum)) : NULL;
}

/* Thousands of points share a few files, so each is read once for as long as it stays the same. */
static bool add_file(json_t *digests, const char *path, struct fault *fault)
{
    static GHashTable *known;
    if (!known)
        known = g_hash_table_new(g_str_hash, g_str_equal);
    struct stat info;
    char *digest = NULL;
    if (stat(path, &info) == 0) {
        g_autofree char *identity = g_strdup_printf(
            "%ju %ju %jd %jd.%ld", (uintmax_t)info.st_dev, (uintmax_t)info.st_ino,
            (intmax_t)info.st_size, (intmax_t)info.st_ctim.tv_sec, info.st_ctim.tv_nsec);
        digest = g_hash_table_lookup(known, identity);
        if (!digest && (digest = read_digest(path)) != NULL)
            g_hash_table_insert(known, g_steal_pointer(&identity), digest);
    }
    if (!digest)
        return fault_errno(fault, errno, path, "read");
    inputs_note(path);
    json_array_append_new(digests, json_string(digest));
    return true;
}

static bool add_recordings(json_t *digests, const struct work *work, struct fault *fault)
{
    for (size_t i = 0; i < work->count; i++)
        if (work->steps[i].op == STEP_REPLAY && !add_file(digests, work->steps[i].file, fault))
            return false;
    return true;
}

static bool add_files(json_t *digests, const struct scenario *scenario, struct fault *fault)
{
    bool ok = add_file(digests, "/proc/self/exe", fault);
    for (unsigned v = 0; ok && v < scenario->vm_count; v++) {
        const struct scenario_vm *vm = &scenario->vms[v];
        ok = (!vm->guest || add_file(digests, vm->guest, fault)) &&
             add_recordings(digests, &vm->background, fault);
        for (unsigned i = 0; ok && i < vm->irq_count; i++)
            ok = add_recordings(digests, &vm->irqs[i].work, fault);
    }
    return ok;
}

bool store_key(const struct point *point, struct store_key *key, struct fault *fault)
{
    struct scenario *scenario = point_load(point, fault);
    if (!scenario)
        return false;
    g_autofree char *name = g_path_get_basename(point->path); /* which the summary shows */
    struct point resolved = *point;
    resolved.path = name;
    resolved.text = scenario->text;
    resolved.platform = &scenario->platform;
    resolved.trace_path = NULL;
    json_t *inputs = json_pack("[os]", wire_from_point(&resolved), scenario->platform_name);
    bool ok = add_files(inputs, scenario, fault);
    char *text = json_dumps(inputs, JSON_COMPACT);
    g_autofree char *hex = g_compute_checksum_for_string(G_CHECKSUM_SHA256, text, -1);
    g_strlcpy(key->hex, hex, sizeof key->hex);
    free(text);
    json_decref(inputs);
    scenario_free(scenario);
    return ok;
}

bool store_create(const char *directory, struct fault *fault)
{
    return g_mkdir_with_parents(directory, 0777) == 0 ||
           fault_errno(fault, errno, directory, "make this directory");
}

static char *path_of(const char *directory, const struct store_key *key)
{
    return g_strdup_printf("%s/%s.json", directory, key->hex);
}

bool store_get(const char *directory, const struct store_key *key, struct point_result *result)
{
    g_autofree char *path = path_of(directory, key);
    json_t *json = json_load_file(path, 0, NULL);
    bool found = wire_to_result(json, result) && result->summary;
    json_decref(json);
    return found;
}

bool store_put(const char *directory, const struct store_key *key,
               const struct point_result *result, struct fault *fault)
{
    g_autofree char *path = path_of(directory, key);
    return wire_write(path, wire_from_result(result), fault);
}
