/* A comparison as CSV. Its columns are every figure that any policy has, by its dotted path. */
#include "base/csv.h"
#include "analysis/compare/tables.h"
#include "analysis/summary/figures.h"

#include <glib.h>

static json_t *row_of(const json_t *comparison, const char *policy)
{
    static const char *const counters[] = {"l1i_cache_refill", "l1d_cache_refill",
                                           "l2d_cache_refill", "bus_access"};
    const json_t *summary = AT(comparison, "policies", policy);
    json_t *row = json_pack("{ss sO sO sb}", "policy", policy, "kind", AT(summary, "policy_kind"),
                            "seed", AT(summary, "seed"), "best",
                            strcmp(policy, TEXT_AT(comparison, "verdict", "best")) == 0);
    flatten(row, NULL, AT(comparison, "figures", policy));
    const char *name;
    json_t *vm;
    json_object_foreach (AT(summary, "vms"), name, vm)
        for (size_t i = 0; i < G_N_ELEMENTS(counters); i++) {
            g_autofree char *path = g_strdup_printf("vms.%s.pmu.%s", name, counters[i]);
            flatten(row, path, AT(vm, "pmu", counters[i]));
        }
    flatten(row, "system_modes", AT(summary, "system_modes"));
    return row;
}

static void write_cell(struct csv *csv, const char *column, const json_t *value)
{
    if (json_is_integer(value) || (!value && g_str_has_prefix(column, "system_modes.")))
        csv_count(csv, (uint64_t)json_integer_value(value));
    else if (json_is_real(value))
        csv_real(csv, json_real_value(value));
    else if (json_is_boolean(value))
        csv_count(csv, json_is_true(value));
    else
        csv_text(csv, text_or_empty(value));
}

void comparison_csv(const json_t *comparison, FILE *stream)
{
    json_t *rows = json_array();
    json_t *columns = json_object();
    const char *key;
    json_t *value;
    json_object_foreach (AT(comparison, "policies"), key, value) {
        json_t *row = row_of(comparison, key);
        json_object_update_missing(columns, row);
        json_array_append_new(rows, row);
    }
    struct csv csv = {.stream = stream};
    json_object_foreach (columns, key, value)
        csv_text(&csv, key);
    csv_end_row(&csv);
    for (size_t i = 0; i < json_array_size(rows); i++) {
        json_object_foreach (columns, key, value)
            write_cell(&csv, key, AT(json_array_get(rows, i), key));
        csv_end_row(&csv);
    }
    json_decref(columns);
    json_decref(rows);
}
