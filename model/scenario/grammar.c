#include "scenario/grammar.h"

#include "rtm/table.h"
#include "scenario/scenario.h"

const char *const step_op_names[] = {
    "read",   "write", "modify", "copy", "chase", "compute", "invalidate-icache",
    "device", "raise", "replay", NULL};
const char *const irq_source_names[] = {"timer", "pl", "sgi", NULL};
const char *const criticality_names[] = {"QM", "ASIL-A", "ASIL-B", "ASIL-C", "ASIL-D", NULL};
#define POLICY_NAME(enumerator, name, word, keys) word,
const char *const policy_kind_names[] = {RTM_POLICIES(POLICY_NAME) NULL};
const char *const fail_safe_names[] = {"system", "vm", "off", NULL};
#define COUNTER_NAME(enumerator, name, number) name,
const char *const count_names[] = {"irqs", COUNTERS(COUNTER_NAME) NULL};
const char *const trigger_names[] = {"edge", "level", NULL};
const char *const masked_names[] = {"defer", "drop", NULL};
const char *const per_names[] = {"vm", "cpu", NULL};
const char *const hypervisor_names[] = {"bao", "none", NULL};
const char *const generator_names[] = {"twin", "verilog", NULL};

enum {
    MAX_STEPS = 1024,
    MAX_STORMS = 1024,
    MAX_POLICIES = 256,
    MAX_BUFFER_BYTES = 1 << 30,
    MAX_WEIGHT = 1000000,
};

#define SHAPE(...) (&(const struct shape){__VA_ARGS__})
#define KEYWORD(names) SHAPE(SHAPE_KEYWORD, .choices = (names))
#define QUANTITY(unit, from, to)                                                                   \
    SHAPE(SHAPE_QUANTITY, .quantity = (unit), .least = (from), .most = (to))
#define COUNT(from, to) QUANTITY(QUANTITY_COUNT, from, to)
#define TIME(from_ns) QUANTITY(QUANTITY_NS, from_ns, MAX_TIME_NS)
#define LIST(of, from, to) SHAPE(SHAPE_LIST, .item = (of), .least = (from), .most = (to))
#define KEYS(table) SHAPE(SHAPE_KEYS, .keys = (table))
#define DECLARE(noun, table, from, to)                                                             \
    SHAPE(SHAPE_NAMES, .item = KEYS(table), .declares = (noun), .least = (from), .most = (to))
#define BY_VM(of) SHAPE(SHAPE_NAMES, .item = (of), .most = MAX_VMS)
#define TEXT SHAPE(.kind = SHAPE_TEXT)
#define NAME SHAPE(.kind = SHAPE_NAME)
#define COLOR_LIST LIST(COUNT(0, COLORS - 1), 1, 64)
#define IRQ_LIST(from) LIST(NAME, from, MAX_VM_IRQS)
#define IRQ_PERIOD TIME(100)
#define BUDGET COUNT(1, UINT32_MAX)
#define PERCENT QUANTITY(QUANTITY_PPM, 10000, 1000000)
#define WORK LIST(KEYS(step_keys), 0, MAX_STEPS)

/* The rest of a key, after its help. */
#define OPTIONAL .only = 0
#define NEEDED(such_as) .needed = EVERY_VARIANT, .example = (such_as)
#define SELECTS(such_as) NEEDED(such_as), .selects = true
#define ONLY(variants) .only = (variants)
#define NEEDED_BY(variants, such_as) ONLY(variants), .needed = (variants), .example = (such_as)

/* The policies that take the keys of one kind. */
#define IF_STATIC(enumerator, name, word, keys) | ((keys) == RTM_POLICY_STATIC) << (enumerator)
#define IF_COLORING(enumerator, name, word, keys)                                                  \
    | ((keys) == RTM_POLICY_IRQ_COLORING) << (enumerator)
#define IF_QOS(enumerator, name, word, keys) | ((keys) == RTM_POLICY_QOS_FEEDBACK) << (enumerator)
#define IF_MEMGUARD(enumerator, name, word, keys) | ((keys) == RTM_POLICY_MEMGUARD) << (enumerator)

enum {
    LOOPS = 1 << STEP_READ | 1 << STEP_WRITE | 1 << STEP_MODIFY | 1 << STEP_COPY | 1 << STEP_CHASE,
    PL = 1 << SOURCE_PL,
    STATIC = 0 RTM_POLICIES(IF_STATIC),
    COLORING = 0 RTM_POLICIES(IF_COLORING),
    QOS = 0 RTM_POLICIES(IF_QOS),
    MEMGUARD = 0 RTM_POLICIES(IF_MEMGUARD),
};

const struct shape stride_shape = {SHAPE_QUANTITY, .quantity = QUANTITY_BYTES,
                                   .unit_optional = true, .least = 1, .most = MAX_BUFFER_BYTES};
const struct shape width_shape = {SHAPE_QUANTITY, .quantity = QUANTITY_BYTES, .unit_optional = true,
                                  .least = 1, .most = 64};

