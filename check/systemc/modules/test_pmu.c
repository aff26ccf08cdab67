/* The PMU through its sockets, against the Armv8-A manual's PMUv3. */
#include "bench.h"
#include "soc/pmu/registers.h"

#define EL1 PORT_PMU_EL1
#define EL2 PORT_PMU_EL2
#define CYCLE_BIT (1u << 31)
#define assert_reads(port, reg, value) ck_assert_uint_eq(bench_read(port, (reg)*8, 8), value)

enum {
    L2_REFILL = 0x17,
};

static void msr(enum port port, unsigned reg, uint64_t value)
{
    bench_write(port, reg * 8, 8, value);
}

static bool is_refused(enum port port, unsigned reg)
{
    struct transaction read = {port, reg * 8, .size_bytes = 8};
    struct transaction write = {port, reg * 8, .size_bytes = 8, .writes = true};
    return bench_transport(&read) == RESPONSE_ADDRESS_ERROR &&
           bench_transport(&write) == RESPONSE_ADDRESS_ERROR;
}

static void start_counting(unsigned counter, uint32_t type)
{
    bench_start((struct bench_options){0});
    msr(EL1, PMEVTYPER0_EL0 + counter, type);
    msr(EL1, PMCNTENSET_EL0, 1u << counter);
    msr(EL1, PMCR_EL0, PMCR_E);
}

static void refill(uint64_t times)
{
    bench_count(COUNTER_L2_REFILL, LEVEL_GUEST, times);
}

START_TEST(it_is_a_cortex_a53s_with_six_counters)
{
    bench_start((struct bench_options){0});
    assert_reads(EL1, PMCR_EL0, 0x41033000);
    msr(EL1, PMCNTENSET_EL0, UINT64_MAX);
    assert_reads(EL1, PMCNTENCLR_EL0, 0x8000003f);
    ck_assert(is_refused(EL2, PMEVCNTR0_EL0 + 6));
}

START_TEST(a_counter_counts_its_own_event_and_only_while_enabled)
{
    start_counting(2, L2_REFILL);
    refill(5);
    bench_count(COUNTER_L2_ACCESS, LEVEL_GUEST, 100);
    msr(EL1, PMCNTENCLR_EL0, 1 << 2);
    refill(100);
    msr(EL1, PMCNTENSET_EL0, 1 << 2);
    refill(2);
    msr(EL1, PMCR_EL0, 0);
    refill(100);
    assert_reads(EL1, PMEVCNTR0_EL0 + 2, 7);
    msr(EL1, PMSELR_EL0, 2);
    assert_reads(EL1, PMXEVCNTR_EL0, 7);
    assert_reads(EL1, PMXEVTYPER_EL0, L2_REFILL);
}

START_TEST(a_change_of_event_keeps_the_count_and_takes_nothing_from_the_past)
{
    start_counting(0, L2_REFILL);
    refill(5);
    bench_count(COUNTER_BUS_ACCESS, LEVEL_GUEST, 100);
    msr(EL1, PMEVTYPER0_EL0, 0x19);
    bench_count(COUNTER_BUS_ACCESS, LEVEL_GUEST, 4);
    assert_reads(EL1, PMEVCNTR0_EL0, 9);
}

START_TEST(the_filters_choose_the_exception_levels)
{
    const uint32_t filters[] = {0, PMEVTYPER_NSH, PMEVTYPER_P | PMEVTYPER_NSH, PMEVTYPER_NSK,
                                PMEVTYPER_P | PMEVTYPER_NSK};
    const uint64_t counts[] = {1, 11, 10, 0, 1};
    start_counting(0, filters[_i] | L2_REFILL);
    refill(1);
    bench_count(COUNTER_L2_REFILL, LEVEL_HYPERVISOR, 10);
    assert_reads(EL1, PMEVCNTR0_EL0, counts[_i]);
}

START_TEST(an_unsupported_event_counts_nothing_and_is_not_advertised)
{
    const unsigned mispredicted_branch = 0x10;
    start_counting(0, mispredicted_branch);
    for (enum counter event = 0; event < COUNTER_KINDS; event++)
        bench_count(event, LEVEL_GUEST, 1);
    msr(EL1, PMSWINC_EL0, 1);
    assert_reads(EL1, PMEVCNTR0_EL0, 0);
    uint64_t advertised = bench_read(EL1, PMCEID0_EL0 * 8, 8);
    ck_assert(!(advertised >> mispredicted_branch & 1) && advertised >> L2_REFILL & 1);
}

START_TEST(a_wrap_sets_the_flag_and_interrupts_until_it_is_cleared)
{
    start_counting(1, L2_REFILL);
    msr(EL1, PMINTENSET_EL1, 1 << 1);
    msr(EL1, PMEVCNTR0_EL0 + 1, (uint64_t)-10);
    refill(9);
    ck_assert(!bench_wires(WIRES_PMU));
    refill(1);
    ck_assert(bench_wires(WIRES_PMU));
    refill(3);
    assert_reads(EL1, PMEVCNTR0_EL0 + 1, 3);
    assert_reads(EL1, PMOVSCLR_EL0, 1 << 1);
    msr(EL1, PMOVSCLR_EL0, 1 << 1);
    ck_assert(!bench_wires(WIRES_PMU));
}

