#include "analysis/summary/text.h"

#include "analysis/summary/figures.h"
#include "analysis/summary/tables.h"
#include "base/text.h"

#include <glib.h>

void print_line(FILE *stream, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autofree char *printable = text_printable(text);
    fprintf(stream, "%s\n", printable);
}

void print_table(FILE *stream, const char *heading, struct table *table)
{
    if (table_rows(table) < 2) {
        table_free(table);
        return;
    }
    fputc('\n', stream);
    print_line(stream, "%s", heading);
    table_finish(table, stream, 2);
}

void print_wrapped(FILE *stream, const char *text)
{
    enum {
        COLUMNS = 100
    };
    while (strlen(text) > COLUMNS) {
        const char *space = memrchr(text, ' ', COLUMNS + 1);
        /* A number stays with its unit. */
        while (space && space > text && g_ascii_isdigit(space[-1]))
            space = memrchr(text, ' ', (size_t)(space - text));
        if (!space)
            break;
        print_line(stream, "%.*s", (int)(space - text), text);
        text = space + 1;
    }
    print_line(stream, "%s", text);
}

static void print_consoles(const json_t *summary, FILE *stream)
{
    const char *name;
    json_t *vm;
    json_object_foreach (AT(summary, "vms"), name, vm) {
        size_t kept = json_array_size(AT(vm, "console"));
        if (kept == 0)
            continue;
        fputc('\n', stream);
        print_line(stream, "Console of %s", name);
        for (size_t i = 0; i < kept; i++)
            print_line(stream, "  %s", text_or_empty(json_array_get(AT(vm, "console"), i)));
        double more = NUMBER_AT(vm, "console_lines") - (double)kept;
        if (more > 0)
            print_line(stream, "  (%s more lines are in the trace)", show_count(more).text);
    }
}

void summary_print(const json_t *summary, FILE *stream)
{
    g_autofree char *seed = show_seed(summary);
    g_autofree char *span = show_span(summary);
    print_line(stream, "%s, policy %s, seed %s: %s", TEXT_AT(summary, "scenario"),
               TEXT_AT(summary, "policy"), seed, span);
    print_consoles(summary, stream);
    print_table(stream, "Interrupts", table_of_interrupts(summary));
    print_table(stream, "Times", table_of_times(summary));
    print_table(stream, "VMs", table_of_vms(summary));
    g_autofree char *job = critical_job_name(summary);
    g_autofree char *by_mode = g_strdup_printf("Execution time of %s in each mode", job);
    print_table(stream, by_mode, table_of_modes(summary));
    g_autofree char *over_seeds =
        g_strdup_printf("Spread over %zu seeds (the tables above are of the first)",
                        json_array_size(AT(summary, "spread", "seeds")));
    print_table(stream, over_seeds, table_of_spread(summary));
    g_autoptr(GPtrArray) remarks = summary_remarks(summary);
    if (remarks->len > 0)
        fputc('\n', stream);
    for (unsigned i = 0; i < remarks->len; i++)
        print_line(stream, "%s", (const char *)remarks->pdata[i]);
}
