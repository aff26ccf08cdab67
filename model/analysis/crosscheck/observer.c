#include "analysis/crosscheck/observer.h"

#include "analysis/summary/figures.h"

#include <math.h>

static void begin(void *context, const struct run_info *info)
{
    struct observer *observer = context;
    observer->summary = summary_new();
    summary_sink(observer->summary).begin(observer->summary, info);
}

static bool take(void *context, const struct event *event)
{
    struct observer *observer = context;
    if (event->kind == EVENT_ENTER)
        observer->entries[event->vm][event->irq]++;
    return summary_sink(observer->summary).event(observer->summary, event);
}

struct event_sink observer_sink(struct observer *observer)
{
    return (struct event_sink){observer, begin, take};
}

struct side observer_side(struct observer *observer, const struct run_info *info,
                          struct subject subject)
{
    if (subject.figure == FIGURE_PASS) {
        if (!observer->json)
            observer->json = summary_json(observer->summary);
        const json_t *times =
            AT(observer->json, "vms", info->vms[subject.vm].name, "background", "pass_ns");
        uint64_t count = (uint64_t)json_integer_value(AT(times, "count"));
        return (struct side){count, count ? json_number_value(AT(times, "mean")) : NAN, NULL};
    }
    const struct job_times *times =
        summary_times(observer->summary, subject.vm, subject.irq, subject.mode);
    return side_of_histogram(subject.figure == FIGURE_LATENCY     ? &times->latency_ns
                             : subject.figure == FIGURE_EXECUTION ? &times->execution_ns
                                                                  : &times->response_ns);
}

void observer_clear(struct observer *observer)
{
    summary_free(observer->summary);
    json_decref(observer->json);
}
