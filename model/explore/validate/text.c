/* A validation for a terminal. */
#include "explore/validate/validation.h"

#include "base/table.h"

#include <math.h>

static const char *remark(const struct measurement *item, double error)
{
    if (!item->metric)
        return "not modelled";
    if (!tolerance_allows(item->bound, error))
        return "PAST BOUND";
    if (isnan(error))
        return "no samples";
    if (item->relation != RELATION_EQUAL)
        return error == 0 ? "agrees" : "disagrees";
    return tolerance_allows(item->target, error) ? "" : "off target";
}

static void add_row(struct table *table, const struct validation *validation, size_t index,
                    bool shows_seeds)
{
    static const char *const signs[] = {
        [RELATION_EQUAL] = "", [RELATION_BELOW] = "< ", [RELATION_ABOVE] = "> "};
    const struct measurement *item = &validation->set->items[index];
    const struct estimate *estimate = &validation->estimates[index];
    double error = validation_error(validation, index);
    table_cell(table, "%s", item->name);
    table_cell(table, "%s", use_words[item->use]);
    table_cell(table, "%s%s", signs[item->relation], measurement_text(item, item->board).text);
    table_cell(table, "%s", measurement_text(item, estimate->mean).text);
    if (shows_seeds && estimate->seeds > 1)
        table_cell(table, "%s to %s", measurement_text(item, estimate->min).text,
                   measurement_text(item, estimate->max).text);
    else if (shows_seeds)
        table_cell(table, "-");
    table_cell(table, "%s", error_text(error).text);
    table_cell(table, "%s", tolerance_text(item->target).text);
    table_cell(table, "%s", tolerance_text(item->bound).text);
    table_cell(table, "%s", remark(item, error));
}

void validation_print_table(const struct validation *validation, FILE *stream)
{
    const struct measurement_set *set = validation->set;
    bool shows_seeds = false;
    for (size_t i = 0; i < set->count; i++)
        shows_seeds |= validation->estimates[i].seeds > 1;
    struct table *table = table_new("figure", "use", ">board", ">model", NULL);
    if (shows_seeds)
        table_column(table, ">over the seeds");
    table_column(table, ">error");
    table_column(table, ">target");
    table_column(table, ">bound");
    table_column(table, "");
    for (unsigned use = 0; use < USES; use++)
        for (size_t i = 0; i < set->count; i++)
            if (set->items[i].use == use)
                add_row(table, validation, i, shows_seeds);
    table_finish(table, stream, 0);
}

static bool is_first_of_source(const struct measurement_set *set, size_t index)
{
    for (size_t i = 0; i < index; i++)
        if (g_strcmp0(set->items[i].credit, set->items[index].credit) == 0)
            return false;
    return set->items[index].credit != NULL;
}

static void print_credits(const struct measurement_set *set, FILE *stream)
{
    const char *heading = "\nThe board's figures are from:\n";
    for (size_t i = 0; i < set->count; i++) {
        if (!is_first_of_source(set, i))
            continue;
        fprintf(stream, "%s  %s\n", heading, set->items[i].credit);
        heading = "";
    }
}

void validation_print(const struct validation *validation, FILE *stream)
{
    fprintf(stream, "The model of %s against the board\n\n", validation->platform);
    validation_print_table(validation, stream);
    print_credits(validation->set, stream);
    fputc('\n', stream);
    size_t past_bound = 0;
    for (unsigned use = 0; use < USES; use++) {
        struct tally tally = validation_tally(validation, (enum use)use);
        past_bound += tally.past_bound;
        if (use == USE_CONTEXT || tally.count == 0)
            continue;
        fprintf(stream, "%zu of %zu %s figures are on target", tally.on_target, tally.count,
                use_words[use]);
        if (!isnan(tally.mean_error))
            fprintf(stream, "; mean error %.1f %%, worst %.1f %%", tally.mean_error * 100,
                    tally.worst_error * 100);
        fputs(".\n", stream);
    }
    if (past_bound == 0)
        fputs("No error is past its recorded bound.\n", stream);
    else
        fprintf(stream, "FAILED: %zu %s.\n", past_bound,
                past_bound == 1 ? "error is past its bound" : "errors are past their bounds");
}
