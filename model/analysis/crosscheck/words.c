#include "analysis/crosscheck/words.h"

#include "analysis/summary/figures.h"

#include <math.h>

const char *name_of_origin(const struct crosscheck *check)
{
    return check->boot && check->boot->under_qemu ? "QEMU" : "board";
}

/* Whether no figure is outside the tolerance but those that the model has no sample of. */
static bool model_only_lacks_samples(const struct crosscheck *check)
{
    for (size_t i = 0; i < check->comparisons->len; i++) {
        const struct comparison *row = crosscheck_at(check, i);
        if (row->judgement == JUDGED_OUTSIDE && !isnan(row->model.mean))
            return false;
    }
    return true;
}

char *words_of_verdict(const struct crosscheck *check)
{
    enum verdict verdict = crosscheck_verdict(check);
    if (verdict == VERDICT_INCONCLUSIVE)
        return g_strdup(check->boot && !check->boot->ended
                            ? "INCONCLUSIVE: the log stops before the run's last line."
                            : "INCONCLUSIVE: the log holds too little to judge by.");
    if (check->logic.verdict == LOGIC_DIFFERENT)
        return g_strdup("FAIL: the RTM in the log decides differently from the host's.");
    if (check->boot && check->boot->under_qemu)
        return g_strdup("PASS, on logic alone: the log is QEMU's, which says nothing of timing.");
    if (verdict == VERDICT_FAIL && model_only_lacks_samples(check))
        return g_strdup("FAIL: the board has samples where the model has none; check the "
                        "scenario's duration, warm-up and policy.");
    return g_strdup_printf(verdict == VERDICT_PASS ? "PASS: the model is within %g %% of the board."
                                                   : "FAIL: the model is over %g %% off the board.",
                           check->tolerance * 100);
}

static void append_count(GString *text, const char *label, uint64_t count)
{
    if (count > 0)
        g_string_append_printf(text, " %s: %s.", label, show_count((double)count).text);
}

char *words_of_log(const struct crosscheck *check)
{
    GString *text = g_string_new(NULL);
    const struct boot *boot = check->boot;
    if (!boot) {
        const struct column *column = &check->column;
        g_string_printf(text, "%s samples in %s block%s.",
                        show_count((double)column->values->len).text,
                        show_count((double)column->blocks).text, column->blocks == 1 ? "" : "s");
        append_count(text, "Damaged rows, left out", column->damaged_rows);
        append_count(text, "Rows under other headings", column->other_rows);
        return g_string_free(text, FALSE);
    }
    g_string_printf(
        text, "Boot %u of %u, from line %u, table %08x: %s whole lines, %s damaged, %s lost.",
        check->boot_number, check->boots->len, boot->place.line, boot->table_hash,
        show_count((double)boot->whole_lines).text, show_count((double)boot->damaged_lines).text,
        show_count((double)boot->lost_lines).text);
    append_count(text, "Records that found no room in the RTM's buffer", boot->lost_records);
    append_count(text, "Jobs that found no room in the guests' buffers", boot->lost_jobs);
    append_count(text, "Later boots, not judged", check->boots->len - check->boot_number);
    if (!boot->ended)
        g_string_append(text, " It is cut short.");
    return g_string_free(text, FALSE);
}

char *words_of_logic(const struct crosscheck *check)
{
    const struct logic *logic = &check->logic;
    if (!check->boot)
        return NULL;
    GString *text = g_string_new(NULL);
    if (logic->verdict == LOGIC_DIFFERENT)
        g_string_printf(text,
                        "Different at line %u, %s into the run. In the log the RTM %s; on the "
                        "host it %s.",
                        logic->line, show_time((double)logic->time_ns).text, logic->board,
                        logic->host);
    else if (logic->verdict == LOGIC_UNPROVEN)
        g_string_assign(text, "No decision could be checked.");
    else
        g_string_printf(text, "Identical: %s decisions from %s inputs.",
                        show_count((double)logic->decisions).text,
                        show_count((double)logic->inputs).text);
    append_count(text, "Records left unchecked after a missing line", logic->unchecked);
    return g_string_free(text, FALSE);
}

char *words_of_timing(const struct crosscheck *check)
{
    if (check->boot && check->boot->under_qemu)
        return g_strdup("Not judged: QEMU has no caches, and its time is not the board's.");
    size_t within = crosscheck_count(check, JUDGED_WITHIN);
    size_t judged = within + crosscheck_count(check, JUDGED_OUTSIDE);
    if (judged == 0)
        return g_strdup("No figure has enough samples.");
    return g_strdup_printf("%zu of %zu within %g %%.", within, judged, check->tolerance * 100);
}

static void add_value(struct table *table, enum quantity quantity, double value)
{
    table_cell(table, "%s", isnan(value) ? "-" : quantity_rounded(quantity, value).text);
}

static void add_number(struct table *table, double value, bool is_share)
{
    if (isnan(value))
        table_cell(table, "-");
    else if (is_share)
        table_cell(table, "%+.1f %%", value * 100);
    else
        table_cell(table, "%.2f", value);
}

struct table *timing_table(const struct crosscheck *check, const char *good, const char *bad)
{
    static const char *const judgements[] = {
        [JUDGED_WITHIN] = "within",         [JUDGED_OUTSIDE] = "OUTSIDE",
        [UNJUDGED_FEW] = "too few samples", [UNJUDGED_PARTIAL] = "first jobs only",
        [UNJUDGED_QEMU] = "not judged",
    };
    g_autofree char *origin = g_strconcat(">", name_of_origin(check), NULL);
    struct table *table = table_new("figure", "mode", ">samples", origin, ">model", ">error", ">KS",
                                    ">Wasserstein", "verdict", NULL);
    for (size_t i = 0; i < check->comparisons->len; i++) {
        const struct comparison *row = crosscheck_at(check, i);
        bool is_time = row->subject.figure != FIGURE_DELIVERED;
        g_autofree char *name = subject_name(&check->info, row->subject);
        table_cell(table, "%s", name);
        table_cell(table, "%s", subject_mode(row->subject));
        add_value(table, QUANTITY_COUNT, is_time ? (double)row->board.count : NAN);
        add_value(table, is_time ? QUANTITY_NS : QUANTITY_COUNT, row->board.mean);
        add_value(table, is_time ? QUANTITY_NS : QUANTITY_COUNT, row->model.mean);
        add_number(table, comparison_error(row), true);
        add_number(table, comparison_ks_distance(row), false);
        add_value(table, QUANTITY_NS, comparison_transport_ns(row));
        table_cell(table, "%s%s",
                   row->judgement == JUDGED_WITHIN    ? good
                   : row->judgement == JUDGED_OUTSIDE ? bad
                                                      : "",
                   judgements[row->judgement]);
    }
    return table;
}
