#include "trace/board/boot.h"

#define NS_PER_S (PS_PER_S / PS_PER_NS)

enum {
    LONGEST_RUN_S = 10000000 /* so that picoseconds fit in 64 bits */
};

struct boot *boot_new(struct place place, uint32_t table_hash)
{
    struct boot *boot = g_new0(struct boot, 1);
    boot->place = place;
    boot->table_hash = table_hash;
    boot->records = g_array_new(FALSE, FALSE, sizeof(struct logged_record));
    boot->jobs = g_array_new(FALSE, FALSE, sizeof(struct logged_job));
    boot->counts = g_array_new(FALSE, FALSE, sizeof(struct logged_count));
    return boot;
}

void boot_free(struct boot *boot)
{
    g_array_unref(boot->records);
    g_array_unref(boot->jobs);
    g_array_unref(boot->counts);
    g_free(boot);
}

uint64_t boot_ns(const struct boot *boot, uint64_t ticks)
{
    return ticks / boot->counter_hz * NS_PER_S +
           ticks % boot->counter_hz * NS_PER_S / boot->counter_hz;
}

static bool is_time(const struct boot *boot, uint64_t ticks)
{
    return ticks / boot->counter_hz < LONGEST_RUN_S;
}

static bool add_header(struct boot *boot, const struct console_line *line)
{
    if (line->number != 0 || line->fields[0] == 0 || line->fields[0] > UINT32_MAX)
        return false;
    boot->has_header = true;
    boot->under_qemu = line->kind == RTM_LINE_QEMU;
    boot->counter_hz = (uint32_t)line->fields[0];
    boot->window_ticks = line->fields[1];
    return is_time(boot, boot->window_ticks);
}

static bool add_record(struct boot *boot, const uint64_t *fields, unsigned line, uint64_t missing)
{
    struct logged_record logged = {
        .record = {.time_ticks = fields[0],
                   .kind = (uint8_t)fields[1],
                   .cpu = (uint8_t)fields[2],
                   .vm = (uint8_t)fields[3],
                   .value = (uint32_t)fields[4]},
        .line = line,
        .missing_before = (uint32_t)missing,
    };
    g_array_append_val(boot->records, logged);
    return is_time(boot, fields[0]) && fields[1] <= UINT8_MAX && fields[2] < MAX_CPUS &&
           fields[3] < MAX_VMS && fields[4] <= UINT32_MAX;
}

static bool add_job(struct boot *boot, const uint64_t *fields, bool has_raise, unsigned line)
{
    struct logged_job job = {
        .vm = (uint8_t)fields[0],
        .irq = (uint8_t)fields[1],
        .cpu = (uint8_t)fields[2],
        .raise_ticks = has_raise ? fields[3] : NEVER,
        .enter_ticks = fields[3 + has_raise],
        .exit_ticks = fields[4 + has_raise],
        .line = line,
    };
    g_array_append_val(boot->jobs, job);
    return fields[0] < MAX_VMS && fields[1] < MAX_VM_IRQS && fields[2] < MAX_CPUS &&
           fields[3] <= job.enter_ticks && job.enter_ticks <= job.exit_ticks &&
           is_time(boot, job.exit_ticks);
}

static bool add_count(struct boot *boot, const uint64_t *fields, bool is_passes, unsigned line)
{
    uint64_t irq = is_passes ? 0 : fields[1];
    uint64_t cpu = fields[is_passes ? 1 : 2];
    struct logged_count count = {
        .is_passes = is_passes,
        .vm = (uint8_t)fields[0],
        .irq = (uint8_t)irq,
        .cpu = (uint8_t)cpu,
        .line = line,
        .count = fields[is_passes ? 2 : 3],
        .ticks = is_passes ? fields[3] : 0,
    };
    g_array_append_val(boot->counts, count);
    return fields[0] < MAX_VMS && irq < MAX_VM_IRQS && cpu < MAX_CPUS && is_time(boot, count.ticks);
}

