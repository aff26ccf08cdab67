#include "bench.h"

#include <check.h>

enum {
    COUNTER_5 = 1 << 5
};

struct rtm_table bench_table(enum rtm_policy_kind policy)
{
    return (struct rtm_table){
        .version = RTM_TABLE_VERSION,
        .policy = policy,
        .period_ns = BENCH_PERIOD_TICKS * UINT64_C(1000),
        .event = 0x17,
        .events_per_unit = 1,
        .vm_count = 3,
        .vms = {{.cpus = 0x1, .criticality = 4, .irq_count = 2, .irqs = {{27, 1}, {0, 1}}},
                {.cpus = 0x6, .irq_count = 4, .irqs = {{121, 1}, {122, 1}, {27, 1}, {0, 1}}},
                {.cpus = 0x8, .criticality = 2, .irq_count = 2, .irqs = {{136, 1}, {137, 1}}}},
    };
}

/* Not ck_assert, which is too slow for the exhaustive tests. */
static void require(bool truth, const char *otherwise)
{
    if (!truth)
        ck_abort_msg("%s", otherwise);
}

static unsigned bank(unsigned cpu, unsigned id)
{
    return id < 32 ? cpu : 0;
}

static uint64_t read_register(void *context, unsigned cpu, enum rtm_register name)
{
    struct bench *bench = context;
    require(bench->locked, "an input was read outside the lock");
    if (name == RTM_CNTPCT_EL0)
        return BENCH_ORIGIN_TICKS + bench->now_ticks;
    return bench->cpus[cpu].registers[name];
}

static void write_register(void *context, unsigned cpu, enum rtm_register name, uint64_t value)
{
    struct bench_cpu *own = &((struct bench *)context)->cpus[cpu];
    own->registers[name] = value;
    if (name == RTM_PMOVSCLR_EL0 && (value & COUNTER_5))
        own->overflowed = false;
}

static void write_distributor(void *context, unsigned cpu, uint32_t offset, uint32_t value)
{
    struct bench *bench = context;
    unsigned word = offset % 0x80 / 4;
    unsigned row = bank(cpu, word * 32);
    require(bench->locked, "the distributor was written outside the lock");
    if (offset / 0x80 == 0x100 / 0x80)
        bench->enabled[row][word] |= value;
    else if (offset / 0x80 == 0x180 / 0x80)
        bench->enabled[row][word] &= ~value;
    else if (offset / 0x80 == 0x280 / 0x80)
        bench->pending[row][word] &= ~value;
    else
        ck_abort_msg("a write to offset %#x of the distributor", offset);
}

static void lock(void *context, unsigned cpu)
{
    struct bench *bench = context;
    (void)cpu;
    require(!bench->locked, "the lock was taken twice");
    bench->locked = true;
    bench->locks++;
}

static void unlock(void *context, unsigned cpu)
{
    (void)cpu;
    ((struct bench *)context)->locked = false;
}

static void send_message(void *context, unsigned cpu, unsigned target)
{
    struct bench *bench = context;
    require(target != cpu, "a CPU sent itself a message");
    require(bench->cpus[target].messages++ == 0, "two messages wait for one CPU");
}

static void resend_sgi(void *context, unsigned cpu, unsigned id)
{
    ((struct bench *)context)->cpus[cpu].resent_sgis |= 1U << id;
}

static void set_parked(void *context, unsigned cpu, bool parked)
{
    ((struct bench *)context)->cpus[cpu].parked = parked;
}

void bench_init(struct bench *bench, const struct rtm_table *table)
{
    *bench = (struct bench){.port = {bench, read_register, write_register, write_distributor, lock,
                                     unlock, send_message, resend_sgi, set_parked}};
    struct rtm_setup setup = {table,    &bench->port,      bench->records, RTM_RECORDS_PER_CALL,
                              BENCH_HZ, BENCH_ORIGIN_TICKS};
    const char *fault = rtm_init(&bench->rtm, &setup);
    require(fault == NULL, fault);
}

