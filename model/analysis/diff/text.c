/* The result of a diff, for a terminal. */
#include "analysis/summary/text.h"
#include "analysis/diff/diff.h"
#include "analysis/summary/tables.h"

#include <math.h>

static char letter_of(unsigned side)
{
    return side == 0 ? 'A' : 'B';
}

static void print_agreement(const json_t *diff, FILE *stream)
{
    const json_t *tolerance_ns = AT(diff, "tolerance_ns");
    bool decisions = json_is_true(AT(diff, "decisions_only"));
    fprintf(stream, "The %s are the same: %s %s agree", decisions ? "decisions" : "traces",
            show_count(NUMBER_AT(diff, "events_paired")).text, decisions ? "of them" : "events");
    if (json_number_value(tolerance_ns) > 0)
        fprintf(stream, " to within %s", show_time(json_number_value(tolerance_ns)).text);
    fputs(json_is_null(tolerance_ns) ? " in order and period.\n" : ".\n", stream);
}

static void print_parting(const json_t *parting, FILE *stream)
{
    print_line(stream, "They first part at %s: %s.", show_time(NUMBER_AT(parting, "time_ns")).text,
               TEXT_AT(parting, "text"));
    for (unsigned side = 0; side < SIDES; side++) {
        struct table *table = table_new("", ">line", ">time (ns)", "event", NULL);
        size_t i;
        json_t *entry;
        json_array_foreach (AT(parting, SIDE_KEY(side)), i, entry) {
            table_cell(table, "%s", json_is_true(AT(entry, "differs")) ? ">" : "");
            table_cell(table, "%lld", json_integer_value(AT(entry, "line")));
            table_cell(table, "%lld", json_integer_value(AT(entry, "time_ns")));
            table_cell(table, "%s", TEXT_AT(entry, "event"));
        }
        print_table(stream, side == 0 ? "In A" : "In B", table);
    }
}

static void print_periods(const json_t *periods, FILE *stream)
{
    struct table *table = table_new("", "period", "A", "B", NULL);
    size_t i;
    json_t *row;
    json_array_foreach (AT(periods, "rows"), i, row) {
        bool same = json_is_true(AT(row, "same"));
        json_int_t first = json_integer_value(AT(row, "first"));
        json_int_t last = json_integer_value(AT(row, "last"));
        table_cell(table, "%s", same ? "" : ">");
        table_cell(table, first == last ? "%lld" : "%lld-%lld", first, last);
        for (unsigned side = 0; side < SIDES; side++)
            table_cell(table, "%s",
                       same && side == 1                         ? "the same"
                       : json_is_string(AT(row, SIDE_KEY(side))) ? TEXT_AT(row, SIDE_KEY(side))
                                                                 : "no such period");
    }
    g_autofree char *heading = g_strdup_printf("Modes: %s of %s periods differ",
                                               show_count(NUMBER_AT(periods, "different")).text,
                                               show_count(NUMBER_AT(periods, "compared")).text);
    print_table(stream, heading, table);
    double unlisted = NUMBER_AT(periods, "compared") - NUMBER_AT(periods, "listed");
    if (unlisted > 0 && json_array_size(AT(periods, "rows")) > 0)
        print_line(stream, "  (%s more periods; --periods N lists more)",
                   show_count(unlisted).text);
}

static bool is_main_figure(const char *path)
{
    return g_regex_match_simple(
        "^(simulated_ns|lost_records|deadline_misses|fail_safe_entries|rtm_overhead|system_modes\\."
        ".*)$"
        "|\\.(raised|delivered|merged|dropped|deadline_misses|parked_ns|passes)$"
        "|\\.pmu\\.(l1d_cache_refill|l2d_cache_refill|bus_access)$"
        "|^(?!.*\\.by_mode\\.).*\\.((latency|execution|pass)_ns\\.mean|response_ns\\.(mean|p99|max)"
        ")$",
        path, 0, 0);
}

static show_function *show_of(const char *path)
{
    if (strcmp(path, "rtm_overhead") == 0)
        return show_share;
    return g_regex_match_simple("_ns(\\.(min|mean|p50|p99|max|stddev))?$", path, 0, 0) ? show_time
                                                                                       : show_count;
}

static void print_figures(json_t *figures, bool all, FILE *stream)
{
    struct table *table = table_new("figure", ">A", ">B", ">change", NULL);
    size_t hidden = 0;
    const char *path;
    json_t *figure;
    json_object_foreach (figures, path, figure) {
        if (!all && !is_main_figure(path)) {
            hidden++;
            continue;
        }
        table_cell(table, "%s", path);
        for (unsigned side = 0; side < SIDES; side++)
            figure_cell(table, show_of(path), AT(figure, SIDE_KEY(side)));
        double percent = 100 * NUMBER_AT(figure, "change");
        if (json_is_number(AT(figure, "change")))
            table_cell(table, fabs(percent) < 0.005 ? "~0 %%" : "%+.2f %%", percent);
        table_end_row(table);
    }
    print_table(stream, "Figures that changed", table);
    if (hidden > 0)
        fprintf(stream, "\n--all shows %zu more figures that changed.\n", hidden);
}

void diff_print(const json_t *diff, bool all_figures, FILE *stream)
{
    for (unsigned side = 0; side < SIDES; side++) {
        const json_t *run = AT(diff, SIDE_KEY(side));
        g_autofree char *seed = show_seed(run);
        print_line(stream, "%c: %s (%s, %s, policy %s, seed %s)", letter_of(side),
                   TEXT_AT(run, "file"), TEXT_AT(run, "origin"), TEXT_AT(run, "scenario"),
                   TEXT_AT(run, "policy"), seed);
    }
    fputc('\n', stream);
    if (json_is_true(AT(diff, "same")))
        print_agreement(diff, stream);
    else
        print_parting(AT(diff, "first_difference"), stream);
    print_periods(AT(diff, "periods"), stream);
    print_figures(AT(diff, "figures"), all_figures, stream);
}
