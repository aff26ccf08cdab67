/* The charts of one run over time. Thinning keeps the longest job and every state. */
#include "analysis/report/charts.h"
#include "analysis/summary/figures.h"
#include "analysis/summary/timeline.h"

#include <math.h>

enum {
    MAX_LANE_SPANS = 600,
    OCCUPANCY_STRIDE = 4, /* that chart is half as wide, and smooth */
    LINE_BYTES = 64,
};

/* Of the buckets that make one point. */
struct gathered {
    double most;
    double sum;
    unsigned count;
};

static struct gathered gather(const json_t *buckets, size_t first, size_t stride)
{
    struct gathered gathered = {0};
    for (size_t i = first; i < first + stride; i++) {
        const json_t *value = json_array_get(buckets, i);
        gathered.most = fmax(gathered.most, json_number_value(value));
        gathered.sum += json_number_value(value);
        gathered.count += json_is_number(value);
    }
    return gathered;
}

static double mean_of(struct gathered gathered)
{
    return share_of(gathered.sum, gathered.count);
}

static size_t bucket_count(const json_t *plots)
{
    return json_array_size(AT(plots, "response_ns"));
}

/* Of the start of a bucket. */
static double time_of(const struct run_view *run, size_t bucket)
{
    return fmin((double)bucket * NUMBER_AT(run->plots, "bucket_ns"),
                NUMBER_AT(run->summary, "simulated_ns"));
}

static double middle_of(const struct run_view *run, size_t first, size_t stride)
{
    return (time_of(run, first) + time_of(run, first + stride)) / 2;
}

static struct chart_axis time_axis(const struct run_view *run)
{
    return (struct chart_axis){"time", "ns", .max = NUMBER_AT(run->summary, "simulated_ns")};
}

double peak_response_ns(const json_t *plots)
{
    return gather(AT(plots, "response_ns"), 0, bucket_count(plots)).most;
}

static void add_peaks(struct chart *chart, const struct run_view *run, const char *key)
{
    for (size_t i = 0; i < bucket_count(run->plots); i += run->stride) {
        double peak_ns = gather(AT(run->plots, key), i, run->stride).most;
        if (peak_ns > 0)
            chart_point(chart, middle_of(run, i, run->stride), peak_ns);
    }
}

/* One cross stands for the misses in its own width. */
static void add_misses(struct chart *chart, const struct run_view *run)
{
    size_t stride = MAX(run->stride, 8);
    double deadline_ns = NUMBER_AT(critical_irq(run->summary), "deadline_ns");
    chart_series(chart, CHART_POINTS, CHART_ALARM, "deadline missed");
    for (size_t first = 0; first < bucket_count(run->plots); first += stride) {
        double misses = gather(AT(run->plots, "misses"), first, stride).sum;
        if (misses == 0)
            continue;
        size_t at = first;
        double peak_ns = 0;
        for (size_t i = first; i < first + stride; i++) {
            double time_ns = fmax(gather(AT(run->plots, "response_ns"), i, 1).most, deadline_ns);
            if (gather(AT(run->plots, "misses"), i, 1).sum > 0 && time_ns > peak_ns) {
                peak_ns = time_ns;
                at = i;
            }
        }
        g_autofree char *note = g_strdup_printf(
            "misses here: %s%s", show_count(misses).text,
            peak_ns > deadline_ns ? "" : " (never served, so drawn at the deadline)");
        chart_named_point(chart, middle_of(run, at, 1), peak_ns, NULL, note);
    }
}

static unsigned color_of(const json_t *summary, unsigned state)
{
    /* Places in the palette: purple, orange and black. */
    if (state >= STATE_FAIL_SAFE)
        return state == STATE_MASKED ? 3 : state == STATE_PARKED ? 1 : 5;
    size_t deepest = 1;
    const char *name;
    json_t *other;
    json_object_foreach (AT(summary, "vms"), name, other)
        deepest = MAX(deepest, json_array_size(AT(other, "modes")) - 1);
    return CHART_SHADE + (unsigned)(85 * state / deepest);
}

struct stretch {
    size_t first;
    size_t end;
    double shares[STATES];
};

