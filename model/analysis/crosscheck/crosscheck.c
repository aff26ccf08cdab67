#include "analysis/crosscheck/crosscheck.h"

#include "table/run_info.h"
#include "trace/board/play.h"

struct crosscheck *crosscheck_new(const struct scenario *scenario, const struct policy *policy,
                                  double tolerance)
{
    struct crosscheck *check = g_new0(struct crosscheck, 1);
    check->scenario = scenario;
    check->policy = policy;
    check->tolerance = tolerance;
    check->comparisons = g_array_new(FALSE, FALSE, sizeof(struct comparison));
    run_info_fill(&check->info, scenario, policy);
    return check;
}

void crosscheck_free(struct crosscheck *check)
{
    observer_clear(&check->model);
    observer_clear(&check->board);
    observer_clear(&check->board_by_mode);
    histogram_clear(&check->samples_ns);
    g_array_unref(check->comparisons);
    g_clear_pointer(&check->boots, g_ptr_array_unref);
    g_clear_pointer(&check->column.values, g_array_unref);
    g_free(check->log_name);
    g_free(check);
}

static struct comparison *add(struct crosscheck *check, struct comparison comparison,
                              double resolution)
{
    comparison.judgement = check->boot && check->boot->under_qemu
                               ? UNJUDGED_QEMU
                               : comparison_judge(&comparison, check->tolerance, resolution);
    g_array_append_val(check->comparisons, comparison);
    return crosscheck_at(check, check->comparisons->len - 1);
}

static struct comparison compare(struct crosscheck *check, struct subject subject)
{
    struct observer *board =
        subject.mode == SUMMARY_ANY_MODE ? &check->board : &check->board_by_mode;
    return (struct comparison){
        .subject = subject,
        .board = observer_side(board, &check->info, subject),
        .model = observer_side(&check->model, &check->info, subject),
    };
}

static bool is_empty(struct comparison comparison)
{
    return comparison.board.count == 0 && comparison.model.count == 0;
}

static void add_time(struct crosscheck *check, struct subject subject)
{
    double tick_ns = 1e9 / check->boot->counter_hz;
    struct comparison whole = compare(check, subject);
    /* A guest that cannot know of the raise logs no latency and no response. */
    if (subject.figure == FIGURE_LATENCY || subject.figure == FIGURE_RESPONSE
            ? whole.board.count == 0
            : is_empty(whole))
        return;
    bool has_modes = false;
    for (subject.mode = 1; subject.figure != FIGURE_PASS && subject.mode < SUMMARY_MIXED;
         subject.mode++)
        has_modes |= !is_empty(compare(check, subject));
    struct comparison *added = add(check, whole, tick_ns);
    if (has_modes && check->boot->lost_jobs > 0 && added->judgement != UNJUDGED_QEMU)
        added->judgement = UNJUDGED_PARTIAL;
    for (subject.mode = 0; has_modes && subject.mode < SUMMARY_MIXED; subject.mode++)
        if (!is_empty(compare(check, subject)))
            add(check, compare(check, subject), tick_ns);
}

/* Only where every CPU that takes the interrupt has been heard from. */
static void add_delivered(struct crosscheck *check, unsigned vm, unsigned irq)
{
    uint64_t board = 0;
    unsigned unheard = check->scenario->vms[vm].irqs[irq].cpus;
    for (size_t i = 0; i < check->boot->counts->len; i++) {
        const struct logged_count *count =
            &g_array_index(check->boot->counts, struct logged_count, i);
        if (count->is_passes || count->vm != vm || count->irq != irq)
            continue;
        board += count->count;
        unheard &= ~(1U << count->cpu);
    }
    uint64_t model = check->model.entries[vm][irq];
    struct comparison comparison = {
        .subject = {vm, irq, FIGURE_DELIVERED, SUMMARY_ANY_MODE},
        .board = {board, (double)board, NULL},
        .model = {model, (double)model, NULL},
    };
    /* One may fall either side of the window's end. */
    if (unheard == 0)
        add(check, comparison, 1);
}

static void judge_boot(struct crosscheck *check)
{
    const struct run_info *info = &check->info;
    boot_play(check->boot, info, PLAY_ALL, observer_sink(&check->board));
    boot_play(check->boot, info, PLAY_KNOWN_MODES, observer_sink(&check->board_by_mode));
    for (unsigned vm = 0; vm < info->vm_count; vm++) {
        for (unsigned irq = 0; irq < info->vms[vm].irq_count; irq++) {
            add_delivered(check, vm, irq);
            for (unsigned figure = FIGURE_LATENCY; figure <= FIGURE_RESPONSE; figure++)
                add_time(check, (struct subject){vm, irq, (enum figure)figure, SUMMARY_ANY_MODE});
        }
        add_time(check, (struct subject){vm, 0, FIGURE_PASS, SUMMARY_ANY_MODE});
    }
}

void crosscheck_judge(struct crosscheck *check)
{
    if (check->boot) {
        judge_boot(check);
        return;
    }
    struct comparison comparison = {
        .subject = check->subject,
        .board = side_of_histogram(&check->samples_ns),
        .model = observer_side(&check->model, &check->info, check->subject),
    };
    add(check, comparison, 0);
}

size_t crosscheck_count(const struct crosscheck *check, enum judgement judgement)
{
    size_t count = 0;
    for (size_t i = 0; i < check->comparisons->len; i++)
        count += crosscheck_at(check, i)->judgement == judgement;
    return count;
}

enum verdict crosscheck_verdict(const struct crosscheck *check)
{
    if (check->logic.verdict == LOGIC_DIFFERENT || crosscheck_count(check, JUDGED_OUTSIDE) > 0)
        return VERDICT_FAIL;
    /* A run that was cut short may have been cut short by a fault. */
    if (check->logic.verdict == LOGIC_UNPROVEN || (check->boot && !check->boot->ended))
        return VERDICT_INCONCLUSIVE;
    return crosscheck_count(check, JUDGED_WITHIN) > 0 || (check->boot && check->boot->under_qemu)
               ? VERDICT_PASS
               : VERDICT_INCONCLUSIVE;
}
