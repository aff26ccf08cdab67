/* The virtual interface, against Arm IHI 0048B, chapter 5, used as Bao uses it. */
#include "gic_driver.h"

enum {
    CPU = 1,
};

static uint32_t entry(unsigned id, unsigned priority)
{
    return GICH_LR_PENDING | priority >> 3 << 23 | id;
}

static void list(unsigned index, uint32_t value)
{
    put(CPU, GICH + GICH_LR + 4 * index, value);
}

static bool needs_maintenance(void)
{
    return get_bit(CPU, GICD_ISPENDR, GIC_ID_MAINTENANCE);
}

/* What the hypervisor does with a physical interrupt of the guest's. */
static void forward(unsigned id)
{
    put(CPU, GICC + GICC_CTLR, GIC_CTLR_ENABLE_GRP0 | GICC_CTLR_EOI_MODE);
    assert_reads(CPU, GICC + GICC_IAR, id);
    put(CPU, GICC + GICC_EOIR, id);
    list(0, entry(id, 0x80) | GICH_LR_HW | id << 10);
}

START_TEST(a_list_register_goes_from_pending_to_active_to_empty)
{
    start_gic();
    list(2, entry(121, 0x80));
    ck_assert_uint_eq(bench_wires(WIRES_GIC), gic_output_bit(GIC_VIRQ, CPU));
    assert_reads(CPU, GICH + GICH_ELRSR0, 0xb);
    assert_reads(CPU, GICV + GICC_IAR, 121);
    assert_reads(CPU, GICH + GICH_LR + 8, 0x28000079);
    assert_reads(CPU, GICH + GICH_APR, 1u << 16);
    ck_assert(!signalled(GIC_VIRQ, CPU));
    put(CPU, GICV + GICC_EOIR, 121);
    assert_reads(CPU, GICH + GICH_ELRSR0, 0xf);
}

START_TEST(nothing_is_signalled_while_the_hypervisor_has_the_interface_off)
{
    start_gic();
    put(CPU, GICH + GICH_HCR, GICH_HCR_UIE);
    list(0, entry(121, 0x80));
    ck_assert(!signalled(GIC_VIRQ, CPU) && !needs_maintenance());
    assert_reads(CPU, GICV + GICC_IAR, 1023);
}

START_TEST(the_guests_end_deactivates_a_linked_physical_interrupt)
{
    start_gic();
    set_up(CPU, 121, EDGE, 0x80);
    pulse(121);
    forward(121);
    pulse(121);
    assert_reads(CPU, GICV + GICC_IAR, 121);
    ck_assert(!signalled(GIC_IRQ, CPU));
    put(CPU, GICV + GICC_EOIR, 121);
    ck_assert(signalled(GIC_IRQ, CPU) && !needs_maintenance());
}

START_TEST(a_forwarded_interrupt_that_is_then_masked_completes_and_fires_after_unmasking)
{
    start_gic();
    set_up(CPU, 121, LEVEL, 0x80);
    bench_set_input(0, 121, true);
    forward(121);
    put_bit(CPU, GICD_ICENABLER, 121);
    assert_reads(CPU, GICV + GICC_IAR, 121);
    put(CPU, GICV + GICC_EOIR, 121);
    ck_assert(!get_bit(CPU, GICD_ISACTIVER, 121) && !signalled(GIC_IRQ, CPU));
    put_bit(CPU, GICD_ISENABLER, 121);
    ck_assert(signalled(GIC_IRQ, CPU));
}

START_TEST(a_guest_can_split_its_end_too)
{
    start_gic();
    set_up(CPU, 121, EDGE, 0x80);
    pulse(121);
    forward(121);
    put(CPU, GICV + GICC_CTLR, GIC_CTLR_ENABLE_GRP0 | GICC_CTLR_EOI_MODE);
    assert_reads(CPU, GICV + GICC_IAR, 121);
    put(CPU, GICV + GICC_EOIR, 121);
    ck_assert(get_bit(CPU, GICD_ISACTIVER, 121));
    put(CPU, GICV + GICC_DIR, 121);
    ck_assert(!get_bit(CPU, GICD_ISACTIVER, 121));
}

START_TEST(a_virtual_sgi_names_its_sender)
{
    start_gic();
    list(0, entry(3, 0x80) | 2 << 10);
    assert_reads(CPU, GICV + GICC_IAR, 2 << 10 | 3);
}