/* Joins neighbouring points whose states are the same. Gives how many spans they make. */
static size_t find_stretches(GArray *stretches, const json_t *states, size_t count, size_t stride)
{
    size_t spans = 0;
    g_array_set_size(stretches, 0);
    for (size_t first = 0; first < count; first += stride) {
        struct stretch next = {first, first + stride, {0}};
        struct stretch *last =
            first > 0 ? &g_array_index(stretches, struct stretch, stretches->len - 1) : NULL;
        bool same = last != NULL;
        size_t present = 0;
        for (unsigned state = 0; state < STATES; state++) {
            next.shares[state] =
                mean_of(gather(AT(states, timeline_state_name(state)), first, stride));
            same = same && next.shares[state] == last->shares[state];
            present += next.shares[state] > 0;
        }
        if (same) {
            last->end = next.end;
        } else {
            g_array_append_val(stretches, next);
            spans += present;
        }
    }
    return spans;
}

static void add_lane(struct chart *chart, const struct run_view *run, const char *vm)
{
    const json_t *states = AT(run->plots, "vms", vm, "states");
    g_autoptr(GArray) stretches = g_array_new(FALSE, FALSE, sizeof(struct stretch));
    size_t stride = run->stride;
    while (find_stretches(stretches, states, bucket_count(run->plots), stride) > MAX_LANE_SPANS)
        stride *= 2;
    chart_lane(chart, vm);
    for (unsigned i = 0; i < stretches->len; i++) {
        const struct stretch *stretch = &g_array_index(stretches, struct stretch, i);
        for (unsigned state = STATES; state-- > 0;)
            if (stretch->shares[state] > 0)
                chart_span(chart, time_of(run, stretch->first), time_of(run, stretch->end),
                           stretch->shares[state], color_of(run->summary, state),
                           show_mode(timeline_state_name(state)).text);
    }
}

struct chart *chart_of_timeline(const struct run_view *run, double top_ns)
{
    struct chart *chart = chart_new(run->name, time_axis(run),
                                    (struct chart_axis){"longest job", "ns", .max = top_ns});
    chart_size(chart, 2 * HALF_WIDTH + 20, 240);
    chart_series(chart, CHART_LINE, 0, "response");
    add_peaks(chart, run, "response_ns");
    if (critical_irq(run->summary)) {
        chart_series(chart, CHART_LINE, 2, "execution");
        add_peaks(chart, run, "execution_ns");
    }
    add_misses(chart, run);
    if (NUMBER_AT(critical_irq(run->summary), "deadline_ns") > 0)
        chart_rule_y(chart, NUMBER_AT(critical_irq(run->summary), "deadline_ns"), "deadline");
    if (NUMBER_AT(run->summary, "warmup_ns") > 0)
        chart_rule_x(chart, NUMBER_AT(run->summary, "warmup_ns"), "warm-up ends");
    const char *name;
    json_t *vm;
    json_object_foreach (AT(run->plots, "vms"), name, vm) {
        bool undisturbed = json_object_size(AT(vm, "states")) == 1 && AT(vm, "states", "0");
        if (!undisturbed || strcmp(name, TEXT_AT(run->summary, "critical_vm")) != 0)
            add_lane(chart, run, name);
    }
    return chart;
}

static void add_owner(struct chart *chart, const struct run_view *run, const json_t *lines)
{
    size_t stride = run->stride * OCCUPANCY_STRIDE;
    for (size_t i = 0; i < bucket_count(run->plots); i += stride) {
        struct gathered gathered = gather(lines, i, stride);
        chart_point(chart, middle_of(run, i, stride),
                    gathered.count > 0 ? mean_of(gathered) * LINE_BYTES / 1024 : NAN);
    }
}

struct chart *chart_of_occupancy(const struct run_view *run)
{
    double size_kib = NUMBER_AT(run->summary, "l2_lines") * LINE_BYTES / 1024;
    struct chart *chart = chart_new(run->name, time_axis(run),
                                    (struct chart_axis){"L2 held", "KiB", .max = size_kib});
    chart_size(chart, HALF_WIDTH, 230);
    unsigned color = 0;
    const char *name;
    json_t *vm;
    json_object_foreach (AT(run->plots, "vms"), name, vm) {
        chart_series(chart, CHART_AREA, color++, name);
        add_owner(chart, run, AT(vm, "l2_lines"));
    }
    chart_series(chart, CHART_AREA, CHART_GREY, "hypervisor");
    add_owner(chart, run, AT(run->plots, "hypervisor_l2_lines"));
    return chart;
}
