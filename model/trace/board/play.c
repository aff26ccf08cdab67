#include "trace/board/play.h"

#include "table/decisions.h"

/* Within one nanosecond: what ends comes first, then the decisions, and then what starts. */
enum rank {
    RANK_EXIT,
    RANK_DECISION,
    RANK_RAISE,
    RANK_ENTER,
    RANK_CLOSING,
};

struct entry {
    struct event event;
    enum rank rank;
    int64_t order;
};

struct span {
    uint64_t from_ticks;
    uint64_t to_ticks;
};

static void add(GArray *entries, struct event event, enum rank rank, int64_t order)
{
    struct entry entry = {event, rank, order};
    g_array_append_val(entries, entry);
}

static void add_decision(GArray *entries, struct rtm_record record, uint64_t time_ns)
{
    struct event events[MAX_VM_IRQS];
    unsigned count = decision_events(&record, events);
    for (unsigned i = 0; i < count; i++) {
        events[i].time_ns = time_ns;
        add(entries, events[i], RANK_DECISION, entries->len);
    }
}

static bool ends_doubt(const struct boot *boot, size_t index)
{
    const struct logged_record *period = boot_record(boot, index);
    if (!period->in_doubt || period->record.kind != RTM_PERIOD)
        return false;
    for (size_t i = index + 1; i < boot->records->len; i++)
        if (rtm_is_input(&boot_record(boot, i)->record) ||
            boot_record(boot, i)->record.kind == RTM_PERIOD)
            return !boot_record(boot, i)->in_doubt;
    return false;
}

/* Also gathers the spans of time in which the modes are not known. */
static void add_decisions(const struct boot *boot, const struct run_info *info, enum play play,
                          GArray *entries, GArray *doubts)
{
    struct span doubt = {NEVER, NEVER};
    uint64_t now_ticks = 0;
    for (size_t i = 0; i < boot->records->len; i++) {
        const struct logged_record *logged = boot_record(boot, i);
        if (logged->missing_before > 0 || logged->record.kind == RTM_LOST)
            doubt.from_ticks = MIN(doubt.from_ticks, now_ticks);
        if (logged->missing_before > 0)
            add_decision(entries,
                         (struct rtm_record){.kind = RTM_LOST, .value = logged->missing_before},
                         boot_ns(boot, now_ticks));
        now_ticks = MAX(now_ticks, logged->record.time_ticks);
        uint64_t now_ns = boot_ns(boot, now_ticks);
        add_decision(entries, logged->record, now_ns);
        if (!ends_doubt(boot, i))
            continue;
        g_array_append_val(doubts, ((struct span){doubt.from_ticks, now_ticks}));
        doubt.from_ticks = NEVER;
        /* The record of a VM's last return to mode 0 may be among the missing. */
        for (uint8_t vm = 0; play == PLAY_KNOWN_MODES && vm < info->vm_count; vm++)
            add_decision(entries, (struct rtm_record){.kind = RTM_MODE, .vm = vm}, now_ns);
    }
    if (!boot->records_closed)
        doubt.from_ticks = MIN(doubt.from_ticks, now_ticks);
    g_array_append_val(doubts, doubt);
}

/* Of two that start together, the outer handler comes first. */
static int compare_jobs(const void *left, const void *right)
{
    const struct logged_job *a = left;
    const struct logged_job *b = right;
    if (a->enter_ticks != b->enter_ticks)
        return a->enter_ticks < b->enter_ticks ? -1 : 1;
    return (a->exit_ticks < b->exit_ticks) - (a->exit_ticks > b->exit_ticks);
}

