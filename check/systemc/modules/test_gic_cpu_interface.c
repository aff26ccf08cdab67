/* Priorities, preemption, completion and groups, against Arm IHI 0048B, chapter 3. */
#include "gic_driver.h"

static void raise_at(unsigned id, unsigned priority)
{
    set_up(0, id, EDGE, priority);
    pulse(id);
}

START_TEST(the_highest_priority_comes_first_and_then_the_lowest_id)
{
    start_gic();
    raise_at(140, 0x80);
    raise_at(40, 0x80);
    raise_at(190, 0x78);
    const unsigned order[] = {190, 40, 140, 1023};
    for (size_t i = 0; i < G_N_ELEMENTS(order); i++) {
        assert_reads(0, GICC + GICC_HPPIR, order[i]);
        assert_reads(0, GICC + GICC_IAR, order[i]);
        put(0, GICC + GICC_EOIR, order[i]);
    }
}

START_TEST(another_interrupt_pending_at_end_of_interrupt_is_signalled_at_once)
{
    start_gic();
    raise_at(40, 0x80);
    assert_reads(0, GICC + GICC_IAR, 40);
    raise_at(41, 0x80);
    ck_assert(!signalled(GIC_IRQ, 0));
    put(0, GICC + GICC_EOIR, 40);
    ck_assert(signalled(GIC_IRQ, 0));
}

START_TEST(the_mask_lets_only_a_higher_priority_through)
{
    start_gic();
    raise_at(40, 0x80);
    put(0, GICC + GICC_PMR, 0x80);
    ck_assert(!signalled(GIC_IRQ, 0));
    assert_reads(0, GICC + GICC_IAR, 1023);
    put(0, GICC + GICC_PMR, 0x88);
    ck_assert(signalled(GIC_IRQ, 0));
}

START_TEST(the_lowest_priority_is_never_signalled)
{
    start_gic();
    raise_at(40, 0xff);
    ck_assert(!signalled(GIC_IRQ, 0));
}

START_TEST(a_higher_priority_preempts_and_the_running_priority_unwinds)
{
    start_gic();
    raise_at(40, 0x80);
    assert_reads(0, GICC + GICC_IAR, 40);
    raise_at(41, 0x20);
    assert_reads(0, GICC + GICC_IAR, 41);
    assert_reads(0, GICC + GICC_RPR, 0x20);
    assert_reads(0, GICC + GICC_APR0, 1u << 16 | 1u << 4);
    put(0, GICC + GICC_EOIR, 41);
    assert_reads(0, GICC + GICC_RPR, 0x80);
    put(0, GICC + GICC_EOIR, 40);
    assert_reads(0, GICC + GICC_RPR, 0xff);
}

START_TEST(only_the_bits_above_the_binary_point_preempt)
{
    start_gic();
    put(0, GICC + GICC_BPR, 0);
    assert_reads(0, GICC + GICC_BPR, 2);
    put(0, GICC + GICC_BPR, 5);
    raise_at(40, 0xb8);
    assert_reads(0, GICC + GICC_IAR, 40);
    raise_at(41, 0x80);
    ck_assert(!signalled(GIC_IRQ, 0));
    raise_at(42, 0x78);
    assert_reads(0, GICC + GICC_IAR, 42);
}

START_TEST(a_split_end_drops_the_priority_and_leaves_the_interrupt_active)
{
    start_gic();
    put(0, GICC + GICC_CTLR, GIC_CTLR_ENABLE_GRP0 | GICC_CTLR_EOI_MODE);
    raise_at(40, 0x80);
    assert_reads(0, GICC + GICC_IAR, 40);
    put(0, GICC + GICC_EOIR, 40);
    assert_reads(0, GICC + GICC_RPR, 0xff);
    pulse(40);
    ck_assert(get_bit(0, GICD_ISACTIVER, 40) && !signalled(GIC_IRQ, 0));
    put(0, GICC + GICC_DIR, 40);
    ck_assert(signalled(GIC_IRQ, 0));
}

START_TEST(ending_the_spurious_id_changes_nothing)
{
    start_gic();
    raise_at(40, 0x80);
    assert_reads(0, GICC + GICC_IAR, 40);
    put(0, GICC + GICC_EOIR, 1023);
    assert_reads(0, GICC + GICC_RPR, 0x80);
}

START_TEST(group_0_can_be_signalled_as_fiq_and_group_1_cannot)
{
    start_gic();
    put(0, GICD + GICD_CTLR, 3);
    put(0, GICC + GICC_CTLR, 3 | GICC_CTLR_FIQ_EN);
    raise_at(40, 0x80);
    ck_assert_uint_eq(bench_wires(WIRES_GIC), gic_output_bit(GIC_FIQ, 0));
    put_bit(0, GICD_IGROUPR, 40);
    ck_assert_uint_eq(bench_wires(WIRES_GIC), gic_output_bit(GIC_IRQ, 0));
}

