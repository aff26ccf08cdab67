#include "analysis/crosscheck/logic.h"

#include "rtm/rtm.h"

struct replay {
    struct rtm rtm;
    struct rtm_record ring[RTM_RECORDS_PER_CALL];
    const struct boot *boot;
    const struct run_info *info;
    struct logic *logic;
};

static void append_irqs(GString *text, const struct run_vm *vm, uint32_t irqs)
{
    const char *joint = " ";
    for (unsigned irq = 0; irq < vm->irq_count; irq++) {
        if (!(irqs >> irq & 1))
            continue;
        g_string_append_printf(text, "%s%s.%s", joint, vm->name, vm->irqs[irq].name);
        joint = ", ";
    }
}

static void describe(const struct rtm_record *record, const struct run_info *info, char *out,
                     size_t size_bytes)
{
    g_autoptr(GString) text = g_string_new(record ? "" : "decides nothing more");
    const struct run_vm *vm = &info->vms[record ? record->vm : 0];
    switch (record ? record->kind : RTM_LOST) {
    case RTM_PERIOD:
        g_string_printf(text, "starts period %u", record->value);
        break;
    case RTM_MODE:
        g_string_printf(text, "puts %s in mode %u", vm->name, record->value);
        break;
    case RTM_MASK:
    case RTM_UNMASK:
        g_string_assign(text, record->kind == RTM_MASK ? "masks" : "unmasks");
        append_irqs(text, vm, record->value);
        break;
    case RTM_FAIL_SAFE:
        g_string_printf(text, "enters the fail-safe for %s (set of VMs 0x%x)", vm->name,
                        record->value);
        break;
    case RTM_PARK:
    case RTM_RESUME:
        g_string_printf(text, "%s CPU %u", record->kind == RTM_PARK ? "parks" : "resumes",
                        record->value);
        break;
    case RTM_LOST:
        break;
    default:
        g_string_printf(text, "takes an input of kind %u and value %u for %s", record->kind,
                        record->value, vm->name);
    }
    if (record)
        g_string_append_printf(text, " on CPU %u at tick %" G_GUINT64_FORMAT, record->cpu,
                               record->time_ticks);
    g_strlcpy(out, text->str, size_bytes);
}

/* Either record may be NULL. Returns false, for the replay to stop. */
static bool differ(struct replay *replay, const struct logged_record *at,
                   const struct rtm_record *board, const struct rtm_record *host)
{
    struct logic *logic = replay->logic;
    logic->verdict = LOGIC_DIFFERENT;
    logic->line = at->line;
    logic->time_ns = boot_ns(replay->boot, (host ? host : &at->record)->time_ticks);
    describe(board, replay->info, logic->board, sizeof logic->board);
    describe(host, replay->info, logic->host, sizeof logic->host);
    return false;
}

static bool is_same(const struct rtm_record *a, const struct rtm_record *b)
{
    return a->time_ticks == b->time_ticks && a->kind == b->kind && a->cpu == b->cpu &&
           a->vm == b->vm && a->value == b->value;
}

static bool check_decision(struct replay *replay, const struct logged_record *logged)
{
    struct rtm_record host;
    if (!rtm_trace_take(&replay->rtm.trace, &host))
        return differ(replay, logged, &logged->record, NULL);
    if (!is_same(&host, &logged->record))
        return differ(replay, logged, &logged->record, &host);
    replay->logic->decisions++;
    return true;
}

/* The log has shown all that followed from the last input, so the host must have no more. */
static bool check_no_more(struct replay *replay, const struct logged_record *at)
{
    struct rtm_record host;
    return !rtm_trace_take(&replay->rtm.trace, &host) || differ(replay, at, NULL, &host);
}

static bool give_input(struct replay *replay, const struct logged_record *logged)
{
    struct rtm_record taken;
    while (rtm_trace_take(&replay->rtm.trace, &taken))
        continue;
    if (!rtm_can_decide(&replay->rtm, &logged->record)) {
        differ(replay, logged, &logged->record, NULL);
        g_strlcpy(replay->logic->host, "has no such input in its table",
                  sizeof replay->logic->host);
        return false;
    }
    rtm_decide(&replay->rtm, &logged->record);
    rtm_trace_take(&replay->rtm.trace, &taken); /* the input itself */
    replay->logic->inputs += !logged->in_doubt;
    return true;
}

static bool replay_records(struct replay *replay)
{
    const struct logged_record *last = NULL;
    for (size_t i = 0; i < replay->boot->records->len; i++) {
        const struct logged_record *logged = boot_record(replay->boot, i);
        bool is_input = rtm_is_input(&logged->record);
        replay->logic->unchecked += logged->in_doubt && logged->record.kind != RTM_LOST;
        if (is_input && last && !last->in_doubt && !logged->in_doubt &&
            !check_no_more(replay, last))
            return false;
        if (is_input ? !give_input(replay, logged)
                     : !logged->in_doubt && !check_decision(replay, logged))
            return false;
        last = logged;
    }
    return !last || last->in_doubt || !replay->boot->records_closed || check_no_more(replay, last);
}

/* A policy that is not listed is taken to remember, which can only leave more unchecked. */
static bool forgets_each_period(const struct rtm_table *table)
{
    return table->policy == RTM_POLICY_IRQ_COLORING || table->policy == RTM_POLICY_MEMGUARD;
}

bool logic_replay(struct boot *boot, const struct rtm_table *table, const struct run_info *info,
                  struct logic *logic, struct fault *fault)
{
    *logic = (struct logic){.verdict = LOGIC_IDENTICAL};
    struct replay replay = {.boot = boot, .info = info, .logic = logic};
    struct rtm_setup setup = {
        .table = table,
        .records = replay.ring,
        .record_capacity = RTM_RECORDS_PER_CALL,
        .counter_hz = boot->counter_hz,
    };
    const char *refusal = rtm_init(&replay.rtm, &setup);
    if (refusal)
        return fault_at(fault, boot->place, "the RTM cannot have run at this counter rate: %s",
                        refusal);
    boot_mark_doubt(boot, forgets_each_period(table));
    if (!replay_records(&replay))
        return true;
    bool has_missing = logic->unchecked > 0 || !boot->records_closed;
    if (has_missing && logic->decisions == 0 && table->policy != RTM_POLICY_NONE)
        logic->verdict = LOGIC_UNPROVEN;
    return true;
}