static const struct shape_key step_keys[] = {
    {"op", KEYWORD(step_op_names), "What the step does", SELECTS("write")},
    {"size", QUANTITY(QUANTITY_BYTES, 1, MAX_BUFFER_BYTES), "How much memory the loop passes over",
     NEEDED_BY(LOOPS, "64KiB")},
    {"stride", &stride_shape, "Bytes from one access to the next (default 64)", ONLY(LOOPS)},
    {"width", &width_shape, "Bytes of each access, a power of two (default 8)", ONLY(LOOPS)},
    {"instructions", COUNT(1, 65535), "Instructions for each access (default: the platform's)",
     ONLY(LOOPS)},
    {"buffer", NAME, "Steps of one VM that give the same name share a buffer", ONLY(LOOPS)},
    {"time", TIME(1), "How long it computes", NEEDED_BY(1 << STEP_COMPUTE, "5us")},
    {"reads", COUNT(0, 65535), "Device registers read (default 0)", ONLY(1 << STEP_DEVICE)},
    {"writes", COUNT(0, 65535), "Device registers written (default 0)", ONLY(1 << STEP_DEVICE)},
    {"irqs", IRQ_LIST(1), "The VM's own sgi or pl interrupts to raise",
     NEEDED_BY(1 << STEP_RAISE, "[done]")},
    {"file", TEXT, "What irqsim record wrote, relative to the scenario",
     NEEDED_BY(1 << STEP_REPLAY, "guest.rec")},
    {"handler", NAME, "Which of the file's handlers (default: this interrupt's, or background)",
     ONLY(1 << STEP_REPLAY)},
    {0},
};

static const struct shape_key storm_keys[] = {
    {"start", TIME(0), "When the storm starts (default 0)", OPTIONAL},
    {"stop", TIME(1), "When it stops (default: at the end of the run)", OPTIONAL},
    {"period", IRQ_PERIOD, "Time between raises in the storm", NEEDED("2us")},
    {0},
};

static const struct shape_key irq_keys[] = {
    {"source", KEYWORD(irq_source_names),
     "A CPU's timer, a line of the programmable logic, or software", SELECTS("timer")},
    {"line", COUNT(0, PL_LINES - 1), "The generator's line", NEEDED_BY(PL, "0")},
    {"period", IRQ_PERIOD, "Time between raises", OPTIONAL},
    {"offset", TIME(0), "Time of the first raise (default 0)", OPTIONAL},
    {"jitter", TIME(0), "Each period's raise is late by up to this", OPTIONAL},
    {"burst", COUNT(1, 65535), "Raises for each period (default 1)", OPTIONAL},
    {"burst_gap", TIME(0), "Time between the raises of a burst (default 1us)", OPTIONAL},
    {"group", NAME, "Lines of one group fire together, and again once all have been served",
     ONLY(PL)},
    {"storms", LIST(KEYS(storm_keys), 0, MAX_STORMS), "Times when it fires at another period",
     ONLY(PL)},
    {"trigger", KEYWORD(trigger_names), "A pulse (default), or held until acknowledged", ONLY(PL)},
    {"cpu", COUNT(0, MAX_CPUS - 1), "Who takes it (default: for pl the VM's lowest CPU, else each)",
     OPTIONAL},
    {"priority", COUNT(0, 0xff), "GIC priority: lower is more urgent (default 0xa0)", OPTIONAL},
    {"weight", COUNT(0, MAX_WEIGHT), "What each delivery takes from a budget (default 1)",
     OPTIONAL},
    {"deadline", TIME(1), "Longest time from raise to the end of the handler", OPTIONAL},
    {"work", WORK, "What the handler does", OPTIONAL},
    {"value", COUNT(0, MAX_WEIGHT), "Its share in the measure of service (default 1)", OPTIONAL},
    {"min_rate", QUANTITY(QUANTITY_HZ, 0, 10000000), "Deliveries a second that a design must keep",
     OPTIONAL},
    {"maskable", SHAPE(.kind = SHAPE_FLAG), "Whether a design may mask it (default true)",
     OPTIONAL},
    {0},
};

static const struct shape_key vm_keys[] = {
    {"criticality", KEYWORD(criticality_names), "From ASIL-D, the most critical, down to QM",
     NEEDED("QM")},
    {"cpus", LIST(COUNT(0, MAX_CPUS - 1), 1, 64), "Its CPUs, which no other VM has", NEEDED("[0]")},
    {"colors", COLOR_LIST, "Its L2 colors (default: all)", OPTIONAL},
    {"background", WORK, "What each of its CPUs repeats between interrupts", OPTIONAL},
    {"irqs", DECLARE("interrupt", irq_keys, 0, MAX_VM_IRQS), "Its interrupts, by name", OPTIONAL},
    {"guest", TEXT, "A real aarch64 ELF program, which QEMU runs as this VM", OPTIONAL},
    {"memory", QUANTITY(QUANTITY_BYTES, 1 << 20, MAX_BUFFER_BYTES),
     "The guest's RAM (default 16MiB)", OPTIONAL},
    {0},
};

