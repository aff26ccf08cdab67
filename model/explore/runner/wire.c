#include "explore/runner/wire.h"

#include "base/output.h"
#include "scenario/platform_file.h"

#include <string.h>

/* Paths need not be UTF-8, and JSON must be, so all text travels with C's escapes. */
static json_t *from_text(const char *text)
{
    if (!text)
        return json_null();
    g_autofree char *escaped = g_strescape(text, NULL);
    return json_string(escaped);
}

static char *to_text(const json_t *json, GPtrArray *owned)
{
    if (!json_is_string(json))
        return NULL;
    char *text = g_strcompress(json_string_value(json));
    g_ptr_array_add(owned, text);
    return text;
}

static json_t *from_platform(const struct platform *platform)
{
    if (!platform)
        return json_null();
    json_t *values = json_array();
    for (size_t i = 0; i < PARAMETER_COUNT; i++)
        json_array_append_new(values, json_integer((json_int_t)parameter_get(platform, i)));
    return values;
}

static struct platform *to_platform(const json_t *values, GPtrArray *owned)
{
    if (!json_is_array(values))
        return NULL;
    struct platform *platform = g_new0(struct platform, 1);
    g_ptr_array_add(owned, platform);
    for (size_t i = 0; i < PARAMETER_COUNT; i++)
        parameter_set(platform, i, (uint64_t)json_integer_value(json_array_get(values, i)));
    return platform;
}

json_t *wire_from_point(const struct point *point)
{
    json_t *overrides = json_array();
    for (size_t i = 0; point->overrides && point->overrides[i]; i++)
        json_array_append_new(overrides, from_text(point->overrides[i]));
    json_t *json = json_pack("{ss? sO?}", "probe", point->probe ? point->probe->name : NULL,
                             "settings", point->probe_settings);
    json_object_set_new(json, "path", from_text(point->path));
    json_object_set_new(json, "text", from_text(point->text));
    json_object_set_new(json, "overrides", overrides);
    json_object_set_new(json, "policy", from_text(point->policy));
    json_object_set_new(json, "no_policy", json_boolean(point->no_policy));
    if (point->has_seed)
        json_object_set_new(json, "seed", json_integer((json_int_t)point->seed));
    json_object_set_new(json, "idle_vms", json_integer(point->idle_vms));
    json_object_set_new(json, "platform", from_platform(point->platform));
    json_object_set_new(json, "trace", from_text(point->trace_path));
    json_object_set_new(json, "plots", json_boolean(point->plots));
    return json;
}

bool wire_to_point(json_t *json, const struct probe *const *probes, struct point *point,
                   GPtrArray *owned, struct fault *fault)
{
    const json_t *listed = json_object_get(json, "overrides");
    const char **overrides = g_new0(const char *, json_array_size(listed) + 1);
    g_ptr_array_add(owned, overrides);
    for (size_t i = 0; i < json_array_size(listed); i++)
        overrides[i] = to_text(json_array_get(listed, i), owned);
    json_t *settings = json_object_get(json, "settings");
    *point = (struct point){
        .path = to_text(json_object_get(json, "path"), owned),
        .text = to_text(json_object_get(json, "text"), owned),
        .overrides = overrides,
        .policy = to_text(json_object_get(json, "policy"), owned),
        .no_policy = json_is_true(json_object_get(json, "no_policy")),
        .plots = json_is_true(json_object_get(json, "plots")),
        .has_seed = json_is_integer(json_object_get(json, "seed")),
        .seed = (uint64_t)json_integer_value(json_object_get(json, "seed")),
        .idle_vms = (unsigned)json_integer_value(json_object_get(json, "idle_vms")),
        .platform = to_platform(json_object_get(json, "platform"), owned),
        .trace_path = to_text(json_object_get(json, "trace"), owned),
        .probe_settings = json_is_null(settings) ? NULL : settings,
    };
    if (!point->path)
        return fault_set(fault, STATUS_INPUT, "a point names no scenario");
    const char *probe = json_string_value(json_object_get(json, "probe"));
    for (size_t i = 0; probe && probes[i]; i++)
        if (strcmp(probes[i]->name, probe) == 0)
            point->probe = probes[i];
    return !probe || point->probe ||
           fault_set(fault, STATUS_INPUT, "a worker cannot run the probe '%s'", probe);
}

json_t *wire_from_result(const struct point_result *result)
{
    if (result->fault.status != STATUS_DONE)
        return json_pack("{si si so}", "format", WIRE_FORMAT, "status", (int)result->fault.status,
                         "fault", from_text(result->fault.text));
    return json_pack("{si sO sO*}", "format", WIRE_FORMAT, "summary", result->summary, "findings",
                     result->findings);
}

bool wire_to_result(json_t *json, struct point_result *result)
{
    *result = (struct point_result){0};
    if (json_integer_value(json_object_get(json, "format")) != WIRE_FORMAT)
        return false;
    const char *escaped = json_string_value(json_object_get(json, "fault"));
    if (escaped) {
        g_autofree char *text = g_strcompress(escaped);
        bool is_input = json_integer_value(json_object_get(json, "status")) == STATUS_INPUT;
        fault_set(&result->fault, is_input ? STATUS_INPUT : STATUS_ENVIRONMENT, "%s", text);
        return true;
    }
    if (!json_is_object(json_object_get(json, "summary")))
        return false;
    result->summary = json_incref(json_object_get(json, "summary"));
    result->findings = json_incref(json_object_get(json, "findings"));
    return true;
}

bool wire_write(const char *path, json_t *json, struct fault *fault)
{
    struct output *output = output_open(path, fault);
    if (output)
        json_dumpf(json, output_stream(output), JSON_COMPACT);
    json_decref(json);
    return output && output_commit(output, fault);
}