START_TEST(whole_turns_between_two_looks_still_overflow)
{
    start_counting(0, L2_REFILL);
    refill((UINT64_C(2) << 32) + 5);
    assert_reads(EL1, PMEVCNTR0_EL0, 5);
    assert_reads(EL1, PMOVSCLR_EL0, 1);
    ck_assert(!bench_wires(WIRES_PMU));
    msr(EL1, PMINTENSET_EL1, 1);
    ck_assert(bench_wires(WIRES_PMU));
}

START_TEST(the_cycle_counter_has_64_bits_and_overflows_at_32_unless_long)
{
    start_counting(PMU_CYCLE_COUNTER, 0);
    msr(EL1, PMCR_EL0, PMCR_E | (_i ? PMCR_LC : 0));
    bench_count(COUNTER_CYCLES, LEVEL_GUEST, 0x100000002);
    assert_reads(EL1, PMCCNTR_EL0, 0x100000002);
    assert_reads(EL1, PMOVSSET_EL0, _i ? 0 : CYCLE_BIT);
    msr(EL1, PMCR_EL0, PMCR_C);
    assert_reads(EL1, PMCCNTR_EL0, 0);
}

START_TEST(the_divider_loses_no_cycles_between_reads)
{
    start_counting(PMU_CYCLE_COUNTER, 0);
    msr(EL1, PMCR_EL0, PMCR_E | PMCR_D);
    bench_count(COUNTER_CYCLES, LEVEL_GUEST, 100);
    assert_reads(EL1, PMCCNTR_EL0, 1);
    bench_count(COUNTER_CYCLES, LEVEL_GUEST, 92);
    assert_reads(EL1, PMCCNTR_EL0, 3);
}

START_TEST(software_increments_obey_the_filter)
{
    start_counting(3, PMU_EVENT_SW_INCR);
    msr(EL1, PMSWINC_EL0, 0x3f);
    msr(EL2, PMSWINC_EL0, 0x3f);
    assert_reads(EL1, PMEVCNTR0_EL0 + 3, 1);
    assert_reads(EL1, PMEVCNTR0_EL0, 0);
}

START_TEST(a_guest_can_neither_see_nor_stop_a_counter_that_el2_keeps)
{
    start_counting(5, L2_REFILL);
    msr(EL2, MDCR_EL2, 5 | MDCR_HPME);
    msr(EL2, PMINTENSET_EL1, 1 << 5);
    msr(EL2, PMEVCNTR0_EL0 + 5, (uint64_t)-3);

    assert_reads(EL1, PMCR_EL0, 0x41032801);
    ck_assert(is_refused(EL1, PMEVCNTR0_EL0 + 5) && is_refused(EL1, MDCR_EL2));
    msr(EL1, PMCR_EL0, PMCR_P);
    msr(EL1, PMCNTENCLR_EL0, UINT32_MAX);
    msr(EL1, PMINTENCLR_EL1, UINT32_MAX);
    refill(3);
    msr(EL1, PMOVSCLR_EL0, UINT32_MAX);
    assert_reads(EL1, PMOVSSET_EL0, 0);
    ck_assert(bench_wires(WIRES_PMU));
}

START_TEST(el2_can_trap_the_guests_accesses)
{
    bench_start((struct bench_options){0});
    msr(EL2, MDCR_EL2, 6 | MDCR_TPMCR);
    ck_assert(is_refused(EL1, PMCR_EL0) && !is_refused(EL1, PMCCNTR_EL0));
    msr(EL2, MDCR_EL2, 6 | MDCR_TPM);
    ck_assert(is_refused(EL1, PMCCNTR_EL0) && !is_refused(EL2, PMCCNTR_EL0));
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, it_is_a_cortex_a53s_with_six_counters);
    tcase_add_test(tests, a_counter_counts_its_own_event_and_only_while_enabled);
    tcase_add_test(tests, a_change_of_event_keeps_the_count_and_takes_nothing_from_the_past);
    tcase_add_loop_test(tests, the_filters_choose_the_exception_levels, 0, 5);
    tcase_add_test(tests, an_unsupported_event_counts_nothing_and_is_not_advertised);
    tcase_add_test(tests, a_wrap_sets_the_flag_and_interrupts_until_it_is_cleared);
    tcase_add_test(tests, whole_turns_between_two_looks_still_overflow);
    tcase_add_loop_test(tests, the_cycle_counter_has_64_bits_and_overflows_at_32_unless_long, 0, 2);
    tcase_add_test(tests, the_divider_loses_no_cycles_between_reads);
    tcase_add_test(tests, software_increments_obey_the_filter);
    tcase_add_test(tests, a_guest_can_neither_see_nor_stop_a_counter_that_el2_keeps);
    tcase_add_test(tests, el2_can_trap_the_guests_accesses);
}