static const struct shape_key mode_keys[] = {
    {"budget", BUDGET, "What the VM may spend in this mode", NEEDED("100")},
    {"mask", IRQ_LIST(0), "What spending it masks as well", OPTIONAL},
    {0},
};

static const struct shape_key qos_mode_keys[] = {
    {"mask", IRQ_LIST(0), "What leaving this mode masks as well", NEEDED("[video]")},
    {0},
};

static const struct shape_key policy_keys[] = {
    {"kind", KEYWORD(policy_kind_names), "Which policy of the RTM", SELECTS("irq-coloring")},
    {"colors", BY_VM(COLOR_LIST), "L2 colors in place of each VM's own", OPTIONAL},
    {"mask", BY_VM(IRQ_LIST(0)), "Interrupts masked for the whole run", ONLY(STATIC | COLORING)},
    {"period", TIME(1000), "How often budgets are renewed or QoS is judged",
     NEEDED_BY(COLORING | QOS | MEMGUARD, "10ms")},
    {"modes", BY_VM(LIST(KEYS(mode_keys), 0, MAX_MODES)), "Each VM's budgets and masks, in order",
     NEEDED_BY(COLORING, "{VM: [{budget: 100, mask: [IRQ]}]}")},
    {"modes", BY_VM(LIST(KEYS(qos_mode_keys), 0, MAX_MODES)), "Each VM's masks, in order",
     NEEDED_BY(QOS, "{VM: [{mask: [IRQ]}]}")},
    {"count", SHAPE(SHAPE_TEXT, .choices = count_names),
     "What budgets count: weighted interrupts (default), or a PMU event", ONLY(COLORING)},
    {"weights", BY_VM(SHAPE(SHAPE_NAMES, .item = COUNT(1, MAX_WEIGHT), .most = MAX_VM_IRQS)),
     "Weights in place of the interrupts' own", ONLY(COLORING)},
    {"masked", KEYWORD(masked_names), "What becomes of a raise under a mask (default defer)",
     ONLY(COLORING | QOS)},
    {"fail_safe", KEYWORD(fail_safe_names),
     "Who is silenced when a last budget is spent (default system)", ONLY(COLORING)},
    {"event", SHAPE(SHAPE_TEXT, .choices = count_names + 1),
     "The PMU event to count (default for memguard: l2d_cache_refill)", ONLY(QOS | MEMGUARD)},
    {"budgets", BY_VM(BUDGET), "Events that each VM may cause in a period",
     NEEDED_BY(MEMGUARD, "{VM: 500}")},
    {"per", KEYWORD(per_names), "Whose budget it is: the VM's (default), or each of its CPUs'",
     ONLY(MEMGUARD)},
    {"job", NAME, "The critical VM's interrupt to time, in place of an event", ONLY(QOS)},
    {"reference", TEXT, "The job's time, or the events in a period, at a QoS of 100 %",
     NEEDED_BY(QOS, "600us")},
    {"degrade_below", PERCENT, "Below this QoS, one VM steps down (default 80%)", ONLY(QOS)},
    {"restore_above", PERCENT, "At this QoS or more, a period is good (default 90%)", ONLY(QOS)},
    {"restore_after", COUNT(1, UINT32_MAX), "Good periods before one VM steps back (default 4)",
     ONLY(QOS)},
    {0},
};

static const struct shape_key hypervisor_keys[] = {
    {"kind", KEYWORD(hypervisor_names), "bao (default), or none: no EL2 path and no RTM", OPTIONAL},
    {"colors", COLOR_LIST, "L2 colors of Bao's own memory (default: all)", OPTIONAL},
    {0},
};

static const struct shape_key scenario_keys[] = {
    {"format", COUNT(1, SCENARIO_FORMAT), "The version of this file's format", OPTIONAL},
    {"description", SHAPE(.kind = SHAPE_PROSE), "Free text, shown in reports", OPTIONAL},
    {"definitions", SHAPE(.kind = SHAPE_ANY), "A place for YAML anchors; not read", OPTIONAL},
    {"platform", SHAPE(.kind = SHAPE_ANY),
     "zcu104 (default), the path of a platform file, or {base: either, PARAMETER: VALUE}",
     OPTIONAL},
    {"duration", TIME(1), "Simulated time in all", NEEDED("100ms")},
    {"warmup", TIME(0), "Time from the start that no figure counts (default 0)", OPTIONAL},
    {"seed", COUNT(0, MAX_SEED), "Decides page placement, replacement and jitter (default 1)",
     OPTIONAL},
    {"hypervisor", KEYS(hypervisor_keys), "What runs at EL2", OPTIONAL},
    {"generator", KEYWORD(generator_names),
     "The interrupt generator: its fast twin (default), or the Verilog itself", OPTIONAL},
    {"vms", DECLARE("VM", vm_keys, 1, MAX_VMS), "The virtual machines, by name",
     NEEDED("{main: {criticality: QM, cpus: [0]}}")},
    {"policies", DECLARE("policy", policy_keys, 0, MAX_POLICIES),
     "The policies, by name; the first is the default", OPTIONAL},
    {0},
};

const struct shape scenario_shape = {SHAPE_KEYS, .keys = scenario_keys};
