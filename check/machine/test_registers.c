/* What a guest can and cannot do with its registers. A guest that follows a script stands in for a
 * real one: this file takes the place of machine/guests.c. */
#include "analysis/summary/summary.h"
#include "machine/state.h"
#include "scenarios.h"
#include "soc/pmu/registers.h"
#include "soc/timer/timer.h"
#include "systemc/simulation.h"

enum {
    LINE = 121,       /* the scripted VM's */
    OTHER_LINE = 122, /* the other VM's */
    WORD = LINE / 32 * 4,
    BIT = 1 << LINE % 32,
    OTHER_BIT = 1 << OTHER_LINE % 32,
    REFUSED = -1,
};

/* A read holds the value that it should give, and the script ends with a wait. */
#define READ(device, offset, value)                                                                \
    {                                                                                              \
        GUEST_READ, .access = { DEVICE_##device, offset, 4, value }                                \
    }
#define WRITE(device, offset, value)                                                               \
    {                                                                                              \
        GUEST_WRITE, .access = { DEVICE_##device, offset, 4, value }                               \
    }
#define BYTE(kind, offset, value)                                                                  \
    {                                                                                              \
        kind, .access = { DEVICE_DISTRIBUTOR, offset, 1, value }                                   \
    }
#define PAUSE                                                                                      \
    {                                                                                              \
        GUEST_RUN, .job = &pause_job                                                               \
    }
#define ENABLE                                                                                     \
    WRITE(DISTRIBUTOR, GICD_CTLR, 1), WRITE(CPU_INTERFACE, GICC_PMR, 0xff),                        \
        WRITE(CPU_INTERFACE, GICC_CTLR, 1), WRITE(DISTRIBUTOR, GICD_ISENABLER + WORD, BIT)
#define SERVE(gic_id)                                                                              \
    READ(CPU_INTERFACE, GICC_IAR, gic_id), {GUEST_ENTER, .id = (gic_id)},                          \
        {GUEST_EXIT, .id = (gic_id)}, WRITE(CPU_INTERFACE, GICC_EOIR, gic_id)
#define NOTHING_PENDING READ(CPU_INTERFACE, GICC_IAR, GIC_ID_SPURIOUS)
#define SCRIPT(...) ((const struct guest_action[]){__VA_ARGS__, {.kind = GUEST_WAIT}})

static const struct op pause_op = {.kind = OP_COMPUTE, .count = 100000 * PS_PER_NS};
static struct job pause_job = {.ops = &pause_op, .op_count = 1};
static const struct guest_action *script;
static size_t position;

static bool follow(struct guest *guest, const struct guest_view *view, struct guest_action *action,
                   struct fault *fault)
{
    (void)guest, (void)fault;
    const struct guest_action *last = &script[MAX(position, 1) - 1];
    uint64_t value = view->refused ? (uint64_t)REFUSED : view->value;
    action->kind = GUEST_WAIT;
    if (view->vcpu != 0)
        return true;
    if (position > 0 && last->kind == GUEST_READ)
        ck_assert_msg(value == last->access.value, "action %zu read %#lx", position - 1, value);
    *action = script[position];
    position += action->kind != GUEST_WAIT;
    return true;
}

static bool sleep_on(struct guest *guest, const struct guest_view *view,
                     struct guest_action *action, struct fault *fault)
{
    (void)guest, (void)fault;
    ck_assert(!view->irq);
    action->kind = GUEST_WAIT;
    return true;
}

static void keep(struct guest *guest)
{
    (void)guest;
}

struct guest *guest_create(const struct guest_setup *setup, struct fault *fault)
{
    static struct guest guests[] = {{sleep_on, keep}, {follow, keep}};
    (void)fault;
    return &guests[setup->vm];
}

static void play(const char *policy, const struct guest_action *actions, json_t **json)
{
    const char *text = text_of(
        "duration: 1900us\n"
        "vms:\n"
        "  other: {criticality: ASIL-D, cpus: [0], irqs: {a: {source: pl, line: 1, period: 1s,"
        " offset: 1s}}}\n"
        "  vm:\n"
        "    criticality: QM\n"
        "    cpus: [2, 3]\n"
        "    irqs:\n"
        "      a: {source: pl, line: 0, period: 1s, offset: 1s}\n"
        "      t: {source: timer, cpu: 2, period: 1s}\n"
        "%s\n",
        policy);
    struct fault fault;
    struct scenario *scenario = scenario_parse("test.scn", text, strlen(text), NULL, &fault);
    ck_assert_msg(scenario, "%s", fault.text);
    scenario->vms[1].guest = "script";
    script = actions;
    position = 0;
    struct summary *summary = summary_new();
    struct simulation simulation = {
        .scenario = scenario, .policy = scenario->policies, .sink = summary_sink(summary)};
    ck_assert_msg(simulation_run(&simulation, &fault), "%s", fault.text);
    ck_assert_int_eq(script[position].kind, GUEST_WAIT);
    if (json)
        *json = summary_json(summary);
    summary_free(summary);
    scenario_free(scenario);
}

static const char *const hypervisors[] = {"", "hypervisor: {kind: none}"};
static const char one_a_period[] =
    "policies: {p: {kind: irq-coloring, period: 1ms, modes: {vm: [{budget: 1, mask: [a]}]}}}";

START_TEST(a_guest_cannot_get_round_its_mask)
{
    json_auto_t *summary = NULL;
    play(one_a_period,
         SCRIPT(ENABLE, WRITE(DISTRIBUTOR, GICD_ISPENDR + WORD, BIT), PAUSE, SERVE(LINE),
                READ(DISTRIBUTOR, GICD_ISENABLER + WORD, BIT),
                WRITE(DISTRIBUTOR, GICD_ICENABLER + WORD, BIT),
                WRITE(DISTRIBUTOR, GICD_ISENABLER + WORD, BIT),
                WRITE(DISTRIBUTOR, GICD_ISPENDR + WORD, BIT),
                WRITE(GENERATOR, GENERATOR_TRIGGER, 1), PAUSE, NOTHING_PENDING, PAUSE, PAUSE, PAUSE,
                PAUSE, PAUSE, PAUSE, PAUSE, PAUSE, SERVE(LINE)),
         &summary);
    assert_fates(summary, "vm.a", 3, 2, 1, 0, 0);
}
END_TEST

START_TEST(a_new_period_leaves_a_disabled_line_off)
{
    play(one_a_period,
         SCRIPT(ENABLE, WRITE(GENERATOR, GENERATOR_TRIGGER, 1), PAUSE, SERVE(LINE),
                WRITE(DISTRIBUTOR, GICD_ICENABLER + WORD, BIT),
                WRITE(GENERATOR, GENERATOR_TRIGGER, 1), PAUSE, PAUSE, PAUSE, PAUSE, PAUSE, PAUSE,
                PAUSE, PAUSE, PAUSE, PAUSE, NOTHING_PENDING,
                WRITE(DISTRIBUTOR, GICD_ISENABLER + WORD, BIT), PAUSE, SERVE(LINE)),
         NULL);
}
END_TEST

START_TEST(under_bao_a_guest_sees_only_what_is_its_own)
{
    json_auto_t *summary = NULL;
    play("",
         SCRIPT(READ(DISTRIBUTOR, GICD_TYPER, 1 << 5 | 5), READ(DISTRIBUTOR, GICD_CTLR, 0),
                WRITE(DISTRIBUTOR, GICD_ISENABLER + WORD, ~0U),
                READ(DISTRIBUTOR, GICD_ISENABLER + WORD, BIT),
                WRITE(DISTRIBUTOR, GICD_ISPENDR + WORD, OTHER_BIT),
                WRITE(DISTRIBUTOR, GICD_IPRIORITYR + 120, ~0U),
                READ(DISTRIBUTOR, GICD_IPRIORITYR + 120, 0xf800),
                READ(DISTRIBUTOR, GICD_ICFGR + LINE / 16 * 4, 3 << LINE % 16 * 2),
                READ(GENERATOR, GENERATOR_ID, GENERATOR_IDENTITY),
                READ(GENERATOR, GENERATOR_PAGE_BYTES, REFUSED), READ(TIMER, CNTHP_CTL_EL2, REFUSED),
                BYTE(GUEST_READ, GICD_CTLR, REFUSED)),
         &summary);
    assert_fates(summary, "other.a", 0, 0, 0, 0, 0);
}
END_TEST

START_TEST(a_guest_numbers_its_cpus_from_zero)
{
    play(hypervisors[_i],
         SCRIPT(BYTE(GUEST_READ, GICD_ITARGETSR, 1), BYTE(GUEST_READ, GICD_ITARGETSR + LINE, 1),
                BYTE(GUEST_WRITE, GICD_ITARGETSR + LINE, 0xe),
                BYTE(GUEST_READ, GICD_ITARGETSR + LINE, 2)),
         NULL);
}
END_TEST

START_TEST(an_edge_stays_pending_and_a_level_that_drops_is_gone)
{
    json_auto_t *summary = NULL;
    play(hypervisors[_i],
         SCRIPT(WRITE(GENERATOR, GENERATOR_TRIGGER, 1), WRITE(TIMER, CNTV_CTL_EL0, CNT_CTL_ENABLE),
                PAUSE, WRITE(TIMER, CNTV_CTL_EL0, 0), ENABLE,
                WRITE(DISTRIBUTOR, GICD_ISENABLER, 1 << GIC_ID_VIRTUAL_TIMER), PAUSE, SERVE(LINE),
                NOTHING_PENDING),
         &summary);
    assert_fates(summary, "vm.a", 1, 1, 0, 0, 0);
    assert_fates(summary, "vm.t", 1, 0, 0, 1, 0);
}
END_TEST

START_TEST(a_line_that_is_never_enabled_is_reported)
{
    json_auto_t *summary = NULL;
    play("", SCRIPT(WRITE(GENERATOR, GENERATOR_TRIGGER, 1)), &summary);
    assert_fates(summary, "vm.a", 1, 0, 0, 0, 1);
    g_autofree char *text = json_dumps(json_at(summary, "vms.vm.irqs.a"), 0);
    assert_contains(text, "enabled");
}
END_TEST

START_TEST(the_rtm_keeps_its_counter_from_the_guest)
{
    json_auto_t *summary = NULL;
    play("policies: {p: {kind: memguard, period: 1ms, event: cpu_cycles, budgets: {vm: 240000}}}",
         SCRIPT(WRITE(PMU, PMCR_EL0, 0), WRITE(PMU, PMCNTENCLR_EL0, ~0U),
                WRITE(PMU, PMINTENCLR_EL1, ~0U), READ(PMU, PMEVCNTR0_EL0 + 5, REFUSED), PAUSE,
                PAUSE, PAUSE),
         &summary);
    ck_assert_double_gt(number_at(summary, "vms.vm.parked_ns"), 700000);
}
END_TEST

/* SystemC elaborates once, unless each run has a kernel of its own. */
START_TEST(one_process_can_simulate_again)
{
    json_auto_t *first = NULL;
    json_auto_t *second = NULL;
    play("", SCRIPT(ENABLE, WRITE(GENERATOR, GENERATOR_TRIGGER, 1), PAUSE, SERVE(LINE)), &first);
    play("", script, &second);
    assert_fates(second, "vm.a", 1, 1, 0, 0, 0);
    ck_assert(json_equal(first, second));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_guest_cannot_get_round_its_mask);
    tcase_add_test(tests, a_new_period_leaves_a_disabled_line_off);
    tcase_add_test(tests, under_bao_a_guest_sees_only_what_is_its_own);
    tcase_add_loop_test(tests, a_guest_numbers_its_cpus_from_zero, 0, 2);
    tcase_add_loop_test(tests, an_edge_stays_pending_and_a_level_that_drops_is_gone, 0, 2);
    tcase_add_test(tests, a_line_that_is_never_enabled_is_reported);
    tcase_add_test(tests, the_rtm_keeps_its_counter_from_the_guest);
    tcase_add_test(tests, one_process_can_simulate_again);
}
