/* A generated guest's timers against the model's, which steps through every release. */
#include "generate/machine/arrivals.h"
#include "path/releases.h"
#include "support/support.h"

static const struct scenario_irq irqs[] = {
    {.period_ns = 1000, .burst = 1},
    {.period_ns = 1000, .offset_ns = 2500, .jitter_ns = 900, .burst = 1},
    {.period_ns = 1000, .jitter_ns = 300, .burst = 4, .burst_gap_ns = 110},
    {.period_ns = 1000, .offset_ns = 10, .burst = 3},
};

START_TEST(the_next_arrival_is_the_models_however_many_were_missed)
{
    static struct scenario scenario = {.seed = 7, .platform.timer_hz = 62500000};
    const struct scenario_irq *irq = &irqs[_i];
    struct releases model;
    releases_init(&model, &scenario, irq, 2);
    struct arrivals arrivals = {irq->offset_ns,    irq->period_ns, irq->jitter_ns,
                                irq->burst_gap_ns, irq->burst,     {[2] = model.random.state}};
    ck_assert_uint_eq(arrivals_first(&arrivals, 2, 0), model.next_ns);
    struct random random = random_stream(1, 0);
    for (uint64_t now_ns = 0; now_ns < 300000; now_ns += random_below(&random, 9) * 310) {
        while (model.next_ns <= now_ns)
            releases_advance(&model);
        ck_assert_uint_eq(arrivals_after(&arrivals, 2, now_ns), model.next_ns);
        ck_assert_uint_eq(arrivals_ticks(model.next_ns, 5, 62500000), 5 + model.next_ticks);
    }
}
END_TEST

START_TEST(without_a_period_there_is_one_arrival)
{
    struct arrivals arrivals = {.offset_ns = 50, .burst = 1};
    ck_assert_uint_eq(arrivals_after(&arrivals, 0, 49), 50);
    ck_assert_uint_eq(arrivals_ticks(arrivals_after(&arrivals, 0, 50), 5, 1000), UINT64_MAX);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_next_arrival_is_the_models_however_many_were_missed, 0,
                        G_N_ELEMENTS(irqs));
    tcase_add_test(tests, without_a_period_there_is_one_arrival);
}
