/* The RTM against the reference, in random orders and in all orders, with its invariants held after
 * every move and its trace replayed through a second RTM. */
#include "base/random.h"
#include "bench.h"
#include "reference.h"
#include "support/support.h"

enum move_kind {
    WAIT,
    FIRE,
    COUNT,
    TIMER,
    OVERFLOW,
    MESSAGE,
    TOGGLE,
    END_JOB,
    SETTLE,
    MOVE_KINDS,
};

struct move {
    enum move_kind kind;
    unsigned cpu;
    unsigned amount; /* ticks, events, or which interrupt */
};

static struct rtm_table table;

static struct world {
    struct bench bench;
    struct reference reference;
    struct rtm replay;
    struct rtm_record replayed[RTM_RECORDS_PER_CALL];
    uint32_t guest_enabled[RTM_MAX_CPUS]; /* by interrupt, as each CPU sees it */
} world;

static unsigned seed;
static unsigned long decisions[RTM_RESUME + 1];

#define HOLD(truth)                                                                                \
    do {                                                                                           \
        if (!(truth))                                                                              \
            ck_abort_msg("seed %u: %s", seed, #truth);                                             \
    } while (0)

static void replay_trace(void)
{
    struct rtm_record logged;
    struct rtm_record again;
    while (rtm_trace_take(&world.bench.rtm.trace, &logged)) {
        HOLD(logged.kind != RTM_LOST);
        if (rtm_is_input(&logged)) {
            HOLD(rtm_can_decide(&world.replay, &logged));
            rtm_decide(&world.replay, &logged);
        }
        HOLD(rtm_trace_take(&world.replay.trace, &again));
        HOLD(again.time_ticks == logged.time_ticks && again.kind == logged.kind &&
             again.cpu == logged.cpu && again.vm == logged.vm && again.value == logged.value);
        decisions[logged.kind]++;
    }
    HOLD(!rtm_trace_take(&world.replay.trace, &again));
}

/* `settled`: no CPU has an interrupt of the RTM's waiting, so the hardware must have caught up. */
static void check_cpu(unsigned cpu, unsigned index, bool settled)
{
    const struct bench *bench = &world.bench;
    const struct rtm_vm *vm = &table.vms[index];
    HOLD(bench->rtm.vms[index].mode == world.reference.vms[index].mode);
    HOLD(bench->rtm.cpus[cpu].parked == world.reference.cpus[cpu].parked);
    HOLD(!settled || bench->cpus[cpu].parked == world.reference.cpus[cpu].parked);
    HOLD(index != table.critical_vm || !bench->cpus[cpu].parked);
    for (unsigned irq = 0; irq < vm->irq_count; irq++) {
        bool masked = reference_masks(&world.reference, index, irq);
        bool wanted = world.guest_enabled[cpu] >> irq & 1;
        bool on = bench_is_enabled(bench, cpu, vm->irqs[irq].id);
        HOLD((bench->rtm.vms[index].masked >> irq & 1) == masked);
        HOLD(wanted || !on);
        HOLD(index != table.critical_vm || (on == wanted && !masked));
        HOLD(!settled || on == (wanted && !masked));
    }
}

static void check_all(bool settled)
{
    HOLD(!world.bench.locked);
    replay_trace();
    for (unsigned cpu = 0; cpu < RTM_MAX_CPUS; cpu++)
        if (reference_vm_of(&table, cpu) != RTM_MAX_VMS)
            check_cpu(cpu, reference_vm_of(&table, cpu), settled);
}

static bool tell(bool happened, unsigned cpu, enum happening what, unsigned irq)
{
    if (happened) {
        reference_tell(&world.reference, world.bench.now_ticks, cpu, what, irq);
        check_all(false);
    }
    return happened;
}

static void fire(unsigned cpu, unsigned vm, unsigned irq)
{
    unsigned id = table.vms[vm].irqs[irq].id;
    if (id >= RTM_FIRST_PPI) {
        tell(bench_fire(&world.bench, cpu, id, 1), cpu, CPU_FORWARDS, irq);
        return;
    }
    bool forwarded = rtm_interrupt(&world.bench.rtm, cpu, id) == RTM_FORWARD;
    HOLD(forwarded == !reference_masks(&world.reference, vm, irq));
    tell(forwarded, cpu, CPU_FORWARDS, irq);
}

static void toggle(unsigned cpu, unsigned vm, unsigned irq)
{
    unsigned id = table.vms[vm].irqs[irq].id;
    if (id < RTM_FIRST_PPI)
        return;
    for (unsigned other = 0; other < RTM_MAX_CPUS; other++)
        if (other == cpu || (id >= RTM_FIRST_SPI && reference_vm_of(&table, other) == vm))
            world.guest_enabled[other] ^= 1U << irq;
    rtm_guest_enable(&world.bench.rtm, cpu, id, world.guest_enabled[cpu] >> irq & 1);
    check_all(false);
}

static bool take(enum move_kind kind, unsigned cpu)
{
    if (kind == TIMER)
        return tell(bench_take_timer(&world.bench, cpu), cpu, CPU_TAKES_TIMER, 0);
    if (kind == OVERFLOW)
        return tell(bench_take_overflow(&world.bench, cpu), cpu, CPU_TAKES_OVERFLOW, 0);
    return tell(bench_take_message(&world.bench, cpu), cpu, CPU_LOOKS, 0);
}

static void settle(void)
{
    for (bool busy = true; busy;) {
        busy = false;
        for (unsigned cpu = 0; cpu < RTM_MAX_CPUS; cpu++)
            busy |= take(TIMER, cpu) || take(OVERFLOW, cpu) || take(MESSAGE, cpu);
    }
    check_all(true);
}

/* False if the move was to take an interrupt that is not signalled. */
static bool make(struct move move)
{
    unsigned cpu = move.cpu;
    unsigned vm = reference_vm_of(&table, cpu);
    if (vm == RTM_MAX_VMS)
        return false;
    if (move.kind == WAIT) {
        world.bench.now_ticks += move.amount;
    } else if (move.kind == FIRE) {
        fire(cpu, vm, move.amount % table.vms[vm].irq_count);
    } else if (move.kind == COUNT) {
        bench_count(&world.bench, cpu, move.amount);
        reference_count(&world.reference, cpu, move.amount);
    } else if (move.kind == TOGGLE) {
        toggle(cpu, vm, move.amount % table.vms[vm].irq_count);
    } else if (move.kind == END_JOB) {
        if (!rtm_times_job(&world.bench.rtm, cpu, table.vms[vm].irqs[table.qos.irq].id))
            return false;
        rtm_job_end(&world.bench.rtm, cpu);
        tell(true, cpu, CPU_ENDS_JOB, 0);
    } else if (move.kind == SETTLE) {
        settle();
    } else {
        return take(move.kind, cpu);
    }
    return true;
}

static void boot(void)
{
    world = (struct world){.reference = reference_start(&table)};
    bench_init(&world.bench, &table);
    struct rtm_setup setup = {&table, NULL, world.replayed, RTM_RECORDS_PER_CALL, BENCH_HZ, 0};
    HOLD(rtm_init(&world.replay, &setup) == NULL);
    for (unsigned i = 0; i < RTM_MAX_CPUS; i++) {
        unsigned cpu = (i + seed) % RTM_MAX_CPUS;
        unsigned vm = reference_vm_of(&table, cpu);
        rtm_start(&world.bench.rtm, cpu);
        tell(vm != RTM_MAX_VMS, cpu, CPU_LOOKS, 0);
        for (unsigned irq = 0; vm != RTM_MAX_VMS && irq < table.vms[vm].irq_count; irq++)
            if (!(world.guest_enabled[cpu] >> irq & 1))
                toggle(cpu, vm, irq);
    }
}

static struct random chance;

static uint32_t below(uint32_t bound)
{
    return (uint32_t)random_below(&chance, bound);
}

static void draw_vm(unsigned index, bool must_have_rules)
{
    struct rtm_vm *vm = &table.vms[index];
    vm->irq_count = 1 + below(below(8) == 0 ? RTM_MAX_IRQS : 5);
    for (unsigned irq = 0; irq < vm->irq_count; irq++) {
        static const uint32_t private_ids[] = {27, 0, 30, 1};
        vm->irqs[irq].id = irq < 4 && below(2) ? private_ids[irq] : 64 + index * 40 + irq;
        vm->irqs[irq].weight = below(4);
    }
    vm->criticality = index == table.critical_vm ? 4 : below(3);
    if (index == table.critical_vm || (!must_have_rules && below(4) == 0))
        return;
    uint32_t all = (uint32_t)((UINT64_C(1) << vm->irq_count) - 1);
    uint32_t most = table.flags & RTM_COUNTS_EVENT ? 60 : 5;
    vm->spared = below(5) == 0;
    if (table.policy == RTM_POLICY_STATIC || (table.policy == RTM_POLICY_IRQ_COLORING && !below(4)))
        vm->mask = below(UINT32_MAX) & all;
    vm->budget = table.policy == RTM_POLICY_MEMGUARD ? 1 + below(most) : 0;
    if (table.policy == RTM_POLICY_IRQ_COLORING || table.policy == RTM_POLICY_QOS_FEEDBACK)
        vm->mode_count = 1 + below(below(8) == 0 ? RTM_MAX_MODES : 3);
    for (unsigned mode = 0; mode < vm->mode_count; mode++)
        vm->modes[mode] = (struct rtm_mode){1 + below(most), 1U << below(vm->irq_count)};
}

static void draw_table(enum rtm_policy_kind policy)
{
    table = (struct rtm_table){.version = RTM_TABLE_VERSION, .policy = policy};
    table.period_ns = (200 + below(1000)) * UINT64_C(1000);
    table.flags = below(8) | (policy == RTM_POLICY_MEMGUARD ? RTM_COUNTS_EVENT : 0);
    table.fail_safe = below(3);
    table.events_per_unit = 1 + below(2);
    table.vm_count = 2 + below(3);
    table.critical_vm = below(table.vm_count);
    unsigned shift = below(RTM_MAX_CPUS);
    for (unsigned i = 0; i < RTM_MAX_CPUS; i++)
        if (i < table.vm_count || below(4) != 0)
            table.vms[i < table.vm_count ? i : below(table.vm_count)].cpus |= 1U << (i + shift) % 4;
    for (unsigned vm = 0; vm < table.vm_count; vm++)
        draw_vm(vm, vm == (table.critical_vm + 1) % table.vm_count);
    uint64_t unit = table.flags & RTM_COUNTS_EVENT ? 1 : 25000;
    table.qos.restore_up_to = below(60) * unit;
    table.qos.degrade_above = table.qos.restore_up_to + below(12) * unit;
    table.qos.restore_after_periods = 1 + below(3);
    table.qos.irq = below(table.vms[table.critical_vm].irq_count);
}

START_TEST(random_tables_and_orders_agree_with_the_reference)
{
    memset(decisions, 0, sizeof decisions);
    for (seed = 0; seed < 150; seed++) {
        chance = random_stream(seed, (uint64_t)_i);
        draw_table((enum rtm_policy_kind)_i);
        boot();
        for (unsigned i = 0; i < 5000; i++) {
            enum move_kind kind = below(3) == 0 ? FIRE : (enum move_kind)below(MOVE_KINDS);
            unsigned cpu = below(RTM_MAX_CPUS);
            make((struct move){kind, cpu, below(kind != WAIT ? 32 : below(30) ? 150 : 3000)});
        }
    }
    /* The draws must reach what they are meant to test. */
    bool has_modes = _i == RTM_POLICY_IRQ_COLORING || _i == RTM_POLICY_QOS_FEEDBACK;
    ck_assert_int_eq(decisions[RTM_UNMASK] > 300, has_modes);
    ck_assert_int_eq(decisions[RTM_FAIL_SAFE] > 300, _i == RTM_POLICY_IRQ_COLORING);
    ck_assert_int_eq(decisions[RTM_RESUME] > 300, _i == RTM_POLICY_MEMGUARD);
}
END_TEST

/* Every sequence of up to `depth` moves, each also settled at its end. */
static void explore(const struct move *moves, size_t count, unsigned depth)
{
    struct world before = world;
    settle();
    for (size_t i = 0; depth > 0 && i < count; i++) {
        world = before;
        if (make(moves[i]))
            explore(moves, count, depth - 1);
    }
}

static void explore_from_boot(const struct move *moves, size_t count, unsigned depth)
{
    boot();
    explore(moves, count, depth);
}

START_TEST(every_order_of_interrupts_periods_and_messages_agrees)
{
    table = bench_table(RTM_POLICY_IRQ_COLORING);
    table.fail_safe = (uint32_t)_i;
    table.vms[1].mode_count = 2;
    table.vms[1].modes[0] = (struct rtm_mode){1, 0x4};
    table.vms[1].modes[1] = (struct rtm_mode){1, 0x1};
    static const struct move moves[] = {
        {FIRE, 1, 0},   {FIRE, 2, 2},  {TOGGLE, 2, 0},  {WAIT, 0, BENCH_PERIOD_TICKS},
        {TIMER, 1, 0},  {TIMER, 2, 0}, {MESSAGE, 1, 0}, {MESSAGE, 2, 0},
        {MESSAGE, 3, 0}};
    explore_from_boot(moves, G_N_ELEMENTS(moves), 6);
    ck_assert_uint_gt(decisions[RTM_UNMASK], 1000);
}
END_TEST

START_TEST(every_order_of_events_overflows_and_periods_agrees)
{
    table = bench_table(_i == 0 ? RTM_POLICY_IRQ_COLORING : RTM_POLICY_MEMGUARD);
    table.flags = RTM_COUNTS_EVENT | (_i == 2 ? RTM_BUDGET_PER_CPU : 0);
    table.vms[1].budget = 2;
    table.vms[1].mode_count = _i == 0 ? 2 : 0;
    table.vms[1].modes[0] = (struct rtm_mode){2, 0x1};
    table.vms[1].modes[1] = (struct rtm_mode){1, 0x2};
    static const struct move moves[] = {
        {COUNT, 1, 1}, {COUNT, 2, 2}, {OVERFLOW, 1, 0}, {OVERFLOW, 2, 0},
        {TIMER, 1, 0}, {TIMER, 2, 0}, {MESSAGE, 1, 0},  {WAIT, 0, BENCH_PERIOD_TICKS}};
    explore_from_boot(moves, G_N_ELEMENTS(moves), 7);
    ck_assert_uint_gt(decisions[_i == 0 ? RTM_UNMASK : RTM_RESUME], 1000);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, random_tables_and_orders_agree_with_the_reference, 0,
                        RTM_POLICY_MEMGUARD + 1);
    tcase_add_loop_test(tests, every_order_of_interrupts_periods_and_messages_agrees, 0, 3);
    tcase_add_loop_test(tests, every_order_of_events_overflows_and_periods_agrees, 0, 3);
}