START_TEST(an_entry_can_ask_for_maintenance_at_its_end)
{
    start_gic();
    set_up(CPU, GIC_ID_MAINTENANCE, LEVEL, 0);
    list(1, entry(121, 0x80) | GICH_LR_EOI);
    put(CPU, GICV + GICC_EOIR, get(CPU, GICV + GICC_IAR));
    assert_reads(CPU, GICH + GICH_MISR, GICH_MISR_EOI);
    assert_reads(CPU, GICH + GICH_EISR0, 0x2);
    assert_reads(CPU, GICH + GICH_ELRSR0, 0xd);
    ck_assert_uint_eq(bench_wires(WIRES_GIC), gic_output_bit(GIC_IRQ, CPU));
    list(1, 0);
    ck_assert(!signalled(GIC_IRQ, CPU));
}

START_TEST(underflow_means_one_valid_entry_or_none)
{
    start_gic();
    list(0, entry(121, 0x80));
    list(1, entry(122, 0x80));
    put(CPU, GICH + GICH_HCR, GICH_HCR_EN | GICH_HCR_UIE);
    assert_reads(CPU, GICV + GICC_IAR, 121);
    ck_assert(!needs_maintenance());
    put(CPU, GICV + GICC_EOIR, 121);
    ck_assert(needs_maintenance());
}

START_TEST(the_end_of_an_entry_that_was_moved_out_is_counted)
{
    start_gic();
    put(CPU, GICH + GICH_HCR, GICH_HCR_EN | GICH_HCR_LRENPIE);
    list(0, entry(121, 0x80));
    assert_reads(CPU, GICV + GICC_IAR, 121);
    list(0, 0);
    put(CPU, GICV + GICC_EOIR, 121);
    ck_assert_uint_eq(get(CPU, GICH + GICH_HCR) >> 27, 1);
    ck_assert(needs_maintenance());
}

/* Ten wait, with ID 100 the most urgent. The hypervisor lists the best when none is pending. */
START_TEST(more_interrupts_than_list_registers_are_all_served_by_priority)
{
    start_gic();
    put(CPU, GICH + GICH_HCR, GICH_HCR_EN | GICH_HCR_NPIE);
    unsigned next = 100;
    unsigned refills = 0;
    for (unsigned id = 100; id < 110; id++) {
        if (needs_maintenance()) {
            refills++;
            assert_reads(CPU, GICH + GICH_ELRSR0, 0xf);
            for (unsigned index = GIC_LIST_REGISTERS; index-- > 0 && next < 110; next++)
                list(index, entry(next, (next - 100) * 8));
        }
        ck_assert(signalled(GIC_VIRQ, CPU));
        assert_reads(CPU, GICV + GICC_IAR, id);
        put(CPU, GICV + GICC_EOIR, id);
    }
    ck_assert_uint_eq(refills, 3);
}

START_TEST(vmcr_is_the_guests_interface_in_one_word)
{
    start_gic();
    put(CPU, GICV + GICC_PMR, 0xa0);
    put(CPU, GICV + GICC_BPR, 4);
    assert_reads(CPU, GICH + GICH_VMCR, 0xa08c0001);
    put(CPU, GICH + GICH_VMCR, 0x40b40209);
    assert_reads(CPU, GICV + GICC_CTLR, 0x209);
    assert_reads(CPU, GICV + GICC_ABPR, 5);
    list(0, entry(121, 0x38));
    ck_assert_uint_eq(bench_wires(WIRES_GIC), gic_output_bit(GIC_VFIQ, CPU));
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_list_register_goes_from_pending_to_active_to_empty);
    tcase_add_test(tests, nothing_is_signalled_while_the_hypervisor_has_the_interface_off);
    tcase_add_test(tests, the_guests_end_deactivates_a_linked_physical_interrupt);
    tcase_add_test(tests,
                   a_forwarded_interrupt_that_is_then_masked_completes_and_fires_after_unmasking);
    tcase_add_test(tests, a_guest_can_split_its_end_too);
    tcase_add_test(tests, a_virtual_sgi_names_its_sender);
    tcase_add_test(tests, an_entry_can_ask_for_maintenance_at_its_end);
    tcase_add_test(tests, underflow_means_one_valid_entry_or_none);
    tcase_add_test(tests, the_end_of_an_entry_that_was_moved_out_is_counted);
    tcase_add_test(tests, more_interrupts_than_list_registers_are_all_served_by_priority);
    tcase_add_test(tests, vmcr_is_the_guests_interface_in_one_word);
}