START_TEST(without_ackctl_group_1_is_taken_through_the_aliased_registers)
{
    start_gic();
    put(0, GICD + GICD_CTLR, 3);
    put(0, GICC + GICC_CTLR, 3);
    raise_at(40, 0x80);
    assert_reads(0, GICC + GICC_AIAR, 1023);
    put_bit(0, GICD_IGROUPR, 40);
    assert_reads(0, GICC + GICC_IAR, 1022);
    assert_reads(0, GICC + GICC_AHPPIR, 40);
    assert_reads(0, GICC + GICC_AIAR, 40);
    assert_reads(0, GICC + GICC_NSAPR0, 1u << 16);
    assert_reads(0, GICC + GICC_APR0, 0);
    put(0, GICC + GICC_AEOIR, 40);
    assert_reads(0, GICC + GICC_NSAPR0, 0);
    ck_assert(!get_bit(0, GICD_ISACTIVER, 40));
}

START_TEST(restored_active_priorities_hold_back_what_is_lower)
{
    start_gic();
    put(0, GICC + GICC_APR0, 1u << 8);
    raise_at(40, 0x80);
    assert_reads(0, GICC + GICC_RPR, 0x40);
    ck_assert(!signalled(GIC_IRQ, 0));
    put(0, GICC + GICC_APR0, 0);
    ck_assert(signalled(GIC_IRQ, 0));
}

START_TEST(a_debug_read_acknowledges_nothing)
{
    start_gic();
    raise_at(40, 0x80);
    struct transaction peek = {.address = GICC + GICC_IAR, .size_bytes = 4, .debug = true};
    ck_assert_int_eq(bench_transport(&peek), RESPONSE_OK);
    ck_assert_uint_eq(peek.value, 40);
    assert_reads(0, GICC + GICC_IAR, 40);
}

static const struct {
    struct transaction transaction;
    enum response response;
} refused[] = {
    {{.address = GICC + GICC_IAR, .size_bytes = 1}, RESPONSE_BURST_ERROR},
    {{.address = GICD + GICD_IPRIORITYR, .size_bytes = 2}, RESPONSE_BURST_ERROR},
    {{.address = GICC + GICC_BPR, .size_bytes = 8}, RESPONSE_BURST_ERROR},
    {{.address = GICC + GICC_IAR, .size_bytes = 3}, RESPONSE_BURST_ERROR},
    {{.address = GICC + GICC_IAR + 1, .size_bytes = 4}, RESPONSE_ADDRESS_ERROR},
    {{.address = 0, .size_bytes = 4}, RESPONSE_ADDRESS_ERROR},
    {{.address = 0x80000, .size_bytes = 4}, RESPONSE_ADDRESS_ERROR},
    {{.address = GICC + GICC_IAR, .size_bytes = 4, .skips_a_byte = true},
     RESPONSE_BYTE_ENABLE_ERROR},
};

START_TEST(a_malformed_access_gets_an_error_and_has_no_effect)
{
    start_gic();
    raise_at(40, 0x80);
    struct transaction transaction = refused[_i].transaction;
    ck_assert_int_eq(bench_transport(&transaction), refused[_i].response);
    assert_reads(0, GICC + GICC_IAR, 40);
}

START_TEST(a_plain_gic400_has_pages_of_4_kib)
{
    bench_start((struct bench_options){.small_gic_pages = true});
    assert_reads(0, 0x1000 + GICD_IIDR, 0x0200143b);
    assert_reads(0, 0x2000 + GICC_IIDR, 0x0202143b);
    put(2, 0x4000 + GICH_LR, 77);
    assert_reads(0, 0x5000 + 2 * 0x200 + GICH_LR, 77);
    assert_reads(0, 0x6000 + GICC_IAR, 1023);
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_highest_priority_comes_first_and_then_the_lowest_id);
    tcase_add_test(tests, another_interrupt_pending_at_end_of_interrupt_is_signalled_at_once);
    tcase_add_test(tests, the_mask_lets_only_a_higher_priority_through);
    tcase_add_test(tests, the_lowest_priority_is_never_signalled);
    tcase_add_test(tests, a_higher_priority_preempts_and_the_running_priority_unwinds);
    tcase_add_test(tests, only_the_bits_above_the_binary_point_preempt);
    tcase_add_test(tests, a_split_end_drops_the_priority_and_leaves_the_interrupt_active);
    tcase_add_test(tests, ending_the_spurious_id_changes_nothing);
    tcase_add_test(tests, group_0_can_be_signalled_as_fiq_and_group_1_cannot);
    tcase_add_test(tests, without_ackctl_group_1_is_taken_through_the_aliased_registers);
    tcase_add_test(tests, restored_active_priorities_hold_back_what_is_lower);
    tcase_add_test(tests, a_debug_read_acknowledges_nothing);
    tcase_add_loop_test(tests, a_malformed_access_gets_an_error_and_has_no_effect, 0,
                        G_N_ELEMENTS(refused));
    tcase_add_test(tests, a_plain_gic400_has_pages_of_4_kib);
}
