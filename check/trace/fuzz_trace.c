/* Whatever the reader lets through must be safe for everything that reads traces. */
#include "analysis/compare/comparison.h"
#include "analysis/diff/matcher.h"
#include "analysis/diff/periods.h"
#include "analysis/report/report.h"
#include "analysis/summary/summary.h"
#include "base/random.h"
#include "trace/export/export.h"

#include <glib.h>

static struct trace_reader *open_bytes(const uint8_t *bytes, size_t size_bytes)
{
    struct fault fault = {0};
    struct trace_reader *reader =
        trace_reader_of_lines("fuzz", lines_of_memory("fuzz", bytes, size_bytes), &fault);
    g_assert(reader || fault.status == STATUS_INPUT);
    return reader;
}

static void report(struct trace_reader *reader)
{
    struct summary *summary = summary_new();
    if (trace_reader_play(reader, summary_sink(summary), &(struct fault){0})) {
        struct rivals rivals = rivals_new();
        rivals_add(&rivals, "run", summary_json(summary), summary_plots_json(summary));
        json_auto_t *comparison = comparison_json(&rivals);
        g_autofree char *html = report_html(comparison, rivals.plots, NULL);
        g_assert(g_utf8_validate(html, -1, NULL));
        rivals_clear(&rivals);
    }
    summary_free(summary);
}

/* The second side lacks every `gap`th event; with no gap, the two must be the same. */
static void diff(struct trace_reader *reader, unsigned gap)
{
    const struct run_info *infos[SIDES] = {trace_reader_info(reader), trace_reader_info(reader)};
    struct diff_options options = {.tolerance_ns = gap * 100, .context = 2};
    struct matcher *matcher = matcher_new(infos, &options);
    struct periods *periods = periods_new(infos, 2);
    struct event event;
    for (unsigned i = 1; trace_reader_next(reader, &event, &(struct fault){0}) == TRACE_EVENT; i++)
        for (unsigned side = 0; side < (gap != 0 && i % gap == 0 ? 1 : SIDES); side++) {
            matcher_add(matcher, side, &event, i);
            periods_add(periods, side, &event);
        }
    for (unsigned side = 0; side < SIDES; side++) {
        matcher_end(matcher, side);
        periods_end(periods, side);
    }
    json_auto_t *parting = matcher_parting_json(matcher);
    g_assert(gap != 0 || json_is_null(parting));
    periods_free(periods);
    matcher_free(matcher);
}

static void export(struct trace_reader *reader, enum export_format format)
{
    struct fault fault = {0};
    struct output *output = output_open("/dev/null", &fault);
    export_trace(reader, &(struct export_request){format, 300, NEVER}, output, &fault);
    output_discard(output);
}

/* Weak, since the test that only replays the seeds has no libFuzzer. */
__attribute__((weak)) size_t LLVMFuzzerMutate(uint8_t *bytes, size_t size_bytes, size_t room_bytes);

/* The span of a number, or of a line without its time, at or after a random place. */
static size_t pick(const GString *text, struct random *random, bool number, size_t *length)
{
    const char *at = text->str + random_below(random, text->len + 1);
    at += strcspn(at, number ? "0123456789" : "\n");
    at += number ? 0 : strcspn(at, " ");
    *length = number ? strspn(at, "0123456789") : strcspn(at, "\n");
    return (size_t)(at - text->str);
}

/* Few changes of raw bytes get past the reader, so most of these keep to the grammar. */
size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t size_bytes, size_t room_bytes, unsigned seed)
{
    static const char *const numbers[] = {
        "0", "1", "2", "3", "16", "4294967295", "9223372036854775807", "18446744073709551615"};
    struct random random = {seed};
    if (random_below(&random, 3) == 0)
        return LLVMFuzzerMutate(bytes, size_bytes, room_bytes);
    g_autoptr(GString) text = g_string_new_len((const char *)bytes, (gssize)size_bytes);
    bool number = random_below(&random, 2) == 0;
    size_t length;
    size_t at = pick(text, &random, false, &length);
    g_autofree char *other = number
                                 ? g_strdup(numbers[random_below(&random, G_N_ELEMENTS(numbers))])
                                 : g_strndup(text->str + at, length);
    at = pick(text, &random, number, &length);
    g_string_insert(g_string_erase(text, (gssize)at, (gssize)length), (gssize)at, other);
    memcpy(bytes, text->str, MIN(text->len, room_bytes));
    return MIN(text->len, room_bytes);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size_bytes)
{
    for (unsigned use = 0; use < 6; use++) {
        struct trace_reader *reader = open_bytes(bytes, size_bytes);
        if (!reader)
            break;
        if (use <= EXPORT_CSV)
            export(reader, (enum export_format)use);
        else if (use == 3)
            report(reader);
        else
            diff(reader, use == 4 ? 0 : 7);
        trace_reader_close(reader);
    }
    return 0;
}