/* False for values that no run can print. */
static bool add_fields(struct boot *boot, const struct console_line *line, unsigned at,
                       uint64_t missing)
{
    if (line->kind == RTM_LINE_BOARD || line->kind == RTM_LINE_QEMU)
        return add_header(boot, line);
    if (line->kind == RTM_LINE_END) {
        boot->ended = true;
        boot->lost_records = line->fields[0];
        boot->lost_jobs = line->fields[1];
        return true;
    }
    if (!boot->has_header || line->kind == RTM_LINE_KINDS)
        return true;
    if (line->kind == RTM_LINE_RECORD)
        return add_record(boot, line->fields, at, missing);
    if (line->kind == RTM_LINE_JOB || line->kind == RTM_LINE_HANDLER)
        return add_job(boot, line->fields, line->kind == RTM_LINE_JOB, at);
    return add_count(boot, line->fields, line->kind == RTM_LINE_PASSES, at);
}

bool boot_add(struct boot *boot, const struct console_line *line, struct place place,
              uint64_t damaged, struct fault *fault)
{
    uint64_t missing = line->number - boot->next_number;
    boot->damaged_lines += MIN(damaged, missing);
    boot->lost_lines += missing - MIN(damaged, missing);
    boot->next_number = line->number + 1;
    boot->whole_lines++;
    /* Records come first, so their numbers follow the header's unless one is missing. */
    uint64_t after_last = boot->records->len + 1;
    if (line->kind == RTM_LINE_RECORD)
        boot->records_closed = false;
    else if (line->number > 0 && boot->whole_lines == after_last + 1)
        boot->records_closed = missing == 0;
    return add_fields(boot, line, place.line, missing) ||
           fault_at(fault, place,
                    "the checksum is right, but no run can print these values; remove the line");
}

static bool is_possible(const struct rtm_record *record, const struct run_info *info)
{
    if (record->vm >= info->vm_count)
        return false;
    const struct run_vm *vm = &info->vms[record->vm];
    switch (record->kind) {
    case RTM_MODE:
        return record->value < vm->mode_count;
    case RTM_MASK:
    case RTM_UNMASK:
        return (uint64_t)record->value >> vm->irq_count == 0;
    case RTM_FAIL_SAFE:
        return record->value >> info->vm_count == 0;
    case RTM_PARK:
    case RTM_RESUME:
        return record->value < MAX_CPUS;
    default:
        return rtm_is_input(record) || record->kind == RTM_PERIOD || record->kind == RTM_LOST;
    }
}

static bool runs_on(const struct run_info *info, unsigned vm, unsigned cpu)
{
    return vm < info->vm_count && (info->vms[vm].cpus >> cpu & 1);
}

static bool refuse(const struct boot *boot, unsigned line, struct fault *fault)
{
    return fault_at(fault, (struct place){boot->place.file, line, 1},
                    "this names a VM, interrupt, CPU or mode that the scenario does not have; give "
                    "the scenario that the image was generated from");
}

bool boot_check(const struct boot *boot, const struct run_info *info, struct fault *fault)
{
    for (size_t i = 0; i < boot->records->len; i++)
        if (!is_possible(&boot_record(boot, i)->record, info))
            return refuse(boot, boot_record(boot, i)->line, fault);
    for (size_t i = 0; i < boot->jobs->len; i++) {
        const struct logged_job *job = &g_array_index(boot->jobs, struct logged_job, i);
        if (!runs_on(info, job->vm, job->cpu) || job->irq >= info->vms[job->vm].irq_count)
            return refuse(boot, job->line, fault);
    }
    for (size_t i = 0; i < boot->counts->len; i++) {
        const struct logged_count *count = &g_array_index(boot->counts, struct logged_count, i);
        if (!runs_on(info, count->vm, count->cpu) ||
            (!count->is_passes && count->irq >= info->vms[count->vm].irq_count))
            return refuse(boot, count->line, fault);
    }
    return true;
}

void boot_mark_doubt(struct boot *boot, bool forgets)
{
    bool in_doubt = false;
    bool period_started = false;
    for (size_t i = 0; i < boot->records->len; i++) {
        struct logged_record *logged = boot_record(boot, i);
        if (logged->missing_before > 0 || logged->record.kind == RTM_LOST) {
            in_doubt = true;
            period_started = false;
        } else if (logged->record.kind == RTM_PERIOD) {
            period_started = forgets;
        } else if (rtm_is_input(&logged->record) && period_started) {
            in_doubt = false;
        }
        logged->in_doubt = in_doubt;
    }
}
