/* The search against every policy of a grid, which shares no code with it but the runner. */
#include "analysis/summary/service.h"
#include "base/random.h"
#include "explore/runner/runner.h"
#include "sample.h"

enum {
    PHASE_SETS = 16
};

struct tried {
    const char *policy;
    double service;
    double worst_ns;
};

#define WORST CONTROL ".worst_response_ns"

/* Every fixed mask, and under each mask of one large interrupt or none, every list of one or two
 * modes over the rest. Interrupts count 1 each. */
static GPtrArray *all_policies(void)
{
    static const char *const masks[] = {"",         "big",       "mid",       "tiny",
                                        "big, mid", "big, tiny", "mid, tiny", "big, mid, tiny"};
    static const char *const maps[][3] = {{"", "big"},       {"", "mid"},    {"", "big, mid"},
                                          {"big", "mid"},    {"mid", "big"}, {"", "big", "mid"},
                                          {"", "mid", "big"}};
    GPtrArray *policies = g_ptr_array_new_with_free_func(g_free);
    for (size_t m = 0; m < G_N_ELEMENTS(masks); m++)
        g_ptr_array_add(policies, g_strdup_printf("{kind: static, mask: {media: [%s]}}", masks[m]));
    for (unsigned period_us = 250; period_us <= 1000; period_us *= 2) {
        unsigned most = period_us / 125;
        for (size_t m = 0; m < G_N_ELEMENTS(maps); m++) {
            for (unsigned first = 1; first <= most; first++) {
                for (unsigned second = 1; second <= (maps[m][2] ? MAX(most - first, 1) : 1);
                     second++) {
                    const char *then =
                        maps[m][2] ? text_of(", {budget: %u, mask: [%s]}", second, maps[m][2]) : "";
                    g_ptr_array_add(
                        policies, g_strdup_printf("{kind: irq-coloring, period: %uus, fail_safe: "
                                                  "'off', mask: {media: [%s]}, "
                                                  "modes: {media: [{budget: %u, mask: [%s]}%s]}}",
                                                  period_us, maps[m][0], first, maps[m][1], then));
                }
            }
        }
    }
    return policies;
}

/* Phase set 0 is the scenario as written. */
static struct point point_of(const char *policy, unsigned phase_set, GPtrArray *owned)
{
    static const char *const irqs[] = {CONTROL, "vms.media.irqs.big", "vms.media.irqs.mid",
                                       "vms.media.irqs.tiny"};
    const char **overrides = g_new0(const char *, G_N_ELEMENTS(irqs) + 2);
    g_ptr_array_add(owned, overrides);
    overrides[0] = text_of("policies.tried=%s", policy);
    struct random random = random_stream(phase_set, 0);
    for (size_t i = 0; phase_set > 0 && i < G_N_ELEMENTS(irqs); i++)
        overrides[i + 1] = text_of("%s.offset=%uus", irqs[i], (unsigned)random_below(&random, 500));
    return (struct point){.path = "s.scn",
                          .overrides = overrides,
                          .policy = "tried",
                          .has_seed = true,
                          .seed = 1 + phase_set};
}

static void run(const struct point *points, size_t count, struct point_result *results)
{
    struct fault fault = {0};
    ck_assert_msg(runner_run_all(&(struct runner){.jobs = 1}, points, count, results, &fault), "%s",
                  fault.text);
}

static gboolean holds_at_every_phase(const char *policy, double limit_ns)
{
    gboolean holds = TRUE;
    for (unsigned first = 1; holds && first <= PHASE_SETS; first += 4) {
        g_autoptr(GPtrArray) owned = g_ptr_array_new_with_free_func(g_free);
        struct point points[4];
        struct point_result results[4];
        for (unsigned i = 0; i < 4; i++)
            points[i] = point_of(policy, first + i, owned);
        run(points, 4, results);
        for (unsigned i = 0; i < 4; i++) {
            holds &= number_at(results[i].summary, WORST) <= limit_ns;
            point_result_clear(&results[i]);
        }
    }
    return holds;
}

static int most_service_first(const void *a, const void *b)
{
    double difference = ((const struct tried *)b)->service - ((const struct tried *)a)->service;
    return (difference > 0) - (difference < 0);
}

static double best_service(double limit_ns)
{
    g_autoptr(GPtrArray) policies = all_policies();
    g_autoptr(GPtrArray) owned = g_ptr_array_new_with_free_func(g_free);
    g_autofree struct point *points = g_new(struct point, policies->len);
    g_autofree struct point_result *results = g_new(struct point_result, policies->len);
    g_autofree struct tried *tried = g_new(struct tried, policies->len);
    for (guint i = 0; i < policies->len; i++)
        points[i] = point_of(policies->pdata[i], 0, owned);
    run(points, policies->len, results);
    for (guint i = policies->len; i-- > 0;) {
        tried[i] =
            (struct tried){policies->pdata[i], service_kept(results[i].summary, results[0].summary),
                           number_at(results[i].summary, WORST)};
        point_result_clear(&results[i]);
    }
    qsort(tried, policies->len, sizeof *tried, most_service_first);
    for (guint i = 0; i < policies->len; i++)
        if (tried[i].worst_ns <= limit_ns && holds_at_every_phase(tried[i].policy, limit_ns))
            return tried[i].service;
    ck_abort_msg("no policy of the grid meets the limit");
}

/* The job makes several passes, so that its time grows by degrees with what the others may do. */
START_TEST(the_design_is_within_5_percent_of_the_best)
{
    write_sample();
    ck_assert_int_eq(shell("sed -i 's/period: 500us, work: .{op: write, size: 96KiB}./period: 1ms, "
                           "work: [\\&pass {op: write, size: 96KiB, buffer: b}, *pass, *pass, "
                           "*pass, *pass]/' s.scn")
                         .status,
                     0);
    double limit_ns = sample_between("response_ns.max", 0.75);
    json_t *design = json_of(
        shell("irqsim design s.scn -o out.scn -j 1 --seeds 4 --margin 0%% --json --set " CONTROL
              ".deadline=%.0fns",
              limit_ns));
    double best = best_service(limit_ns);
    double fixed = number_at(design, "fixed_mask.service");
    printf("Service: designed %.3f, enumerated %.3f, fixed mask %.3f\n",
           number_at(design, "designed.service"), best, fixed);
    ck_assert_msg(0.95 * best > fixed, "a fixed mask would do, so this case tests no search");
    ck_assert_double_ge(number_at(design, "designed.service"), 0.95 * best);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_design_is_within_5_percent_of_the_best);
}
