#include "analysis/crosscheck/show.h"
#include "analysis/crosscheck/words.h"
#include "analysis/page/page.h"

#include <math.h>

enum {
    MOST_DISTRIBUTIONS = 24,
    HALF_WIDTH = 450,
    HEIGHT = 280,
};

static void add_words(struct page *page, const char *name, char *words)
{
    if (words)
        page_fact(page, name, "%s", words);
    g_free(words);
}

static char *title_of(const struct crosscheck *check, struct subject subject)
{
    g_autofree char *name = subject_name(&check->info, subject);
    return subject.mode == SUMMARY_ANY_MODE
               ? g_strdup(name)
               : g_strdup_printf("%s, mode %s", name, subject_mode(subject));
}

static void add_means(struct page *page, const struct crosscheck *check)
{
    struct chart_axis board = {.label = name_of_origin(check), .unit = "ns", .log = true};
    struct chart *chart =
        chart_new("Mean of each time", board,
                  (struct chart_axis){.label = "model", .unit = "ns", .log = true});
    double least = INFINITY;
    double most = 0;
    for (unsigned outside = 0; outside <= 1; outside++) {
        chart_series(chart, CHART_POINTS, outside ? CHART_ALARM : 0,
                     outside ? "outside the tolerance" : "within, or not judged");
        for (size_t i = 0; i < check->comparisons->len; i++) {
            const struct comparison *row = crosscheck_at(check, i);
            if (row->subject.figure == FIGURE_DELIVERED ||
                (row->judgement == JUDGED_OUTSIDE) != outside ||
                !(row->board.mean > 0 && row->model.mean > 0))
                continue;
            g_autofree char *title = title_of(check, row->subject);
            chart_named_point(chart, row->board.mean, row->model.mean, NULL, title);
            least = MIN(least, row->board.mean);
            most = MAX(most, row->board.mean);
        }
    }
    if (least >= most) {
        chart_free(chart);
        return;
    }
    chart_series(chart, CHART_GUIDE, CHART_GREY, "equal");
    chart_point(chart, least, least);
    chart_point(chart, most, most);
    page_chart(page, chart);
}

static void add_curve(struct chart *chart, unsigned color, const char *name,
                      const struct histogram *histogram)
{
    json_t *curve = histogram_curve_json(histogram, 1);
    chart_series(chart, CHART_STEPS, color, name);
    chart_point(chart, (double)histogram->min, 0);
    for (size_t i = 0; i < json_array_size(curve); i++) {
        const json_t *point = json_array_get(curve, i);
        chart_point(chart, json_number_value(json_array_get(point, 0)),
                    json_number_value(json_array_get(point, 1)));
    }
    json_decref(curve);
}

static void add_distribution(struct page *page, const struct crosscheck *check,
                             const struct comparison *row)
{
    g_autofree char *title = title_of(check, row->subject);
    struct chart_axis time = {
        .label = figure_names[row->subject.figure], .unit = "ns", .tight = true};
    struct chart_axis share = {.label = "samples at or below", .unit = "%", .max = 100};
    struct chart *chart = chart_new(title, time, share);
    if (check->comparisons->len > 1)
        chart_size(chart, HALF_WIDTH, HEIGHT);
    add_curve(chart, 0, name_of_origin(check), row->board.histogram);
    add_curve(chart, 1, "model", row->model.histogram);
    page_chart(page, chart);
}

/* Those outside the tolerance come first, then the critical VM's. */
static unsigned interest_of(const struct crosscheck *check, const struct comparison *row)
{
    if (row->judgement == JUDGED_OUTSIDE)
        return 2;
    return row->subject.vm == check->info.critical_vm;
}

static void add_distributions(struct page *page, const struct crosscheck *check)
{
    size_t count = 0;
    for (unsigned interest = 3; interest-- > 0;) {
        for (size_t i = 0; i < check->comparisons->len; i++) {
            const struct comparison *row = crosscheck_at(check, i);
            if (interest_of(check, row) != interest || isnan(comparison_ks_distance(row)))
                continue;
            if (count == 0)
                page_section(page, "Distributions", NULL);
            if (count++ < MOST_DISTRIBUTIONS)
                add_distribution(page, check, row);
        }
    }
    if (count > MOST_DISTRIBUTIONS)
        page_paragraph(page, "%zu more are in the table only.", count - MOST_DISTRIBUTIONS);
}

char *crosscheck_html(const struct crosscheck *check)
{
    static const enum tone tones[] = {
        [VERDICT_PASS] = TONE_GOOD, [VERDICT_FAIL] = TONE_BAD, [VERDICT_INCONCLUSIVE] = TONE_PLAIN};
    const struct run_info *info = &check->info;
    g_autofree char *title = g_strdup_printf("Cross-check of %s", info->scenario);
    g_autofree char *verdict = words_of_verdict(check);
    struct page *page = page_new(title, info->description);
    page_verdict(page, tones[crosscheck_verdict(check)], verdict, NULL);
    add_words(page, "Log", words_of_log(check));
    add_words(page, "Logic", words_of_logic(check));
    add_words(page, "Timing", words_of_timing(check));
    if (check->comparisons->len > 0) {
        page_section(page, "Timing",
                     "The verdict is on the means. KS is the widest gap between the two cumulative "
                     "distributions, from 0 to 1. Wasserstein is how far a sample must move, on "
                     "average, to turn one into the other.");
        page_table(page, timing_table(check, PAGE_GOOD, PAGE_BAD));
        add_means(page, check);
        add_distributions(page, check);
    }
    page_section(page, "Behind these figures", NULL);
    page_fact(page, "Log", "%s", check->log_name);
    page_fact(page, "Scenario", "%s", info->scenario);
    page_fact(page, "Policy", "%s", info->policy);
    page_fact(page, "Platform", "%s", info->platform);
    page_fact(page, "Seed", "%" G_GUINT64_FORMAT, info->seed);
    page_fact(page, "irqsim", "%s", info->version);
    return page_finish(page);
}
