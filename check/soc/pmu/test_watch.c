/* What the PMU asks of a platform that keeps the totals itself. */
#include "soc/pmu/pmu.h"
#include "support/support.h"

static struct pmu pmu;
static uint64_t totals[LEVELS] = {700, 50};
static uint64_t watched = UINT64_MAX;
static unsigned watched_levels;

static uint64_t count(void *context, enum counter counter, enum level level)
{
    (void)context;
    return counter == COUNTER_BUS_ACCESS ? totals[level] : 0;
}

static void watch(void *context, unsigned index, enum counter counter, unsigned levels,
                  uint64_t total)
{
    (void)context;
    ck_assert(index == 2 && counter == COUNTER_BUS_ACCESS);
    watched = total;
    watched_levels = levels;
}

static void msr(unsigned reg, uint64_t value)
{
    ck_assert(pmu_write(&pmu, LEVEL_HYPERVISOR, reg, value));
}

static void arm_for_100_events(void)
{
    pmu_reset(&pmu, (struct pmu_source){NULL, count, watch});
    msr(PMEVTYPER0_EL0 + 2, 0x19);
    msr(PMEVCNTR0_EL0 + 2, (uint64_t)-100);
    msr(PMCNTENSET_EL0, 1 << 2);
    msr(PMCR_EL0, PMCR_E);
    ck_assert_uint_eq(watched, UINT64_MAX);
    msr(PMINTENSET_EL1, 1 << 2);
}

START_TEST(it_watches_for_the_total_that_overflows_and_then_for_a_whole_turn_more)
{
    arm_for_100_events();
    ck_assert_uint_eq(watched, 800);
    totals[LEVEL_GUEST] = 803;
    pmu_poll(&pmu);
    ck_assert(pmu_interrupt(&pmu));
    ck_assert_uint_eq(watched, UINT64_MAX);
    msr(PMOVSCLR_EL0, 1 << 2);
    ck_assert_uint_eq(watched, 800 + (UINT64_C(1) << 32));
}

START_TEST(the_watch_follows_the_filter_and_ends_with_the_counting)
{
    arm_for_100_events();
    totals[LEVEL_GUEST] += 30;
    msr(PMEVTYPER0_EL0 + 2, 0x19 | PMEVTYPER_NSH);
    ck_assert_uint_eq(watched, 730 + 50 + 70);
    ck_assert_uint_eq(watched_levels, 1 << LEVEL_GUEST | 1 << LEVEL_HYPERVISOR);
    msr(PMCR_EL0, 0);
    ck_assert_uint_eq(watched, UINT64_MAX);
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, it_watches_for_the_total_that_overflows_and_then_for_a_whole_turn_more);
    tcase_add_test(tests, the_watch_follows_the_filter_and_ends_with_the_counting);
}
