/* The distributor, against Arm IHI 0048B and the GIC-400's reset values. */
#include "gic_driver.h"

START_TEST(it_identifies_as_a_gic400_with_four_cpus_and_192_ids)
{
    bench_start((struct bench_options){0});
    assert_reads(0, GICD + GICD_TYPER, 0x65);
    assert_reads(0, GICD + GICD_IIDR, 0x0200143b);
    assert_reads(0, GICD + 0xfe8, 0x2b);
    assert_reads(0, GICC + GICC_IIDR, 0x0202143b);
    assert_reads(0, GICH + GICH_VTR, 0x90000003);
}

START_TEST(at_reset_only_sgis_are_enabled_and_only_they_are_edges)
{
    bench_start((struct bench_options){0});
    assert_reads(0, GICD + GICD_ISENABLER, 0xffff);
    assert_reads(0, GICD + GICD_ISENABLER + 4, 0);
    assert_reads(0, GICD + GICD_ICFGR, 0xaaaaaaaa);
    assert_reads(0, GICD + GICD_ICFGR + 4, 0x55540000);
    assert_reads(0, GICD + GICD_ICFGR + 8, 0x55555555);
    assert_reads(0, GICC + GICC_IAR, 1023);
    ck_assert_uint_eq(bench_wires(WIRES_GIC), 0);
}

START_TEST(priorities_keep_five_bits)
{
    start_gic();
    put(0, GICD + GICD_IPRIORITYR + 40, 0xff0f8107);
    assert_reads(0, GICD + GICD_IPRIORITYR + 40, 0xf8088000);
    assert_reads(0, GICC + GICC_PMR, 0xf8);
}

START_TEST(ids_past_the_last_read_as_zero_and_ignore_writes)
{
    start_gic();
    const uint32_t offsets[] = {GICD_ISENABLER + 24,  GICD_ISPENDR + 124, GICD_IPRIORITYR + 192,
                                GICD_ITARGETSR + 192, GICD_ICFGR + 48,    0x40};
    for (size_t i = 0; i < G_N_ELEMENTS(offsets); i++) {
        put(0, GICD + offsets[i], UINT32_MAX);
        assert_reads(0, GICD + offsets[i], 0);
    }
}

START_TEST(an_edge_raised_while_masked_stays_pending_and_merges)
{
    start_gic();
    set_up(0, 121, EDGE, 0x80);
    put_bit(0, GICD_ICENABLER, 121);
    pulse(121);
    pulse(121);
    ck_assert(!signalled(GIC_IRQ, 0));
    put_bit(0, GICD_ISENABLER, 121);
    ck_assert(signalled(GIC_IRQ, 0));
    assert_reads(0, GICC + GICC_IAR, 121);
    put(0, GICC + GICC_EOIR, 121);
    assert_reads(0, GICC + GICC_IAR, 1023);
}

START_TEST(a_level_that_drops_while_masked_is_gone)
{
    start_gic();
    set_up(0, 121, LEVEL, 0x80);
    put_bit(0, GICD_ICENABLER, 121);
    bench_set_input(0, 121, true);
    ck_assert(get_bit(0, GICD_ISPENDR, 121) && get_bit(0, GICD_PPISR, 121));
    bench_set_input(0, 121, false);
    put_bit(0, GICD_ISENABLER, 121);
    assert_reads(0, GICC + GICC_IAR, 1023);
}

START_TEST(masked_while_its_handler_runs_it_completes_and_fires_again_after_unmasking)
{
    start_gic();
    set_up(0, 121, EDGE, 0x80);
    pulse(121);
    assert_reads(0, GICC + GICC_IAR, 121);
    put_bit(1, GICD_ICENABLER, 121);
    pulse(121);
    put(0, GICC + GICC_EOIR, 121);
    ck_assert(!get_bit(0, GICD_ISACTIVER, 121) && !signalled(GIC_IRQ, 0));
    put_bit(1, GICD_ISENABLER, 121);
    assert_reads(0, GICC + GICC_IAR, 121);
}

START_TEST(a_level_that_stays_high_is_signalled_again_and_an_edge_is_not)
{
    start_gic();
    set_up(0, 50, _i ? EDGE : LEVEL, 0x80);
    bench_set_input(0, 50, true);
    assert_reads(0, GICC + GICC_IAR, 50);
    ck_assert(!signalled(GIC_IRQ, 0));
    put(0, GICC + GICC_EOIR, 50);
    ck_assert_int_eq(signalled(GIC_IRQ, 0), !_i);
}

START_TEST(clearing_pending_drops_an_edge_but_not_a_level_that_is_high)
{
    start_gic();
    set_up(0, 50, _i ? EDGE : LEVEL, 0x80);
    bench_set_input(0, 50, true);
    put_bit(0, GICD_ICPENDR, 50);
    ck_assert_int_eq(signalled(GIC_IRQ, 0), !_i);
}

START_TEST(a_level_made_pending_by_software_stays_so_until_acknowledged)
{
    start_gic();
    set_up(0, 50, LEVEL, 0x80);
    put_bit(0, GICD_ISPENDR, 50);
    pulse(50);
    assert_reads(0, GICC + GICC_IAR, 50);
    ck_assert(!get_bit(0, GICD_ISPENDR, 50));
}

START_TEST(a_pending_spi_follows_its_target)
{
    start_gic();
    set_up(1, 136, EDGE, 0x80);
    pulse(136);
    ck_assert_uint_eq(bench_wires(WIRES_GIC), gic_output_bit(GIC_IRQ, 1));
    bench_write(PORT_GIC, GICD + GICD_ITARGETSR + 136, 1, 1 << 3);
    ck_assert_uint_eq(bench_wires(WIRES_GIC), gic_output_bit(GIC_IRQ, 3));
}

