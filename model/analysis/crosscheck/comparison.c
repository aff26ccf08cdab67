#include "analysis/crosscheck/comparison.h"

#include "analysis/summary/timeline.h"
#include "base/suggest.h"

#include <glib.h>
#include <math.h>

enum {
    LEAST_SAMPLES_OF_A_MODE = 5
};

const char *const figure_names[FIGURES + 1] = {"latency", "execution", "response",
                                               "pass",    "delivered", NULL};

struct side side_of_histogram(const struct histogram *histogram)
{
    return (struct side){histogram->count, histogram->count ? histogram_mean(histogram) : NAN,
                         histogram};
}

double comparison_error(const struct comparison *comparison)
{
    double difference = comparison->model.mean - comparison->board.mean;
    if (difference == 0)
        return 0;
    return comparison->board.mean > 0 ? difference / comparison->board.mean : NAN;
}

enum judgement comparison_judge(const struct comparison *comparison, double tolerance,
                                double resolution)
{
    const struct subject *subject = &comparison->subject;
    uint64_t least = subject->figure == FIGURE_DELIVERED ? 0
                     : subject->mode == SUMMARY_ANY_MODE ? 1
                                                         : LEAST_SAMPLES_OF_A_MODE;
    if (comparison->board.count < least)
        return UNJUDGED_FEW;
    /* What the board does often and the model never does is a difference, not a lack of data. */
    if (comparison->model.count < least)
        return comparison->model.count == 0 ? JUDGED_OUTSIDE : UNJUDGED_FEW;
    double difference = fabs(comparison->model.mean - comparison->board.mean);
    return difference <= MAX(tolerance * comparison->board.mean, resolution) ? JUDGED_WITHIN
                                                                             : JUDGED_OUTSIDE;
}

static bool has_distributions(const struct comparison *comparison)
{
    return comparison->board.histogram && comparison->board.count > 0 &&
           comparison->model.histogram && comparison->model.count > 0;
}

double comparison_ks_distance(const struct comparison *comparison)
{
    return has_distributions(comparison)
               ? histogram_ks_distance(comparison->board.histogram, comparison->model.histogram)
               : NAN;
}

double comparison_transport_ns(const struct comparison *comparison)
{
    return has_distributions(comparison) ? histogram_transport_distance(comparison->board.histogram,
                                                                        comparison->model.histogram)
                                         : NAN;
}

char *subject_name(const struct run_info *info, struct subject subject)
{
    const struct run_vm *vm = &info->vms[subject.vm];
    return g_strjoin(".", vm->name,
                     subject.figure == FIGURE_PASS ? "background" : vm->irqs[subject.irq].name,
                     figure_names[subject.figure], NULL);
}

/* Names may hold dots, so this tries every subject and splits nothing. */
bool subject_parse(const struct run_info *info, const char *name, struct subject *subject,
                   struct fault *fault)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new_null_terminated(1, g_free, TRUE);
    g_autoptr(GArray) subjects = g_array_new(FALSE, FALSE, sizeof *subject);
    for (unsigned vm = 0; vm < info->vm_count; vm++) {
        for (unsigned irq = 0; irq < info->vms[vm].irq_count; irq++)
            for (unsigned figure = FIGURE_LATENCY; figure <= FIGURE_RESPONSE; figure++)
                g_array_append_val(
                    subjects, ((struct subject){vm, irq, (enum figure)figure, SUMMARY_ANY_MODE}));
        g_array_append_val(subjects, ((struct subject){vm, 0, FIGURE_PASS, SUMMARY_ANY_MODE}));
    }
    for (size_t i = 0; i < subjects->len; i++)
        g_ptr_array_add(names, subject_name(info, g_array_index(subjects, struct subject, i)));
    const char *const *choices = (const void *)names->pdata;
    guint exact = 0;
    int index = g_ptr_array_find_with_equal_func(names, name, g_str_equal, &exact)
                    ? (int)exact
                    : keyword_index(name, choices);
    if (index < 0)
        return fault_set(fault, STATUS_INPUT, "the scenario has no metric '%s'; %s", name,
                         suggest(name, choices).text);
    *subject = g_array_index(subjects, struct subject, index);
    return true;
}

const char *subject_mode(struct subject subject)
{
    return subject.mode == SUMMARY_ANY_MODE ? "all" : timeline_state_name(subject.mode);
}
