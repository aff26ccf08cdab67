#include "explore/sweep/rows.h"

#include "analysis/summary/service.h"
#include "base/csv.h"

#include <math.h>

static const char *const run_keys[] = {"deadline_misses", "fail_safe_entries", "rtm_overhead",
                                       NULL};
static const char *const irq_keys[] = {"raised",
                                       "delivered",
                                       "merged",
                                       "dropped",
                                       "pending_at_end",
                                       "deadline_misses",
                                       "worst_response_ns",
                                       "longest_blackout_ns",
                                       NULL};
static const char *const time_keys[] = {"latency_ns", "execution_ns", "response_ns", NULL};
static const char *const statistic_keys[] = {"mean", "p99", "max", NULL};
static const char *const pmu_keys[] = {"l1d_cache_refill", "l2d_cache_refill", "bus_access", NULL};

static void add(GArray *figures, const char *path, const char *key, double value)
{
    g_autofree char *column = g_strconcat(path, key, NULL);
    struct figure figure = {g_quark_from_string(column), value};
    g_array_append_val(figures, figure);
}

static void add_keys(GArray *figures, const char *path, const json_t *object,
                     const char *const *keys)
{
    for (; *keys; keys++) {
        const json_t *value = json_object_get(object, *keys);
        add(figures, path, *keys, json_is_number(value) ? json_number_value(value) : NAN);
    }
}

/* The time of jobs that never ran is left empty: a zero would pass for a good result. */
static void add_times(GArray *figures, const char *path, const json_t *object, const char *key)
{
    const json_t *times = json_object_get(object, key);
    g_autofree char *inner = g_strconcat(path, key, ".", NULL);
    bool any = json_number_value(json_object_get(times, "count")) > 0;
    add_keys(figures, inner, any ? times : NULL, statistic_keys);
}

static void add_vm(GArray *figures, const char *vm_name, json_t *vm)
{
    const char *name;
    json_t *irq;
    json_object_foreach (json_object_get(vm, "irqs"), name, irq) {
        g_autofree char *path = g_strdup_printf("vms.%s.irqs.%s.", vm_name, name);
        add_keys(figures, path, irq, irq_keys);
        for (size_t i = 0; time_keys[i]; i++)
            add_times(figures, path, irq, time_keys[i]);
    }
    const json_t *background = json_object_get(vm, "background");
    g_autofree char *background_path = g_strdup_printf("vms.%s.background.", vm_name);
    add_keys(figures, background_path, background, (const char *const[]){"passes", NULL});
    add_times(figures, background_path, background, "pass_ns");
    g_autofree char *pmu_path = g_strdup_printf("vms.%s.pmu.", vm_name);
    add_keys(figures, pmu_path, json_object_get(vm, "pmu"), pmu_keys);
}

struct row row_of_summary(json_t *summary, const json_t *reference)
{
    GArray *figures = g_array_new(false, false, sizeof(struct figure));
    add_keys(figures, "", summary, run_keys);
    if (reference)
        add(figures, "", "service", service_kept(summary, reference));
    const char *name;
    json_t *vm;
    json_object_foreach (json_object_get(summary, "vms"), name, vm) {
        g_autofree char *path = g_strdup_printf("vms.%s.", name);
        if (reference)
            add(figures, path, "service", service_of_vm(summary, reference, name));
        add_vm(figures, name, vm);
    }
    return (struct row){.figures = figures};
}

void row_clear(struct row *row)
{
    g_clear_pointer(&row->figures, g_array_unref);
    g_clear_pointer(&row->failure, g_free);
}

/* Maps each column to its position plus one, and writes its heading. */
static GHashTable *write_figure_headings(const struct grid *grid, const struct row *rows,
                                         struct csv *csv)
{
    GHashTable *positions = g_hash_table_new(NULL, NULL);
    for (size_t point = 0; point < grid->count; point++) {
        for (guint i = 0; rows[point].figures && i < rows[point].figures->len; i++) {
            GQuark column = g_array_index(rows[point].figures, struct figure, i).column;
            if (g_hash_table_contains(positions, GUINT_TO_POINTER(column)))
                continue;
            guint position = g_hash_table_size(positions) + 1;
            g_hash_table_insert(positions, GUINT_TO_POINTER(column), GUINT_TO_POINTER(position));
            csv_text(csv, g_quark_to_string(column));
        }
    }
    return positions;
}

static void write_figures(const struct row *row, GHashTable *positions, struct csv *csv)
{
    guint count = g_hash_table_size(positions);
    g_autofree double *cells = g_new(double, count + 1);
    for (guint i = 1; i <= count; i++)
        cells[i] = NAN;
    for (guint i = 0; row->figures && i < row->figures->len; i++) {
        const struct figure *figure = &g_array_index(row->figures, struct figure, i);
        gpointer position = g_hash_table_lookup(positions, GUINT_TO_POINTER(figure->column));
        cells[GPOINTER_TO_UINT(position)] = figure->value;
    }
    for (guint i = 1; i <= count; i++) {
        if (cells[i] >= 0 && cells[i] < 0x1p63 && cells[i] == floor(cells[i]))
            csv_count(csv, (uint64_t)cells[i]);
        else
            csv_real(csv, cells[i]);
    }
}

void rows_write(const struct grid *grid, const struct row *rows, FILE *stream)
{
    struct csv csv = {.stream = stream};
    for (size_t axis = 0; axis < grid->axes->len; axis++)
        csv_text(&csv, grid_key(grid, axis));
    csv_text(&csv, "status");
    g_autoptr(GHashTable) positions = write_figure_headings(grid, rows, &csv);
    csv_text(&csv, "error");
    csv_text(&csv, "format");
    csv_end_row(&csv);
    for (size_t point = 0; point < grid->count; point++) {
        for (size_t axis = 0; axis < grid->axes->len; axis++)
            csv_text(&csv, grid_value(grid, point, axis));
        csv_text(&csv, rows[point].failure ? "failed" : "ok");
        write_figures(&rows[point], positions, &csv);
        csv_text(&csv, rows[point].failure ? rows[point].failure : "");
        csv_count(&csv, SWEEP_FORMAT);
        csv_end_row(&csv);
    }
}