void bench_boot(struct bench *bench, const struct rtm_table *table)
{
    bench_init(bench, table);
    for (unsigned cpu = 0; cpu < RTM_MAX_CPUS; cpu++) {
        rtm_start(&bench->rtm, cpu);
        for (const struct rtm_vm *vm = table->vms; vm < table->vms + table->vm_count; vm++)
            for (unsigned irq = 0; irq < vm->irq_count; irq++)
                if ((vm->cpus >> cpu & 1) && vm->irqs[irq].id >= RTM_FIRST_PPI)
                    rtm_guest_enable(&bench->rtm, cpu, vm->irqs[irq].id, true);
    }
}

bool bench_is_enabled(const struct bench *bench, unsigned cpu, unsigned id)
{
    return bench->enabled[bank(cpu, id)][id / 32] >> id % 32 & 1;
}

bool bench_is_pending(const struct bench *bench, unsigned cpu, unsigned id)
{
    return bench->pending[bank(cpu, id)][id / 32] >> id % 32 & 1;
}

void bench_raise(struct bench *bench, unsigned cpu, unsigned id)
{
    bench->pending[bank(cpu, id)][id / 32] |= 1U << id % 32;
}

void bench_count(struct bench *bench, unsigned cpu, uint32_t events)
{
    struct bench_cpu *own = &bench->cpus[cpu];
    if (!(own->registers[RTM_PMCNTENSET_EL0] & COUNTER_5))
        return;
    uint64_t sum = own->registers[RTM_PMEVCNTR5_EL0] + events;
    own->registers[RTM_PMEVCNTR5_EL0] = (uint32_t)sum;
    own->overflowed |= sum > UINT32_MAX;
}

bool bench_take_line(struct bench *bench, unsigned cpu, unsigned id)
{
    if (!bench_is_enabled(bench, cpu, id) || !bench_is_pending(bench, cpu, id))
        return false;
    bench->pending[bank(cpu, id)][id / 32] &= ~(1U << id % 32);
    require(rtm_interrupt(&bench->rtm, cpu, id) == RTM_FORWARD, "an acknowledged line was lost");
    return true;
}

bool bench_take_timer(struct bench *bench, unsigned cpu)
{
    const uint64_t *registers = bench->cpus[cpu].registers;
    uint64_t counter_ticks = BENCH_ORIGIN_TICKS + bench->now_ticks;
    if (registers[RTM_CNTHP_CTL_EL2] != 1 || counter_ticks < registers[RTM_CNTHP_CVAL_EL2])
        return false;
    rtm_timer(&bench->rtm, cpu);
    require(counter_ticks < registers[RTM_CNTHP_CVAL_EL2], "the timer is still signalled");
    return true;
}

bool bench_take_overflow(struct bench *bench, unsigned cpu)
{
    const struct bench_cpu *own = &bench->cpus[cpu];
    if (!own->overflowed || !(own->registers[RTM_PMINTENSET_EL1] & COUNTER_5))
        return false;
    rtm_overflow(&bench->rtm, cpu);
    require(!own->overflowed, "the overflow is still signalled");
    return true;
}

bool bench_take_message(struct bench *bench, unsigned cpu)
{
    if (bench->cpus[cpu].messages == 0)
        return false;
    bench->cpus[cpu].messages--;
    rtm_message(&bench->rtm, cpu);
    return true;
}

unsigned bench_fire(struct bench *bench, unsigned cpu, unsigned id, unsigned count)
{
    unsigned delivered = 0;
    for (unsigned i = 0; i < count; i++) {
        bench_raise(bench, cpu, id);
        delivered += bench_take_line(bench, cpu, id);
    }
    return delivered;
}

void bench_settle(struct bench *bench)
{
    for (bool busy = true; busy;) {
        busy = false;
        for (unsigned cpu = 0; cpu < RTM_MAX_CPUS; cpu++)
            busy |= bench_take_timer(bench, cpu) || bench_take_overflow(bench, cpu) ||
                    bench_take_message(bench, cpu);
    }
}

void bench_next_period(struct bench *bench)
{
    bench->now_ticks += BENCH_PERIOD_TICKS - bench->now_ticks % BENCH_PERIOD_TICKS;
    bench_settle(bench);
}