static void add_job(const struct boot *boot, const struct logged_job *job, GArray *entries)
{
    int64_t order = entries->len;
    struct event event = {.kind = EVENT_RAISE, .vm = job->vm, .irq = job->irq, .cpu = job->cpu};
    if (job->raise_ticks != NEVER) {
        event.time_ns = boot_ns(boot, job->raise_ticks);
        add(entries, event, RANK_RAISE, order);
    }
    uint64_t enter_ns = boot_ns(boot, job->enter_ticks);
    event.kind = EVENT_ENTER;
    event.time_ns = enter_ns;
    add(entries, event, RANK_ENTER, order);
    event.kind = EVENT_EXIT;
    event.time_ns = boot_ns(boot, job->exit_ticks);
    if (event.time_ns == enter_ns)
        add(entries, event, RANK_ENTER, order + 1);
    else
        add(entries, event, RANK_EXIT, -order);
}

static void add_jobs(const struct boot *boot, enum play play, const GArray *doubts, GArray *entries)
{
    g_autoptr(GArray) jobs = g_array_copy(boot->jobs);
    g_array_sort(jobs, compare_jobs);
    /* The last span never ends. */
    const struct span *doubt = (const void *)doubts->data;
    for (size_t i = 0; i < jobs->len; i++) {
        const struct logged_job *job = &g_array_index(jobs, struct logged_job, i);
        while (doubt->to_ticks <= job->enter_ticks)
            doubt++;
        if (play == PLAY_ALL || job->exit_ticks < doubt->from_ticks)
            add_job(boot, job, entries);
    }
}

static void add_passes(const struct boot *boot, GArray *entries)
{
    for (size_t i = 0; i < boot->counts->len; i++) {
        const struct logged_count *count = &g_array_index(boot->counts, struct logged_count, i);
        if (!count->is_passes || count->count == 0)
            continue;
        struct event event = {
            .time_ns = boot_ns(boot, boot->window_ticks),
            .kind = EVENT_PASS,
            .vm = count->vm,
            .cpu = count->cpu,
            .a = count->count,
            .b = boot_ns(boot, count->ticks) * PS_PER_NS / count->count,
        };
        add(entries, event, RANK_CLOSING, entries->len);
    }
}

static int compare_entries(const void *left, const void *right)
{
    const struct entry *a = left;
    const struct entry *b = right;
    if (a->event.time_ns != b->event.time_ns)
        return a->event.time_ns < b->event.time_ns ? -1 : 1;
    if (a->rank != b->rank)
        return a->rank < b->rank ? -1 : 1;
    return (a->order > b->order) - (a->order < b->order);
}

/* What is missing among the guests' lines has no time, so it is told at the end. */
static void close_run(const struct boot *boot, uint64_t last_ns, struct event_sink sink)
{
    uint64_t missing = boot->lost_lines + boot->damaged_lines;
    for (size_t i = 0; i < boot->records->len; i++)
        missing -= boot_record(boot, i)->missing_before;
    struct event event = {.time_ns = MAX(last_ns, boot_ns(boot, boot->window_ticks)),
                          .kind = EVENT_LOST,
                          .a = missing + boot->lost_jobs};
    if (event.a > 0 && !sink.event(sink.context, &event))
        return;
    if (boot->ended)
        sink.event(sink.context, &(struct event){.time_ns = event.time_ns, .kind = EVENT_END});
}

void boot_play(const struct boot *boot, const struct run_info *info, enum play play,
               struct event_sink sink)
{
    g_autoptr(GArray) entries = g_array_new(FALSE, FALSE, sizeof(struct entry));
    g_autoptr(GArray) doubts = g_array_new(FALSE, FALSE, sizeof(struct span));
    add_decisions(boot, info, play, entries, doubts);
    add_jobs(boot, play, doubts, entries);
    add_passes(boot, entries);
    g_array_sort(entries, compare_entries);

    struct run_info own = *info;
    own.origin = boot->under_qemu ? "qemu" : "board";
    sink.begin(sink.context, &own);
    uint64_t last_ns = 0;
    for (size_t i = 0; i < entries->len; i++) {
        const struct event *event = &g_array_index(entries, struct entry, i).event;
        last_ns = event->time_ns;
        if (!sink.event(sink.context, event))
            return;
    }
    close_run(boot, last_ns, sink);
}