START_TEST(of_several_targets_only_the_first_to_acknowledge_gets_an_spi)
{
    start_gic();
    set_up(0, 136, LEVEL, 0x80);
    bench_write(PORT_GIC, GICD + GICD_ITARGETSR + 136, 1, 0xf6);
    assert_reads(0, GICD + GICD_ITARGETSR + 136, 0x06);
    bench_set_input(0, 136, true);
    ck_assert(signalled(GIC_IRQ, 1) && signalled(GIC_IRQ, 2));
    assert_reads(2, GICC + GICC_IAR, 136);
    assert_reads(1, GICC + GICC_IAR, 1023);
    put(2, GICC + GICC_EOIR, 136);
    ck_assert(signalled(GIC_IRQ, 1) && signalled(GIC_IRQ, 2));
}

START_TEST(each_cpu_has_its_own_ppis)
{
    start_gic();
    set_up(2, 27, LEVEL, 0x40);
    bench_set_input(1, 27, true);
    ck_assert_uint_eq(bench_wires(WIRES_GIC), 0);
    bench_set_input(2, 27, true);
    ck_assert_uint_eq(bench_wires(WIRES_GIC), gic_output_bit(GIC_IRQ, 2));
    assert_reads(1, GICD + GICD_IPRIORITYR + 24, 0);
    put(2, GICD + GICD_ITARGETSR + 24, 0x01010101);
    assert_reads(2, GICD + GICD_ITARGETSR + 24, 0x04040404);
}

START_TEST(an_sgi_goes_to_a_list_to_the_others_or_to_its_sender)
{
    const uint32_t filters[] = {0x9 << 16, GICD_SGIR_TO_OTHERS, GICD_SGIR_TO_SELF, 3 << 24};
    const uint32_t cpus[] = {0x9, 0xd, 0x2, 0};
    start_gic();
    put(1, GICD + GICD_SGIR, filters[_i] | 5);
    ck_assert_uint_eq(bench_wires(WIRES_GIC), cpus[_i]);
}

START_TEST(an_sgi_is_taken_once_for_each_sender)
{
    start_gic();
    put(3, GICD + GICD_SGIR, 1 << 16 | 5);
    put(1, GICD + GICD_SGIR, 1 << 16 | 5);
    put(1, GICD + GICD_SGIR, 1 << 16 | 5);
    assert_reads(0, GICD + GICD_SPENDSGIR + 4, 0x0a00);
    assert_reads(0, GICC + GICC_IAR, 1 << 10 | 5);
    put(0, GICC + GICC_EOIR, 1 << 10 | 5);
    assert_reads(0, GICC + GICC_IAR, 3 << 10 | 5);
    put(0, GICC + GICC_EOIR, 3 << 10 | 5);
    assert_reads(0, GICC + GICC_IAR, 1023);
}

START_TEST(an_sgi_cannot_be_disabled_and_only_its_own_registers_clear_it)
{
    start_gic();
    bench_write(PORT_GIC, GICD + GICD_SPENDSGIR + 5, 1, 1 << 2);
    put_bit(0, GICD_ICENABLER, 5);
    put_bit(0, GICD_ICPENDR, 5);
    ck_assert(signalled(GIC_IRQ, 0));
    bench_write(PORT_GIC, GICD + GICD_CPENDSGIR + 5, 1, 1 << 2);
    ck_assert(!signalled(GIC_IRQ, 0));
}

START_TEST(a_disabled_distributor_forwards_nothing_and_forgets_nothing)
{
    start_gic();
    set_up(0, 50, EDGE, 0x80);
    put(0, GICD + GICD_CTLR, 0);
    pulse(50);
    assert_reads(0, GICC + GICC_IAR, 1023);
    put(0, GICD + GICD_CTLR, GIC_CTLR_ENABLE_GRP0);
    assert_reads(0, GICC + GICC_IAR, 50);
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, it_identifies_as_a_gic400_with_four_cpus_and_192_ids);
    tcase_add_test(tests, at_reset_only_sgis_are_enabled_and_only_they_are_edges);
    tcase_add_test(tests, priorities_keep_five_bits);
    tcase_add_test(tests, ids_past_the_last_read_as_zero_and_ignore_writes);
    tcase_add_test(tests, an_edge_raised_while_masked_stays_pending_and_merges);
    tcase_add_test(tests, a_level_that_drops_while_masked_is_gone);
    tcase_add_test(tests,
                   masked_while_its_handler_runs_it_completes_and_fires_again_after_unmasking);
    tcase_add_loop_test(tests, a_level_that_stays_high_is_signalled_again_and_an_edge_is_not, 0, 2);
    tcase_add_loop_test(tests, clearing_pending_drops_an_edge_but_not_a_level_that_is_high, 0, 2);
    tcase_add_test(tests, a_level_made_pending_by_software_stays_so_until_acknowledged);
    tcase_add_test(tests, a_pending_spi_follows_its_target);
    tcase_add_test(tests, of_several_targets_only_the_first_to_acknowledge_gets_an_spi);
    tcase_add_test(tests, each_cpu_has_its_own_ppis);
    tcase_add_loop_test(tests, an_sgi_goes_to_a_list_to_the_others_or_to_its_sender, 0, 4);
    tcase_add_test(tests, an_sgi_is_taken_once_for_each_sender);
    tcase_add_test(tests, an_sgi_cannot_be_disabled_and_only_its_own_registers_clear_it);
    tcase_add_test(tests, a_disabled_distributor_forwards_nothing_and_forgets_nothing);
}
